"""The checks of a wall's strip under axial and lateral load.

The strip is a pinned column with a bow. EN 1995-1-1, 6.3.2, checks its normal stress with the instability factor k_c.
But CLT is weak in shear, and a bowed column is sheared at its ends. So the strip is also checked in second order, by
the two criteria of Perret, Douthe, Lebée and Sab (2020): normal stress at mid-height, and rolling shear at the ends.

The criteria are written as stresses, so that lateral load and loads of mixed duration fit in. With the bow f after
creep, and the critical load P_0 from stability.py:

    k = 1/(1 − N/P_0)        M_II = k·(N·f + p·l²/8)        V_II = k·(π·N·f/l + p·l/2)

A check has one comparison for each timber in the layup, and `subject` names that timber. A core is a cross layer, and a
face is any vertical layer, an inner one too.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

from clt_design.calc import Check, Comparison, Step, Term, compare, step, total
from clt_design.calc.check import interaction
from clt_design.calc.terms import PI
from clt_design.calc.units import KN, KNM, MPA, M
from clt_design.design.panel.faces import layered_section, own_first_moment, own_modulus
from clt_design.design.panel.panel import CriticalPly
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.stability import Stability, VerticalLayers, perret_eq
from clt_design.design.wall.strengths import Strengths
from clt_design.locale import tr
from clt_design.mechanics.numbers import amplify


class SecondOrderForces:
    """The moment and the shear force in the bowed strip, under one set of forces in one pier."""

    def __init__(self, stability: Stability, forces: PierForces, bow: Step) -> None:
        self.forces, self.bow = forces, bow
        N, p = forces.N, forces.p
        k = step("k_II", amplify(N / stability.P_0), text=tr("Second-order factor"), clause=perret_eq("20"))
        # With no axial load, even an unbounded bow gives no force.
        f = bow.shown_in(M) if float(N) else stability.f_0.shown_in(M)
        moment, shear = N * f, PI * N * f / stability.length
        if p:
            moment, shear = moment + stability.first_order_moment(p), shear + stability.first_order_shear(p)
        self.moment = step("M_II", k * moment, unit=KNM, text=tr("Moment at mid-height"))
        self.shear = step("V_II", k * shear, unit=KN, text=tr("Shear force at the ends"), clause=perret_eq("29"))

        self.instability = ""
        """Why the strip is unstable. Empty if it is stable."""
        if float(N) >= float(stability.P_0):
            self.instability = tr("the axial load reaches the critical load")
        elif float(f) == float("inf"):
            self.instability = tr("the quasi-permanent load reaches the long-term critical load")

        # By timber. Several checks use these lines, and the report works each out once.
        self.rolling_stresses: dict[str, Step] = {}
        self._axial_stresses: dict[str, Step] = {}

    def axial_stress(self, layers: VerticalLayers) -> Step:
        if layers.subject not in self._axial_stresses:
            stress = step("σ_c,0,d", self.forces.N / layers.A, unit=MPA, text=tr("Axial stress"))
            self._axial_stresses[layers.subject] = stress
        return self._axial_stresses[layers.subject]


CompressionCheck = Callable[[SecondOrderForces], Check]


class _OverGap(NamedTuple):
    """Over a gap in the cross layers, each face bends about its own axis."""

    B_0: Step
    """The sum of the faces' own bending stiffnesses."""
    section_moduli: dict[str, Step]
    """By timber."""
    first_moments: dict[str, Step]


class Strip:
    """A strip of one wall. Each check takes one set of forces in one pier."""

    def __init__(self, stability: Stability, strengths: Strengths) -> None:
        self.stability, self.strengths, self.panel = stability, strengths, stability.panel
        self.cores = self.panel.in_shear(rolling=True)
        """The most sheared cross layer of each timber. Its `value` is the first moment ES, as is that of a face."""
        self.faces = self.panel.in_shear(rolling=False)

    def compression_checks(self) -> list[CompressionCheck]:
        """The checks that apply to this layup."""
        checks: list[CompressionCheck] = [self.buckling, self.normal_stress]
        if self.cores:
            checks.append(self.rolling_shear)
        # Shear in the faces is checked only where it can be worse than rolling shear in the cores. Else it is a rival.
        in_faces = _stress_over_strength(self.faces, "fv_k") / float(self.stability.basis["k_cr"])
        if in_faces > _stress_over_strength(self.cores, "fr_k"):
            checks.append(self.shear)
        if float(self.panel.boards.across.s):  # the gap in the cross layers
            checks += [self.gap_bending, self.gap_shear]
        return checks

    def buckling(self, loaded: SecondOrderForces) -> Check:
        moment = _first_order_moment(self.stability, loaded.forces)
        comparisons = self._compression_with_bending(loaded, lambda layers: moment / layers.W, with_k_c=True)
        return Check("buckling", tr("Buckling"), "EN 1995-1-1, 6.3.2", comparisons)

    def normal_stress(self, loaded: SecondOrderForces) -> Check:
        comparisons = self._compression_with_bending(loaded, lambda layers: loaded.moment / layers.W)
        return Check("buckling_normal", tr("Second order, normal stress"), perret_eq("25, 44"), comparisons)

    def rolling_shear(self, loaded: SecondOrderForces) -> Check:
        comparisons = tuple(
            compare(self.rolling_stress(loaded, core), self.rolling_strength(loaded, core), core.subject)
            for core in self.cores
        )
        return Check("buckling_rolling_shear", tr("Second order, rolling shear"), perret_eq("32, 46"), comparisons)

    def shear(self, loaded: SecondOrderForces) -> Check:
        EI, width = self.panel.section.EI, self.panel.glued_width
        comparisons = tuple(self._shear_in_face(loaded, face, face.value, EI, width) for face in self.faces)
        return Check("buckling_shear", tr("Second order, shear"), "EN 1995-1-1, 6.1.7", comparisons)

    def gap_bending(self, loaded: SecondOrderForces) -> Check:
        """The greatest moment and shear force are taken together, though they are half the height apart."""

        def stress(layers: VerticalLayers) -> Term:
            W_0 = self._over_gap.section_moduli[layers.subject]
            return loaded.moment / layers.W + loaded.shear * self.panel.boards.across.s / (2 * W_0)

        comparisons = self._compression_with_bending(loaded, stress)
        return Check("gap_bending", tr("Bending over a gap"), "EN 1995-1-1, 6.2.4", comparisons)

    def gap_shear(self, loaded: SecondOrderForces) -> Check:
        over_gap = self._over_gap
        comparisons = tuple(
            self._shear_in_face(loaded, face, over_gap.first_moments[face.subject], over_gap.B_0, self.panel.b_net)
            for face in self.faces
        )
        return Check("gap_shear", tr("Shear over a gap"), "EN 1995-1-1, 6.1.7", comparisons)

    def tension(self, forces: PierForces) -> Check:
        moment = _first_order_moment(self.stability, forces)
        comparisons = []
        for layers in self.stability.verticals:
            f_t, f_m = (self.strengths.of(key, forces.kmod, layers.timber) for key in ("ft0_k", "fm_k"))
            stress = step("σ_t,0,d", forces.N / layers.A, unit=MPA, text=tr("Tensile stress"))
            comparisons.append(interaction(stress / f_t + _bending_stress(moment / layers.W) / f_m, layers.subject))
        return Check("tension", tr("Tension with bending"), "EN 1995-1-1, 6.2.3", tuple(comparisons))

    def rolling_stress(self, loaded: SecondOrderForces, core: CriticalPly) -> Step:
        if core.subject not in loaded.rolling_stresses:
            ES = core.value
            stress: Term | float = 0.0  # in an outer cross layer, even under an unbounded force
            if float(ES):
                stress = loaded.shear * ES / (self.panel.section.EI * self.panel.glued_width)
            loaded.rolling_stresses[core.subject] = step("τ_r,d", stress, unit=MPA, text=tr("Rolling shear stress"))
        return loaded.rolling_stresses[core.subject]

    def rolling_strength(self, loaded: SecondOrderForces, core: CriticalPly) -> Step:
        return self.strengths.of("fr_k", loaded.forces.kmod, core.ply.timber)

    def _compression_with_bending(
        self, loaded: SecondOrderForces, bending_stress: Callable[[VerticalLayers], Term], with_k_c: bool = False
    ) -> tuple[Comparison, ...]:
        comparisons = []
        for layers in self.stability.verticals:
            f_c, f_m = (self.strengths.of(key, loaded.forces.kmod, layers.timber) for key in ("fc0_k", "fm_k"))
            in_compression = loaded.axial_stress(layers) / (layers.k_c * f_c if with_k_c else f_c)
            in_bending = _bending_stress(bending_stress(layers)) / f_m
            comparisons.append(interaction(in_compression + in_bending, layers.subject))
        return tuple(comparisons)

    def _shear_in_face(
        self, loaded: SecondOrderForces, face: CriticalPly, ES: Term, EI: Term, width: Term
    ) -> Comparison:
        k_cr = self.stability.basis["k_cr"]
        stress = step("τ_v,d", loaded.shear * ES / (k_cr * EI * width), unit=MPA, text=tr("Shear stress"))
        return compare(stress, self.strengths.of("fv_k", loaded.forces.kmod, face.ply.timber), face.subject)

    @cached_property
    def _over_gap(self) -> _OverGap:
        section = layered_section(self.panel)
        over_gap = _OverGap(section.B_0, {}, {})
        for timber, plies in self.panel.by_timber(along_span=True).items():
            over_gap.section_moduli[timber] = min((own_modulus(section, ply) for ply in plies), key=float)
            over_gap.first_moments[timber] = own_first_moment(section, plies)
        return over_gap


def _stress_over_strength(plies: Sequence[CriticalPly], strength_key: str) -> float:
    """Proportional to the utilisation in shear of the worst of those layers."""
    return max((float(each.value) / float(each.ply.timber[strength_key]) for each in plies), default=0.0)


def _first_order_moment(stability: Stability, forces: PierForces) -> Step:
    parts = [stability.first_order_moment(forces.p)] if forces.p else []
    parts += [forces.N * stability.e.shown_in(M)] if stability.e else []
    return step("M_d", total(parts) if parts else 0.0, unit=KNM, text=tr("First-order moment"))


def _bending_stress(formula: Term) -> Step:
    return step("σ_m,d", formula, unit=MPA, text=tr("Bending stress"))
