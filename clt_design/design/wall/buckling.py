"""The checks of a wall's strip under axial and lateral load."""

from collections.abc import Callable, Sequence
from functools import cached_property

from clt_design.calc import Check, Comparison, Step, Term, compare, step, total
from clt_design.calc.check import interaction
from clt_design.calc.terms import PI
from clt_design.calc.units import KN, KNM, MPA, M
from clt_design.design.panel.faces import layered_section, own_first_moment, own_modulus
from clt_design.design.panel.panel import CriticalPly
from clt_design.design.wall.forces import PierForces
from clt_design.design.wall.stability import PERRET, Stability, Vertical
from clt_design.design.wall.strengths import Strengths
from clt_design.mechanics.numbers import amplify


class Strip:
    """One wall's strip. Each check takes the forces of one combination in one pier."""

    def __init__(self, stability: Stability, strengths: Strengths) -> None:
        self.stability, self.strengths, self.panel = stability, strengths, stability.panel
        self.cores = self.panel.in_shear(rolling=True)
        self.faces = self.panel.in_shear(rolling=False)

    def compression_checks(self) -> list[Callable[["Loaded"], Check]]:
        found: list[Callable[[Loaded], Check]] = [self.buckling, self.normal, *[self.rolling_shear] * bool(self.cores)]
        if self._shear_demand(self.faces, "fv_k") / float(self.stability.basis["k_cr"]) > self._shear_demand(
            self.cores, "fr_k"
        ):
            found.append(self.shear)
        return [*found, self.gap_bending, self.gap_shear] if float(self.panel.boards.across.s) else found

    @staticmethod
    def _shear_demand(plies: Sequence[CriticalPly], key: str) -> float:
        return max((float(each.value) / float(each.ply.timber[key]) for each in plies), default=0.0)

    def _with_bending(
        self, at: "Loaded", bending: Callable[[Vertical], Step], reduced: bool = False
    ) -> tuple[Comparison, ...]:
        comparisons = []
        for each in self.stability.verticals:
            f_c, f_m = (self.strengths.of(key, at.forces.kmod, each.timber) for key in ("fc0_k", "fm_k"))
            ratios = at.axial_stress(each) / (each.k_c * f_c if reduced else f_c) + bending(each) / f_m
            comparisons.append(interaction(ratios, each.subject))
        return tuple(comparisons)

    def buckling(self, at: "Loaded") -> Check:
        moment = first_order_moment(self.stability, at.forces)
        comparisons = self._with_bending(at, lambda each: _bending_stress(moment / each.W), reduced=True)
        return Check("buckling", "Buckling", "EN 1995-1-1, 6.3.2", comparisons)

    def normal(self, at: "Loaded") -> Check:
        comparisons = self._with_bending(at, lambda each: _bending_stress(at.moment / each.W))
        return Check("buckling_normal", "Second order, normal stress", f"{PERRET}, eq. 25, 44", comparisons)

    def rolling_stress(self, at: "Loaded", core: CriticalPly) -> Step:
        if core.subject not in at.rolling:
            stress: Term | float = 0.0  # in an outer cross layer, even under an unbounded force
            if float(core.value):
                stress = at.shear * core.value / (self.panel.section.EI * self.panel.glued_width)
            at.rolling[core.subject] = step("τ_r,d", stress, unit=MPA, text="Rolling shear stress")
        return at.rolling[core.subject]

    def rolling_shear(self, at: "Loaded") -> Check:
        comparisons = tuple(
            compare(
                self.rolling_stress(at, each), self.strengths.of("fr_k", at.forces.kmod, each.ply.timber), each.subject
            )
            for each in self.cores
        )
        return Check("buckling_rolling_shear", "Second order, rolling shear", f"{PERRET}, eq. 32, 46", comparisons)

    def _shear(self, at: "Loaded", face: CriticalPly, ES: Term, EI: Term, width: Term) -> Comparison:
        stress = step(
            "τ_v,d", at.shear * ES / (self.stability.basis["k_cr"] * EI * width), unit=MPA, text="Shear stress"
        )
        return compare(stress, self.strengths.of("fv_k", at.forces.kmod, face.ply.timber), face.subject)

    def shear(self, at: "Loaded") -> Check:
        EI, width = self.panel.section.EI, self.panel.glued_width
        comparisons = tuple(self._shear(at, each, each.value, EI, width) for each in self.faces)
        return Check("buckling_shear", "Second order, shear", "EN 1995-1-1, 6.1.7", comparisons)

    @cached_property
    def _over_gap(self) -> tuple[Step, dict[str, tuple[Step, Step]]]:
        """The faces' own stiffness, and by timber their own section modulus and first moment."""
        faces = layered_section(self.panel)
        return faces.B_0, {
            subject: (min((own_modulus(faces, ply) for ply in plies), key=float), own_first_moment(faces, plies))
            for subject, plies in self.panel.by_timber(along_span=True).items()
        }

    def gap_bending(self, at: "Loaded") -> Check:
        """The greatest moment and shear force are taken together, though they are half the height apart."""

        def stress(each: Vertical) -> Step:
            W_0 = self._over_gap[1][each.subject][0]
            return _bending_stress(at.moment / each.W + at.shear * self.panel.boards.across.s / (2 * W_0))

        return Check("gap_bending", "Bending over a gap", "EN 1995-1-1, 6.2.4", self._with_bending(at, stress))

    def gap_shear(self, at: "Loaded") -> Check:
        B_0, own = self._over_gap
        comparisons = tuple(self._shear(at, each, own[each.subject][1], B_0, self.panel.b_net) for each in self.faces)
        return Check("gap_shear", "Shear over a gap", "EN 1995-1-1, 6.1.7", comparisons)

    def tension(self, forces: PierForces) -> Check:
        moment, comparisons = first_order_moment(self.stability, forces), []
        for each in self.stability.verticals:
            f_t, f_m = (self.strengths.of(key, forces.kmod, each.timber) for key in ("ft0_k", "fm_k"))
            stress = step("σ_t,0,d", forces.N / each.A, unit=MPA, text="Tensile stress")
            comparisons.append(interaction(stress / f_t + _bending_stress(moment / each.W) / f_m, each.subject))
        return Check("tension", "Tension with bending", "EN 1995-1-1, 6.2.3", tuple(comparisons))


class Loaded:
    """The second-order forces of one combination in one pier."""

    def __init__(self, stability: Stability, forces: PierForces, bow: Step) -> None:
        self.forces, self.bow, N, p = forces, bow, forces.N, forces.p
        k = step("k_II", amplify(N / stability.P_0), text="Second-order factor", clause=f"{PERRET}, eq. 20")
        # With no axial load, even an unbounded bow gives no force.
        f = bow.shown_in(M) if float(N) else stability.f_0.shown_in(M)
        moment, shear = N * f, PI * N * f / stability.length
        if p:
            moment, shear = moment + stability.first_order_moment(p), shear + stability.first_order_shear(p)
        self.moment = step("M_II", k * moment, unit=KNM, text="Moment at mid-height")
        self.shear = step("V_II", k * shear, unit=KN, text="Shear force at the ends", clause=f"{PERRET}, eq. 29")
        self.instability = ""
        if float(N) >= float(stability.P_0):
            self.instability = "unstable: the axial load reaches the critical load"
        elif float(f) == float("inf"):
            self.instability = "unstable: the quasi-permanent load reaches the long-term critical load"
        self.rolling: dict[str, Step] = {}
        self._axial: dict[str, Step] = {}

    def axial_stress(self, layers: Vertical) -> Step:
        if layers.subject not in self._axial:
            self._axial[layers.subject] = step("σ_c,0,d", self.forces.N / layers.A, unit=MPA, text="Axial stress")
        return self._axial[layers.subject]


def first_order_moment(stability: Stability, forces: PierForces) -> Step:
    parts = [stability.first_order_moment(forces.p)] if forces.p else []
    parts += [forces.N * stability.e.shown_in(M)] if stability.e else []
    return step("M_d", total(parts) if parts else 0.0, unit=KNM, text="First-order moment")


def _bending_stress(formula: Term) -> Step:
    return step("σ_m,d", formula, unit=MPA, text="Bending stress")
