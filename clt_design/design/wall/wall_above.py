"""Where the load of a wall above lands on the piers of the wall below.

piers.py takes the load on a wall's top to be uniform. But a wall with openings stands on its piers only, and its
overturning moment loads its ends. So a pier below can get more than its tributary length says, or nothing at all.

The model is statics alone. The wall above presses with a trapezoid of load under each of its piers. A pier below takes
all that lands within its tributary length, and keeps that load down to its foot. Walls of equal length share their left
end. Otherwise the job does not say where the upper wall stands, so it is slid along, and the worst place counts.

An axial load is measured as a length: that of the upper wall whose uniform load it equals. A "landing" is one way in
which a unit of overturning moment can load the lower piers, for one place of the upper wall.

The results are factors on each `Pier`. They are bounds: the most load where load harms, and the least where it helps.
Under several walls, the worst wall's factors count for the load of all. Lengths are in mm. docs/walls.md has a drawing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from clt_design.calc import Quantity, Role, Term, step
from clt_design.calc.units import PER_M2, M
from clt_design.design.wall.geometry import WallGeometry
from clt_design.design.wall.piers import Pier, Trapezoid
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array

_SAME_LENGTH_MM = 1.0
_MORE_THAN_ROUND_OFF = 1 + 1e-6
_STEPS_BETWEEN_ALIGNMENTS = 40
"""The effect of a sloping load can peak between two places at which edges of the two walls align."""
_MOST_LANDINGS = 64
"""Beyond this number, only the landings that can govern are kept."""


class Stretch(NamedTuple):
    """A part of a wall's length, from that wall's left end."""

    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class _Resultant(NamedTuple):
    """Of the load on a stretch of the lower wall, for each place of the upper wall."""

    force: Array
    moment: Array
    """About the middle of the stretch."""


_LoadProfile = Sequence[Trapezoid]
"""The load under each pier of the upper wall."""


@dataclass(frozen=True)
class WallAbove:
    """The upper wall. An offset is the distance from the lower wall's left end to the upper wall's left end."""

    geometry: WallGeometry
    piers: Sequence[Pier]
    length: float
    moment_ratio: float = 1.0
    """This wall's whole overturning moment, over the part that a lower wall in line with others takes."""
    load_ratio: float = 1.0
    """The factor by which the take-down has already raised the load per length, because the lower wall is shorter."""

    def most_landing_on(self, stretch: Stretch, lower_length: float) -> float:
        """The greatest length of this wall whose axial load can land on a stretch of the lower wall."""
        profile = _uniform([pier.concentration_at_foot for pier in self.piers])
        return float(self._resultant(profile, stretch, self._offsets(stretch, lower_length)).force.max())

    def least_landing_on(self, stretch: Stretch, lower_length: float) -> float:
        """The least length of this wall whose axial load must land on a stretch of the lower wall."""
        profile = _uniform([pier.least_concentration for pier in self.piers])
        offsets = self._without_overhang(self._offsets(stretch, lower_length), lower_length)
        return float(self._resultant(profile, stretch, offsets).force.min())

    def moment_landings(
        self, tributaries: Sequence[Stretch], lower_piers: Sequence[Stretch], lower_length: float
    ) -> Iterator[Array]:
        """The loads per length that a unit of overturning moment puts on the lower piers.

        There is one array for each of this wall's moment profiles. Its axes are the offset, the lower pier, and that
        pier's left and right edge. Load that lands on a pier acts where it lands. Load that lands on the lintel beside
        a pier spreads evenly over that pier.
        """
        offsets = self._offsets(np.ravel([*tributaries, *lower_piers]).tolist(), lower_length)
        if len(lower_piers) == 1:
            offsets = self._without_overhang(offsets, lower_length)
        for profile in self._moment_profiles():
            edge_loads = []
            for tributary, pier in zip(tributaries, lower_piers, strict=True):
                from_force = self._resultant(profile, tributary, offsets).force / pier.length
                from_moment = 6 * self._resultant(profile, pier, offsets).moment / pier.length**2
                edge_loads.append([from_force - from_moment, from_force + from_moment])
            yield self.moment_ratio * np.transpose(edge_loads, (2, 0, 1))

    @property
    def _footprints(self) -> list[Stretch]:
        """Where this wall's piers stand."""
        return [Stretch(pier.start, pier.end) for pier in self.geometry.piers] or [Stretch(0.0, self.length)]

    def _moment_profiles(self) -> Iterator[_LoadProfile]:
        """The load under this wall per unit of moment.

        First for each way in which its piers may carry its own moment, and then for each way in which the moment of a
        wall still higher has landed on them.
        """
        footprints = self._footprints
        centroid = np.average([pier.middle for pier in footprints], weights=[pier.length or 1.0 for pier in footprints])
        for edge_loads in zip(*(pier.edge_loads for pier in self.piers), strict=True):
            yield [
                Trapezoid(outer, inner) if pier.middle <= centroid else Trapezoid(-inner, -outer)
                for (outer, inner), pier in zip(edge_loads, footprints, strict=True)
            ]
        yield from zip(*(pier.moment_loads_from_above for pier in self.piers), strict=True)

    def _offsets(self, lower_edges: Sequence[float], lower_length: float) -> Array:
        """The offsets to try: those that align an edge of a pier with one of `lower_edges`, and steps in between."""
        if abs(self.length - lower_length) <= _SAME_LENGTH_MM:
            return np.zeros(1)
        edges_aligned = np.subtract.outer(lower_edges, np.ravel(self._footprints))
        alignments = np.union1d(edges_aligned, [0, lower_length - self.length])
        return np.unique(np.linspace(alignments[:-1], alignments[1:], _STEPS_BETWEEN_ALIGNMENTS + 1))

    def _without_overhang(self, offsets: Array, lower_length: float) -> Array:
        """Only the offsets at which the shorter wall lies wholly within the length of the longer wall."""
        first, last = sorted((0.0, lower_length - self.length))
        return np.unique(np.clip(offsets, first, last))

    def _resultant(self, profile: _LoadProfile, stretch: Stretch, offsets: Array) -> _Resultant:
        force, moment = np.zeros(len(offsets)), np.zeros(len(offsets))
        for pier, load in zip(self._footprints, profile, strict=True):
            # The part of this pier that stands on the stretch runs from a to b, along the upper wall.
            a, b = (np.clip(limit - offsets, pier.start, pier.end) for limit in stretch)
            slope = (load.right - load.left) / pier.length
            part = (b - a) * (load.left + slope * ((a + b) / 2 - pier.start))
            lever_arm = (a + b - sum(stretch)) / 2 + offsets
            force += part
            moment += part * lever_arm + slope * (b - a) ** 3 / 12
        return _Resultant(force, moment)


def _uniform(concentrations: Sequence[Term | None]) -> _LoadProfile:
    return [Trapezoid(float(kappa or 1.0), float(kappa or 1.0)) for kappa in concentrations]


class _PeaksAbove(NamedTuple):
    """The greatest κ and μ at the foot of any pier above. They are the least that count at the lower wall's top."""

    concentration: Term | None
    end_load_factor: Term | None


def piers_under(
    walls_above: Sequence[WallAbove], piers: Sequence[Pier], geometry: WallGeometry, length: float
) -> list[Pier]:
    """The lower wall's `piers`, with their factors for the load from above. A `length` of zero means unknown."""
    if not (walls_above and length):
        return list(piers)
    peaks = _peaks_above(walls_above)
    if not geometry.piers:
        (whole_wall,) = _with_moment_from_above(piers, [Stretch(0.0, length)], length, walls_above)
        return [_solid_wall_under(walls_above, peaks, whole_wall, length)]
    limits = accumulate((outline.tributary_length for outline in geometry.piers), initial=0.0)
    tributaries = [Stretch(start, end) for start, end in pairwise(limits)]
    piers = _with_moment_from_above(piers, tributaries, length, walls_above)
    return [
        _with_peaks_at_top(_with_axial_load_from_above(pier, tributary, length, walls_above), peaks)
        for pier, tributary in zip(piers, tributaries, strict=True)
    ]


def _peaks_above(walls_above: Sequence[WallAbove]) -> _PeaksAbove:
    piers = [(wall, pier) for wall in walls_above for pier in wall.piers]
    kappa = max(float(pier.concentration_at_foot or 0.0) for _, pier in piers)
    mu = max(float(pier.end_load_factor_at_foot or 0.0) * wall.moment_ratio for wall, pier in piers)
    if any(wall.moment_ratio > 1 for wall in walls_above):
        mu_text = tr("Greatest μ of the wall above, over the share of its moment")
    else:
        mu_text = tr("Greatest μ of the wall above")
    return _PeaksAbove(
        Quantity("κ_a", kappa, text=tr("Greatest κ of the wall above"), role=Role.ANALYSIS) if kappa else None,
        Quantity("μ_a", mu, PER_M2, mu_text, Role.ANALYSIS) if mu else None,
    )


def _solid_wall_under(walls_above: Sequence[WallAbove], peaks: _PeaksAbove, pier: Pier, length: float) -> Pier:
    """A wall without openings, as one `pier`. Its top takes the peaks of the wall above.

    At its foot the axial load is uniform again. There κ exceeds 1 only if the wall's ends have charred, or if more can
    land on the wall than the take-down gave it.
    """
    kappa_above, mu_above = peaks
    if pier.concentration:  # the wall's ends have charred, and a pier above may stand on one
        kappa_above = kappa_above and kappa_above * pier.concentration
        mu_above = mu_above and mu_above * pier.concentration
    most = max(above.most_landing_on(Stretch(0.0, length), length) / above.load_ratio for above in walls_above)
    at_foot = pier.concentration
    if most > length + _SAME_LENGTH_MM:
        width = pier.width or Quantity("L", length, M, tr("Length"), Role.ANALYSIS)
        at_foot = _greatest_concentration(1, most, width)
    return replace(
        pier,
        concentration_at_top=_greater(at_foot, kappa_above),
        concentration_at_foot=at_foot,
        end_load_factor_at_top=pier.end_load_factor and _greater(pier.end_load_factor, mu_above),
    )


def _with_axial_load_from_above(
    pier: Pier, tributary: Stretch, length: float, walls_above: Sequence[WallAbove]
) -> Pier:
    """The pier's own κ stays, unless more or less load can land on it than its tributary length says."""
    assert pier.number
    assert pier.width
    most = max(above.most_landing_on(tributary, length) for above in walls_above)
    least = min(above.least_landing_on(tributary, length) for above in walls_above)
    at_foot = where_it_helps = pier.concentration
    if most > tributary.length + _SAME_LENGTH_MM:
        at_foot = _greatest_concentration(pier.number, most, pier.width)
    if least < tributary.length - _SAME_LENGTH_MM:
        where_it_helps = _least_concentration(pier.number, least, pier.width)
    return replace(pier, concentration_at_foot=at_foot, least_concentration=where_it_helps)


def _with_peaks_at_top(pier: Pier, peaks: _PeaksAbove) -> Pier:
    """At a pier's top, neither factor is less than the peak of the wall above."""
    kappa_above, mu_above = peaks
    kappa = _greater(pier.concentration_at_foot, kappa_above)
    if mu_above and kappa_above and kappa and kappa is not kappa_above and kappa is not pier.concentration:
        # This pier concentrates the axial load from above further, and so the end load from above too.
        mu_above = mu_above * kappa / kappa_above
    if not pier.end_load_factor:
        return replace(pier, concentration_at_top=kappa)
    return replace(
        pier,
        concentration_at_top=kappa,
        end_load_factor_at_top=_greater(pier.end_load_factor, mu_above),
        end_load_factor_for_bearing=_greater(pier.end_load_factor_for_bearing, mu_above),
    )


def _with_moment_from_above(
    piers: Sequence[Pier], tributaries: Sequence[Stretch], length: float, walls_above: Sequence[WallAbove]
) -> list[Pier]:
    """Gives each pier the loads that the moment from above can put on it, and raises μ at its foot to their peak."""
    if not piers[0].end_load_factor:
        return list(piers)
    footprints = [_footprint(pier, length) for pier in piers]
    by_profile = [each for above in walls_above for each in above.moment_landings(tributaries, footprints, length)]
    landings = _able_to_govern(np.concatenate(by_profile)) if by_profile else np.zeros((0, len(piers), 2))
    loaded_piers = []
    for i, (pier, edge_loads) in enumerate(zip(piers, landings.swapaxes(0, 1), strict=True), 1):
        peak, at_foot = float(np.abs(edge_loads).max(initial=0)), pier.end_load_factor
        if peak > _MORE_THAN_ROUND_OFF * float(pier.end_load_factor or 0.0):
            at_foot = Quantity(
                f"μ_a,{i}", peak, PER_M2, tr("End load per unit of the moment from above"), Role.ANALYSIS
            )
        trapezoids = [Trapezoid(left, right) for left, right in edge_loads.tolist()]
        loaded_piers.append(replace(pier, end_load_factor_at_foot=at_foot, moment_loads_from_above=trapezoids))
    return loaded_piers


def _footprint(pier: Pier, wall_length: float) -> Stretch:
    """Where the pier stands. In fire, that is what is left of it."""
    centre, half_width = float(pier.row.get("x", wall_length / 2)), float(pier.width or 0.0) / 2
    return Stretch(centre - half_width, centre + half_width)


def _able_to_govern(landings: Array) -> Array:
    """Of many landings, those that give some pier its greatest end load, or its greatest force of one sign.

    The axes are the landing, the pier, and the pier's two edges.
    """
    if len(landings) <= _MOST_LANDINGS:
        return landings
    peak = np.abs(landings).max(axis=2)
    changes_sign = landings.prod(axis=2) < 0
    # Both are twice the area of the load of one sign, on a pier of unit width.
    triangle = peak**2 / np.ptp(landings, axis=2).clip(1e-300)
    trapezoid = np.abs(landings.sum(axis=2))
    force = np.where(changes_sign, triangle, trapezoid)
    return landings[np.unique([peak.argmax(axis=0), force.argmax(axis=0)])]


def _greatest_concentration(number: int, landing_length: float, width: Quantity) -> Term:
    text = tr("Greatest length of the wall above whose load lands here")
    D = Quantity(f"D_a,{number}", landing_length, M, text, Role.ANALYSIS)
    return step(f"κ_a,{number}", D / width, text=tr("Under the wall above, greatest"))


def _least_concentration(number: int, landing_length: float, width: Quantity) -> Term:
    text = tr("Least length of the wall above whose load lands here")
    D = Quantity(f"D_min,{number}", landing_length, M, text, Role.ANALYSIS)
    return step(f"κ_min,{number}", D / width, text=tr("Under the wall above, least"))


def _greater(own: Term | None, from_above: Term | None) -> Term | None:
    """Of two equal factors, the pier's own."""
    return from_above if from_above and (own is None or float(from_above) > float(own)) else own
