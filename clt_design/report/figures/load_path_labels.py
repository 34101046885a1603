"""Fits a member's id into its box. No id is cut short, since two may differ only at their ends."""

import re
import unicodedata

from clt_design.report.figures.svg import FONT_SIZE

LINE = 8.5
_MARGINS = 6.0
_NARROWEST, _WIDEST = 36.0, 96.0


def _width(text: str) -> float:
    """At least that in the semibold font. Ids are often capitals, for which the canvas's estimate is too small."""
    return FONT_SIZE * sum(map(_ems, text))


def _ems(character: str) -> float:
    if not character.isascii():
        return 1.05 if unicodedata.east_asian_width(character) in "WF" else 0.95 if character.isupper() else 0.8
    if character in "MWmw@%":
        return 0.9
    if character in " .,:;'!|()[]ijlftrI-/":
        return 0.4
    return 0.7 if character.isupper() or character == "&" else 0.58


def box_width_for(name: str) -> float:
    return min(max(_width(name) + _MARGINS, _NARROWEST), _WIDEST)


def wrapped(name: str, box_width: float) -> list[str]:
    """It breaks after a space, a hyphen or the like, and within a word only if that is longer than a line."""
    room, lines = box_width - _MARGINS, [""]
    for word in re.findall(r"[^ _/-]*[ _/-]|[^ _/-]+", name):
        for piece in [word] if _width(word.rstrip()) <= room else word:
            if _width((lines[-1] + piece).rstrip()) > room + 1e-9:
                lines.append("")
            lines[-1] += piece
    return [line.strip() for line in lines]
