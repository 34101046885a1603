"""What stands in a cell that has no value to read, in any format."""

import datetime
from typing import Any

from openpyxl.utils.datetime import from_excel

from clt_design.errors import Mistake

NO_VALUE = Mistake(
    "The cell holds a formula with no stored value.",
    "Open the workbook in Excel or LibreOffice, recalculate all (Ctrl+Shift+Alt+F9 or Ctrl+Shift+F9) and save it; "
    "or type the value.",
)
NO_DATE = Mistake("The cell is formatted as a date, but holds none.", "Format it as General.")


def shows_error(name: str) -> Mistake:
    return Mistake(f"The cell shows the error {name[:20]}.", "Mend its formula, or type the value.")


def date_of(number: float, epoch: datetime.datetime) -> Any:
    try:
        return from_excel(number, epoch)
    except (OverflowError, ValueError):
        return NO_DATE
