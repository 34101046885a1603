"""Takes a job from a request to a worker, and puts answers and refusals into HTTP."""

import asyncio
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import asdict
from functools import partial
from urllib.parse import quote

import anyio
from fastapi import Request, Response
from fastapi.responses import JSONResponse
from starlette.requests import ClientDisconnect

from clt_design.job.files.load import MAX_BYTES
from clt_design.service.formats import MEDIA_TYPES
from clt_design.service.pool import Pool
from clt_design.service.refusal import Refusal
from clt_design.service.upload import MAX_BODY_BYTES, Upload
from clt_design.service.work import Answer

STATUS_HEADER = "CLT-Design-Status"
WARNING_HEADER = "CLT-Design-Warning"
RETRY_AFTER_S = 5


async def answer_to(request: Request, filename: str, pool: Pool, work: Callable[[Upload], Answer]) -> Answer:
    if int(request.headers.get("content-length", 0)) > MAX_BODY_BYTES:
        raise Refusal.too_large(MAX_BYTES)
    with pool.place():
        upload = Upload(await _body(request, pool.limits.time_s), request.headers.get("content-type", ""), filename)
        with anyio.CancelScope() as wanted:
            watcher = asyncio.create_task(_cancel_when_gone(request, wanted))
            try:
                return await pool.run(partial(work, upload))
            finally:
                watcher.cancel()
    raise ClientDisconnect


async def _body(request: Request, time_s: float) -> bytes:
    body = bytearray()
    with anyio.move_on_after(time_s):  # or a stalled upload would hold its place for ever
        async for chunk in request.stream():
            body += chunk
            if len(body) > MAX_BODY_BYTES:
                raise Refusal.too_large(MAX_BYTES)
        return bytes(body)
    raise Refusal.of(408, f"The file did not arrive within {time_s:g} s.", "Send it again.")


async def _cancel_when_gone(request: Request, wanted: anyio.CancelScope) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
    wanted.cancel()


def download(content: bytes, stem: str, format_name: str, headers: Mapping[str, str] | None = None) -> Response:
    name = f"{stem}.{format_name}"
    unaccented = "".join(each for each in unicodedata.normalize("NFKD", name) if not unicodedata.combining(each))
    in_ascii = re.sub(r"[^A-Za-z0-9 ()+,._-]", "_", unaccented)
    disposition = f'attachment; filename="{in_ascii}"'
    if in_ascii != name:
        disposition += f"; filename*=UTF-8''{quote(name, safe='')}"
    headers = {"Content-Disposition": disposition, **(headers or {})}
    return Response(content, media_type=MEDIA_TYPES[format_name], headers=headers)


def refusal_response(refusal: Refusal, headers: Mapping[str, str] | None = None) -> Response:
    retry = {"Retry-After": str(RETRY_AFTER_S)} if refusal.status == 503 else {}
    problems = [asdict(problem) for problem in refusal.problems]
    return JSONResponse({"problems": problems}, refusal.status, {**retry, **(headers or {})})
