"""Stores each formula's value in a saved workbook. openpyxl stores none, so previews and scripts would see blanks."""

import io
import math
import re
import zipfile
from collections.abc import Mapping
from functools import partial
from xml.sax.saxutils import escape

import openpyxl

from clt_design.calc.notation import EXCEL_INFINITY
from clt_design.errors import OutputError
from clt_design.system.spreadsheet import legal_text

Values = Mapping[str, float | str]
"""By cell, such as 'B4'."""

_FORMULA_CELL = re.compile(r'<c r="(\w+)"([^>]*)>(<f>[^<]*</f>)<v\s*(?:/>|></v>)</c>')


def with_stored_values(workbook: bytes, values_by_part: Mapping[str, Values]) -> bytes:
    result = io.BytesIO()
    unstored = {name: dict(values) for name, values in values_by_part.items()}
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            if name in unstored:
                content = _FORMULA_CELL.sub(partial(_filled, unstored[name]), content.decode()).encode()
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)  # with no time of day
    if count := sum(map(len, unstored.values())):
        raise OutputError(
            f"The values of {count:,} formulas could not be stored, because openpyxl {openpyxl.__version__} writes "
            "them in an unknown way. Install openpyxl 3.1.5, and please report this."
        )
    return result.getvalue()


def _filled(unstored: dict[str, float | str], match: re.Match[str]) -> str:
    """Takes the cell's value out of `unstored`."""
    cell, attributes, formula = match.groups()
    if cell not in unstored:  # a formula of the user's own template
        return match[0]
    value = unstored.pop(cell)
    if isinstance(value, str):
        kind, text = ' t="str"', escape(legal_text(value))
    else:
        value = EXCEL_INFINITY if value == math.inf else value
        kind, text = ("", repr(float(value))) if math.isfinite(value) else (' t="e"', "#NUM!")
    return f'<c r="{cell}"{attributes}{kind}>{formula}<v>{text}</v></c>'
