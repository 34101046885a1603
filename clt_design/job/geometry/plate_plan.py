"""A plate in plan, in mm: where its openings, supports, joints and loads lie. The rules and the design read this."""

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
"""Edges of the plate, its openings, its inner walls and its panels that are no farther apart are one."""
LEAST_BAY_MM = 300.0
"""A wall or a column this near to an edge or to another makes no bay of its own."""
LEAST_LOADED_MM = 50.0
EDGES = ("x0", "x1", "y0", "y1")

_Key = tuple[int, int]


@dataclass(frozen=True)
class Support:
    name: str
    kind: str
    """That of an edge, or 'wall' or 'column'."""
    area: Rectangle
    """A line, but for a column."""
    width: float = 0.0
    """Of a line's bearing, if it is known."""

    @property
    def length(self) -> float:
        return max(self.area.sides)

    @property
    def bearing(self) -> Rectangle:
        """An inner wall's whole thickness."""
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
    """Of the coordinate that is constant on it: 1 for a joint along x."""
    place: float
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
    found = []
    for number, joint in enumerate(plate.joints, 1):
        place = joint.x_m if joint.y_m is None else joint.y_m
        found.append(JointLine(number, int(joint.y_m is not None), round(1000 * (place or 0.0), 6), joint.rigid))
    if plate.panel_width_m and not any(each.axis for each in found):
        side = plate.size_m[1]
        panels = math.ceil(side / plate.panel_width_m - 1e-9)
        found += [JointLine(len(found) + i, 1, round(1000 * side * i / panels, 6)) for i in range(1, panels)]
    return found


def greatest_panel_m(plate: Plate) -> list[float]:
    """The sides of the largest piece that its joints leave."""
    joints, sides = joints_of(plate), []
    for axis, side in enumerate(outline_of(plate).sides):
        cuts = sorted([0.0, *(each.place for each in joints if each.axis == axis), side])
        sides.append(round(max(end - start for start, end in pairwise(cuts))) / 1000)
    return sides


def place_text(x: float, y: float) -> str:
    return f"x = {x / 1000:.2f} m, y = {y / 1000:.2f} m"


def rectangle(thing: Any) -> Rectangle:
    x, y, (a, b) = thing.x_m, thing.y_m, thing.size_m or (0.0, 0.0)
    return Rectangle(*(round(1000 * each, 6) for each in (x - a / 2, x + a / 2, y - b / 2, y + b / 2)))


def centre_line(area: Rectangle) -> Rectangle:
    x, y = area.centre
    return area._replace(y0=y, y1=y) if area.along_x else area._replace(x0=x, x1=x)


def outline_of(plate: Plate) -> Rectangle:
    return Rectangle(0.0, round(1000 * plate.size_m[0], 6), 0.0, round(1000 * plate.size_m[1], 6))


def clusters(places: Sequence[float], tolerance: float) -> list[list[float]]:
    groups: list[list[float]] = []
    for place in sorted(set(places)):
        if groups and place - groups[-1][-1] <= tolerance:
            groups[-1].append(place)
        else:
            groups.append([place])
    return groups


class Plan:
    def __init__(self, plate: Plate) -> None:
        self.outline = whole = outline_of(plate)
        holes = [rectangle(each).within(whole) for each in plate.openings]
        walls = [centre_line(rectangle(each)).within(whole) for each in plate.walls]
        joints = joints_of(plate)
        self._snapped: list[dict[float, float]] = []
        for axis in (0, 1):
            ends = whole.extent(axis)
            places = [place for each in (whole, *holes, *walls) for place in each.extent(axis)]
            groups = clusters(places + [each.place for each in joints if each.axis == axis and not each.rigid], SNAP_MM)
            self._snapped.append(
                {
                    place: next((end for end in ends if end in group), fmean(group))
                    for group in groups
                    for place in group
                }
            )
        self.lines = [sorted(set(each.values())) for each in self._snapped]
        """In x and in y: those that any mesh must have."""
        self.openings = list(map(self._snap, holes))
        self.joints = list(map(self._snap_joint, joints))
        self.hinges = [
            sorted({each.place for each in self.joints if each.axis == axis and not each.rigid}) for axis in (0, 1)
        ]
        """Their places in x, and in y."""

        found = [
            (getattr(plate.edges, name), side, plate.support_length_mm or 0.0)
            for name, side in zip(EDGES, whole.edges, strict=True)
        ]
        found = [each for each in found if each[0] != "free"]
        found += [
            ("wall", self._snap(line), 1000 * min(each.size_m)) for line, each in zip(walls, plate.walls, strict=True)
        ]
        found += [("column", rectangle(each).within(whole), 0.0) for each in plate.columns]
        self.supports = [Support(name, *each) for name, each in zip(plate.support_names(), found, strict=True)]

    def _snap(self, area: Rectangle) -> Rectangle:
        return Rectangle(*(self._snapped[index // 2][place] for index, place in enumerate(area)))

    def _snap_joint(self, joint: JointLine) -> JointLine:
        """A rigid joint moves no line and needs none, so that the plate's model stays as it is without the joint."""
        snapped = self._snapped[joint.axis]
        nearest = min(snapped, key=lambda place: abs(place - joint.place))
        return replace(joint, place=snapped[nearest]) if abs(nearest - joint.place) <= SNAP_MM else joint

    def seams(self, joint: JointLine) -> list[Rectangle]:
        """Where a joint has a panel on both sides. Openings interrupt it, and so do the hinges that cross it."""
        across, along = self.lines[joint.axis], self.lines[1 - joint.axis]
        rows = {bisect_left(across, joint.place) - 1, bisect_right(across, joint.place) - 1}
        found: list[tuple[float, float]] = []
        for index, (start, end) in enumerate(pairwise(along)):
            if all(((index, row) if joint.axis else (row, index)) in self.cells for row in rows):
                runs_on = found and found[-1][1] == start and start not in self.hinges[1 - joint.axis]
                found.append((found.pop()[0] if runs_on else start, end))
        return [joint.line(*each) for each in found]

    @cached_property
    def cells(self) -> dict[_Key, Rectangle]:
        """The solid rectangles between its lines."""
        cells = {
            (i, j): Rectangle(*x, *y) for (i, x), (j, y) in product(*(enumerate(pairwise(each)) for each in self.lines))
        }
        for hole in self.openings:
            for key, cell in list(self._near(hole, cells)):
                if hole.holds(cell):
                    del cells[key]
        return cells

    def _near(self, area: Rectangle, cells: dict[_Key, Rectangle]) -> Iterator[tuple[_Key, Rectangle]]:
        """Those that it overlaps or touches. A plate with many openings has tens of thousands."""
        along_x, along_y = (
            range(bisect_left(lines, area.extent(axis)[0]) - 1, bisect_right(lines, area.extent(axis)[1]))
            for axis, lines in enumerate(self.lines)
        )
        return ((key, cells[key]) for key in product(along_x, along_y) if key in cells)

    def solid_area(self, area: Rectangle) -> float:
        return area.within(self.outline).area - sum(area.within(hole).area for hole in self.openings)

    def cells_at(self, area: Rectangle) -> Iterator[tuple[_Key, Rectangle]]:
        """The cells that an area overlaps or that a line runs along, each with the part that they share."""
        for key, cell in self._near(area, self.cells):
            part = area.within(cell)
            if min(part.sides) >= 0 and (part.area if area.area else any(part.sides)):
                yield key, part

    def stretches(self, support: Support) -> list[Rectangle]:
        """Where a support touches the plate. An opening may take part of an edge away."""
        if support.kind == "column":
            return [support.area]
        parts = sorted({part for _, part in self.cells_at(support.area)})
        joined: list[Rectangle] = []
        for part in parts:
            if joined and joined[-1].meets(part):
                part = joined.pop()._replace(x1=part.x1, y1=part.y1)
            joined.append(part)
        return joined

    def is_one_piece(self) -> bool:
        left = set(self.cells)
        reached = [left.pop()] if left else []
        for i, j in reached:
            beside = left & {(i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)}
            left -= beside
            reached += beside
        return bool(reached) and not left

    def held_points(self) -> Iterator[tuple[float, float]]:
        for support in self.supports:
            for part in self.stretches(support):
                yield from [part.centre] if support.kind == "column" else [(part.x0, part.y0), (part.x1, part.y1)]

    def footprint(self, load: PlateLoad) -> Rectangle:
        """No point or line load is narrower than `LEAST_LOADED_MM`. At an edge, it widens inwards."""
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
