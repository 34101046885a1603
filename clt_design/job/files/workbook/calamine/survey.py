"""What a workbook shows besides its values, as one pass over its records finds it."""

import datetime
from dataclasses import dataclass, field
from enum import Enum, auto

from openpyxl.utils.datetime import WINDOWS_EPOCH

from clt_design.errors import Mistake
from clt_design.job.files.workbook.cell_faults import shows_error
from clt_design.job.files.workbook.grid import LAST_COLUMN, LAST_ROW, Cell, Grid, Merge, column_letter
from clt_design.job.files.workbook.package import damaged
from clt_design.job.values import limits

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_OR_AS_XLSX = "or save the workbook as .xlsx, which may hold more."
_LEAST_TWIPS, _LEAST_256THS = 40, 77
"""A row under 2 pt, or a column under 0.3 characters, is as good as hidden."""


class Awaited(Enum):
    """Stands in a cell for what calamine has yet to decode."""

    TEXT = auto()
    """It may turn out to be empty."""
    VALUE = auto()


@dataclass
class Survey:
    grids: dict[str, Grid] = field(default_factory=dict)
    epoch: datetime.datetime = WINDOWS_EPOCH
    is_calculated_by_hand: bool = False
    may_hide_struck_text: bool = False
    _count: int = 0

    def add_sheet(self, title: str, is_hidden: bool) -> Grid:
        if title in self.grids or len(self.grids) > limits.MAX_PARTS:
            raise damaged()
        self.grids[title] = Grid(title, is_hidden)
        return self.grids[title]

    def add_cell(self, grid: Grid, row: int, column: int, cell: Cell) -> None:
        cells = grid.rows.setdefault(row, {})
        if column in cells or not (0 < row <= LAST_ROW and 0 < column <= LAST_COLUMN):
            raise damaged()
        cells[column] = cell
        grid.has_formulas |= cell.is_formula
        self._count += 1
        if self._count > limits.MAX_VALUES:
            raise limits.too_many("filled cells", limits.MAX_VALUES, f"Delete the spare sheets, {_OR_AS_XLSX}")

    def check_reach(self) -> None:
        """calamine sets memory aside for every cell up to the last that is filled."""
        corners = {
            title: (max(grid.rows), max(map(max, grid.rows.values())))
            for title, grid in self.grids.items()
            if grid.rows
        }
        areas = {title: row * column for title, (row, column) in corners.items()}
        if sum(areas.values()) > limits.MAX_REACHED_CELLS:
            title = max(areas, key=areas.__getitem__)
            row, column = corners[title]
            message = f"The sheet {title} has values as far out as row {row} and column {column_letter(column)}."
            raise Mistake(message, f"Delete what stands so far out, {_OR_AS_XLSX}")


def add_merge(grid: Grid, merge: Merge) -> None:
    grid.merges.append(merge)
    if len(grid.merges) > limits.MAX_MERGED_RANGES:
        raise limits.too_many(f"merged ranges on the sheet {grid.title}", limits.MAX_MERGED_RANGES, "Unmerge them.")


def add_binary_columns(grid: Grid, first: int, last: int, width: int, flags: int) -> None:
    """Both of Excel's binary formats count from 0, and have the same flags."""
    if flags & 0x0001 or width < _LEAST_256THS:
        grid.hide_columns(range(first + 1, last + 2), is_grouped=bool(flags & 0x0700))


def is_too_low(twips: int) -> bool:
    return twips < _LEAST_TWIPS


def binary_error(code: int) -> Mistake:
    return shows_error(_ERRORS.get(code, f"no. {code}"))
