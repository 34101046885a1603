"""Finds the combination, pattern and place that govern a check, and works the check out there.

The greatest effect need not govern, because kmod differs between combinations, and a limit may differ between spans.
So a check's formula runs twice. First it runs on arrays, for all combinations and places at once, to find the greatest
utilisation. Then it runs on the governing effect alone, and that run gives the lines of the report.
"""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Check, Quantity, Role, Step, Term, maximum, step
from clt_design.calc.check import first_greatest, merged, worst_index
from clt_design.design.floor.analysis import REACTION, SIGNS, UNITS, Arrangement, FloorAnalysis, Mix, subscripted
from clt_design.design.loading.envelope import Envelope, factored_sum
from clt_design.locale import joined, tr
from clt_design.mechanics.numbers import Array

Formula = Callable[[Quantity, Term, int | None], Check]
"""Makes a check from the design effect, kmod, and the index of the segment or support (None: all of them at once)."""

_DESIGN_EFFECT_TEXTS = {
    "M": tr("Design moment"),
    "M_0": tr("Moment in the layers"),
    "M_s": tr("Moment of their joint action"),
    "V": tr("Design shear force"),
    "V_0": tr("Shear in the layers"),
    "V_s": tr("Shear of their joint action"),
    REACTION: tr("Design reaction"),
}
_DIRECTIONS = np.exp(1j * np.linspace(0, np.pi, 90, endpoint=False))
"""Ratios of two forces to each other, as unit vectors in the complex plane, 2° apart."""


@dataclass(frozen=True)
class Governing:
    """A check at the combination and place that govern it."""

    check: Check
    forces: dict[str, Step]
    """The design effects there, by field."""
    place: int
    """The index of the segment or support."""


def of_all_timbers(by_timber: Sequence[Governing]) -> Governing:
    """One check with a comparison for each timber. Its forces and place are those of the most utilised timber."""
    if len(by_timber) == 1:
        return by_timber[0]
    checks = [governing.check for governing in by_timber]
    return replace(by_timber[worst_index(checks)], check=merged(checks))


def _design_effect(arrangement: Arrangement, field: str, line: tuple[str, str, str] | None = None) -> Step:
    """The line of working that adds up the factored load cases. A support that lifts has a reaction of zero."""
    symbol, text, clause = line or (
        subscripted(field, "d"),
        _DESIGN_EFFECT_TEXTS[field],
        arrangement.combination.clause,
    )
    unit, parts = UNITS[field[0]], arrangement.parts[field]
    formula = factored_sum(parts) if parts else Quantity(field, 0.0, unit, tr("No load"), Role.ANALYSIS)
    if field == REACTION and formula.value < 0:
        formula = maximum(formula, 0)
    return step(symbol, formula, unit=unit, text=text, clause=clause)


def _with_arrangement(check: Check, arrangement: Arrangement, searched: Array) -> Check:
    """Gives a check its combination and place. A NaN among the `searched` values could hide a worse case."""
    if np.isnan(searched).any():
        return check.unevaluated(tr("The analysis gave no number."))
    note = joined("; ", [arrangement.combination.name, arrangement.note])
    return replace(check, combination=arrangement.text, place=arrangement.place, note=note)


def _kmod(arrangement: Arrangement) -> Quantity:
    return arrangement.combination.kmod or Quantity("", np.nan)


def _kmods(envelope: Envelope) -> Array:
    """A column with a row for each combination. Those for deflection have no kmod."""
    return np.array([[np.nan if each.kmod is None else each.kmod.value] for each in envelope.combinations])


class Search:
    """One field under one family of combinations. `line` is the symbol, text and clause of its design value."""

    def __init__(
        self, analysis: FloorAnalysis, field: str, envelope: Envelope, line: tuple[str, str, str] | None = None
    ) -> None:
        self._analysis, self._field, self.envelope, self._line = analysis, field, envelope, line
        self.curves = analysis.extremes(Mix.of(field), envelope)[:, :, 0]
        """Indexed by combination, sign, and station or support. The least values are negated."""
        self.peaks = self.curves if field == REACTION else analysis.stations.peaks(self.curves)
        """Indexed by combination, sign, and segment or support."""
        self._sign = 1 if field == REACTION else None
        self._worked_out: dict[tuple[int, int], tuple[Arrangement, Step]] = {}

    def of_sign(self, sign: int) -> "Search":
        """The same search among the positive values alone, or among the negative ones."""
        narrowed = copy(self)
        narrowed._sign, narrowed._worked_out = sign, {}
        return narrowed

    @property
    def magnitudes(self) -> Array:
        """Indexed by combination, and segment or support."""
        return np.maximum(self.peaks[:, SIGNS.index(self._sign)], 0) if self._sign else self.peaks.max(axis=1)

    def check(self, formula: Formula) -> Governing:
        effects = self.magnitudes
        ratios = formula(Quantity("", effects), Quantity("", _kmods(self.envelope)), None).ratio
        assert ratios is not None
        index, place = divmod(first_greatest(ratios.value), effects.shape[1])
        if (index, place) not in self._worked_out:
            arrangement = self._arrange(index, place)
            self._worked_out[index, place] = arrangement, _design_effect(arrangement, self._field, self._line)
        arrangement, effect = self._worked_out[index, place]
        check = _with_arrangement(formula(effect, _kmod(arrangement), place), arrangement, ratios.value)
        return Governing(check, {self._field: effect}, place)

    def _arrange(self, index: int, place: int) -> Arrangement:
        if self._field == REACTION:
            return self._analysis.arrange_at_support(self.envelope, index, 1, place)
        side = SIGNS.index(self._sign) if self._sign else first_greatest(self.peaks[index, :, place])
        mix, curve = Mix.of(self._field), self.curves[index, side]
        return self._analysis.arrange_at_peak(mix, self.envelope, index, curve, place, SIGNS[side])


def search_stresses(
    analysis: FloorAnalysis, envelope: Envelope, stresses: Mix, formula: Callable[[int, Step, Step, Term], Check]
) -> Governing:
    """As `Search.check`, where each stress is a weighted sum of two forces, such as M_0 and M_s.

    `stresses` has a row for each fibre, and all fibres have the same strength. Each fibre gets its own worst pattern.
    `formula` takes the row of the governing fibre, the two design forces, and kmod.
    """
    rows = _able_to_govern(stresses.weights)
    mix = Mix(stresses.fields, stresses.weights[rows])
    curves = analysis.extremes(mix, envelope)
    peaks = analysis.stations.peaks(curves)
    severity = peaks.max(axis=1) / _kmods(envelope)[..., None]
    index, row, segment = map(int, np.unravel_index(first_greatest(severity), severity.shape))
    side = first_greatest(peaks[index, :, row, segment])
    curve = curves[index, side, row]
    arrangement = analysis.arrange_at_peak(mix.row(row), envelope, index, curve, segment, SIGNS[side])
    forces = {field: _design_effect(arrangement, field) for field in mix.fields}
    first, second = forces.values()
    check = formula(rows[row], first, second, _kmod(arrangement))
    return Governing(_with_arrangement(check, arrangement, severity), forces, segment)


def _able_to_govern(weights: Array) -> list[int]:
    """The fibres that are the most stressed for some ratio of the two forces. The others need no search."""
    scaled = weights / np.maximum(np.abs(weights).max(axis=0), 1e-300)
    return np.unique(np.abs(scaled @ [_DIRECTIONS.real, _DIRECTIONS.imag]).round(9).argmax(axis=0)).tolist()
