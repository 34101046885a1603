"""The three methods. Their formulas are empirical, and hold in the units that the report shows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from clt_design.calc import Check, Comparison, Quantity, Status, Step, Term, compare, maximum, minimum, sqrt, step
from clt_design.calc.check import at_least
from clt_design.calc.terms import Constant
from clt_design.calc.units import HZ, KG, M_NS2, M_S2, MM, MM_S, NS, M
from clt_design.design.vibration.dynamics import Dynamics
from clt_design.job.model import Floor, Plate, Vibration
from clt_design.job.rules.situations import is_walked_on
from clt_design.mechanics.numbers import exp
from clt_design.standards.basis import Basis

SOURCES = {
    "7.3": "EN 1995-1-1, 7.3.3",
    "hamm": "Hamm and Richter",
    "second_generation": "2023 draft of EN 1995-1-1, 9.3",
}
_TITLES = {
    "frequency": "Frequency",
    "stiffness": "Deflection under 1 kN",
    "velocity": "Vibration velocity",
    "acceleration": "Acceleration",
}
_HIGHEST_HZ = 50.0
"""The draft's velocity falls to nothing at 65 Hz, which is beyond what it was fitted to."""
_LIGHTEST_SCREED_KN_M3 = {False: 18.0, True: 8.0}
"""Of cement, and of one with a modulus of its own, which may be boards. They only catch a forgotten load."""


@dataclass(frozen=True)
class VibrationResult:
    method: str
    dynamics: Dynamics
    checks: list[Check]


def is_judged(deck: Floor | Plate) -> bool:
    options = deck.vibration
    return options.method != "none" if options and options.model_fields_set else is_walked_on(deck)


def judge(deck: Floor | Plate, dynamics: Dynamics, basis: Basis) -> VibrationResult:
    options = deck.vibration or Vibration()
    name = options.method or basis.choice("vibration_method")
    method = _Method(deck, options, dynamics, basis, SOURCES[name])
    if dynamics.D_B is None:
        note = "Nothing spreads a step across the span. Add a cross layer or a screed."
        return VibrationResult(name, dynamics, [replace(method.check("stiffness"), note=note)])
    checks = {"7.3": method.of_2004, "hamm": method.of_hamm, "second_generation": method.of_the_draft}[name]
    made = list(checks(dynamics.D_B))
    if note := _weightless_screed(deck, options):
        made = [replace(each, withheld=True, note=note) if each.status is Status.PASS else each for each in made]
    return VibrationResult(name, dynamics, made)


def _weightless_screed(deck: Floor | Plate, options: Vibration) -> str:
    least = _LIGHTEST_SCREED_KN_M3[options.screed_E_MPa is not None] * (options.screed_mm or 0.0) / 1000
    given = sum(max(load.q_kN_m2 or 0.0, 0.0) for load in deck.loads if load.action == "permanent")
    if given >= least - 1e-9:
        return ""
    return (
        f"A screed of {options.screed_mm:g} mm weighs at least {least:.2f} kN/m², but the permanent area loads are "
        f"{given:g}. Enter its weight as a load."
    )


@dataclass(frozen=True)
class _Method:
    deck: Floor | Plate
    options: Vibration
    floor: Dynamics
    basis: Basis
    source: str

    def check(self, kind: str, *comparisons: Comparison, place: str = "") -> Check:
        return Check(
            f"vibration_{kind}",
            _TITLES[kind],
            self.source,
            comparisons,
            "permanent mass" * (kind != "stiffness"),
            place,
        )

    def damping(self, usual: str = "") -> Quantity:
        if self.options.damping_pct:
            return Quantity("ζ", self.options.damping_pct / 100, text="Damping ratio")
        return self.basis[usual or ("damping_screed" if self.options.screed_mm else "damping_bare")]

    def _spread(self, rule: Callable[[Quantity], Term], symbol: str) -> Callable[[Quantity], Step]:
        lines: dict[Quantity, Step] = {}

        def width(L: Quantity) -> Step:
            line = step(symbol, minimum(rule(L), self.floor.B), unit=M, text="Width that shares the load")
            return lines.setdefault(L, line)

        return width

    def _hamms_width(self, D_B: Step) -> Callable[[Quantity], Step]:
        return self._spread(lambda L: L / self.basis["spread_divisor"] * (D_B / self.floor.D_L) ** 0.25, "b_F")

    def _stiffness(self, width: Callable[[Quantity], Step], limit: Quantity) -> Check:
        w, place = self.floor.deflection(width)
        return self.check("stiffness", compare(w, limit), place=place)

    def _modal_mass(self, formula: Term) -> Step:
        own = self.floor.modal_mass
        return step("M*", minimum(formula, own) if own else formula, unit=KG, text="Modal mass")

    def of_2004(self, D_B: Step) -> Iterator[Check]:
        floor, basis, f_lim = self.floor, self.basis, self.basis["vibration_f_Hz"]
        a: Quantity = basis["vibration_a_mm"]
        if coefficient := basis.optional("vibration_a_long"):
            one = Quantity("l_1", 1.0, MM, "Unit of length")
            long = coefficient * one / (floor.L.shown_in(MM) / one) ** basis["vibration_a_exponent"]
            a = step("a_L", minimum(a, long), unit=MM, text="Limit at this span")
        frequency = self.check("frequency", at_least(floor.f_1, f_lim))
        if float(floor.f_1) <= float(f_lim):
            least = basis.values["vibration_f_least_Hz"].value
            note = (
                f"The method holds only above {f_lim.shown:g} Hz. The method 'hamm' can judge a floor down to "
                f"{least:g} Hz" + ("." if float(floor.f_1) >= float(least) else ", so this one must be made stiffer.")
            )
            yield replace(frequency, withheld=True, note=note)
            yield self._stiffness(self._hamms_width(D_B), a)
            yield replace(self.check("velocity"), note=note)
            return
        yield frequency
        yield self._stiffness(self._hamms_width(D_B), a)

        above = (Quantity("f_40", 40.0, HZ, "Highest frequency that counts") / floor.f_1) ** 2 - 1
        shape = (above if above.value >= 0 else maximum(above, 0)) * (floor.B / floor.L) ** 4 * (floor.D_L / D_B)
        n_40 = step("n_40", shape**0.25, text="Modes up to 40 Hz")
        mass = floor.m * floor.B * floor.L + Quantity("m_0", KG.to_base(200), KG, "Mass of the formula")
        v = step("v", 4 * (0.4 + 0.6 * n_40) / mass, unit=M_NS2, text="Unit impulse velocity")
        b: Quantity = basis["vibration_b"]
        if slope := basis.optional("vibration_b_slope"):
            per_mm = a / Quantity("l_1", 1.0, MM, "Unit of length")
            b = step(
                "b_v",
                maximum(b - slope * per_mm, basis["vibration_b2"] - basis["vibration_b2_slope"] * per_mm),
                text="Base of the limit",
            )
        if float(b) <= 1:
            note = (
                f"The base of the velocity limit is {float(b):g}. Set vibration_b and its slopes so that it exceeds 1."
            )
            yield replace(self.check("velocity"), note=note)
            return
        unit = Quantity("v_0", M_NS2.to_base(1), M_NS2, "Unit of the limit")
        limit = step("v_lim", b ** (floor.f_1 * self.damping("damping") - 1) * unit, unit=M_NS2, text="Limit")
        yield self.check("velocity", compare(v, limit))

    def of_hamm(self, D_B: Step) -> Iterator[Check]:
        floor, basis, name = self.floor, self.basis, self.options.floor_class or "I"
        method, width = replace(self, source=f"{self.source}, floor class {name}"), self._hamms_width(D_B)
        is_high = float(floor.f_1) >= float(f_lim := basis[f"hamm_f_{name}_Hz"])
        yield method.check("frequency", at_least(floor.f_1, f_lim if is_high else basis["vibration_f_least_Hz"]))
        yield method._stiffness(width, basis[f"hamm_w_{name}_mm"])
        if not is_high:
            alpha = step("α", exp(-0.4 * floor.f_1), text="Fourier coefficient")
            # Between four edges the mode is a half wave across the span too.
            moving = minimum(width(floor.L), floor.B / 2) if floor.is_two_way else width(floor.L)
            mass = self._modal_mass(floor.m * (floor.modal_length or floor.L) / 2 * moving)
            a_rms = step(
                "a_rms",
                0.4 * alpha * basis["hamm_walker_N"] / (2 * self.damping() * mass),
                unit=M_S2,
                text="Acceleration",
            )
            yield method.check("acceleration", compare(a_rms, basis[f"hamm_a_{name}_m_s2"]))

    def of_the_draft(self, D_B: Step) -> Iterator[Check]:
        floor, basis, zeta, walker = self.floor, self.basis, self.damping(), self.basis["draft_walker_N"]
        R = Quantity("R", self.options.R, text="Response factor")
        yield self.check("frequency", at_least(floor.f_1, basis["vibration_f_least_Hz"]))
        width = self._spread(lambda L: 0.95 * L * (D_B / floor.D_L) ** 0.25, "B_ef")
        yield self._stiffness(width, Quantity("w_lim", self.options.w_lim_mm, MM, "Limit"))

        mass = self._modal_mass(floor.m * (floor.modal_length or floor.L) * floor.B / (4 if floor.is_two_way else 2))
        shape = step("λ_B", floor.B / floor.L * (floor.D_L / D_B) ** 0.25, text="Width in wave lengths")
        is_home = all(load.category[0] not in "BCD" for load in self.deck.loads if load.category)
        f_w, one = (
            basis["walking_dwelling_Hz" if is_home else "walking_other_Hz"],
            Quantity("I_0", 1.0, NS, "Unit of impulse"),
        )
        impulse = step("I_mod", 42 * f_w**1.43 / floor.f_1**1.3 * one, unit=NS, text="Impulse of a step")
        v_1 = step(
            "v_1",
            0.7 * impulse / (mass + Quantity("m_0", KG.to_base(70), KG, "Walker's mass")),
            unit=MM_S,
            text="Peak velocity",
        )
        k_imp = step("k_imp", maximum(0.48 * shape, 1), text="Factor for higher modes")
        eta = step("η_v", 1.35 - 0.4 * k_imp if float(k_imp) <= 1.7 else 0.67, text="Factor for their decay")
        f = floor.f_1 if float(floor.f_1) <= _HIGHEST_HZ else minimum(floor.f_1, _HIGHEST_HZ)
        v_rms = step("v_rms", k_imp * v_1 * (0.65 - 0.01 * f) * (1.22 - 11 * zeta) * eta, unit=MM_S, text="Velocity")
        limit = step("v_lim", R * Quantity("v_0", 0.1, MM_S, "Threshold of perception"), unit=MM_S, text="Limit")
        yield self.check("velocity", compare(v_rms, limit))
        if float(floor.f_1) < float(basis["draft_f_Hz"]):
            k_res = step("k_res", maximum(0.19 * shape, 1), text="Factor for higher modes")
            a_rms = step(
                "a_rms", k_res * 0.4 * walker / (sqrt(Constant(2)) * 2 * zeta * mass), unit=M_S2, text="Acceleration"
            )
            limit = step("a_lim", R * Quantity("a_0", 5.0, M_S2, "Threshold of perception"), unit=M_S2, text="Limit")
            yield self.check("acceleration", compare(a_rms, limit))
