"""A sheet as the cells that hold something."""

from bisect import bisect_right
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from openpyxl.utils import get_column_letter as column_letter

from clt_design.job.files.workbook.package import damaged
from clt_design.job.files.workbook.styles import Style
from clt_design.locale import tr

__all__ = ["LAST_COLUMN", "LAST_ROW", "Cell", "Grid", "Merge", "column_letter"]

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384


class Cell(NamedTuple):
    value: Any
    """What the cell shows, or a `Mistake` if that cannot be known."""
    style: Style = Style()
    is_struck: bool = False
    is_formula: bool = False


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    title: str
    is_hidden: bool = False
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    grouped_columns: list[range] = field(default_factory=list)
    """The hidden ones that are in an outline group, whose button shows that they are there."""
    merges: list[Merge] = field(default_factory=list)
    has_formulas: bool = False
    _merges_by_column: dict[int, list[Merge]] = field(default_factory=dict)

    def cell(self, row: int, column: int) -> Cell | None:
        return self.rows.get(row, {}).get(column)

    def place(self, row: int, column: int | None = None) -> str:
        if column is None:
            return tr("sheet {sheet}, row {row}", sheet=self.title, row=row)
        return tr("sheet {sheet}, cell {cell}", sheet=self.title, cell=f"{column_letter(column)}{row}")

    def hide_columns(self, columns: range, is_grouped: bool) -> None:
        self.hidden_columns.append(columns)
        self.grouped_columns += [columns] * is_grouped
        if len(self.hidden_columns) > LAST_COLUMN:
            raise damaged()

    def hides_column(self, column: int) -> bool:
        return any(column in each for each in self.hidden_columns)

    def groups_column(self, column: int) -> bool:
        return any(column in each for each in self.grouped_columns)

    def has_merges_in(self, column: int) -> bool:
        return bool(self._merges_in(column))

    def merge_at(self, row: int, column: int) -> Merge | None:
        merges = self._merges_in(column)
        index = bisect_right(merges, row, key=lambda merge: merge.top)
        return merges[index - 1] if index and row <= merges[index - 1].bottom else None

    def _merges_in(self, column: int) -> list[Merge]:
        if column not in self._merges_by_column:
            self._merges_by_column[column] = sorted(each for each in self.merges if each.left <= column <= each.right)
        return self._merges_by_column[column]
