"""The effective depth of one burning face: how deep the timber has lost its strength, as time passes.

By EN 1995-1-2, 4.2.2, d_ef = d_char + k_0·d_0. That is the char and the zero-strength layer behind it. The factor k_0
grows evenly from 0 to 1 while that layer forms.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from clt_design.calc import Quantity, Role, Step, Term, minimum, step
from clt_design.calc.units import MINUTES, MM, MM_MIN
from clt_design.design.fire.charring import LONGEST, Charring
from clt_design.locale import tr


@dataclass(frozen=True)
class Burn:
    """The depths of one face at one time, as lines of working for the report."""

    side: str
    charring: Charring
    d_char: Step
    d_ef: Step
    d_0: Quantity


@dataclass(frozen=True)
class BurningFace:
    side: str
    charring: Charring
    beta: Quantity
    d_0: Quantity
    t_0: Quantity
    """When the zero-strength layer has formed in full."""
    unlined: "BurningFace | None" = None
    """The same face without its lining, if the lining deepens d_0. Its effective depth caps that of the lined face."""

    def effective_depth(self, minutes: float) -> float:
        depth = self._uncapped_depth(minutes)
        return min(depth, self.unlined.effective_depth(minutes)) if self.unlined else depth

    def _uncapped_depth(self, minutes: float) -> float:
        return self.charring.depth_at(minutes) + min(minutes / float(self.t_0), 1.0) * float(self.d_0)

    def turning_points(self) -> Iterator[float]:
        """The times between which the effective depth grows evenly."""
        times = {*(phase.start for phase in self.charring.phases), float(self.t_0), LONGEST}
        if self.unlined:
            times.update(self.unlined.turning_points())
            for start, end in pairwise(sorted(times)):
                before, after = (self._uncapped_depth(t) - self.unlined.effective_depth(t) for t in (start, end))
                if before * after < 0:  # the lined and the unlined depths cross
                    yield start + (end - start) * before / (before - after)
        yield from times

    def burn(self, t: Quantity, k_0: Step, suffix: str) -> Burn:
        """`suffix` ends the subscripts, to tell this face's symbols from those of the other face."""
        d_char = self._char(t, suffix, tr("Depth of char"))
        depth = d_char + k_0 * self.d_0
        if self.unlined and self.unlined.effective_depth(float(t)) < float(depth) - 1e-9:
            bare_char = self.unlined._char(t, f"{suffix},bare", tr("The same without the lining"))
            depth = minimum(depth, bare_char + minimum(t / self.unlined.t_0, 1) * self.unlined.d_0)
        d_ef = step(f"d_ef{suffix}", depth, unit=MM, text=tr("Effective depth"), clause="EN 1995-1-2, 4.2.2")
        return Burn(self.side, self.charring, d_char, d_ef, self.d_0)

    def _char(self, t: Quantity, suffix: str, text: str) -> Step:
        phase = self.charring.phase_at(float(t))
        depth: Term = self.beta * t
        if phase.start or phase.rate != float(self.beta):
            start = Quantity("t_p", phase.start, MINUTES, tr("Start of the last phase"), Role.ANALYSIS)
            rate = Quantity("β_p", phase.rate, MM_MIN, tr("Its rate"), Role.ANALYSIS)
            depth = Quantity("d_p", phase.depth, MM, tr("Char by then"), Role.ANALYSIS) + rate * (t - start)
        return step(f"d_char{suffix}", depth, unit=MM, text=text)
