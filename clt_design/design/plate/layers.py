"""A panel's layers as 3D solids for the finite elements, with the same stiffness as in the analytic methods.

A layer is a row of boards, perhaps with gaps or cracks, but the elements need a continuous material. So each layer is
smeared into a uniform orthotropic solid, in its own axes: L along the grain, T across it, and R through the thickness.
Unless its edges are glued, it has no stiffness across the grain in its plane. Its shear moduli are scaled until the
laminate has the panel's analytic twisting stiffness D66 (Franzoni's, for loose boards) and each strip's GA.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Quantity, Role, Step, step
from clt_design.calc.units import KNM
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness, unsymmetric_layup_warnings
from clt_design.design.panel.plies import Ply
from clt_design.design.vibration.dynamics import GRAVITY
from clt_design.job.model import Plate
from clt_design.locale import tr
from clt_design.mechanics.layerwise import Laminate, Orthotropic, SolidLayer
from clt_design.mechanics.section import Layer, analyse_section
from clt_design.standards.basis import Basis

_THICK_PLY = 0.4
"""A ply with a greater share of the thickness is modelled as two layers, or it would be too stiff in shear."""


@dataclass(frozen=True)
class Layers:
    x: Panel
    """The panel as a strip that spans in x."""
    y: Panel
    """The panel as a strip that spans in y."""
    laminate: Laminate
    plies: list[Ply]
    """The ply that each layer of the laminate belongs to. A thick ply is listed twice. A burnt ply is missing."""
    twist_factor: Step | None
    """The factor on the in-plane shear modulus. None if the panel is solid and uncracked."""
    warnings: tuple[str, ...]

    @property
    def solids_by_ply_number(self) -> dict[int, SolidLayer]:
        return {ply.number: layer for ply, layer in zip(self.plies, self.laminate.layers, strict=True)}


def solid_share(panel: Panel, ply: Ply) -> float:
    """The share of a ply's width that is timber, and not gaps."""
    boards = panel.boards.of(ply)
    return float(boards.w) / float(boards.b)


def make_layers(plate: Plate, x: Panel, basis: Basis, weight: float) -> Layers:
    """`x` is the panel as a strip in x. `weight`, per area, gives the layers their density."""
    y = Panel(plate, basis, across=x)
    twist_factor, warnings = None, [*x.warnings(), *y.warnings()]
    if not x.is_solid or x.cracking:
        twist_factor = _twist_factor(x, plate_stiffness(plate, x, y).entries)
    warnings += unsymmetric_layup_warnings(x)
    materials = [_smeared_material(x, ply, float(twist_factor or 1.0)) for ply in x.plies]
    for strip in (x, y):
        materials = _with_shear_stiffness_of(strip, materials)
    density = weight / float(x.section.h) / GRAVITY
    solids = [
        (ply, SolidLayer(float(ply.t), material, ply.along_span, density))
        for ply, material in zip(x.plies, materials, strict=True)
    ]
    laminate, plies = stack_layers(solids, plate.mesh.thickness_order)
    return Layers(x, y, laminate, plies, twist_factor, tuple(dict.fromkeys(warnings)))


def stack_layers(solids: Sequence[tuple[Ply, SolidLayer]], order: int) -> tuple[Laminate, list[Ply]]:
    """The laminate with its thick plies halved, and the ply that each of its layers belongs to."""
    h = sum(solid.t for _, solid in solids)
    layers, plies = [], []
    for ply, solid in solids:
        count = 2 if order == 2 and solid.t > _THICK_PLY * h else 1
        layers += [replace(solid, t=solid.t / count)] * count
        plies += [ply] * count
    return Laminate(layers, order), plies


def _twist_factor(x: Panel, stiffnesses: dict[str, Step]) -> Step:
    """The panel's twisting stiffness over that of solid layers, each taken about the height that makes it least."""
    coupling = float(stiffnesses["B66"]) ** 2 / float(stiffnesses["A66"]) if "B66" in stiffnesses else 0.0
    of_panel = float(stiffnesses["D66"]) - coupling
    t, a, G = np.array([[float(ply.t), float(ply.columns["a"]), float(ply.timber["G_mean"])] for ply in x.plies]).T
    of_solid_layers = float(G * t @ (t**2 / 12 + (a - np.average(a, weights=G * t)) ** 2))
    D66 = Quantity("D_66", of_panel, KNM, tr("Twisting stiffness of the panel"), Role.ANALYSIS)
    D66_solid = Quantity("D_66,solid", of_solid_layers, KNM, tr("That of solid layers"), Role.ANALYSIS)
    return step("κ_66", D66 / D66_solid, text=tr("Factor on the in-plane shear modulus"))


def _smeared_material(panel: Panel, ply: Ply, twist_factor: float) -> Orthotropic:
    timber, share = ply.timber, solid_share(panel, ply)
    E_L, G_LR, G_TR = (share * float(timber[key]) for key in ("E0_mean", "G_mean", "Gr_mean"))
    G_LT = twist_factor * float(timber["G_mean"])
    E_R = share * float(timber.through_thickness)
    loose_boards = Orthotropic(E_L, 0.0, E_R, G_LT, G_LR, G_TR, nu_LR=float(timber["nu_LR"]))
    if panel.is_solid and not panel.cracking:
        return replace(
            loose_boards, E_T=float(timber["E90_mean"]), nu_LT=float(timber["nu_LT"]), nu_TR=float(timber["nu_TR"])
        )
    if panel.cracked_E90 and panel.cracking and panel.cracking.layer:
        return replace(loose_boards, E_T=float(panel.cracked_E90), nu_LT=float(panel.cracking.layer.lamina.nu_Lt))
    return loose_boards


def _with_shear_stiffness_of(strip: Panel, materials: list[Orthotropic]) -> list[Orthotropic]:
    """Scales the shear moduli in the strip's direction, so that Jourawski's integral gives the strip's GA."""
    pairs = list(zip(strip.plies, materials, strict=True))
    layers = [
        Layer(float(ply.t), wood.E_L, wood.G_LR) if ply.along_span else Layer(float(ply.t), wood.E_T, wood.G_TR)
        for ply, wood in pairs
    ]
    factor = float(np.round(float(strip.section.GA) / analyse_section(layers, float(strip.b)).GA, 10))
    return [
        replace(wood, G_LR=factor * wood.G_LR) if ply.along_span else replace(wood, G_TR=factor * wood.G_TR)
        for ply, wood in pairs
    ]
