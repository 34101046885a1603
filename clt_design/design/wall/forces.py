"""The design forces in a pier under one set of load cases."""

import operator
from collections.abc import Sequence
from functools import cached_property, reduce
from typing import cast

from clt_design.calc import Quantity, Step, Term, maximum, step, total
from clt_design.calc.units import KN, KN_M, KN_M2, KNM, Unit
from clt_design.design.loading.combinations import describe
from clt_design.design.loading.envelope import factored_sum
from clt_design.design.wall.loads import SELF_WEIGHT_LABEL, WallCase
from clt_design.design.wall.piers import Pier
from clt_design.design.wall.states import COMPRESSION, State, unbeaten
from clt_design.standards.parameters import DURATIONS

_WORTH_A_SUM = 5
_NONE_KN_M = 1e-9


class WallForces:
    """On the whole wall. A force that no acting case has is None."""

    def __init__(self, state: State, cases: Sequence[WallCase], height: Quantity, suffix: str = "d") -> None:
        self.state, self.suffix, self._cases = state, suffix, cases
        self._axial = "n_max" if state.sense == COMPRESSION else "n_min"
        self.n = self._combined(self._axial, "n", KN_M, "Axial load")
        self.q = self._combined("q", "q", KN_M2, "Load on the face")
        self.H = self._combined("V", "H", KN, "In-plane shear force")
        self.M_top = top = self._combined("M", "M_a", KNM, "Overturning from above")
        self.M: Quantity | None = top
        if self.H:
            moment = self.H * height + top if top else self.H * height
            self.M = step(f"M_o,{suffix}", moment, unit=KNM, text="Overturning at the foot")

    @cached_property
    def own_weight(self) -> Term | None:
        """The part of `n` that is the wall itself."""
        first, factor = self._cases[0], self.state.combination.factors[0]
        return factor * first.values[self._axial] if factor and first.case.label == SELF_WEIGHT_LABEL else None

    @cached_property
    def M_on_floor(self) -> Step | None:
        return self._combined("M_on_floor", "M_f", KNM, "Overturning on the floor above")

    @cached_property
    def n_uneven(self) -> tuple[Step | None, Step | None]:
        """What comes unevenly from the walls above, and harms or helps. The two may land in different places."""
        sides: dict[bool, list[int]] = {True: [], False: []}
        for i in self.state.acting:
            if self._cases[i].load.is_uneven:
                sides[self.state.sense * float(self._cases[i].values.get(self._axial, 0.0)) > 0].append(i)
        return (
            self._combined(self._axial, "n_a", KN_M, "From above, and harming", sides[True]),
            self._combined(self._axial, "n_b", KN_M, "From above, and helping", sides[False]),
        )

    def _combined(self, field: str, letter: str, unit: Unit, text: str, of: Sequence[int] | None = None) -> Step | None:
        factors = self.state.combination.factors
        parts: list[tuple[Term, Quantity]] = []
        permanent: dict[Term, list[Quantity]] = {}
        for i in self.state.acting if of is None else of:
            if (factor := factors[i]) and (value := self._cases[i].values.get(field)):
                if letter == "n" and self._cases[i].case.is_permanent:
                    permanent.setdefault(factor, []).append(value)
                else:
                    parts.append((factor, value))
        parts[:0] = [(factor, each) for factor, values in permanent.items() for each in self._summed(tuple(values))]
        if not parts:
            return None
        symbol = f"{letter}{',' if '_' in letter else '_'}{self.suffix}"
        clause = self.state.combination.clause if self.state.combination.kmod and letter == "n" else ""
        text += ", quasi-permanent" * (self.suffix == "qp")
        return step(symbol, factored_sum(parts), unit=unit, text=text, clause=clause)

    def _summed(self, loads: tuple[Quantity, ...]) -> Sequence[Quantity]:
        """Many permanent loads are added up once, and not in every combination."""
        if len(loads) < _WORTH_A_SUM:
            return loads
        sums = self._cases[0].sums
        if loads not in sums:
            mark, text = ("", "") if self.state.sense == COMPRESSION else (",min", ", least")
            if self.state.combination.rule == "EQU":
                mark, text = (",stb", " that holds") if sum(map(float, loads)) > 0 else (",dst", " that lifts")
            sums[loads] = step(f"n_G{mark}", total(loads), unit=KN_M, text=f"Permanent load{text}")
        return [sums[loads]]

    @cached_property
    def text(self) -> str:
        return describe([each.case for each in self._cases], self.state.combination, self.state.acting)

    @property
    def duration(self) -> str:
        return max((self._cases[i].case.duration for i in self.state.acting), key=DURATIONS.index, default=DURATIONS[0])


def magnitude(force: Term) -> Term:
    return abs(force) if force.value < 0 else force


def _times(factor: Term | None, force: Term) -> Term:
    return force if factor is None else factor * force


def axial_load(wall: WallForces, pier: Pier, at_foot: bool) -> Term | None:
    """Per length of the pier. A load that helps is not concentrated as one that harms is."""
    most, n = pier.kappa_foot if at_foot else pier.kappa_axial, wall.n
    if not n or most is pier.kappa is pier.kappa_least:
        return n and _times(most, n)
    harming, helping = wall.n_uneven
    parts = [(factor, part) for factor, part in ((most, harming), (pier.kappa_least, helping)) if part]
    rest = float(n) - sum(float(part) for _, part in parts)
    on_rest = most if wall.state.sense * rest > 0 else pier.kappa
    if parts and abs(rest) < _NONE_KN_M:
        on_rest = parts[0][0]
    apart = [(factor, part) for factor, part in parts if factor is not on_rest]
    left = reduce(operator.sub, (part for _, part in apart), cast(Term, n))
    return total([_times(on_rest, left), *(_times(*each) for each in apart)]) if apart else _times(on_rest, n)


def _overturning_load(wall: WallForces, pier: Pier, at_foot: bool) -> Term | None:
    if not (pier.c and wall.M):
        return None
    line = pier.c * magnitude(wall.M)
    if wall.M_top and pier.c_foot and pier.c_foot is not pier.c:
        line = line + (pier.c_foot - pier.c) * magnitude(wall.M_top)
    if not at_foot and wall.M_top and pier.c_top and float(top := pier.c_top * magnitude(wall.M_top)) > float(line):
        return maximum(line, top)
    return line


class PierForces:
    """On a strip at the pier's edge. N is a compression, or for a state that seeks tension, a tension."""

    def __init__(self, wall: WallForces, pier: Pier, at_foot: bool = False) -> None:
        self.wall, self.pier = wall, pier
        self.name = ""
        sense, suffix = wall.state.sense, wall.suffix
        axial, line = axial_load(wall, pier, at_foot), _overturning_load(wall, pier, at_foot)
        if axial:
            line = (axial + line if line else axial) if sense == COMPRESSION else (line - axial if line else -axial)
        force = line * pier.b if line else 0.0
        symbol, text = (f"N_{suffix}", "Compression") if sense == COMPRESSION else (f"N_t,{suffix}", "Tension")
        self.N = step(symbol, maximum(force, 0) if float(force) < 0 else force, unit=KN, text=f"{text} in the strip")

        self.p = self.v = None
        if wall.q:
            load = _times(pier.kappa, magnitude(wall.q)) * pier.b
            self.p = step(f"p_{suffix}", load, unit=KN_M, text="Lateral load on the strip")
        if wall.H and pier.width:
            flow = _times(pier.share, magnitude(wall.H)) / pier.width
            self.v = step(f"v_{suffix}", flow, unit=KN_M, text="In-plane shear per length")

    @property
    def kmod(self) -> Quantity:
        assert self.wall.state.combination.kmod
        return self.wall.state.combination.kmod

    @property
    def sizes(self) -> tuple[float, float, float]:
        return float(self.N), float(self.p or 0), float(self.v or 0)


class TopForces(PierForces):
    """At the wall's top, which has neither its weight nor the overturning that its own height adds."""

    def __init__(self, wall: WallForces, pier: Pier) -> None:
        self.wall, self.pier, self.name, self.p, self.v = wall, pier, "", None, None
        axial = axial_load(wall, pier, at_foot=False)
        if axial and wall.own_weight:
            axial = axial - _times(pier.kappa, wall.own_weight)
        c = pier.c_contact or max(filter(None, (pier.c_top, pier.c_foot)), key=float, default=None)
        lines = list(filter(None, [axial, c and wall.M_on_floor and c * magnitude(wall.M_on_floor)]))
        force = total(lines) * pier.b if lines else 0.0
        text = "Compression in the strip, at the top"
        self.N = step(f"N_top,{wall.suffix}", maximum(force, 0) if float(force) < 0 else force, unit=KN, text=text)


def able_to_govern(
    forces: Sequence[WallForces], piers: Sequence[Pier], sustained: Sequence[tuple[float, ...]]
) -> list[PierForces]:
    """`sustained` holds each pier's quasi-permanent forces."""
    candidates = (
        (PierForces(each, pier), creep) for each in forces for pier, creep in zip(piers, sustained, strict=True)
    )
    return [
        each for _, each in unbeaten(((*each.sizes, *creep, -float(each.kmod)), each) for each, creep in candidates)
    ]
