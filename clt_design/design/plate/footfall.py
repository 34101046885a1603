"""Where on a plate the deflection under 1 kN is judged.

The limits were set for the middle of a floor, and a free edge is two to three times as soft. So only places a quarter
of their span or more from every free edge and opening count. A cantilever's tip is no such edge, and neither is a
joint. Where the plate is too narrow for that clearance, across the span, the middle of its widest part there counts.
"""

from collections.abc import Iterator

import numpy as np

from clt_design.design.plate.setting import PlateSetting
from clt_design.job.geometry.plate_plan import EDGES
from clt_design.mechanics.layerwise.grid import BESIDE
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle

_CLEARANCE = 0.25
"""Times the span."""
_SMALL_HOLE = 0.1
"""Times the span. A hole for a pipe or a duct leaves the middle of the floor what it is."""
_FACING = 0.3
"""An edge is a cantilever's tip if the cosine between its normal and the way out from the support is greater."""
_NEARLY = 0.8
"""A point with this share of its clearance is moved out to all of it, as the softest place lies on that border."""
_NORMALS = np.array([[-1, 0], [1, 0], [0, -1], [0, 1]])


def _free_edges(setting: PlateSetting) -> Iterator[tuple[Rectangle, Array]]:
    """Each with its normal, which points off the plate."""
    for name, side, normal in zip(EDGES, setting.plan.outline.edges, _NORMALS, strict=True):
        if getattr(setting.plate.edges, name) == "free":
            yield side, normal
    for opening in (each for each in setting.plan.openings if not _is_a_small_hole(setting, each)):
        yield from zip(opening.edges, -_NORMALS, strict=True)


def _is_a_small_hole(setting: PlateSetting, opening: Rectangle) -> bool:
    (x, y), (middle_x, middle_y), lengths = setting.points, opening.centre, setting.spans.lengths
    nearest = np.where(np.isfinite(lengths), np.hypot(x - middle_x, y - middle_y), np.inf).argmin()
    return bool(max(opening.sides) < _SMALL_HOLE * lengths[nearest])


def _from_free_edges(setting: PlateSetting, points: Array, outwards: Array) -> Array:
    """The way to each point from the nearest free edge that is not its cantilever's tip; a long way if none is."""
    shortest = np.full(points.shape, sum(setting.plan.outline.sides))
    for edge, normal in _free_edges(setting):
        way = points - points.clip([edge.x0, edge.y0], [edge.x1, edge.y1])
        nearer = (np.hypot(*way.T) < np.hypot(*shortest.T)) & (outwards @ normal <= _FACING)
        shortest[nearer] = way[nearer]
    return shortest


def judged_places(setting: PlateSetting) -> Array | None:
    """In rows of x and y. None if the plate has no free edge, so that every place counts."""
    if not any(True for _ in _free_edges(setting)):
        return None
    spans, sides, points = setting.spans, setting.plan.outline.sides, np.column_stack(setting.points)
    outwards = (spans.outwards * spans.is_cantilever).T
    ways = _from_free_edges(setting, points, outwards)
    clearance = np.hypot(*ways.T) * setting.solid

    shape, widest = tuple(map(len, setting.grid)), []
    for axis, size in enumerate(sides):
        # A supported side narrows the floor too, or a narrow plate would be judged on that support.
        room = np.minimum(clearance, np.minimum(points[:, axis], size - points[:, axis])).reshape(shape)
        widest.append(np.broadcast_to(room.max(axis=axis, keepdims=True), shape).ravel())
    needed = np.minimum(_CLEARANCE * spans.lengths, np.where(spans.along_x, widest[1], widest[0])) - 2 * BESIDE

    is_clear = setting.solid & (clearance >= needed)
    near = np.flatnonzero(setting.solid & ~is_clear & (clearance > _NEARLY * needed))
    moved = points[near] + ways[near] * ((needed[near] + BESIDE) / clearance[near] - 1)[:, None]
    stays_clear = np.hypot(*_from_free_edges(setting, moved, outwards[near]).T) >= needed[near]
    return np.vstack([points[is_clear], moved[stays_clear & setting.is_solid_at(*moved.T)]])
