"""Widens a table's columns until each number and layup fits on one line.

Widths are estimated from the characters, because WeasyPrint's automatic layout would measure every cell twice.
"""

import html
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from clt_design.report.blocks import Cell, Column, Outcome, Table
from clt_design.report.figures.svg import WIDTH
from clt_design.report.pdf.typeset import LONGEST_UNBROKEN

_TWELFTH = WIDTH / 12
_CHARACTER, _NARROW_CHARACTER, _CAPITAL, _PADDING = 4.05, 2.5, 4.9, 6.5
"""In points, in a table's type."""
_NARROW = re.compile(r"[-.,;:()iljtfr ]")
_NUMERIC = re.compile(r"\W*\d[\W\dLTlt]*")
_SHORT = 8
"""Characters. So short a cell, as a unit is, stays on one line."""
_LONGEST_WORD = 14
"""Characters. A longer word may be broken to make room for a number."""


def fitted(table: Table, cell_html: Callable[[Cell, Column], str]) -> Table:
    widths = [column.width or column.span for column in table.columns]
    needs, floors = zip(
        *(_least_widths(column, [row[i] for row in table.rows], cell_html) for i, column in enumerate(table.columns)),
        strict=True,
    )
    if all(need <= width for need, width in zip(needs, widths, strict=True)):
        return table
    widths = list(map(max, widths, needs))
    spare = [max(0.0, width - floor) for width, floor in zip(widths, floors, strict=True)]
    if (excess := sum(widths) - 12) > 0 and any(spare):
        share = min(1.0, excess / sum(spare))
        widths = [width - share * each for width, each in zip(widths, spare, strict=True)]
    scale = min(1.0, 12 / sum(widths))
    columns = [replace(column, width=scale * width) for column, width in zip(table.columns, widths, strict=True)]
    return replace(table, columns=columns)


def _least_widths(
    column: Column, cells: Sequence[Cell], cell_html: Callable[[Cell, Column], str]
) -> tuple[float, float]:
    """In twelfths: what its numbers need, and what its words need too."""
    unbroken, words = [0.0], [0.0]
    for cell in (column.head, *cells):
        text = html.unescape(re.sub("<[^>]*>", "", cell_html(cell, column)))
        if isinstance(cell, Outcome) and text.isupper():  # a verdict in its frame
            unbroken.append(_CAPITAL * len(text) + 4)
        elif len(text) <= _SHORT or (column.numeric and (cell is column.head or not isinstance(cell, str))):
            unbroken.append(_width(text))
        else:
            for word in text.split(" "):
                if column.numeric or _NUMERIC.fullmatch(word):
                    unbroken.append(_width(word[:LONGEST_UNBROKEN]))
                else:
                    words.append(_width(word[:_LONGEST_WORD]))
    return (max(unbroken) + _PADDING) / _TWELFTH, (max(*unbroken, *words) + _PADDING) / _TWELFTH


def _width(text: str) -> float:
    narrow = len(_NARROW.findall(text))
    return narrow * _NARROW_CHARACTER + (len(text) - narrow) * _CHARACTER
