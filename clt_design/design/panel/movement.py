"""A panel's free movement in its plane, as a range: cracks lessen it, and Nairn's theory overstates by how much."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from clt_design.calc import Quantity, Step, Term, step, total
from clt_design.calc.labels import Labels
from clt_design.calc.units import KELVIN, KN_M, MM, MM_M, PERCENT, Unit
from clt_design.design.panel.cracking import LINES, NAIRN, Cracking
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import ply_stiffnesses
from clt_design.job.model import Member
from clt_design.locale import tr
from clt_design.mechanics.laminate import free_strains, weighted_stiffnesses
from clt_design.mechanics.numbers import weighted_mean


class _Cause(NamedTuple):
    name: str
    key: str
    """The member's key that gives the change."""
    symbol: str
    unit: Unit
    coefficient: str
    """The timber's keys for its expansion are this, with _L and _T."""
    text_of_change: str
    text_if_cracked: str
    text_if_uncracked: str


_CAUSES = (
    _Cause(
        tr("moisture"),
        "moisture_change_pct",
        "Δu",
        PERCENT,
        "beta",
        tr("Change of moisture"),
        tr("By moisture, cracked"),
        tr("By moisture, uncracked"),
    ),
    _Cause(
        tr("temperature"),
        "temperature_change_K",
        "ΔT",
        KELVIN,
        "alpha",
        tr("Change of temperature"),
        tr("By temperature, cracked"),
        tr("By temperature, uncracked"),
    ),
)


@dataclass(frozen=True)
class Movement:
    cause: str
    direction: str
    cracked: Step
    uncracked: Step


class Expansion:
    """The share of the timber's expansion that shows in x and in y. The panel is taken as held flat."""

    def __init__(self, member: Member, panel: Panel) -> None:
        self._panel = panel
        self._solid = [panel.boards.solid(ply.t, panel.boards.of(ply)) for ply in panel.plies]
        joints = Quantity("l_cr", member.board_width_mm, MM, tr("Crack spacing: the boards' width"))
        given = panel.cracking
        # Unglued joints are cracks too.
        stands = given and (member.edge_glued or float(given.spacing) <= member.board_width_mm)
        self.cracking = given if given and stands else Cracking(panel.plies, joints, panel.has_gaps)
        self._whole = self._laminate(ply_stiffnesses(panel.plies), "′", tr("In plane, uncracked"))
        self._effective = None
        if (layer := self.cracking.layer) and not self.cracking.three_layers:
            shares = layer.expansion(Labels(LINES, NAIRN, mark="″"))
            Q = ply_stiffnesses(panel.plies, layer.lamina)
            self._effective = self._laminate(Q, "*", tr("In plane, effective layers")), shares

    def _laminate(self, Q: list[tuple[Term, ...]], mark: str, text: str) -> tuple[list[tuple[Term, ...]], list[Step]]:
        sums = weighted_stiffnesses(Q, self._panel.along, self._solid)
        names = ("11", "22", "12")
        return Q, [step(f"A{mark}_{name}", each, unit=KN_M, text=text) for name, each in zip(names, sums, strict=False)]

    def _free(
        self, laminate: tuple[list[tuple[Term, ...]], list[Step]], free: Sequence[tuple[Term, Term]]
    ) -> Sequence[Term]:
        """From each layer's free strain along and across its grain."""
        (Q, A), by_layer = laminate, []
        for ply, t, (Q_L, Q_t, Q_Lt, _), (along, across) in zip(self._panel.plies, self._solid, Q, free, strict=True):
            stresses = (Q_L * along + Q_Lt * across, Q_Lt * along + Q_t * across)
            by_layer.append([t * stress for stress in (stresses if ply.along_span else stresses[::-1])])
        held = [
            step(f"n_{axis}", total(forces), unit=KN_M, text=tr("Force to hold it, {axis}", axis=axis))
            for axis, forces in zip("xy", zip(*by_layer, strict=True), strict=True)
        ]
        return free_strains(A, held)

    def strains(self, free: Sequence[tuple[Term, Term]]) -> tuple[Sequence[Term], Sequence[Term]]:
        """Cracked and uncracked, each in x and y."""
        plies, cracked = self._panel.plies, []
        if self.cracking.three_layers:
            cracked = list(self.cracking.three_layers.expansions(*free[0]))[:: 1 if plies[0].along_span else -1]
        elif self._effective:
            (along, across), (laminate, shares) = free[0], self._effective
            L, t = (
                step(
                    f"ε*_{way}",
                    along + (across - along) * share,
                    unit=MM_M,
                    text=tr("Free strain of the effective layer"),
                )
                for way, share in zip("Lt", shares, strict=True)
            )
            cracked = list(self._free(laminate, [(L, t)] * len(plies)))
        else:
            for is_along in (True, False):
                own = [i for i, ply in enumerate(plies) if ply.along_span == is_along]
                cracked.append(
                    weighted_mean([free[i][0] for i in own], [plies[i].timber["E0_mean"] * plies[i].t for i in own])
                )
        return cracked, self._free(self._whole, free)


def movements(member: Member, panel: Panel) -> tuple[list[Movement], str]:
    """With a note where the theory does not cover the layup."""
    causes = [cause for cause in _CAUSES if getattr(member, cause.key) is not None]
    if not causes or all(panel.along):
        return [], ""
    expansion, found = Expansion(member, panel), []
    for cause in causes:
        size = cause.unit.to_base(getattr(member, cause.key))
        change = Quantity(cause.symbol, size, cause.unit, cause.text_of_change)
        free = {
            timber.name: tuple(
                step(
                    f"ε_{way}",
                    timber[f"{cause.coefficient}_{way}"] * change,
                    unit=MM_M,
                    text=tr("Free strain of {material}", material=timber.name),
                )
                for way in "LT"
            )
            for timber in panel.timbers
        }
        cracked, uncracked = expansion.strains(
            [(free[ply.timber.name][0], free[ply.timber.name][1]) for ply in panel.plies]
        )
        for axis, least, most in zip("xy", cracked, uncracked, strict=True):
            ends = (
                step(f"ε_{axis},cr", least, unit=MM_M, text=cause.text_if_cracked),
                step(f"ε_{axis}", most, unit=MM_M, text=cause.text_if_uncracked),
            )
            found.append(Movement(cause.name, axis, *ends))
    is_covered = expansion.cracking.layer or expansion.cracking.three_layers
    return (
        found,
        ""
        if is_covered
        else tr("Nairn's theory does not cover this layup, so its cracked end is that of dense cracks."),
    )
