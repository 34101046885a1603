"""The design forces on a wall's connections. The connections themselves are not checked."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

from clt_design.calc import Quantity, Role, Step, Term, step
from clt_design.calc.units import KN, KN_M
from clt_design.design.loading.combinations import Combination, Combiner
from clt_design.design.wall.forces import PierForces, WallForces, axial_load
from clt_design.design.wall.loads import WallCase
from clt_design.design.wall.piers import Pier
from clt_design.design.wall.states import TENSION, StateFinder
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class HoldDown:
    pier: Pier
    worst: PierForces
    """Where the tension per length is greatest."""
    edges: tuple[float, float] | None
    """The tension per length at the pier's two edges where its sum is greatest, if its width is known."""

    @cached_property
    def force(self) -> Step | None:
        if not (self.edges and self.pier.width):
            return None
        t_a, t_b = (
            Quantity(f"t_{end}", value, KN_M, "Tension at an end of the pier", Role.ANALYSIS)
            for end, value in zip("ab", self.edges, strict=True)
        )
        return step("F_t,d", self.pier.width * _mean_tension(t_a, t_b), unit=KN, text="Hold-down force")

    @property
    def resultant(self) -> float | None:
        return float(self.force) if self.force else None

    @property
    def per_length(self) -> float:
        return float(self.worst.N) / float(self.pier.b)

    @property
    def cause(self) -> str:
        return "EQU" if self.worst.wall.state.combination.rule == "EQU" else self.worst.wall.text


def equilibrium_forces(
    cases: Sequence[WallCase], combiner: Combiner, height: Quantity, basis: Basis
) -> list[WallForces]:
    """EQU. Each permanent case is split into the part that holds the wall down and the part that lifts or tilts it."""
    holds, lifts = basis["gamma_G_stb"], combiner.unfavourable("gamma_G_dst")
    extra: list[tuple[Term, WallCase]] = []
    for each in (each for each in cases if each.case.is_permanent):
        load, label = each.load, each.case.label
        holding = {key: value for key, value in each.values.items() if key == "n_min"}
        tilting = {key: value for key, value in each.values.items() if key in ("V", "M")}
        if load.n_lifting:
            parts = {"stb": load.n_holding, "dst": load.n_lifting}
            stb, dst = (
                Quantity(f"n_{label},{key}", n, KN_M, each.case.name, Role.ANALYSIS) for key, n in parts.items()
            )
            holding, tilting = {"n_min": stb}, tilting | {"n_min": dst}
        for factor, values in ((holds, holding), (lifts, tilting)):
            sizes = {key: float(values.get(key, 0.0)) for key in ("n_min", "q", "V", "M")}
            extra.append((factor, WallCase(each.case, replace(load, **sizes), values)))  # type: ignore[arg-type]
    split = [*cases, *(case for _, case in extra)]
    combinations = [
        Combination("EQU", (*each.factors, *(factor for factor, _ in extra))) for each in combiner.equilibrium()
    ]
    return [
        WallForces(state, split, height) for state in StateFinder(split, float(height)).states(combinations, TENSION)
    ]


def hold_downs(forces: Sequence[WallForces], piers: Sequence[Pier]) -> list[HoldDown]:
    found = []
    for pier in piers:
        worst = max((PierForces(each, pier, at_foot=True) for each in forces), key=lambda each: float(each.N))
        if float(worst.N) > 0:
            edges = max((ends for each in forces for ends in _edges(each, pier)), key=lambda ends: _mean_tension(*ends))
            found.append(HoldDown(pier, worst, edges if pier.width else None))
    return found


def _edges(forces: WallForces, pier: Pier) -> list[tuple[float, float]]:
    n, M, M_top = float(axial_load(forces, pier, True) or 0.0), abs(float(forces.M or 0)), abs(float(forces.M_top or 0))
    own, M_own = pier.edges or [(0.0, 0.0)], max(0.0, M - M_top)
    from_above = ((a, b) if abs(a) > abs(b) else (b, a) for a, b in pier.tilts)
    pulling = [(a, b) if a > 0 else (-a, -b) for a, b in from_above]
    return [(a * M - n, b * M - n) for a, b in own] + [
        (a * M_own + a_top * M_top - n, b * M_own + b_top * M_top - n)
        for (a, b), (a_top, b_top) in product(own, pulling)
    ]


def _mean_tension(outer: Any, inner: Any) -> Any:
    """Of floats or of terms. Compression counts as none."""
    if float(outer) <= 0:
        return 0 * outer
    return (outer + inner) / 2 if float(inner) >= 0 else outer**2 / (2 * (outer - inner))
