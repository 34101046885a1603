"""What a fire leaves of a layup."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, product

import numpy as np

from clt_design.calc import Quantity, Role, Step, Term, minimum, step, total
from clt_design.calc.units import MINUTES, MM, MM_MIN
from clt_design.design.fire.charring import LONGEST, Charring, Lining
from clt_design.design.panel import Panel
from clt_design.design.plies import are_symmetric
from clt_design.job.model import Fire, Member, Wall
from clt_design.standards.basis import Basis

FIRST, LAST = "first", "last"
OPEN_GAP_MM, WIDEST_GAP_MM = 2.0, 6.0
_FULL_D0_MIN = 20.0

Cut = tuple[float, ...]
"""What counts of each layer's thickness."""


@dataclass(frozen=True)
class Burn:
    """One face at one time, worked out."""

    side: str
    charring: Charring
    d_char: Step
    d_ef: Step


class Exposure:
    def __init__(self, member: Member, fire: Fire, panel: Panel, sides: Sequence[str], basis: Basis) -> None:
        self.fire, self.panel, self.sides, self._member, self._basis = fire, panel, sides, member, basis
        self._t = [float(ply.t) for ply in panel.plies]
        self.beta = basis["beta_n_mm_min" if panel.boards.widest_gap >= OPEN_GAP_MM else "beta_0_mm_min"]
        self.lining = Lining.of(fire, basis)
        self.d_0: Quantity = Quantity("d_0", fire.d0_mm, MM, "Zero-strength layer, set in the job")
        if fire.d0_mm is None and isinstance(member, Wall):
            self.d_0 = step(
                "d_0",
                panel.section.h / basis["d0_wall_ratio"] + basis["d0_wall_mm"],
                unit=MM,
                text="Zero-strength layer",
            )
        elif fire.d0_mm is None:
            self.d_0 = basis["d0_floor_mm"]
        self.charring = {
            side: Charring(self._t[:: 1 if side == FIRST else -1], float(self.beta), fire.fall_off, self.lining, basis)
            for side in sides
        }
        self._least = float(basis["least_remnant_mm"])
        self._formed_bare = Quantity("t_0", _FULL_D0_MIN, MINUTES, "Time to form it")
        is_delayed = self.lining and float(self.lining.t_ch) > _FULL_D0_MIN
        self._full_from = self.lining.t_ch if self.lining and is_delayed else self._formed_bare

    def effective_depth(self, side: str, minutes: float) -> float:
        if side not in self.charring:
            return 0.0
        return self.charring[side].depth_at(minutes) + min(minutes / float(self._full_from), 1.0) * float(self.d_0)

    def reveal_depth(self, minutes: float) -> Step:
        """What a pier loses beside an opening. The notional rate covers its corners, and no lining reaches there."""
        t, full_from = Quantity("t", minutes, MINUTES, "Time in the fire"), self._formed_bare
        depth = self._basis["beta_n_mm_min"] * t + minimum(t / full_from, 1) * self.d_0
        return step("d_r", depth, unit=MM, text="Effective depth at a reveal")

    def turning_points(self) -> list[float]:
        """The times between which every depth grows evenly."""
        starts = (phase.start for each in self.charring.values() for phase in each.phases)
        return sorted({*starts, float(self._full_from), LONGEST})

    def burns(self, minutes: float) -> list[Burn]:
        t, found = Quantity("t", minutes, MINUTES, "Time in the fire"), []
        k_0 = step("k_0", minimum(t / self._full_from, 1), text="Share of d₀ by then")
        for side, charring in self.charring.items():
            phase, mark = charring.phase_at(minutes), f",{side}" * (len(self.sides) > 1)
            depth: Term = self.beta * t
            if phase.start or phase.rate != float(self.beta):
                start = Quantity("t_p", phase.start, MINUTES, "Start of the last phase", Role.ANALYSIS)
                rate = Quantity("β_p", phase.rate, MM_MIN, "Its rate", Role.ANALYSIS)
                depth = Quantity("d_p", phase.depth, MM, "Char by then", Role.ANALYSIS) + rate * (t - start)
            d_char = step(f"d_char{mark}", depth, unit=MM, text="Depth of char")
            d_ef = step(
                f"d_ef{mark}", d_char + k_0 * self.d_0, unit=MM, text="Effective depth", clause="EN 1995-1-2, 4.2.2"
            )
            found.append(Burn(side, charring, d_char, d_ef))
        return found

    def cuts(self, minutes: float, most_dropped: int = 1) -> list[Cut]:
        """All that is left; then the same without the L layers that lie outermost on a burnt face, whole or not."""
        faces = [0.0, *accumulate(self._t)]
        top, bottom = self.effective_depth(FIRST, minutes), faces[-1] - self.effective_depth(LAST, minutes)
        left = [round(min(b, bottom) - max(a, top), 9) for a, b in pairwise(faces)]
        left = [t if t >= min(self._least, whole - 1e-6) else 0.0 for t, whole in zip(left, self._t, strict=True)]
        along = [i for i, t in enumerate(left) if t and self.panel.plies[i].along_span]
        starts = [0, *(i + 1 for i in along[:most_dropped] if FIRST in self.sides)]
        ends = [len(left), *(i for i in along[::-1][:most_dropped] if LAST in self.sides)]
        found = (
            tuple(t if start <= i < end else 0.0 for i, t in enumerate(left)) for start, end in product(starts, ends)
        )
        return list(dict.fromkeys(cut for cut in found if any(cut[i] for i in along))) or [tuple(left)]

    def start_of(self, cut: Cut, minutes: float) -> float:
        """The depth of what is left, from the first face."""
        first = next((i for i, t in enumerate(cut) if t), 0)
        return max(sum(self._t[:first]), self.effective_depth(FIRST, minutes))

    def carries(self, cut: Cut) -> bool:
        return any(t and ply.along_span for t, ply in zip(cut, self.panel.plies, strict=True))

    def residual(self, cut: Cut, burns: Sequence[Burn] = ()) -> Panel:
        """With `burns`, a remnant's thickness is worked out from them. Heat has opened any glued edges."""
        plies, depths, kept = self.panel.plies, {each.side: each.d_ef for each in burns}, []
        for i, (t, ply) in enumerate(zip(cut, plies, strict=True)):
            formula: Term = ply.t
            if abs(t - self._t[i]) > 1e-6:
                formula = self._remnant(i, t, depths)
            if t:
                kept.append((ply, formula))
        plain = self._member.model_copy(update={"edge_glued": False, "crack_spacing_mm": None})
        return Panel(plain, self._basis, remains=kept)

    def _remnant(self, index: int, t: float, depths: dict[str, Step]) -> Term:
        plies = self.panel.plies
        reaches = {FIRST: plies[: index + 1], LAST: plies[index:]}
        options = [total(ply.t for ply in reaches[side]) - depth for side, depth in depths.items()]
        options += [self.panel.section.h - total(depths.values())] if len(depths) > 1 else []
        return next((each for each in options if abs(float(each) - t) < 1e-6), Quantity("t_res", t, MM))

    def lasts(self, passes: Callable[[int], bool], stride: int, also: Sequence[int] = ()) -> int | None:
        """The last whole minute up to which it passes at all times: None if it always does, and −1 if it never does.

        It is tried at every `stride`, and just before each layer is gone. Between those, utilisation only rises.
        """
        longest = int(LONGEST)
        times, faces = {*range(0, longest, stride), longest, *also}, np.cumsum([0.0, *self._t])
        known = self.turning_points()
        for side in self.sides:
            depths = [self.effective_depth(side, each) for each in known]
            inner = faces[1:] if side == FIRST else faces[-1] - faces[:-1]
            times |= set(np.interp([*inner, *(inner - self._least)], depths, known).astype(int).tolist())
        good = -1
        for time in sorted(times):
            if not passes(time):
                while time - good > 1:
                    middle = (good + time) // 2
                    good, time = (middle, time) if passes(middle) else (good, middle)
                return good
            good = time
        return None


def exposures(member: Member, panel: Panel, basis: Basis) -> Iterator[Exposure]:
    """Two where either face of an unsymmetric layup may burn."""
    assert member.fire
    side = member.fire.side or ("either" if isinstance(member, Wall) else LAST)
    choices = {"both": [[FIRST, LAST]], "either": [[LAST], [FIRST]][: 1 if are_symmetric(panel.plies) else 2]}
    return (Exposure(member, member.fire, panel, sides, basis) for sides in choices.get(side, [[side]]))
