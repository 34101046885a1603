"""Prints the pages of some PDFs onto those of another, which keeps its links, bookmarks and metadata."""

import io
import logging
from collections.abc import Sequence
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ContentStream, NameObject


def stamp_last_pages(base: bytes, stamps: Sequence[bytes]) -> bytes:
    logging.getLogger("pypdf").setLevel(logging.ERROR)  # it remarks on WeasyPrint's count of objects
    writer = PdfWriter(clone_from=io.BytesIO(base))
    pages: list[Any] = [page for stamp in stamps for page in PdfReader(io.BytesIO(stamp)).pages]
    targets: list[Any] = list(writer.pages)[-len(pages) :]
    for number, (target, page) in enumerate(zip(targets, pages, strict=True)):
        # What the target holds becomes a form, so nothing is parsed: merge_page would take longer than the layout.
        form, name = target["/Contents"].clone(writer, force_duplicate=True), NameObject(f"/Base{number}")
        form[NameObject("/Type")], form[NameObject("/Subtype")] = NameObject("/XObject"), NameObject("/Form")
        form[NameObject("/BBox")], form[NameObject("/Resources")] = target.mediabox, target.raw_get("/Resources")
        resources = page["/Resources"].clone(writer)
        resources["/XObject"][name] = form.indirect_reference
        target[NameObject("/Resources")] = resources.indirect_reference
        content = ContentStream(None, writer)
        content.set_data(f"{name} Do\n".encode() + page["/Contents"].get_data())
        target.replace_contents(content.flate_encode())
    stream = io.BytesIO()
    writer.write(stream)
    return stream.getvalue()
