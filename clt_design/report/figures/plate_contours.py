"""A plate's fields as filled contours, and its stresses through the thickness."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from contourpy import FillType, contour_generator

from clt_design.design.plate.member import PlateResult
from clt_design.design.plate.stresses import StressResult
from clt_design.locale import Language, joined, tr
from clt_design.mechanics.layerwise.recovery import between_places
from clt_design.mechanics.numbers import Array
from clt_design.report.figures.layup import ThroughThickness
from clt_design.report.figures.plate_plan import View
from clt_design.report.figures.plot import ticks
from clt_design.report.figures.svg import GREY, INK, WIDTH, Canvas, label

_NEGATIVE, _NOTHING, _POSITIVE = np.array([[196, 106, 30], [250, 250, 246], [38, 92, 134]])


class _Contours(NamedTuple):
    title: str
    field: Array
    """A value at each of the setting's points."""
    marked_point: int


def _symbol(stress: StressResult) -> str:
    return stress.fibre.letter + stress.fibre.subscript


def _colour(share: float) -> str:
    """`share` runs from −1 to 1. Darker is greater in either sign, so the plots read in black and white."""
    mixed = _NOTHING + abs(share) * ((_POSITIVE if share > 0 else _NEGATIVE) - _NOTHING)
    return "#{:02x}{:02x}{:02x}".format(*mixed.round().astype(int))


def _fill(view: View, result: PlateResult, field: Array) -> tuple[Array, list[str]]:
    """Fills the plate with the field's contours. Returns their levels, and the colours between the levels."""
    setting = result.setting
    low, high = min(field[setting.solid].min(), 0.0), max(field[setting.solid].max(), 0.0)
    noise = 0.005 * (high - low)
    levels = ticks(low * (low < -noise), high * (high > noise), 9)
    colours = [_colour((a + b) / 2 / np.abs(levels).max()) for a, b in pairwise(levels)]
    values = field.reshape(len(setting.grid[0]), -1).T
    contours = contour_generator(*setting.grid, values, fill_type=FillType.OuterOffset)
    for (a, b), colour in zip(pairwise([-np.inf, *levels[1:-1], np.inf]), colours, strict=True):
        rings = [
            ring
            for points, starts in zip(*contours.filled(a, b), strict=True)
            for ring in np.split(points, starts[1:-1])
        ]
        view.canvas.path(
            *([view.at(*point) for point in ring] for ring in rings), stroke="#8894a0", width=0.15, fill=colour
        )
    return levels, colours


def _draw_with_scale(view: View, result: PlateResult, contours: _Contours) -> None:
    canvas, (title, field, point) = view.canvas, contours
    canvas.text(view.left, view.top - 5, title, "start", bold=True)
    levels, colours = _fill(view, result, field)
    view.draw_edges(0.7)
    x, y = view.at(*(each[point] for each in result.setting.points))
    canvas.path([(x - 3.5, y), (x, y - 3.5), (x + 3.5, y), (x, y + 3.5), (x - 3.5, y)], stroke="#fff", fill=INK)

    top, marks = view.bottom + 6, np.linspace(view.left + 4, view.left + 184, len(levels))
    for (a, b), colour in zip(pairwise(marks), colours, strict=True):
        canvas.box(a, top, b, top + 5, colour, GREY)
    for index in np.argsort(levels != 0, kind="stable"):
        canvas.text_if_room(marks[index], top + 13, label(levels[index]))
    canvas.text(marks[-1] + 8, top + 5.5, f"◆ {label(field[point])}", "start", bold=True)


def draw_fields(result: PlateResult, language: Language) -> str:
    analysis, canvas = result.analysis, Canvas(language)
    plots = [_Contours(tr("Final deflection, mm"), analysis.final_deflections, analysis.final_deflection_point)]
    for check_id in ("bending", "rolling_shear"):
        stress = analysis.stresses[check_id]
        title = tr(
            "{check}: {symbol} in layer {number}, MPa",
            check=stress.check.title,
            symbol=_symbol(stress),
            number=stress.fibre.ply.number,
        )
        plots.append(_Contours(title, stress.field, stress.point))
    utilisations = np.max([each.utilisations for each in analysis.stresses.values()], axis=0)
    plots.append(_Contours(tr("Utilisation, greatest of all stresses"), utilisations, int(utilisations.argmax())))
    top = 14.0
    for row in (plots[:2], plots[2:]):
        for column, contours in enumerate(row):
            view = View(canvas, result.setting.plan, 4 + column * WIDTH / 2, top, WIDTH / 2 - 22, 150.0)
            _draw_with_scale(view, result, contours)
        top = view.bottom + 42
    return canvas.svg(top - 19)


def draw_modes(result: PlateResult, language: Language) -> str:
    solution, canvas = result.analysis.solution, Canvas(language)
    shapes, pitch = result.analysis.nodes_to_points @ solution.mode_shapes, WIDTH / len(solution.frequencies)
    for index, frequency in enumerate(solution.frequencies):
        view = View(canvas, result.setting.plan, 2 + index * pitch, 13.0, pitch - 12, 90.0)
        title = tr("Mode {number}: {frequency} Hz", number=index + 1, frequency=label(frequency))
        canvas.text(view.left, 8, title, "start", bold=True)
        _fill(view, result, shapes[:, index])
        view.draw_edges(0.6)
    return canvas.svg(view.bottom + 3)


def draw_profiles(result: PlateResult, language: Language) -> str:
    figure, laminate = ThroughThickness(result.panel, language), result.setting.layers.laminate
    places = np.linspace(0, 1, 13)
    depth = laminate.faces[:-1, None] + laminate.t[:, None] * places
    for check_id, axis in (("bending", 135.0), ("shear", 275.0), ("rolling_shear", 415.0)):
        stress = result.analysis.stresses[check_id]
        title = joined(": ", [stress.check.title, _symbol(stress)])
        where = tr("at {place}", place=result.setting.place(stress.point))
        figure.add(title, where, depth, stress.profile @ between_places(places).T, axis, 42.0)
    return figure.svg()
