"""The routes of `watch`: its page, the state of the one job, and that job's members."""

from typing import Annotated

import anyio
from fastapi import Depends, FastAPI, Header, Response

from clt_design.errors import JobError
from clt_design.report.json.results import to_json
from clt_design.report.templates import Templates
from clt_design.service import envelope
from clt_design.service.address import is_own_name
from clt_design.service.formats import MEDIA_TYPES
from clt_design.service.member_pages import member_page
from clt_design.service.pages import add_watch_page
from clt_design.service.refusal import Refusal
from clt_design.service.watching.watcher import Watcher

_LONGEST_WAIT_S = 2
"""The page takes a much longer silence for a program that has stopped."""
_LOOK_EVERY_S = 0.025


def create_app(watcher: Watcher, templates: Templates) -> FastAPI:
    app = FastAPI(openapi_url=None, dependencies=[Depends(_refuse_other_hosts)])

    @app.get("/state")
    async def state(seen: str = "", have: str = "") -> Response:
        """Answers as soon as the state is another than the one that was `seen`."""
        with anyio.move_on_after(_LONGEST_WAIT_S):
            while watcher.state.token == seen:
                await anyio.sleep(_LOOK_EVERY_S)
        data = watcher.state.data(have) | {"job": str(watcher.job), "name": watcher.job.name}
        return Response(to_json(data), media_type=MEDIA_TYPES["json"])

    @app.get("/member")
    def member(id: str = "") -> dict[str, str]:
        if not (checked := watcher.state.checked):
            raise Refusal.of(404, "The job has not been checked yet.", "Wait for its results.")
        try:
            return {"page": member_page(checked.results, id, templates)}
        except JobError as error:
            raise Refusal(500, error.problems) from None

    add_watch_page(app, templates)
    envelope.wrap(app, "The job's page is at /.")
    return app


async def _refuse_other_hosts(host: Annotated[str, Header()] = "") -> None:
    """Or a web site could point its own name at 127.0.0.1, and read the job."""
    if not is_own_name(host):
        raise Refusal.of(403, "This page is only for this computer.", "Open the address that the terminal shows.")
