"""What Excel accepts. Past these limits it offers to repair a workbook, and drops what it cannot read.

The sources are in tests/report/excel/specification.py.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any

CELL_TEXT = 32_767
FORMULA = 8_192
NESTING = 64
ARGUMENTS = 255
LITERAL = 255
SHEET_NAME = 31
DEFINED_NAME = 255
RUNNING_TEXT = 255
"""All three parts of a header or a footer, with their codes."""
VALIDATION_TEXTS = {"error": 224, "errorTitle": 32, "prompt": 255, "promptTitle": 32}
PAGE_BREAKS = 1_023
ROW_HEIGHT = 409.0
ROWS, COLUMNS = 1_048_576, 16_384
HYPERLINKS = 65_530
CELL_FORMATS = 65_490

NOT_IN_SHEET_NAMES = r"\[\]:*?/\\\x00-\x1f"
RESERVED_SHEET_NAME = "History"

_QUOTED_OR_SIGN = re.compile(r"""'(?:[^']|'')*'|"(?:[^"]|"")*"|\w?\(|[){},]""")
_SURELY_LEGAL = 3 * NESTING
"""Characters of a formula. No shorter one can reach a limit."""
_RUNNING_TEXTS = ("oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter")
_ESCAPE = re.compile("_x[0-9a-fA-F]{4}_")


def length(text: str) -> int:
    """As Excel counts, for which an emoji is two characters."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2


def cut(text: str, most: int) -> str:
    text = text[:most]
    while length(text) > most:
        text = text[:-1]
    return text


def sheet_key(name: str) -> str:
    """The same for any two names that Excel takes for one in some locale, such as the Turkish."""
    return unicodedata.normalize("NFKC", name).upper().casefold().replace("i\u0307", "i")


def running_length(header: Any) -> int:
    return length(_ESCAPE.sub("_", str(header)))


def formula_breaches(formula: str) -> Iterator[str]:
    if len(formula) < _SURELY_LEGAL:
        return
    yield from _over(length(formula), FORMULA, "characters in a formula")
    deepest = widest = longest = 0
    arguments: list[int] = []
    """So far, in each open bracket. 0 where that is not a function's."""
    for token in _QUOTED_OR_SIGN.findall(formula):
        if token[0] == '"':
            longest = max(longest, length(token[1:-1].replace('""', '"')))
        elif token[-1] in "({":
            arguments.append(len(token) - 1)
            deepest = max(deepest, len(arguments) - arguments.count(0))
        elif token in ")}":
            del arguments[-1:]
        elif token == "," and arguments and arguments[-1]:
            arguments[-1] += 1
            widest = max(widest, arguments[-1])
    yield from _over(deepest, NESTING, "levels of functions")
    yield from _over(widest, ARGUMENTS, "arguments of a function")
    yield from _over(longest, LITERAL, "characters in a formula's text")


def breaches(book: Any) -> Iterator[str]:
    """Each place where an openpyxl workbook passes a limit, and how."""
    taken = {sheet_key(RESERVED_SHEET_NAME)}
    for sheet in book.worksheets:
        name, key = sheet.title, sheet_key(sheet.title)
        if key in taken or re.search(f"[{NOT_IN_SHEET_NAMES}]|^'|'$", name):
            yield f"the sheet '{name}' has a name that Excel forbids, or that another sheet has"
        taken.add(key)
        yield from (f"the sheet '{name}' has {each}" for each in _sheet_breaches(sheet))
    for owner in (book, *book.worksheets):
        for name, meaning in owner.defined_names.items():
            found = (*_over(length(name), DEFINED_NAME, "characters"), *formula_breaches(meaning.value or ""))
            yield from (f"the name '{name}' has {each}" for each in found)
    yield from (f"it has {each}" for each in _over(len(book._cell_styles), CELL_FORMATS, "cell formats"))


def _sheet_breaches(sheet: Any) -> Iterator[str]:
    yield from _over(length(sheet.title), SHEET_NAME, "characters in its name")
    yield from _over(sheet.max_row, ROWS, "rows")
    yield from _over(sheet.max_column, COLUMNS, "columns")
    yield from _over(max(len(sheet.row_breaks), len(sheet.col_breaks)), PAGE_BREAKS, "page breaks")
    yield from _over(len(sheet._hyperlinks), HYPERLINKS, "hyperlinks")
    for name in _RUNNING_TEXTS:
        yield from _over(running_length(getattr(sheet, name)), RUNNING_TEXT, "characters in its header or footer")
    for cell in sheet._cells.values():
        if cell.value is not None:
            yield from (f"in {cell.coordinate} {each}" for each in _cell_breaches(cell))
    for rule in sheet.data_validations.dataValidation:
        yield from (f"in the validation of {rule.sqref} {each}" for each in _validation_breaches(rule))
    for area in sheet.conditional_formatting:
        for formula in (formula for rule in area.rules for formula in rule.formula):
            yield from (f"in the conditional format of {area.sqref} {each}" for each in formula_breaches(formula))


def _cell_breaches(cell: Any) -> Iterator[str]:
    if cell.data_type == "f":
        yield from formula_breaches(getattr(cell.value, "text", None) or str(cell.value))  # an array formula has a text
    elif cell.data_type == "s":
        yield from _over(length(str(cell.value)), CELL_TEXT, "characters")


def _validation_breaches(rule: Any) -> Iterator[str]:
    """A list of choices is one text in a formula."""
    for formula in filter(None, [rule.formula1, rule.formula2]):
        yield from formula_breaches(formula)
    for name, most in VALIDATION_TEXTS.items():
        yield from _over(length(getattr(rule, name) or ""), most, "characters in a message or its title")


def _over(count: int, most: int, what: str) -> list[str]:
    return [f"{count:,} {what}, where Excel allows {most:,}"] if count > most else []
