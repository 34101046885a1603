"""The worst that each combination can do, given the worst that each load case can do.

Effects add up linearly, so the worst pattern and the worst choice among alternatives are found point by point, and
nothing is enumerated. All effects here are signed so that greater is worse; a variable case's is never below zero.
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
        self._rivals = [each for each in (winds, [i for i, case in enumerate(cases) if case.is_lone_Qk]) if each]
        """Sets of cases of which one acts at most, whatever their groups."""
        others = [index for index in range(len(cases)) if not any(index in each for each in self._rivals)]
        self._free = [index for index in others if cases[index].group is None]
        self._groups: dict[str | None, list[int]] = {}
        for index in (index for index in others if cases[index].group is not None):
            self._groups.setdefault(cases[index].group, []).append(index)

    def combine(self, effects: Array) -> Array:
        """From a row of effects for each load case to a row for each combination."""

        def factored(index: int) -> Array:
            return self._factors[:, index, None] * effects[index]

        best = {
            group: np.max([factored(index) for index in indices], axis=0) for group, indices in self._groups.items()
        }
        result: Array = self._factors[:, self._free] @ effects[self._free] + sum(best.values())
        # A rival that belongs to a group displaces that group's best.
        for rivals in self._rivals:
            gains = [factored(index) - best.get(self.cases[index].group, 0.0) for index in rivals]
            result = result + np.maximum(np.max(gains, axis=0), 0)
        return result

    def acting(self, combination: Combination, effects: Array) -> list[int]:
        """The load cases that `combine` takes at one point."""
        factored = combination.values * effects
        best = {group: max(indices, key=factored.__getitem__) for group, indices in self._groups.items()}

        def gain(index: int) -> float:
            rival = best.get(self.cases[index].group)
            return float(factored[index] - (0.0 if rival is None else factored[rival]))

        winners = [each for rivals in self._rivals if gain(each := max(rivals, key=gain)) > 0]
        displaced = {self.cases[index].group for index in winners}
        kept = [index for group, index in best.items() if group not in displaced]
        return sorted(
            index
            for index in (*self._free, *kept, *winners)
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
