"""Names that Excel accepts for sheets, and the renaming of a template's sheets."""

import re
from collections.abc import Sequence
from typing import Any

from openpyxl.formula import Tokenizer
from openpyxl.utils import quote_sheetname

from clt_design.job.files import carried

_LONGEST = 31


def free_name(wanted: str, taken: Sequence[str]) -> str:
    """Cut to length, without the characters that Excel forbids, and numbered if another sheet has that name."""
    base = re.sub(r"[\[\]:*?/\\'\U00010000-\U0010ffff]", "_", wanted)
    name, number = base[:_LONGEST].rstrip(), 1
    while name.casefold() in (each.casefold() for each in (*taken, carried.SHEET)):
        number += 1
        name = f"{base[: _LONGEST - len(str(number)) - 3]} ({number})"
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
