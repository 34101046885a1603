"""Where a load case stands on a floor or a plate, for the readings that compare cases place by place."""

from collections.abc import Mapping, Sequence
from itertools import pairwise, product

import numpy as np

from clt_design.design.loading.actions import LoadCase
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle

Footprint = Sequence[tuple[Rectangle, float]]
"""The areas of one load case, each with its pressure."""


def pressures(footprints: Mapping[LoadCase, Footprint]) -> dict[LoadCase, Array]:
    """Each case's pressure in every cell into which the edges of all the areas cut the plan."""
    areas = [area for footprint in footprints.values() for area, _ in footprint]
    xs, ys = sorted({x for each in areas for x in each[:2]}), sorted({y for each in areas for y in each[2:]})
    cells = [Rectangle(*x, *y) for x, y in product(pairwise(xs), pairwise(ys))]
    return {
        case: np.array([sum(pressure for area, pressure in footprint if area.holds(cell)) for cell in cells], float)
        for case, footprint in footprints.items()
    }
