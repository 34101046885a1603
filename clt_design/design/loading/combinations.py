"""The EN 1990 combinations of a member's load cases.

Timber's strength depends on the shortest load in a combination, through kmod (EN 1995-1-1, 3.1.3). So the greatest load
need not govern, and in principle every subset of the variable actions must be tried, with each action leading in turn.

Far fewer combinations are enough. `Envelope` leaves out any variable case that helps, so a smaller subset can govern
only through its lower kmod. For each leading action and each load duration, one combination therefore takes all the
cases that last at least that long.

Imposed load of categories A to G is one action: the categories lead together, and accompany each with its own ψ.
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from clt_design.calc import Quantity, Term
from clt_design.calc.terms import Constant
from clt_design.design.loading.actions import LoadCase
from clt_design.locale import joined, tr
from clt_design.mechanics.numbers import Array
from clt_design.standards.basis import Basis
from clt_design.standards.parameters import DURATIONS

UNFACTORED = Constant(1.0)

_NOT_WITH_ROOF_LOAD = {"snow", "wind"}  # EN 1991-1-1, 3.3.2

_ONE_IMPOSED_ACTION = frozenset("ABCDEFG")  # EN 1991-1-1, 3.3.1(2)

_Leader = frozenset[str]
"""The actions that lead together."""
_NO_LEADER: _Leader = frozenset()
_Factor = Callable[[str, bool], Term]
"""The factor on a variable action, given whether it leads."""


@dataclass(frozen=True)
class Combination:
    rule: str
    """The number of its equation, such as '6.10a'."""
    factors: tuple[Term | None, ...]
    """The factor on each load case, or None where the case does not act."""
    duration: str | None = None
    kmod: Quantity | None = None
    name: str = ""

    @property
    def clause(self) -> str:
        return "EN 1990, 6.4.3.3" if self.rule == "6.11b" else "EN 1990, 6.4.3.2"

    @cached_property
    def values(self) -> Array:
        return np.array(_sizes(self.factors))


class _Candidate(NamedTuple):
    combination: Combination
    sizes: list[float]


def _sizes(factors: Iterable[Term | None]) -> list[float]:
    return [0.0 if factor is None else float(factor.value) for factor in factors]


class Combiner:
    """Writes the combinations of one member's load cases, for each design situation."""

    def __init__(
        self,
        cases: Sequence[LoadCase],
        basis: Basis,
        rule: str,
        consequence_class: int,
        when_leading: Mapping[str, Term] | None = None,
    ) -> None:
        """`when_leading` gives, by action, a further factor on the design value where that action leads."""
        self._when_leading = when_leading or {}
        self._cases = cases
        self._basis = basis
        self._rule = rule
        self._K_FI = basis[f"K_FI_cc{consequence_class}"]
        actions = dict.fromkeys(case.action for case in cases if not case.is_permanent)
        imposed = _ONE_IMPOSED_ACTION.intersection(actions)
        lead_together = len(imposed) > 1 and basis.choice("imposed_categories") == "one action"  # not in a report
        leaders = (imposed if lead_together and action in imposed else frozenset([action]) for action in actions)
        self._leaders = list(dict.fromkeys(leaders))

    def unfavourable(self, key: str) -> Term:
        """The partial factor `key` times K_FI. A K_FI of 1 is left out of the formula."""
        return self._basis[key] if self._K_FI.value == 1 else self._K_FI * self._basis[key]

    def ultimate(self) -> list[Combination]:
        """Eq. 6.10, or 6.10a and 6.10b, for each load duration, with permanent load unfavourable and favourable."""
        gamma_G = self.unfavourable("gamma_G_sup")
        rules: list[tuple[str, Term, Sequence[_Leader]]] = [("6.10", gamma_G, [*self._leaders, _NO_LEADER])]
        if self._rule == "6.10ab":
            rules = [("6.10a", gamma_G, [_NO_LEADER]), ("6.10b", self._basis["xi"] * gamma_G, self._leaders)]
        durations = sorted({"permanent", *(case.duration for case in self._cases)}, key=DURATIONS.index)
        combinations = []
        permanent_alone = self._rule == "6.10ab" and self._basis.choice("eq_6_10a") == "permanent"
        for favourable, duration, (rule, on_permanent, leaders) in product((False, True), durations, rules):
            alone = permanent_alone and rule == "6.10a"
            if alone and duration != "permanent":
                continue
            permanent = self._basis["gamma_G_inf"] if favourable else on_permanent
            for factors in self._factor_sets(
                leaders, _left_out if alone else self._design_factor, permanent, favourable, duration
            ):
                acting = {case.duration for case, factor in zip(self._cases, factors, strict=True) if factor}
                if duration in acting or duration == "permanent":
                    combinations.append(Combination(rule, factors, duration, self._basis[f"kmod_{duration}"]))
        return self._pruned_and_named("ULS", combinations)

    def equilibrium(self) -> list[Combination]:
        """The variable actions of EQU. The member adds the permanent load, which it factors span by span."""
        sets = self._factor_sets(self._leaders or [_NO_LEADER], self._design_factor, None, False)
        return self._pruned_and_named("EQU", (Combination("6.10", factors) for factors in sets))

    def characteristic(self, lifted: bool) -> list[Combination]:
        """`lifted` says that a load acts upwards. Each combination is then also tried with the least self-weight."""

        def factor(action: str, leads: bool) -> Term:
            return UNFACTORED if leads else self._basis[f"psi0_{action}"]

        return self._without_partial_factors("SLS", "6.14b", factor, UNFACTORED, lifted)

    def quasi_permanent(self) -> list[Combination]:
        sets = self._factor_sets([_NO_LEADER], lambda action, _: self._basis[f"psi2_{action}"], UNFACTORED, False)
        return self._pruned_and_named("QP", (Combination("6.16b", factors) for factors in sets))

    def final(self, kdef: Quantity, lifted: bool) -> list[Combination]:
        """The characteristic combinations with each action's creep (EN 1995-1-1, 2.2.3)."""

        def factor(action: str, leads: bool) -> Term:
            return (1 if leads else self._basis[f"psi0_{action}"]) + self._basis[f"psi2_{action}"] * kdef

        return self._without_partial_factors("FIN", "2.2.3", factor, 1 + kdef, lifted)

    def net_final(self, kdef: Quantity, lifted: bool) -> list[Combination] | None:
        """The quasi-permanent combination with creep, if the annex limits net final deflection under it."""
        if self._basis.choice("w_net_fin_combination") == "characteristic":
            return None
        return self._without_partial_factors(
            "NET", "6.16b", lambda action, _: self._basis[f"psi2_{action}"] * (1 + kdef), 1 + kdef, lifted
        )

    def fire(self, lifted: bool) -> list[Combination]:
        def factor(action: str, leads: bool) -> Term:
            return self._basis[f"{self._leading_psi_in_fire(action) if leads else 'psi2'}_{action}"]

        combinations = self._without_partial_factors("FIRE", "6.11b", factor, UNFACTORED, lifted)
        return [replace(combination, kmod=self._basis["kmod_fi"]) for combination in combinations]

    def _leading_psi_in_fire(self, action: str) -> str:
        """'psi1' or 'psi2', as the annex chooses for this action."""
        if action == "snow" and self._basis.values["psi_fire_snow"].value != "as psi_fire":  # not in a report
            return self._basis.choice("psi_fire_snow")
        return self._basis.choice("psi_fire_wind" if action == "wind" else "psi_fire")

    def _without_partial_factors(
        self, prefix: str, rule: str, factor: _Factor, permanent: Term, lifted: bool
    ) -> list[Combination]:
        combinations = [
            Combination(rule, factors)
            for least in ((False, True) if lifted else (False,))
            for factors in self._factor_sets(self._leaders or [_NO_LEADER], factor, permanent, least)
        ]
        return self._pruned_and_named(prefix, combinations)

    def _design_factor(self, action: str, leads: bool) -> Term:
        gamma_Q = self.unfavourable("gamma_Q")
        if leads and action in self._when_leading:
            return gamma_Q * self._when_leading[action]
        return gamma_Q if leads else gamma_Q * self._basis[f"psi0_{action}"]

    def _factor_sets(
        self,
        leaders: Iterable[_Leader],
        factor: _Factor,
        permanent: Term | None,
        least_weight: bool,
        shortest: str = DURATIONS[-1],
    ) -> Iterator[tuple[Term | None, ...]]:
        """For each leader, the factor on every load case. Cases that are briefer than `shortest` do not act."""
        long_enough = DURATIONS[: DURATIONS.index(shortest) + 1]
        present = {case.action for case in self._cases if not case.is_permanent and case.duration in long_enough}
        compatible_sets = [present]
        if "H" in present and present & _NOT_WITH_ROOF_LOAD:
            compatible_sets = [present - {"H"}, present - _NOT_WITH_ROOF_LOAD]
        unused_self_weight = "greatest" if least_weight else "least"
        for leader, acting in product(leaders, compatible_sets):
            if leader and leader.isdisjoint(acting):
                continue
            on_action = {action: term for action in acting if (term := factor(action, action in leader)).value}
            yield tuple(
                (None if case.self_weight == unused_self_weight else permanent)
                if case.is_permanent
                else (on_action.get(case.action) if case.duration in long_enough else None)
                for case in self._cases
            )

    def _pruned_and_named(self, prefix: str, combinations: Iterable[Combination]) -> list[Combination]:
        """Drops the combinations that cannot govern, and numbers the rest.

        One combination covers another if it has the same kmod and permanent load, and no smaller variable factor.
        """
        tests = [operator.eq if case.is_permanent else operator.ge for case in self._cases]

        def covers(a: _Candidate, b: _Candidate) -> bool:
            return a.combination.duration == b.combination.duration and all(map(operator.call, tests, a.sizes, b.sizes))

        kept: list[_Candidate] = []
        for candidate in (_Candidate(each, _sizes(each.factors)) for each in combinations):
            if not any(covers(other, candidate) for other in kept):
                kept = [other for other in kept if not covers(candidate, other)] + [candidate]
        return [replace(each.combination, name=f"{prefix} {number}") for number, each in enumerate(kept, 1)]


def _left_out(action: str, leads: bool) -> Term:
    return Constant(0.0)


def describe(cases: Sequence[LoadCase], combination: Combination, acting: Iterable[int] | None = None) -> str:
    """The combination in words, such as '1.35 G + 1.5 dwelling'.

    `acting` gives the indices of the cases that act at one point. Without it, every case of the combination is listed,
    and cases that exclude each other are joined by 'or'.
    """
    permanent = ""
    names_by_term: dict[object, dict[str, list[str]]] = {}  # within a term, by factor
    for index in np.flatnonzero(combination.values).tolist() if acting is None else acting:
        case, factor = cases[index], factor_text(combination.values[index])
        if case.self_weight == "least":
            permanent = f"{factor} Gmin"
        elif case.is_permanent:
            permanent = permanent or f"{factor} G"
        elif acting is None:
            term = ("wind",) if case.action == "wind" and case.group is None else case.group or index
            names_by_term.setdefault(term, {}).setdefault(factor, []).append(case.name)
        else:
            names_by_term[case.name, factor] = {factor: [case.name]}
    variable = [
        _either([joined(" ", [factor, _either(names)]) for factor, names in by_factor.items()])
        for by_factor in names_by_term.values()
    ]
    return joined(" + ", [permanent, *variable]) or tr("no load")


def _either(options: list[str]) -> str:
    """Such as '(north or south)'."""
    first, *others = options
    if not others:
        return first
    words = [first, *(word for option in others for word in (tr("or"), option))]
    return joined("", ["(", joined(" ", words), ")"])


def factor_text(value: float) -> str:
    text = f"{value:.5g}"
    return text if "." in text else f"{text}.0"
