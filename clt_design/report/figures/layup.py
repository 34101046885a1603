"""The layup to scale, and the stresses through its thickness."""

import numpy as np

from clt_design.design.fire.result import FireResult
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plies import Ply
from clt_design.locale import Language, tr
from clt_design.mechanics.numbers import Array
from clt_design.report.figures.svg import ACCENT, DASHED, FONT_SIZE, GREY, INK, TINT, WIDTH, Canvas, label

_ALONG, _ACROSS, _GRAIN = "#f1e5cb", "#d9bf8f", "#b39a68"
_CRACK = "#8f1d16"
_FINEST = 3.0
"""Boards and cracks are drawn no closer than this, in points."""
_POINTS_PER_MM = 72 / 25.4
_SCALES = (2, 4, 5, 8, 10, 15, 20, 25, 50, 100, 200, 500)


def _faces(panel: Panel) -> Array:
    return np.cumsum([0.0, *panel.layup.thicknesses])


def _draw_plies(
    canvas: Canvas, panel: Panel, left: float, right: float, faces: Array, scale: float, across: bool = False
) -> None:
    """Layers in the plane of the cut show their grain, and the others the ends of their boards, with any cracks."""
    for ply, top, bottom in zip(panel.plies, faces, faces[1:], strict=False):
        colour = _ALONG if ply.along_span else _ACROSS
        if ply.along_span != across:
            canvas.box(left, top, right, bottom, colour)
            grain = np.linspace(top, bottom, max(2, round((bottom - top) / 3.5) + 1))[1:-1]
            canvas.path(*([(left, y), (right, y)] for y in grain), stroke=_GRAIN, width=0.2)
            continue
        boards = panel.boards.of(ply)
        width, pitch = scale * float(boards.w), scale * float(boards.b)
        stagger = 0.0 if float(boards.s) else width * (ply.number // 2 % 2) / 2
        starts = np.arange(left - stagger, right, max(pitch, _FINEST))
        spans = [(max(x, left), min(x + max(width, _FINEST * width / pitch), right)) for x in starts]
        canvas.path(*([(a, top), (b, top), (b, bottom), (a, bottom), (a, top)] for a, b in spans), fill=colour)
        if panel.cracking and not panel.has_gaps:
            spacing = max(scale * float(panel.cracking.spacing), _FINEST)
            middle, cracks = (top + bottom) / 2, np.arange(left + spacing / 3, right - 1, spacing)
            canvas.path(*([(x, top), (x + 1, middle), (x - 0.5, middle), (x, bottom)] for x in cracks), stroke=_CRACK)


def draw_layup(panel: Panel, language: Language) -> str:
    canvas, h = Canvas(language), float(panel.section.h)
    room = max(70, 11 * len(panel.plies))
    cut = 128.0 if panel.has_gaps else 268.0
    pitch = 1.3 * (float(panel.boards.along.w) + panel.boards.widest_gap) if panel.has_gaps else 0.0
    ratio = next((ratio for ratio in _SCALES if max(h / room, pitch / cut) * _POINTS_PER_MM <= ratio), _SCALES[-1])
    scale = _POINTS_PER_MM / ratio
    left, right, faces = 62.0, 330.0, 4 + scale * _faces(panel)
    _draw_plies(canvas, panel, left, left + cut, faces, scale)
    if panel.has_gaps:
        _draw_plies(canvas, panel, right - cut, right, faces, scale, across=True)
    for ply, t, middle in zip(panel.plies, panel.layup.thicknesses, (faces[:-1] + faces[1:]) / 2, strict=True):
        text = tr("{thickness:g} mm along") if ply.along_span else tr("{thickness:g} mm across")
        canvas.text_if_room(right + 6, middle + 2.5, text.fill(thickness=t), "start")

    ends = (faces[0], faces[-1])
    ticks = [line for y in ends for line in ([(left - 13, y), (left - 3, y)], [(left - 12, y + 2), (left - 8, y - 2)])]
    canvas.path([(left - 10, y) for y in ends], *ticks, stroke=GREY, width=0.4)
    canvas.text(left - 15, sum(ends) / 2 + 2.5, f"{h:g} mm", "end")
    axis = faces[0] + scale * float(panel.section.neutral_axis)
    canvas.path(
        [(left - 4, axis), (right + 3, axis)], [(right + 66, axis), (right + 82, axis)], stroke=ACCENT, dashes=DASHED
    )
    canvas.text(right + 86, axis + 2.5, tr("neutral axis"), "start", ACCENT)
    canvas.text(right + 86, max(faces[-1], axis + 12), tr("Scale 1:{ratio} on A4", ratio=ratio), "start", GREY)
    return canvas.svg(max(faces[-1], axis + 12) + 4)


def _what_counts(ply: Ply, thickness_left: float) -> str:
    layer = ply.label
    if not thickness_left:
        return tr("{layer}: none counts", layer=layer)
    if abs(thickness_left - float(ply.t)) < 1e-6:
        return tr("{layer}: all counts", layer=layer)
    return tr("{layer}: {thickness} mm counts", layer=layer, thickness=label(thickness_left))


def draw_charred(fire: FireResult, language: Language) -> str:
    canvas, panel = Canvas(language), fire.exposure.panel
    h, left, right = float(panel.section.h), 62.0, 330.0
    scale = max(70, 11 * len(panel.plies)) / h
    faces = 4 + scale * _faces(panel)
    _draw_plies(canvas, panel, left, right, faces, scale)
    for ply, t, top, bottom in zip(panel.plies, fire.cut, faces, faces[1:], strict=False):
        if not t:
            canvas.box(left, top, right, bottom, "#e4e6e8")
        canvas.text_if_room(right + 6, (top + bottom) / 2 + 2.5, _what_counts(ply, t), "start")
    for name, colour in (("d_ef", "#b9724a"), ("d_char", "#2b2623")):
        for burn in fire.burns:
            depth = scale * min(float(getattr(burn, name)), h)
            start, end = (faces[0], faces[0] + depth) if burn.side == "first" else (faces[-1], faces[-1] - depth)
            canvas.box(left, start, right, end, colour)
            canvas.text_if_room(left - 4, end + 2.5, f"{label(float(getattr(burn, name)))} mm", "end")
    legend = [("#2b2623", tr("char")), ("#b9724a", tr("no strength"))]
    if sum(fire.cut) < fire.thickness - 1e-6:
        legend.append(("#e4e6e8", tr("dropped")))
    for row, (colour, name) in enumerate(legend):
        canvas.box(right + 96, 6 + 12 * row, right + 104, 13 + 12 * row, colour)
        canvas.text(right + 108, 12 + 12 * row, name, "start")
    return canvas.svg(faces[-1] + 5)


class ThroughThickness:
    """Stress profiles beside a cut through the layers."""

    def __init__(self, panel: Panel, language: Language) -> None:
        self._canvas, self._top, self._height = Canvas(language), 24.0, max(66.0, 9.0 * len(panel.plies))
        self._scale = self._height / float(panel.section.h)
        faces = self._top + self._scale * _faces(panel)
        self._canvas.guides(*([(0, y), (WIDTH, y)] for y in faces))
        _draw_plies(self._canvas, panel, 0.5, 50, faces, self._scale)

    def add(
        self, title: str, remark: str, depth: Array, stress: Array, axis: float, reach: float, shift: float = 0.0
    ) -> None:
        self._canvas.text(axis + shift, 7, title, bold=True)
        self._canvas.text(axis + shift, 16, remark, colour=GREY)
        _draw_profile(self._canvas, self._top + self._scale * depth, stress, axis, reach)

    def svg(self) -> str:
        return self._canvas.svg(self._top + self._height + 4)


def _draw_profile(canvas: Canvas, y: Array, stress: Array, axis: float, reach: float) -> None:
    greatest = np.abs(stress).max()
    x = axis + reach * stress / (greatest or 1.0)
    outline = [(axis, y[0, 0]), *zip(x.flat, y.flat, strict=True), (axis, y[-1, -1])]
    canvas.path(outline, stroke=ACCENT, width=0.7, fill=TINT)
    canvas.path([(axis, y[0, 0]), (axis, y[-1, -1])], stroke=INK, width=0.7)
    peaks = np.abs(stress).argmax(axis=1)
    for layer in np.lexsort((np.ptp(stress, axis=1), -np.abs(stress).max(axis=1).round(9))):
        value = stress[layer, peaks[layer]]
        if abs(value) > 0.08 * greatest:
            is_level = np.ptp(stress[layer]) < 0.01 * greatest
            at = y[layer].mean() if is_level else y[layer, peaks[layer]]
            side, anchor = (3, "start") if value > 0 else (-3, "end")
            beside = x[np.abs(y - at) < FONT_SIZE / 2].tolist()  # the curve may swing out next to this peak
            clear = (max if value > 0 else min)([x[layer, peaks[layer]], *beside])
            canvas.text_if_room(clear + side, at + 2.5, label(value), anchor)
