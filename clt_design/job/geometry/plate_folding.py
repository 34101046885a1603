"""Whether a plate's hinges let it fold.

Hinges and openings cut the plate into pieces, and a rigid piece deflects as a plane, w = a + b·x + c·y. A line support
holds both ends of each stretch, a clamped one the slopes too, and a column the mean over its area. A hinge makes two
planes meet. Any planes but w = 0 that meet all these conditions are a mechanism.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from clt_design.job.geometry.plate_plan import CellKey, JointLine, Plan
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle

_SLACK = 1e-3
"""A movement counts as free if it moves the supports and opens the hinges by less than this share of itself."""


class _Meeting(NamedTuple):
    """One stretch of a hinge, and the pieces on its two sides."""

    before: int
    after: int
    line: Rectangle


def folding_joint(plan: Plan) -> JointLine | None:
    """The hinge that turns most in a mechanism, or None if the panels stand."""
    hinges = [joint for joint in plan.joints if not joint.rigid]
    if not hinges:
        return None
    pieces = _Pieces(plan)
    meetings = {hinge: list(pieces.meetings(hinge)) for hinge in hinges}
    restraints = list(pieces.support_restraints())
    for before, after, line in (meeting for of_hinge in meetings.values() for meeting in of_hinge):
        restraints += [pieces.deflection(after, *end) - pieces.deflection(before, *end) for end in _ends(line)]
    matrix = np.array(restraints)
    stiffnesses, movements = np.linalg.eigh(matrix.T @ matrix)
    mechanisms = movements[:, stiffnesses < _SLACK**2]
    if not mechanisms.size:
        return None

    def rotation(hinge: JointLine) -> float:
        kinks = (pieces.slope(a, hinge.axis) - pieces.slope(b, hinge.axis) for a, b, _ in meetings[hinge])
        return round(1000 * max((float(np.linalg.norm(kink @ mechanisms)) for kink in kinks), default=0.0), 6)

    return max(hinges, key=rotation)


def _ends(line: Rectangle) -> list[tuple[float, float]]:
    return [(line.x0, line.y0), (line.x1, line.y1)]


class _Pieces:
    """The rigid pieces of a plate. A deflection or a slope is a row of factors on the unknowns of all pieces.

    Each piece has three unknowns: the deflection of its centre, and what its two slopes add to that at its edges.
    """

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._piece_of: dict[CellKey, int] = {}
        self._bounds: list[Rectangle] = []
        for first in plan.cells:
            if first not in self._piece_of:
                self._gather(first)

    def _gather(self, first: CellKey) -> None:
        """Makes a new piece of all the cells that can be reached from `first` without crossing a hinge."""
        plan, reached = self._plan, [first]
        self._piece_of[first] = len(self._bounds)
        for i, j in reached:
            for axis, step in product((0, 1), (-1, 1)):
                beside = (i, j + step) if axis else (i + step, j)
                is_hinged = plan.cells[i, j].extent(axis)[step > 0] in plan.hinges[axis]
                if beside in plan.cells and beside not in self._piece_of and not is_hinged:
                    self._piece_of[beside] = len(self._bounds)
                    reached.append(beside)
        x0, x1, y0, y1 = zip(*(plan.cells[key] for key in reached), strict=True)
        self._bounds.append(Rectangle(min(x0), max(x1), min(y0), max(y1)))

    def _unknown(self, piece: int, index: int) -> Array:
        return np.eye(1, 3 * len(self._bounds), 3 * piece + index)[0]

    def slope(self, piece: int, axis: int) -> Array:
        return self._unknown(piece, 1 + axis) * 2 / self._bounds[piece].sides[axis]

    def deflection(self, piece: int, x: float, y: float) -> Array:
        x_centre, y_centre = self._bounds[piece].centre
        return self._unknown(piece, 0) + (x - x_centre) * self.slope(piece, 0) + (y - y_centre) * self.slope(piece, 1)

    def support_restraints(self) -> Iterator[Array]:
        for support in self._plan.supports:
            parts = [(self._piece_of[key], part) for key, part in self._plan.cells_at(support.area)]
            if support.is_column:
                areas = np.array([part.area for _, part in parts])
                yield areas / areas.sum() @ [self.deflection(piece, *part.centre) for piece, part in parts]
                continue
            for piece, part in parts:
                yield from (self.deflection(piece, *end) for end in _ends(part))
                if support.kind == "clamped":
                    yield from (self._unknown(piece, index) for index in (1, 2))

    def meetings(self, hinge: JointLine) -> Iterator[_Meeting]:
        sides: dict[Rectangle, list[int]] = {}
        for key, part in self._plan.cells_at(hinge.line(*self._plan.outline.extent(1 - hinge.axis))):
            sides.setdefault(part, []).append(self._piece_of[key])
        return (_Meeting(pieces[0], pieces[1], part) for part, pieces in sides.items() if len(pieces) == 2)
