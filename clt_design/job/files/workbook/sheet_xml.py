"""Parses one sheet into the cells that hold something."""

import datetime
from dataclasses import dataclass
from typing import Any

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_ISO8601

from clt_design.errors import Mistake
from clt_design.job.files.workbook.cell_faults import NO_VALUE, date_of, shows_error
from clt_design.job.files.workbook.grid import LAST_COLUMN, LAST_ROW, Cell, Grid, Merge
from clt_design.job.files.workbook.package import Attributes, Enough, damaged, is_on
from clt_design.job.files.workbook.strings import RichText, shown_text
from clt_design.job.files.workbook.styles import Style, Styles
from clt_design.job.values import limits

_LEAST_HEIGHT_PT, _LEAST_WIDTH = 2.0, 0.3
"""Anything smaller is as good as hidden."""


@dataclass(frozen=True)
class BookSettings:
    styles: Styles
    epoch: datetime.datetime
    never_calculated: bool
    """Libraries that write formulas store 0 for each, and ask for a recalculation on loading."""


class SheetParser(RichText):
    item = b'<row r="'

    def __init__(self, grid: Grid, settings: BookSettings, most_cells: int) -> None:
        """It stops once `count` is past `most_cells`."""
        super().__init__()
        self.grid, self._settings, self._most_cells = grid, settings, most_cells
        self.count = 0
        self.shared: list[tuple[int, int, int]] = []
        """The row, the column and the index of each text that is yet to be looked up."""
        self._row = self._column = self._stores = 0
        self._cell: Attributes | None = None
        self._row_is_hidden = self._is_formula = False

    def thinned(self, items: bytes) -> bytes:
        """Rows that are only formatted never reach the parser."""
        if not _holds_values(items):
            return b""
        return b"".join(self.item + row for row in items.split(self.item) if _holds_values(row))

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = column_index_from_string(letters) if letters else self._column + 1
            self._cell, self._is_formula, self._stores = attributes, False, 0
        elif tag == "f":
            self._is_formula = True
        elif self._cell is not None:
            self._stores += tag in ("v", "is")
            super().start(tag, attributes)
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
            self._row_is_hidden = is_on(attributes.get("hidden")) or float(attributes.get("ht", 15)) < _LEAST_HEIGHT_PT
        elif tag == "col" and (is_on(attributes.get("hidden")) or float(attributes.get("width", 9)) < _LEAST_WIDTH):
            columns = range(int(attributes["min"]), int(attributes["max"]) + 1)
            self.grid.hide_columns(columns, is_grouped=attributes.get("outlineLevel", "0") != "0")
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            self.grid.merges.append(Merge(top or 1, left or 1, bottom or LAST_ROW, right or LAST_COLUMN))
            if len(self.grid.merges) > limits.MAX_MERGED_RANGES:
                raise Enough

    def end(self, tag: str) -> None:
        if tag != "c":
            super().end(tag)
            return
        if self._cell is not None and (self.pieces or self._is_formula):
            self._keep("".join(self.pieces), self._cell.get("t", "n"), int(self._cell.get("s", 0)))
            self.clear()
        self._cell = None

    def _keep(self, stored: str, kind: str, style_index: int) -> None:
        style = self._settings.styles[style_index]
        if (value := self._value(stored, kind, style)) == "":
            return
        cells = self.grid.rows.setdefault(self._row, {})
        if self._column in cells or self._column > LAST_COLUMN:
            raise damaged()
        cells[self._column] = Cell(value, style, style.is_struck or self.is_struck, self._is_formula)
        if kind == "s" and not isinstance(value, Mistake):
            self.shared.append((self._row, self._column, value))
        if self._row_is_hidden:
            self.grid.hidden_rows.add(self._row)
        self.grid.has_formulas |= self._is_formula
        self.count += 1
        if self.count > self._most_cells:
            raise Enough

    def _value(self, stored: str, kind: str, style: Style) -> Any:
        if self._stores != 1:
            return NO_VALUE if not self._stores else Mistake("The cell stores two values.", "Type its value again.")
        if kind in ("str", "inlineStr"):
            return shown_text(stored)
        if not (stored := stored.strip()):
            return NO_VALUE if self._is_formula else ""
        match kind:
            case "s":
                return int(stored)
            case "b":
                return is_on(stored)
            case "d":
                return from_ISO8601(stored)
            case "e":
                return shows_error(stored)
        number = int(stored) if stored.lstrip("-").isdigit() and len(stored) < 20 else float(stored)
        if self._is_formula and number == 0 and self._settings.never_calculated:
            return NO_VALUE
        return date_of(number, self._settings.epoch) if style.is_date else number


def _holds_values(xml: bytes) -> bool:
    # The search for one letter is many times faster, and often settles it.
    return (b"v" in xml and b"v>" in xml) or (b"i" in xml and b"is>" in xml) or (b"f" in xml and b"<f" in xml)
