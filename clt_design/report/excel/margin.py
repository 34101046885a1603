"""Spare cells to the right of the printed page, for the steps of a formula that is too long for one cell."""

from typing import Any

from openpyxl.styles import Alignment

from clt_design.system.spreadsheet import put_text

_LABEL_COLUMN, _FIRST_COLUMN = 14, 19


class Margin:
    def __init__(self, label: str) -> None:
        self._label = label
        self._next_column: dict[tuple[Any, int], int] = {}

    def cell_beside(self, cell: Any) -> Any:
        sheet, row = place = cell.parent, cell.row
        if place not in self._next_column:
            label = sheet.cell(row, _LABEL_COLUMN)
            label.style, label.alignment = "clt note", Alignment(vertical="center")
            put_text(label, self._label)
        column = self._next_column.get(place, _FIRST_COLUMN)
        self._next_column[place] = column + 1
        spare = sheet.cell(row, column)
        spare.style = "clt formula"
        return spare
