"""Finds the combination, the pattern and the place that govern an effect, from its values under the unit loads."""

from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Check, Quantity, Role, Step, step
from clt_design.calc.check import first_greatest
from clt_design.calc.units import Unit
from clt_design.design.loading.combinations import Combination, describe
from clt_design.design.loading.envelope import Envelope, factored_sum
from clt_design.design.loading.patterns import Pattern, worst_arrangement
from clt_design.design.plate.loads import PlateCase
from clt_design.design.plate.setting import PlateSetting
from clt_design.mechanics.numbers import Array

_VALUES_AT_ONCE = 20_000


def by_case(setting: PlateSetting, effects: Array) -> Array:
    """From effects by unit load to the greatest that each load case can have."""
    rows = []
    for case, factors in zip(setting.cases, setting.units.factors, strict=True):
        if case.places:  # each is one unit load, and there may be many
            places, units = factors.nonzero()
            rows.append(case.pattern.worst(factors[places, units, None].astype(effects.dtype) * effects[units]))
            continue
        parts = factors[factors.any(axis=1)] if case.pattern.is_by_segment else factors.sum(axis=0)[None]
        used = parts.any(axis=0)
        rows.append(case.pattern.worst(parts[:, used] @ effects[used]))
    return np.reshape(rows, (len(rows), effects.shape[1]))


@dataclass(frozen=True)
class Worst:
    """One effect, in the arrangement of loads that is worst for it."""

    combination: Combination
    pressures: Array
    """The design value of each unit load."""
    effect: Step
    text: str
    note: str

    @property
    def kmod(self) -> Quantity:
        assert self.combination.kmod
        return self.combination.kmod

    def placed(self, check: Check, place: str) -> Check:
        return replace(check, combination=self.text, place=place, note=self.note)


class Search:
    def __init__(
        self,
        setting: PlateSetting,
        effects: Array,
        envelope: Envelope,
        signs: tuple[int, ...] = (1, -1),
        senses: Array | None = None,
    ) -> None:
        """`effects` is indexed by unit load and place. `senses` has one sign for each place, instead of `signs`."""
        self._setting, self._effects, self._envelope = setting, effects, envelope
        signs_by_place = np.array(signs)[:, None] if senses is None else senses[None]
        self._signs = np.broadcast_to(signs_by_place.astype(effects.dtype), (len(signs_by_place), effects.shape[1]))
        self._kmods = np.array([[float(each.kmod or 1.0)] for each in envelope.combinations])
        batches = (slice(first, first + _VALUES_AT_ONCE) for first in range(0, effects.shape[1], _VALUES_AT_ONCE))
        self.severity: Array = np.concatenate([self._combined(batch).max(axis=(0, 1)) for batch in batches])
        """At each place, the greatest magnitude over kmod."""

    def _combined(self, places: slice) -> Array:
        signed = (signs * self._effects[:, places] for signs in self._signs[:, places])
        return np.array([self._envelope.combine(by_case(self._setting, each)) for each in signed]) / self._kmods

    def worst(self, place: int, letter: str, unit: Unit, line: tuple[str, str, str]) -> Worst:
        """`line` is the symbol, the text and the clause of the design value."""
        setting, effects = self._setting, self._effects[:, place].astype(float)
        side, index = divmod(first_greatest(self._combined(slice(place, place + 1))), len(self._kmods))
        combination, cases = self._envelope.combinations[index], setting.cases
        of_parts = setting.units.factors @ effects
        chosen = worst_arrangement(
            self._envelope, index, [each.pattern for each in cases], list(self._signs[side, place] * of_parts)
        )
        parts, notes, pressures = [], [combination.name], np.zeros(len(effects))
        for i, shares in chosen.items():
            case, factor = cases[i].case, combination.factors[i]
            assert factor is not None
            size = Quantity(f"{letter}_{case.label}", float(of_parts[i] @ shares), unit, case.name, Role.ANALYSIS)
            parts.append((factor, size))
            pressures += float(factor) * (shares @ setting.units.factors[i])
            notes += _where_it_acts(cases[i], shares, len(setting.bays))
        formula = factored_sum(parts) if parts else Quantity(letter, 0.0, unit, "No load", Role.ANALYSIS)
        effect = step(line[0], formula, unit=unit, text=line[1], clause=line[2])
        return Worst(
            combination, pressures, effect, describe(self._envelope.cases, combination, list(chosen)), "; ".join(notes)
        )


def _where_it_acts(case: PlateCase, shares: Array, bays: int) -> list[str]:
    if case.is_Qk:
        return [f"{case.case.name} at {case.places[shares.argmax()]}"]
    if not case.pattern.is_by_segment or bays == 1:
        return []
    loaded = np.flatnonzero(shares[:bays] == shares.max()) + 1
    is_halved = case.pattern is Pattern.HALF_BY_SEGMENT and 0 < shares[:bays].min() < shares.max()
    where = f"on bay{'s' * (len(loaded) > 1)} {', '.join(map(str, loaded))}"
    return [f"{case.case.name} {where}" + ", and half of it on the others" * bool(is_halved)]
