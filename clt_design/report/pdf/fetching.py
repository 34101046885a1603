"""What a PDF may load: the templates' own files, and nothing from the network."""

import mimetypes
import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any, TypeVar
from urllib.parse import unquote, urlsplit

from clt_design.report.templates import Templates

AnyPath = TypeVar("AnyPath", bound=PurePath)


def fetcher(templates: Templates) -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class TemplateFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if urlsplit(url).scheme == "data":
                return super().fetch(url, headers)
            # The file is read here, because Python's own fetcher drops the host of a network share.
            if (path := file_at(url, templates.folders)) is None:
                raise ValueError("a report loads only its templates' files")
            media_type = mimetypes.MimeTypes().guess_type(path.name)[0] or "application/octet-stream"
            return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": media_type})

    return TemplateFetcher()


def file_at(url: str, folders: Sequence[AnyPath]) -> AnyPath | None:
    """The file that a URL names, if it lies in one of the folders."""
    for folder in folders:
        if url.startswith(start := folder.as_uri().removesuffix("/") + "/"):
            names = re.split(r"[/\\]", unquote(re.split("[?#]", url.removeprefix(start))[0]))
            if not any(name.strip(". ") == "" or ":" in name for name in names):
                return folder.joinpath(*names)
    return None
