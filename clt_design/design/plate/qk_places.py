"""The places on a plate at which the concentrated load Qk is tried.

A point load does most at the middle of a span, at a free edge or a hinge, beside a support, and on top of another load.
So it is tried along the sides and the centre lines of each bay and panel, and round each opening, column and wall.

Within h of the face of an edge's support or of a wall, the load goes straight into it (EN 1995-1-1, 6.1.7(3)). So
stresses are taken with the load at that distance, and reactions with the load on the support too.
"""

import math
from collections.abc import Iterator
from itertools import product

from clt_design.design.plate.loads import PlacedLoad, QkPlace
from clt_design.design.plate.setting import PlateSetting
from clt_design.job.geometry.plate_plan import LEAST_LOADED_MM
from clt_design.mechanics.rectangle import Rectangle

Point = tuple[float, float]

_HALF = LEAST_LOADED_MM / 2
_SIDES_AND_MIDDLE, _BESIDE_THE_MIDDLE = (0.0, 0.5, 1.0), (0.375, 0.625)


def candidate_places(setting: PlateSetting, load: PlacedLoad, main_only: bool) -> list[QkPlace]:
    """Squares that reach into the load's area; one at least. The main ones lie further apart, and on no support."""
    plan, region, force, kept = setting.plan, load.area, float(load.size), dict[Point, bool]()
    knife_edges = (each for each in plan.supports if each.kind != "column")
    lines = [(part, setting.h + each.width / 2) for each in knife_edges for part in plan.stretches(each)]
    for point in _points(setting, region, main_only):
        moved = _off_the_supports(point, lines)
        is_on_a_support = any(line.grown(_HALF + 1).holds(_square(point).grown(-_HALF)) for line, _ in lines)
        for centre in (moved, *([point] if is_on_a_support and not main_only else [])):
            is_solid = plan.solid_area(square := _square(centre)) > 0.999 * square.area
            if is_solid and region.meets(square) and all(math.dist(centre, other) > _HALF for other in kept):
                kept[centre] = centre != moved
    if not kept:
        cell = max(plan.cells.values(), key=lambda each: each.within(region.grown(setting.h)).area)
        x, y = (min(max(at, cell.extent(axis)[0]), cell.extent(axis)[1]) for axis, at in enumerate(region.centre))
        return [QkPlace(_square((x, y)).within(cell), force)]
    return [QkPlace(_square(centre), force, is_on_a_support=each) for centre, each in kept.items()]


def _square(centre: Point) -> Rectangle:
    x, y = centre
    return Rectangle(x, x, y, y).grown(_HALF)


def _at(area: Rectangle, shares: tuple[float, ...]) -> Point:
    return area.x0 + shares[0] * area.sides[0], area.y0 + shares[1] * area.sides[1]


def _points(setting: PlateSetting, region: Rectangle, main_only: bool) -> Iterator[Point]:
    plan, frame = setting.plan, list(product(_SIDES_AND_MIDDLE, repeat=2))
    closer = [*product(_BESIDE_THE_MIDDLE, _SIDES_AND_MIDDLE), *product(_SIDES_AND_MIDDLE, _BESIDE_THE_MIDDLE)]
    for bay in dict.fromkeys([*setting.by_panel.bays, *setting.bays]):
        if (part := bay.within(region)).area:
            yield from (_at(part.grown(-_HALF), shares) for shares in (frame if main_only else frame + closer))
    inside = plan.outline.grown(-_HALF)
    rings = [each.grown(_HALF) for each in plan.openings]
    rings += [each.area.grown(setting.h) for each in plan.supports if each.kind in ("column", "wall")]
    for ring in rings:
        yield from (_at(ring.within(inside), shares) for shares in frame)
    yield from (each.area.centre for each in plan.supports if each.kind == "column")
    for load in (load for each in setting.cases for load in each.loads if load.area != plan.outline):
        yield load.area.centre


def _off_the_supports(point: Point, lines: list[tuple[Rectangle, float]]) -> Point:
    """`lines` are the edges and walls, each with the distance to keep from it."""
    moved = list(point)
    for line, reach in lines:
        across = int(line.along_x)
        (start, end), offset = line.extent(1 - across), moved[across] - line.centre[across]
        if start <= moved[1 - across] <= end and abs(offset) < reach:
            moved[across] = line.centre[across] + math.copysign(reach, offset)
    return moved[0], moved[1]
