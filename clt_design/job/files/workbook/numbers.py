"""Numbers typed as text: with decimal commas, grouped thousands or a unit. What could mean two things is refused."""

import re
import unicodedata
from typing import Any

from clt_design.errors import Mistake
from clt_design.job.values.fields import FieldSpec

_SIGNS = str.maketrans("−–‐‑’", "----'", "\u00ad\u200e\u200f\u202a\u202c\u2060")
_WITH_UNIT = re.compile(r"([-+]?[\d.,][\d.,' ]*+)(\D.{0,12})")
_DECIMAL_COMMA = re.compile(r"[-+]?\d*,\d+")
_ONE_GROUP = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([ '.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_SAME_UNITS = {"n/mm2": "mpa", "kpa": "kn/m2", "minutes": "min", "mins": "min", "pct": "%", "°c": "k", "kn/lm": "kn/m"}
_UNITS = frozenset(
    "m mm cm dm ft in kn n mn kg t kn/m n/m n/mm kg/m knm kn/m2 n/m2 kg/m2 t/m2 kn/cm2 pa mpa gpa psf plf psi ksi "  # noqa: SIM905
    "kip lb kg/m3 kn/m3 % k min h s hz gb mb ppm/k m2 m3".split()
)
_KEY_UNITS = {"_MPa": "MPa", "_min": "min", "_minutes": "min"}


def tidy(text: str) -> str:
    """With plain signs, and one plain space for any run of spaces."""
    return " ".join(text.translate(_SIGNS).split())


def unit_named(text: str) -> str | None:
    """One spelling for each unit, such as 'kn/m2' for '[kN/m²]' and 'kPa'."""
    name = re.sub(r"[\s^()\[\]]", "", unicodedata.normalize("NFKC", text[:30])).casefold()
    name = _SAME_UNITS.get(name, name)
    return name if name in _UNITS else None


def unit_of(spec: FieldSpec) -> str:
    return spec.unit or next((unit for suffix, unit in _KEY_UNITS.items() if spec.key.endswith(suffix)), "")


def check_unit(text: str, spec: FieldSpec) -> None:
    """Nothing is converted: a factor of 1000 is too easily meant for another cell."""
    unit = unit_of(spec)
    if not unit or unit_named(text) != unit_named(unit):
        wanted = f"is in {unit}" if unit else "takes no unit"
        cure = f"Give the value in {unit}." if unit else "Give the bare number."
        raise Mistake(f"This says {text.strip('[]() ')}, but {spec.key} {wanted}.", cure)


def takes_numbers(spec: FieldSpec) -> bool:
    return spec.holds(float) or spec.info.annotation is Any


def looks_like_numbers(value: Any) -> bool:
    if not isinstance(value, str):
        return isinstance(value, int | float) and not isinstance(value, bool)
    text = tidy(value[:200])
    if (match := _WITH_UNIT.fullmatch(text)) and unit_named(match[2]):
        return True
    return bool(re.fullmatch(r"[-+]?[.,]?\d[\d.,;' x×]*(?:[eE][-+]?\d+)?", text))


def number_in(text: str, spec: FieldSpec) -> str:
    """As Python reads it. Text that is no number is left for the model to refuse."""
    text = _without_unit(tidy(text), spec)
    if match := _ONE_GROUP.fullmatch(text):
        whole, decimal = text.replace(match[1], ""), text.replace(",", ".")
        if match[1] == ",":
            raise Mistake(f"The comma in '{text}' could mark decimals or thousands.", f"Write {decimal} or {whole}.")
        if unit_of(spec) != "m" and spec.accepts(float(whole)):
            cure = f"Format the cell as General, and type {float(decimal):g} or {whole} as a number."
            raise Mistake(f"The point in the text '{text}' could mark decimals or thousands.", cure)
        return text
    if match := _GROUPED.fullmatch(text):
        number = f"{match[1].replace(match[2], '')}.{match[3] or 0}"
        return number if not spec.holds(list) or spec.accepts(float(number)) else text
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text


def numbers_in(text: str, spec: FieldSpec) -> list[str]:
    if _DECIMAL_COMMA.fullmatch(bare := _without_unit(tidy(text), spec)) and not bare.startswith(("0,", ",")):
        two, one = bare.replace(",", "; "), bare.replace(",", ".")
        raise Mistake(f"'{text}' could be one value or two.", f"Write {one} for one, or {two} for two.")
    return [number_in(item, spec) for item in re.split(_separator(text, spec), text.strip("[]").rstrip("; "))]


def _separator(text: str, spec: FieldSpec) -> str:
    """A comma separates numbers only where it cannot be a decimal comma. '2 x 4' is a size, but no list of spans."""
    if ";" in text or "\n" in text:
        return r"[;\n]"
    if spec.key == "size_m" and re.search("[x×]", text):
        return "[x×]"
    return "," if all("." in item for item in text.split(",")) else r",\s+"


def _without_unit(text: str, spec: FieldSpec) -> str:
    if (match := _WITH_UNIT.fullmatch(text)) and unit_named(match[2]) and spec.info.annotation is not Any:
        check_unit(match[2], spec)
        return match[1].strip()
    return text
