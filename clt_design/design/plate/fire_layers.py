"""The layers that a fire leaves of a plate, by the reduced cross-section method (EN 1995-1-2, 4.2.2).

`design.fire` gives the charring as a `Cut`: the thickness that still counts of each layer. Here the cut becomes a
laminate for the finite elements.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from clt_design.calc import Quantity, Term, minimum
from clt_design.design.fire.exposure import Cut, Exposure, Moment
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plies import Ply
from clt_design.design.plate.layers import Layers, make_layers, stack_layers
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.vibration.dynamics import GRAVITY
from clt_design.mechanics.layerwise import SolidLayer
from clt_design.mechanics.section import Layer, analyse_section

_TRACE = 1e-6
"""In MPa. With no cross layer left, nothing joins the boards. This modulus carries no load, but keeps them solvable."""


def moment_senses(setting: PlateSetting) -> list[Moment]:
    """The senses in which the plate bends. Their zero-strength layers may differ, and so their residual sections.

    A plate that rests on its edges alone, under loads that press it down, hogs too little to count.
    """
    is_restrained = any(support.kind in ("column", "wall", "clamped") for support in setting.plan.supports)
    is_lifted = any(load.pressure < 0 for load in setting.loads)
    overhangs = (setting.spans.is_cantilever & setting.solid & np.isfinite(setting.spans.lengths)).any()
    return list(Moment) if is_restrained or is_lifted or overhangs else [Moment.SAGGING]


def unglued_layers(setting: PlateSetting) -> Layers:
    """The whole layers once heat has opened any glued edges. The plies stay the cold ones, which the report shows."""
    if not setting.plate.edge_glued:
        return setting.layers
    unglued = setting.plate.model_copy(update={"edge_glued": False, "crack_spacing_mm": None})
    opened = make_layers(unglued, Panel(unglued, setting.basis), setting.basis, weight=setting.mass * GRAVITY)
    return replace(setting.layers, laminate=opened.laminate)


def residual_layers(layers: Layers, cut: Cut) -> Layers:
    solids = layers.solids_by_ply_number
    left = [(ply, replace(solids[ply.number], t=t)) for ply, t in zip(layers.x.plies, cut, strict=True) if t]
    if len({layer.along_x for _, layer in left}) == 1:
        left = [(ply, _as_loose_boards(layer)) for ply, layer in left]
    laminate, plies = stack_layers(left, layers.laminate.order)
    return replace(layers, laminate=laminate, plies=plies)


def _as_loose_boards(layer: SolidLayer) -> SolidLayer:
    return replace(layer, material=replace(layer.material, E_T=_TRACE, G_LT=_TRACE, G_TR=_TRACE))


def strongest_cut(exposure: Exposure, minutes: float) -> Cut:
    """What counts of each layer at this time.

    The thin remnant of a layer lies far from the neutral axis, and can break first. It is dropped where the strip in
    the remnant's own direction is stronger in bending without it.
    """
    return _choose_cut(exposure, minutes)[0]


def gains_of_other_cuts(exposure: Exposure, minutes: float) -> Iterator[Term]:
    """Above 1 where other strengths make `strongest_cut` choose otherwise. That takes several timbers."""
    if len(exposure.panel.timbers) > 1:
        yield from (rejected / chosen for rejected, chosen in _choose_cut(exposure, minutes)[1])


def _choose_cut(exposure: Exposure, minutes: float) -> tuple[Cut, list[tuple[Term, Term]]]:
    """Also, for each remnant, the resistances of the section that was rejected and of the one that was chosen."""
    cut, plies, choices = list(exposure.cuts(minutes, most_dropped=0)[0]), exposure.panel.plies, []
    for i, ply in enumerate(plies):
        if 0 < cut[i] < float(ply.t) - 1e-6:
            without = [0.0 if j == i else t for j, t in enumerate(cut)]
            chosen, rejected = (_moment_resistance(plies, each, ply.along_span) for each in (cut, without))
            if float(rejected) > float(chosen):
                cut, chosen, rejected = without, rejected, chosen
            choices.append((rejected, chosen))
    return tuple(cut), choices


def _moment_resistance(plies: Sequence[Ply], thicknesses: Sequence[float], along_x: bool) -> Term:
    """The characteristic bending resistance of a strip in x or in y, with layers of these thicknesses."""
    left = [(ply, t) for ply, t in zip(plies, thicknesses, strict=True) if t]
    layers = [Layer(t, float(ply.timber["E0_mean"]) * (ply.along_span == along_x), 1.0) for ply, t in left]
    if not any(layer.E for layer in layers):
        return Quantity("", 0.0)
    section = analyse_section(layers)
    return minimum(
        *(
            ply.timber["fm_k"] * section.EI / (layer.E * section.outer_fibre(i))
            for i, ((ply, _), layer) in enumerate(zip(left, layers, strict=True))
            if layer.E
        )
    )
