"""What a fire leaves of a layup."""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from itertools import accumulate, pairwise, product

import numpy as np

from clt_design.calc import Quantity, Step, Term, minimum, step, total
from clt_design.calc.units import MINUTES, MM
from clt_design.design.fire.charring import LONGEST, Charring, Lining
from clt_design.design.fire.face import Burn, BurningFace
from clt_design.design.fire.zero_strength import Face, zero_strength_layer
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plies import are_symmetric
from clt_design.job.model import Member
from clt_design.standards.basis import Basis

FIRST, LAST = "first", "last"
OPEN_GAP_MM, WIDEST_GAP_MM = 2.0, 6.0
_FULL_D0_MIN = 20.0

Cut = tuple[float, ...]
"""What counts of each layer's thickness."""


class Moment(Enum):
    """The sense of a floor's or a plate's moment, with its sign."""

    SAGGING = 1
    HOGGING = -1


class Exposure:
    def __init__(
        self, member: Member, panel: Panel, sides: Sequence[str], basis: Basis, moment: Moment = Moment.SAGGING
    ) -> None:
        assert member.fire
        self.fire, self.panel, self.sides, self._member, self._basis = member.fire, panel, sides, member, basis
        self.moment: Moment | None = moment
        """The moments that this section must resist. None for all of them."""
        self._t = [float(ply.t) for ply in panel.plies]
        self.beta = basis["beta_n_mm_min" if panel.boards.widest_gap >= OPEN_GAP_MM else "beta_0_mm_min"]
        self.lining = Lining.of(self.fire, basis)
        self._least = float(basis["least_remnant_mm"])
        self._formed_bare = Quantity("t_0", _FULL_D0_MIN, MINUTES, "Time to form it")
        is_delayed = self.lining and float(self.lining.t_ch) > _FULL_D0_MIN
        self._full_from = self.lining.t_ch if self.lining and is_delayed else self._formed_bare
        self._given_d_0 = Quantity("d_0", self.fire.d0_mm, MM, "Zero-strength layer, set in the job")
        self._layers_without_strength: dict[tuple[Face, bool], Quantity] = {}
        self.faces = {side: self._burning_face(side) for side in sides}

    def _burning_face(self, side: str) -> BurningFace:
        def burning(lining: Lining | None, unlined: BurningFace | None = None) -> BurningFace:
            layers = self._t[:: 1 if side == FIRST else -1]
            charring = Charring(layers, float(self.beta), self.fire.fall_off, lining, self._basis)
            t_0 = self._full_from if lining else self._formed_bare
            return BurningFace(side, charring, self.beta, self._d_0(face, bool(lining)), t_0, unlined)

        is_in_tension = (side == LAST) == (self.moment is Moment.SAGGING)
        face: Face = "wall" if self._member.is_upright else "tension" if is_in_tension else "compressed"
        if self.lining and float(self._d_0(face, True)) > float(self._d_0(face, False)):
            return burning(self.lining, burning(None))
        return burning(self.lining)

    def _d_0(self, face: Face, is_lined: bool) -> Quantity:
        if self.fire.d0_mm is not None:
            return self._given_d_0
        if (face, is_lined) not in self._layers_without_strength:
            mark = ",c" * (face == "compressed") + ",bare" * bool(self.lining and not is_lined)
            found = zero_strength_layer(self.panel, face, is_lined, self._basis, mark)
            self._layers_without_strength[face, is_lined] = found
        return self._layers_without_strength[face, is_lined]

    @property
    def charring(self) -> dict[str, Charring]:
        return {side: face.charring for side, face in self.faces.items()}

    def effective_depth(self, side: str, minutes: float) -> float:
        return self.faces[side].effective_depth(minutes) if side in self.faces else 0.0

    def reveal_depth(self, minutes: float) -> Step:
        """What a pier loses beside an opening. The notional rate covers its corners, and no lining reaches there."""
        t, full_from = Quantity("t", minutes, MINUTES, "Time in the fire"), self._formed_bare
        depth = self._basis["beta_n_mm_min"] * t + minimum(t / full_from, 1) * self._d_0("wall", False)
        return step("d_r", depth, unit=MM, text="Effective depth at a reveal")

    def turning_points(self) -> list[float]:
        """The times between which every depth grows evenly."""
        return sorted({time for face in self.faces.values() for time in face.turning_points()})

    def burns_like(self, other: "Exposure") -> bool:
        times = sorted({*self.turning_points(), *other.turning_points()})
        return all(self.effective_depth(*each) == other.effective_depth(*each) for each in product(self.sides, times))

    def burns(self, minutes: float) -> list[Burn]:
        t = Quantity("t", minutes, MINUTES, "Time in the fire")
        k_0 = step("k_0", minimum(t / self._full_from, 1), text="Share of d₀ by then")
        return [face.burn(t, k_0, f",{side}" * (len(self.sides) > 1)) for side, face in self.faces.items()]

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

    def last_minutes_of_layers(self) -> set[int]:
        """The whole minutes just before each layer is gone, or too thin to count."""
        times, faces, known = set(), np.cumsum([0.0, *self._t]), self.turning_points()
        for side in self.sides:
            depths = [self.effective_depth(side, each) for each in known]
            inner = faces[1:] if side == FIRST else faces[-1] - faces[:-1]
            times |= set(np.interp([*inner, *(inner - self._least)], depths, known).astype(int).tolist())
        return times

    def lasts(self, passes: Callable[[int], bool], stride: int, also: Sequence[int] = ()) -> int | None:
        """The last whole minute up to which it passes at all times: None if it always does, and −1 if it never does.

        It is tried at every `stride`, and just before each layer is gone. Between those, utilisation only rises.
        """
        longest = int(LONGEST)
        times = {*range(0, longest, stride), longest, *also, *self.last_minutes_of_layers()}
        good = -1
        for time in sorted(times):
            if not passes(time):
                while time - good > 1:
                    middle = (good + time) // 2
                    good, time = (middle, time) if passes(middle) else (good, middle)
                return good
            good = time
        return None


def exposures(
    member: Member, panel: Panel, basis: Basis, moments: Sequence[Moment] = (Moment.SAGGING,)
) -> Iterator[Exposure]:
    """One for each face of an unsymmetric layup that may burn, and for each of `moments` that has a d_0 of its own."""
    assert member.fire
    side = member.fire.side or ("either" if member.is_upright else LAST)
    is_reversible = member.is_upright and are_symmetric(panel.plies)
    choices = {"both": [[FIRST, LAST]], "either": [[LAST], [FIRST]][: 1 if is_reversible else 2]}
    for sides in choices.get(side, [[side]]):
        first, *others = (Exposure(member, panel, sides, basis, moment) for moment in moments)
        if all(map(first.burns_like, others)):
            first.moment, others = None, []
        yield from (first, *others)
