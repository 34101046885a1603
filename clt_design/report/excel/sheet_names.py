"""Names that Excel accepts for sheets, and the renaming of a template's sheets."""

import re
from collections.abc import Sequence
from typing import Any

from openpyxl.formula import Tokenizer
from openpyxl.utils import quote_sheetname

from clt_design.job.files import carried
from clt_design.system.excel_limits import NOT_IN_SHEET_NAMES, RESERVED_SHEET_NAME, SHEET_NAME, sheet_key
from clt_design.system.spreadsheet import legal_text

_REPLACED = re.compile(f"[{NOT_IN_SHEET_NAMES}'\U00010000-\U0010ffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9a-fA-F]{4}_)")
"""Excel would read _x002F_ as a slash."""


def free_name(wanted: str, taken: Sequence[str]) -> str:
    """Cut to length, without the characters that Excel forbids, and numbered if another sheet has that name."""
    base = _LIKE_AN_ESCAPE.sub("-", _REPLACED.sub("_", legal_text(wanted)))
    keys = set(map(sheet_key, (*taken, carried.SHEET, RESERVED_SHEET_NAME, "")))
    name, number = base[:SHEET_NAME].rstrip(), 1
    while sheet_key(name) in keys:
        number += 1
        name = f"{base[: SHEET_NAME - len(str(number)) - 3]} ({number})"
    return name


def rename(sheet: Any, wanted: str) -> None:
    """An office's template may have formulas and names that refer to the sheet. openpyxl would leave them dangling."""
    book, old = sheet.parent, sheet.title
    if wanted == old:
        return
    sheet.title = free_name(wanted, book.sheetnames)
    for cell in (cell for each in book.worksheets for cell in each._cells.values()):
        if cell.data_type == "f" and isinstance(cell.value, str):
            cell.value = "=" + _redirected(cell.value[1:], old, sheet.title)
    for name in (name for owner in (book, *book.worksheets) for name in owner.defined_names.values()):
        name.value = _redirected(name.value, old, sheet.title)


def _redirected(expression: str, old: str, new: str) -> str:
    tokens = Tokenizer(f"={expression}").items
    for token in tokens:
        sheet_name, _, cells = token.value.rpartition("!")
        if token.subtype == token.RANGE and sheet_name.strip("'") == old:
            token.value = f"{quote_sheetname(new)}!{cells}"
    return "".join(token.value for token in tokens)
