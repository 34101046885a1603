"""Curves on a pair of axes. They differ in dash as well as in colour, so they read in black and white."""

import math

import numpy as np

from clt_design.locale import Language
from clt_design.mechanics.numbers import Array
from clt_design.report.blocks import Plot
from clt_design.report.figures.svg import ACCENT, GREY, INK, Canvas, Point, label

_LEFT, _RIGHT, _TOP, _BOTTOM = 42.0, 345.0, 16.0, 146.0
_STYLES = ((ACCENT, ""), ("#a8500a", "5 2"), (INK, "1 2"), ("#1d5c38", "6 2 1 2"), (GREY, "3 3"))


def ticks(low: float, high: float, most: int = 6) -> Array:
    rough = ((high - low) or 1.0) / most
    power = 10.0 ** math.floor(math.log10(rough))
    spacing = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    first = math.floor(low / spacing + 1e-9)
    return spacing * np.arange(first, max(first + 1, math.ceil(high / spacing - 1e-9)) + 1.0)


def draw_plot(plot: Plot, language: Language) -> str:
    canvas = Canvas(language)
    all_x = [*plot.x, *(x for x, _ in plot.marks.values())]
    all_y = [0.0, *(y for curve in plot.curves.values() for y in curve), *(y for _, y in plot.marks.values())]
    xs, ys = (ticks(min(values), max(values)) for values in (all_x, all_y))

    def at(x: float, y: float) -> Point:
        return float(np.interp(x, xs[[0, -1]], [_LEFT, _RIGHT])), float(np.interp(y, ys[[0, -1]], [_BOTTOM, _TOP]))

    canvas.guides(*([at(x, ys[0]), at(x, ys[-1])] for x in xs), *([at(xs[0], y), at(xs[-1], y)] for y in ys))
    canvas.path([(_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)], width=0.7)
    for x in xs:
        canvas.text(at(x, 0)[0], _BOTTOM + 9, label(x))
    for y in ys:
        canvas.text(_LEFT - 4, at(0, y)[1] + 2.5, label(y), "end")
    canvas.text(_LEFT, 8, plot.y_title, "start", bold=True)
    canvas.text((_LEFT + _RIGHT) / 2, _BOTTOM + 19, plot.x_title, bold=True)
    for index, (name, curve) in enumerate(plot.curves.items()):
        (colour, dashes), row = _STYLES[index % len(_STYLES)], _TOP + 4 + 12 * index
        canvas.path(
            map(at, plot.x, curve), [(_RIGHT + 10, row), (_RIGHT + 32, row)], stroke=colour, width=1, dashes=dashes
        )
        canvas.text(_RIGHT + 36, row + 2.5, name, "start")
    lines = [sorted(map(at, plot.x, curve)) for curve in plot.curves.values()]
    for name, point in plot.marks.items():
        x, y = at(*point)
        canvas.path([(x - 3, y), (x, y - 3), (x + 3, y), (x, y + 3), (x - 3, y)], fill=INK)
        canvas.text_if_room(*_clearest_place(x, y, canvas.text_width(name), lines), name)
    return canvas.svg(_BOTTOM + 23)


def _clearest_place(x: float, y: float, width: float, lines: list[list[Point]]) -> Point:
    """The middle of a label's baseline, at that corner of its mark which is furthest from every curve."""

    def clearance(place: Point) -> float:
        across, height = np.linspace(place[0] - width / 2, place[0] + width / 2, 9), place[1] - 2.5
        if across[0] < _LEFT or across[-1] > _RIGHT or not _TOP + 3 < height < _BOTTOM - 4:
            return -1.0
        return min((float(np.abs(np.interp(across, *np.array(line).T) - height).min()) for line in lines), default=0.0)

    return max(((x + side * (width / 2 + 3), y + drop) for drop in (-4, 9) for side in (1, -1)), key=clearance)
