"""The pages for people, and the files that they load. None comes from another host."""

from collections.abc import Mapping
from importlib.resources import files
from importlib.resources.abc import Traversable

import jinja2
from fastapi import FastAPI, Response

from clt_design.design.not_checked import NOT_CHECKED
from clt_design.job.files.load import MAX_BYTES
from clt_design.report.templates import Templates
from clt_design.service.envelope import FRAME_HEADERS
from clt_design.service.member_pages import FONTS_AT
from clt_design.version import __version__

_OWN = files("clt_design.service") / "static"
# Not from the system's table, which on Windows can call a script plain text.
_MEDIA_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml", "html": "text/html"}
_FONT_FORMATS = ("ttf", "otf", "woff", "woff2")
_OF_BOTH_PAGES = ("page.css", "frame.css", "elements.js", "summary.js", "member.js", "icon.svg")


def add_pages(app: FastAPI, templates: Templates) -> None:
    _add_page(app, "page.html.j2", templates)
    _add(app, "/docs", (_OWN / "docs.html").read_bytes(), _MEDIA_TYPES["html"])
    _add_static(app, _OWN, "page.js", "docs.js")
    _add_static(app, files("fastapi_offline") / "static", "swagger-ui.css", "swagger-ui-bundle.js")


def add_watch_page(app: FastAPI, templates: Templates) -> None:
    _add_page(app, "watch.html.j2", templates)
    _add_static(app, _OWN, "watch.js", "changes.js")


def _add_page(app: FastAPI, name: str, templates: Templates) -> None:
    """With the empty frame that a member is shown in, and the reports' fonts for it."""
    loader = jinja2.FunctionLoader(lambda each: (_OWN / each).read_text(encoding="utf-8"))
    template = jinja2.Environment(loader=loader, autoescape=True).get_template(name)
    page = template.render(version=__version__, not_checked=NOT_CHECKED, max_bytes=MAX_BYTES)
    _add(app, "/", page.encode(), _MEDIA_TYPES["html"])
    _add(app, "/frame", (_OWN / "frame.html").read_bytes(), _MEDIA_TYPES["html"], FRAME_HEADERS)
    _add_static(app, _OWN, *_OF_BOTH_PAGES)
    for ending in _FONT_FORMATS:
        for font in {path.name for folder in templates.folders for path in folder.glob(f"fonts/*.{ending}")}:
            _add(app, f"/{FONTS_AT}{font}", templates.find(f"fonts/{font}").read_bytes(), f"font/{ending}")


def _add_static(app: FastAPI, folder: Traversable, *names: str) -> None:
    for name in names:
        _add(app, f"/static/{name}", (folder / name).read_bytes(), _MEDIA_TYPES[name.rpartition(".")[2]])


def _add(app: FastAPI, path: str, content: bytes, media_type: str, headers: Mapping[str, str] | None = None) -> None:
    async def send() -> Response:
        return Response(content, media_type=media_type, headers=headers)

    app.add_api_route(path, send, methods=["GET", "HEAD"], include_in_schema=False)
