"""Finds the combination and the pattern of loads that govern an effect, at each of many places.

An effect, such as a stress or a reaction, is known under each unit load, and effects add up. So each load case is first
given its own worst pattern at each place: imposed load on the bays where it harms, and Qk where it harms most. The
combinations of EN 1990 are then formed from those worst values. No pattern is ever enumerated.

A place is whatever the caller's effects are indexed by: a point, a fibre at a point, or a window along a support. The
parts of a load case are its loads on each bay, or Qk on each of its squares.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from clt_design.calc import Check, Quantity, Role, Step, Term, step
from clt_design.calc.check import first_greatest
from clt_design.calc.units import Unit
from clt_design.design.loading.actions import LoadCase
from clt_design.design.loading.combinations import Combination, describe
from clt_design.design.loading.envelope import Envelope, factored_sum
from clt_design.design.loading.patterns import Pattern, worst_arrangement
from clt_design.design.plate.loads import PlateCase
from clt_design.design.plate.setting import PlateSetting
from clt_design.locale import joined, tr, tr_counted
from clt_design.mechanics.numbers import Array

_PLACES_AT_ONCE = 20_000
"""To limit memory."""


def greatest_by_case(setting: PlateSetting, effects: Array) -> Array:
    """From effects by unit load and place to the greatest effect of each load case, by case and place."""
    rows = []
    for case, factors in zip(setting.cases, setting.unit_loads.factors, strict=True):
        if case.places:  # each place of Qk is one unit load, and there may be too many for a matrix product
            places, units = factors.nonzero()
            by_part = factors[places, units, None].astype(effects.dtype) * effects[units]
        else:
            parts = factors[factors.any(axis=1)] if case.pattern.is_by_segment else factors.sum(axis=0)[None]
            is_loaded = parts.any(axis=0)
            by_part = parts[:, is_loaded] @ effects[is_loaded]
        rows.append(case.pattern.worst(by_part))
    return np.reshape(rows, (len(rows), effects.shape[1]))


class _ActingCase(NamedTuple):
    case: LoadCase
    factor: Term
    effect: float
    """Characteristic, in the case's worst pattern."""


@dataclass(frozen=True)
class GoverningLoads:
    """The combination and the pattern of loads that are worst for one effect at one place."""

    combination: Combination
    acting: Sequence[_ActingCase]
    pressures: Array
    """The design value of each unit load."""
    combination_text: str
    """The factors and the load cases that act."""
    pattern_note: str
    """The combination's name, the bays that are loaded, and where Qk stands."""

    @property
    def kmod(self) -> Quantity:
        assert self.combination.kmod
        return self.combination.kmod

    def design_value(self, letter: str, unit: Unit, symbol: str, text: str, clause: str) -> Step:
        """The effect as a line of working. Each load case's share is named by `letter`, as in R_G1."""
        parts = [
            (factor, Quantity(f"{letter}_{case.label}", effect, unit, case.name, Role.ANALYSIS))
            for case, factor, effect in self.acting
        ]
        formula = factored_sum(parts) if parts else Quantity(letter, 0.0, unit, tr("No load"), Role.ANALYSIS)
        return step(symbol, formula, unit=unit, text=text, clause=clause)

    def stated_in(self, check: Check, place: str) -> Check:
        """The check, with these loads and its place written into it."""
        return replace(check, combination=self.combination_text, place=place, note=self.pattern_note)


class LoadSearch:
    """The envelope of one effect over all combinations and patterns."""

    def __init__(
        self,
        setting: PlateSetting,
        effects: Array,
        envelope: Envelope,
        signs: tuple[int, ...] = (1, -1),
        sign_by_place: Array | None = None,
    ) -> None:
        """`effects` is indexed by unit load and place.

        `signs` are the senses in which the effect harms. `sign_by_place` gives each place one sense instead.
        """
        self._setting, self._effects, self._envelope = setting, effects, envelope
        place_count = effects.shape[1]
        senses = np.array(signs)[:, None] if sign_by_place is None else sign_by_place[None]
        self._signs = np.broadcast_to(senses.astype(effects.dtype), (len(senses), place_count))
        self._kmods = np.array([[float(combination.kmod or 1.0)] for combination in envelope.combinations])
        batches = (slice(first, first + _PLACES_AT_ONCE) for first in range(0, place_count, _PLACES_AT_ONCE))
        self.severity: Array = np.concatenate([self._over_kmod(batch).max(axis=(0, 1)) for batch in batches])
        """At each place, the greatest design effect divided by its kmod. A utilisation is in proportion to this."""

    def _over_kmod(self, places: slice) -> Array:
        """The design effect divided by kmod, by sense, combination and place."""
        signed = (signs * self._effects[:, places] for signs in self._signs[:, places])
        combined = [self._envelope.combine(greatest_by_case(self._setting, effects)) for effects in signed]
        return np.array(combined) / self._kmods

    def governing_at(self, place: int) -> GoverningLoads:
        cases, unit_factors = self._setting.cases, self._setting.unit_loads.factors
        sense, index = divmod(first_greatest(self._over_kmod(slice(place, place + 1))), len(self._kmods))
        combination = self._envelope.combinations[index]
        by_case_and_part = unit_factors @ self._effects[:, place].astype(float)
        harmful = list(self._signs[sense, place] * by_case_and_part)
        shares_by_case = worst_arrangement(self._envelope, index, [case.pattern for case in cases], harmful)

        acting, notes, pressures = [], [combination.name], np.zeros(len(self._effects))
        for i, shares in shares_by_case.items():
            factor = combination.factors[i]
            assert factor is not None
            acting.append(_ActingCase(cases[i].case, factor, float(by_case_and_part[i] @ shares)))
            pressures += float(factor) * (shares @ unit_factors[i])
            notes += _where_it_acts(cases[i], shares, len(self._setting.bays))
        text = describe(self._envelope.cases, combination, list(shares_by_case))
        return GoverningLoads(combination, acting, pressures, text, joined("; ", notes))


def _where_it_acts(case: PlateCase, shares: Array, bay_count: int) -> Iterator[str]:
    """Names the place of Qk, or the loaded bays. `shares` says how much of each part of the case acts."""
    name = case.case.name
    if case.is_Qk:
        yield tr("{load} at {place}", load=name, place=case.places[shares.argmax()].position)
    elif case.pattern.is_by_segment and bay_count != 1:
        loaded = np.flatnonzero(shares[:bay_count] == shares.max()) + 1
        numbers = ", ".join(map(str, loaded))
        if case.pattern is Pattern.HALF_BY_SEGMENT and 0 < shares[:bay_count].min() < shares.max():
            yield tr_counted(
                "{load} on bay {numbers}, and half of it on the others",
                "{load} on bays {numbers}, and half of it on the others",
                len(loaded),
                load=name,
                numbers=numbers,
            )
        else:
            yield tr_counted(
                "{load} on bay {numbers}", "{load} on bays {numbers}", len(loaded), load=name, numbers=numbers
            )
