"""Inputs, formulas and numbers as the manual words them."""

import math
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from clt_design.calc.digits import as_text, significant
from clt_design.report.blocks import Rich
from clt_design.verification.results import Compared
from clt_design.verification.working import FUNCTIONS

_UNITS = {"kNm2_m": "kNm²/m", "kN_m2": "kN/m²", "kN_m": "kN/m", "pct": "%"}
_UNITS |= {unit: unit for unit in ("kN", "MPa", "mm", "min", "m")}
_GREEK = {"nu": "ν", "beta": "β", "sigma": "σ", "tau": "τ", "xi": "ξ"}
_WORDS = {"self_weight": "self-weight", "fall_off": "fall-off", "d0": "$d_0$", "edge_glued": "glued edges"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_DIGITS = 6
_EDGES = 4
_ROUND_OFF = 1e-9
_NO_BREAK = "\u00a0"
_SLASH = "/\u2060"
"""No line breaks after it."""


def prose(text: str) -> Rich:
    """No line breaks between a number and its unit, or after a symbol that is given a value."""
    text = re.sub(r"(?<=\d) (?=%|×|(?:mm|m|kN|MPa|Hz)\b)", _NO_BREAK, text)
    return Rich(text.replace("$ = ", f"${_NO_BREAK}={_NO_BREAK}"))


def number_text(number: Decimal) -> str:
    if not number.is_finite() or not number or -4 <= number.adjusted() <= 5 + (int(number.as_tuple().exponent) <= 0):
        return as_text(number)
    power = number.adjusted()
    return f"{as_text(number.scaleb(-power))}×10{str(power).translate(_RAISED)}"


def rounded_text(value: float, digits: int = _DIGITS) -> str:
    return number_text(Decimal(f"{value:.{digits}g}") if abs(value) >= 1e6 else significant(value, digits))


def comparison_texts(each: Compared) -> list[str]:
    """The expected value, the computed one, their difference, and the tolerance in the same form."""
    is_worked_out = isinstance(each.value.expected, str)
    expected = rounded_text(float(each.expected)) if is_worked_out else number_text(each.expected)
    digits = _DIGITS if is_worked_out else min(max(_DIGITS, len(each.expected.as_tuple().digits) + 1), 8)
    size = abs(float(each.expected))
    difference = 0.0 if abs(each.difference) < _ROUND_OFF * size else each.difference
    if each.is_relative and size:
        amounts = [
            _signed(round(100 * difference / size, 4), f"{_NO_BREAK}%"),
            str(each.tolerance).replace(" ", _NO_BREAK),
        ]
    else:
        amounts = [_signed(difference, ""), rounded_text(each.allowed)]
    return [expected, rounded_text(each.computed, digits), *amounts]


def _signed(value: float, unit: str) -> str:
    return "–" if math.isnan(value) else "+" * (value > 0) + rounded_text(value, 2) + unit


def symbol_text(name: str) -> str:
    letters, _, subscript = name.partition("_")
    return f"${_GREEK.get(letters, letters)}{'_' * bool(subscript)}{subscript.replace('_', ',')}$"


def formula_text(formula: str) -> str:
    text = re.sub(r"[^\W\d]\w*", lambda name: name[0] if name[0] in FUNCTIONS else symbol_text(name[0]), formula)
    text = re.sub(r"\^(\d)(?![\d.])", lambda power: power[1].translate(_RAISED), text)
    return text.replace("sqrt", "√").replace("*", "\u202f·\u202f").replace("-", "−").replace(", ", "; ")


def name_and_unit(key: str) -> tuple[str, str]:
    """A key ends in its unit. What is left is a symbol if it starts with a capital, a Greek name or a single letter."""
    if material := re.fullmatch(r"([EGf])(0|90|r)?_(mean|k)", key):
        return symbol_text("_".join(filter(None, material.groups()))), "MPa"
    suffix = next((each for each in _UNITS if key.endswith(f"_{each}")), "")
    name = key.removesuffix(f"_{suffix}")
    first = name.partition("_")[0]
    is_symbol = first[0].isupper() or first in _GREEK or len(first) == 1
    return symbol_text(name) if is_symbol else _WORDS.get(name, name.replace("_", " ")), _UNITS.get(suffix, "")


def value_text(value: Any, key: str = "") -> str:
    match value:
        case dict() if key == "edges" and len(value) == _EDGES and len(kinds := set(value.values())) == 1:
            return f"all {kinds.pop()}"
        case dict():
            return f"({_phrases(value, ', ')})"
        case list():
            *first, last = map(value_text, value)
            return (f"{_NO_BREAK}×{_NO_BREAK}" if key == "size_m" else " and ").join(
                filter(None, [", ".join(first), last])
            )
        case int() | Decimal():
            return as_text(Decimal(value))
    return str(value)


def _phrases(fields: Mapping[str, Any], separator: str = "; ") -> str:
    def phrase(key: str, value: Any) -> str:
        name, unit = name_and_unit(key)
        if key == "minutes":
            return f"{value_text(value)}{_NO_BREAK}min"
        if key == "spans_m" and len(value) == 1:
            name = "span"
        if isinstance(value, bool):
            name = "shear deformation" if key == "shear" else name
            return name if value else f"no {name}"
        link = f"{_NO_BREAK}={_NO_BREAK}" if name.startswith("$") else _NO_BREAK
        return f"{name}{link}{value_text(value, key)}{_NO_BREAK * bool(unit)}{unit.replace('/', _SLASH)}"

    return separator.join(phrase(*each) for each in fields.items())


def input_rows(given: Mapping[str, Any], is_job: bool) -> Iterator[tuple[str, Rich]]:
    """A job gets a row for each member and one for its loads."""
    if not is_job:
        yield "Input", Rich(_phrases(given))
        return
    for key, content in given.items():
        if key == "materials":
            yield from ((f"Material {name}", Rich(_phrases(changes))) for name, changes in content.items())
        elif isinstance(content, dict):
            yield key.capitalize(), Rich(_phrases(content))
        else:
            for member in content:
                fields = {name: value for name, value in member.items() if name not in ("id", "loads")}
                yield f"{key.capitalize()} {member['id']}", Rich(_phrases(fields))
                if member["loads"]:
                    yield f"Loads on {member['id']}", Rich(". ".join(map(_load, member["loads"])))


def _load(load: Mapping[str, Any]) -> str:
    fields = {key: value for key, value in load.items() if key not in ("name", "action", "source")}
    if "source" in load:
        head = f"From {load['source']}"
    elif load["name"] == load["action"]:
        head = load["action"].capitalize()
    else:
        head = f"“{load['name']}”: {load['action']}"
    return ", ".join(filter(None, [head, _phrases(fields, ", ")]))
