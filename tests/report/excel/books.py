"""Reads the formulas and the values of a workbook that is given as bytes."""

import io
import re
import zipfile

import openpyxl

_STORED_VALUE = re.compile(rb'(?: t="\w+")?>(<f>[^<]*</f>)<v>[^<]*</v>')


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
    assert set(formula_values(stripped.getvalue()).values()) == {None}
    return stripped.getvalue()
