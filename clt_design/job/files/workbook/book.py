"""What the reader needs of a workbook, whatever its format."""

import datetime
from collections.abc import Iterable
from typing import Protocol

from clt_design.job.files.workbook.grid import Grid

_GLANCE_CELLS, _ALL_GLANCES_CELLS = 5000, 100_000


class Book(Protocol):
    epoch: datetime.datetime
    is_calculated_by_hand: bool
    may_hide_struck_text: bool
    """Whether a part of some cell's text could be struck through without its grid saying so."""

    @property
    def titles(self) -> list[str]: ...

    def grids(self, titles: Iterable[str]) -> dict[str, Grid]: ...

    def glances(self, titles: list[str]) -> dict[str, Grid]:
        """The first cells of each sheet, however large it is."""


def cells_in_a_glance(sheet_count: int) -> int:
    return min(_GLANCE_CELLS, _ALL_GLANCES_CELLS // max(1, sheet_count))
