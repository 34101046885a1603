"""All that a plate's analysis starts from: its plan, layers, loads and combinations, and the points that are checked.

Nothing here is solved. The setting's `mesher` makes meshes of any fineness, and one setting serves them all. The checks
are made on a grid of points that is independent of the elements, so that two meshes are compared at the same places.
"""

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from clt_design.calc import Quantity
from clt_design.design.fire.exposure import Moment
from clt_design.design.loading.envelope import Envelope
from clt_design.design.loading.situations import Situations
from clt_design.design.panel.panel import Panel
from clt_design.design.plate.layers import Layers, make_layers
from clt_design.design.plate.loads import PlacedLoad, PlateCase, QkPlace, UnitLoads, bays_of, cut_at_joints, plate_cases
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.spans import Spans
from clt_design.design.vibration.dynamics import GRAVITY, own_weight
from clt_design.design.vibration.mass import added_mass
from clt_design.job.geometry.plate_plan import Plan, place_text
from clt_design.job.model import Plate, Project
from clt_design.mechanics.layerwise import PlateSolution
from clt_design.mechanics.layerwise.grid import BESIDE
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle
from clt_design.standards.basis import Basis

_FEWEST_INTERVALS, _MOST_INTERVALS = 24, 64
"""Between the evenly spaced points along a side. Within these limits, the points are h/2 apart."""
_PARTLY_OVERHANGING = (0.15, 0.95)
"""A bay partly overhangs if the share of its points that overhang lies within this range."""


@dataclass(frozen=True)
class Situation:
    """A design situation for the strength checks: cold, which means without fire, or at one time in a fire."""

    layers: Layers
    envelope: Envelope
    basis: Basis
    moment: Moment | None = None
    """Given if these layers are to resist only the moments of one sense."""

    @property
    def clause(self) -> str:
        """For the combination of loads."""
        return "EN 1990, 6.4.3.3" if self.basis.in_fire else "EN 1990, 6.4.3.2"


class PlateSetting:
    def __init__(self, plate: Plate, project: Project, basis: Basis) -> None:
        """Raises `Mistake` if the model is too large."""
        self.plate, self.project, self.basis = plate, project, basis
        self.plan, self.panel = Plan(plate), Panel(plate, basis)
        self.h = float(self.panel.section.h)
        """The plate's thickness."""
        self_weights = self.panel.self_weights(basis)
        self.cases = plate_cases(plate, self.plan, self_weights, basis)

        self.added_mass = added_mass(plate, plate.loads, basis)
        permanent = self._permanent_loads()
        spread = [(load.area, load.pressure) for load in permanent if load.shape == "area"]
        even, patches = own_weight(plate, float(self_weights[0]), self.plan.outline, spread)
        own = [PlacedLoad("area", Quantity("g", size), area, size) for area, size in patches]
        even_weight = even + self.added_mass.even
        self.mass_loads = permanent + own + self._added_mass_loads(self_weights)
        """The loads that vibrate with the plate, beside the even weight that its layers have as their density."""
        self.mass = (even_weight + self._mean_pressure(self.mass_loads)) / GRAVITY
        """All the mass per area, on average."""
        self.layers = make_layers(plate, self.panel, basis, even_weight)

        self.mesher = Mesher(self.plan, self.cases, self.h, plate.mesh)
        self.bays = [part for bay in bays_of(self.plan) for part in self._quartered_if_overhanging(bay)]
        """The areas by which imposed load is patterned."""
        self._panel_bays = cut_at_joints(self.bays, self.plan)
        self._find_unit_loads()
        self.mesher.refuse_if_too_large(self.layers.laminate, self.load_vector_count)

        acts_upwards = any(load.pressure < 0 for load in self.loads)
        self.situations = Situations(plate, [each.case for each in self.cases], acts_upwards, project, basis)
        self.ultimate, self.combiner = self.situations.ultimate, self.situations.combiner
        self.cold = Situation(self.layers, self.ultimate, basis)

    @property
    def loads(self) -> Iterator[PlacedLoad]:
        """The loads of all cases."""
        return (load for case in self.cases for load in case.loads)

    @property
    def Qk_places(self) -> list[QkPlace]:
        """The places of all Qk cases."""
        return [place for case in self.cases for place in case.places]

    def _permanent_loads(self) -> list[PlacedLoad]:
        """The job's permanent loads that press down, without the self-weight."""
        permanent = (each for each in self.cases if each.case.is_permanent and not each.case.self_weight)
        return [load for case in permanent for load in case.loads if load.pressure > 0]

    def _added_mass_loads(self, self_weights: Sequence[Quantity]) -> list[PlacedLoad]:
        only_added = self.plate.model_copy(update={"loads": self.added_mass.placed, "self_weight": False})
        return [load for case in plate_cases(only_added, self.plan, self_weights, self.basis) for load in case.loads]

    def _mean_pressure(self, loads: Sequence[PlacedLoad]) -> float:
        solid_area = self.plan.solid_area
        return sum(load.pressure * solid_area(load.area) for load in loads) / solid_area(self.plan.outline)

    def _quartered_if_overhanging(self, bay: Rectangle) -> list[Rectangle]:
        """A bay that partly overhangs its supports, as across a diagonal, is patterned in quarters."""
        (x, y), (middle_x, middle_y), (least, most) = self.points, bay.centre, _PARTLY_OVERHANGING
        inside = self.solid & (bay.x0 < x) & (x < bay.x1) & (bay.y0 < y) & (y < bay.y1)
        if not inside.any() or not least < self.spans.overhangs[inside].mean() < most:
            return [bay]
        halves = product(pairwise((bay.y0, middle_y, bay.y1)), pairwise((bay.x0, middle_x, bay.x1)))
        quarters = (Rectangle(*in_x, *in_y) for in_y, in_x in halves)
        return [quarter for quarter in quarters if self.plan.has_timber_in(quarter)]

    def _find_unit_loads(self) -> None:
        self.unit_loads = UnitLoads(self.cases, self.bays)
        self._panel_units = UnitLoads(self.cases, self._panel_bays) if self.plan.joints else self.unit_loads
        self.load_vector_count = len(self._panel_units.areas) + len(self.plate.columns)
        """How many load vectors the solver must hold: one for each unit load and each column."""

    def with_cases(self, cases: list[PlateCase]) -> "PlateSetting":
        """A copy in which the same load cases have other loads, or places for Qk."""
        other = copy.copy(self)
        other.cases = cases
        if any(place.is_graded for place in other.Qk_places):
            other.mesher = Mesher(self.plan, cases, self.h, self.plate.mesh)
            for cached in ("grid", "points", "solid", "spans"):  # these follow the mesh's breaks
                vars(other).pop(cached, None)
        other._find_unit_loads()
        return other

    @property
    def by_panel(self) -> "PlateSetting":
        """The setting with its bays and unit loads cut again at the joints."""
        if not self.plan.joints:
            return self
        finer = copy.copy(self)
        finer.bays, finer.unit_loads = self._panel_bays, self._panel_units
        return finer

    @cached_property
    def grid(self) -> tuple[Array, Array]:
        """The lines in x and in y on whose crossings everything is checked."""
        return self._grid_lines(0), self._grid_lines(1)

    def _grid_lines(self, axis: int) -> Array:
        """Evenly spaced lines, and lines at each feature and h/2 to either side of it."""
        size = self.plan.outline.sides[axis]
        intervals = 2 * math.ceil(np.clip(2 * size / self.h, _FEWEST_INTERVALS, _MOST_INTERVALS) / 2)
        areas = [support.area for support in self.plan.supports]
        areas += [load.area for case in self.cases for load in case.meshed_loads]
        features = np.array([*self.mesher.breaks[axis], *(area.centre[axis] for area in areas)])
        at_features = (features + self.h * offset for offset in (-0.5, 0, 0.5))
        lines = np.concatenate([np.linspace(0, size, intervals + 1), *at_features])
        for hinge in self.plan.hinges[axis]:  # its two panels' stresses differ, so each has a line just inside it
            lines = np.append(lines[np.abs(lines - hinge) > 2 * BESIDE], [hinge - BESIDE, hinge + BESIDE])
        return np.unique(lines.clip(0, size).round(6))

    @cached_property
    def points(self) -> tuple[Array, Array]:
        """The x and the y of every crossing of the grid. A 'point' elsewhere is an index into these."""
        x, y = np.meshgrid(*self.grid, indexing="ij")
        return x.ravel(), y.ravel()

    @cached_property
    def solid(self) -> NDArray[np.bool_]:
        """Which of the `points` lie on the plate, and not in an opening."""
        return self.is_solid_at(*self.points)

    def is_solid_at(self, x: Array, y: Array) -> NDArray[np.bool_]:
        is_solid = np.zeros(len(x), dtype=bool)
        for cell in (cell.grown(1e-5) for cell in self.plan.cells.values()):
            is_solid |= (cell.x0 <= x) & (x <= cell.x1) & (cell.y0 <= y) & (y <= cell.y1)
        return is_solid

    @cached_property
    def spans(self) -> Spans:
        return Spans(self.plan, self.h, *self.points)

    def deflections_at_points(self, solution: PlateSolution) -> Array:
        """By the solution's case and by point."""
        return (solution.mesh.interpolation(*self.points) @ solution.deflections).T

    def place(self, point: int) -> str:
        """A point's coordinates, as a report gives them."""
        x, y = self.points
        return place_text(x[point], y[point])
