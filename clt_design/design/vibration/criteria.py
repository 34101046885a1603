"""Whether people who walk on a floor or a plate find it too lively, by one of three methods.

`SOURCES` names the methods. Each limits the first frequency, the deflection under 1 kN, and the velocity or the
acceleration that steps cause. Their formulas are empirical, and hold in the units that the report shows.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from clt_design.calc import Check, Comparison, Quantity, Status, Step, Term, compare, maximum, minimum, sqrt, step
from clt_design.calc.check import at_least
from clt_design.calc.terms import Constant
from clt_design.calc.units import HZ, KG, KN, M_NS2, M_S2, MM, MM_S, NS, M
from clt_design.design.vibration.dynamics import Dynamics, SimpleSpan
from clt_design.job.model import Deck, Vibration
from clt_design.job.rules.situations import is_walked_on
from clt_design.locale import joined, sentences, tr
from clt_design.mechanics.numbers import exp
from clt_design.standards.basis import Basis

SOURCES = {
    "7.3": "EN 1995-1-1, 7.3.3",
    "hamm": tr("Hamm and Richter"),
    "second_generation": tr("2023 draft of EN 1995-1-1, 9.3"),
}
_TITLES = {
    "frequency": tr("Frequency"),
    "stiffness": tr("Deflection under 1 kN"),
    "velocity": tr("Vibration velocity"),
    "acceleration": tr("Acceleration"),
}
_HIGHEST_HZ = 50.0
"""The draft's velocity falls to nothing at 65 Hz, which is beyond what it was fitted to."""
_LIGHTEST_SCREED_KN_M3 = {False: 18.0, True: 8.0}
"""Of cement, and of one with a modulus of its own, which may be boards. They only catch a forgotten load."""

_Width = Callable[[Quantity], Step]
"""The width that shares a step on a span of that length."""
_WidthRule = Callable[[Quantity, Quantity, Term], Term]
"""The same as a formula of the span, the width and D_B/D_L."""


@dataclass(frozen=True)
class VibrationResult:
    method: str
    dynamics: Dynamics
    checks: list[Check]


def is_judged(deck: Deck) -> bool:
    """Any option switches the checks on. A null states nothing, as a saved job leaves it out."""
    options = deck.vibration
    if options and any(value is not None for value in vars(options).values()):
        return options.method != "none"
    return is_walked_on(deck)


def method_of(deck: Deck, basis: Basis) -> str:
    return (deck.vibration and deck.vibration.method) or basis.choice("vibration_method")


def judge(deck: Deck, dynamics: Dynamics, basis: Basis) -> VibrationResult:
    options = deck.vibration or Vibration()
    name = method_of(deck, basis)
    method = _Method(deck, options, dynamics, basis, SOURCES[name])
    if dynamics.D_B is None:
        note = tr("Nothing spreads a step across the span. Add a cross layer or a screed.")
        return VibrationResult(name, dynamics, [replace(method.check("stiffness"), note=note)])
    checks_of = {"7.3": method.of_2004, "hamm": method.of_hamm, "second_generation": method.of_the_draft}[name]
    checks = list(checks_of(dynamics.D_B))
    if objection := _weightless_screed(deck, options):
        checks = [
            replace(each, withheld=True, note=objection) if each.status is Status.PASS else each for each in checks
        ]
    return VibrationResult(name, dynamics, checks)


def _weightless_screed(deck: Deck, options: Vibration) -> str:
    least = _LIGHTEST_SCREED_KN_M3[options.screed_E_MPa is not None] * (options.screed_mm or 0.0) / 1000
    given = sum(max(load.q_kN_m2 or 0.0, 0.0) for load in deck.loads if load.action == "permanent")
    if given >= least - 1e-9:
        return ""
    return tr(
        "A screed of {thickness:g} mm weighs at least {least:.2f} kN/m², but the permanent area loads are "
        "{given:g}. Enter its weight as a load.",
        thickness=options.screed_mm,
        least=least,
        given=given,
    )


@dataclass(frozen=True)
class _Method:
    deck: Deck
    options: Vibration
    floor: Dynamics
    basis: Basis
    source: str

    def check(self, kind: str, *comparisons: Comparison, place: str = "") -> Check:
        mass = "" if kind == "stiffness" else joined(" + ", [tr("permanent mass"), self.floor.added_mass])
        place = self.floor.frequency_remark if kind == "frequency" else place
        return Check(f"vibration_{kind}", _TITLES[kind], self.source, comparisons, mass, place)

    def damping(self, usual: str = "") -> Quantity:
        if self.options.damping_pct:
            return Quantity("ζ", self.options.damping_pct / 100, text=tr("Damping ratio"))
        return self.basis[usual or ("damping_screed" if self.options.screed_mm else "damping_bare")]

    def _spread(self, rule: _WidthRule, symbol: str, of: Dynamics | SimpleSpan) -> _Width:
        lines: dict[Quantity, Step] = {}

        def width(L: Quantity) -> Step:
            assert of.D_B
            if L not in lines:
                lines[L] = step(symbol, rule(L, of.B, of.D_B / of.D_L), unit=M, text=tr("Width that shares the load"))
            return lines[L]

        return width

    def _hamms_rule(self, L: Quantity, B: Quantity, ratio: Term) -> Term:
        c_F = self.basis["spread_divisor"]
        spread_limit = self.basis.values["spread_limit"]
        if spread_limit.value == "width" and not spread_limit.replaces:  # the usual rule is not worth a line
            return minimum(L / c_F * ratio**0.25, B)
        return minimum(L / c_F * ratio**0.25, B if self.basis.choice("spread_limit") == "width" else B / c_F)

    def _stiffness(self, width: _Width, limit: Quantity, *others: tuple[Step, str]) -> Check:
        w, place = max((self.floor.deflection(width), *others), key=lambda each: round(float(each[0]), 9))
        return self.check("stiffness", compare(w, limit), place=place)

    def _without_continuity(self, rule: _WidthRule, symbol: str, width: _Width) -> Iterator[tuple[Step, str]]:
        """The deflection under 1 kN of each simple span. `width` serves a strip, whose L is that span."""
        for span in self.floor.simple_spans:
            L, F = span.L, Quantity("F", KN.to_base(1), KN, tr("Test load"))
            bending = L**3 / (48 * span.D_L)
            shared_by = (width if L is self.floor.L else self._spread(rule, f"{symbol},s", span))(L)
            formula = F / shared_by * (bending + L / (4 * span.S_L) if span.S_L else bending)
            w = step("w_1kN", formula, unit=MM, text=tr("Deflection under 1 kN, as a simple span"))
            yield w, tr("{span}, as a simple span", span=span.name)
        yield from self.floor.as_simple_spans()

    def _modal_mass(self, formula: Term) -> Step:
        own = self.floor.modal_mass
        return step("M*", minimum(formula, own) if own else formula, unit=KG, text=tr("Modal mass"))

    def of_2004(self, D_B: Step) -> Iterator[Check]:
        floor, basis, f_lim = self.floor, self.basis, self.basis["vibration_f_Hz"]
        width = self._spread(self._hamms_rule, "b_F", floor)
        a: Quantity = basis["vibration_a_mm"]
        if coefficient := basis.optional("vibration_a_long"):
            one = Quantity("l_1", 1.0, MM, tr("Unit of length"))
            long = coefficient * one / (floor.L.shown_in(MM) / one) ** basis["vibration_a_exponent"]
            a = step("a_L", minimum(a, long), unit=MM, text=tr("Limit at this span"))
        frequency = self.check("frequency", at_least(floor.f_1, f_lim))
        if float(floor.f_1) <= float(f_lim):
            note = self._below_the_range_of_2004(f_lim)
            yield replace(frequency, withheld=True, note=note)
            yield self._stiffness(width, a)
            yield replace(self.check("velocity"), note=note)
            return
        yield frequency
        yield self._stiffness(width, a)

        above = (Quantity("f_40", 40.0, HZ, tr("Highest frequency that counts")) / floor.f_1) ** 2 - 1
        shape = (above if above.value >= 0 else maximum(above, 0)) * (floor.B / floor.L) ** 4 * (floor.D_L / D_B)
        n_40 = step("n_40", shape**0.25, text=tr("Modes up to 40 Hz"))
        mass = floor.m * floor.B * floor.L + Quantity("m_0", KG.to_base(200), KG, tr("Mass of the formula"))
        v = step("v", 4 * (0.4 + 0.6 * n_40) / mass, unit=M_NS2, text=tr("Unit impulse velocity"))
        b: Quantity = basis["vibration_b"]
        if slope := basis.optional("vibration_b_slope"):
            per_mm = a / Quantity("l_1", 1.0, MM, tr("Unit of length"))
            b = step(
                "b_v",
                maximum(b - slope * per_mm, basis["vibration_b2"] - basis["vibration_b2_slope"] * per_mm),
                text=tr("Base of the limit"),
            )
        if float(b) <= 1:
            note = tr(
                "The base of the velocity limit is {base:g}. Set vibration_b and its slopes so that it exceeds 1.",
                base=float(b),
            )
            yield replace(self.check("velocity"), note=note)
            return
        unit = Quantity("v_0", M_NS2.to_base(1), M_NS2, tr("Unit of the limit"))
        limit = step("v_lim", b ** (floor.f_1 * self.damping("damping") - 1) * unit, unit=M_NS2, text=tr("Limit"))
        yield self.check("velocity", compare(v, limit))

    def _below_the_range_of_2004(self, f_lim: Quantity) -> str:
        least = float(self.basis.values["vibration_f_least_Hz"].value)
        if float(self.floor.f_1) >= least:
            way_out = tr("The method 'hamm' can judge a floor down to {least:g} Hz.", least=least)
        else:
            way_out = tr(
                "The method 'hamm' can judge a floor down to {least:g} Hz, so this one must be made stiffer.",
                least=least,
            )
        return sentences(tr("The method holds only above {limit:g} Hz.", limit=f_lim.shown), way_out)

    def of_hamm(self, D_B: Step) -> Iterator[Check]:
        floor, basis, name = self.floor, self.basis, self.options.floor_class or "I"
        method = replace(self, source=tr("{source}, floor class {name}", source=self.source, name=name))
        width = self._spread(self._hamms_rule, "b_F", floor)
        is_high = float(floor.f_1) >= float(f_lim := basis[f"hamm_f_{name}_Hz"])
        yield method.check("frequency", at_least(floor.f_1, f_lim if is_high else basis["vibration_f_least_Hz"]))
        yield method._stiffness(
            width, basis[f"hamm_w_{name}_mm"], *self._without_continuity(self._hamms_rule, "b_F", width)
        )
        if not is_high:
            alpha = step("α", exp(-0.4 * floor.f_1), text=tr("Fourier coefficient"))
            # Between four edges the mode is a half wave across the span too.
            moving = minimum(width(floor.L), floor.B / 2) if floor.is_two_way else width(floor.L)
            mass = self._modal_mass(floor.m * (floor.modal_length or floor.L) / 2 * moving)
            a_rms = step(
                "a_rms",
                0.4 * alpha * basis["hamm_walker_N"] / (2 * self.damping() * mass),
                unit=M_S2,
                text=tr("Acceleration"),
            )
            yield method.check("acceleration", compare(a_rms, basis[f"hamm_a_{name}_m_s2"]))

    def of_the_draft(self, D_B: Step) -> Iterator[Check]:
        floor, basis, zeta, walker = self.floor, self.basis, self.damping(), self.basis["draft_walker_N"]
        R = Quantity("R", self.options.R, text=tr("Response factor"))
        f_w = self._walking_frequency()
        f_lim = step("f_1,lim", maximum(4 * f_w, basis["draft_f_Hz"]), unit=HZ, text=tr("No resonance from"))
        may_resonate = float(R) <= float(basis["draft_R_resonant"])
        frequency = self.check(
            "frequency", at_least(floor.f_1, basis["vibration_f_least_Hz"] if may_resonate else f_lim)
        )
        if frequency.status is Status.FAIL and not may_resonate:
            frequency = replace(frequency, note=self._ways_to_a_lower_limit(f_w))
        yield frequency
        width = self._spread(_effective_width, "B_ef", floor)
        w_lim = Quantity("w_lim", self.options.w_lim_mm, MM, tr("Limit"))
        yield self._stiffness(width, w_lim, *self._without_continuity(_effective_width, "B_ef", width))

        divisor = 2 if self.options.modal_mass == "half" else 4
        mass = self._modal_mass(floor.m * (floor.modal_length or floor.L) * floor.B / divisor)
        shape = step("λ_B", floor.B / floor.L * (floor.D_L / D_B) ** 0.25, text=tr("Width in wave lengths"))
        one = Quantity("I_0", 1.0, NS, tr("Unit of impulse"))
        impulse = step("I_mod", 42 * f_w**1.43 / floor.f_1**1.3 * one, unit=NS, text=tr("Impulse of a step"))
        v_1 = step(
            "v_1",
            0.7 * impulse / (mass + Quantity("m_0", KG.to_base(70), KG, tr("Walker's mass"))),
            unit=MM_S,
            text=tr("Peak velocity"),
        )
        k_imp = step("k_imp", maximum(0.48 * shape, 1), text=tr("Factor for higher modes"))
        eta = step("η_v", 1.35 - 0.4 * k_imp if float(k_imp) <= 1.7 else 0.67, text=tr("Factor for their decay"))
        f = floor.f_1 if float(floor.f_1) <= _HIGHEST_HZ else minimum(floor.f_1, _HIGHEST_HZ)
        v_rms = step(
            "v_rms", k_imp * v_1 * (0.65 - 0.01 * f) * (1.22 - 11 * zeta) * eta, unit=MM_S, text=tr("Velocity")
        )
        limit = step(
            "v_lim", R * Quantity("v_0", 0.1, MM_S, tr("Threshold of perception")), unit=MM_S, text=tr("Limit")
        )
        yield self.check("velocity", compare(v_rms, limit))
        if may_resonate and float(floor.f_1) < float(f_lim):
            mu_res = basis["draft_mu_long"] if self.options.long_walk else 0.4
            k_res = step("k_res", maximum(0.19 * shape, 1), text=tr("Factor for higher modes"))
            a_rms = step(
                "a_rms",
                k_res * mu_res * walker / (sqrt(Constant(2)) * 2 * zeta * mass),
                unit=M_S2,
                text=tr("Acceleration"),
            )
            limit = step(
                "a_lim", R * Quantity("a_0", 5.0, M_S2, tr("Threshold of perception")), unit=M_S2, text=tr("Limit")
            )
            yield self.check("acceleration", compare(a_rms, limit))

    def _walking_frequency(self) -> Quantity:
        if self.options.long_walk:
            return self.basis["walking_long_Hz"]
        is_home = all(load.category[0] not in "BCD" for load in self.deck.loads if load.category)
        return self.basis["walking_dwelling_Hz" if is_home else "walking_other_Hz"]

    def _ways_to_a_lower_limit(self, f_w: Quantity) -> str:
        greatest = self.basis["draft_R_resonant"].shown
        note = tr("Only up to R = {greatest:g} may a lower frequency be judged by its acceleration.", greatest=greatest)
        if float(self.floor.f_1) < 4 * float(f_w):
            return note
        in_a_house = tr(
            "In a single house the limit is {limit:g} Hz: set that as the override draft_f_Hz.", limit=4 * f_w.shown
        )
        return sentences(note, in_a_house)


def _effective_width(L: Quantity, B: Quantity, ratio: Term) -> Term:
    return minimum(0.95 * L * ratio**0.25, B)
