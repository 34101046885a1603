"""Turns HTML into PDF. This runs in workers, so it imports little besides WeasyPrint."""

import datetime
import gc
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from clt_design.errors import OutputError
from clt_design.report.pdf.fetching import fetcher
from clt_design.report.pdf.omissions import Omissions, noting_omissions
from clt_design.report.pdf.pango import import_weasyprint
from clt_design.report.templates import Templates

_VARIANT = "pdf/a-3b"
_ARCHIVAL_STYLE = "html { image-rendering: crisp-edges }"  # not in a report
"""PDF/A forbids smoothing a picture. This is set here so that it holds with an office's stylesheet too."""


@dataclass(frozen=True)
class PageMarks:
    """What a page has besides its ink, in the form of WeasyPrint's `Page`."""

    anchors: dict[str, Any]
    bookmarks: list[Any]
    links: list[Any]


@dataclass(frozen=True)
class Piece:
    """Chapters that were laid out on their own, without page numbers."""

    pdf: bytes
    pages: Sequence[PageMarks]
    omissions: Omissions


@dataclass(frozen=True)
class Frame:
    """The front of a report, followed by a numbered, empty page for each page of its `pieces`."""

    html: str
    pieces: Sequence[Piece]
    attachments: Mapping[str, bytes]
    date: datetime.date


def warm_up() -> None:
    """For a worker that does nothing else. It then searches for garbage only after each layout."""
    gc.disable()
    with suppress(OutputError):  # whoever asks for a PDF is told
        import_weasyprint()
    gc.freeze()


def press_piece(templates: Templates, html: str) -> Piece:
    with noting_omissions() as omissions:
        laid_out = _lay_out(html, templates)
        marks = list(map(_taken_marks, laid_out.pages))
        pdf = laid_out.write_pdf(pdf_variant=_VARIANT)
    del laid_out
    gc.collect()  # the boxes refer to each other
    return Piece(pdf, marks, omissions)


def press_frame(templates: Templates, frame: Frame) -> tuple[bytes, Omissions]:
    """The whole PDF."""
    marks = [page for piece in frame.pieces for page in piece.pages]
    with noting_omissions() as omissions:
        for piece in frame.pieces:
            omissions.add(piece.omissions)
        laid_out = _lay_out(frame.html, templates)
        for page, of_page in zip(laid_out.pages[len(laid_out.pages) - len(marks) :], marks, strict=True):
            page.anchors, page.bookmarks, page.links = of_page.anchors, of_page.bookmarks, of_page.links
        pdf = laid_out.write_pdf(pdf_variant=_VARIANT, attachments=_attachments(frame))
        if omissions.characters:  # PDF/A forbids the box that stands for one, so the file must not claim to be PDF/A
            pdf = laid_out.write_pdf(attachments=_attachments(frame))
    if frame.pieces:
        from clt_design.report.pdf.stamp import stamp_last_pages

        pdf = stamp_last_pages(pdf, [piece.pdf for piece in frame.pieces])
    return pdf, omissions


def _taken_marks(page: Any) -> PageMarks:
    """They go to the frame's page. A link's box cannot leave this process, and only a tagged PDF needs it."""
    marks = PageMarks(page.anchors, page.bookmarks, [(*link[:3], SimpleNamespace()) for link in page.links])
    page.anchors, page.bookmarks, page.links = {}, [], []
    return marks


def _attachments(frame: Frame) -> list[Any]:
    day = datetime.datetime.combine(frame.date, datetime.time())
    return [
        import_weasyprint().Attachment(string=content, name=name, created=day, modified=day, relationship="Source")
        for name, content in frame.attachments.items()
    ]


def _lay_out(html: str, templates: Templates) -> Any:
    weasyprint = import_weasyprint()
    page = weasyprint.HTML(string=html, base_url=templates.folders[0].as_uri() + "/", url_fetcher=fetcher(templates))
    return page.render(stylesheets=[weasyprint.CSS(string=_ARCHIVAL_STYLE)])
