"""The automatic mesh: lines at every edge, and elements that grow away from supports, hinges, openings and loads."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean

import numpy as np

from clt_design.design.plate.loads import PlateCase
from clt_design.errors import Mistake
from clt_design.job.geometry.plate_plan import Plan, clusters
from clt_design.job.model import MeshOptions
from clt_design.mechanics.layerwise import Axis, Laminate, Mesh
from clt_design.mechanics.layerwise.dissection import factor_entries
from clt_design.mechanics.layerwise.elements import ELEMENTS
from clt_design.mechanics.numbers import Array

_GROWTH = 0.7
"""What an element's size gains per unit of distance from the nearest feature."""
_ACROSS_THE_PLATE = 14
_FINEST = {"edge": 0.5, "column": 0.5, "wall": 0.15, "clamped": 0.2, "opening": 0.3, "load": 0.35, "patch": 1.5}
"""Times the plate's thickness, which is the length on which local stresses fade."""
_UNDER_A_LOAD = 5
"""Elements across a small load or column, down to half of their finest size."""
_UNDER_A_STEP = 0.1
_CLOSEST_LINES = 0.15
"""Times the thickness. A load's or a column's edge needs no line of its own, as it is integrated exactly."""
_STEPS = 200
_PROGRAM_GB = 0.15


class Mesher:
    def __init__(
        self, plan: Plan, cases: Sequence[PlateCase], h: float, options: MeshOptions, spot: Sequence[float] = ()
    ) -> None:
        """`spot` is the x and y of a test load."""
        self._plan, self._options = plan, options
        self.is_coarse = options.element == "Q4"
        """Whether it has larger elements than the automatic mesh anywhere, or linear ones."""
        self.breaks: list[list[float]] = []
        self._stretches: list[list[tuple[Array, Array]]] = []
        """By axis and stretch between breaks: places along it, and the number of elements up to each."""
        for axis, size in enumerate(plan.outline.sides):
            features = [
                *_features(plan, cases, axis, h),
                *((place, _UNDER_A_STEP * h) for place in spot[axis : axis + 1]),
            ]
            free = [
                place
                for place, _ in features
                if min(abs(place - line) for line in plan.lines[axis]) > _CLOSEST_LINES * h
            ]
            breaks = sorted([*plan.lines[axis], *map(fmean, clusters(free, _CLOSEST_LINES * h))])
            self.breaks.append(breaks)
            largest = options.size_mm or size / _ACROSS_THE_PLATE
            places, finest = np.array(features).T[..., None]
            self._stretches.append([])
            for start, end in pairwise(breaks):
                x = np.linspace(start, end, _STEPS + 1)
                graded = (finest + _GROWTH * np.abs((x[:-1] + x[1:]) / 2 - places)).min(axis=0)
                density = 1 / np.minimum(graded if options.graded else np.inf * graded, largest)
                usual = 1 / np.minimum(graded, size / _ACROSS_THE_PLATE)
                self.is_coarse |= bool((options.fineness * density < 0.999 * usual).any())
                self._stretches[-1].append((x, np.concatenate([[0.0], np.cumsum(density * np.diff(x))])))

    def _counts(self, fineness: float) -> list[list[int]]:
        factor = fineness * self._options.fineness
        counts = [[math.ceil(factor * math.ceil(n[-1] - 0.1) - 1e-9) or 1 for _, n in axis] for axis in self._stretches]
        # A panel of a single row of reduced elements would have movements without strain.
        for of_axis, breaks, hinges in zip(counts, self.breaks, self._plan.hinges, strict=True):
            ends = {breaks[0], *hinges, breaks[-1]}
            for index, stretch in enumerate(pairwise(breaks)):
                if ends.issuperset(stretch):
                    of_axis[index] = max(of_axis[index], 2)
        return counts

    def elements(self, fineness: float = 1.0) -> tuple[int, int]:
        nx, ny = map(sum, self._counts(fineness))
        return nx, ny

    def mesh(self, fineness: float = 1.0) -> Mesh:
        axes = []
        by_axis = zip(self._stretches, self._counts(fineness), self.breaks, self._plan.hinges, strict=True)
        for stretches, counts, breaks, hinges in by_axis:
            lines = [
                np.interp(np.arange(count) * n[-1] / count, n, x)
                for (x, n), count in zip(stretches, counts, strict=True)
            ]
            axes.append(Axis(np.concatenate([*lines, breaks[-1:]]), breaks, hinges))
        return Mesh(axes[0], axes[1], self._plan.openings, self._options.element)

    def gigabytes(self, laminate: Laminate, solutions: int, fineness: float = 1.0) -> float:
        (nx, ny), order = self.elements(fineness), ELEMENTS[self._options.element].order
        nx, ny = nx + len(self._plan.hinges[0]), ny + len(self._plan.hinges[1])  # each has a second row of nodes
        most = max(basis.shape[1] for basis in laminate.parts())
        vectors = (2 * order - 1) * nx * ny * (5 * laminate.size * solutions + 150 * most + 2000)
        return _PROGRAM_GB + 8e-9 * (factor_entries(nx, ny, order) * most**2 + vectors)

    def refuse_if_too_large(self, laminate: Laminate, solutions: int) -> None:
        needed, limit = self.gigabytes(laminate, solutions), self._options.memory_limit_GB
        if needed > limit:
            nx, ny = self.elements()
            raise Mistake(
                f"Its {nx} × {ny} elements need about {needed:,.1f} GB of memory, and the limit is {limit:g} GB.",
                "Give a larger mesh size_mm or a lower mesh fineness, or raise mesh memory_limit_GB.",
            )


def _features(plan: Plan, cases: Sequence[PlateCase], axis: int, h: float) -> Iterator[tuple[float, float]]:
    """The places on one axis where stresses change quickly, each with the size of its elements."""
    found = [("edge", plan.outline), *(("opening", each) for each in plan.openings)]
    found += [(each.kind, each.area) for each in plan.supports if each.kind in _FINEST]
    for load in (load for case in cases for load in case.meshed_loads if load.area != plan.outline):
        is_narrow = load.area.sides[axis] < 3 * h and (load.shape != "line" or load.area.along_x == bool(axis))
        found.append(("load" if is_narrow else "patch", load.area))
    # Each face of a hinge is a free edge, but for its shear.
    yield from ((place, _FINEST["edge"] * h) for place in plan.hinges[axis])
    for kind, area in found:
        size = _FINEST[kind] * h
        if kind in ("load", "column"):
            size = min(size, max(area.sides[axis] / _UNDER_A_LOAD, size / 2))
        yield from ((place, size) for place in area.extent(axis))
