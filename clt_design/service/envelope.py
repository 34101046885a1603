"""What every exchange gets: protective headers, errors in one shape, and a line in the log."""

import logging
import time
from collections.abc import Mapping
from functools import partial
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from clt_design.errors import Problem
from clt_design.service.exchange import refusal_response
from clt_design.service.refusal import Refusal

log = logging.getLogger("clt_design.service")

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}
FRAME_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self' 'unsafe-inline'; font-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'self'; sandbox allow-same-origin"
}
"""For the frame that shows a member. A report has its styles inline, and runs no script."""


def wrap(app: FastAPI, directions: str) -> None:
    """`directions` are for whoever asks for a wrong address."""
    app.add_middleware(_Envelope)
    app.exception_handler(RequestValidationError)(_wrong_options)
    app.exception_handler(HTTPException)(partial(_wrong_address, directions))


class _Envelope:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        start, status = time.perf_counter(), None

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        try:
            await self._app(scope, receive, send_with_headers)
        except ClientDisconnect:
            pass
        except Exception as error:
            refusal = error if isinstance(error, Refusal) else Refusal.of_fault(error)
            if refusal.note:
                log.error("error: %s", refusal.note)
            if status is None:
                await refusal_response(refusal)(scope, receive, send_with_headers)
        # The route and not the address, in which a file's name can tell of a client or a project.
        route = getattr(scope.get("route"), "path", "-")
        log.info("%s %s %s %.2f s", scope["method"], route, status or "abandoned", time.perf_counter() - start)
        return None


async def _wrong_options(request: Request, error: RequestValidationError) -> Response:
    return refusal_response(Refusal(422, [_of_option(each) for each in error.errors()]))


def _of_option(details: Mapping[str, Any]) -> Problem:
    where = f"option {details['loc'][-1]}"
    if details["type"] == "extra_forbidden":
        cure = "/check takes filename; /report also format, brief and full."
        return Problem(where, "There is no such option here.", cure)
    cure = f"Use {details.get('ctx', {}).get('expected', 'true or false')}."
    return Problem(where, f"'{details['input']}' is not a possible value.", cure)


async def _wrong_address(directions: str, request: Request, error: HTTPException) -> Response:
    allowed = (error.headers or {}).get("Allow")
    message = f"This address takes only {allowed}." if allowed else "There is nothing at this address."
    return refusal_response(Refusal.of(error.status_code, message, directions), error.headers)
