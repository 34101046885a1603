"""All of a plate's analysis that does not depend on its mesh."""

import copy
import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from clt_design.design.fire.exposure import Moment
from clt_design.design.loading.envelope import Envelope
from clt_design.design.loading.situations import Situations
from clt_design.design.panel.panel import Panel
from clt_design.design.plate.layers import Layers, make_layers
from clt_design.design.plate.loads import PlateCase, UnitLoads, bays_of, cut_at_joints, plate_cases
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.spans import Spans
from clt_design.design.vibration.dynamics import GRAVITY, own_weight
from clt_design.design.vibration.mass import added_mass
from clt_design.job.geometry.plate_plan import Plan, place_text
from clt_design.job.model import Plate, Project
from clt_design.mechanics.layerwise.grid import BESIDE
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle
from clt_design.standards.basis import Basis

_POINTS_ALONG_A_SIDE = (24, 64)


@dataclass(frozen=True)
class Situation:
    """What the strength checks take: cold, or in fire."""

    layers: Layers
    envelope: Envelope
    basis: Basis
    moment: Moment | None = None
    """If these layers are to resist only the moments of one sense."""

    @property
    def clause(self) -> str:
        return "EN 1990, 6.4.3.3" if self.basis.in_fire else "EN 1990, 6.4.3.2"


class PlateSetting:
    def __init__(self, plate: Plate, project: Project, basis: Basis) -> None:
        """Raises `Mistake` if the model is too large."""
        self.plate, self.basis, self.plan, self.panel = plate, basis, Plan(plate), Panel(plate, basis)
        self.project, self.h = project, float(self.panel.section.h)
        weights = self.panel.self_weights(basis)
        self.cases = plate_cases(plate, self.plan, weights, basis)
        permanent = (each for each in self.cases if each.case.is_permanent and not each.case.self_weight)
        self.masses = [load for each in permanent for load in each.loads if load.pressure > 0]
        self.added_mass = added_mass(plate, plate.loads, basis)
        own = own_weight(plate, float(weights[0]), self._mean_weight()) + self.added_mass.even
        bare = plate.model_copy(update={"loads": self.added_mass.placed, "self_weight": False})
        self.masses += [load for each in plate_cases(bare, self.plan, weights, basis) for load in each.loads]
        self.mass = (own + self._mean_weight()) / GRAVITY
        """Per area, on average."""
        self.layers = make_layers(plate, self.panel, basis, own)
        self.mesher = Mesher(self.plan, self.cases, self.h, plate.mesh)
        self.bays = [part for bay in bays_of(self.plan) for part in self._without_overhangs(bay)]
        self._panel_bays = cut_at_joints(self.bays, self.plan)
        self._find_unit_loads()
        self.mesher.refuse_if_too_large(self.layers.laminate, self.solutions)

        acts_upwards = any(load.pressure < 0 for case in self.cases for load in case.loads)
        self.situations = Situations(plate, [each.case for each in self.cases], acts_upwards, project, basis)
        self.ultimate, self.combiner = self.situations.ultimate, self.situations.combiner
        self.cold = Situation(self.layers, self.ultimate, basis)

    def _find_unit_loads(self) -> None:
        self.units = UnitLoads(self.cases, self.bays)
        self._panel_units = UnitLoads(self.cases, self._panel_bays) if self.plan.joints else self.units
        self.solutions = len(self._panel_units.areas) + len(self.plate.columns)

    def with_cases(self, cases: list[PlateCase]) -> "PlateSetting":
        """The same load cases, with other loads or with places for Qk."""
        other = copy.copy(self)
        other.cases = cases
        if any(place.is_graded for each in cases for place in each.places):
            other.mesher = Mesher(self.plan, cases, self.h, self.plate.mesh)
            for follows_the_mesh in ("grid", "points", "solid", "spans"):
                vars(other).pop(follows_the_mesh, None)
        other._find_unit_loads()
        return other

    @property
    def by_panel(self) -> "PlateSetting":
        """The same, with its bays cut again at the joints."""
        if not self.plan.joints:
            return self
        finer = copy.copy(self)
        finer.bays, finer.units = self._panel_bays, self._panel_units
        return finer

    def _mean_weight(self) -> float:
        solid = self.plan.solid_area
        return sum(load.pressure * solid(load.area) for load in self.masses) / solid(self.plan.outline)

    def _without_overhangs(self, bay: Rectangle) -> list[Rectangle]:
        """A bay that partly overhangs its supports, as across a diagonal, is patterned in quarters."""
        (x, y), (middle_x, middle_y) = self.points, bay.centre
        inside = self.solid & (bay.x0 < x) & (x < bay.x1) & (bay.y0 < y) & (y < bay.y1)
        if not inside.any() or not 0.15 < self.spans.overhangs[inside].mean() < 0.95:
            return [bay]
        halves = product(pairwise((bay.y0, middle_y, bay.y1)), pairwise((bay.x0, middle_x, bay.x1)))
        return [part for y, x in halves if self.plan.solid_area(part := Rectangle(*x, *y)) > 1e-6 * part.area]

    @cached_property
    def grid(self) -> tuple[Array, Array]:
        """The lines on whose crossings everything is checked: evenly spaced, and at and beside each feature.

        A hinge has a line just inside each of its panels, as their stresses differ.
        """
        areas = [
            *(each.area for each in self.plan.supports),
            *(load.area for each in self.cases for load in each.meshed_loads),
        ]
        lines = []
        for axis, size in enumerate(self.plan.outline.sides):
            count = 2 * math.ceil(np.clip(2 * size / self.h, *_POINTS_ALONG_A_SIDE) / 2)
            features = np.array([*self.mesher.breaks[axis], *(each.centre[axis] for each in areas)])
            places = np.concatenate(
                [np.linspace(0, size, count + 1), *(features + self.h * each for each in (-0.5, 0, 0.5))]
            )
            for hinge in self.plan.hinges[axis]:
                places = np.append(places[np.abs(places - hinge) > 2 * BESIDE], [hinge - BESIDE, hinge + BESIDE])
            lines.append(np.unique(places.clip(0, size).round(6)))
        return lines[0], lines[1]

    @cached_property
    def points(self) -> tuple[Array, Array]:
        x, y = np.meshgrid(*self.grid, indexing="ij")
        return x.ravel(), y.ravel()

    @cached_property
    def solid(self) -> NDArray[np.bool_]:
        """Which of the `points` lie on the plate."""
        return self.is_solid_at(*self.points)

    def is_solid_at(self, x: Array, y: Array) -> NDArray[np.bool_]:
        found = np.zeros(len(x), dtype=bool)
        for cell in (each.grown(1e-5) for each in self.plan.cells.values()):
            found |= (cell.x0 <= x) & (x <= cell.x1) & (cell.y0 <= y) & (y <= cell.y1)
        return found

    @cached_property
    def spans(self) -> Spans:
        return Spans(self.plan, self.h, *self.points)

    def place(self, point: int) -> str:
        return place_text(*(each[point] for each in self.points))
