"""Surveys an OpenDocument spreadsheet."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field, replace
from typing import Any

from clt_design.errors import Mistake
from clt_design.job.files.workbook.calamine.ods_styles import OdsStyles
from clt_design.job.files.workbook.calamine.survey import Awaited, Survey, add_merge
from clt_design.job.files.workbook.cell_faults import NO_VALUE, shows_error
from clt_design.job.files.workbook.grid import LAST_COLUMN, Cell, Grid, Merge
from clt_design.job.files.workbook.package import Attributes, Handler, Package, damaged

MANIFEST = "META-INF/manifest.xml"
_CELLS = ("table-cell", "covered-table-cell")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}
_PARAGRAPHS = ("p", "h")
_BESIDE_THE_TEXT = ("annotation", "note", "frame", "ruby-text")
_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")
_COPY_OF_A_LINKED_SHEET = re.compile(r"'.*'#")
_MANUAL = re.compile(rb'"AutoCalculate"[^<>]*>false<')
_DEFAULT_STYLE = "table:default-cell-style-name"


def survey(package: Package) -> Survey:
    if b"encryption-data" in package.read(MANIFEST):
        cure = "Save a copy without one. In LibreOffice: File, Save As, and clear 'Save with password'."
        raise Mistake("It is encrypted with a password.", cure)
    found, styles = Survey(), OdsStyles()
    if package.has("styles.xml"):
        package.scan("styles.xml", styles)
    package.scan("content.xml", _Content(found, styles))
    found.is_calculated_by_hand = package.has("settings.xml") and bool(_MANUAL.search(package.read("settings.xml")))
    return found


@dataclass
class _OpenCell:
    attributes: Attributes
    paragraphs: list[list[str]] = field(default_factory=list)
    struck_runs: list[bool] = field(default_factory=list)
    """For each element that is open within it."""
    is_struck: bool = False

    def value(self) -> Any:
        """Texts are taken from here, because calamine adds to them the text of a drawing that lies on the cell."""
        get, shown = self.attributes.get, "\n".join(map("".join, self.paragraphs))
        kind, text = get("office:value-type"), get("office:string-value", shown)
        is_formula = "table:formula" in self.attributes
        if get("calcext:value-type") == "error" or kind == "error" or (is_formula and _ERROR.fullmatch(shown)):
            return shows_error(shown or text)
        if kind == "boolean" and (truth := get("office:boolean-value")):
            return truth.lower() not in ("false", "0")  # LibreOffice may store any number, and calamine calls it false
        if kind not in (None, "string", "void"):
            # LibreOffice may store TRUE as the number 1.
            is_word = kind == "float" and get("office:value") in ("0", "1") and shown.isalpha()
            return get("office:value") == "1" if is_word else Awaited.VALUE
        if is_formula and not self.paragraphs and "office:string-value" not in self.attributes:
            return NO_VALUE
        return text or shown


class _Content(Handler):
    def __init__(self, found: Survey, styles: OdsStyles) -> None:
        self._survey, self._styles = found, styles
        self._is_in_body = False
        self._skipped_depth = 0
        """Within a comment, a drawing or the like, whose text and tables are not the sheet's."""
        self._grid = Grid("")
        self._row = self._column = 1
        self._row_attributes: Attributes = {}
        self._row_cells: list[tuple[int, Cell]] = []
        self._column_ends: list[int] = []
        self._column_styles: list[str] = []
        self._group_depth = 0
        self._cell: _OpenCell | None = None

    def start(self, tag: str, attributes: Attributes) -> None:
        if not self._is_in_body:
            self._is_in_body = tag == "spreadsheet"
            self._styles.start(tag, attributes)
        elif self._skipped_depth or self._is_foreign(tag, attributes):
            self._skipped_depth += 1
        elif self._cell:
            self._start_in_cell(self._cell, tag, attributes)
        elif tag in _CELLS:
            self._cell = _OpenCell(attributes)
        elif tag == "table-row":
            self._row_attributes, self._row_cells, self._column = attributes, [], 1
        elif tag == "table-column":
            self._add_columns(attributes)
        elif tag == "table-column-group":
            self._group_depth += 1
        elif tag == "table":
            self._grid = self._survey.add_sheet(attributes["table:name"], self._styles.hides("table", attributes))
            self._row, self._column_ends, self._column_styles = 1, [], []

    def text(self, text: str) -> None:
        if not self._is_in_body:
            self._styles.text(text)
        elif (cell := self._cell) and cell.struck_runs and not self._skipped_depth:
            cell.paragraphs[-1].append(text)
            cell.is_struck |= any(cell.struck_runs) and not text.isspace()

    def end(self, tag: str) -> None:
        if not self._is_in_body:
            self._styles.end(tag)
        elif self._skipped_depth:
            self._skipped_depth -= 1
        elif self._cell and self._cell.struck_runs:
            self._cell.struck_runs.pop()
        elif self._cell:
            self._end_cell(self._cell)
            self._cell = None
        elif tag == "table-row":
            self._end_row()
        elif tag == "table-column-group":
            self._group_depth -= 1

    def _is_foreign(self, tag: str, attributes: Attributes) -> bool:
        if self._cell:
            return tag in _BESIDE_THE_TEXT if self._cell.struck_runs else tag not in _PARAGRAPHS
        is_linked = tag == "table" and _COPY_OF_A_LINKED_SHEET.match(attributes.get("table:name", ""))
        return tag in ("shapes", "tracked-changes", "dde-links") or bool(is_linked)

    def _start_in_cell(self, cell: _OpenCell, tag: str, attributes: Attributes) -> None:
        if not cell.struck_runs:
            cell.paragraphs.append([])
        if tag in _SPACES:
            cell.paragraphs[-1].append(_SPACES[tag] * min(_count(attributes, "text:c"), 1000))
        cell.struck_runs.append(self._styles.strikes_text(attributes.get("text:style-name", "")))

    def _add_columns(self, attributes: Attributes) -> None:
        first = self._column_ends[-1] if self._column_ends else 1
        columns = range(first, first + _count(attributes, "table:number-columns-repeated"))
        self._column_ends.append(columns.stop)
        self._column_styles.append(attributes.get(_DEFAULT_STYLE, ""))
        if self._styles.hides("table-column", attributes):
            self._grid.hide_columns(columns, is_grouped=self._group_depth > 0)

    def _end_cell(self, cell: _OpenCell) -> None:
        attributes, first = cell.attributes, self._column
        self._column += _count(attributes, "table:number-columns-repeated")
        down, across = (_count(attributes, f"table:number-{each}-spanned") for each in ("rows", "columns"))
        if down > 1 or across > 1:
            add_merge(self._grid, Merge(self._row, first, self._row + down - 1, first + across - 1))
        if (value := cell.value()) == "":
            return
        if self._column > LAST_COLUMN + 1:
            raise damaged()
        kind = attributes.get("office:value-type")
        for column in range(first, self._column):
            style = self._styles.of_cell(self._style_name(attributes, column))
            if kind in ("percentage", "date", "time"):
                style = replace(style, is_percentage=kind == "percentage", is_date=kind != "percentage")
            is_struck = style.is_struck or cell.is_struck
            self._row_cells.append((column, Cell(value, style, is_struck, "table:formula" in attributes)))

    def _style_name(self, attributes: Attributes, column: int) -> str:
        index = bisect_right(self._column_ends, column)
        of_column = self._column_styles[index] if index < len(self._column_styles) else ""
        return attributes.get("table:style-name") or self._row_attributes.get(_DEFAULT_STYLE) or of_column or "Default"

    def _end_row(self) -> None:
        first = self._row
        self._row += _count(self._row_attributes, "table:number-rows-repeated")
        if not self._row_cells:  # often a million times
            return
        is_hidden = self._styles.hides("table-row", self._row_attributes)
        for row in range(first, self._row):
            for column, cell in self._row_cells:
                self._survey.add_cell(self._grid, row, column, cell)
            if is_hidden:
                self._grid.hidden_rows.add(row)


def _count(attributes: Attributes, key: str) -> int:
    if (count := int(attributes.get(key, 1))) < 1:
        raise damaged()
    return count
