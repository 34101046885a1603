"""Puts calamine's values into the cells that the survey found. Where the two disagree, nothing is guessed."""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from clt_design.errors import Mistake
from clt_design.job.files.workbook.book import cells_in_a_glance
from clt_design.job.files.workbook.calamine.decoder import decoded
from clt_design.job.files.workbook.calamine.survey import Awaited, Survey
from clt_design.job.files.workbook.cell_faults import NO_DATE, date_of
from clt_design.job.files.workbook.grid import Cell, Grid
from clt_design.job.files.workbook.package import SAVE_AS_XLSX, damaged
from clt_design.job.files.workbook.strings import visible_text

_UNREADABLE = Mistake("The cell's value cannot be read from this file.", SAVE_AS_XLSX)
_EXACT_INTEGERS = 2**53


class CalamineBook:
    def __init__(self, content: bytes, survey: Survey) -> None:
        self.epoch, self.is_calculated_by_hand = survey.epoch, survey.is_calculated_by_hand
        self.may_hide_struck_text = survey.may_hide_struck_text
        self._grids = survey.grids
        survey.check_reach()
        if not (values := decoded(content, self.titles)):
            raise damaged()
        for title, grid in self._grids.items():
            self._fill_in(grid, values[title])

    @property
    def titles(self) -> list[str]:
        return list(self._grids)

    def grids(self, titles: Iterable[str]) -> dict[str, Grid]:
        return {title: self._grids[title] for title in titles}

    def glances(self, titles: list[str]) -> dict[str, Grid]:
        return {title: _start_of(self._grids[title], cells_in_a_glance(len(titles))) for title in titles}

    def _fill_in(self, grid: Grid, values: dict[tuple[int, int], Any]) -> None:
        rows: dict[int, dict[int, Cell]] = {}
        for row, cells in sorted(grid.rows.items()):
            for column, cell in sorted(cells.items()):
                if (value := self._value(cell, values.pop((row, column), ""))) != "":
                    rows.setdefault(row, {})[column] = cell._replace(value=value)
        if unexpected := [place for place, value in values.items() if str(value).strip()]:
            message = f"The value in {grid.place(*unexpected[0])} cannot be read for certain. The file may be damaged."
            raise Mistake(message, SAVE_AS_XLSX)
        grid.rows = rows

    def _value(self, cell: Cell, stored: Any) -> Any:
        """Of the type that the same cell has in an .xlsx workbook."""
        value = stored if isinstance(cell.value, Awaited) else cell.value
        if isinstance(value, str):
            if cell.value is not Awaited.VALUE:
                return visible_text(value)
            return NO_DATE if cell.style.is_date else _UNREADABLE
        if type(value) is datetime.date:
            return datetime.datetime.combine(value, datetime.time())
        if type(value) not in (int, float):
            return value
        if cell.style.is_date:  # calamine knows fewer formats for dates
            return date_of(value, self.epoch)
        return int(value) if abs(value) < _EXACT_INTEGERS and value == int(value) else value


def _start_of(grid: Grid, most_cells: int) -> Grid:
    rows = {}
    for number, cells in grid.rows.items():
        rows[number] = cells
        if (most_cells := most_cells - len(cells)) < 0:
            break
    return replace(grid, rows=rows)
