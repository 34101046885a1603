"""The design forces of one set of load cases: first on the whole wall, and then in a strip of one pier.

The wall's forces are the factored sums of EN 1990. The strip lies at the edge of the pier, where overturning adds most.
With the pier's factors κ, μ and r from piers.py, a strip of width b in a pier of width L takes

    the axial force     N = (κ·n + μ·M)·b
    the lateral load    p = κ·q·b
    the in-plane shear  v = r·H/L

Here n is the axial load per length of wall, M the overturning moment, q the pressure on the face, and H the in-plane
shear force, which a `LineLoad` calls V.
"""

import operator
from collections.abc import Sequence
from functools import cached_property, reduce
from typing import NamedTuple, cast

from clt_design.calc import Quantity, Step, Term, maximum, step, total
from clt_design.calc.units import KN, KN_M, KN_M2, KNM, Unit
from clt_design.design.loading.combinations import describe
from clt_design.design.loading.envelope import factored_sum
from clt_design.design.wall.load_cases import SELF_WEIGHT_LABEL, WallCase
from clt_design.design.wall.load_sets import COMPRESSION, LoadSet
from clt_design.design.wall.piers import Pier
from clt_design.locale import tr
from clt_design.standards.parameters import DURATIONS

DESIGN, CHARACTERISTIC, QUASI_PERMANENT = "d", "k", "qp"
"""The subscripts of forces."""
_LOADS_WORTH_A_SUBTOTAL = 5
_NEGLIGIBLE_KN_M = 1e-9


class UnevenLoad(NamedTuple):
    """The axial load that comes through the piers of walls above. Its two parts may land in different places."""

    harming: Step | None
    helping: Step | None


class WallForces:
    """The forces on the whole wall. A force that no acting case has is None."""

    def __init__(self, load_set: LoadSet, cases: Sequence[WallCase], height: Quantity, subscript: str = DESIGN) -> None:
        self.load_set, self.subscript, self._cases = load_set, subscript, cases
        self._axial_field = "n_max" if load_set.sense == COMPRESSION else "n_min"
        self.n = self._axial_load()
        self.q = self._sum_of("q", f"q_{subscript}", KN_M2, tr("Load on the face"))
        self.H = self._sum_of("V", f"H_{subscript}", KN, tr("In-plane shear force"))
        self.M_top = self._sum_of("M", f"M_a,{subscript}", KNM, tr("Overturning from above"))
        self.M_foot: Quantity | None = self.M_top
        if self.H:
            moment = self.H * height + self.M_top if self.M_top else self.H * height
            self.M_foot = step(f"M_o,{subscript}", moment, unit=KNM, text=tr("Overturning at the foot"))

    @cached_property
    def own_weight(self) -> Term | None:
        """The part of `n` that is the wall's own weight."""
        first, factor = self._cases[0], self.load_set.combination.factors[0]
        return factor * first.values[self._axial_field] if factor and first.case.label == SELF_WEIGHT_LABEL else None

    @cached_property
    def M_on_floor(self) -> Step | None:
        return self._sum_of("M_on_floor", f"M_f,{self.subscript}", KNM, tr("Overturning on the floor above"))

    @cached_property
    def uneven_load(self) -> UnevenLoad:
        """The part of `n` that has come down through piers, split by whether it harms or helps."""
        field = self._axial_field
        harming: list[int] = []
        helping: list[int] = []
        for i in self.load_set.acting:
            if self._cases[i].load.is_uneven:
                harms = self.load_set.sense * float(self._cases[i].values.get(field, 0.0)) > 0
                (harming if harms else helping).append(i)
        return UnevenLoad(
            self._sum_step(
                f"n_a,{self.subscript}", self._factored(field, harming), KN_M, tr("From above, and harming")
            ),
            self._sum_step(
                f"n_b,{self.subscript}", self._factored(field, helping), KN_M, tr("From above, and helping")
            ),
        )

    @cached_property
    def combination_text(self) -> str:
        return describe([each.case for each in self._cases], self.load_set.combination, self.load_set.acting)

    @property
    def duration(self) -> str:
        """That of the shortest load that acts."""
        durations = (self._cases[i].case.duration for i in self.load_set.acting)
        return max(durations, key=DURATIONS.index, default=DURATIONS[0])

    def _axial_load(self) -> Step | None:
        """The permanent loads come first, grouped by their factor."""
        combination, acting = self.load_set.combination, self.load_set.acting
        permanent = [i for i in acting if self._cases[i].case.is_permanent]
        variable = [i for i in acting if not self._cases[i].case.is_permanent]
        by_factor: dict[Term, list[Quantity]] = {}
        for factor, load in self._factored(self._axial_field, permanent):
            by_factor.setdefault(factor, []).append(load)
        parts = [(factor, load) for factor, loads in by_factor.items() for load in self._subtotalled(tuple(loads))]
        parts += self._factored(self._axial_field, variable)
        clause = combination.clause if combination.kmod else ""
        return self._sum_step(f"n_{self.subscript}", parts, KN_M, tr("Axial load"), clause)

    def _subtotalled(self, loads: tuple[Quantity, ...]) -> Sequence[Quantity]:
        """Many permanent loads are added up in one line, which all combinations then use."""
        if len(loads) < _LOADS_WORTH_A_SUBTOTAL:
            return loads
        subtotals = self._cases[0].subtotals
        if loads not in subtotals:
            if self.load_set.combination.rule == "EQU" and sum(map(float, loads)) > 0:
                symbol, text = "n_G,stb", tr("Permanent load that holds")
            elif self.load_set.combination.rule == "EQU":
                symbol, text = "n_G,dst", tr("Permanent load that lifts")
            elif self.load_set.sense == COMPRESSION:
                symbol, text = "n_G", tr("Permanent load")
            else:
                symbol, text = "n_G,min", tr("Permanent load, least")
            subtotals[loads] = step(symbol, total(loads), unit=KN_M, text=text)
        return [subtotals[loads]]

    def _sum_of(self, field: str, symbol: str, unit: Unit, text: str) -> Step | None:
        return self._sum_step(symbol, self._factored(field, self.load_set.acting), unit, text)

    def _factored(self, field: str, indices: Sequence[int]) -> list[tuple[Term, Quantity]]:
        """The factor and the value of one field of `LineLoad`, for each of those load cases that has both."""
        factors = self.load_set.combination.factors
        return [
            (factor, value) for i in indices if (factor := factors[i]) and (value := self._cases[i].values.get(field))
        ]

    def _sum_step(
        self, symbol: str, parts: list[tuple[Term, Quantity]], unit: Unit, text: str, clause: str = ""
    ) -> Step | None:
        if not parts:
            return None
        if self.subscript == QUASI_PERMANENT:
            text = tr("{force}, quasi-permanent", force=text)
        return step(symbol, factored_sum(parts), unit=unit, text=text, clause=clause)


class PierForces:
    """The forces in a strip at a pier's edge. `N` is a compression or a tension, as the load set's sense is.

    For the strength checks, `N` joins the worst of the whole height: κ at the top, where the load from above is most
    concentrated, and the worse overturning of top and foot. With `at_foot`, for hold-downs, both are those at the foot.
    """

    def __init__(self, wall: WallForces, pier: Pier, at_foot: bool = False) -> None:
        self.wall, self.pier = wall, pier
        self.name = ""
        """Such as 'ULS 2'. Only forces that can govern get a name."""
        axial, overturning = axial_load(wall, pier, at_foot), _overturning_load(wall, pier, at_foot)
        if wall.load_set.sense == COMPRESSION:
            per_length = axial + overturning if axial and overturning else axial or overturning
            self.N = _strip_force(f"N_{wall.subscript}", per_length, pier, tr("Compression in the strip"))
        else:
            per_length = overturning - axial if axial and overturning else -axial if axial else overturning
            self.N = _strip_force(f"N_t,{wall.subscript}", per_length, pier, tr("Tension in the strip"))

        self.p = self.v = None
        if wall.q:
            p = _times(pier.concentration, _magnitude(wall.q)) * pier.b
            self.p = step(f"p_{wall.subscript}", p, unit=KN_M, text=tr("Lateral load on the strip"))
        if wall.H and pier.width:
            v = _times(pier.shear_share, _magnitude(wall.H)) / pier.width
            self.v = step(f"v_{wall.subscript}", v, unit=KN_M, text=tr("In-plane shear per length"))

    @property
    def kmod(self) -> Quantity:
        assert self.wall.load_set.combination.kmod
        return self.wall.load_set.combination.kmod


class TopForces(PierForces):
    """The compression on the floor above, without this wall's weight and the overturning that this storey adds."""

    def __init__(self, wall: WallForces, pier: Pier) -> None:
        self.wall, self.pier, self.name, self.p, self.v = wall, pier, "", None, None
        loads = []
        if axial := axial_load(wall, pier, at_foot=False):
            loads.append(axial - _times(pier.concentration, wall.own_weight) if wall.own_weight else axial)
        # Only a pier between openings has a μ of its own for bearing. A solid wall takes its greatest μ.
        of_solid_wall = filter(None, (pier.end_load_factor_at_top, pier.end_load_factor_at_foot))
        mu = pier.end_load_factor_for_bearing or max(of_solid_wall, key=float, default=None)
        if mu and wall.M_on_floor:
            loads.append(mu * _magnitude(wall.M_on_floor))
        text = tr("Compression in the strip, at the top")
        self.N = _strip_force(f"N_top,{wall.subscript}", total(loads) if loads else None, pier, text)


class _ConcentratedLoad(NamedTuple):
    concentration: Term | None
    load: Term


def axial_load(wall: WallForces, pier: Pier, at_foot: bool) -> Term | None:
    """κ·n, per length of the pier. Under a wall with piers, the parts of n have different κ.

    Uneven load from above takes the greatest κ where it harms, and the least κ where it helps. The rest of the load
    takes the greatest κ if it harms, and otherwise the pier's own.
    """
    n = wall.n
    greatest = pier.concentration_at_foot if at_foot else pier.concentration_at_top
    has_one_kappa = greatest is pier.concentration is pier.least_concentration
    if not n or has_one_kappa:
        return n and _times(greatest, n)

    harming, helping = wall.uneven_load
    uneven = [_ConcentratedLoad(greatest, harming)] if harming else []
    uneven += [_ConcentratedLoad(pier.least_concentration, helping)] if helping else []
    rest = float(n) - sum(float(part.load) for part in uneven)
    if uneven and abs(rest) < _NEGLIGIBLE_KN_M:
        on_rest = uneven[0].concentration
    else:
        on_rest = greatest if wall.load_set.sense * rest > 0 else pier.concentration

    # The formula names only the parts whose κ differs from that of the rest.
    named = [part for part in uneven if part.concentration is not on_rest]
    if not named:
        return _times(on_rest, n)
    remainder = reduce(operator.sub, (part.load for part in named), cast(Term, n))
    return total([_times(on_rest, remainder), *(_times(part.concentration, part.load) for part in named)])


def _overturning_load(wall: WallForces, pier: Pier, at_foot: bool) -> Term | None:
    """μ·M, per length of the pier. The moment from the wall above may have a greater μ than the wall's own moment."""
    mu, mu_foot, mu_top = pier.end_load_factor, pier.end_load_factor_at_foot, pier.end_load_factor_at_top
    if not (mu and wall.M_foot):
        return None
    load_at_foot = mu * _magnitude(wall.M_foot)
    if wall.M_top and mu_foot and mu_foot is not mu:
        load_at_foot = load_at_foot + (mu_foot - mu) * _magnitude(wall.M_top)
    if wall.M_top and mu_top and not at_foot:
        load_at_top = mu_top * _magnitude(wall.M_top)
        if float(load_at_top) > float(load_at_foot):
            return maximum(load_at_foot, load_at_top)
    return load_at_foot


def _strip_force(symbol: str, per_length: Term | None, pier: Pier, text: str) -> Step:
    """A force of the other sense counts as none."""
    force = per_length * pier.b if per_length else 0.0
    return step(symbol, maximum(force, 0) if float(force) < 0 else force, unit=KN, text=text)


def _magnitude(force: Term) -> Term:
    """Writes |x| only where x is negative, to keep the report's formulas short."""
    return abs(force) if force.value < 0 else force


def _times(factor: Term | None, force: Term) -> Term:
    return force if factor is None else factor * force
