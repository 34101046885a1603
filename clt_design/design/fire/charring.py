"""The depth of char on one face of a panel, as time passes. Depths are in mm and times in minutes.

Bare timber chars at a constant rate β (EN 1995-1-2, 3.4.2). A gypsum lining delays the start of charring, and may slow
it until the lining fails. The exposed timber then chars k_3 times as fast, until new char protects it (3.4.3).
In CLT the same happens at each glue line, if the charred layers fall off.

So the depth is piecewise linear in time, and each straight piece is a `Phase`.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import accumulate, pairwise

from clt_design.calc import Quantity, Step, maximum, minimum, step, total
from clt_design.calc.units import MINUTES, MM
from clt_design.job.model import Fire
from clt_design.locale import tr
from clt_design.standards.basis import Basis

LONGEST = 360.0
"""The longest fire that is followed, in minutes."""


class Cause(Enum):
    """Why a phase chars at its rate. The values are the words of the report."""

    PROTECTED = tr("protected")
    BEHIND_THE_LINING = tr("behind the lining")
    LINING_FAILED = tr("the lining has failed")
    LAYER_FELL_OFF = tr("a charred layer has fallen off")
    UNDER_CHAR = tr("under char")
    BURNT_THROUGH = tr("burnt through")


@dataclass(frozen=True)
class Phase:
    """A stretch of time in which the char deepens at one rate."""

    start: float
    depth: float
    """The depth of char at `start`."""
    rate: float
    cause: Cause

    def depth_at(self, time: float) -> float:
        return self.depth + self.rate * (time - self.start)


@dataclass(frozen=True)
class Lining:
    """One or two gypsum boards on the burning face."""

    t_ch: Step
    """When charring starts behind the lining."""
    t_f: Step
    """When the lining fails."""
    k_2: Step | None
    """The factor on the charring rate from t_ch to t_f. None if the lining fails as soon as charring starts."""

    @classmethod
    def of(cls, fire: Fire, basis: Basis) -> "Lining | None":
        if not fire.lining or not fire.lining_mm:
            return None
        outer, *inner = (Quantity(f"h_p{i}", t, MM, tr("Gypsum board")) for i, t in enumerate(fire.lining_mm, 1))
        h_p = step(
            "h_p",
            total([outer, *(basis[f"gypsum_inner_{fire.lining}"] * board for board in inner)]),
            unit=MM,
            text=tr("Gypsum that counts"),
        )
        start = basis["gypsum_min_mm"] * h_p - basis["gypsum_open_loss_min" if fire.open_joints else "gypsum_loss_min"]
        makers_t_f = fire.lining_failure_min and Quantity(
            "t_f,k", fire.lining_failure_min, MINUTES, tr("The maker's failure time")
        )
        if start.value < 0:
            start = maximum(start, 0)
        t_ch = step(
            "t_ch",
            minimum(start, makers_t_f) if makers_t_f and float(makers_t_f) < float(start) else start,
            unit=MINUTES,
            text=tr("Charring starts"),
            clause="EN 1995-1-2, 3.4.3.3",
        )
        t_f = step("t_f", makers_t_f or t_ch, unit=MINUTES, text=tr("The lining fails"))
        if float(t_f) <= float(t_ch):
            return cls(t_ch, t_f, None)
        innermost = inner[-1] if inner else outer
        slowing = 1 - basis["gypsum_k2_per_mm"] * innermost
        return cls(t_ch, t_f, step("k_2", slowing, text=tr("Slowing behind it"), clause="EN 1995-1-2, 3.4.3.2"))


class Charring:
    """The phases of one face, from the start of the fire to `LONGEST`."""

    def __init__(
        self, thicknesses: Sequence[float], beta: float, fall_off: bool, lining: Lining | None, basis: Basis
    ) -> None:
        """`thicknesses` lists the layers from the fire inwards."""
        self._glue_lines, self._beta, self._fall_off = list(accumulate(thicknesses)), beta, fall_off
        self._k_3, self._fast_depth = (
            (float(basis[key]) for key in ("k_3", "fast_char_mm")) if fall_off or lining else (1.0, 0.0)
        )
        self.phases = self._phases(lining)
        if lining:
            self.phases = _no_deeper_than_bare(self.phases, self._phases(None))
        self._starts = [phase.start for phase in self.phases]

    def phase_at(self, time: float) -> Phase:
        return self.phases[max(0, bisect_right(self._starts, time - 1e-9) - 1)]

    def depth_at(self, time: float) -> float:
        return self.phase_at(time).depth_at(time)

    def _phases(self, lining: Lining | None) -> list[Phase]:
        """Steps from each event that can change the rate to the next: a time of the lining, or a depth of char."""
        t_ch, t_f, k_2 = (
            (float(lining.t_ch), float(lining.t_f), float(lining.k_2 or 1.0)) if lining else (0.0, 0.0, 1.0)
        )
        # Once the lining has failed, charring is fast until the char is thick, or at t_a as deep as on a bare face.
        t_a = 2 * t_f if t_f == t_ch else math.inf
        event_depths = [self._fast_depth, *self._glue_lines, *(line + self._fast_depth for line in self._glue_lines)]
        phases: list[Phase] = []
        time = depth = 0.0
        while time < LONGEST:
            layer = bisect_right(self._glue_lines, depth + 1e-9)
            if layer == len(self._glue_lines):
                factor, cause = 0.0, Cause.BURNT_THROUGH
            elif time < t_f - 1e-9:
                factor, cause = (0.0, Cause.PROTECTED) if time < t_ch - 1e-9 else (k_2, Cause.BEHIND_THE_LINING)
            elif self._fall_off and layer and depth < self._glue_lines[layer - 1] + self._fast_depth - 1e-9:
                factor, cause = self._k_3, Cause.LAYER_FELL_OFF
            elif time < t_a - 1e-9 and depth < self._fast_depth - 1e-9:
                factor, cause = self._k_3, Cause.LINING_FAILED
            else:
                factor, cause = 1.0, Cause.UNDER_CHAR
            rate = factor * self._beta
            if not phases or (phases[-1].rate, phases[-1].cause) != (rate, cause):
                phases.append(Phase(time, depth, rate, cause))
            events = [LONGEST, t_ch, t_f, t_a, *(time + (ahead - depth) / rate for ahead in event_depths if rate)]
            later = min(event for event in events if event > time + 1e-9) if time < LONGEST - 1e-9 else math.inf
            time, depth = later, depth + rate * (min(later, LONGEST) - time)
        return phases


def _no_deeper_than_bare(lined: list[Phase], bare: list[Phase]) -> list[Phase]:
    """A lining that fails early must not leave more char than no lining.

    From the time when the lined face's char catches up with the bare face's, the bare face's phases hold.
    """
    times = sorted({*(phase.start for phase in (*lined, *bare)), LONGEST})
    for start, end in pairwise(times):
        lined_phase, bare_phase = _phase_from(start, lined), _phase_from(start, bare)
        if lined_phase.depth_at(end) > bare_phase.depth_at(end) + 1e-9:
            lag = max(0.0, bare_phase.depth_at(start) - lined_phase.depth_at(start))
            caught_up = start + lag / (lined_phase.rate - bare_phase.rate)
            return [
                *(phase for phase in lined if phase.start < caught_up),
                replace(bare_phase, start=caught_up, depth=bare_phase.depth_at(caught_up)),
                *(phase for phase in bare if phase.start > caught_up),
            ]
    return lined


def _phase_from(time: float, phases: list[Phase]) -> Phase:
    """The phase that holds just after `time`."""
    return next(phase for phase in reversed(phases) if phase.start <= time)
