"""What the wall above puts on each pier, where that is more or less than the pier's own share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np

from clt_design.calc import Quantity, Role, Term, step
from clt_design.calc.units import PER_M2, M
from clt_design.design.wall.geometry import WallGeometry
from clt_design.design.wall.piers import Pier
from clt_design.mechanics.numbers import Array

_SAME_MM = 1.0
_SAME = 1 + 1e-6
_PLACES = 201
"""Tried between the corners, where the effect of a sloping load can peak."""

Stretch = tuple[float, float]
_Profile = Sequence[tuple[float, float]]
"""A load per length at the left and the right edge of each pier."""


@dataclass(frozen=True)
class WallAbove:
    """Walls of one length share their left end. Otherwise a stretch of the lower one may lie anywhere under it."""

    geometry: WallGeometry
    piers: Sequence[Pier]
    length: float
    overturning: float = 1.0
    """The moment that shapes its load per length, over the moment that the lower wall takes."""

    @property
    def _spans(self) -> list[Stretch]:
        return [(span.start, span.end) for span in self.geometry.piers] or [(0.0, self.length)]

    def most_on(self, stretch: Stretch, length: float) -> float:
        """The length of wall whose load it puts on that stretch of a wall of this `length`."""
        profile = [(float(pier.kappa_foot or 1.0),) * 2 for pier in self.piers]
        return float(self._sum(profile, stretch, self._shifts(stretch, length))[0].max())

    def least_on(self, stretch: Stretch, length: float) -> float:
        profile = [(float(pier.kappa_least or 1.0),) * 2 for pier in self.piers]
        first, last = sorted((0.0, length - self.length))
        shifts = np.clip(self._shifts(stretch, length), first, last)
        return float(self._sum(profile, stretch, shifts)[0].min())

    def edges_on(self, stretch: Stretch, pier: Stretch, length: float) -> Iterator[tuple[float, float]]:
        """Per unit of moment, the loads at a pier's edges: with the greatest peak, and with the greatest force.

        What lands on the pier acts where it stands. What lands beside it spreads evenly, as the pier's own load does.
        """
        shifts, width = self._shifts((*stretch, *pier), length), pier[1] - pier[0]
        for profile in self._tilts():
            mean = np.abs(self._sum(profile, stretch, shifts)[0]) * self.overturning / width
            slope = 6 * np.abs(self._sum(profile, pier, shifts)[1]) * self.overturning / width**2
            for i in {np.argmax(mean + slope), np.argmax(mean)}:
                yield float(mean[i] + slope[i]), float(mean[i] - slope[i])

    def _tilts(self) -> Iterator[_Profile]:
        """Its load per unit of moment, for each way in which it may carry one."""
        spans = self._spans
        centroid = np.average([(a + b) / 2 for a, b in spans], weights=[b - a for a, b in spans])
        for way in range(len(self.piers[0].edges)):
            profile = []
            for pier, (start, end) in zip(self.piers, spans, strict=True):
                outer, inner = (each * float(pier.c_foot or 1.0) / float(pier.c or 1.0) for each in pier.edges[way])
                profile.append((outer, inner) if (start + end) / 2 <= centroid else (-inner, -outer))
            yield profile

    def _shifts(self, marks: Sequence[float], length: float) -> Array:
        """Where its left end may stand."""
        if abs(self.length - length) <= _SAME_MM:
            return np.zeros(1)
        corners = np.subtract.outer(marks, np.ravel(self._spans)).ravel()
        return np.concatenate([corners, np.linspace(corners.min(), corners.max(), _PLACES), [0, length - self.length]])

    def _sum(self, profile: _Profile, stretch: Stretch, shifts: Array) -> tuple[Array, Array]:
        """For each shift, the force on that stretch and its moment about the middle."""
        force, moment = np.zeros(len(shifts)), np.zeros(len(shifts))
        for (start, end), (left, right) in zip(self._spans, profile, strict=True):
            a, b = (np.clip(each - shifts, start, end) for each in stretch)
            slope = (right - left) / (end - start)
            part = (b - a) * (left + slope * ((a + b) / 2 - start))
            force += part
            moment += part * ((a + b - sum(stretch)) / 2 + shifts) + slope * (b - a) ** 3 / 12
        return force, moment


def under(above: Sequence[WallAbove], piers: Sequence[Pier], geometry: WallGeometry) -> list[Pier]:
    """The same piers, with their factors for the load of the walls `above`."""
    kappa = max((float(pier.kappa_foot or 0.0) for wall in above for pier in wall.piers), default=0.0)
    c = max((float(pier.c_foot or 0.0) * wall.overturning for wall in above for pier in wall.piers), default=0.0)
    kappa_a = Quantity("κ_a", kappa, text="Greatest κ of the wall above", role=Role.ANALYSIS) if kappa else None
    text = "Greatest μ of the wall above" + ", over the share of its moment" * any(w.overturning > 1 for w in above)
    c_a = Quantity("μ_a", c, PER_M2, text, Role.ANALYSIS) if c else None
    if not (above and geometry.piers and geometry.length):
        return [_solid(pier, kappa_a, c_a) for pier in piers]
    found, length = [], float(geometry.length)
    stretches = pairwise(accumulate((span.carries for span in geometry.piers), initial=0.0))
    for i, (pier, stretch) in enumerate(zip(piers, stretches, strict=True), 1):
        pier = _tilted(_pressed(pier, i, stretch, length, above), i, stretch, length, above)
        axial = _greater(pier.kappa_foot, kappa_a)
        top: Term | None = c_a
        if c_a and kappa_a and axial and axial is not kappa_a and axial is not pier.kappa:
            top = c_a * axial / kappa_a
        found.append(replace(pier, kappa_axial=axial, c_top=pier.c and _greater(pier.c, top)))
    return found


def _greater(own: Term | None, other: Term | None) -> Term | None:
    return other if other and (own is None or float(other) > float(own)) else own


def _solid(pier: Pier, kappa_a: Term | None, c_a: Term | None) -> Pier:
    """The load spreads on its way down. A pier above may stand on an end that has charred."""
    if pier.kappa:
        kappa_a, c_a = kappa_a and kappa_a * pier.kappa, c_a and c_a * pier.kappa
    return replace(pier, kappa_axial=kappa_a or pier.kappa, c_top=pier.c and _greater(pier.c, c_a))


def _pressed(pier: Pier, i: int, stretch: Stretch, length: float, above: Sequence[WallAbove]) -> Pier:
    def factor(mark: str, landing: float, bound: str) -> Term:
        assert pier.width
        text = f"{bound} length of the wall above whose load lands on pier {i}"
        D = Quantity(f"D_{mark},{i}", landing, M, text, Role.ANALYSIS)
        return step(f"κ_{mark},{i}", D / pier.width, text=f"Under the wall above, {bound.lower()}")

    own = stretch[1] - stretch[0]
    most, least = max(w.most_on(stretch, length) for w in above), min(w.least_on(stretch, length) for w in above)
    return replace(
        pier,
        kappa_foot=factor("a", most, "Greatest") if most > own + _SAME_MM else pier.kappa,
        kappa_least=factor("min", least, "Least") if least < own - _SAME_MM else pier.kappa,
    )


def _tilted(pier: Pier, i: int, stretch: Stretch, length: float, above: Sequence[WallAbove]) -> Pier:
    if not pier.c:
        return pier
    x, half = float(pier.columns["x"]), float(pier.columns["L"]) / 2
    edges = [each for wall in above for each in wall.edges_on(stretch, (x - half, x + half), length)]
    peak = max((outer for outer, _ in edges), default=0.0)
    text = f"End load of pier {i} per unit of the moment from above"
    c_foot = Quantity(f"μ_a,{i}", peak, PER_M2, text, Role.ANALYSIS) if peak > _SAME * float(pier.c) else pier.c
    return replace(pier, c_foot=c_foot, edges_from_above=edges)
