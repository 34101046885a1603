"""A plate's load cases, and the bays between its supports, by which imposed load is patterned."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from statistics import fmean
from typing import Literal

import numpy as np

from clt_design.calc import Quantity
from clt_design.calc.units import KN, KN_M, KN_M2
from clt_design.design.loading.actions import SELF_WEIGHTS, LoadCase, cases_with_Qk
from clt_design.design.loading.patterns import Pattern
from clt_design.errors import Mistake
from clt_design.job.geometry.plate_plan import LEAST_BAY_MM, Plan, clusters, place_text, rectangle
from clt_design.job.model import Plate, PlateLoad
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import Qk_key, qk_key


@dataclass(frozen=True)
class PlacedLoad:
    shape: Literal["area", "line", "point", "moving"]
    size: Quantity
    area: Rectangle
    pressure: float
    """On the solid part of its area. A point or line load keeps its whole force. Qk moves within its area."""
    remark: str = ""


@dataclass(frozen=True)
class QkPlace:
    area: Rectangle
    force: float
    is_graded: bool = False
    """Whether the mesh is made fine enough for the stresses under it."""
    is_on_a_support: bool = False
    """It then counts for the reactions, but for no stress."""

    def __str__(self) -> str:
        return place_text(*self.area.centre)


@dataclass(frozen=True)
class PlateCase:
    case: LoadCase
    loads: tuple[PlacedLoad, ...]
    places: tuple[QkPlace, ...] = ()
    """Of a Qk case, which acts at one of them. Where the case is shown by itself, it stands at the first."""

    @property
    def is_Qk(self) -> bool:
        return self.case.is_lone_Qk

    @property
    def pattern(self) -> Pattern:
        return Pattern.ONE_PLACE if self.is_Qk else Pattern.of(self.case)

    @property
    def meshed_loads(self) -> list[PlacedLoad]:
        """Those that the mesh and the grid of checked points follow."""
        if not self.is_Qk:
            return list(self.loads)
        graded = (each for each in self.places if each.is_graded)
        return [replace(self.loads[0], shape="point", area=each.area) for each in graded]


def plate_cases(plate: Plate, plan: Plan, weights: Sequence[Quantity], basis: Basis) -> list[PlateCase]:
    cases = [
        PlateCase(case, (PlacedLoad("area", weight, plan.outline, float(weight)),))
        for case, weight in zip(SELF_WEIGHTS, weights, strict=True)
        if plate.self_weight
    ]
    for case, loads, is_Qk in cases_with_Qk(plate.loads, basis):
        placed = tuple((_moving if is_Qk else _placed)(load, plan, basis) for load in loads)
        cases.append(PlateCase(replace(case, is_lone_Qk=is_Qk), placed))  # two on one square would be no real load
    return cases


def _moving(load: PlateLoad, plan: Plan, basis: Basis) -> PlacedLoad:
    return PlacedLoad("moving", basis[Qk_key(str(load.category))], plan.footprint(load), 0.0, "at its worst place")


def _placed(load: PlateLoad, plan: Plan, basis: Basis) -> PlacedLoad:
    area = plan.footprint(load)
    if load.point_kN is None and load.line_kN_m is None:
        if load.q_kN_m2 is None:
            qk = basis[qk_key(str(load.category))]
            return PlacedLoad("area", qk, area, float(qk), "the annex's qk")
        return PlacedLoad("area", q := Quantity("q_k", KN_M2.to_base(load.q_kN_m2), KN_M2), area, float(q))
    solid = plan.solid_area(area)
    if solid < 1e-6 * area.area:
        raise Mistake(f"The load '{load.name}' lies where openings leave nothing of the plate.", "Move it.")
    if load.point_kN is not None:
        force = Quantity("P_k", KN.to_base(load.point_kN), KN)
        return PlacedLoad("point", force, area, float(force) / solid, "default size" * (load.size_m is None))
    line = Quantity("p_k", KN_M.to_base(load.line_kN_m or 0.0), KN_M)
    return PlacedLoad("line", line, area, float(line) * max(rectangle(load).sides) / solid)


def bays_of(plan: Plan) -> list[Rectangle]:
    """Lines through the inner walls and the columns cut the whole plate."""
    cuts = []
    for axis, size in enumerate(plan.outline.sides):
        inner = [
            each
            for each in plan.supports
            if each.kind == "column" or (each.kind == "wall" and each.area.along_x == bool(axis))
        ]
        places = [fmean(group) for group in clusters([each.area.centre[axis] for each in inner], LEAST_BAY_MM)]
        cuts.append([0.0, *(place for place in places if LEAST_BAY_MM < place < size - LEAST_BAY_MM), size])
    bays = (Rectangle(*x, *y) for y, x in product(pairwise(cuts[1]), pairwise(cuts[0])))
    return [bay for bay in bays if plan.solid_area(bay) > 1e-6 * bay.area]


def cut_at_joints(bays: Sequence[Rectangle], plan: Plan) -> list[Rectangle]:
    def stretches(bay: Rectangle, axis: int) -> Iterator[tuple[float, float]]:
        start, end = bay.extent(axis)
        inner = (each.place for each in plan.joints if each.axis == axis and start + 1 < each.place < end - 1)
        return pairwise([start, *sorted(inner), end])

    return [Rectangle(*x, *y) for bay in bays for y, x in product(stretches(bay, 1), stretches(bay, 0))]


class UnitLoads:
    """Each loaded area is solved once, for a unit pressure, however many cases load it."""

    def __init__(self, cases: Sequence[PlateCase], bays: Sequence[Rectangle]) -> None:
        self._bays = bays
        pieces = [list(_pieces(each, bays)) for each in cases]
        number = {
            area: index for index, area in enumerate(dict.fromkeys(area for each in pieces for _, area, _ in each))
        }
        self.areas = list(number)
        parts = max([len(bays), *(len(each.places) for each in cases)])
        self.factors: Array = np.zeros((len(cases), parts, len(number)))
        """The pressure on each area, by load case and by its part: a bay, or a place of Qk."""
        for index, of_case in enumerate(pieces):
            for part, area, pressure in of_case:
                self.factors[index, part, number[area]] += pressure
        self.whole: Array = self.factors.sum(axis=1)
        """By load case, unpatterned."""
        for index in (index for index, each in enumerate(cases) if each.is_Qk):
            self.whole[index] = self.factors[index, 0]

    def sums(self, areas: Sequence[Rectangle]) -> Array:
        """Which of its own areas make up each of these, which the same loads have on bays that are made of its own."""
        number = {area: index for index, area in enumerate(self.areas)}
        found = np.zeros((len(self.areas), len(areas)))
        for column, area in enumerate(areas):
            parts = [area] if area in number else [part for bay in self._bays if (part := area.within(bay)).area]
            found[[number[part] for part in parts], column] = 1
        return found


def _pieces(case: PlateCase, bays: Sequence[Rectangle]) -> Iterator[tuple[int, Rectangle, float]]:
    for index, place in enumerate(case.places):
        yield index, place.area, place.force / place.area.area
    for load in () if case.is_Qk else case.loads:
        for index, bay in enumerate(bays):
            if (part := load.area.within(bay)).area:
                yield index, part, load.pressure
