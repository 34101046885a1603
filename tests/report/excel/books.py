"""Writes and edits a workbook as bytes, and reads its formulas and values."""

import datetime
import io
import re
import zipfile

import openpyxl
import pytest

from clt_design.job.model import Project
from clt_design.report.blocks import Chapter, Part
from clt_design.report.chapters.document import Document
from clt_design.report.excel.workbook import render_workbook
from clt_design.report.templates import Templates
from clt_design.report.write import render_report

_STORED_VALUE = re.compile(rb'(?: t="\w+")?>(<f>[^<]*</f>)<v>[^<]*</v>')


def workbook_of(results):
    return render_report(results, "xlsx", templates=Templates())


def workbook_with(*blocks, in_summary=()):
    """With the blocks on its third sheet."""
    summary, empty = Chapter("Summary", [Part("", in_summary)]), Chapter("Empty", [])
    member = Chapter(long_name("M"), [Part("", blocks)])
    document = Document(Project(), datetime.date(2025, 1, 1), None, summary, empty, empty, [member])
    return render_workbook(document, Templates())


def long_name(start):
    return (start + " O'Neill's \"A\" & B," * 4)[:59] + "."


def editable(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def saved(book):
    book.save(content := io.BytesIO())
    return content.getvalue()


def about(value):
    return value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-9)


def input_cell(book, name):
    return next(row[5] for row in book["Inputs"].iter_rows() if row[0].value == name)


def quickly_read(content, data_only=False):
    """Read-only, as openpyxl otherwise spends most of its time on the borders of merged cells."""
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=data_only)
    for sheet in book:
        sheet.reset_dimensions()  # so that no cell is missed, whatever size the sheet states
    return book


def cells(book):
    return (cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None)


def _place(cell):
    return cell.parent.title, cell.coordinate


def formula_values(content, recalculated=None):
    """By sheet and cell, the value of each formula: the stored one, or that in the `recalculated` copy."""
    values = {_place(cell): cell.value for cell in cells(quickly_read(recalculated or content, data_only=True))}
    return {_place(cell): values.get(_place(cell)) for cell in cells(quickly_read(content)) if cell.data_type == "f"}


def without_stored_values(content):
    """A spreadsheet program then has to work each one out."""
    stripped = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(stripped, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            target.writestr(name, _STORED_VALUE.sub(rb">\1<v/>", part) if name.startswith("xl/worksheets/") else part)
    assert set(formula_values(stripped.getvalue()).values()) <= {None}
    return stripped.getvalue()
