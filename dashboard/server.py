"""Serves the dashboard to this machine alone."""

import errno
import logging
import os
import signal
import socket
import threading
import webbrowser
from contextlib import closing, suppress
from pathlib import Path

import waitress

from dashboard.app import create_app
from dashboard.settings import Settings
from solver.model.errors import InputError

HOST = "127.0.0.1"
USUAL_PORTS = range(8050, 8150)
_THREADS = 8


def serve(port: int | None, open_browser: bool, data_dir: Path | None) -> None:
    """Runs until Ctrl-C or SIGTERM. With no port, takes 8050 or the next one that is free."""
    with listen(port) as listener, closing(create_app(Settings(data_dir) if data_dir else Settings())) as app:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a page's first load always queues
        server = waitress.create_server(app.server, sockets=[listener], threads=_THREADS)
        url = f"http://{HOST}:{listener.getsockname()[1]}"
        with suppress(KeyboardInterrupt):
            print(f"Tailswap is at {url} (Ctrl-C stops it)", flush=True)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()  # some browsers block
            server.run()


def listen(port: int | None) -> socket.socket:
    if port is not None and not 0 <= port <= 65535:
        raise InputError(f"port {port} is not from 0 to 65535")
    for candidate in USUAL_PORTS if port is None else [port]:
        try:
            return socket.create_server((HOST, candidate))
        except OSError as error:
            if port is not None:
                code = error.errno or 0
                cause = "is in use" if code == errno.EADDRINUSE else f"cannot be used: {os.strerror(code)}"
                raise InputError(f"port {port} {cause}; name another with --port, or leave --port out") from None
    raise InputError(f"ports {USUAL_PORTS[0]} to {USUAL_PORTS[-1]} are all in use; name another with --port")
