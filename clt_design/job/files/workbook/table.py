"""Finds the table on a sheet, and tells its rows of data from titles, units, repeated headers and notes."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from clt_design.errors import Mistake
from clt_design.job.files.workbook import vocabulary
from clt_design.job.files.workbook.cells import could_fill
from clt_design.job.files.workbook.columns import Columns, Row
from clt_design.job.files.workbook.grid import Cell, Grid
from clt_design.job.files.workbook.headers import Headers, could_be_input, headed_like, starts_as_note, words_of
from clt_design.job.files.workbook.layout import fold
from clt_design.job.files.workbook.log import Log, quoted, short_list
from clt_design.job.files.workbook.numbers import check_unit, looks_like_numbers, takes_numbers, unit_named
from clt_design.job.values import limits
from clt_design.job.values.fields import FieldSpec
from clt_design.locale import tr

_SENTENCE_WORDS = 4


@dataclass(frozen=True)
class Shape:
    """What the rows of one sheet look like."""

    specs: Sequence[FieldSpec]
    """The first is the key of a row."""
    is_key: Callable[[str], bool] = lambda text: False
    """Whether a text is known to be one."""
    key_will_do: bool = False
    """Whether a row with nothing else is complete."""


class Table:
    def __init__(self, grid: Grid, shape: Shape, log: Log) -> None:
        self._grid, self._shape, self._log = grid, shape, log
        self._headers, self._key = Headers(shape.specs), shape.specs[0]
        self._passed_over: list[str] = []

    def rows(self) -> Iterator[Row]:
        grid = self._grid
        if (top := self._top()) is None:
            names = ", ".join(spec.key for spec in self._shape.specs[:4])
            cure = f"Add one with the names {names}, and so on. If the sheet is your own, start its name with 'Notes'."
            self._log.complain(f"sheet {grid.title}", "There is no header row.", cure)
            return
        columns = Columns(grid, top, self._heads(top), self._headers, self._log)
        for number in (each for each in grid.rows if each < top):
            self._check_title(number, columns, is_last=number == top - 1)
        tables, follows_header = 1, True
        for number in (each for each in grid.rows if each > top):
            cells = grid.rows[number]
            if self._is_header(cells):
                if _texts(cells) != _texts(columns.heads):
                    if (tables := tables + 1) > limits.MAX_TABLES:
                        cure = "Give them the same columns."
                        raise limits.too_many(f"different tables on the sheet {grid.title}", limits.MAX_TABLES, cure)
                    columns.report()
                    columns = Columns(grid, number, cells, self._headers, self._log)
                follows_header = True
                continue
            if len(cells) > 2 and (other := headed_like(cells.values())):
                cure = f"Move it to its own sheet, such as {other.title}."
                self._log.complain(grid.place(number), "A table of another kind starts here.", cure)
                break
            if not (follows_header and self._is_units(number, columns)) and (row := self._data(number, columns)):
                yield row
            follows_header = False
        columns.report()
        if self._passed_over:
            rows = short_list(self._passed_over)
            self._log.warn(
                tr("On the sheet {sheet}, these rows are taken for notes: {rows}.", sheet=grid.title, rows=rows)
            )

    def _known(self, cells: dict[int, Cell]) -> set[str]:
        return {spec.key for cell in cells.values() if (spec := self._headers.spec_of(cell.value))}

    def _is_header(self, cells: dict[int, Cell]) -> bool:
        return len(known := self._known(cells)) > 1 and self._key.key in known

    def _top(self) -> int | None:
        rows = self._grid.rows
        top = next((number for number, cells in rows.items() if self._is_header(cells)), None)
        if top is None:
            return next((number for number, cells in rows.items() if len(self._known(cells)) > 1), None)
        # In a header of two tiers, the names that have no group above them are merged down.
        below = rows.get(top + 1, {})
        return top + 1 if self._known(below) and self._is_header(self._heads(top + 1)) else top

    def _heads(self, number: int) -> dict[int, Cell]:
        merges = (merge for merge in self._grid.merges if merge.top < number <= merge.bottom)
        from_above = {merge.left: cell for merge in merges if (cell := self._grid.cell(merge.top, merge.left))}
        return dict(sorted((from_above | self._grid.rows[number]).items()))

    def _check_title(self, number: int, columns: Columns, is_last: bool) -> None:
        cells = self._grid.rows[number]
        if len(cells) < 2 or self._is_header(cells) or (is_last and self._is_units(number, columns)):
            return
        by_key = {spec.key: cells[column] for column, spec in columns.specs.items() if column in cells}
        required = [spec for spec in self._shape.specs if spec.required]
        is_whole = len(required) > 1 and all(could_fill(by_key.get(spec.key), spec) for spec in required)
        if is_whole or (len(by_key) > 1 and self._has_key(by_key)):
            self._log.complain(self._grid.place(number), "This row stands above the header.", "Move it below.")
        elif any(could_be_input(cell.value) for cell in cells.values()):
            self._pass_over(number)

    def _has_key(self, cells: dict[str, Cell]) -> bool:
        return self._key.key in cells and self._shape.is_key(" ".join(str(cells[self._key.key].value).split()))

    def _is_units(self, number: int, columns: Columns) -> bool:
        """A row of units is no data, but each of them must be the right one."""
        cells = {column: cell for column, cell in self._grid.rows[number].items() if column in columns.specs}
        of_numbers = {column: str(cell.value) for column, cell in cells.items() if takes_numbers(columns.specs[column])}
        if not any(map(unit_named, of_numbers.values())) or any(
            looks_like_numbers(cell.value)
            or (columns.specs[column].required and _is_input(cell, columns.specs[column]))
            for column, cell in cells.items()
        ):
            return False
        for column, text in of_numbers.items():
            try:
                if re.search(r"[\w%]", text):  # not a dash
                    check_unit(text, columns.specs[column])
            except Mistake as mistake:
                self._log.complain(self._grid.place(number, column), mistake.message, mistake.cure)
        return True

    def _data(self, number: int, columns: Columns) -> Row | None:
        filled = columns.filled(number)
        row = columns.row(number, filled) if filled else None
        if row and self._is_note(row, [(columns.specs[column], cell) for column, cell in filled.items()]):
            first = next(iter(filled.values())).value
            if not starts_as_note(first) or any(could_be_input(c.value) for c in self._grid.rows[number].values()):
                self._pass_over(number)
            return None
        columns.note_unread(number)
        if not row:
            return None
        if number in self._grid.hidden_rows and (len(filled) > 1 or self._key.required):
            cure = "Show it (clear any filter) to have it checked, or delete it."
            self._log.complain(row.place(), "This row is hidden.", cure)
        if struck := [key for key, cell in row.cells.items() if cell.is_struck]:
            what, key = ("row", "") if len(struck) == len(row.cells) else ("cell", struck[0])
            cure = "Delete what no longer applies, or remove the line to have it read."
            self._log.complain(row.place(key), f"This {what} is struck through.", cure)
        return row

    def _is_note(self, row: Row, filled: list[tuple[FieldSpec, Cell]]) -> bool:
        """A heading, a remark or a total. What could be the start of a row of data is none."""
        spec, first = filled[0]
        if not isinstance(first.value, str) or _is_input(first, spec) or self._has_key(row.cells):
            return False
        words = words_of(first.value)
        if words[0] in vocabulary.TOTALS and not self._shape.key_will_do:
            return self._key.required and not any(each.required for each, _ in filled[1:])
        if any(_is_input(cell, each) or isinstance(cell.value, Mistake) for each, cell in filled[1:]):
            return False
        is_marked = starts_as_note(first.value) or first.value.endswith(":") or first.value.startswith(("*", "#"))
        if self._shape.key_will_do:
            return (is_marked and len(words) + len(filled) > 2) or (len(filled) == 1 and len(words) >= _SENTENCE_WORDS)
        if not self._key.required:  # on the sheet Project, each label is judged like a header
            return False
        is_like_an_id = " " not in first.value and any(map(str.isdigit, first.value))
        if len(row.cells) == 1:
            return not is_like_an_id
        return len(filled) == len(row.cells) == 2 and (is_marked or words[-1] in vocabulary.SIGNING)

    def _pass_over(self, number: int) -> None:
        self._passed_over.append(f"{number} ({quoted(next(iter(self._grid.rows[number].values())).value)})")


def _is_input(cell: Cell, spec: FieldSpec) -> bool:
    """A number, a choice or a layup, in a column that takes one."""
    return (bool(spec.choices) or not spec.holds(str) or spec.key == "layup") and could_fill(cell, spec)


def _texts(cells: dict[int, Cell]) -> dict[int, str]:
    return {column: fold(cell.value) for column, cell in cells.items()}
