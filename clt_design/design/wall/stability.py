"""What a wall's buckling checks need that does not depend on the combination."""

from copy import copy
from dataclasses import dataclass

from clt_design.calc import Quantity, Step, Term, maximum, minimum, sqrt, step
from clt_design.calc.terms import PI
from clt_design.calc.units import CM2, KN, KNM, KNM2, MM, MN, M
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.panel.panel import CriticalPly, Panel
from clt_design.design.wall.forces import PierForces
from clt_design.job.model import Wall
from clt_design.mechanics.column import bow_after_creep, critical_load
from clt_design.standards.basis import Basis, Timber
from clt_design.standards.parameters import PARAMETERS

PERRET = "Perret et al."
_STOCKY = 0.3


@dataclass(frozen=True)
class Vertical:
    """The vertical layers of one timber."""

    timber: Timber
    subject: str
    A: Quantity
    W: Quantity
    k_c: Step


class Stability:
    def __init__(self, wall: Wall, height: Quantity, panel: Panel, basis: Basis) -> None:
        self.basis = basis
        section, gamma_M, kdef = panel.section, basis["gamma_M"], basis[f"kdef_sc{wall.service_class}"]
        beta = Quantity("β", wall.buckling_length_factor, text="Buckling length factor")
        self.length = length = step("l", beta * height, unit=M, text="Buckling length")
        self.span = length if wall.buckling_length_factor >= 1 else height
        """For lateral load. One fixed end shortens the buckling length, but leaves the greatest moment as it is."""

        self.e = _eccentricity(wall, panel)
        own = wall.bow_ratio
        self.bow_ratio = (
            basis["bow_ratio"] if own is None else PARAMETERS["bow_ratio"].quantity(own, ", set for this wall")
        )
        bow = length.shown_in(MM) / self.bow_ratio
        self.f_0 = step("f_0", bow + self.e if self.e else bow, unit=MM, text="Bow and eccentricity")

        self._size_up(panel)
        self.P_0 = step("P_0", self.P_cr / gamma_M, unit=KN, text="Its design value", clause="EN 1995-1-1, 2.2.2")
        self.EI_inf = step("EI_∞", section.EI / (1 + kdef), unit=KNM2, text="Bending stiffness after creep")
        crept = section.GA / (1 + basis["shear_creep_ratio"] * kdef)
        self.GA_inf = step("GA_∞", crept, unit=MN, text="Shear stiffness after creep")
        P_inf = critical_load(self.EI_inf, self.GA_inf, length, PI) / gamma_M
        self.P_inf = step("P_∞", P_inf, unit=KN, text="Long-term critical load", clause=f"{PERRET}, eq. 50")

    def _size_up(self, panel: Panel) -> None:
        self.panel, in_bending = panel, panel.in_bending()
        P_cr = critical_load(panel.section.EI, panel.section.GA, self.length, PI)
        self.P_cr = step("P_cr", P_cr, unit=KN, text="Critical load, mean stiffness", clause=f"{PERRET}, eq. 9")
        fifth = minimum(*(each.ply.timber["E0_05"] / each.ply.timber["E0_mean"] for each in in_bending))
        fifth = fifth if float(fifth) <= 1 else minimum(fifth, 1)
        self._P_05 = step("P_cr,05", fifth * self.P_cr, unit=KN, text="Critical load, 5 % stiffness")
        self.verticals = [self._vertical(each, alone=len(in_bending) == 1) for each in in_bending]

    def in_fire(self, residual: Panel, shift: Step) -> "Stability":
        """k_fi raises strength and stiffness alike, so it leaves the slenderness as it is."""
        hot = copy(self)
        hot.basis = self.basis.for_fire()
        hot._size_up(residual)
        hot.e = step("e_fi", self.e + shift, unit=MM, text="Eccentricity in fire") if self.e else shift
        P_0 = self.basis["k_fi"] * hot._P_05 / self.basis["gamma_M_fi"]
        hot.P_0 = step("P_0,fi", P_0, unit=KN, text="Critical load in fire", clause="EN 1995-1-2, 2.3")
        return hot

    def _vertical(self, critical: CriticalPly, alone: bool) -> Vertical:
        timber, A = critical.ply.timber, self.panel.net_area
        if not alone:
            A = step("A", self.panel.section.EA / critical.ply.columns["E"], unit=CM2, text=f"Area, as {timber.name}")
        clause = "EN 1995-1-1, eq. {}".format
        slenderness = step("λ_rel", sqrt(A * timber["fc0_k"] / self._P_05), text="Relative slenderness")
        k = 0.5 * (1 + self.basis["beta_c"] * (slenderness - _STOCKY) + slenderness**2)
        k_y = step("k_y", k, text="Auxiliary factor", clause=clause(6.27))
        # Below λ_rel = 0.3 the formula would exceed 1, and with a large β_c its root would fail.
        root = k_y**2 - slenderness**2
        k_c = minimum(1 / (k_y + sqrt(root if root.value >= 0 else maximum(root, 0))), 1)
        line = step("k_c", k_c, text="Instability factor", clause=clause(6.25))
        return Vertical(timber, critical.subject, A, critical.value, line)

    def first_order_moment(self, p: Term) -> Term:
        return p * self.span**2 / 8

    def first_order_shear(self, p: Term) -> Term:
        return p * self.span / 2 if self.span is self.length else 5 * p * self.span / 8

    def deflection(self, load: LineLoad) -> float:
        """At mid-height, in first order, with the eccentricity at both ends."""
        section, length, b = self.panel.section, float(self.span), float(self.panel.b)
        EI, GA = float(section.EI), float(section.GA)
        lateral = abs(load.q) * b * length**2 * (5 * length**2 / (384 * EI) + 1 / (8 * GA))
        return lateral + abs(load.n_max) * b * float(self.e or 0.0) * length**2 / (8 * EI)

    def bow(self, axial: PierForces, lateral: PierForces) -> Step:
        """After creep under the greatest quasi-permanent axial and lateral loads."""
        bow = bow_after_creep(self.f_0, axial.N, self.P_0, self.P_inf)
        if lateral.p:
            M_qp = step("M_qp", self.first_order_moment(lateral.p), unit=KNM, text="Quasi-permanent moment")
            bow = bow_after_creep(self.f_0 + M_qp / self.P_inf, axial.N, self.P_0, self.P_inf) - M_qp / self.P_0
        return step("f", bow, unit=MM, text="Bow after creep", clause=f"{PERRET}, eq. 20, 43")


def _eccentricity(wall: Wall, panel: Panel) -> Quantity | None:
    """From the neutral axis, and positive: the bow and the wind are taken the way that adds to it."""
    e = Quantity("e", wall.eccentricity_mm, MM, "Eccentricity")
    offset = panel.section.neutral_axis - panel.section.h / 2
    if offset.value:
        return step("e_0", abs(e + offset), unit=MM, text="Eccentricity from the neutral axis")
    return None if not e.value else e if e.value > 0 else step("e_0", abs(e), unit=MM, text="Eccentricity")
