"""The two pages for people, and the files that they load. None comes from another host."""

from collections.abc import Awaitable, Callable
from importlib.resources import files

import jinja2
from fastapi import FastAPI, Response

from clt_design.design.not_checked import NOT_CHECKED
from clt_design.job.files.load import MAX_BYTES
from clt_design.version import __version__

_OWN, _SWAGGER_UI = files("clt_design.service") / "static", files("fastapi_offline") / "static"
# Not from the system's table, which on Windows can call a script plain text.
_MEDIA_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_ASSETS = {
    **dict.fromkeys(("page.css", "page.js", "docs.js", "icon.svg"), _OWN),
    **dict.fromkeys(("swagger-ui.css", "swagger-ui-bundle.js"), _SWAGGER_UI),
}


def add_pages(app: FastAPI) -> None:
    page = jinja2.Template((_OWN / "page.html.j2").read_text(encoding="utf-8"), autoescape=True)
    contents = {
        "/": (page.render(version=__version__, not_checked=NOT_CHECKED, max_bytes=MAX_BYTES).encode(), "text/html"),
        "/docs": ((_OWN / "docs.html").read_bytes(), "text/html"),
    }
    for name, folder in _ASSETS.items():
        contents[f"/static/{name}"] = (folder / name).read_bytes(), _MEDIA_TYPES[name.rpartition(".")[2]]
    for path, (content, media_type) in contents.items():
        app.add_api_route(path, _sending(content, media_type), methods=["GET", "HEAD"], include_in_schema=False)


def _sending(content: bytes, media_type: str) -> Callable[[], Awaitable[Response]]:
    async def send() -> Response:
        return Response(content, media_type=media_type)

    return send
