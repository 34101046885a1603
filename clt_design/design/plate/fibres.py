"""The depths in a plate at which each stress is checked, and how the model's stresses become those in the timber.

A fibre is one stress at one depth of one ply, in that ply's own axes. The model smears each ply over its boards and
gaps, so its stresses are divided by the share of the width that carries them: the boards for bending and twisting, and
the glued crossings for shear. Over a gap in the cross layers, the plies also carry the shear force by their own
bending, as in a floor strip.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from clt_design.design.panel.faces import layered_section, own_first_moment, own_modulus
from clt_design.design.panel.plies import Ply
from clt_design.design.plate.layers import Layers, solid_share
from clt_design.mechanics.layerwise.recovery import LAYER_MEAN, PLACES, between_places
from clt_design.mechanics.layerwise.thickness import SX, SY, TXY, TXZ, TYZ
from clt_design.mechanics.numbers import Array

VALUES_IN_A_LAYER = (len(PLACES), 6)
"""The model gives six stresses at each of a few depths in each layer."""
TOP, MIDDLE, BOTTOM = 0.0, 0.5, 1.0

_SYMBOLS = {SX: ("σ", "x"), SY: ("σ", "y"), TXZ: ("τ", "xz"), TYZ: ("τ", "yz"), TXY: ("τ", "xy")}
_FACES = (TOP, BOTTOM)
_THROUGH_THE_PLY = tuple(np.linspace(TOP, BOTTOM, 7))


@dataclass(frozen=True)
class Fibre:
    check_id: str
    ply: Ply
    depth: float
    """From 0 at the ply's top to 1 at its bottom."""
    stress: int
    """Which of the model's six stresses."""
    weights: Array
    """From the model's stresses, by layer, depth and stress, to the stress in the timber."""

    @property
    def letter(self) -> str:
        return _SYMBOLS[self.stress][0]

    @property
    def subscript(self) -> str:
        return _SYMBOLS[self.stress][1]


def fibres_of(layers: Layers) -> Iterator[Fibre]:
    panel = layers.x
    glued_share = float(panel.glued_width) / float(panel.b)
    rolling_depths = _THROUGH_THE_PLY if panel.is_solid else (TOP, MIDDLE, BOTTOM)
    for ply in {ply.number: ply for ply in layers.plies}.values():
        normal, shear_along, shear_across = (SX, TXZ, TYZ) if ply.along_span else (SY, TYZ, TXZ)
        board_share = solid_share(panel, ply)
        for check_id, stress, depths, share in (
            ("bending", normal, _FACES, board_share),
            ("shear", shear_along, _THROUGH_THE_PLY, glued_share),
            ("rolling_shear", shear_across, rolling_depths, glued_share),
            ("twisting_shear", TXY, _FACES, board_share),
        ):
            for depth in depths:
                yield Fibre(check_id, ply, depth, stress, _weights(layers, ply, depth, stress, share))
        yield from _fibres_over_a_gap(layers, ply, normal, shear_along)


def _fibres_over_a_gap(layers: Layers, ply: Ply, normal: int, shear: int) -> Iterator[Fibre]:
    """The ply's own bending and shear where it bridges a gap. There are none without gaps, or in a charred plate."""
    panel, strip, t = layers.x, layers.x if ply.along_span else layers.y, layers.laminate.t
    gap = float(strip.boards.across.s)
    is_whole = layers.laminate.h > float(panel.section.h) - 1e-6
    if not (gap and is_whole):
        return
    shear_force = np.zeros((len(t), *VALUES_IN_A_LAYER))
    shear_force[..., shear] = float(panel.b) * np.outer(t, LAYER_MEAN)
    faces, ply_of_strip = layered_section(strip), strip.plies[ply.number - 1]
    stress_per_moment = 1 / float(own_modulus(faces, ply_of_strip))
    stress_per_shear_force = float(own_first_moment(faces, [ply_of_strip]) / (faces.B_0 * strip.b_net))
    for depth, sign in product(_FACES, (1, -1)):
        plate_bending = _weights(layers, ply, depth, normal, solid_share(panel, ply))
        own_bending = sign * gap / 2 * stress_per_moment * shear_force
        yield Fibre("gap_bending", ply, depth, normal, plate_bending + own_bending)
    yield Fibre("gap_shear", ply, MIDDLE, shear, stress_per_shear_force * shear_force)


def _weights(layers: Layers, ply: Ply, depth: float, stress: int, carrying_share: float) -> Array:
    """Picks one stress at one depth of a ply, which may be two of the model's layers."""
    own_layers = [i for i, other in enumerate(layers.plies) if other is ply]
    part = min(int(depth * len(own_layers)), len(own_layers) - 1)
    weights = np.zeros((len(layers.plies), *VALUES_IN_A_LAYER))
    weights[own_layers[part], :, stress] = between_places(depth * len(own_layers) - part) / carrying_share
    return weights


def sign_in_sagging(layers: Layers, fibre: Fibre) -> int:
    """1 if a sagging moment stretches the fibre, and −1 if it compresses the fibre.

    The neutral axis is taken at the centroid of the layers whose grain runs as the fibre's does.
    """
    t = layers.laminate.t
    tops, is_own = np.cumsum(t) - t, [ply is fibre.ply for ply in layers.plies]
    moduli = [layer.material.E_L * (layer.along_x == fibre.ply.along_span) for layer in layers.laminate.layers]
    depth = tops[is_own][0] + fibre.depth * t[is_own].sum()
    return 1 if depth > np.average(tops + t / 2, weights=t * moduli) else -1
