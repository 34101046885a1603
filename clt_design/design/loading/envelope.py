"""The worst effect of each combination, from the worst effect of each load case.

The analysis is linear, so effects add up. The worst pattern, and the worst choice among cases that exclude each other,
can therefore be found point by point, without listing the arrangements.

Every effect here is signed so that greater is worse. The effect of a variable case is never below zero, because a
variable load that helps is left out.
"""

from collections.abc import Sequence

import numpy as np

from clt_design.calc import Quantity, Term, total
from clt_design.design.loading.actions import LoadCase
from clt_design.design.loading.combinations import UNFACTORED, Combination
from clt_design.mechanics.numbers import Array


class Envelope:
    def __init__(self, cases: Sequence[LoadCase], combinations: Sequence[Combination]) -> None:
        self.cases = cases
        self.combinations = combinations
        self._factors = np.array([combination.values for combination in combinations])
        winds = [index for index, case in enumerate(cases) if case.action == "wind"]
        lone_Qks = [index for index, case in enumerate(cases) if case.is_lone_Qk]
        self._rival_sets = [rivals for rivals in (winds, lone_Qks) if rivals]
        """At most one case of each set acts, whatever groups the cases belong to."""
        others = [index for index in range(len(cases)) if index not in winds and index not in lone_Qks]
        self._independent = [index for index in others if cases[index].group is None]
        self._independent_factors = self._factors[:, self._independent]
        self._groups: dict[str | None, list[int]] = {}
        for index in others:
            if cases[index].group is not None:
                self._groups.setdefault(cases[index].group, []).append(index)

    def combine(self, effects: Array) -> Array:
        """Takes a row of effects for each load case, and gives a row for each combination."""

        def factored(index: int) -> Array:
            return self._factors[:, index, None] * effects[index]

        worst_of_group = {
            group: np.max([factored(index) for index in indices], axis=0) for group, indices in self._groups.items()
        }
        result: Array = self._independent_factors @ effects.take(self._independent, axis=0)
        result += sum(worst_of_group.values())
        # A rival that belongs to a group acts in place of that group's worst case, so it adds only the difference.
        for rivals in self._rival_sets:
            gains = [factored(index) - worst_of_group.get(self.cases[index].group, 0.0) for index in rivals]
            result = result + np.maximum(np.max(gains, axis=0), 0)
        return result

    def acting(self, combination: Combination, effects: Array) -> list[int]:
        """The indices of the load cases that `combine` takes at one point. `effects` has a value for each case."""
        factored = combination.values * effects
        worst_of_group = {group: max(indices, key=factored.__getitem__) for group, indices in self._groups.items()}

        def gain(index: int) -> float:
            replaced = worst_of_group.get(self.cases[index].group)
            return float(factored[index] - (0.0 if replaced is None else factored[replaced]))

        worst_rivals = [max(rivals, key=gain) for rivals in self._rival_sets]
        acting_rivals = [index for index in worst_rivals if gain(index) > 0]
        displaced_groups = {self.cases[index].group for index in acting_rivals}
        from_groups = [index for group, index in worst_of_group.items() if group not in displaced_groups]
        return sorted(
            index
            for index in (*self._independent, *from_groups, *acting_rivals)
            if combination.values[index] and (self.cases[index].is_permanent or factored[index] > 0)
        )


def factored_sum(parts: Sequence[tuple[Term, Quantity]]) -> Term:
    """Σ factor · effect, with the effects that share a factor in one bracket."""
    by_factor: dict[Term, list[Term]] = {}
    for factor, effect in parts:
        by_factor.setdefault(factor, []).append(effect)
    return total(
        total(effects) if factor is UNFACTORED else factor * total(effects) for factor, effects in by_factor.items()
    )
