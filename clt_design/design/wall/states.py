"""The sets of load cases that can govern a wall.

Its checks are not linear, but each rises with the axial load and with the size of the lateral load, the in-plane shear
and the overturning moment, and falls with kmod. So only a set that no other exceeds in all of these can govern. Those
are built up case by case, dropping the others on the way.
"""

import operator
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TypeVar

from clt_design.design.loading.combinations import Combination
from clt_design.design.wall.loads import WallCase
from clt_design.errors import Mistake

T = TypeVar("T")
_Vector = tuple[float, ...]
_Choice = tuple[int, ...]
"""The indices of load cases that act together."""

COMPRESSION, TENSION = 1, -1
_MOST_SETS = 150


@dataclass(frozen=True)
class State:
    combination: Combination
    acting: _Choice
    sense: int
    """Whether it seeks the greatest axial load or the least."""


def unbeaten(candidates: Iterable[tuple[_Vector, T]]) -> list[tuple[_Vector, T]]:
    """Those that no other reaches in every entry. Of equal ones, the first stays."""
    kept: list[tuple[_Vector, T]] = []
    for vector, item in candidates:
        if not any(all(map(operator.ge, other, vector)) for other, _ in kept):
            kept = [each for each in kept if not all(map(operator.ge, vector, each[0]))] + [(vector, item)]
    return kept


class StateFinder:
    def __init__(self, cases: Sequence[WallCase], height: float) -> None:
        self._loads = [each.load for each in cases]
        self._permanent = tuple(i for i, each in enumerate(cases) if each.case.is_permanent)
        self._choices = list(_choices(cases))
        self._lateral = [(load.q, load.V, load.M + load.V * height, load.M) for load in self._loads]
        signs = [{1 if value > 0 else -1 for value in column if value} for column in zip(*self._lateral, strict=True)]
        self._directions = list(product(*(sorted(each) or [1] for each in signs or [set()] * 4)))

    def states(self, combinations: Sequence[Combination], sense: int) -> list[State]:
        found = []
        for combination, direction in product(combinations, self._directions):
            kmod = float(combination.kmod or 1.0)
            for (even, uneven, harming, *lateral), acting in self._front(combination, sense, direction):
                state = State(combination, tuple(sorted(acting)), sense)
                found.append(((even, uneven, harming, *map(abs, lateral), -kmod), state))
        return [state for _, state in unbeaten(found)]

    def _front(self, combination: Combination, sense: int, direction: Sequence[int]) -> list[tuple[_Vector, _Choice]]:
        factors = combination.values.tolist()

        def effect(choice: _Choice) -> tuple[_Vector, _Choice]:
            acting = tuple(i for i in choice if factors[i])
            axial = [0.0, 0.0, 0.0]  # what lands unevenly counts by other factors, and most where it harms
            for i in acting:
                load = self._loads[i]
                n = factors[i] * (load.n_max if sense > 0 else -load.n_min)
                axial[load.is_uneven] += n
                axial[2] += max(n, 0.0) * load.is_uneven
            lateral = (sign * sum(factors[i] * self._lateral[i][k] for i in acting) for k, sign in enumerate(direction))
            return (*axial, *lateral), acting

        front = [effect(self._permanent)]
        for choices in self._choices:
            options = unbeaten(map(effect, choices))
            front = unbeaten((tuple(map(operator.add, a, b)), i + j) for a, i in front for b, j in options)
            if len(front) > _MOST_SETS:
                cure = "Give one wind one name in all members, and mark cases that exclude each other as alternatives."
                raise Mistake(f"Its load cases can act together in more than {_MOST_SETS} critical ways.", cure)
        return front


def _choices(cases: Sequence[WallCase]) -> Iterator[list[_Choice]]:
    """For each family of variable cases that affect each other, every way in which they may act.

    Wind cases of one name act together, from whichever member. Two cases exclude each other if one member has both as
    winds or as alternatives; nothing is known of the others, so they may act together.
    """
    units: dict[object, tuple[list[int], set[object]]] = {}
    for i, each in enumerate(cases):
        case, origin = each.case, each.load.origin
        if not case.is_permanent:
            members, rivalries = units.setdefault(case.name if case.action == "wind" else i, ([], set()))
            members.append(i)
            rivalries.update([(origin,)] * (case.action == "wind"), [(origin, case.group)] * bool(case.group))
    families: list[list[tuple[list[int], set[object]]]] = []
    for unit in units.values():
        related = [family for family in families if any(unit[1] & other for _, other in family)] if unit[1] else []
        families = [family for family in families if family not in related]
        families.append([*(each for family in related for each in family), unit])
    for family in families:
        ways: list[tuple[_Choice, set[object]]] = [((), set())]
        for members, rivalries in family:
            ways += [((*acting, *members), taken | rivalries) for acting, taken in ways if not taken & rivalries]
        yield [acting for acting, _ in ways]
