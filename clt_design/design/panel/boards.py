"""The boards of a panel, and what the gaps between them do to its stiffness.

A board has the width w, the gap s to its neighbour, and so the pitch b = w + s. The model is that of Franzoni et al.
(2018): a grid of boards, glued where they cross. Unglued edges are gaps of no width. Its formulas are in
`mechanics.gaps`. This module also says where they stop being safe, from comparisons with finite element results.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from clt_design.calc import Quantity, Step, Term, maximum, minimum, step
from clt_design.calc.labels import Labels, Line
from clt_design.calc.units import CM4, KN_M, KNM, M_MN, MM, MN, M
from clt_design.design.panel.plies import Ply, are_symmetric
from clt_design.job.model import Member
from clt_design.locale import tr
from clt_design.mechanics import gaps
from clt_design.mechanics.faces import runs
from clt_design.mechanics.section import Section

FRANZONI = tr("Franzoni et al.")
NARROW_GAP_MM = 6.0
"""Up to this gap the formulas are taken to hold for boards of any shape."""
_WIDEST_GAP = 3
"""Times the board's width, as in the widest 3D comparison."""
_FLAT_BOARD = 145
"""Where s/w ≤ this · (t/w)³, peak rolling shear is within 1.2 times the mean. See benchmarks/gap_range.py."""
_FEWEST_PITCHES = 3
"""With fewer boards in its span or width, a member does not act as a uniform panel."""
_STUBBY_BOARD = 3.5
"""Width over thickness of the boards that were compared with 3D results at wide gaps."""

_LINES = {
    "V": Line("v_{i}", tr("Share of a crossing, layer {number}"), MM, tr("eq. 47, extended")),
    "Gt": Line("Gt", tr("Shear stiffness of the faces"), KN_M),
    "f_c": Line("f_c", tr("Compliance of the crossings"), M_MN, tr("eq. 41, extended")),
    "alpha_3": Line("α_{i}", tr("Board over a gap, layer {number}"), M_MN),
    "f_s": Line("f_s", tr("Compliance over the gaps"), M_MN, tr("eq. 41, corrected")),
    "f": Line("f_v", tr("Shear compliance"), M_MN, tr("eq. 41, 42")),
    "K": Line("K_θ", tr("Torsion spring of a crossing"), KNM, tr("eq. 6, corrected")),
    "alpha": Line("α*", tr("In-plane compliance of a board"), M_MN, tr("eq. 20")),
    "J": Line("J", tr("Torsion constant of a board"), CM4, tr("eq. 4")),
    "A66_N": Line("A_66", tr("In-plane shear stiffness"), KN_M, tr("eq. 18")),
    "D66_N": Line("D_66", tr("Twisting stiffness"), KNM, tr("eq. 19")),
    "c_i": Line("c_θ,{i}", tr("Spring of a board, layer {number}"), KNM, tr("eq. 20")),
    "J_i": Line("J_{i}", tr("Torsion constant, layer {number}"), CM4, tr("eq. 4")),
    "z_m_i": Line("m_{i}", tr("Layer {number}, below mid-depth"), MM),
    "K_i": Line("K_θ,{i}", tr("Crossing above layer {number}"), KNM, tr("eq. 6, corrected")),
    "k_i": Line("k_θ,{i}", tr("Those springs in series"), KNM),
    "C_i": Line("C_θ,{i}", tr("Layers down to {number} as one spring"), KNM),
    "g_i": Line("g_{i}", tr("Its rest angle under shear")),
    "u_i": Line("u_{i}", tr("Its rest angle under twist"), MM),
    "A66": Line("A_66", tr("In-plane shear stiffness"), KN_M, tr("eq. 15, extended")),
    "z_66": Line("z_66", tr("Axis of least twisting stiffness"), MM),
    "D66": Line("D_66", tr("Twisting stiffness"), KNM, tr("eq. 15, extended")),
}

GAPS_TOO_WIDE = tr("The gaps are too wide for the formulas; see the warning.")
"""Why a check is not evaluated where the layout is `unsafe`."""


class _Boards(gaps.Boards):
    """Gives the pitch a line in the report, with the same subscript as the gap."""

    @cached_property
    def b(self) -> Term:
        suffix = self.s.symbol.removeprefix("s")
        return step(f"p{suffix}", self.w + self.s, unit=MM, text=tr("Pitch of the boards")) if float(self.s) else self.w


class BoardLayout:
    def __init__(self, member: Member, plies: Sequence[Ply], turned: bool = False) -> None:
        """`along` are the boards that run along the strip, which are those of the T layers if the strip is `turned`."""
        self._plies, self._extent = plies, member.least_extent_m()
        w = Quantity("w_b", member.board_width_mm, MM, tr("Width of the boards"))
        if member.gap_cross_mm in (None, member.gap_mm):
            self.along = self.across = _Boards(w, Quantity("s", member.gap_mm, MM, tr("Gap")))
        else:
            self.along = _Boards(w, Quantity("s_L", member.gap_mm, MM, tr("Gap in the L layers")))
            self.across = _Boards(w, Quantity("s_T", member.gap_cross_mm, MM, tr("Gap in the T layers")))
        if turned:
            self.along, self.across = self.across, self.along
        self.widest_gap = max(float(self.along.s), float(self.across.s))

    def of(self, ply: Ply) -> gaps.Boards:
        return self.along if ply.along_span else self.across

    def solid(self, length: Term, boards: gaps.Boards) -> Term:
        """The share of a length across the boards that is timber."""
        return length * boards.w / boards.b if float(boards.s) else length

    def bearing_length(self, support: Term, boards: gaps.Boards | None = None) -> Term:
        """The least length of timber over a support, wherever the gaps fall. By default, that of the cross boards."""
        boards = boards or self.across
        w, s, b = boards.w, boards.s, boards.b
        if not float(s):
            return support
        n = Quantity("n", np.floor(support.value / float(b)), text=tr("Whole pitches over the support"))
        return step("l_net", n * w + maximum(support - n * b - s, 0), unit=MM, text=tr("Boards over it, at least"))

    def with_shear_stiffness(self, net: Section, strip: Quantity) -> Section:
        """The section with the shear stiffness that its gaps leave.

        That is capped at the stiffness without gaps, which the formulas for narrow gaps can exceed.
        """
        f = gaps.shear_compliance(net, self._layers(), self.along, self.across, Labels(_LINES, FRANZONI))
        solid = net.GA if net.b is strip else net.GA * strip / net.b
        return replace(net, GA=step("GA", minimum(strip / f, solid), unit=MN, text=tr("Shear stiffness with gaps")))

    def shear_and_twist(self, mark: str = "") -> tuple[Step, Step, Step | float]:
        """A66 and D66, and the distance below mid-depth of the axis about which D66 is least."""
        return gaps.shear_and_twist(self._layers(), self.along, self.across, Labels(_LINES, FRANZONI, mark))

    def without_gaps(self, member: Member) -> "BoardLayout":
        return BoardLayout(member.model_copy(update={"gap_mm": 0.0, "gap_cross_mm": None}), self._plies)

    def _layers(self) -> list[gaps.BoardLayer]:
        keys = ("E0_mean", "G_mean", "Gr_mean")
        return [gaps.BoardLayer(ply.t, ply.along_span, *(ply.timber[key] for key in keys)) for ply in self._plies]

    @cached_property
    def _thicknesses(self) -> list[float]:
        """Adjacent layers of one direction count as one."""
        groups = runs([ply.along_span for ply in self._plies])
        return [sum(float(self._plies[i].t) for i in group) for group in groups]

    @property
    def gap_limit(self) -> float:
        """The widest gap in the cross layers for which the formulas are safe."""
        w = float(self.across.w)
        return max(NARROW_GAP_MM, w * min(_WIDEST_GAP, _FLAT_BOARD * (min(self._thicknesses) / w) ** 3))

    @property
    def unsafe(self) -> str:
        """Why the formulas would understate rolling shear and shear deformation here. Empty within their range."""
        if self.widest_gap <= NARROW_GAP_MM:
            return ""
        for boards, extent in zip((self.across, self.along), self._extent, strict=True):
            if float(boards.s) > NARROW_GAP_MM and M.to_base(extent) < _FEWEST_PITCHES * float(boards.b):
                return tr(
                    "Fewer than {fewest} boards with their gaps fit into {length:g} m of this member, so it "
                    "does not act as a uniform panel. Use narrower gaps, or a 3D model.",
                    fewest=_FEWEST_PITCHES,
                    length=extent,
                )
        limit = self.gap_limit
        if float(self.across.s) <= limit:
            return ""
        return tr(
            "For these boards the gap formulas hold up to a gap of {gap} mm in the cross layers. Beyond it "
            "they can understate rolling shear stress and shear deformation. Use narrower gaps, or a 3D model.",
            gap=int(limit),
        )

    def warnings(self) -> Iterator[str]:
        if not self.widest_gap:
            return
        w, t = float(self.along.w), self._thicknesses
        if self.unsafe:
            yield self.unsafe
        elif self.widest_gap > NARROW_GAP_MM and (w > _STUBBY_BOARD * min(t) or self.widest_gap > _WIDEST_GAP * w):
            yield tr(
                "The gap formulas were compared with 3D results at wide gaps only for boards about 3.3 times as wide "
                "as thick. Here the peak rolling shear may be up to 1.2 times the mean that is checked."
            )
        if not are_symmetric(self._plies):
            yield tr("The gap formulas are not verified in 3D for an unsymmetric layup.")
        elif len(set(t)) > 1 or self.along is not self.across:
            yield tr(
                "With unequal layers or gaps, the gap formulas' shear compliance can be up to 17 % below 3D results."
            )
