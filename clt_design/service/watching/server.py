"""Runs `watch` under uvicorn until Ctrl-C or SIGTERM."""

import asyncio
import os
import signal
import socket
import sys
import webbrowser
from functools import partial
from pathlib import Path
from threading import Thread

from clt_design.errors import OutputError
from clt_design.report.templates import Templates
from clt_design.service.address import listen, url_of
from clt_design.service.server import Server
from clt_design.service.watching.app import create_app
from clt_design.service.watching.watcher import Watcher

USUAL_PORT = 8001
"""Beside that of `serve`."""
_HOST = "127.0.0.1"
_LAST_WORK_S = 2


def watch(job: Path, settings: Path | None, templates: Templates, port: int | None, open_browser: bool) -> None:
    with _listen(port) as listener:
        watcher = Watcher(job, settings, partial(print, flush=True))
        server = Server(create_app(watcher, templates), watcher.stop)
        for each in (signal.SIGINT, signal.SIGTERM):
            signal.signal(each, server.handle_exit)
        url = url_of(*listener.getsockname()[:2])
        print(f"Watching on {url} until Ctrl-C. Each save of {job} is checked.", flush=True)
        watcher.start()
        if open_browser:
            Thread(target=webbrowser.open, args=[url], daemon=True).start()  # some browsers do not return
        try:
            asyncio.run(server.serve([listener]))
        finally:
            watcher.stop()
    if not watcher.ends_within(_LAST_WORK_S):
        # Nothing is being written, and Python's own exit would pull the libraries from under a plate's solver.
        sys.stdout.flush()
        os._exit(0)


def _listen(port: int | None) -> socket.socket:
    """With the usual port, a page that is still open finds the next run. A second job at once gets any other."""
    if port is not None:
        return listen(_HOST, port)
    try:
        return listen(_HOST, USUAL_PORT)
    except OutputError:
        return listen(_HOST, 0)
