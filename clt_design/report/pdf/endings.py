"""Keeps the end of a chapter together, so that its last page is never nearly empty."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from clt_design.calc import Role
from clt_design.report.blocks import (
    Block,
    Cell,
    Chapter,
    Column,
    ColumnFormulas,
    Figure,
    Paragraph,
    Plot,
    Table,
    Working,
)

_LEAST = 55.0
"""The estimated height of the last page's content, in mm. The real one is about a quarter of the page."""
_MOST = 70.0
"""More would leave too large a gap on the page before, so then the first block of the ending may be broken."""
_STEP = 15.0
"""What the stylesheet holds with each step: four rows of one line, or two lines of working."""
_PER_TWELFTH = 12
"""Characters in a twelfth of the page's width."""


@dataclass(frozen=True)
class Ending:
    part: int
    block: int
    """Where it begins, as indices."""
    held: int = 0
    """If that block may be broken: how much of it stays with the ending, in steps that the stylesheet knows."""


def ending_of(chapter: Chapter) -> Ending | None:
    places = [(i, j, block) for i, part in enumerate(chapter.parts) for j, block in enumerate(part.blocks)]
    height = 0.0
    for index in reversed(range(len(places))):
        part, place, block = places[index]
        missing, height = _LEAST - height, height + _height(block)
        if height > _MOST and isinstance(block, Table | Working):
            rows = len(block.rows) if isinstance(block, Table) else 0
            step = _STEP * max(1.0, _height(block) / (6 + 3.9 * rows)) if rows else _STEP
            return Ending(part, place, held=max(1, math.ceil(missing / step)))
        is_tied_to_the_one_before = place > 0 and (
            isinstance(block, ColumnFormulas) or isinstance(places[index - 1][2], Paragraph)
        )
        if index == 0 or (height >= _LEAST and not is_tied_to_the_one_before):
            return Ending(part, place)
    return None


def height_of(chapter: Chapter) -> float:
    return sum(_height(block) for part in chapter.parts for block in part.blocks)


def _height(block: Block) -> float:
    """A low estimate, in mm."""
    match block:
        case Table():
            return 6 + sum(0.7 + 3.2 * _lines(row, block.columns) for row in block.rows)
        case Working():
            return 5.5 * sum(line.role is Role.FORMULA for line in block.lines) + (9 if block.check else 0)
        case Paragraph():
            return (3.2 if block.is_note else 4) * (1 + len(block.text) // 150)
        case Figure() | Plot():
            return 35
    return 10


def _lines(row: Sequence[Cell], columns: Sequence[Column]) -> int:
    texts = ((cell, column) for cell, column in zip(row, columns, strict=True) if isinstance(cell, str))
    return max((1 + int(len(text) / _PER_TWELFTH / (each.width or each.span or 1)) for text, each in texts), default=1)
