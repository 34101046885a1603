"""Finds the least design reaction of each support, and the force in the anchor of each support that lifts.

The least reaction is the lesser of two. One comes from the ultimate combinations (EN 1990, 6.4.3.2). The other comes
from those for static equilibrium, EQU (Table A1.2(A)), where the permanent load on each segment takes the factor of a
load that lifts or of a load that holds down.
"""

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
    """The least design reaction, which is negative."""
    combination: str
    duration: str
    note: str
    """Where each patterned load case acts."""


@dataclass(frozen=True)
class Uplift:
    least: Array
    """The least design reaction of each support."""
    anchors: list[Anchor]


def find_uplift(analysis: FloorAnalysis, ultimate: Search, combiner: Combiner, basis: Basis) -> Uplift:
    gamma_dst, gamma_stb = combiner.unfavourable("gamma_G_dst"), basis["gamma_G_stb"]
    by_segment = np.minimum(_permanent_reactions(analysis, "greatest"), _permanent_reactions(analysis, "least"))
    lifting, holding = np.minimum(by_segment, 0).sum(axis=0), np.maximum(by_segment, 0).sum(axis=0)

    def permanent_parts(support: int | slice) -> list[tuple[Term, Quantity]]:
        return [
            (gamma_stb, Quantity("R_G,stb", holding[support], KN, tr("permanent load that holds"), Role.ANALYSIS)),
            (gamma_dst, Quantity("R_G,dst", lifting[support], KN, tr("permanent load that lifts"), Role.ANALYSIS)),
        ]

    equilibrium = Envelope(analysis.cases, combiner.equilibrium())
    variable_uplift = analysis.extremes(Mix.of(REACTION), equilibrium)[:, 1, 0]
    # The least reactions, indexed by combination and support.
    by_equ = factored_sum(permanent_parts(slice(None))).value - variable_uplift
    by_str = 0.0 - ultimate.peaks[:, 1]

    def anchor(support: int) -> Anchor:
        is_equ = by_equ[:, support].min() < by_str[:, support].min()
        envelope, reactions = (equilibrium, by_equ) if is_equ else (ultimate.envelope, by_str)
        arrangement = analysis.arrange_at_support(envelope, first_greatest(-reactions[:, support]), -1, support)
        formula = factored_sum([*(permanent_parts(support) if is_equ else []), *arrangement.parts[REACTION]])
        clause = tr("EN 1990, Table A1.2(A)") if is_equ else "EN 1990, 6.4.3.2"
        text = tr("Least reaction, {place}", place=arrangement.place)
        force = step("R_d,min", formula, unit=KN, text=text, clause=clause)
        name = "EQU" if is_equ else arrangement.combination.name
        return Anchor(analysis.geometry.support_names[support], force, name, arrangement.duration, arrangement.note)

    least = np.minimum(by_equ.min(axis=0), by_str.min(axis=0))
    return Uplift(least, [anchor(support) for support in np.flatnonzero(least < 0).tolist()])


def _permanent_reactions(analysis: FloorAnalysis, self_weight: str) -> Array:
    """With the greatest or the least self-weight. Indexed by loaded segment and support."""
    reactions = np.zeros((len(analysis.geometry.segments), len(analysis.geometry.supports)))
    for case, response in zip(analysis.cases, analysis.responses, strict=True):
        if case.is_permanent and case.self_weight in (None, self_weight):
            reactions += response.reactions_by_part
    return reactions
