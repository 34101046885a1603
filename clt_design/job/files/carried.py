"""The job that a report carries, so that an archived report can be run again."""

import base64
import io
import json
import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from clt_design.errors import Mistake
from clt_design.job.files.plain import plain_json
from clt_design.job.job import Job
from clt_design.system.named_files import ANNEX, LOGO
from clt_design.system.spreadsheet import put_text

if TYPE_CHECKING:
    from clt_design.job.files.workbook.book import Book

JOB = "job.json"
SHEET = "clt-design job"
"""Hidden in the Excel report. A row is a file's name and a piece of it in Base64, which no spreadsheet tidies."""
_WARNINGS = "not-read.txt"
"""What was passed over in the job's workbook, which a later run should say too."""
_LIVE = "live.json"
_MAX_WARNING_BYTES = 200_000
_PIECE = 6000
"""Bytes."""

Files = Mapping[str, bytes]


def carried_files(job: Job) -> Files:
    """The files that it names go too: it means nothing without its annex."""
    warnings = {_WARNINGS: "\n".join(job.reader_warnings).encode()} if job.reader_warnings else {}
    return {JOB: plain_json(job), **job.named_files, **warnings}


def warnings_in(files: Files) -> list[str]:
    lines = files.get(_WARNINGS, b"")[:_MAX_WARNING_BYTES].decode(errors="replace").splitlines()
    return ["".join(filter(str.isprintable, line)) for line in lines if line]


def write_sheet(book: Any, files: Files) -> None:
    """The live inputs are recorded too, so that a change to one is not passed over in a later run."""
    live = [
        [sheet.title, cell.row, cell.column, cell.value]
        for sheet in book
        for cell in sheet._cells.values()
        if not cell.protection.locked and isinstance(cell.value, int | float)
    ]
    page = book.create_sheet(SHEET)
    page.sheet_state, page.protection.sheet = "hidden", True
    for row, (name, piece) in enumerate(_pieces({**files, _LIVE: json.dumps(live).encode()}), 1):
        put_text(page.cell(row, 1), name)
        put_text(page.cell(row, 2), piece)


def _pieces(files: Files) -> Iterator[tuple[str, str]]:
    for name, content in files.items():
        for start in range(0, len(content), _PIECE):
            yield name, base64.b64encode(content[start : start + _PIECE]).decode()


def files_in_workbook(book: "Book") -> Files:
    try:
        pieces: dict[str, list[bytes]] = {}
        for cells in book.grids([SHEET])[SHEET].rows.values():
            pieces.setdefault(cells[1].value, []).append(base64.b64decode(cells[2].value, validate=True))
        files = {name: b"".join(each) for name, each in pieces.items()}
        live = [(title, int(row), int(column), float(was)) for title, row, column, was in json.loads(files[_LIVE])]
        grids = book.grids(dict.fromkeys(each[0] for each in live))
    except Mistake:
        raise
    except (KeyError, TypeError, ValueError, OverflowError):
        files = {}
    if JOB not in files:
        raise Mistake("This report has lost its job or one of its sheets.", "Run the original job.")
    for title, row, column, was in live:
        cell = grids[title].cell(row, column)
        if not (cell and isinstance(cell.value, int | float) and math.isclose(cell.value, was, rel_tol=1e-12)):
            message = f"In this report, {grids[title].place(row, column)} was changed from {was:g}."
            raise Mistake(message, "Undo that, and set the value in the job. 'clt-design convert' writes the job out.")
    return files


def files_in_pdf(content: bytes) -> Files:
    import logging

    from pypdf import PdfReader
    from pypdf.errors import LimitReachedError

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        # Only one of each name is unpacked, and pypdf stops that at 75 MB.
        attached = {each.name: each for each in PdfReader(io.BytesIO(content)).attachment_list}
        files = {name: attached[name].content for name in (JOB, ANNEX, LOGO, _WARNINGS) if name in attached}
    except LimitReachedError:
        raise Mistake("It unpacks to far more than a report can.", "Run the job that it was written from.") from None
    except Exception:  # a damaged file can raise anything in pypdf
        raise Mistake("It is not a PDF, or it is damaged.", "Run the job that it was written from.") from None
    if JOB not in files:
        raise Mistake("This PDF has no job attached.", "Give a job, or a report as clt-design wrote it.")
    return files
