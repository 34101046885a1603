"""Lays the HTML out as a PDF. Nothing is loaded but the templates' own files."""

import datetime
import gc
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from clt_design.report.chapters.document import Document
from clt_design.report.pdf.html import MAIN_TEMPLATE, render_html
from clt_design.report.pdf.pango import import_weasyprint
from clt_design.report.templates import Templates
from clt_design.system.parallel import ALONE, Crew, map_in_order

BATCH = 5
"""Members that are laid out at a time."""
_BATCHES_PER_WORKER = 2
"""Fewer are not worth its memory."""
_VARIANT = "pdf/a-3b"


def render_pdf(document: Document, templates: Templates, crew: Crew = ALONE) -> bytes:
    """WeasyPrint holds some 25 MB for each member, so all but the first few are laid out in batches of their own."""
    chapters = range(1, len(document.chapters) + 1)
    later = chapters[len(chapters) - len(document.members) + BATCH :]
    if not later or templates.is_replaced(MAIN_TEMPLATE):
        return _archival(_lay_out(render_html(document, templates), templates), document)

    numbers = [later[first : first + BATCH] for first in range(0, len(later), BATCH)]
    pieces = ((each, render_html(document, templates, batch=each)) for each in numbers)
    batches = map_in_order(
        partial(_Batch, templates), pieces, "Pages", crew.at_most(len(numbers) // _BATCHES_PER_WORKER)
    )
    reserved = {number: pages for batch in batches for number, pages in batch.pages_of_chapter.items()}
    whole = _lay_out(render_html(document, templates, reserved=reserved), templates)
    bookmarks = [of_page for batch in batches for of_page in batch.bookmarks]
    for page, of_page in zip(whole.pages[-len(bookmarks) :], bookmarks, strict=True):
        page.bookmarks = of_page
    from clt_design.report.pdf.stamp import stamp_last_pages

    return stamp_last_pages(_archival(whole, document), [batch.pdf for batch in batches])


def _archival(laid_out: Any, document: Document) -> bytes:
    day = datetime.datetime.combine(document.date, datetime.time())
    attachments = [
        import_weasyprint().Attachment(string=content, name=name, created=day, modified=day, relationship="Source")
        for name, content in document.job_files.items()
    ]
    return bytes(laid_out.write_pdf(pdf_variant=_VARIANT, attachments=attachments))


class _Batch:
    def __init__(self, templates: Templates, piece: tuple[range, str]) -> None:
        chapters, html = piece
        laid_out = _lay_out(html, templates)
        self.pdf: bytes = laid_out.write_pdf(pdf_variant=_VARIANT)
        self.bookmarks = [page.bookmarks for page in laid_out.pages]
        starts = [next(i for i, page in enumerate(laid_out.pages) if f"c{n}" in page.anchors) for n in chapters]
        bounds = pairwise([0, *starts[1:], len(laid_out.pages)])
        self.pages_of_chapter = {number: end - start for number, (start, end) in zip(chapters, bounds, strict=True)}
        del laid_out
        gc.collect()  # the boxes refer to each other


def _lay_out(html: str, templates: Templates) -> Any:
    weasyprint = import_weasyprint()
    from weasyprint.urls import URLFetcher

    class TemplateFetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not may_load(url, templates):
                raise ValueError(f"A report loads only its templates' files, not {url}")
            return super().fetch(url, headers)

    base_url = templates.folders[0].as_uri() + "/"
    page = weasyprint.HTML(string=html, base_url=base_url, url_fetcher=TemplateFetcher())
    return page.render()


def may_load(url: str, templates: Templates) -> bool:
    parts = urlsplit(url)
    if parts.scheme != "file":
        return parts.scheme == "data"
    if not any(url.startswith(folder.as_uri() + "/") for folder in templates.folders):
        return False
    return ".." not in Path(url2pathname(parts.path)).parts
