"""Which load cases, acting together, can govern a wall.

A combination gives each load case a factor, but a variable case may also be absent. A floor's check leaves out the
cases that help. In a wall, one case can both help and harm: a wind may lessen the axial load while it adds bending.
The checks are not linear either, so the effects of the cases cannot be weighed one by one.

But each check rises with the axial load and with the size of the lateral load, the in-plane shear and the overturning
moment, and falls with kmod. So a set of cases can govern only if no other set is at least as bad in all of these. Such
sets form a Pareto front. The front is built up case by case, and the sets that fall behind it are dropped on the way.
"""

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, product
from typing import NamedTuple, TypeVar

from clt_design.design.loading.combinations import Combination
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.wall.load_cases import WallCase
from clt_design.errors import Mistake
from clt_design.locale import tr

COMPRESSION, TENSION = 1, -1
"""The sense of a search: for the greatest axial load, or for the least."""
_MOST_SETS = 150
"""On the front of one combination, for one choice of signs."""

Item = TypeVar("Item")
Effects = tuple[float, ...]
"""Measures of how bad something is. Greater is worse in each of them."""
_Acting = tuple[int, ...]
"""The indices of load cases that act together."""


@dataclass(frozen=True)
class LoadSet:
    """A combination, and the load cases that act in it."""

    combination: Combination
    acting: _Acting
    sense: int
    """COMPRESSION or TENSION."""


def pareto_front(candidates: Iterable[tuple[Effects, Item]]) -> list[tuple[Effects, Item]]:
    """Drops each candidate for which another is at least as bad in every effect. Of equal ones, the first stays."""
    front: list[tuple[Effects, Item]] = []
    for effects, item in candidates:
        if not any(all(map(operator.ge, others, effects)) for others, _ in front):
            front = [(others, kept) for others, kept in front if not all(map(operator.ge, effects, others))]
            front.append((effects, item))
    return front


class _Horizontal(NamedTuple):
    """The effects of a load case that harm in either direction."""

    q: float
    V: float
    M_foot: float
    M_top: float

    @classmethod
    def of(cls, load: LineLoad, height: float) -> "_Horizontal":
        return cls(load.q, load.V, load.M + load.V * height, load.M)


class LoadSetFinder:
    def __init__(self, cases: Sequence[WallCase], height: float) -> None:
        self._loads = [each.load for each in cases]
        self._horizontal = [_Horizontal.of(load, height) for load in self._loads]
        self._directions = _directions(self._horizontal)
        self._permanent = tuple(i for i, each in enumerate(cases) if each.case.is_permanent)
        self._options_by_family = [_ways_to_act(family) for family in _families(_variable_actions(cases))]

    def able_to_govern(self, combinations: Sequence[Combination], sense: int) -> list[LoadSet]:
        candidates = []
        for combination, direction in product(combinations, self._directions):
            kmod = float(combination.kmod or 1.0)
            for (even, uneven, uneven_harming, *horizontal), acting in self._front(combination, sense, direction):
                effects = (even, uneven, uneven_harming, *map(abs, horizontal), -kmod)
                candidates.append((effects, LoadSet(combination, tuple(sorted(acting)), sense)))
        return [load_set for _, load_set in pareto_front(candidates)]

    def _front(self, combination: Combination, sense: int, direction: Sequence[int]) -> list[tuple[Effects, _Acting]]:
        """Starts with the permanent cases, and adds the variable cases family by family."""
        factors = combination.values.tolist()

        def with_effects(cases: _Acting) -> tuple[Effects, _Acting]:
            acting = tuple(i for i in cases if factors[i])
            return self._effects(acting, factors, sense, direction), acting

        front = [with_effects(self._permanent)]
        for options in self._options_by_family:
            additions = pareto_front(map(with_effects, options))
            front = pareto_front(
                (tuple(map(operator.add, effects, added_effects)), acting + added_cases)
                for effects, acting in front
                for added_effects, added_cases in additions
            )
            if len(front) > _MOST_SETS:
                raise Mistake(
                    tr("Its load cases can act together in more than {most} critical ways.", most=_MOST_SETS),
                    tr(
                        "Give one wind one name in all members, and mark cases that exclude each other as alternatives."
                    ),
                )
        return front

    def _effects(self, acting: _Acting, factors: Sequence[float], sense: int, direction: Sequence[int]) -> Effects:
        """Three measures of the axial load, and then the horizontal effects with the signs of `direction`.

        A pier has different κ for even load, for uneven load that harms, and for uneven load that helps. So the
        measures are the even load, all of the uneven load, and the part of the uneven load that harms.
        """
        even = uneven = uneven_harming = 0.0
        for i in acting:
            load = self._loads[i]
            n = factors[i] * (load.n_max if sense == COMPRESSION else -load.n_min)
            if load.is_uneven:
                uneven += n
                uneven_harming += max(n, 0.0)
            else:
                even += n
        horizontal = (
            sign * sum(factors[i] * self._horizontal[i][effect] for i in acting)
            for effect, sign in enumerate(direction)
        )
        return (even, uneven, uneven_harming, *horizontal)


def _directions(cases: Sequence[_Horizontal]) -> list[tuple[int, ...]]:
    """Every choice of signs for the horizontal effects. A sign is tried only if some load case has it."""
    signs_by_effect = []
    for effect in range(len(_Horizontal._fields)):
        signs = {1 if case[effect] > 0 else -1 for case in cases if case[effect]}
        signs_by_effect.append(sorted(signs) or [1])
    return list(product(*signs_by_effect))


class _Rivalry(NamedTuple):
    """A group of one member's load cases, of which at most one acts."""

    member_id: str
    group: str | None
    """The name of the alternatives, or None for the member's winds."""


class _Action(NamedTuple):
    """Variable load cases that are present or absent together. Two actions with a rivalry in common never meet."""

    cases: list[int]
    rivalries: set[_Rivalry]


def _variable_actions(cases: Sequence[WallCase]) -> list[_Action]:
    """Wind cases of one name are one action, from whichever member. Every other variable case is an action alone.

    Two cases exclude each other if one member has both as winds or as alternatives. Nothing is known of other pairs, so
    they may act together.
    """
    actions: dict[str | int, _Action] = {}
    for i, each in enumerate(cases):
        case, origin = each.case, each.load.origin
        if case.is_permanent:
            continue
        is_wind = case.action == "wind"
        action = actions.setdefault(case.name if is_wind else i, _Action([], set()))
        action.cases.append(i)
        if is_wind:
            action.rivalries.add(_Rivalry(origin, None))
        if case.group:
            action.rivalries.add(_Rivalry(origin, case.group))
    return list(actions.values())


def _families(actions: Iterable[_Action]) -> list[list[_Action]]:
    """Groups the actions that rivalries link, directly or through other actions. Families are independent."""
    families: list[list[_Action]] = []
    for action in actions:
        linked = [family for family in families if _has_rival(action, family)] if action.rivalries else []
        families = [family for family in families if family not in linked]
        families.append([*chain.from_iterable(linked), action])
    return families


def _has_rival(action: _Action, family: Iterable[_Action]) -> bool:
    return any(action.rivalries & other.rivalries for other in family)


def _ways_to_act(family: Iterable[_Action]) -> list[_Acting]:
    """Every choice of the family's actions that holds no two rivals, starting with none at all."""
    choices = [_Action([], set())]
    for action in family:
        choices += [
            _Action(choice.cases + action.cases, choice.rivalries | action.rivalries)
            for choice in choices
            if not choice.rivalries & action.rivalries
        ]
    return [tuple(choice.cases) for choice in choices]
