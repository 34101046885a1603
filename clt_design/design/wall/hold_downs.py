"""The design forces of a wall's hold-downs. The hold-downs themselves are not checked.

The stress under a pier is taken as elastic, and so linear from edge to edge. A hold-down takes the resultant of the
part that is tension. It is designed for the ultimate combinations or for static equilibrium (EQU; EN 1990, 6.4.2),
whichever is worse.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

from clt_design.calc import Quantity, Role, Step, Term, step
from clt_design.calc.units import KN, KN_M
from clt_design.design.loading.combinations import Combination
from clt_design.design.wall.forces import PierForces, WallForces, axial_load
from clt_design.design.wall.load_cases import WallCase
from clt_design.design.wall.load_sets import TENSION, LoadSetFinder
from clt_design.design.wall.piers import EdgeLoads, Pier, Trapezoid
from clt_design.design.wall.setting import WallSetting
from clt_design.locale import tr


@dataclass(frozen=True)
class HoldDown:
    pier: Pier
    governing_forces: PierForces
    """The forces that give the greatest tension per length."""
    edge_tensions: EdgeLoads | None
    """The tensions per length that give the greatest resultant. None if the pier's width is unknown."""

    @cached_property
    def force(self) -> Step | None:
        """The resultant, with its working for the report."""
        if not (self.edge_tensions and self.pier.width):
            return None
        text = tr("Tension at an end of the pier")
        t_a = Quantity("t_a", self.edge_tensions.outer, KN_M, text, Role.ANALYSIS)
        t_b = Quantity("t_b", self.edge_tensions.inner, KN_M, text, Role.ANALYSIS)
        return step("F_t,d", self.pier.width * _mean_tension(t_a, t_b), unit=KN, text=tr("Hold-down force"))

    @property
    def resultant(self) -> float | None:
        return float(self.force) if self.force else None

    @property
    def per_length(self) -> float:
        return float(self.governing_forces.N) / float(self.pier.b)

    @property
    def cause(self) -> str:
        """The combination that gives the greatest tension per length."""
        wall = self.governing_forces.wall
        return "EQU" if wall.load_set.combination.rule == "EQU" else wall.combination_text


def hold_downs(setting: WallSetting, ultimate: Sequence[WallForces]) -> list[HoldDown]:
    """One for each pier that lifts. `ultimate` holds the forces of the ultimate combinations that seek tension."""
    if not setting.may_lift:
        return []
    on_wall = [*ultimate, *_equilibrium_forces(setting)]
    anchors = []
    for pier in setting.piers:
        at_foot = (PierForces(forces, pier, at_foot=True) for forces in on_wall)
        worst = max(at_foot, key=lambda forces: float(forces.N))
        if float(worst.N) > 0:
            candidates = (tensions for forces in on_wall for tensions in _edge_tensions(forces, pier))
            greatest = max(candidates, key=lambda tensions: _mean_tension(*tensions))
            anchors.append(HoldDown(pier, worst, greatest if pier.width else None))
    return anchors


def _equilibrium_forces(setting: WallSetting) -> list[WallForces]:
    """In EQU, each permanent case is replaced by two with their own factors: what holds, and what lifts or tilts.

    The original case stays in the list, but the combiner gives it no factor in EQU.
    """
    gamma_stb, gamma_dst = setting.basis["gamma_G_stb"], setting.combiner.unfavourable("gamma_G_dst")
    cases = list(setting.cases)
    added_factors: list[Term] = []
    for case in setting.cases:
        if case.case.is_permanent:
            cases += _stabilising_and_destabilising(case)
            added_factors += [gamma_stb, gamma_dst]
    combinations = [Combination("EQU", (*each.factors, *added_factors)) for each in setting.combiner.equilibrium()]
    height = setting.geometry.height
    load_sets = LoadSetFinder(cases, float(height)).able_to_govern(combinations, TENSION)
    return [WallForces(load_set, cases, height) for load_set in load_sets]


def _stabilising_and_destabilising(permanent: WallCase) -> tuple[WallCase, WallCase]:
    case, load = permanent.case, permanent.load
    stabilising = {field: value for field, value in permanent.values.items() if field == "n_min"}
    destabilising = {field: value for field, value in permanent.values.items() if field in ("V", "M")}
    if load.n_lifting:
        stabilising["n_min"] = Quantity(f"n_{case.label},stb", load.n_holding, KN_M, case.name, Role.ANALYSIS)
        destabilising["n_min"] = Quantity(f"n_{case.label},dst", load.n_lifting, KN_M, case.name, Role.ANALYSIS)

    def part(values: Mapping[str, Quantity]) -> WallCase:
        n_min, V, M = (float(values.get(field, 0.0)) for field in ("n_min", "V", "M"))
        return WallCase(case, replace(load, n_min=n_min, q=0.0, V=V, M=M), values)

    return part(stabilising), part(destabilising)


def _edge_tensions(forces: WallForces, pier: Pier) -> Iterator[EdgeLoads]:
    """The tension per length at the foot of the pier, for each way in which the overturning may reach it."""
    n = float(axial_load(forces, pier, at_foot=True) or 0.0)
    M_foot, M_top = abs(float(forces.M_foot or 0)), abs(float(forces.M_top or 0))
    own_bounds = pier.edge_loads or [EdgeLoads(0.0, 0.0)]

    # The piers share the whole moment as they share the wall's own.
    for own in own_bounds:
        yield EdgeLoads(own.outer * M_foot - n, own.inner * M_foot - n)

    # Or the moment from above stays where it has landed, and they share only the moment that this storey adds.
    M_storey = max(0.0, M_foot - M_top)
    for own, above in product(own_bounds, map(_pulling, pier.moment_loads_from_above)):
        yield EdgeLoads(own.outer * M_storey + above.outer * M_top - n, own.inner * M_storey + above.inner * M_top - n)


def _pulling(load: Trapezoid) -> EdgeLoads:
    """The moment may act either way, so it is taken the way that pulls at the edge with the greater load."""
    outer, inner = (load.left, load.right) if abs(load.left) > abs(load.right) else (load.right, load.left)
    return EdgeLoads(outer, inner) if outer > 0 else EdgeLoads(-outer, -inner)


def _mean_tension(outer: Any, inner: Any) -> Any:
    """Over the pier's width, from the tensions at its edges, as floats or as terms. Compression counts as none."""
    if float(outer) <= 0:
        return 0 * outer
    return (outer + inner) / 2 if float(inner) >= 0 else outer**2 / (2 * (outer - inner))
