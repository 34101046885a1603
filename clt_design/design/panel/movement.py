"""How much a panel swells or shrinks in its plane when its moisture or temperature changes.

Timber moves far more across its grain than along it, and in a panel the crossing layers hold each other back. Laminate
theory gives the movement of the uncracked panel. Cracks lessen it, and Nairn's theory (2017) overstates by how much. So
each movement is given as a range, from cracked to uncracked. The panel is taken as held flat.
"""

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
from clt_design.standards.basis import Timber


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
    """x, along the L layers, or y."""
    cracked: Step
    uncracked: Step


FreeStrain = tuple[Term, Term]
"""Of a layer that nothing holds: along its grain, and across it."""


class _Laminate(NamedTuple):
    Q: list[tuple[Term, ...]]
    """The stiffnesses of each layer."""
    A: list[Step]
    """The panel's A11, A22 and A12."""


class Expansion:
    """Turns the free strains of the layers into those of the panel, in x and in y."""

    def __init__(self, member: Member, panel: Panel) -> None:
        self._panel = panel
        self._net_thicknesses = [panel.boards.solid(ply.t, panel.boards.of(ply)) for ply in panel.plies]
        self.cracking = _cracks_or_joints(member, panel)
        self._uncracked = self._laminate(ply_stiffnesses(panel.plies), "′", tr("In plane, uncracked"))
        self._effective = None
        """The laminate of effective layers, and their shares of the timber's expansion."""
        if (layer := self.cracking.layer) and not self.cracking.three_layers:
            shares = layer.expansion(Labels(LINES, NAIRN, mark="″"))
            Q = ply_stiffnesses(panel.plies, layer.lamina)
            self._effective = self._laminate(Q, "*", tr("In plane, effective layers")), shares

    def _laminate(self, Q: list[tuple[Term, ...]], mark: str, text: str) -> _Laminate:
        sums = weighted_stiffnesses(Q, self._panel.along, self._net_thicknesses)
        entries = zip(("11", "22", "12"), sums, strict=False)
        return _Laminate(Q, [step(f"A{mark}_{name}", entry, unit=KN_M, text=text) for name, entry in entries])

    def strains(self, free: Sequence[FreeStrain]) -> tuple[Sequence[Term], Sequence[Term]]:
        """The cracked panel's strains in x and y, and the uncracked panel's."""
        return self._cracked_strains(free), self._laminate_strains(self._uncracked, free)

    def _laminate_strains(self, laminate: _Laminate, free: Sequence[FreeStrain]) -> Sequence[Term]:
        """Finds the forces that would keep the panel at its size, and then the strains that release them."""
        by_layer = []
        layers = zip(self._panel.plies, self._net_thicknesses, laminate.Q, free, strict=True)
        for ply, t, (Q_L, Q_t, Q_Lt, _), (along, across) in layers:
            stresses = (Q_L * along + Q_Lt * across, Q_Lt * along + Q_t * across)
            by_layer.append([t * stress for stress in (stresses if ply.along_span else stresses[::-1])])
        holding_forces = [
            step(f"n_{axis}", total(forces), unit=KN_M, text=tr("Force to hold it, {axis}", axis=axis))
            for axis, forces in zip("xy", zip(*by_layer, strict=True), strict=True)
        ]
        return free_strains(laminate.A, holding_forces)

    def _cracked_strains(self, free: Sequence[FreeStrain]) -> Sequence[Term]:
        """Nairn's theory covers only one timber, so there the first layer's free strain is that of all."""
        plies, (along, across) = self._panel.plies, free[0]
        if self.cracking.three_layers:
            along_faces, across_faces = self.cracking.three_layers.expansions(along, across)
            return (along_faces, across_faces) if plies[0].along_span else (across_faces, along_faces)
        if self._effective:
            laminate, shares = self._effective
            text = tr("Free strain of the effective layer")
            effective_along, effective_across = (
                step(f"ε*_{way}", along + (across - along) * share, unit=MM_M, text=text)
                for way, share in zip("Lt", shares, strict=True)
            )
            return self._laminate_strains(laminate, [(effective_along, effective_across)] * len(plies))
        return [self._with_dense_cracks(free, along_span) for along_span in (True, False)]

    def _with_dense_cracks(self, free: Sequence[FreeStrain], along_span: bool) -> Term:
        """The panel moves in one direction only as the layers do whose grain runs that way."""
        plies = [ply for ply in self._panel.plies if ply.along_span == along_span]
        along_grain = [free[ply.number - 1][0] for ply in plies]
        mean: Term = weighted_mean(along_grain, [ply.timber["E0_mean"] * ply.t for ply in plies])
        return mean


def _cracks_or_joints(member: Member, panel: Panel) -> Cracking:
    """The cracks are taken a board's width apart where none are given, or where unglued joints lie closer."""
    cracks = panel.cracking
    if cracks and (member.edge_glued or float(cracks.spacing) <= member.board_width_mm):
        return cracks
    spacing = Quantity("l_cr", member.board_width_mm, MM, tr("Crack spacing: the boards' width"))
    return Cracking(panel.plies, spacing, panel.has_gaps)


def movements(member: Member, panel: Panel) -> tuple[list[Movement], str]:
    """The movements for each cause that the member gives, and a note if Nairn's theory does not cover the layup."""
    causes = [cause for cause in _CAUSES if getattr(member, cause.key) is not None]
    if not causes or all(panel.along):
        return [], ""
    expansion, all_movements = Expansion(member, panel), []
    for cause in causes:
        size = cause.unit.to_base(getattr(member, cause.key))
        change = Quantity(cause.symbol, size, cause.unit, cause.text_of_change)
        free = {timber.name: _free_strain(timber, cause, change) for timber in panel.timbers}
        cracked, uncracked = expansion.strains([free[ply.timber.name] for ply in panel.plies])
        for axis, least, most in zip("xy", cracked, uncracked, strict=True):
            if_cracked = step(f"ε_{axis},cr", least, unit=MM_M, text=cause.text_if_cracked)
            if_uncracked = step(f"ε_{axis}", most, unit=MM_M, text=cause.text_if_uncracked)
            all_movements.append(Movement(cause.name, axis, if_cracked, if_uncracked))
    if expansion.cracking.layer or expansion.cracking.three_layers:
        return all_movements, ""
    return all_movements, tr("Nairn's theory does not cover this layup, so its cracked end is that of dense cracks.")


def _free_strain(timber: Timber, cause: _Cause, change: Quantity) -> FreeStrain:
    text = tr("Free strain of {material}", material=timber.name)
    along = step("ε_L", timber[f"{cause.coefficient}_L"] * change, unit=MM_M, text=text)
    across = step("ε_T", timber[f"{cause.coefficient}_T"] * change, unit=MM_M, text=text)
    return along, across
