"""Small workbooks to make untidy, and the job that each must still be."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from clt_design import Job, JobError
from clt_design.job.files.load import job_from_bytes

JOB = Job.model_validate(
    {
        "project": {"name": "Søndergade 4", "number": "24.10", "date": "2026-03-31"},
        "materials": {"spruce": {"base": "C24", "E0_mean": 11550}},
        "overrides": {"gamma_M": {"value": 1.3}},
        "floor": [
            {
                "id": "F1",
                "layup": "40-20-40-20-40",
                "spans_m": [5, 4.2],
                "cantilever_left_m": 0.6,
                "edge_glued": True,
                "loads": [
                    {"name": "finishes", "action": "permanent", "q_kN_m2": 1.5},
                    {"name": "dwelling", "action": "imposed", "category": "A", "q_kN_m2": 2},
                ],
            },
            {
                "id": "F2",
                "layup": "42.5L-20T-42.5L",
                "material": "spruce",
                "spans_m": [3.5],
                "self_weight": False,
                "loads": [{"name": "roofing", "action": "permanent", "q_kN_m2": 0.4}],
            },
        ],
    }
)


def tables():
    return {
        "Project": [["field", "value"], ["name", "Søndergade 4"], ["number", "24.10"], ["date", "2026-03-31"]],
        "Floors": [
            [
                "id",
                "layup",
                "material",
                "spans_m",
                "cantilever_left_m",
                "cantilever_right_m",
                "edge_glued",
                "self_weight",
            ],
            ["F1", "40-20-40-20-40", None, "5; 4.2", 0.6, None, "yes", None],
            ["F2", "42.5L-20T-42.5L", "spruce", 3.5, None, None, None, "no"],
        ],
        "Loads": [
            ["member", "name", "action", "category", "q_kN_m2", "alternative"],
            ["F1", "finishes", "permanent", None, 1.5, None],
            ["F1", "dwelling", "imposed", "A", 2, None],
            ["F2", "roofing", "permanent", None, 0.4, None],
        ],
        "Materials": [["name", "base", "E0_mean"], ["spruce", "C24", 11550]],
        "Overrides": [["key", "value"], ["gamma_M", 1.3]],
    }


def workbook(sheets=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in (sheets or tables()).items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def content(book):
    if isinstance(book, bytes):
        return book
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def read(book, name="job.xlsx"):
    return job_from_bytes(content(book), Path(name), None)


def problems(book, name="job.xlsx"):
    with pytest.raises(JobError) as caught:
        read(book, name)
    return [str(problem) for problem in caught.value.problems]


def parts(book):
    with zipfile.ZipFile(io.BytesIO(content(book))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts, compression=zipfile.ZIP_DEFLATED):
    """A part may be an iterable of pieces, so that a huge one is never held."""
    with zipfile.ZipFile(stream := io.BytesIO(), "w", compression, compresslevel=1) as archive:
        for name, pieces in parts.items():
            with archive.open(name, "w", force_zip64=True) as part:
                part.writelines([pieces] if isinstance(pieces, bytes) else pieces)
    return stream.getvalue()


def patched(book, part, old, new):
    """With `new`, which may be in pieces, for the first `old` in the XML of a part."""
    found = parts(book)
    before, match, after = found[part].partition(old)
    assert match

    def pieces():
        yield before
        yield from [new] if isinstance(new, bytes) else new
        yield after

    return packed(found | {part: pieces()})


FLOORS, LOADS = "xl/worksheets/sheet2.xml", "xl/worksheets/sheet3.xml"
