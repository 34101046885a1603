"""The styles of an OpenDocument spreadsheet, in the terms of Excel's."""

import re
from dataclasses import dataclass

from clt_design.job.files.workbook.package import Attributes, Handler
from clt_design.job.files.workbook.styles import Style, style_of

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")
"""A format with a section for text is a text style, which refers to the others."""
_POINTS = {"pt": 1.0, "pc": 12.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75}
_LEAST_POINTS = 2.0
"""A smaller row or column is as good as hidden."""


@dataclass
class _Named:
    parent: str = ""
    number_style: str = ""
    is_struck: bool | None = None
    is_hidden: bool = False


class OdsStyles(Handler):
    def __init__(self) -> None:
        self._named: dict[tuple[str, str], _Named] = {}
        """By family and name."""
        self._codes: dict[str, str] = {}
        """Each number style as an Excel format."""
        self._if_positive: dict[str, str] = {}
        self._made: dict[str, Style] = {}
        self._open, self._open_number, self._is_in_words = _Named(), "", False
        self._is_percentage = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "style":
            self._open = _Named(
                attributes.get("style:parent-style-name", ""), attributes.get("style:data-style-name", "")
            )
            self._named[attributes.get("style:family", ""), attributes.get("style:name", "")] = self._open
        elif tag in _NUMBER_STYLES:
            self._open_number, self._is_percentage = attributes["style:name"], tag == "percentage-style"
            self._codes[self._open_number] = ""
        elif self._open_number:
            self._start_in_number(tag, attributes)
        elif tag == "text-properties":
            lines = [attributes.get(f"style:text-line-through-{key}") for key in ("style", "type")]
            self._open.is_struck = "none" not in lines if any(lines) else None
        elif tag in ("table-properties", "table-row-properties", "table-column-properties"):
            size = attributes.get("style:row-height") or attributes.get("style:column-width", "")
            self._open.is_hidden = attributes.get("table:display") == "false" or _is_too_small(size)

    def _start_in_number(self, tag: str, attributes: Attributes) -> None:
        self._is_in_words = tag in ("text", "currency-symbol")
        if tag in ("number", "scientific-number", "fraction"):
            self._codes[self._open_number] += _digits(attributes) if tag == "number" else "General"
        elif tag == "map":
            self._if_positive.setdefault(self._open_number, attributes["style:apply-style-name"])

    def text(self, text: str) -> None:
        if self._is_in_words and len(self._codes[self._open_number]) < 255:
            words = "".join(f"\\{letter}" for letter in text[:255])
            self._codes[self._open_number] += words.replace("\\%", "%") if self._is_percentage else words

    def end(self, tag: str) -> None:
        self._is_in_words = False
        if tag == "style":
            self._open = _Named()
        elif tag in _NUMBER_STYLES:
            self._open_number = ""

    def hides(self, family: str, attributes: Attributes) -> bool:
        """Whether this sheet, row or column cannot be seen."""
        named = self._named.get((family, attributes.get("table:style-name", "")), _Named())
        return named.is_hidden or attributes.get("table:visibility", "visible") != "visible"

    def strikes_text(self, name: str) -> bool:
        return any(each.is_struck for each in self._lineage("text", name))

    def of_cell(self, name: str) -> Style:
        if name not in self._made:
            lineage = self._lineage("table-cell", name)
            number_style = next((each.number_style for each in lineage if each.number_style), "")
            code = self._codes.get(self._if_positive.get(number_style, number_style), "General")
            is_struck = next((each.is_struck for each in lineage if each.is_struck is not None), False)
            self._made[name] = style_of(code, is_struck)
        return self._made[name]

    def _lineage(self, family: str, name: str) -> list[_Named]:
        """A style, and those that it inherits from."""
        lineage: dict[str, _Named] = {}
        while name not in lineage and (family, name) in self._named:
            lineage[name] = self._named[family, name]
            name = lineage[name].parent
        return list(lineage.values())


def _digits(attributes: Attributes) -> str:
    if "number:decimal-places" not in attributes:
        return "General"
    whole, decimals = (int(attributes.get(f"number:{key}", 1)) for key in ("min-integer-digits", "decimal-places"))
    return f"{'0' * min(whole, 20) or '#'}.{'0' * min(decimals, 20)}".rstrip(".")


def _is_too_small(length: str) -> bool:
    match = re.fullmatch(r"([\d.]+)([a-z]{2})", length)
    return match is not None and float(match[1]) * _POINTS[match[2]] < _LEAST_POINTS
