"""The columns under one header row: which field each holds, and what becomes of the others."""

from dataclasses import dataclass

from clt_design.errors import Mistake
from clt_design.job.files.workbook.cells import is_placeholder
from clt_design.job.files.workbook.grid import Cell, Grid, column_letter
from clt_design.job.files.workbook.headers import OWN_CURE, Headers, Own, could_be_input
from clt_design.job.files.workbook.layout import rare_keys
from clt_design.job.files.workbook.log import Log, quoted, short_list
from clt_design.job.files.workbook.numbers import takes_numbers
from clt_design.job.values.fields import FieldSpec
from clt_design.locale import tr


@dataclass(frozen=True)
class Row:
    grid: Grid
    number: int
    columns: dict[str, int]
    cells: dict[str, Cell]
    """By key; with those merged down into it."""

    def place(self, key: str = "") -> str:
        return self.grid.place(self.number, self.columns.get(key))


class Columns:
    def __init__(self, grid: Grid, top: int, heads: dict[int, Cell], headers: Headers, log: Log) -> None:
        self._grid, self._top, self._log = grid, top, log
        self.heads = heads
        self._rare_keys = rare_keys(headers.specs)
        self.specs: dict[int, FieldSpec] = {}
        self._by_key: dict[str, int] = {}
        self._own: dict[int, Own] = {}
        self._used: set[int] = set()
        self._inputs: dict[int, int] = {}
        """By unread column, the first row that holds what could be an input."""
        for column, cell in heads.items():
            try:
                self._add(column, cell, headers)
            except Mistake as mistake:
                self._own[column] = Own.NOTE  # one complaint will do
                log.complain(grid.place(top, column), mistake.message, mistake.cure)
        self._merged = [column for column in self.specs if grid.has_merges_in(column)]

    def _add(self, column: int, cell: Cell, headers: Headers) -> None:
        if not (spec := headers.spec_of(cell.value)):
            self._log.count_own_header()
            self._own[column] = headers.own(cell.value)
        elif self._by_key.setdefault(spec.key, column) != column:
            raise Mistake(f"The column '{cell.value}' stands twice.", f"Keep one of them. {OWN_CURE}")
        else:
            self.specs[column] = spec
            if cell.is_struck:
                raise Mistake(
                    "This header is struck through.", "Delete the column, or remove the line to have it read."
                )

    def filled(self, number: int) -> dict[int, Cell]:
        """The cells of the job's columns that are written in this row itself."""
        cells = {
            column: cell
            for column, cell in self._grid.rows[number].items()
            if column in self.specs and not is_placeholder(cell, self.specs[column])
        }
        for column in self._merged:
            merge = self._grid.merge_at(number, column)
            if merge and column in cells and (merge.top, merge.left) != (number, column):
                shown = self._grid.cell(merge.top, merge.left)
                if not shown or shown.value != cells[column].value:
                    mistake = Mistake(
                        "A merged cell hides this value.", "Unmerge the cells, and keep the right values."
                    )
                    cells[column] = Cell(mistake)
                elif merge.left == column:
                    del cells[column]
        return cells

    def row(self, number: int, filled: dict[int, Cell]) -> Row:
        """A cell merged downwards speaks for each row that it covers."""
        cells = dict(filled)
        for column in self._merged:
            merge = self._grid.merge_at(number, column)
            shown = self._grid.cell(merge.top, merge.left) if merge and column not in cells else None
            if not merge or not shown or is_placeholder(shown, self.specs[column]):
                continue
            if merge.left == column:
                cells[column] = shown
            elif (first := self.specs.get(merge.left)) and _are_alike(first, self.specs[column]):
                message = f"This cell is merged with that of {first.key}, so the value could be meant for both."
                cells[column] = Cell(Mistake(message, "Unmerge them, and fill in each that applies."))
        self._used.update(cells)
        return Row(self._grid, number, self._by_key, {self.specs[column].key: cell for column, cell in cells.items()})

    def note_unread(self, number: int) -> None:
        for column, cell in self._grid.rows[number].items():
            if column not in self.specs:
                if column not in self._used and column not in self._own:
                    self._log.count_own_header()
                self._used.add(column)
                is_open = column not in self._inputs and self._own.get(column, Own.UNKNOWN) is Own.UNKNOWN
                if is_open and could_be_input(cell.value):
                    self._inputs[column] = number

    def report(self) -> None:
        """On what was passed over, once all the rows are read."""
        for column, number in self._inputs.items():
            value = quoted(self._grid.rows[number][column].value)
            if head := self.heads.get(column):
                message = f"Unknown column {quoted(head.value)}. Row {number} holds {value}, which could be an input."
                self._log.complain(self._grid.place(self._top, column), message, f"Give it a known name. {OWN_CURE}")
            else:
                cure = "Move the value to its column, or head this column 'Notes'."
                self._log.complain(self._grid.place(number, column), f"{value} stands under no header.", cure)
        unread = [each for each in sorted(self._used - self.specs.keys()) if self._own.get(each) is not Own.NOTE]
        hidden = [each for each in self.specs if each in self._used and self._is_concealed(each)]
        sheet = self._grid.title
        for column in unread:
            self._log.warn(
                tr("On the sheet {sheet}, column {column} is not read.", sheet=sheet, column=self._named(column))
            )
        if hidden:
            names = short_list([self._named(column) for column in hidden])
            self._log.warn(
                tr("On the sheet {sheet}, these columns are hidden, but read: {columns}.", sheet=sheet, columns=names)
            )

    def _is_concealed(self, column: int) -> bool:
        """Hidden, and not merely in one of the groups that a new workbook comes with."""
        is_folded = self.specs[column].key in self._rare_keys and self._grid.groups_column(column)
        return self._grid.hides_column(column) and not is_folded

    def _named(self, column: int) -> str:
        head, letter = self.heads.get(column), column_letter(column)
        return f"{letter} ({quoted(head.value)})" if head else tr("{letter} (no header)", letter=letter)


def _are_alike(one: FieldSpec, other: FieldSpec) -> bool:
    return one.choices == other.choices if one.choices or other.choices else takes_numbers(one) and takes_numbers(other)
