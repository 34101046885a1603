"""The envelopes of moment, shear force and deflection along a floor."""

import numpy as np

from clt_design.calc.units import KN, KNM, MM, Unit
from clt_design.design.floor.member import FloorResult
from clt_design.design.floor.search import Search
from clt_design.locale import Language, tr
from clt_design.report.figures.floor_sketch import LEFT, RIGHT, along
from clt_design.report.figures.svg import ACCENT, DASHED, GREY, INK, TINT, Canvas, Point, label

_PLOT, _MARGIN = 36.0, 10.0
_MAX_POINTS = 500


def draw_diagrams(result: FloorResult, language: Language) -> str:
    canvas, effects, geometry = Canvas(language), result.effects, result.analysis.geometry
    pitch = _PLOT + 2 * _MARGIN
    height = 3 * pitch
    supports = [along(geometry, x) for x in geometry.supports]
    canvas.guides(*([(x, 2), (x, height)] for x in supports))
    for x, name in zip(supports, geometry.support_names, strict=True):
        canvas.text_if_room(x, height + 8, name, colour=GREY)
    own_moment, own_shear = map(effects.of, ("M_0", "V_0")) if result.member.method == "layered" else (None, None)
    # Moments are drawn on the side in tension, and deflections as they are.
    _draw(canvas, result, tr("Moment"), effects.moment, KNM, _MARGIN, down=1, dashed=own_moment)
    _draw(canvas, result, tr("Shear force"), effects.shear, KN, _MARGIN + pitch, down=-1, dashed=own_shear)
    _draw(
        canvas,
        result,
        tr("Deflection"),
        effects.deflections["fin"],
        MM,
        _MARGIN + 2 * pitch,
        down=1,
        dashed=effects.deflections["inst"],
    )
    return canvas.svg(height + 10)


def _draw(
    canvas: Canvas,
    result: FloorResult,
    title: str,
    search: Search,
    unit: Unit,
    top: float,
    down: int,
    dashed: Search | None = None,
) -> None:
    stations, geometry = result.analysis.stations, result.analysis.geometry
    canvas.text(0, top + _PLOT / 2 - 2, title, "start", bold=True)
    canvas.text(0, top + _PLOT / 2 + 7, unit.label, "start", GREY)
    envelope = search.curves.max(axis=0)
    if not np.isfinite(envelope).all():
        return
    reach = np.max([each.curves.max(axis=(0, 2)) for each in (search, dashed) if each], axis=0).clip(0)
    scale = _PLOT / (reach.sum() or 1.0)
    axis = top + scale * reach[1 if down > 0 else 0]

    keep = np.arange(len(stations.x)) % -(-len(stations.x) // _MAX_POINTS) == 0
    keep |= ~stations.from_right | ~np.roll(stations.from_right, 1)

    def line(values: np.ndarray) -> list[Point]:
        return [
            (along(geometry, x), axis + down * scale * y) for x, y in zip(stations.x[keep], values[keep], strict=True)
        ]

    greatest, least = envelope[0], -envelope[1]
    canvas.path(line(greatest.clip(0)) + line(least.clip(None, 0))[::-1], stroke="none", fill=TINT)
    canvas.path(*([(LEFT, axis), *line(curve), (RIGHT, axis)] for curve in (greatest, least)), stroke=ACCENT, width=0.7)
    if dashed:
        other = dashed.curves.max(axis=0)
        canvas.path(line(other[0].clip(0)), line(-other[1].clip(0)), stroke=INK, dashes=DASHED)
    canvas.path([(LEFT, axis), (RIGHT, axis)], stroke=INK, width=0.7)

    peaks = search.peaks.max(axis=0)
    for flat in np.argsort(-peaks, axis=None, kind="stable"):
        side, segment = divmod(int(flat), peaks.shape[1])
        if peaks[side, segment] > 0.05 * peaks.max() > 0:
            value = peaks[side, segment] * (1, -1)[side]
            x = along(geometry, stations.peak_place(envelope[side], segment)[0])
            y = axis + down * scale * value + (8 if down * value > 0 else -3)
            canvas.text_if_room(x, y, label(unit.from_base(value)))
