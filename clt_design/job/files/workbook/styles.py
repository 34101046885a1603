"""What a cell's style says about its meaning: a date, a percentage, a unit, or struck out."""

import re
from dataclasses import dataclass

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

from clt_design.job.files.workbook.package import Attributes, Enough, Handler, is_on

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]')
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))


@dataclass(frozen=True)
class Style:
    is_date: bool = False
    is_percentage: bool = False
    suffix: str = ""
    """The words that the number format prints after the number."""
    digits: str = ""
    """The number format, if it only pads with zeros, as 0.00 and 000 do."""
    is_struck: bool = False


def _after_the_number(code: str) -> str:
    masked = _LITERAL.sub(lambda match: " " * len(match[0]), code)
    return code[max((each.end() for each in re.finditer(r"[0#?]|General", masked)), default=0) :]


def style_of(number_format: str, is_struck: bool) -> Style:
    code = number_format.partition(";")[0]
    return Style(
        is_date=is_date_format(code),
        is_percentage="%" in _LITERAL.sub("", code),
        suffix="".join(quoted + escaped for quoted, escaped in _LITERAL.findall(_after_the_number(code))).strip(),
        digits=code if re.fullmatch(r"0+(\.0+)?", code) else "",
        is_struck=is_struck,
    )


class Styles(Handler):
    """It fills its tables from XML. The binary formats have the same tables."""

    def __init__(self) -> None:
        self._section = ""
        self.formats = dict.fromkeys(_EAST_ASIAN_DATES, "yyyy") | dict(BUILTIN_FORMATS)
        self.struck_fonts: list[bool] = []
        self.of_cells: list[tuple[int, int]] = []
        """The number format and the font of each."""
        self._made: dict[int, Style] = {}

    def start(self, tag: str, attributes: Attributes) -> None:
        match self._section, tag:
            case _, "numFmts" | "fonts" | "cellXfs":
                self._section = tag
            case "numFmts", "numFmt":
                self.formats[int(attributes["numFmtId"])] = attributes["formatCode"][:255]
            case "fonts", "font":
                self.struck_fonts.append(False)
            case "fonts", "strike":
                self.struck_fonts[-1] = is_on(attributes.get("val", "1"))
            case "cellXfs", "xf":
                self.of_cells.append((int(attributes.get("numFmtId", 0)), int(attributes.get("fontId", 0))))

    def end(self, tag: str) -> None:
        if tag == "cellXfs":
            raise Enough
        if tag == self._section:
            self._section = ""

    def __getitem__(self, index: int) -> Style:
        if index not in self._made:
            number_format, font = self.of_cells[index] if self.of_cells else (0, 0)
            code = self.formats.get(number_format, "General")
            self._made[index] = style_of(code, is_struck=any(self.struck_fonts[font : font + 1]))
        return self._made[index]
