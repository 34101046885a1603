"""The span that a deflection limit refers to, at each point of a plate.

EN 1995-1-1, 7.2 limits a beam's deflection by its span, but a plate has no single span. Here a point's span is the
shortest way from a support, through the point, to a support on its other side. That gives the shorter span of a two-way
bay, and the diagonal between four columns.

A point with no such pair of supports overhangs. Its span is twice the cantilever, measured from the nearest support
through the point to the free edge. A point whose nearest support is a clamped edge or an inner wall takes twice its
cantilever too, if that is the shorter and the point does not lie past the support's end. A joint is neither a support
nor a free edge: the floor sags between the same supports, however it is jointed.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from clt_design.job.geometry.plate_plan import Plan, Support
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array
from clt_design.mechanics.rectangle import Rectangle

_OPPOSITE = -0.5
"""The cosine of 120°, the least angle at which two supports count as lying on either side of a point."""
_LEAST_SPAN = 4
"""Times the thickness. Over less, a plate hardly bends, and its indentation at a column would govern."""
_NO_SUPPORT = -1
"""At the far end of a cantilever."""


class Spans:
    """The spans at the points `x`, `y`. Each public array has a value for each point."""

    def __init__(self, plan: Plan, h: float, x: Array, y: Array) -> None:
        self._plan, self._h = plan, h
        self._supports, to_supports = _vectors_to_supports(plan, x, y)
        distances = np.hypot(to_supports[:, 0], to_supports[:, 1])
        nearest, to_nearest, points = distances.argmin(axis=0), distances.min(axis=0), np.arange(len(x))

        spans, self._ends = _between_opposite_supports(to_supports, distances)
        self.overhangs = np.isinf(spans)
        """Whether the point lies between no two supports."""
        self.outwards = -to_supports[nearest, :, points].T / np.maximum(to_nearest, 1e-300)
        """The direction away from the nearest support, by axis and point."""

        as_cantilever = 2 * (to_nearest + self._distance_to_tip(x, y))
        takes_moment = np.array([support.kind in ("clamped", "wall") for support in self._supports])
        is_held_out = takes_moment[nearest] & (self.outwards == 0).any(axis=0)  # in front of it, not past its end
        self.is_cantilever = (self.overhangs | is_held_out) & (as_cantilever < spans - 1e-6)
        spans[self.is_cantilever] = as_cantilever[self.is_cantilever]
        self._ends[0, self.is_cantilever] = nearest[self.is_cantilever]
        self._ends[1, self.is_cantilever] = _NO_SUPPORT
        self._behind_support = np.array([x, y]) - self.outwards * (to_nearest + h)

        to_first_end = to_supports[self._ends[0], :, points]
        self.along_x = np.abs(to_first_end[:, 0]) >= np.abs(to_first_end[:, 1])
        """Whether the span runs more in x than in y."""
        self.lengths: Array = np.where(to_nearest > 0, np.maximum(spans, _LEAST_SPAN * h), np.inf)
        """Infinite on a support, where deflection has no limit."""

    def _distance_to_tip(self, x: Array, y: Array) -> Array:
        """From each point, away from its nearest support, to the plate's outline or to an opening.

        An opening that lies wholly inside the plate counts only for points that overhang. Otherwise a stair opening
        beside a wall would make a cantilever of a span.
        """
        outline, openings = self._plan.outline, self._plan.openings
        notches = [opening for opening in openings if not outline.grown(-1e-3).holds(opening)]
        return np.where(
            self.overhangs,
            _distance_to_an_edge(outline, openings, x, y, self.outwards),
            _distance_to_an_edge(outline, notches, x, y, self.outwards),
        )

    @cached_property
    def lengths_if_rising(self) -> Array:
        """The spans for upward deflection.

        A cantilever that rises only follows the span behind its support, so it is held to no stricter limit.
        """
        lengths, outline = self.lengths.copy(), self._plan.outline
        x, y = self._behind_support[:, self.is_cantilever]
        behind = Spans(self._plan, self._h, x.clip(outline.x0, outline.x1), y.clip(outline.y0, outline.y1))
        is_span = np.isfinite(behind.lengths) & ~behind.is_cantilever
        lengths[self.is_cantilever] = np.maximum(lengths[self.is_cantilever], np.where(is_span, behind.lengths, 0))
        return lengths

    def describe(self, point: int) -> str:
        """Names the supports of a point's span."""
        first, second = self._ends[:, point]
        if second == _NO_SUPPORT:
            span = tr("twice the cantilever from {support}", support=self._supports[first].name)
        else:
            span = tr(
                "span from {first} to {second}", first=self._supports[first].name, second=self._supports[second].name
            )
        if self.lengths[point] == _LEAST_SPAN * self._h:
            return tr("{span}, at least {factor}h", span=span, factor=_LEAST_SPAN)
        return span


def _vectors_to_supports(plan: Plan, x: Array, y: Array) -> tuple[list[Support], Array]:
    """The support of each stretch, and the shortest vectors to the stretches, by stretch, axis and point.

    Openings may break an edge or a wall into several stretches. A column counts as the point at its centre.
    """
    supports, vectors = [], []
    for support in plan.supports:
        for stretch in plan.stretches(support):
            target = Rectangle(*np.repeat(stretch.centre, 2)) if support.is_column else stretch
            supports.append(support)
            vectors.append([x.clip(target.x0, target.x1) - x, y.clip(target.y0, target.y1) - y])
    return supports, np.array(vectors)


def _between_opposite_supports(to_supports: Array, distances: Array) -> tuple[Array, NDArray[np.intp]]:
    """Each point's shortest span, and the stretches of support at its two ends, by end and point.

    A point that lies between no two supports has an infinite span, from its nearest support to `_NO_SUPPORT`.
    """
    stretch_count, point_count = distances.shape
    spans = np.full(point_count, np.inf)
    ends = np.stack([distances.argmin(axis=0), np.full(point_count, _NO_SUPPORT)])
    for a, b in combinations(range(stretch_count), 2):
        dot_product = (to_supports[a] * to_supports[b]).sum(axis=0)
        are_opposite = dot_product <= (_OPPOSITE + 1e-9) * distances[a] * distances[b]
        length = distances[a] + distances[b]
        is_shorter = are_opposite & (distances[a] * distances[b] > 0) & (length < spans - 1e-6)
        spans[is_shorter], ends[:, is_shorter] = length[is_shorter], [[a], [b]]
    return spans, ends


def _distance_to_an_edge(
    outline: Rectangle, openings: Sequence[Rectangle], x: Array, y: Array, direction: Array
) -> Array:
    """How far a ray from each point runs in its direction, until it leaves the plate or enters one of the openings."""
    slopes = np.where(direction == 0, 1e-12, direction)

    def crossings(area: Rectangle) -> tuple[Array, Array]:
        """How far along its ray each point enters the area, and leaves it."""
        to_low_sides = (np.array([[area.x0], [area.y0]]) - [x, y]) / slopes
        to_high_sides = (np.array([[area.x1], [area.y1]]) - [x, y]) / slopes
        to_nearer, to_farther = np.sort([to_low_sides, to_high_sides], axis=0)
        return to_nearer.max(axis=0), to_farther.min(axis=0)

    _, distance = crossings(outline.grown(1e-6))
    for opening in openings:
        enters, leaves = crossings(_as_obstacle(opening, outline))
        distance = np.where((enters < leaves) & (leaves > 0), np.minimum(distance, enters.clip(0)), distance)
    return distance.round(2)


def _as_obstacle(opening: Rectangle, outline: Rectangle) -> Rectangle:
    """The opening, a hair smaller, but a hair larger where it meets the plate's edge.

    It then stops a ray that runs along the plate's edge, but not a ray along the opening's own edge.
    """
    sides = zip(opening, outline, opening.grown(1e-3), opening.grown(-1e-3), strict=True)
    return Rectangle(*(larger if side == edge else smaller for side, edge, larger, smaller in sides))
