"""Collapses the columns that a sheet does not use into outline groups, and says so on the sheet."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import Any

from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter as letter

_HOW_TO_UNFOLD = "Note: click a + above for more columns"
"""It heads a column, which the reader passes over for its first word."""
_TINT = DifferentialStyle(fill=PatternFill("solid", bgColor="FFF2B3"))


def fold_columns(page: Any, columns: Collection[int], last_row: int) -> None:
    if not columns:
        return
    # Each button then stands over the column that leads its group, such as fire_minutes.
    page.sheet_properties.outlinePr.summaryRight = False
    page.column_dimensions.max_outline = 1  # openpyxl works it out only after it has written it
    for run in _runs(columns):
        for column in run:
            dimension = page.column_dimensions[letter(column)]
            dimension.outlineLevel, dimension.hidden = 1, True
        leader = letter(run[0] - 1)
        # Excel looks for this mark before the group, and LibreOffice after it.
        page.column_dimensions[leader].collapsed = page.column_dimensions[letter(run[-1] + 1)].collapsed = True
        holds_a_value = f"COUNTA(${letter(run[0])}2:${letter(run[-1])}2)>0"
        rule = Rule(type="expression", formula=[holds_a_value], dxf=_TINT)
        page.conditional_formatting.add(f"{leader}2:{leader}{last_row}", rule)

    hint = page.cell(1, page.max_column + 1, _HOW_TO_UNFOLD)
    hint.font = Font(name="Calibri", size=9, italic=True, color="5A6670")
    hint.alignment = Alignment(vertical="center", wrap_text=True)
    page.column_dimensions[hint.column_letter].width = 12


def _runs(columns: Collection[int]) -> Iterator[list[int]]:
    for is_folded, run in groupby(range(1, max(columns) + 1), columns.__contains__):
        if is_folded:
            yield list(run)
