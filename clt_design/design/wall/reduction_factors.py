"""The two criteria of Perret, Douthe, Lebée and Sab (2020) as the paper gives them: as reduction factors χ.

Under axial load alone, a wall carries χ times the resistance of its section. There is one χ for normal stress and one
for rolling shear, each for the short and the long term. They show which failure comes first, and what creep costs. No
check rests on them.
"""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from clt_design.calc import Quantity, Step, sqrt, step
from clt_design.calc.terms import PI
from clt_design.calc.units import KN, KNM, M
from clt_design.design.wall.buckling import Strip
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.stability import perret_eq
from clt_design.locale import tr
from clt_design.mechanics.column import Column, chi_normal, chi_shear
from clt_design.standards.basis import Timber

_POINTS_ON_A_CURVE = 30


class Duration(StrEnum):
    """None of the load creeps, or all of it does. The values are suffixes of keys in the JSON."""

    SHORT_TERM = "short"
    LONG_TERM = "long"


class Resistances(NamedTuple):
    """Of the section: to axial force, to moment and to shear force."""

    P_u: float
    M_u: float
    Q_u: float


@dataclass(frozen=True)
class Criteria:
    combination: str
    """The name of the forces whose kmod the strengths have."""
    load: Step
    """The wall's N/P_u, to compare with the factors χ."""
    lines: list[Step]
    """What the report works out before the table."""
    rows: dict[Duration, dict[str, Quantity]]
    """The table, by symbol: the critical load P, the slenderness λ, and the factors χ_σ and χ_τ."""
    resistances: Resistances


class Curves(NamedTuple):
    """The same panel over a range of heights."""

    slenderness: list[float]
    """Short term."""
    chi_normal: dict[Duration, list[float]]
    chi_shear: dict[Duration, list[float]]


def criteria(strip: Strip, forces: PierForces) -> Criteria | None:
    """With the strengths of one combination. None if no layer takes rolling shear."""
    stability, panel = strip.stability, strip.panel
    cores = [core for core in strip.cores if float(core.value)]
    if not cores:
        return None

    def strength(key: str, timber: Timber) -> Step:
        return strip.strengths.of(key, forces.kmod, timber)

    axial = min((layers.A * strength("fc0_k", layers.timber) for layers in stability.verticals), key=float)
    bending = min((layers.W * strength("fm_k", layers.timber) for layers in stability.verticals), key=float)
    EI, width = panel.section.EI, panel.glued_width
    shear = min((strength("fr_k", core.ply.timber) * EI * width / core.value for core in cores), key=float)
    P_u = step("P_u", axial, unit=KN, text=tr("Resistance to axial force"), clause=perret_eq("24"))
    M_u = step("M_u", bending, unit=KNM, text=tr("Resistance to moment"))
    Q_u = step("Q_u", shear, unit=KN, text=tr("Resistance to shear force"), clause=perret_eq("31"))

    f_0 = stability.f_0.shown_in(M)
    omega = step("ω_σ", f_0 * P_u / M_u, text=tr("Imperfection, normal stress"))
    omega_shear = step("ω_τ", PI * f_0 * P_u / (stability.length * Q_u), text=tr("Imperfection, rolling shear"))

    def row(subscript: str, critical_load: Step) -> dict[str, Quantity]:
        slenderness = step(f"λ_{subscript}", sqrt(P_u / critical_load))
        return {
            "P": critical_load,
            "λ": slenderness,
            "χ_σ": step(f"χ_σ,{subscript}", chi_normal(slenderness, omega)),
            "χ_τ": step(f"χ_τ,{subscript}", chi_shear(slenderness, omega_shear)),
        }

    rows = {Duration.SHORT_TERM: row("0", stability.P_0), Duration.LONG_TERM: row("∞", stability.P_inf)}
    load = step("χ_d", forces.N / P_u, text=tr("This wall's load"))
    resistances = Resistances(float(P_u), float(M_u), float(Q_u))
    return Criteria(forces.name, load, [omega, omega_shear, load], rows, resistances)


def curves(strip: Strip, wall_criteria: Criteria) -> Curves:
    stability, section = strip.stability, strip.panel.section
    gamma_M, length = float(stability.basis["gamma_M"]), float(stability.length)
    e, bow_ratio = float(stability.e or 0.0), float(stability.bow_ratio)

    def column(EI: Quantity, GA: Quantity) -> Column:
        return Column(float(EI) / gamma_M, float(GA) / gamma_M, length, 0.0, *wall_criteria.resistances)

    short_term, long_term = column(section.EI, section.GA), column(stability.EI_inf, stability.GA_inf)
    # The range holds this wall, and reaches a slenderness of 2.2 at least.
    longest = max(1.3 * length, 2.2 * math.pi * math.sqrt(short_term.EI / short_term.P_u))
    lengths = np.linspace(min(0.7 * length, longest / 7), longest, _POINTS_ON_A_CURVE).tolist()
    columns = {
        duration: [replace(this_wall, length=other, bow=other / bow_ratio + e) for other in lengths]
        for duration, this_wall in ((Duration.SHORT_TERM, short_term), (Duration.LONG_TERM, long_term))
    }
    return Curves(
        slenderness=[each.slenderness for each in columns[Duration.SHORT_TERM]],
        chi_normal={duration: [each.chi_normal for each in columns[duration]] for duration in Duration},
        chi_shear={duration: [each.chi_shear for each in columns[duration]] for duration in Duration},
    )
