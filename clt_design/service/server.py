"""Runs the service under uvicorn until Ctrl-C or SIGTERM."""

import asyncio
import logging
import os
import signal
import socket
import sys
from collections.abc import Callable

import anyio
import uvicorn
from fastapi import FastAPI

from clt_design.errors import OutputError
from clt_design.service.address import exposure_warning, listen, url_of
from clt_design.service.app import create_app
from clt_design.service.envelope import log
from clt_design.service.limits import Limits
from clt_design.service.pool import Pool
from clt_design.service.work import HouseStyle
from clt_design.system.parallel import THREAD_VARIABLES, core_count

_LAST_REPLIES_S = 5


def serve(host: str, port: int, limits: Limits, style: HouseStyle) -> None:
    with listen(host, port) as listener:
        if warning := exposure_warning(listener.getsockname()[0]):
            print(f"warning: {warning}", file=sys.stderr)
        _set_what_workers_inherit(limits)
        _log_to_standard_error()
        # The end of this loop ends the workers. On Windows it is also the only kind that can start them.
        asyncio.run(_serve(listener, limits, style))


async def _serve(listener: socket.socket, limits: Limits, style: HouseStyle) -> None:
    pool = Pool(limits)
    server = Server(create_app(pool, style), pool.cancel_all)
    for each in (signal.SIGINT, signal.SIGTERM):
        signal.signal(each, server.handle_exit)  # uvicorn raises the signal again, which would skip the tidying up
    try:
        await pool.start()
    except* anyio.BrokenWorkerProcess:
        if not server.should_exit:
            raise OutputError("The workers do not start. Try fewer with --workers.") from None
    if not server.should_exit:
        print(f"Serving on {url_of(*listener.getsockname()[:2])} until Ctrl-C.", flush=True)
        await server.serve([listener])


class Server(uvicorn.Server):
    def __init__(self, app: FastAPI, end_work: Callable[[], None]) -> None:
        config = uvicorn.Config(
            app,
            lifespan="off",
            ws="none",
            log_config=None,
            log_level="warning",
            access_log=False,
            server_header=False,
            timeout_graceful_shutdown=_LAST_REPLIES_S,
        )
        super().__init__(config)
        self._end_work = end_work

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._end_work()  # uvicorn would wait for it
        await super().shutdown(sockets)


def _set_what_workers_inherit(limits: Limits) -> None:
    if not any(name in os.environ for name in THREAD_VARIABLES):
        os.environ.update(dict.fromkeys(THREAD_VARIABLES, str(max(1, core_count() // limits.workers))))
    os.environ["PYTHONSAFEPATH"] = "1"  # so that no file of the current folder is taken for a module
    vars(sys.modules["__main__"]).pop("__file__", None)  # or AnyIO would run the command again in each worker


def _log_to_standard_error() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%d %H:%M:%S"))
    for logger in (log, logging.getLogger("uvicorn")):
        logger.addHandler(handler)
    log.setLevel(logging.INFO)
    # Killing a worker can reap it before asyncio does, which then warns of an exit status that nothing here uses.
    logging.getLogger("asyncio").addFilter(lambda record: "will report returncode 255" not in str(record.msg))
