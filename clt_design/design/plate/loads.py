"""A plate's load cases, the bays between its supports, and the unit loads that are solved for.

Every load is a pressure on a rectangle. Imposed load may act on any bay or not (EN 1991-1-1, 6.2.1), so the rectangles
are cut at the bays' borders. Each piece is a unit load: the plate is solved once for a pressure of 1 on it, and each
load case is a sum of unit loads.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, product
from statistics import fmean
from typing import Literal, NamedTuple

import numpy as np

from clt_design.calc import Quantity
from clt_design.calc.units import KN, KN_M, KN_M2
from clt_design.design.loading.actions import SELF_WEIGHTS, LoadCase, cases_with_Qk
from clt_design.design.loading.patterns import Pattern
from clt_design.errors import Mistake
from clt_design.job.geometry.plate_plan import LEAST_BAY_MM, Plan, clusters, place_text, rectangle
from clt_design.job.model import Plate, PlateLoad
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import Qk_key, qk_key


@dataclass(frozen=True)
class PlacedLoad:
    shape: Literal["area", "line", "point", "moving"]
    """'moving' is the concentrated load Qk, which may stand anywhere within `area`."""
    size: Quantity
    """The characteristic value, as the job or the annex gives it."""
    area: Rectangle
    pressure: float
    """On the solid part of `area`. A point or line load that overlaps an opening keeps its whole force. 0 for Qk."""
    remark: str = ""


@dataclass(frozen=True)
class QkPlace:
    """One square on which the concentrated load Qk may stand."""

    area: Rectangle
    force: float
    is_graded: bool = False
    """Whether the mesh is made fine enough for the stresses under the square."""
    is_on_a_support: bool = False
    """Qk then counts for the reactions, but for no stress."""

    @property
    def position(self) -> str:
        return place_text(*self.area.centre)


@dataclass(frozen=True)
class PlateCase:
    """A load case, with its loads on the plate."""

    case: LoadCase
    loads: tuple[PlacedLoad, ...]
    places: tuple[QkPlace, ...] = ()
    """Only for a Qk case, which acts at one place at a time. Where it is shown by itself, Qk stands at the first."""

    @property
    def is_Qk(self) -> bool:
        return self.case.is_lone_Qk

    @property
    def pattern(self) -> Pattern:
        return Pattern.ONE_PLACE if self.is_Qk else Pattern.of(self.case)

    @property
    def meshed_loads(self) -> list[PlacedLoad]:
        """The loads that the mesh and the grid of checked points follow."""
        if not self.is_Qk:
            return list(self.loads)
        return [replace(self.loads[0], shape="point", area=place.area) for place in self.places if place.is_graded]


def plate_cases(plate: Plate, plan: Plan, self_weights: Sequence[Quantity], basis: Basis) -> list[PlateCase]:
    """The greatest and the least self-weight come first. A Qk case follows the area load that it replaces."""
    cases = [
        PlateCase(case, (PlacedLoad("area", weight, plan.outline, float(weight)),))
        for case, weight in zip(SELF_WEIGHTS, self_weights, strict=True)
        if plate.self_weight
    ]
    for case, loads, is_Qk in cases_with_Qk(plate.loads, basis):
        on_the_plate = _moving_load if is_Qk else _fixed_load
        placed = tuple(on_the_plate(load, plan, basis) for load in loads)
        # Only one Qk acts at a time, because two on one square would be no real load.
        cases.append(PlateCase(replace(case, is_lone_Qk=is_Qk), placed))
    return cases


def _moving_load(load: PlateLoad, plan: Plan, basis: Basis) -> PlacedLoad:
    Qk = basis[Qk_key(str(load.category))]
    return PlacedLoad("moving", Qk, plan.footprint(load), 0.0, tr("at its worst place"))


def _fixed_load(load: PlateLoad, plan: Plan, basis: Basis) -> PlacedLoad:
    area = plan.footprint(load)
    if load.point_kN is None and load.line_kN_m is None:
        if load.q_kN_m2 is None:
            qk = basis[qk_key(str(load.category))]
            return PlacedLoad("area", qk, area, float(qk), tr("the annex's qk"))
        qk = Quantity("q_k", KN_M2.to_base(load.q_kN_m2), KN_M2)
        return PlacedLoad("area", qk, area, float(qk))
    solid_area = plan.solid_area(area)
    if solid_area < 1e-6 * area.area:
        raise Mistake(f"The load '{load.name}' lies where openings leave nothing of the plate.", "Move it.")
    if load.point_kN is not None:
        force = Quantity("P_k", KN.to_base(load.point_kN), KN)
        remark = tr("default size") if load.size_m is None else ""
        return PlacedLoad("point", force, area, float(force) / solid_area, remark)
    per_length = Quantity("p_k", KN_M.to_base(load.line_kN_m or 0.0), KN_M)
    return PlacedLoad("line", per_length, area, float(per_length) * max(rectangle(load).sides) / solid_area)


def bays_of(plan: Plan) -> list[Rectangle]:
    """The rectangles between lines that run right across the plate, through the inner walls and the columns."""
    in_x, in_y = (pairwise(_bay_borders(plan, axis)) for axis in (0, 1))
    bays = (Rectangle(*x, *y) for y, x in product(in_y, in_x))
    return [bay for bay in bays if plan.has_timber_in(bay)]


def _bay_borders(plan: Plan, axis: int) -> list[float]:
    size = plan.outline.sides[axis]
    centres = [
        support.area.centre[axis]
        for support in plan.supports
        if support.is_column or (support.kind == "wall" and support.axis_across == axis)
    ]
    rows = map(fmean, clusters(centres, LEAST_BAY_MM))
    return [0.0, *(row for row in rows if LEAST_BAY_MM < row < size - LEAST_BAY_MM), size]


def cut_at_joints(bays: Sequence[Rectangle], plan: Plan) -> list[Rectangle]:
    """The part of each panel in each bay."""

    def extents(bay: Rectangle, axis: int) -> Iterator[tuple[float, float]]:
        start, end = bay.extent(axis)
        joints = (joint.place for joint in plan.joints if joint.axis == axis and start + 1 < joint.place < end - 1)
        return pairwise([start, *sorted(joints), end])

    return [Rectangle(*x, *y) for bay in bays for y, x in product(extents(bay, 1), extents(bay, 0))]


class UnitLoads:
    """The areas that are solved for a unit pressure, each once, and the pressure that each load case puts on them."""

    def __init__(self, cases: Sequence[PlateCase], bays: Sequence[Rectangle]) -> None:
        self._bays = bays
        pieces_by_case = [list(_pieces(case, bays)) for case in cases]
        self.areas = list(dict.fromkeys(piece.area for pieces in pieces_by_case for piece in pieces))
        self.index_of = {area: index for index, area in enumerate(self.areas)}
        part_count = max([len(bays), *(len(case.places) for case in cases)])
        self.factors: Array = np.zeros((len(cases), part_count, len(self.areas)))
        """The pressures by load case, part and area. A case's parts are the bays, or the places of Qk."""
        for index, pieces in enumerate(pieces_by_case):
            for piece in pieces:
                self.factors[index, piece.part, self.index_of[piece.area]] += piece.pressure
        self.unpatterned: Array = self.factors.sum(axis=1)
        """The pressures by load case and area, with all bays loaded, and Qk at its first place."""
        for index, case in enumerate(cases):
            if case.is_Qk:
                self.unpatterned[index] = self.factors[index, 0]

    def parts_of(self, larger_areas: Sequence[Rectangle]) -> Array:
        """The matrix that adds these unit loads up to larger ones: a row for each of `areas`, a column for each larger.

        `larger_areas` are the unit loads of the same cases, with the bays not cut at the joints.
        """
        is_part = np.zeros((len(self.areas), len(larger_areas)))
        for column, area in enumerate(larger_areas):
            parts = [area] if area in self.index_of else [part for bay in self._bays if (part := area.within(bay)).area]
            is_part[[self.index_of[part] for part in parts], column] = 1
        return is_part


class _Piece(NamedTuple):
    """What one load puts on one bay, or Qk on one of its places."""

    part: int
    area: Rectangle
    pressure: float


def _pieces(case: PlateCase, bays: Sequence[Rectangle]) -> Iterator[_Piece]:
    for index, place in enumerate(case.places):
        yield _Piece(index, place.area, place.force / place.area.area)
    for load in () if case.is_Qk else case.loads:
        for index, bay in enumerate(bays):
            if (in_bay := load.area.within(bay)).area:
                yield _Piece(index, in_bay, load.pressure)
