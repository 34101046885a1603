"""The places on a plate at which the concentrated load Qk is tried.

A point load does most at the middle of a span, at a free edge or a hinge, beside a support, and on top of another load.
So Qk is tried along the sides and the centre lines of each bay and panel, and round each opening, column and wall.

Within h of the face of an edge's support or of a wall, the load goes straight into that support (EN 1995-1-1,
6.1.7(3)). So stresses are taken with the load at that distance, and reactions with the load on the support too.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from clt_design.design.plate.loads import PlacedLoad, QkPlace
from clt_design.design.plate.setting import PlateSetting
from clt_design.job.geometry.plate_plan import LEAST_LOADED_MM
from clt_design.mechanics.rectangle import Rectangle

Point = tuple[float, float]

_HALF_SIDE = LEAST_LOADED_MM / 2
"""Of the square that Qk stands on."""
_SIDES_AND_MIDDLE, _BESIDE_THE_MIDDLE = (0.0, 0.5, 1.0), (0.375, 0.625)
_MAIN_POINTS = list(product(_SIDES_AND_MIDDLE, repeat=2))
"""A rectangle's corners, the middles of its sides and its centre, as shares of its sides."""
_FURTHER_POINTS = [*product(_BESIDE_THE_MIDDLE, _SIDES_AND_MIDDLE), *product(_SIDES_AND_MIDDLE, _BESIDE_THE_MIDDLE)]


class _KnifeEdge(NamedTuple):
    """A stretch of an edge's support or of a wall."""

    line: Rectangle
    clearance: float
    """From the line to the nearest load that counts for stresses."""

    def lies_under(self, centre: Point) -> bool:
        return self.line.grown(_HALF_SIDE + 1).holds(_square(centre).grown(-_HALF_SIDE))


def candidate_places(setting: PlateSetting, load: PlacedLoad, main_only: bool) -> list[QkPlace]:
    """The squares on which Qk is tried. There is at least one, and each reaches into the load's area.

    `main_only` leaves out the `_FURTHER_POINTS` of each bay, and the squares on edges' supports and walls.
    """
    plan, force = setting.plan, float(load.size)
    knife_edges = [
        _KnifeEdge(stretch, setting.h + support.width / 2)
        for support in plan.line_supports
        for stretch in plan.stretches(support)
    ]
    places: dict[Point, QkPlace] = {}
    for point in _trial_points(setting, load.area, main_only):
        clear_point = _moved_clear_of(knife_edges, point)
        also_on_the_support = not main_only and any(edge.lies_under(point) for edge in knife_edges)
        for centre in (clear_point, point) if also_on_the_support else (clear_point,):
            square = _square(centre)
            is_solid = plan.solid_area(square) > 0.999 * square.area
            if is_solid and load.area.meets(square) and all(math.dist(centre, other) > _HALF_SIDE for other in places):
                places[centre] = QkPlace(square, force, is_on_a_support=centre != clear_point)
    return list(places.values()) or [QkPlace(_fallback_square(setting, load.area), force)]


def _fallback_square(setting: PlateSetting, loaded_area: Rectangle) -> Rectangle:
    """For an area that no trial point suits: near its centre, on the solid cell of the plan that holds most of it."""
    surroundings = loaded_area.grown(setting.h)
    cell = max(setting.plan.cells.values(), key=lambda cell: cell.within(surroundings).area)
    x, y = loaded_area.centre
    return _square((min(max(x, cell.x0), cell.x1), min(max(y, cell.y0), cell.y1))).within(cell)


def _square(centre: Point) -> Rectangle:
    x, y = centre
    return Rectangle(x, x, y, y).grown(_HALF_SIDE)


def _points_in(area: Rectangle, shares: Sequence[tuple[float, ...]]) -> Iterator[Point]:
    width, height = area.sides
    return ((area.x0 + of_width * width, area.y0 + of_height * height) for of_width, of_height in shares)


def _trial_points(setting: PlateSetting, loaded_area: Rectangle, main_only: bool) -> Iterator[Point]:
    plan = setting.plan
    in_a_bay = _MAIN_POINTS if main_only else _MAIN_POINTS + _FURTHER_POINTS
    for bay in dict.fromkeys([*setting.by_panel.bays, *setting.bays]):
        if (loaded_part := bay.within(loaded_area)).area:
            yield from _points_in(loaded_part.grown(-_HALF_SIDE), in_a_bay)
    rings = [opening.grown(_HALF_SIDE) for opening in plan.openings]
    rings += [support.area.grown(setting.h) for support in plan.supports if support.kind in ("column", "wall")]
    for ring in rings:
        yield from _points_in(ring.within(plan.outline.grown(-_HALF_SIDE)), _MAIN_POINTS)
    yield from (column.area.centre for column in plan.columns)
    yield from (load.area.centre for load in setting.loads if load.area != plan.outline)


def _moved_clear_of(knife_edges: Sequence[_KnifeEdge], point: Point) -> Point:
    moved = list(point)
    for line, clearance in knife_edges:
        across = int(line.along_x)
        (start, end), offset = line.extent(1 - across), moved[across] - line.centre[across]
        if start <= moved[1 - across] <= end and abs(offset) < clearance:
            moved[across] = line.centre[across] + math.copysign(clearance, offset)
    return moved[0], moved[1]
