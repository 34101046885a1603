"""The two criteria of Perret et al. as reduction factors, for a wall under axial load alone.

They show which failure comes first, and what creep costs. No check rests on them.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Quantity, Step, sqrt, step
from clt_design.calc.terms import PI
from clt_design.calc.units import KN, KNM, M
from clt_design.design.panel.panel import CriticalPly
from clt_design.design.wall.buckling import Strip
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.stability import PERRET, Vertical
from clt_design.mechanics.column import Column, chi_normal, chi_shear

TERMS = ("short term", "long term")
_POINTS = 30


@dataclass(frozen=True)
class Criteria:
    combination: str
    load: Step
    """The wall's own N/P_u."""
    lines: list[Step]
    rows: list[dict[str, Quantity]]
    """For each of `TERMS`."""
    resistances: tuple[float, float, float]
    """P_u, M_u and Q_u."""


def criteria(strip: Strip, forces: PierForces) -> Criteria | None:
    """With the strengths of one combination. None if no layer takes rolling shear."""
    stability, panel = strip.stability, strip.panel

    def strength(key: str, of: Vertical | CriticalPly) -> Step:
        return strip.strengths.of(key, forces.kmod, of.timber if isinstance(of, Vertical) else of.ply.timber)

    cores = [core for core in strip.cores if float(core.value)]
    if not cores:
        return None
    resistances = (
        min((each.A * strength("fc0_k", each) for each in stability.verticals), key=float),
        min((each.W * strength("fm_k", each) for each in stability.verticals), key=float),
        min((strength("fr_k", each) * panel.section.EI * panel.glued_width / each.value for each in cores), key=float),
    )
    P_u = step("P_u", resistances[0], unit=KN, text="Resistance to axial force", clause=f"{PERRET}, eq. 24")
    M_u = step("M_u", resistances[1], unit=KNM, text="Resistance to moment")
    Q_u = step("Q_u", resistances[2], unit=KN, text="Resistance to shear force", clause=f"{PERRET}, eq. 31")
    f_0 = stability.f_0.shown_in(M)
    omega = step("ω_σ", f_0 * P_u / M_u, text="Imperfection, normal stress")
    omega_shear = step("ω_τ", PI * f_0 * P_u / (stability.length * Q_u), text="Imperfection, rolling shear")
    rows: list[dict[str, Quantity]] = []
    for mark, P in (("0", stability.P_0), ("∞", stability.P_inf)):
        slenderness = step(f"λ_{mark}", sqrt(P_u / P))
        normal, shear = (
            step(f"χ_σ,{mark}", chi_normal(slenderness, omega)),
            step(f"χ_τ,{mark}", chi_shear(slenderness, omega_shear)),
        )
        rows.append({"P": P, "λ": slenderness, "χ_σ": normal, "χ_τ": shear})
    load = step("χ_d", forces.N / P_u, text="This wall's load")
    return Criteria(forces.name, load, [omega, omega_shear, load], rows, (float(P_u), float(M_u), float(Q_u)))


def curves(strip: Strip, of_wall: Criteria) -> tuple[list[float], dict[tuple[str, str], list[float]]]:
    """For a range of heights: the short-term slenderness, and χ by criterion and term."""
    stability, section = strip.stability, strip.panel.section
    gamma_M, length, (P_u, M_u, Q_u) = float(stability.basis["gamma_M"]), float(stability.length), of_wall.resistances
    stiffnesses = [(section.EI, section.GA), (stability.EI_inf, stability.GA_inf)]
    columns = [Column(float(EI) / gamma_M, float(GA) / gamma_M, length, 0.0, P_u, M_u, Q_u) for EI, GA in stiffnesses]
    longest = max(1.3 * length, 2.2 * math.pi * math.sqrt(columns[0].EI / P_u))
    lengths = np.linspace(min(0.7 * length, longest / 7), longest, _POINTS).tolist()
    e, ratio = float(stability.e or 0.0), float(stability.bow_ratio)
    short, long = ([replace(column, length=each, bow=each / ratio + e) for each in lengths] for column in columns)
    chi = {}
    for term, of_term in zip(TERMS, (short, long), strict=True):
        chi["normal stress", term] = [each.chi_normal for each in of_term]
        chi["rolling shear", term] = [each.chi_shear for each in of_term]
    return [each.slenderness for each in short], chi
