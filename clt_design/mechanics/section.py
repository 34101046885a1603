"""A layered cross-section in which plane sections stay plane. Depths run down from the top face."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from clt_design.mechanics.numbers import (
    Array,
    Label,
    Number,
    add_up,
    require_not_negative,
    require_positive,
    unlabelled,
)

_POINTS_PER_LAYER = 13


@dataclass(frozen=True)
class Layer:
    t: Number
    E: Number
    """Along the span; zero for a cross layer with unglued edges."""
    G: Number
    """In the vertical plane along the span: the rolling shear modulus for a cross layer."""

    def __post_init__(self) -> None:
        require_positive(t=self.t, G=self.G)
        require_not_negative(E=self.E)

    def in_floats(self) -> "Layer":
        return Layer(float(self.t), float(self.E), float(self.G))


@dataclass(frozen=True)
class Section:
    layers: tuple[Layer, ...]
    b: Number
    h: Number
    EA: Number
    EI: Number
    GA: Number
    neutral_axis: Number
    z: tuple[Number, ...]
    """Each layer's centre, measured down from the neutral axis."""
    ES: tuple[Number, ...]
    """The E-weighted first moment of everything above each layer's lower face."""
    layer_EA: tuple[Number, ...]

    def outer_fibre(self, index: int) -> Number:
        """The distance from the neutral axis to the farther face of a layer."""
        return abs(self.z[index]) + self.layers[index].t / 2

    def greatest_ES(self, index: int) -> Number:
        """The greatest first moment within a layer: at the neutral axis, or else at the face nearer to it."""
        layer, z = self.layers[index], self.z[index]
        if float(z) >= float(layer.t) / 2:
            return self.ES[index - 1]
        if float(z) <= -float(layer.t) / 2 or not float(layer.E):
            return self.ES[index]
        above_axis = layer.E * self.b * (layer.t / 2 - z) ** 2 / 2
        return self.ES[index - 1] + above_axis if index else above_axis

    def layer_arrays(self) -> tuple[Array, Array, Array]:
        """t, E and z, each as a column."""
        rows = [[float(layer.t), float(layer.E), float(z)] for layer, z in zip(self.layers, self.z, strict=True)]
        t, E, z = np.array(rows).T[..., None]
        return t, E, z

    def depths(self, points_per_layer: int) -> Array:
        t = self.layer_arrays()[0]
        return t.cumsum(axis=0) - t * np.linspace(1, 0, points_per_layer)

    def stresses(self, M: float, V: float, points_per_layer: int = _POINTS_PER_LAYER) -> tuple[Array, Array, Array]:
        """Depth, normal stress (tension positive under a sagging M) and shear stress: a row for each layer."""
        is_usual = points_per_layer == _POINTS_PER_LAYER
        depth, E, z, ES = self._usual_profile if is_usual else self._profile(points_per_layer)
        b, EI = float(self.b), float(self.EI)
        return depth.copy(), M * E * z / EI, V * ES / (EI * b)

    def _profile(self, points_per_layer: int) -> tuple[Array, Array, Array, Array]:
        """Depth, E, z and ES through each layer, which no force changes."""
        t, E, centre = self.layer_arrays()
        z = centre + t * np.linspace(-0.5, 0.5, points_per_layer)
        above = np.array([[0.0], *([float(each)] for each in self.ES[:-1])])
        return self.depths(points_per_layer), E, z, above + E * float(self.b) * (z[:, :1] ** 2 - z**2) / 2

    @cached_property
    def _usual_profile(self) -> tuple[Array, Array, Array, Array]:
        return self._profile(_POINTS_PER_LAYER)


def first_moments(EA: Sequence[Number], z: Sequence[Number], label: Label) -> tuple[Number, ...]:
    ES: list[Number] = []
    for i, (EA_i, z_i) in enumerate(zip(EA, z, strict=True)):
        if isinstance(EA_i, float) and not EA_i:
            ES.append(ES[-1] if i else 0.0)
        else:
            ES.append(label("ES", i, ES[-1] - EA_i * z_i if i else -(EA_i * z_i)))
    return tuple(ES)


def analyse_section(layers: Sequence[Layer], b: Number = 1000.0, label: Label = unlabelled) -> Section:
    """The stiffnesses of a strip of width b. 1/GA is Jourawski's integral of ES²/(EI²·G·b) over the depth."""
    require_positive(b=b)
    stiff = [i for i, layer in enumerate(layers) if float(layer.E)]
    if not stiff:
        raise ValueError("At least one layer must have E > 0.")
    t = [layer.t for layer in layers]
    h = label("h", None, add_up(t))

    a: list[Number] = []
    for i in range(len(layers)):
        a.append(label("a", i, a[-1] + (t[i - 1] + t[i]) / 2 if i else t[0] / 2))
    EA_i = [label("EA", i, layer.E * b * layer.t) for i, layer in enumerate(layers)]
    EA = label("EA", None, add_up(EA_i[i] for i in stiff))
    a_0 = label("a", None, add_up(EA_i[i] * a[i] for i in stiff) / EA)
    z = [label("z", i, a_i - a_0) for i, a_i in enumerate(a)]
    EI_i = [label("EI", i, EA_i[i] * (t[i] ** 2 / 12 + z[i] ** 2)) for i in range(len(layers))]
    EI = label("EI", None, add_up(EI_i[i] for i in stiff))

    ES = first_moments(EA_i, z, label)
    c: list[Number] = []
    for i, layer in enumerate(layers):
        # ES is a parabola within the layer, so its mean square is its mean squared plus its variance.
        fall = EA_i[i] * (z[i] / 2 - t[i] / 12)
        mean = ES[i - 1] - fall if i else -fall
        variance = EA_i[i] ** 2 * (z[i] ** 2 / 12 + t[i] ** 2 / 720)
        c.append(label("c", i, t[i] / (layer.G * b) * ((mean**2 + variance) / EI**2)))
    GA = label("GA", None, 1 / add_up(c))
    return Section(tuple(layers), b, h, EA, EI, GA, a_0, tuple(z), ES, tuple(EA_i))


@lru_cache(maxsize=256)
def plain_section(layers: tuple[Layer, ...], b: float) -> Section:
    """As `analyse_section`, of layers in floats, where no report shows the working. Many members share a layup."""
    return analyse_section(layers, b)
