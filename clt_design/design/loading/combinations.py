"""The EN 1990 combinations of a member's load cases.

The rule is to try every subset of the variable actions, with each one leading. A variable case that helps is left out
anyway (see `envelope`), so a smaller subset can govern only through its lower kmod. It is therefore enough to try, for
each leading action and each load duration, all cases that last at least that long.

Imposed load of categories A to G is one action: the categories lead together, and accompany each with its own ψ.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from clt_design.calc import Quantity, Term
from clt_design.calc.terms import Constant
from clt_design.design.loading.actions import LoadCase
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
    factors: tuple[Term | None, ...]
    """For each load case; None where it does not act."""
    duration: str | None = None
    kmod: Quantity | None = None
    name: str = ""

    @property
    def clause(self) -> str:
        return "EN 1990, 6.4.3.3" if self.rule == "6.11b" else "EN 1990, 6.4.3.2"

    @cached_property
    def values(self) -> Array:
        return np.array([0.0 if factor is None else float(factor) for factor in self.factors])


class Combiner:
    def __init__(
        self,
        cases: Sequence[LoadCase],
        basis: Basis,
        rule: str,
        consequence_class: int,
        when_leading: Mapping[str, Term] | None = None,
    ) -> None:
        """`when_leading` gives a further factor on an action's design value where it leads."""
        self._when_leading = when_leading or {}
        self._cases = cases
        self._basis = basis
        self._rule = rule
        self._K_FI = basis[f"K_FI_cc{consequence_class}"]
        actions = dict.fromkeys(case.action for case in cases if not case.is_permanent)
        imposed = _ONE_IMPOSED_ACTION.intersection(actions)
        together = imposed if len(imposed) > 1 and basis.choice("imposed_categories") == "one action" else _NO_LEADER
        self._leaders = list(dict.fromkeys(together if each in together else frozenset([each]) for each in actions))

    def unfavourable(self, key: str) -> Term:
        """A partial factor with K_FI, which is not written where it is 1."""
        return self._basis[key] if self._K_FI.value == 1 else self._K_FI * self._basis[key]

    def ultimate(self) -> list[Combination]:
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
                leaders, _nothing if alone else self._design_factor, permanent, favourable, duration
            ):
                acting = {case.duration for case, factor in zip(self._cases, factors, strict=True) if factor}
                if duration in acting or duration == "permanent":
                    combinations.append(Combination(rule, factors, duration, self._basis[f"kmod_{duration}"]))
        return self._named("ULS", combinations)

    def equilibrium(self) -> list[Combination]:
        """The variable part of EQU. Permanent load is factored span by span, which is the member's business."""
        sets = self._factor_sets(self._leaders or [_NO_LEADER], self._design_factor, None, False)
        return self._named("EQU", (Combination("6.10", factors) for factors in sets))

    def characteristic(self, lifted: bool) -> list[Combination]:
        """With `lifted`, where a load acts upwards, each is also tried with the least self-weight."""

        def factor(action: str, leads: bool) -> Term:
            return UNFACTORED if leads else self._basis[f"psi0_{action}"]

        return self._serviceability("SLS", "6.14b", factor, UNFACTORED, lifted)

    def quasi_permanent(self) -> list[Combination]:
        sets = self._factor_sets([_NO_LEADER], lambda action, _: self._basis[f"psi2_{action}"], UNFACTORED, False)
        return self._named("QP", (Combination("6.16b", factors) for factors in sets))

    def final(self, kdef: Quantity, lifted: bool) -> list[Combination]:
        """The characteristic combinations with each action's creep (EN 1995-1-1, 2.2.3)."""

        def factor(action: str, leads: bool) -> Term:
            return (1 if leads else self._basis[f"psi0_{action}"]) + self._basis[f"psi2_{action}"] * kdef

        return self._serviceability("FIN", "2.2.3", factor, 1 + kdef, lifted)

    def net_final(self, kdef: Quantity, lifted: bool) -> list[Combination] | None:
        """The quasi-permanent combination with creep, if the annex limits net final deflection under that."""
        if self._basis.choice("w_net_fin_combination") == "characteristic":
            return None
        return self._serviceability(
            "NET", "6.16b", lambda action, _: self._basis[f"psi2_{action}"] * (1 + kdef), 1 + kdef, lifted
        )

    def fire(self, lifted: bool) -> list[Combination]:
        def factor(action: str, leads: bool) -> Term:
            return self._basis[f"{self._leading_in_fire(action) if leads else 'psi2'}_{action}"]

        found = self._serviceability("FIRE", "6.11b", factor, UNFACTORED, lifted)
        return [replace(each, kmod=self._basis["kmod_fi"]) for each in found]

    def _leading_in_fire(self, action: str) -> str:
        if action == "snow" and self._basis.values["psi_fire_snow"].value != "as psi_fire":
            return self._basis.choice("psi_fire_snow")
        return self._basis.choice("psi_fire_wind" if action == "wind" else "psi_fire")

    def _serviceability(
        self, name: str, rule: str, factor: _Factor, permanent: Term, lifted: bool
    ) -> list[Combination]:
        combinations = [
            Combination(rule, factors)
            for least in ((False, True) if lifted else (False,))
            for factors in self._factor_sets(self._leaders or [_NO_LEADER], factor, permanent, least)
        ]
        return self._named(name, combinations)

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
        long_enough = DURATIONS[: DURATIONS.index(shortest) + 1]
        present = {case.action for case in self._cases if not case.is_permanent and case.duration in long_enough}
        clash = "H" in present and present & _NOT_WITH_ROOF_LOAD
        for leader in leaders:
            for acting in (present - {"H"}, present - _NOT_WITH_ROOF_LOAD) if clash else (present,):
                if leader and leader.isdisjoint(acting):
                    continue
                on_action = {action: term for action in acting if (term := factor(action, action in leader)).value}
                yield tuple(
                    (None if case.self_weight == ("greatest" if least_weight else "least") else permanent)
                    if case.is_permanent
                    else (on_action.get(case.action) if case.duration in long_enough else None)
                    for case in self._cases
                )

    def _named(self, prefix: str, combinations: Iterable[Combination]) -> list[Combination]:
        """Drops each combination that another covers: the same kmod and permanent load, and no smaller factor."""
        permanent = np.array([case.is_permanent for case in self._cases], dtype=bool)

        def covers(a: Combination, b: Combination) -> bool:
            if a.duration != b.duration:
                return False
            no_less = np.where(permanent, a.values == b.values, a.values >= b.values)
            return bool(no_less.all())

        kept: list[Combination] = []
        for combination in combinations:
            if not any(covers(other, combination) for other in kept):
                kept = [other for other in kept if not covers(combination, other)] + [combination]
        return [replace(combination, name=f"{prefix} {number}") for number, combination in enumerate(kept, 1)]


def _nothing(action: str, leads: bool) -> Term:
    return Constant(0.0)


def describe(cases: Sequence[LoadCase], combination: Combination, acting: Iterable[int] | None = None) -> str:
    """Such as '1.35 G + 1.5 dwelling'. Without `acting`, all its cases, with alternatives joined by 'or'."""
    groups: dict[object, dict[str, list[str]]] = {}
    for index in np.flatnonzero(combination.values).tolist() if acting is None else acting:
        case, factor = cases[index], factor_text(combination.values[index])
        if not case.is_permanent:
            key = ("wind",) if case.action == "wind" and case.group is None else case.group or index
            if acting is None:
                groups.setdefault(key, {}).setdefault(factor, []).append(case.name)
            else:
                groups[case.name, factor] = {factor: [case.name]}
        elif case.self_weight == "least" or None not in groups:
            groups[None] = {factor: ["Gmin" if case.self_weight == "least" else "G"]}
    ordered = [groups[key] for key in sorted(groups, key=lambda key: key is not None)]
    terms = [_either([f"{factor} {_either(names)}" for factor, names in group.items()]) for group in ordered]
    return " + ".join(terms) or "no load"


def _either(options: list[str]) -> str:
    return options[0] if len(options) == 1 else f"({' or '.join(options)})"


def factor_text(value: float) -> str:
    text = f"{value:.5g}"
    return text if "." in text else f"{text}.0"
