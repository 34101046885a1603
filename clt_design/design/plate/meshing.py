"""The mesh of a plate: a rectangular grid, whose lines in x and in y are graded independently.

Stresses change quickly at supports, hinges, openings and local loads, and fade over about the plate's thickness. So the
elements are small at these features, and grow with their distance from the nearest one. The grid has a line, a break,
at every feature. Between two breaks, the number of elements is the integral of 1 / size, and the lines divide that
integral evenly.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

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
_ELEMENTS_PER_SIDE = 14
"""The largest automatic elements divide the plate's side into so many."""
_SIZE_AT = {"edge": 0.5, "column": 0.5, "wall": 0.15, "clamped": 0.2, "opening": 0.3, "load": 0.35, "patch": 1.5}
"""The elements' size at each kind of feature, times the plate's thickness. A 'patch' is a wide load."""
_ELEMENTS_UNDER_A_LOAD = 5
"""So many elements lie across a small load or column, unless they would be under half of their `_SIZE_AT`."""
_SIZE_UNDER_FOOTFALL = 0.1
"""Times the thickness."""
_CLOSEST_BREAKS = 0.15
"""Times the thickness. A load's or a column's edge needs no line of its own, as its pressure is integrated exactly."""
_INTEGRATION_STEPS = 200
_PROGRAM_GB = 0.15


class _Feature(NamedTuple):
    """A place on one axis where stresses change quickly."""

    place: float
    element_size: float


class _Stretch(NamedTuple):
    """The part of an axis between two breaks."""

    places: Array
    elements_up_to: Array
    """The number of elements from the stretch's start to each of `places`, not yet rounded."""

    def element_count(self, fineness: float) -> int:
        """The count is rounded before it is scaled, so that a fineness of 2 halves every element."""
        return math.ceil(fineness * math.ceil(self.elements_up_to[-1] - 0.1) - 1e-9) or 1

    def element_starts(self, count: int) -> Array:
        return np.interp(np.arange(count) * self.elements_up_to[-1] / count, self.elements_up_to, self.places)


class Mesher:
    """Makes the meshes of one plate. Each method's `fineness` multiplies that of the options."""

    def __init__(
        self, plan: Plan, cases: Sequence[PlateCase], h: float, options: MeshOptions, footfall_at: Sequence[float] = ()
    ) -> None:
        """`footfall_at` is the x and y of the 1 kN of a vibration check."""
        self._plan, self._options = plan, options
        self.is_coarse = options.element == "Q4"
        """Whether the elements are linear, or anywhere larger than those of the automatic mesh."""
        self.breaks: list[list[float]] = []
        """In x and in y: the lines that the mesh has at every fineness."""
        self._stretches: list[list[_Stretch]] = []
        for axis, side in enumerate(plan.outline.sides):
            features = list(_features(plan, cases, axis, h))
            if footfall_at:
                features.append(_Feature(footfall_at[axis], _SIZE_UNDER_FOOTFALL * h))
            breaks = _breaks(plan.lines[axis], features, h)
            self.breaks.append(breaks)
            self._stretches.append([self._grade(start, end, features, side) for start, end in pairwise(breaks)])

    def _grade(self, start: float, end: float, features: Sequence[_Feature], side: float) -> _Stretch:
        """Integrates the elements per length along one stretch, and notes if they are fewer than the automatic ones."""
        options, automatic_largest = self._options, side / _ELEMENTS_PER_SIDE
        feature_places, feature_sizes = np.array(features).T[..., None]
        places = np.linspace(start, end, _INTEGRATION_STEPS + 1)
        distances = np.abs((places[:-1] + places[1:]) / 2 - feature_places)
        graded_size = (feature_sizes + _GROWTH * distances).min(axis=0)
        wanted_size = graded_size if options.graded else np.full_like(graded_size, np.inf)
        density = 1 / np.minimum(wanted_size, options.size_mm or automatic_largest)
        automatic_density = 1 / np.minimum(graded_size, automatic_largest)
        self.is_coarse |= bool((options.fineness * density < 0.999 * automatic_density).any())
        return _Stretch(places, np.concatenate([[0.0], np.cumsum(density * np.diff(places))]))

    def _element_counts(self, axis: int, fineness: float) -> list[int]:
        """For each stretch of one axis."""
        breaks = self.breaks[axis]
        panel_edges = {breaks[0], *self._plan.hinges[axis], breaks[-1]}
        counts = []
        for stretch, ends in zip(self._stretches[axis], pairwise(breaks), strict=True):
            count = stretch.element_count(fineness * self._options.fineness)
            # A panel of a single row of reduced elements would have movements without strain.
            counts.append(max(count, 2) if panel_edges.issuperset(ends) else count)
        return counts

    def elements(self, fineness: float = 1.0) -> tuple[int, int]:
        """The number of elements in x and in y."""
        return sum(self._element_counts(0, fineness)), sum(self._element_counts(1, fineness))

    def mesh(self, fineness: float = 1.0) -> Mesh:
        return Mesh(self._axis(0, fineness), self._axis(1, fineness), self._plan.openings, self._options.element)

    def _axis(self, axis: int, fineness: float) -> Axis:
        breaks, counts = self.breaks[axis], self._element_counts(axis, fineness)
        starts = [stretch.element_starts(count) for stretch, count in zip(self._stretches[axis], counts, strict=True)]
        return Axis(np.concatenate([*starts, breaks[-1:]]), breaks, self._plan.hinges[axis])

    def gigabytes(self, laminate: Laminate, load_vector_count: int, fineness: float = 1.0) -> float:
        """An estimate of the memory for the factorised stiffness, and for so many solution vectors."""
        (nx, ny), order = self.elements(fineness), ELEMENTS[self._options.element].order
        nx, ny = nx + len(self._plan.hinges[0]), ny + len(self._plan.hinges[1])  # a hinge has a second row of nodes
        unknowns_per_node = max(part.shape[1] for part in laminate.parts())
        nodes = (2 * order - 1) * nx * ny
        in_vectors = nodes * (5 * laminate.size * load_vector_count + 150 * unknowns_per_node + 2000)
        in_factors = factor_entries(nx, ny, order) * unknowns_per_node**2
        return _PROGRAM_GB + 8e-9 * (in_factors + in_vectors)

    def refuse_if_too_large(self, laminate: Laminate, load_vector_count: int) -> None:
        needed, limit = self.gigabytes(laminate, load_vector_count), self._options.memory_limit_GB
        if needed > limit:
            nx, ny = self.elements()
            raise Mistake(
                f"Its {nx} × {ny} elements need about {needed:,.1f} GB of memory, and the limit is {limit:g} GB.",
                "Give a larger mesh size_mm or a lower mesh fineness, or raise mesh memory_limit_GB.",
            )


def _breaks(plan_lines: Sequence[float], features: Sequence[_Feature], h: float) -> list[float]:
    """The plan's own lines, and one more for each cluster of features that lies away from them."""
    closest = _CLOSEST_BREAKS * h
    apart = [place for place, _ in features if min(abs(place - line) for line in plan_lines) > closest]
    return sorted([*plan_lines, *map(fmean, clusters(apart, closest))])


def _features(plan: Plan, cases: Sequence[PlateCase], axis: int, h: float) -> Iterator[_Feature]:
    for hinge in plan.hinges[axis]:  # each face of a hinge is a free edge, but for its shear
        yield _Feature(hinge, _SIZE_AT["edge"] * h)
    areas = [("edge", plan.outline), *(("opening", opening) for opening in plan.openings)]
    areas += [(support.kind, support.area) for support in plan.supports if support.kind in _SIZE_AT]
    for load in (load for case in cases for load in case.meshed_loads if load.area != plan.outline):
        is_narrow = load.area.sides[axis] < 3 * h and (load.shape != "line" or load.area.along_x == bool(axis))
        areas.append(("load" if is_narrow else "patch", load.area))
    for kind, area in areas:
        size = _SIZE_AT[kind] * h
        if kind in ("load", "column"):
            size = min(size, max(area.sides[axis] / _ELEMENTS_UNDER_A_LOAD, size / 2))
        yield from (_Feature(place, size) for place in area.extent(axis))
