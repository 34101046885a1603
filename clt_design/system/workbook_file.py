"""Saves an openpyxl workbook without touching the disk, which the service promises."""

import io
import zipfile
from typing import Any

from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter


def workbook_bytes(book: Any, compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    """Unlike `book.save`, it leaves the date of the last change as it is."""
    stream = io.BytesIO()
    _InMemoryWriter(book, zipfile.ZipFile(stream, "w", compression)).save()
    return stream.getvalue()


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
