"""Saves an openpyxl workbook without touching the disk, which the service promises, and only if Excel can open it."""

import io
import zipfile
from collections.abc import Iterator
from itertools import chain
from typing import Any
from xml.parsers import expat

from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from clt_design.errors import OutputError
from clt_design.system.excel_limits import breaches


def workbook_bytes(book: Any, compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    """Unlike `book.save`, it leaves the date of the last change as it is."""
    stream = io.BytesIO()
    _InMemoryWriter(book, zipfile.ZipFile(stream, "w", compression)).save()
    # Only now, because openpyxl gathers the formats and the hyperlinks as it writes.
    if breach := next(chain(breaches(book), _malformed_parts(stream)), None):
        raise OutputError(
            f"Excel could not open this workbook, so it is not written: {breach}. If that comes from your own "
            "template or translation, change it there. If not, please report it with the job."
        )
    return stream.getvalue()


def _malformed_parts(stream: io.BytesIO) -> Iterator[str]:
    with zipfile.ZipFile(stream) as archive:
        for name in archive.namelist():
            if name.endswith((".xml", ".rels", ".vml")):
                try:
                    expat.ParserCreate().Parse(archive.read(name), True)
                except expat.ExpatError:
                    yield f"its part {name} has a character that XML forbids"


class _InMemoryWriter(ExcelWriter):
    """openpyxl passes each sheet through a temporary file, and has no setting against that."""

    def write_worksheet(self: Any, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts, ws._drawing.images = ws._charts, ws._images
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._rels = writer._rels
        self._archive.writestr(ws.path[1:], writer.read())
        self.manifest.append(ws)
