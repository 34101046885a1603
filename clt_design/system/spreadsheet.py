"""What the job workbook and the Excel report share: cells that keep text as text, and rows that fit it."""

import math
from typing import Any


def put_text(cell: Any, text: str) -> None:
    """openpyxl takes '=1+1' for a formula and '#N/A' for an error. The prefix keeps them text after an edit too."""
    cell.value = text
    cell.data_type = "s"
    if text[:1] in ("=", "+", "-", "@", "#"):
        cell.quotePrefix = True


def height_for(text: str, width: float) -> float:
    """The row height in points for wrapped text. Excel does not fit merged cells by itself."""
    lines = sum(max(1, math.ceil(len(line) / (width * 1.02))) for line in text.split("\n"))
    return min(409.0, 13.0 * lines + 3)
