"""Reads the printed lines of a report as a person with a pocket calculator would, units included."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from xml.etree import ElementTree

import tinyhtml5

_SI = {
    "m": 1,
    "cm": 1e-2,
    "mm": 1e-3,
    "N": 1,
    "kN": 1e3,
    "MN": 1e6,
    "MPa": 1e6,
    "kg": 1,
    "t": 1e3,
    "s": 1,
    "K": 1,
    "%": 1e-2,
    "GPa": 1e9,
    "ppm": 1e-6,
    "Hz": 1,
    "min": 1,
}
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4, "⁻¹": -1, "⁻²": -2}
_UNIT = r"([MG]Pa|ppm|min|Hz|mm|cm|kg|[kM]?N|[mtsK%])(⁻[¹²]|[²³⁴]?)"
_AMOUNT = re.compile(rf"(\d+(?:\.\d+)?)(?:×10\*\*\((-?\d+)\))?(?:\u202f((?:/?{_UNIT})+))?")
_FUNCTIONS = {"sqrt": math.sqrt, "tanh": math.tanh, "exp": math.exp, "sin": math.sin, "π": math.pi}


@dataclass
class Line:
    text: str
    redone: float
    printed: float
    last_digit: float


def _factor(unit):
    above, _, below = (unit or "").partition("/")
    sides = (
        math.prod(_SI[name] ** _POWERS[power] for name, power in re.findall(_UNIT, each)) for each in (above, below)
    )
    return next(sides) / next(sides)


def _flat(element):
    kind, parts = element.get("class"), [_flat(child) for child in element]
    if kind == "frac":
        return f"(({parts[0]})/({parts[1]}))"
    text = (element.text or "") + "".join(part + (child.tail or "") for part, child in zip(parts, element, strict=True))
    return f"**({text})" if element.tag == "sup" else f"sqrt({text})" if kind == "root" else text


def _value(text):
    def in_si(match):
        return repr(float(match[1]) * 10.0 ** int(match[2] or 0) * _factor(match[3]))

    python = _AMOUNT.sub(in_si, text.replace("−", "-")).replace("·", "*").replace(";", ",")
    python = re.sub(r"(?<![\d)π])\|", "abs(", re.sub(r"\s", "", python)).replace("|", ")")
    return eval(python, dict(_FUNCTIONS))


def printed_lines(html):
    for line in tinyhtml5.parse(html, namespace_html_elements=False).iterfind(".//div[@class='math']"):
        numbers, result = line.find(".//*[@class='numbers']"), line.find(".//*[@class='result']")
        if numbers is not None and "∞" not in (shown := _flat(result).replace("−", "-")):
            digits, power, unit = _AMOUNT.search(shown).groups()[:3]
            last_digit = 10.0 ** (Decimal(digits).as_tuple().exponent + int(power or 0)) * _factor(unit)
            text = ElementTree.tostring(line, "unicode", "text")
            yield Line(text, _value(_flat(numbers)), _value(shown), last_digit)
