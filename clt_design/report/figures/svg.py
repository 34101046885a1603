"""A small SVG canvas. Lengths are in points, and every figure is as wide as the text."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise

from clt_design.calc.digits import as_text, significant
from clt_design.locale import Language
from clt_design.report.figures.thinning import thinned

WIDTH = 493.0
INK, ACCENT, GREY, RULE, TINT = "#1b2126", "#1f4a66", "#5a6670", "#b9c1c7", "#dde8ef"
TIMBER = "#eadcbd"
FONT_SIZE = 7.5
DASHED = "3 2"

Point = tuple[float, float]


def label(value: float, digits: int = 3) -> str:
    return as_text(significant(value, digits))


def _arrow(x: float, tail: float, tip: float, size: float) -> list[Point]:
    back = tip + (2.2 * size if tail > tip else -2.2 * size)
    return [(x, tail), (x, back), (x - size, back), (x, tip), (x + size, back), (x, back)]


class Canvas:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._guides: list[str] = []
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._taken: list[tuple[float, float, float]] = []

    def text_width(self, text: str) -> float:
        """A generous estimate."""
        return 0.5 * FONT_SIZE * len(self.language(text))

    def path(
        self, *lines: Iterable[Point], stroke: str = INK, width: float = 0.5, fill: str = "none", dashes: str = ""
    ) -> None:
        data = "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in thinned(list(line))) for line in lines)
        dash = f' stroke-dasharray="{dashes}"' if dashes else ""
        if data:
            style = f'fill="{fill}" stroke="{stroke}" stroke-width="{width}" stroke-linejoin="round"{dash}'
            self._shapes.append(f'<path d="{data}" {style}/>')

    def guides(self, *lines: Iterable[Point]) -> None:
        """Faint lines behind all else. Draw them first; labels interrupt them."""
        self.path(*lines, stroke=RULE, width=0.3)
        self._guides.append(self._shapes.pop())

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, stroke: str = INK) -> None:
        self.path([(left, top), (right, top), (right, bottom), (left, bottom), (left, top)], stroke=stroke, fill=fill)

    def arrows(self, places: Iterable[float], tail: float, tip: float, size: float = 1.5, width: float = 0.5) -> None:
        self.path(*(_arrow(x, tail, tip, size) for x in places), stroke=ACCENT, fill=ACCENT, width=width)

    def side_arrows(
        self, heights: Iterable[float], tail: float, tip: float, size: float = 1.5, width: float = 0.5
    ) -> None:
        self.path(
            *([(x, y) for y, x in _arrow(at, tail, tip, size)] for at in heights),
            stroke=ACCENT,
            fill=ACCENT,
            width=width,
        )

    def dimensions(self, marks: Sequence[float], at: float, texts: Sequence[str], vertical: bool = False) -> None:
        """A chain of dimensions along the line y = `at`, or x = `at`, with a text between each two marks."""
        lines = [[(marks[0], at), (marks[-1], at)]]
        for mark in marks:
            lines += [[(mark, at - 8), (mark, at + 3)], [(mark - 2, at + 2), (mark + 2, at - 2)]]
        self.path(*([point[::-1] if vertical else point for point in line] for line in lines), stroke=GREY, width=0.4)
        for (start, end), text in zip(pairwise(marks), texts, strict=True):
            if vertical:
                self.text_if_room(at + 4, (start + end) / 2 + 2.5, text, "start")
            elif self.text_width(text) < end - start + 4:
                self.text_if_room((start + end) / 2, at - 2.5, text)

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", colour: str = INK, bold: bool = False
    ) -> None:
        text, weight = self.language(text), ' font-weight="600"' if bold else ""
        self._texts.append(
            f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}" fill="{colour}"{weight}>{escape(text)}</text>'
        )

    def name(self, x: float, y: float, text: str, colour: str = INK) -> None:
        """A user's name, or a line of one. It is parted before a point, which no decimal comma then replaces."""
        first, *rest = map(escape, re.split(r"(?<=\d)(?=\.\d)", text))
        content = first + "".join(f"<tspan>{each}</tspan>" for each in rest)
        self._texts.append(
            f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="middle" fill="{colour}" font-weight="600">{content}</text>'
        )

    def text_if_room(self, x: float, y: float, text: str, anchor: str = "middle", colour: str = INK) -> None:
        """Skips a label that would overlap one placed in this way before, so place the important ones first."""
        width = self.text_width(text)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        if not any(
            left < b + 1 and a < left + width + 1 and abs(y - row) < FONT_SIZE - 0.5 for a, b, row in self._taken
        ):
            self._taken.append((left, left + width, y))
            self._guides.append(f'<path d="M{left:.2f} {y - 6.5:.2f}h{width:.2f}v8h{-width:.2f}z" fill="#fff"/>')
            self.text(x, y, text, anchor, colour)

    def svg(self, height: float, may_shrink: bool = True) -> str:
        """A brief report shrinks a tall figure, unless that would make it illegible."""
        size = f'width="{WIDTH:g}pt" height="{height:.0f}pt" viewBox="0 0 {WIDTH:g} {height:.0f}"'
        size += "" if may_shrink else ' style="max-height:none"'
        font = f'font-family="Report Sans" font-size="{FONT_SIZE}"'
        content = "".join(self._guides + self._shapes + self._texts)
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>{content}</svg>'
