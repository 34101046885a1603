"""The span that a deflection limit refers to, at each point of a plate."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

import numpy as np

from clt_design.job.geometry.plate_plan import Plan
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle

_OPPOSITE = -0.5
"""The cosine of the least angle at which two supports count as lying on either side of a point."""
_LEAST_SPAN = 4
"""Times the thickness. Over less, a plate hardly bends, and its indentation at a column would govern."""


class Spans:
    """The shortest way from a support, through the point, to one on its other side.

    A point with no such pair lies on a cantilever, whose span is twice the way from the nearest support, through the
    point, to the free edge. So does one that a clamped edge or an inner wall holds out more closely than that pair.
    A joint is neither a support nor a free edge: the floor sags between the same supports, however it is jointed.
    """

    def __init__(self, plan: Plan, h: float, x: Array, y: Array) -> None:
        self._plan, self._h, holds_out = plan, h, []
        names, offsets = [], []
        for support in plan.supports:
            for part in plan.stretches(support):
                if support.kind == "column":
                    part = Rectangle(*np.repeat(part.centre, 2))
                names.append(support.name)
                holds_out.append(support.kind in ("clamped", "wall"))
                offsets.append([x.clip(part.x0, part.x1) - x, y.clip(part.y0, part.y1) - y])
        towards = np.array(offsets)
        distances = np.hypot(towards[:, 0], towards[:, 1])
        self._names = np.array(names)
        self._pairs = np.stack([distances.argmin(axis=0), np.full(len(x), -1)])
        spans = np.full(len(x), np.inf)
        for a, b in combinations(range(len(names)), 2):
            opposite = (towards[a] * towards[b]).sum(axis=0) <= (_OPPOSITE + 1e-9) * distances[a] * distances[b]
            length = distances[a] + distances[b]
            shorter = opposite & (distances[a] * distances[b] > 0) & (length < spans - 1e-6)
            spans[shorter], self._pairs[:, shorter] = length[shorter], [[a], [b]]
        first, nearest, self.overhangs = distances.argmin(axis=0), distances.min(axis=0), np.isinf(spans)
        outwards = -towards[first, :, np.arange(len(x))].T / np.maximum(nearest, 1e-300)
        # A stair opening beside a wall makes no cantilever of a span.
        notches = [each for each in plan.openings if not plan.outline.grown(-1e-3).holds(each)]
        to_edge = np.where(
            self.overhangs, *(_to_an_edge(plan.outline, holes, x, y, outwards) for holes in (plan.openings, notches))
        )
        is_held_out = np.array(holds_out)[first] & (outwards == 0).any(axis=0)
        cantilever = (self.overhangs | is_held_out) & (2 * (nearest + to_edge) < spans - 1e-6)
        spans[cantilever] = 2 * (nearest + to_edge)[cantilever]
        self._pairs[:, cantilever] = first[cantilever], np.full(cantilever.sum(), -1)
        self.is_cantilever, self.outwards = cantilever, outwards
        """`outwards` is the direction away from the nearest support, by axis and point."""
        self._behind_support = np.array([x, y]) - outwards * (nearest + h)
        ends = towards[self._pairs[0], :, np.arange(len(x))]
        self.along_x = np.abs(ends[:, 0]) >= np.abs(ends[:, 1])
        # A point on a support has no span, and no limit.
        self.lengths: Array = np.where(nearest > 0, np.maximum(spans, _LEAST_SPAN * h), np.inf)
        self._least = _LEAST_SPAN * h

    @cached_property
    def if_rising(self) -> Array:
        """A cantilever that rises only follows the span behind its support, so it is held to no stricter limit."""
        lengths, outline = self.lengths.copy(), self._plan.outline
        x, y = self._behind_support[:, self.is_cantilever]
        behind = Spans(self._plan, self._h, x.clip(outline.x0, outline.x1), y.clip(outline.y0, outline.y1))
        is_span = np.isfinite(behind.lengths) & ~behind.is_cantilever
        lengths[self.is_cantilever] = np.maximum(lengths[self.is_cantilever], np.where(is_span, behind.lengths, 0))
        return lengths

    def describe(self, point: int) -> str:
        a, b = self._pairs[:, point]
        name = (
            f"twice the cantilever from {self._names[a]}"
            if b < 0
            else f"span from {self._names[a]} to {self._names[b]}"
        )
        return name + f", at least {_LEAST_SPAN}h" * bool(self.lengths[point] == self._least)


def _to_an_edge(outline: Rectangle, holes: Sequence[Rectangle], x: Array, y: Array, direction: Array) -> Array:
    def crossings(area: Rectangle) -> tuple[Array, Array]:
        """How far along its ray each point enters the area, and leaves it."""
        safe = np.where(direction == 0, 1e-12, direction)
        ends = np.sort(
            [(np.array([[area.x0], [area.y0]]) - [x, y]) / safe, (np.array([[area.x1], [area.y1]]) - [x, y]) / safe],
            axis=0,
        )
        return ends[0].max(axis=0), ends[1].min(axis=0)

    found = crossings(outline.grown(1e-6))[1]
    for hole in holes:
        # It also stops a ray that runs along the plate's edge, but not one along its own.
        enters, leaves = crossings(
            Rectangle(
                *(
                    own + (1e-3 if i % 2 else -1e-3) * (1 if own == whole else -1)
                    for i, (own, whole) in enumerate(zip(hole, outline, strict=True))
                )
            )
        )
        found = np.where((enters < leaves) & (leaves > 0), np.minimum(found, enters.clip(0)), found)
    return found.round(2)
