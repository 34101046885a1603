"""Where on a plate the deflection under 1 kN is judged.

The limits were set for the middle of a floor, and a free edge is two to three times as soft. So only places a quarter
of their span or more from every free edge and opening count. A cantilever's tip is no such edge, and neither is a
joint. The plate may be too narrow for that clearance. On each line across the span, the place with the most clearance
then counts.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from clt_design.design.plate.setting import PlateSetting
from clt_design.job.geometry.plate_plan import EDGES
from clt_design.mechanics.layerwise.grid import BESIDE
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle

_CLEARANCE = 0.25
"""Times the span."""
_SMALL_HOLE = 0.1
"""Times the span. A hole for a pipe or a duct does not soften the middle of a floor."""
_FACING = 0.3
"""An edge is a cantilever's tip if the cosine between its normal and the cantilever's direction is greater."""
_NEARLY_CLEAR = 0.8
"""The softest place tends to lie at just the clearance, between the points. Those with this share of it move there."""
_NORMALS = np.array([[-1, 0], [1, 0], [0, -1], [0, 1]])
"""Outwards from a rectangle's edges x0, x1, y0 and y1."""


class _FreeEdge(NamedTuple):
    line: Rectangle
    normal: Array
    """Points off the plate."""


def judged_places(setting: PlateSetting) -> Array | None:
    """The places that count, in rows of x and y. None if the plate has no free edge, so that every place counts."""
    edges = list(_free_edges(setting))
    if not edges:
        return None
    spans, points = setting.spans, np.column_stack(setting.points)
    cantilever_directions = (spans.outwards * spans.is_cantilever).T
    offsets = _offsets_from_free_edges(setting, edges, points, cantilever_directions)
    clearance = _lengths(offsets) * setting.solid
    needed = np.minimum(_CLEARANCE * spans.lengths, _room_across_span(setting, clearance)) - 2 * BESIDE
    is_clear = setting.solid & (clearance >= needed)

    near = np.flatnonzero(setting.solid & ~is_clear & (clearance > _NEARLY_CLEAR * needed))
    moved = points[near] + offsets[near] * ((needed[near] + BESIDE) / clearance[near] - 1)[:, None]
    moved_clearance = _lengths(_offsets_from_free_edges(setting, edges, moved, cantilever_directions[near]))
    is_now_clear = (moved_clearance >= needed[near]) & setting.is_solid_at(*moved.T)
    return np.vstack([points[is_clear], moved[is_now_clear]])


def _free_edges(setting: PlateSetting) -> Iterator[_FreeEdge]:
    for name, side, normal in zip(EDGES, setting.plan.outline.edges, _NORMALS, strict=True):
        if getattr(setting.plate.edges, name) == "free":
            yield _FreeEdge(side, normal)
    for opening in setting.plan.openings:
        if not _is_a_small_hole(setting, opening):
            yield from map(_FreeEdge, opening.edges, -_NORMALS)


def _is_a_small_hole(setting: PlateSetting, opening: Rectangle) -> bool:
    """The opening is measured against the span of the point nearest to its middle."""
    (x, y), (middle_x, middle_y), spans = setting.points, opening.centre, setting.spans.lengths
    nearest = np.where(np.isfinite(spans), np.hypot(x - middle_x, y - middle_y), np.inf).argmin()
    return bool(max(opening.sides) < _SMALL_HOLE * spans[nearest])


def _offsets_from_free_edges(
    setting: PlateSetting, edges: Sequence[_FreeEdge], points: Array, cantilever_directions: Array
) -> Array:
    """The vector to each point from its nearest free edge, leaving out the tip of the point's own cantilever.

    A point with no such edge gets a vector that is longer than the plate.
    """
    shortest = np.full(points.shape, sum(setting.plan.outline.sides))
    for line, normal in edges:
        offsets = points - points.clip([line.x0, line.y0], [line.x1, line.y1])
        is_nearer = (_lengths(offsets) < _lengths(shortest)) & (cantilever_directions @ normal <= _FACING)
        shortest[is_nearer] = offsets[is_nearer]
    return shortest


def _room_across_span(setting: PlateSetting, clearance: Array) -> Array:
    """For each point, the greatest clearance on the line through that point, across its span."""
    grid_shape, greatest = tuple(map(len, setting.grid)), []
    for axis, (places, size) in enumerate(zip(setting.points, setting.plan.outline.sides, strict=True)):
        # A supported side narrows the floor too, or a narrow plate would be judged on that support.
        room = np.minimum(clearance, np.minimum(places, size - places)).reshape(grid_shape)
        greatest.append(np.broadcast_to(room.max(axis=axis, keepdims=True), grid_shape).ravel())
    along_x, along_y = greatest
    return np.where(setting.spans.along_x, along_y, along_x)


def _lengths(vectors: Array) -> Array:
    return np.hypot(*vectors.T)
