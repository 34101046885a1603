"""A plate in plan, in mm: where its openings, supports, joints and loads lie. The rules and the design read this.

Lines through every edge of the plate, its openings, its inner walls and its hinges cut the plan into rectangular cells.
A cell is either solid or in an opening. Throughout, axis 0 is x and axis 1 is y.
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from statistics import fmean
from typing import Any

from clt_design.job.model import Plate, PlateLoad
from clt_design.mechanics.rectangle import Rectangle

SNAP_MM = 5.0
"""Edges of the plate, its openings, its inner walls and its panels become one line if they are no farther apart."""
LEAST_BAY_MM = 300.0
"""A wall or a column this near to an edge, or to another wall or column, makes no bay of its own."""
LEAST_LOADED_MM = 50.0
"""The least width of a point or line load."""
EDGES = ("x0", "x1", "y0", "y1")

CellKey = tuple[int, int]
"""A cell's index in x and in y."""


@dataclass(frozen=True)
class Support:
    name: str
    kind: str
    """'simple', 'diaphragm' or 'clamped' for an edge, or 'wall' or 'column'."""
    area: Rectangle
    """A column's bearing area. For an edge or a wall, a line with no width."""
    width: float = 0.0
    """The bearing width of an edge or a wall, or 0 if the job does not give it."""

    @property
    def is_column(self) -> bool:
        return self.kind == "column"

    @property
    def axis_along(self) -> int:
        return 0 if self.area.along_x else 1

    @property
    def axis_across(self) -> int:
        return 1 - self.axis_along

    @property
    def length(self) -> float:
        return max(self.area.sides)

    @property
    def bearing(self) -> Rectangle:
        """The support's area, widened to the whole thickness of an inner wall."""
        wide = self.area.grown(self.width / 2 * (self.kind == "wall"))
        return (
            self.area._replace(y0=wide.y0, y1=wide.y1)
            if self.area.along_x
            else self.area._replace(x0=wide.x0, x1=wide.x1)
        )


@dataclass(frozen=True)
class JointLine:
    number: int
    """The listed joints come first, and then those of the panel width."""
    axis: int
    """Of the coordinate that is constant along the joint: 1 for a joint along x."""
    place: float
    """The value of that coordinate."""
    rigid: bool = False

    @property
    def name(self) -> str:
        return f"J{self.number}"

    @property
    def position(self) -> str:
        return f"{'xy'[self.axis]} = {self.place / 1000:.5g} m"

    def line(self, start: float, end: float) -> Rectangle:
        across = self.place, self.place
        return Rectangle(start, end, *across) if self.axis else Rectangle(*across, start, end)


def joints_of(plate: Plate) -> list[JointLine]:
    """Joints along x that the job lists take the place of those that its panel width would give."""
    joints = []
    for number, joint in enumerate(plate.joints, 1):
        place = joint.x_m if joint.y_m is None else joint.y_m
        joints.append(JointLine(number, int(joint.y_m is not None), round(1000 * (place or 0.0), 6), joint.rigid))
    if plate.panel_width_m and not any(joint.axis == 1 for joint in joints):
        side = plate.size_m[1]
        panels = math.ceil(side / plate.panel_width_m - 1e-9)
        joints += [JointLine(len(joints) + i, 1, round(1000 * side * i / panels, 6)) for i in range(1, panels)]
    return joints


def greatest_panel_m(plate: Plate) -> list[float]:
    """The sides of the largest piece that the plate's joints leave."""
    joints, sides = joints_of(plate), []
    for axis, side in enumerate(outline_of(plate).sides):
        cuts = sorted([0.0, *(each.place for each in joints if each.axis == axis), side])
        sides.append(round(max(end - start for start, end in pairwise(cuts))) / 1000)
    return sides


def coordinate_text(axis: int, place: float) -> str:
    return f"{'xy'[axis]} = {place / 1000:.2f} m"


def place_text(x: float, y: float) -> str:
    return f"{coordinate_text(0, x)}, {coordinate_text(1, y)}"


def rectangle(entry: Any) -> Rectangle:
    """The area of a job's opening, column, wall or load, from its centre and its size."""
    x, y, (a, b) = entry.x_m, entry.y_m, entry.size_m or (0.0, 0.0)
    return Rectangle(*(round(1000 * each, 6) for each in (x - a / 2, x + a / 2, y - b / 2, y + b / 2)))


def centre_line(area: Rectangle) -> Rectangle:
    x, y = area.centre
    return area._replace(y0=y, y1=y) if area.along_x else area._replace(x0=x, x1=x)


def outline_of(plate: Plate) -> Rectangle:
    return Rectangle(0.0, round(1000 * plate.size_m[0], 6), 0.0, round(1000 * plate.size_m[1], 6))


def clusters(places: Sequence[float], tolerance: float) -> list[list[float]]:
    """The places in rising order, in groups whose neighbours are at most `tolerance` apart."""
    groups: list[list[float]] = []
    for place in sorted(set(places)):
        if groups and place - groups[-1][-1] <= tolerance:
            groups[-1].append(place)
        else:
            groups.append([place])
    return groups


def _snapping(places: Sequence[float], plate_edges: tuple[float, float]) -> dict[float, float]:
    """Where each place on one axis moves to: the mean of the places close to it, or the plate's edge if that is one."""
    targets: dict[float, float] = {}
    for group in clusters(places, SNAP_MM):
        target = next((edge for edge in plate_edges if edge in group), fmean(group))
        targets |= dict.fromkeys(group, target)
    return targets


class Plan:
    def __init__(self, plate: Plate) -> None:
        self.outline = outline_of(plate)
        openings = [rectangle(opening).within(self.outline) for opening in plate.openings]
        wall_lines = [centre_line(rectangle(wall)).within(self.outline) for wall in plate.walls]
        joints = joints_of(plate)
        self._snapped: list[dict[float, float]] = []
        for axis in (0, 1):
            places = [place for area in (self.outline, *openings, *wall_lines) for place in area.extent(axis)]
            places += [joint.place for joint in joints if joint.axis == axis and not joint.rigid]
            self._snapped.append(_snapping(places, self.outline.extent(axis)))
        self.lines = [sorted(set(targets.values())) for targets in self._snapped]
        """In x and in y: the lines that bound the cells, which every mesh must have."""
        self.openings = list(map(self._snap, openings))
        self.joints = list(map(self._snap_joint, joints))
        self.hinges = [
            sorted({joint.place for joint in self.joints if joint.axis == axis and not joint.rigid}) for axis in (0, 1)
        ]
        """The places of the hinged joints in x, and in y."""
        self.supports = list(self._find_supports(plate, wall_lines))
        """The supported edges, then the inner walls, then the columns."""
        self.columns = [support for support in self.supports if support.is_column]
        self.line_supports = [support for support in self.supports if not support.is_column]

    def _find_supports(self, plate: Plate, wall_lines: Sequence[Rectangle]) -> Iterator[Support]:
        names = iter(plate.support_names())
        for edge, line in zip(EDGES, self.outline.edges, strict=True):
            if (kind := getattr(plate.edges, edge)) != "free":
                yield Support(next(names), kind, line, plate.support_length_mm or 0.0)
        for wall, line in zip(plate.walls, wall_lines, strict=True):
            yield Support(next(names), "wall", self._snap(line), 1000 * min(wall.size_m))
        for column in plate.columns:
            yield Support(next(names), "column", rectangle(column).within(self.outline))

    @property
    def has_hinges(self) -> bool:
        return any(self.hinges)

    def _snap(self, area: Rectangle) -> Rectangle:
        return Rectangle(*(self._snapped[index // 2][place] for index, place in enumerate(area)))

    def _snap_joint(self, joint: JointLine) -> JointLine:
        """A rigid joint moves no line and needs none, so that the plate's model stays as it is without the joint."""
        snapped = self._snapped[joint.axis]
        nearest = min(snapped, key=lambda place: abs(place - joint.place))
        return replace(joint, place=snapped[nearest]) if abs(nearest - joint.place) <= SNAP_MM else joint

    def seams(self, joint: JointLine) -> list[Rectangle]:
        """The stretches of a joint that have a panel on both sides. Openings and crossing hinges interrupt them."""
        across, along = self.lines[joint.axis], self.lines[1 - joint.axis]
        rows = {bisect_left(across, joint.place) - 1, bisect_right(across, joint.place) - 1}
        extents: list[tuple[float, float]] = []
        for index, (start, end) in enumerate(pairwise(along)):
            if all(((index, row) if joint.axis else (row, index)) in self.cells for row in rows):
                runs_on = extents and extents[-1][1] == start and start not in self.hinges[1 - joint.axis]
                extents.append((extents.pop()[0] if runs_on else start, end))
        return [joint.line(*extent) for extent in extents]

    @cached_property
    def cells(self) -> dict[CellKey, Rectangle]:
        """The solid rectangles between the plan's lines."""
        cells = {
            (i, j): Rectangle(*x, *y) for (i, x), (j, y) in product(*(enumerate(pairwise(each)) for each in self.lines))
        }
        for hole in self.openings:
            for key, cell in list(self._near(hole, cells)):
                if hole.holds(cell):
                    del cells[key]
        return cells

    def _near(self, area: Rectangle, cells: dict[CellKey, Rectangle]) -> Iterator[tuple[CellKey, Rectangle]]:
        """The cells that an area overlaps or touches, by bisection, as many openings make tens of thousands."""
        along_x, along_y = (
            range(bisect_left(lines, area.extent(axis)[0]) - 1, bisect_right(lines, area.extent(axis)[1]))
            for axis, lines in enumerate(self.lines)
        )
        return ((key, cells[key]) for key in product(along_x, along_y) if key in cells)

    def solid_area(self, area: Rectangle) -> float:
        return area.within(self.outline).area - sum(area.within(hole).area for hole in self.openings)

    def has_timber_in(self, area: Rectangle) -> bool:
        return self.solid_area(area) > 1e-6 * area.area

    def cells_at(self, area: Rectangle) -> Iterator[tuple[CellKey, Rectangle]]:
        """The cells that an area overlaps or that a line runs along, each with the part that they share."""
        for key, cell in self._near(area, self.cells):
            part = area.within(cell)
            if min(part.sides) >= 0 and (part.area if area.area else any(part.sides)):
                yield key, part

    def stretches(self, support: Support) -> list[Rectangle]:
        """Where a support touches the plate. An opening may take part of an edge away."""
        if support.is_column:
            return [support.area]
        parts = sorted({part for _, part in self.cells_at(support.area)})
        joined: list[Rectangle] = []
        for part in parts:
            if joined and joined[-1].meets(part):
                part = joined.pop()._replace(x1=part.x1, y1=part.y1)
            joined.append(part)
        return joined

    def is_one_piece(self) -> bool:
        """Whether the openings leave all solid cells connected."""
        left = set(self.cells)
        reached = [left.pop()] if left else []
        for i, j in reached:
            beside = left & {(i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)}
            left -= beside
            reached += beside
        return bool(reached) and not left

    def held_points(self) -> Iterator[tuple[float, float]]:
        """The centre of each column, and the ends of each stretch of an edge or a wall."""
        for support in self.supports:
            for part in self.stretches(support):
                yield from [part.centre] if support.is_column else [(part.x0, part.y0), (part.x1, part.y1)]

    def footprint(self, load: PlateLoad) -> Rectangle:
        """The loaded area. A point or line load is widened to `LEAST_LOADED_MM`, and inwards at an edge."""
        if load.x_m is None:
            return self.outline
        area, places = rectangle(load).within(self.outline), []
        if load.line_kN_m is None and load.point_kN is None:
            return area
        for axis, size in enumerate(self.outline.sides):
            start, end = area.extent(axis)
            half = max(end - start, LEAST_LOADED_MM) / 2
            middle = min(max((start + end) / 2, half), size - half)
            places += [middle - half, middle + half]
        return Rectangle(*places)
