"""The least design reactions: by the ultimate combinations, or by EQU with permanent load factored span by span."""

from dataclasses import dataclass

import numpy as np

from clt_design.calc import Quantity, Role, Step, Term, step
from clt_design.calc.check import first_greatest
from clt_design.calc.units import KN
from clt_design.design.floor.analysis import REACTION, FloorAnalysis, Mix
from clt_design.design.floor.search import Search
from clt_design.design.loading.combinations import Combiner
from clt_design.design.loading.envelope import Envelope, factored_sum
from clt_design.locale import tr
from clt_design.mechanics.numbers import Array
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class Anchor:
    support: str
    force: Step
    """Negative."""
    combination: str
    duration: str
    note: str


@dataclass(frozen=True)
class Uplift:
    least: Array
    """The least design reaction of each support."""
    anchors: list[Anchor]


def find_uplift(analysis: FloorAnalysis, ultimate: Search, combiner: Combiner, basis: Basis) -> Uplift:
    gamma_dst, gamma_stb = combiner.unfavourable("gamma_G_dst"), basis["gamma_G_stb"]
    by_segment = np.minimum(_permanent(analysis, without="least"), _permanent(analysis, without="greatest"))
    lifting, holding = np.minimum(by_segment, 0).sum(axis=0), np.maximum(by_segment, 0).sum(axis=0)

    def permanent_parts(support: int | slice) -> list[tuple[Term, Quantity]]:
        return [
            (gamma_stb, Quantity("R_G,stb", holding[support], KN, tr("permanent load that holds"), Role.ANALYSIS)),
            (gamma_dst, Quantity("R_G,dst", lifting[support], KN, tr("permanent load that lifts"), Role.ANALYSIS)),
        ]

    equilibrium = Envelope(analysis.cases, combiner.equilibrium())
    by_equ = (
        factored_sum(permanent_parts(slice(None))).value - analysis.extremes(Mix.of(REACTION), equilibrium)[:, 1, 0]
    )
    by_str = 0.0 - ultimate.peaks[:, 1]

    def anchor(support: int) -> Anchor:
        is_equ = by_equ[:, support].min() < by_str[:, support].min()
        envelope, reactions = (equilibrium, by_equ) if is_equ else (ultimate.envelope, by_str)
        found = analysis.arrange_at_support(envelope, first_greatest(-reactions[:, support]), -1, support)
        formula = factored_sum([*(permanent_parts(support) if is_equ else []), *found.parts[REACTION]])
        clause = tr("EN 1990, Table A1.2(A)") if is_equ else "EN 1990, 6.4.3.2"
        text = tr("Least reaction, {place}", place=found.place)
        force = step("R_d,min", formula, unit=KN, text=text, clause=clause)
        name = "EQU" if is_equ else found.combination.name
        return Anchor(analysis.geometry.support_names[support], force, name, found.duration, found.note)

    least = np.minimum(by_equ.min(axis=0), by_str.min(axis=0))
    return Uplift(least, [anchor(support) for support in np.flatnonzero(least < 0).tolist()])


def _permanent(analysis: FloorAnalysis, without: str) -> Array:
    """Reactions, indexed by loaded segment and support."""
    reactions = np.zeros((len(analysis.geometry.segments), len(analysis.geometry.supports)))
    for case, response in zip(analysis.cases, analysis.responses, strict=True):
        if case.is_permanent and case.self_weight != without:
            reactions += response.solution.reactions
    return reactions
