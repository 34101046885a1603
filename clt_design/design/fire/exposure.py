"""What a fire leaves of a layup, and how long a member lasts.

The effective depth of each burning face is cut off the layup (EN 1995-1-2, 4.2.2), and a remnant of a layer that is too
thin to count is dropped. A thicker remnant far from the neutral axis can lower the section modulus, so the member may
also be checked without it: `Exposure.cuts` lists the residual sections to choose from.
"""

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
from clt_design.locale import tr
from clt_design.standards.basis import Basis

FIRST, LAST = "first", "last"
"""The two faces of a panel, named by the layers as the layup lists them. A floor's underside is the last."""
OPEN_GAP_MM, WIDEST_GAP_MM = 2.0, 6.0
"""Gaps between boards from the first width to the second char at the notional rate. No rate covers wider gaps."""
_FULL_D0_MIN = 20.0
"""The minutes in which the zero-strength layer forms on a bare face."""

Cut = tuple[float, ...]
"""A residual section, as the thickness that counts of each layer."""


class Moment(Enum):
    """The sense of a floor's or a plate's moment, with its sign."""

    SAGGING = 1
    HOGGING = -1


class Exposure:
    """A panel with fire on the faces `sides`."""

    def __init__(
        self, member: Member, panel: Panel, sides: Sequence[str], basis: Basis, moment: Moment = Moment.SAGGING
    ) -> None:
        assert member.fire
        self.fire, self.panel, self.sides, self._member, self._basis = member.fire, panel, sides, member, basis
        self.moment: Moment | None = moment
        """The sense of the moments that this section must resist. None if it serves for both senses."""
        self._thicknesses = [float(ply.t) for ply in panel.plies]
        self.beta = basis["beta_n_mm_min" if panel.boards.widest_gap >= OPEN_GAP_MM else "beta_0_mm_min"]
        self.lining = Lining.of(self.fire, basis)
        self._least_remnant = float(basis["least_remnant_mm"])
        self._t_0_bare = Quantity("t_0", _FULL_D0_MIN, MINUTES, tr("Time to form it"))
        is_delayed = self.lining and float(self.lining.t_ch) > _FULL_D0_MIN
        self._t_0 = self.lining.t_ch if self.lining and is_delayed else self._t_0_bare
        self._given_d_0 = Quantity("d_0", self.fire.d0_mm, MM, tr("Zero-strength layer, set in the job"))
        self._d_0_by_face: dict[tuple[Face, bool], Quantity] = {}
        self.faces = {side: self._burning_face(side) for side in sides}

    def _burning_face(self, side: str) -> BurningFace:
        def burning(lining: Lining | None, unlined: BurningFace | None = None) -> BurningFace:
            layers = self._thicknesses[:: 1 if side == FIRST else -1]
            charring = Charring(layers, float(self.beta), self.fire.fall_off, lining, self._basis)
            t_0 = self._t_0 if lining else self._t_0_bare
            return BurningFace(side, charring, self.beta, self._d_0(face, bool(lining)), t_0, unlined)

        is_in_tension = (side == LAST) == (self.moment is Moment.SAGGING)
        face: Face = "wall" if self._member.is_upright else "tension" if is_in_tension else "compressed"
        if self.lining and float(self._d_0(face, True)) > float(self._d_0(face, False)):
            return burning(self.lining, burning(None))
        return burning(self.lining)

    def _d_0(self, face: Face, is_lined: bool) -> Quantity:
        if self.fire.d0_mm is not None:
            return self._given_d_0
        if (face, is_lined) not in self._d_0_by_face:
            suffix = ",c" if face == "compressed" else ""
            if self.lining and not is_lined:
                suffix += ",bare"
            self._d_0_by_face[face, is_lined] = zero_strength_layer(self.panel, face, is_lined, self._basis, suffix)
        return self._d_0_by_face[face, is_lined]

    def effective_depth(self, side: str, minutes: float) -> float:
        return self.faces[side].effective_depth(minutes) if side in self.faces else 0.0

    def reveal_depth(self, minutes: float) -> Step:
        """The width that a pier loses beside an opening.

        The notional charring rate allows for the pier's rounded corners. No lining is taken to cover a reveal.
        """
        t = Quantity("t", minutes, MINUTES, tr("Time in the fire"))
        depth = self._basis["beta_n_mm_min"] * t + minimum(t / self._t_0_bare, 1) * self._d_0("wall", False)
        return step("d_r", depth, unit=MM, text=tr("Effective depth at a reveal"))

    def turning_points(self) -> list[float]:
        """The times between which the effective depth of every face grows evenly."""
        return sorted({time for face in self.faces.values() for time in face.turning_points()})

    def burns_like(self, other: "Exposure") -> bool:
        """Whether both have the same effective depths at all times."""
        times = sorted({*self.turning_points(), *other.turning_points()})
        return all(
            self.effective_depth(side, time) == other.effective_depth(side, time)
            for side, time in product(self.sides, times)
        )

    def burns(self, minutes: float) -> list[Burn]:
        t = Quantity("t", minutes, MINUTES, tr("Time in the fire"))
        k_0 = step("k_0", minimum(t / self._t_0, 1), text=tr("Share of d₀ by then"))
        return [face.burn(t, k_0, f",{side}" if len(self.sides) > 1 else "") for side, face in self.faces.items()]

    def cuts(self, minutes: float, most_dropped: int = 1) -> list[Cut]:
        """The residual sections that the member may be checked with. The first has all that the fire leaves.

        The others also leave out the outermost L layers on a burnt face, whole or not, up to `most_dropped` on each.
        """
        left = self._thicknesses_left(minutes)
        along = [i for i, t in enumerate(left) if t and self.panel.plies[i].along_span]
        starts = [0, *(i + 1 for i in along[:most_dropped] if FIRST in self.sides)]
        ends = [len(left), *(i for i in along[::-1][:most_dropped] if LAST in self.sides)]
        cuts = (
            tuple(t if start <= i < end else 0.0 for i, t in enumerate(left)) for start, end in product(starts, ends)
        )
        return list(dict.fromkeys(cut for cut in cuts if any(cut[i] for i in along))) or [tuple(left)]

    def _thicknesses_left(self, minutes: float) -> list[float]:
        """A remnant that is too thin to count is 0. A layer that was always so thin counts while it is whole."""
        boundaries = [0.0, *accumulate(self._thicknesses)]
        top, bottom = self.effective_depth(FIRST, minutes), boundaries[-1] - self.effective_depth(LAST, minutes)
        left = [round(min(lower, bottom) - max(upper, top), 9) for upper, lower in pairwise(boundaries)]
        return [
            t if t >= min(self._least_remnant, whole - 1e-6) else 0.0
            for t, whole in zip(left, self._thicknesses, strict=True)
        ]

    def start_of(self, cut: Cut, minutes: float) -> float:
        """The depth below the panel's first face at which the residual section starts."""
        first = next((i for i, t in enumerate(cut) if t), 0)
        return max(sum(self._thicknesses[:first]), self.effective_depth(FIRST, minutes))

    def carries(self, cut: Cut) -> bool:
        """Whether any layer along the span is left."""
        return any(t and ply.along_span for t, ply in zip(cut, self.panel.plies, strict=True))

    def residual(self, cut: Cut, burns: Sequence[Burn] = ()) -> Panel:
        """The residual section as a panel. Heat has opened any glued edges.

        With `burns`, the thickness of a partly burnt layer is a formula of their effective depths, for the report.
        """
        plies, depths, kept = self.panel.plies, {burn.side: burn.d_ef for burn in burns}, []
        for i, (t, ply) in enumerate(zip(cut, plies, strict=True)):
            formula: Term = ply.t
            if abs(t - self._thicknesses[i]) > 1e-6:
                formula = self._remnant(i, t, depths)
            if t:
                kept.append((ply, formula))
        unglued = self._member.model_copy(update={"edge_glued": False, "crack_spacing_mm": None})
        return Panel(unglued, self._basis, remains=kept)

    def _remnant(self, index: int, t: float, depths: dict[str, Step]) -> Term:
        """The formula that gives the thickness `t` of a partly burnt layer: burnt from one face, or from both."""
        plies = self.panel.plies
        plies_from_face = {FIRST: plies[: index + 1], LAST: plies[index:]}
        formulas = [total(ply.t for ply in plies_from_face[side]) - depth for side, depth in depths.items()]
        if len(depths) > 1:
            formulas.append(self.panel.section.h - total(depths.values()))
        return next((formula for formula in formulas if abs(float(formula) - t) < 1e-6), Quantity("t_res", t, MM))

    def last_minutes_of_layers(self) -> set[int]:
        """The whole minutes just before each layer is gone, or too thin to count."""
        boundaries, turning_points = np.cumsum([0.0, *self._thicknesses]), self.turning_points()
        minutes = set()
        for side in self.sides:
            depths = [self.effective_depth(side, time) for time in turning_points]
            gone_at = boundaries[1:] if side == FIRST else boundaries[-1] - boundaries[:-1]
            times = np.interp([*gone_at, *(gone_at - self._least_remnant)], depths, turning_points)
            minutes |= set(times.astype(int).tolist())
        return minutes

    def lasts(self, passes: Callable[[int], bool], stride: int, also: Sequence[int] = ()) -> int | None:
        """The last whole minute up to which the member passes throughout.

        That is None if the member passes until `LONGEST`, and −1 if it fails from the start. It is tried every `stride`
        minutes, at the minutes `also`, and just before each layer is gone. Between those times utilisation only rises,
        so bisection finds the first failure.
        """
        last_pass = -1
        for time in self._times_to_try(stride, also):
            if not passes(time):
                while time - last_pass > 1:
                    middle = (last_pass + time) // 2
                    last_pass, time = (middle, time) if passes(middle) else (last_pass, middle)
                return last_pass
            last_pass = time
        return None

    def times_to_last(self, stride: int) -> list[float]:
        """The required time, and the earlier ones that `lasts` tries. A member passes if it does at all of them."""
        return [*(time for time in self._times_to_try(stride) if time < self.fire.minutes), self.fire.minutes]

    def _times_to_try(self, stride: int, also: Sequence[int] = ()) -> list[int]:
        longest = int(LONGEST)
        return sorted({*range(0, longest, stride), longest, *also, *self.last_minutes_of_layers()})


def exposures(
    member: Member, panel: Panel, basis: Basis, moments: Sequence[Moment] = (Moment.SAGGING,)
) -> Iterator[Exposure]:
    """The exposures that a member must be checked for.

    Where either face may burn, each face has its own, unless the member is a symmetric wall. Sagging and hogging each
    have their own where their zero-strength layers differ.
    """
    assert member.fire
    side = member.fire.side or ("either" if member.is_upright else LAST)
    is_reversible = member.is_upright and are_symmetric(panel.plies)
    burning_sides = {"both": [[FIRST, LAST]], "either": [[LAST]] if is_reversible else [[LAST], [FIRST]]}
    for sides in burning_sides.get(side, [[side]]):
        first, *others = (Exposure(member, panel, sides, basis, moment) for moment in moments)
        if all(map(first.burns_like, others)):
            first.moment, others = None, []
        yield from (first, *others)
