"""From what a cell shows to the value of a field. What could mean two things is refused."""

import datetime
import re
from typing import Any

from clt_design.errors import Mistake
from clt_design.job.files.workbook.grid import Cell
from clt_design.job.files.workbook.numbers import (
    check_unit,
    looks_like_numbers,
    number_in,
    numbers_in,
    takes_numbers,
    tidy,
)
from clt_design.job.values.fields import FieldSpec, plain_text

_YES = (
    "yes",
    "true",
    "ja",
    "wahr",
    "oui",
    "vrai",
    "sant",
    "sann",
    "sand",
    "kyllä",
    "tosi",
    "waar",
    "sí",
    "sì",
    "✓",
    "✔",
)
_NO = ("no", "false", "nein", "falsch", "non", "faux", "nej", "nei", "falskt", "falsk", "usann", "ei", "epätosi", "nee")
_BOOLEANS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
_PLACEHOLDERS = ("-", "--", "–", "—", "−", "n/a")
_DAYS = range(29_221, 73_051)
"""The numbers that a spreadsheet stores for the years 1980 to 2099."""
_AS_TEXT = "Format the cell as text, and type the value again."


def is_placeholder(cell: Cell, spec: FieldSpec) -> bool:
    """A dash for nothing. In a text that is only printed, such as a revision, it stays."""
    is_dash = isinstance(cell.value, str) and cell.value.lower() in _PLACEHOLDERS
    return is_dash and spec.info.default != "" and not (spec.required and spec.holds(str))


def could_fill(cell: Cell | None, spec: FieldSpec) -> bool:
    """Whether it is of the field's kind, be it right or wrong."""
    if cell is None:
        return False
    text = str(cell.value).casefold()
    if spec.choices:
        is_named = text in _BOOLEANS or text in (str(choice).casefold() for choice in spec.choices)
        return is_named or looks_like_numbers(cell.value)
    if spec.key == "layup":
        return text[0].isdigit() or spec.accepts(cell.value)
    return spec.holds(str) or text[0].isdigit() or looks_like_numbers(cell.value)


def field_value(cell: Cell, spec: FieldSpec, epoch: datetime.datetime) -> Any:
    value = cell.value
    if isinstance(value, Mistake):
        raise value
    if spec.holds(datetime.date):
        is_serial = re.fullmatch(r"\d{5}(\.\d+)?", str(value)) and int(float(value)) in _DAYS
        return epoch + datetime.timedelta(int(float(value))) if is_serial else value
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        raise Mistake(f"Excel has turned this into a date or time ({str(value).removesuffix(' 00:00:00')}).", _AS_TEXT)
    if isinstance(value, str):
        return _from_text(value, spec)
    return value if isinstance(value, bool) else _from_number(cell, spec)


def _from_number(cell: Cell, spec: FieldSpec) -> Any:
    number, style = cell.value, cell.style
    if style.is_percentage and spec.unit:
        raise Mistake("The cell is formatted as a percentage.", f"Format it as a number, and type it in {spec.unit}.")
    if (
        takes_numbers(spec)
        and spec.info.annotation is not Any
        and any(map(str.isalpha, style.suffix.replace("%", "x")))
    ):
        check_unit(style.suffix, spec)
    if not spec.holds(str):
        return number
    if spec.key == "layup" and number >= 10_000:
        raise Mistake(f"{number:g} looks like a layup that Excel has turned into a date.", _AS_TEXT)
    # The job number 24.10 is stored as 24.1, and only its format keeps the zero.
    padded = f"{number:0{len(style.digits)}.{len(style.digits.partition('.')[2])}f}"
    return padded if style.digits and spec.key == "number" and float(padded) == number else plain_text(number)


def _from_text(text: str, spec: FieldSpec) -> Any:
    if spec.holds(bool):
        return _BOOLEANS.get(text.casefold(), text)
    if spec.key == "layup":
        return _layup(text)
    if spec.key == "alternative" and text.casefold() in (*_BOOLEANS, "none"):
        message = f"'{text}' would be a label, and loads that share it never act together."
        raise Mistake(message, "Leave the cell empty, or give a label such as 'roof'.")
    if not spec.holds(list):
        return number_in(text, spec) if takes_numbers(spec) else text
    items = numbers_in(text, spec) if takes_numbers(spec) else re.split(r"[;\n]", text.strip("[]").rstrip("; "))
    return items[0].strip() if len(items) == 1 else [item.strip() for item in items]


def _layup(text: str) -> str:
    """Only one digit counts as a decimal: 30,30-20-30,30 is how some write double layers."""
    if not re.fullmatch(r"[\d.,LTlt /—-]+(mm)?", tidy(text)):
        return text
    text = text.removesuffix("mm").strip()
    return re.sub(r"(?<=\d),(?=\d(?![\d,]))", ".", text) if re.search("[-/—]", tidy(text)) else text
