"""A panel's layers as 3D solids, with the same stiffness as in the analytic engines."""

from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Quantity, Role, Step, step
from clt_design.calc.units import KNM
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.design.panel.plies import Ply
from clt_design.design.vibration.dynamics import GRAVITY
from clt_design.job.model import Plate
from clt_design.mechanics.layerwise import Laminate, Orthotropic, SolidLayer
from clt_design.mechanics.section import Layer, analyse_section
from clt_design.standards.basis import Basis

_THICK = 0.4
"""A layer with more of the thickness is modelled as two, or it would be too stiff in shear."""


@dataclass(frozen=True)
class Layers:
    x: Panel
    y: Panel
    laminate: Laminate
    owners: list[Ply]
    """For each layer of the laminate."""
    twist_factor: Step | None
    """On the in-plane shear modulus, unless the panel is solid and uncracked."""
    warnings: tuple[str, ...]


def solid_share(panel: Panel, ply: Ply) -> float:
    boards = panel.boards.of(ply)
    return float(boards.w) / float(boards.b)


def make_layers(plate: Plate, x: Panel, basis: Basis, weight: float) -> Layers:
    """`weight` per area gives the mass."""
    y = Panel(plate, basis, across=x)
    twist_factor, warnings = None, [*x.warnings(), *y.warnings()]
    if not x.is_solid or x.cracking:
        stiffness = plate_stiffness(plate, x, y)
        twist_factor = _twist_factor(x, stiffness.entries)
        warnings += [text for text in stiffness.warnings if "D66" in text]
    materials = [_smeared(x, ply, float(twist_factor or 1.0)) for ply in x.plies]
    for panel in (x, y):
        materials = _with_shear_stiffness(materials, panel)
    density = weight / float(x.section.h) / GRAVITY
    layers = [
        (ply, SolidLayer(float(ply.t), each, ply.along_span, density))
        for ply, each in zip(x.plies, materials, strict=True)
    ]
    return Layers(x, y, *stacked(layers, plate.mesh.thickness_order), twist_factor, tuple(dict.fromkeys(warnings)))


def stacked(layers: list[tuple[Ply, SolidLayer]], order: int) -> tuple[Laminate, list[Ply]]:
    """With the ply that each of its layers belongs to."""
    h, solids, owners = sum(layer.t for _, layer in layers), [], []
    for ply, layer in layers:
        count = 2 if order == 2 and layer.t > _THICK * h else 1
        solids += [replace(layer, t=layer.t / count)] * count
        owners += [ply] * count
    return Laminate(solids, order), owners


def _twist_factor(x: Panel, entries: dict[str, Step]) -> Step:
    """Both twisting stiffnesses are taken about the height that makes them least."""
    least = float(entries["D66"]) - (float(entries["B66"]) ** 2 / float(entries["A66"]) if "B66" in entries else 0.0)
    t, a, G = np.array([[float(ply.t), float(ply.columns["a"]), float(ply.timber["G_mean"])] for ply in x.plies]).T
    whole = float(G * t @ (t**2 / 12 + (a - np.average(a, weights=G * t)) ** 2))
    D66 = Quantity("D_66", least, KNM, "Twisting stiffness of the panel", Role.ANALYSIS)
    solid = Quantity("D_66,solid", whole, KNM, "That of solid layers", Role.ANALYSIS)
    return step("κ_66", D66 / solid, text="Factor on the in-plane shear modulus")


def _smeared(panel: Panel, ply: Ply, twist_factor: float) -> Orthotropic:
    timber, share = ply.timber, solid_share(panel, ply)
    E_L, G, G_r = (share * float(timber[key]) for key in ("E0_mean", "G_mean", "Gr_mean"))
    G_LT = twist_factor * float(timber["G_mean"])
    material = Orthotropic(
        E_L, 0.0, share * float(timber.through_thickness), G_LT, G, G_r, nu_LR=float(timber["nu_LR"])
    )
    if panel.is_solid and not panel.cracking:
        return replace(
            material, E_T=float(timber["E90_mean"]), nu_LT=float(timber["nu_LT"]), nu_TR=float(timber["nu_TR"])
        )
    if panel.cracked_E90 and panel.cracking and panel.cracking.layer:
        return replace(material, E_T=float(panel.cracked_E90), nu_LT=float(panel.cracking.layer.lamina.nu_Lt))
    return material


def _with_shear_stiffness(materials: list[Orthotropic], panel: Panel) -> list[Orthotropic]:
    """Scales the shear moduli of one direction, so that Jourawski's integral gives that strip's GA."""
    pairs = list(zip(panel.plies, materials, strict=True))
    layers = [Layer(float(ply.t), *((m.E_L, m.G_LR) if ply.along_span else (m.E_T, m.G_TR))) for ply, m in pairs]
    factor = float(np.round(float(panel.section.GA) / analyse_section(layers, float(panel.b)).GA, 10))
    return [
        replace(m, G_LR=factor * m.G_LR) if ply.along_span else replace(m, G_TR=factor * m.G_TR) for ply, m in pairs
    ]
