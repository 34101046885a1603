"""Writes a job as a workbook to fill in: plain tables with notes and drop-downs."""

import datetime
import math
from collections.abc import Iterable
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from clt_design.job.files.workbook import layout
from clt_design.job.files.workbook.folding import fold_columns
from clt_design.job.files.workbook.layout import Sheet, header
from clt_design.job.files.workbook.strings import escaped
from clt_design.job.job import Job
from clt_design.job.model import FORMAT
from clt_design.job.values.fields import FieldSpec, Model, plain_text
from clt_design.standards.annex import annex_names
from clt_design.standards.data import catalogue, strength_classes
from clt_design.standards.parameters import PARAMETERS
from clt_design.system.spreadsheet import height_for, put_text
from clt_design.system.workbook_file import workbook_bytes

_RULED_ROWS = 12
_LAST_ROW = 2000
_PRINTED_WIDTH = 220
"""Characters across a page that can still be read."""
_LISTED_MEMBERS = 60
_WIDTHS = {"description": 18, "layup": 19, "name": 18, "reason": 60, "key": 24, "action": 11}
"""The least, in characters, where the header is shorter than what is typed under it."""
_NARROWEST, _WIDEST = 8, 44
_SCREEN_WIDTH, _LEAST_ZOOM = 185, 0.85
"""Characters across a screen of 1366 pixels, and how far a wider sheet is shrunk towards that."""
_HEADER_PT, _HEADER_CHARACTER = 9, 0.88
"""The headers set most widths, so they are small. The second is the width of one of their letters."""
_RULE = Side(style="thin", color="D0D5D9")
_BOX = Border(left=_RULE, right=_RULE, top=_RULE, bottom=_RULE)

_GUIDE = (
    ("1  Project", "The project's name, the people, the annex and your office. Revisions have their own sheet."),
    ("2  Floors", "One row for each floor or flat roof. Separate several spans with semicolons: 5; 4.2"),
    ("3  Walls", "One row for each wall of one storey. Its doors and windows go on the sheet Openings."),
    ("4  Plates", "One row for each two-way floor. See also Openings, Columns, Inner walls, Joints and Probes."),
    (
        "5  Loads",
        "One row for each characteristic load, positive downwards. Self-weight is added for you. For a wall, a row may "
        "instead give a source: a floor and its support, or the wall above.",
    ),
    ("6  Materials", "Optional. A strength class with changes, such as a maker's declared values."),
    ("7  Overrides", "Optional. Any value of the annex, replaced. The report marks each one."),
    ("8  Run", "Save, then run:  clt-design report FILE.xlsx\nThe PDF and the Excel calculation appear in 'reports'."),
    ("Headers", "Dark headers are required; a light one left empty takes its default. Point at a header for its note."),
    (
        "More columns",
        "Rarely used columns are folded away. Click a + above the column letters to unfold one group, or the small 2 "
        "at the top left for all. A folded value still counts, and turns the cell to the left of its group yellow.",
    ),
    ("Units", "A header ends in its unit: _m, _mm, _kN, _kN_m (kN/m) or _kN_m2 (kN/m²)."),
    (
        "Positions",
        "at_m, from_m and to_m run from the left end, or a left cantilever's tip. x_m and y_m give a centre.",
    ),
    (
        "Your own work",
        "Formulas, titles, and your own sheets and columns are welcome. A warning names what is not read, unless its "
        "name starts with 'Note'. Your own numbers need such a column.",
    ),
    ("Leaving a row out", "Delete it, or move it to a sheet named Notes. A hidden or struck-through row is refused."),
)


def job_workbook(job: Job) -> bytes:
    book: Any = Workbook()
    book.properties.creator = "clt-design"
    _write_guide(book.active)
    sheets = {sheet.title: book.create_sheet(sheet.title) for sheet in layout.SHEETS}
    lists = _write_lists(book.create_sheet(layout.LISTS))

    _write_project(sheets[layout.PROJECT.title], job, lists)
    members = [member for sheet in layout.MEMBERS for member in getattr(job, sheet.key)]
    tables: list[tuple[Sheet, Iterable[tuple[str, Model]]]] = [
        *((sheet, [("", member) for member in getattr(job, sheet.key)]) for sheet in layout.MEMBERS),
        *(
            (sheet, [(each.id, entry) for each in members for entry in getattr(each, sheet.key, ())])
            for sheet in layout.ENTRIES
        ),
        (layout.MATERIALS, job.materials.items()),
        (layout.OVERRIDES, job.overrides.items()),
        (layout.REVISIONS, [("", each) for each in job.revisions]),
    ]
    for sheet, records in tables:
        rows = [[name] * bool(sheet.row_key) + [spec.given(model) for spec in sheet.fields] for name, model in records]
        _write_table(sheets[sheet.title], sheet, rows, lists)

    for page in book:
        page.sheet_view.showGridLines = page.title != layout.GUIDE
        page.page_setup.orientation, page.page_setup.paperSize, page.page_setup.fitToHeight = "landscape", 9, 0
        page.sheet_properties.pageSetUpPr.fitToPage = True
        page.oddHeader.left.text = "&A"
    return workbook_bytes(book)


def _write_guide(page: Any) -> None:
    page.title = layout.GUIDE
    page.column_dimensions["A"].width, page.column_dimensions["B"].width = 18, 105
    page["A1"], page.row_dimensions[1].height = "clt-design job", 24
    page["A1"].font = Font(name="Calibri", size=16, bold=True, color="1F3A4D")
    for row, (topic, text) in enumerate(_GUIDE, 3):
        page.cell(row, 1, topic).font = Font(name="Calibri", size=11, bold=True)
        page.cell(row, 1).alignment = page.cell(row, 2, text).alignment = Alignment(vertical="top", wrap_text=True)
        page.row_dimensions[row].height = height_for(text, 105) + 8


def _write_lists(page: Any) -> dict[str, str]:
    """The ranges behind the long drop-downs, by name."""
    page.sheet_state = "hidden"
    lists = {
        "materials": list(strength_classes()),
        "layups": [row.full_name for row in catalogue()],
        "annexes": list(annex_names()),
        layout.KEY_COLUMN.key: [key for key in PARAMETERS if key != "combination"],
    }
    # A drop-down takes one range, so the ids of all kinds are gathered here, in turns, which keeps the blanks last.
    ids = [f'=INDEX({sheet.title}!$A:$A,{row})&""' for row in range(2, _LISTED_MEMBERS + 2) for sheet in layout.MEMBERS]
    for row, formula in enumerate(ids, 1):
        page.cell(row, 1, formula)
    ranges = dict.fromkeys((layout.MEMBER_COLUMN.key, "source", "stands_on"), f"{layout.LISTS}!$A$1:$A${len(ids)}")
    for column, (name, entries) in enumerate(lists.items(), 2):
        for row, entry in enumerate(entries, 1):
            put_text(page.cell(row, column), entry)
        letter = get_column_letter(column)
        ranges[name] = f"{layout.LISTS}!${letter}$1:${letter}${len(entries)}"
    return ranges


def _write_project(page: Any, job: Job, lists: dict[str, str]) -> None:
    for column, (title, width) in enumerate(zip(layout.PROJECT_HEADERS, (24, 42, 95), strict=True), 1):
        _write_header(page.cell(1, column), title, required=True)
        page.column_dimensions[get_column_letter(column)].width = width
    values = [(spec, spec.given(job.project)) for spec in layout.PROJECT.fields]
    values += [*((spec, spec.given(job)) for spec in layout.OFFICE_FIELDS), (layout.FORMAT_FIELD, FORMAT)]
    for row, (spec, value) in enumerate(values, 2):
        page.cell(row, 1, spec.key).font = Font(name="Calibri", size=11, bold=True)
        _write_value(page.cell(row, 2), spec, value)
        page.cell(row, 2).alignment = Alignment(horizontal="left")
        page.cell(row, 3, spec.help).font = Font(name="Calibri", size=10, color="5A6670")
        _add_drop_down(page, spec, f"B{row}", lists)


def _write_table(page: Any, sheet: Sheet, rows: list[list[Any]], lists: dict[str, str]) -> None:
    for column, spec in enumerate(sheet.columns, 1):
        letter = get_column_letter(column)
        _write_header(page.cell(1, column), header(spec).replace(" ", "\n"), spec.required, _HEADER_PT)
        several = " Separate several with semicolons." if spec.holds(list) else ""
        page.cell(1, column).comment = Comment(
            sheet.notes.get(spec.key, spec.help) + several, "clt-design", height=170, width=340
        )
        page.column_dimensions[letter].width = _width(spec, [row[column - 1] for row in rows])
        page.column_dimensions[letter].number_format = _number_format(spec)
        for row in range(len(rows) + _RULED_ROWS):
            _write_value(page.cell(row + 2, column), spec, rows[row][column - 1] if row < len(rows) else None)
        _add_drop_down(page, spec, f"{letter}2:{letter}{_LAST_ROW}", lists)
    rare = layout.rare_keys(sheet.columns)
    unused = [
        column
        for column, spec in enumerate(sheet.columns, 1)
        if spec.key in rare and all(row[column - 1] is None for row in rows)
    ]
    fold_columns(page, unused, _LAST_ROW)
    page.row_dimensions[1].height = 38
    page.freeze_panes = "B2"
    page.print_title_rows, page.print_title_cols = "1:1", "A:A"
    for column, spec in enumerate(sheet.columns, 1):
        if spec.key == "description":
            _fit_descriptions(page, column, [row[column - 1] or "" for row in rows])
    page.sheet_view.zoomScale = int(100 * min(1, max(_LEAST_ZOOM, _SCREEN_WIDTH / _shown_width(page))))
    page.page_setup.fitToWidth = math.ceil(_shown_width(page) / _PRINTED_WIDTH)


def _shown_width(page: Any) -> float:
    return sum(each.width for each in page.column_dimensions.values() if not each.hidden)


def _fit_descriptions(page: Any, column: int, texts: list[str]) -> None:
    """They take the room that the other columns leave on a screen, and wrap."""
    dimension = page.column_dimensions[get_column_letter(column)]
    room = int(_SCREEN_WIDTH - _shown_width(page) + dimension.width)
    dimension.width = width = min(_WIDEST, max(_WIDTHS["description"], room))
    for row, text in enumerate(texts, 2):
        if len(text) > width:
            page.row_dimensions[row].height = height_for(text, width)


def _width(spec: FieldSpec, values: list[Any]) -> float:
    longest = max((len(plain_text(value)) + 1 for value in values), default=0)
    of_header = round(_HEADER_CHARACTER * len(spec.key) + 1, 1)
    return max(_WIDTHS.get(spec.key, 11 if spec.holds(datetime.date) else _NARROWEST), of_header, min(longest, _WIDEST))


def _write_header(cell: Any, text: str, required: bool, size: int = 11) -> None:
    cell.value = text
    cell.font = Font(name="Calibri", size=size, bold=True, color="FFFFFF" if required else "1F3A4D")
    cell.fill = PatternFill("solid", fgColor="1F3A4D" if required else "DDE6EC")
    cell.alignment = Alignment(horizontal="center", vertical="center", wrap_text=True)
    cell.border = _BOX


def _number_format(spec: FieldSpec) -> str:
    """Text format keeps Excel from turning the layup 30-12-30 into a date, and the rule 6.10 into 6.1."""
    if spec.holds(datetime.date):
        return "yyyy-mm-dd"
    return "@" if spec.holds(str) or any(isinstance(choice, str) for choice in spec.choices) else "General"


def _write_value(cell: Any, spec: FieldSpec, value: Any) -> None:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    is_too_long = isinstance(value, float) and float(f"{value:.15g}") != value  # a spreadsheet keeps 15 digits
    if is_too_long or isinstance(value, str | list | bool):
        put_text(cell, escaped(plain_text(value)))
    else:
        cell.value = value
    cell.number_format = _number_format(spec)
    cell.alignment = Alignment(
        horizontal="left" if spec.holds(str) else "center", vertical="center", wrap_text=spec.key == "description"
    )
    cell.border = _BOX


def _add_drop_down(page: Any, spec: FieldSpec, cells: str, lists: dict[str, str]) -> None:
    """A list of choices refuses anything else; a list of suggestions does not."""
    if spec.choices:
        source = '"' + ",".join(plain_text(choice) for choice in spec.choices) + '"'
    elif (name := spec.hint.suggestions or spec.key) in lists:
        source = lists[name]
    else:
        return
    validation = DataValidation(type="list", formula1=source, allow_blank=True, showErrorMessage=bool(spec.choices))
    validation.error = "Pick a value from the list, or leave the cell empty."
    validation.add(cells)
    page.add_data_validation(validation)
