"""A wall's critical loads and its bow: what the buckling checks need that is the same in every combination.

The strip is the shear-weak column of Perret, Douthe, Lebée and Sab (2020), with 1/P_cr = l²/(π²·EI) + 1/GA. It has a
short-term critical load P_0, and a long-term one P_∞ with the stiffnesses after creep. The slenderness for
EN 1995-1-1, 6.3.2, comes from the same P_cr, so that it includes the shear deformation too.
"""

from copy import copy
from dataclasses import dataclass
from functools import cache

from clt_design.calc import Quantity, Step, Term, maximum, minimum, sqrt, step
from clt_design.calc.terms import PI
from clt_design.calc.units import CM2, KN, KNM, KNM2, MM, MN, M
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.panel.panel import CriticalPly, Panel
from clt_design.job.model import Wall
from clt_design.locale import tr
from clt_design.mechanics.column import bow_after_creep, critical_load
from clt_design.standards.basis import Basis, Timber
from clt_design.standards.parameters import PARAMETERS

_STOCKY = 0.3
"""The relative slenderness up to which a column does not buckle."""


@cache
def perret_eq(numbers: str) -> str:
    """The clause that cites those equations of the paper."""
    return tr("Perret et al., eq. {numbers}", numbers=numbers)


@dataclass(frozen=True)
class VerticalLayers:
    """The vertical layers of one timber, with the section's area and modulus in terms of that timber."""

    timber: Timber
    subject: str
    """What a comparison calls them."""
    A: Quantity
    W: Quantity
    k_c: Step


class Stability:
    def __init__(self, wall: Wall, height: Quantity, panel: Panel, basis: Basis) -> None:
        self.basis = basis
        section, gamma_M, kdef = panel.section, basis["gamma_M"], basis[f"kdef_sc{wall.service_class}"]
        beta = Quantity("β", wall.buckling_length_factor, text=tr("Buckling length factor"))
        self.length = step("l", beta * height, unit=M, text=tr("Buckling length"))
        self._has_fixed_end = wall.buckling_length_factor < 1
        self.span = height if self._has_fixed_end else self.length
        """The span for lateral load. A fixed end shortens the buckling length, but the moment is still p·h²/8."""

        self.e = _eccentricity(wall, panel)
        self.bow_ratio = _bow_ratio(wall, basis)
        bow = self.length.shown_in(MM) / self.bow_ratio
        self.f_0 = step("f_0", bow + self.e if self.e else bow, unit=MM, text=tr("Bow and eccentricity"))

        self._set_section(panel)
        self.P_0 = step("P_0", self.P_cr / gamma_M, unit=KN, text=tr("Its design value"), clause="EN 1995-1-1, 2.2.2")
        self.EI_inf = step("EI_∞", section.EI / (1 + kdef), unit=KNM2, text=tr("Bending stiffness after creep"))
        GA_inf = section.GA / (1 + basis["shear_creep_ratio"] * kdef)
        self.GA_inf = step("GA_∞", GA_inf, unit=MN, text=tr("Shear stiffness after creep"))
        P_inf = critical_load(self.EI_inf, self.GA_inf, self.length, PI) / gamma_M
        self.P_inf = step("P_∞", P_inf, unit=KN, text=tr("Long-term critical load"), clause=perret_eq("50"))

    def in_fire(self, residual: Panel, shift: Step) -> "Stability":
        """With the residual section, whose centroid has moved by `shift`.

        k_fi raises strength and stiffness alike, so it leaves the slenderness as it is.
        """
        hot = copy(self)
        hot.basis = self.basis.for_fire()
        hot._set_section(residual)
        hot.e = step("e_fi", self.e + shift, unit=MM, text=tr("Eccentricity in fire")) if self.e else shift
        P_0 = self.basis["k_fi"] * hot._P_05 / self.basis["gamma_M_fi"]
        hot.P_0 = step("P_0,fi", P_0, unit=KN, text=tr("Critical load in fire"), clause="EN 1995-1-2, 2.3")
        return hot

    def first_order_moment(self, p: Term) -> Term:
        return p * self.span**2 / 8

    def first_order_shear(self, p: Term) -> Term:
        return 5 * p * self.span / 8 if self._has_fixed_end else p * self.span / 2

    def deflection(self, load: LineLoad) -> float:
        """Of one load case, for the JSON only: at mid-height, in first order, with the eccentricity at both ends."""
        section, length, b = self.panel.section, float(self.span), float(self.panel.b)
        EI, GA = float(section.EI), float(section.GA)
        from_lateral_load = abs(load.q) * b * length**2 * (5 * length**2 / (384 * EI) + 1 / (8 * GA))
        from_eccentricity = abs(load.n_max) * b * float(self.e or 0.0) * length**2 / (8 * EI)
        return from_lateral_load + from_eccentricity

    def bow(self, N_qp: Term, p_qp: Term | None) -> Step:
        """The bow that creep leaves, under the quasi-permanent axial force and lateral load."""
        if p_qp:
            # The lateral load creeps as a further bow would. Its elastic part comes off, as M_II has that load itself.
            M_qp = step("M_qp", self.first_order_moment(p_qp), unit=KNM, text=tr("Quasi-permanent moment"))
            bow = bow_after_creep(self.f_0 + M_qp / self.P_inf, N_qp, self.P_0, self.P_inf) - M_qp / self.P_0
        else:
            bow = bow_after_creep(self.f_0, N_qp, self.P_0, self.P_inf)
        return step("f", bow, unit=MM, text=tr("Bow after creep"), clause=perret_eq("20, 43"))

    def _set_section(self, panel: Panel) -> None:
        """Works out all that depends on the section, which a fire changes."""
        self.panel, by_timber = panel, panel.in_bending()
        P_cr = critical_load(panel.section.EI, panel.section.GA, self.length, PI)
        self.P_cr = step("P_cr", P_cr, unit=KN, text=tr("Critical load, mean stiffness"), clause=perret_eq("9"))
        stiffness_ratio = minimum(*(each.ply.timber["E0_05"] / each.ply.timber["E0_mean"] for each in by_timber))
        if float(stiffness_ratio) > 1:
            stiffness_ratio = minimum(stiffness_ratio, 1)
        self._P_05 = step("P_cr,05", stiffness_ratio * self.P_cr, unit=KN, text=tr("Critical load, 5 % stiffness"))
        self.verticals = [self._vertical_layers(each, is_only_timber=len(by_timber) == 1) for each in by_timber]

    def _vertical_layers(self, critical: CriticalPly, is_only_timber: bool) -> VerticalLayers:
        timber, A = critical.ply.timber, self.panel.net_area
        if not is_only_timber:
            text = tr("Area, as {timber}", timber=timber.name)
            A = step("A", self.panel.section.EA / critical.ply.columns["E"], unit=CM2, text=text)
        slenderness = step("λ_rel", sqrt(A * timber["fc0_k"] / self._P_05), text=tr("Relative slenderness"))
        return VerticalLayers(timber, critical.subject, A, critical.value, self._instability_factor(slenderness))

    def _instability_factor(self, slenderness: Step) -> Step:
        k = 0.5 * (1 + self.basis["beta_c"] * (slenderness - _STOCKY) + slenderness**2)
        k_y = step("k_y", k, text=tr("Auxiliary factor"), clause=tr("EN 1995-1-1, eq. 6.27"))
        # Below λ_rel = 0.3 the formula would exceed 1, and with a large β_c its root would fail.
        radicand = k_y**2 - slenderness**2
        k_c = minimum(1 / (k_y + sqrt(radicand if radicand.value >= 0 else maximum(radicand, 0))), 1)
        return step("k_c", k_c, text=tr("Instability factor"), clause=tr("EN 1995-1-1, eq. 6.25"))


def _bow_ratio(wall: Wall, basis: Basis) -> Quantity:
    if wall.bow_ratio is None:
        return basis["bow_ratio"]
    ratio = PARAMETERS["bow_ratio"].quantity(wall.bow_ratio)
    ratio.text = tr("{parameter}, set for this wall", parameter=ratio.text)
    return ratio


def _eccentricity(wall: Wall, panel: Panel) -> Quantity | None:
    """From the neutral axis, and positive: the bow and the wind are taken the way that adds to it."""
    e = Quantity("e", wall.eccentricity_mm, MM, tr("Eccentricity"))
    axis_offset = panel.section.neutral_axis - panel.section.h / 2
    if axis_offset.value:
        return step("e_0", abs(e + axis_offset), unit=MM, text=tr("Eccentricity from the neutral axis"))
    if not e.value:
        return None
    return e if e.value > 0 else step("e_0", abs(e), unit=MM, text=tr("Eccentricity"))
