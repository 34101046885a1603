"""A plate's fields as filled contours, and its stresses through the thickness."""

from itertools import pairwise

import numpy as np
from contourpy import FillType, contour_generator

from clt_design.design.plate.member import PlateResult
from clt_design.design.plate.stresses import NAMES
from clt_design.locale import Language
from clt_design.mechanics.layerwise.recovery import between_places
from clt_design.mechanics.numbers import Array
from clt_design.report.figures.layup import ThroughThickness
from clt_design.report.figures.plate_plan import View
from clt_design.report.figures.plot import ticks
from clt_design.report.figures.svg import GREY, INK, WIDTH, Canvas, label

_NEGATIVE, _NOTHING, _POSITIVE = np.array([[196, 106, 30], [250, 250, 246], [38, 92, 134]])
_SUBSCRIPTS = str.maketrans({"_": ""})


def _colour(share: float) -> str:
    """From −1 to 1. Darker is greater in either sign, so the plots read in black and white."""
    mixed = _NOTHING + abs(share) * ((_POSITIVE if share > 0 else _NEGATIVE) - _NOTHING)
    return "#{:02x}{:02x}{:02x}".format(*mixed.round().astype(int))


def _fill(view: View, result: PlateResult, field: Array) -> tuple[Array, list[str]]:
    """Returns the levels, and the colours between them."""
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


def _panel(view: View, result: PlateResult, title: str, field: Array, point: int) -> None:
    canvas = view.canvas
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
    panels = [("Final deflection, mm", analysis.deflection_field, analysis.deflection_point)]
    for key in ("bending", "rolling_shear"):
        found = analysis.stresses[key]
        name = NAMES[found.fibre.stress].translate(_SUBSCRIPTS)
        panels.append((f"{found.check.title}: {name} in layer {found.fibre.ply.number}, MPa", found.field, found.point))
    utilisations = np.max([each.utilisations for each in analysis.stresses.values()], axis=0)
    panels.append(("Utilisation, greatest of all stresses", utilisations, int(utilisations.argmax())))
    top = 14.0
    for row in (panels[:2], panels[2:]):
        for column, panel in enumerate(row):
            view = View(canvas, result.setting.plan, 4 + column * WIDTH / 2, top, WIDTH / 2 - 22, 150.0)
            _panel(view, result, *panel)
        top = view.bottom + 42
    return canvas.svg(top - 19)


def draw_modes(result: PlateResult, language: Language) -> str:
    solution, canvas = result.analysis.solution, Canvas(language)
    shapes, pitch = result.analysis.to_points @ solution.mode_shapes, WIDTH / len(solution.frequencies)
    for index, frequency in enumerate(solution.frequencies):
        view = View(canvas, result.setting.plan, 2 + index * pitch, 13.0, pitch - 12, 90.0)
        canvas.text(view.left, 8, f"Mode {index + 1}: {label(frequency)} Hz", "start", bold=True)
        _fill(view, result, shapes[:, index])
        view.draw_edges(0.6)
    return canvas.svg(view.bottom + 3)


def draw_profiles(result: PlateResult, language: Language) -> str:
    figure, laminate = ThroughThickness(result.panel, language), result.setting.layers.laminate
    places = np.linspace(0, 1, 13)
    depth = laminate.faces[:-1, None] + laminate.t[:, None] * places
    for key, axis in (("bending", 135.0), ("shear", 275.0), ("rolling_shear", 415.0)):
        found = result.analysis.stresses[key]
        title = f"{found.check.title}: {NAMES[found.fibre.stress].translate(_SUBSCRIPTS)}"
        stress = found.profile @ between_places(places).T
        figure.add(title, f"at {result.setting.place(found.point)}", depth, stress, axis, 42.0)
    return figure.svg()
