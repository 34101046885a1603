"""What the job workbook and the Excel report share: cells that keep text as text, and rows that fit it."""

import math
import re
from typing import Any

from clt_design.system.excel_limits import ROW_HEIGHT

LINE_HEIGHT, PADDING = 13.0, 3
"""Points, for a font of 10."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def legal_text(text: str) -> str:
    """A job cannot hold the characters that XML forbids, but a file's name or a translation can."""
    return _NOT_IN_XML.sub("\ufffd", text)


def put_text(cell: Any, text: str) -> None:
    """openpyxl takes '=1+1' for a formula and '#N/A' for an error. The prefix keeps them text after an edit too."""
    cell._value = legal_text(text)  # `value` would cut a long text short in silence
    cell.data_type = "s"
    if text[:1] in ("=", "+", "-", "@", "#"):
        cell.quotePrefix = True


def height_for(text: str, width: float) -> float:
    """The row height in points for wrapped text. Excel does not fit merged cells by itself."""
    lines = sum(max(1, math.ceil(len(line) / (width * 1.02))) for line in text.split("\n"))
    return min(ROW_HEIGHT, LINE_HEIGHT * lines + PADDING)
