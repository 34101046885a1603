"""Panels whose boards have gaps or unglued edges (Franzoni, Lebée, Lyon and Forêt 2018), per mm of width.

A66 and D66 are in engineering notation: half the paper's A33 and D33.
The verification manual lists the other departures.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from clt_design.mechanics.faces import faces_and_cores, runs
from clt_design.mechanics.numbers import (
    Label,
    Number,
    add_up,
    require_not_negative,
    require_positive,
    unlabelled,
    weighted_mean,
)
from clt_design.mechanics.section import Layer, Section, analyse_section


@dataclass(frozen=True)
class Boards:
    w: Number
    s: Number = 0.0
    """The clear gap. Zero means touching but unglued edges."""

    def __post_init__(self) -> None:
        require_positive(w=self.w)
        require_not_negative(s=self.s)

    @property
    def b(self) -> Number:
        return self.w + self.s if float(self.s) else self.w


@dataclass(frozen=True)
class BoardLayer:
    h: Number
    along: bool
    """Whether its grain runs in the direction that is studied."""
    E: Number
    G: Number
    Gr: Number

    def __post_init__(self) -> None:
        require_positive(h=self.h, E=self.E, G=self.G, Gr=self.Gr)


@dataclass(frozen=True)
class GapStiffness:
    """A and D are about each stiffness's own neutral axis. The f are shear compliances, and need no factor 5/6."""

    A11: float
    A22: float
    A66: float
    D11: float
    D22: float
    D66: float
    f11: float
    f22: float
    sigma_per_M: float
    """The greatest bending stress in the boards, per M11."""
    tau_per_Q: float
    """The greatest rolling shear stress, as the mean over a crossing, per Q1."""


def analyse_gaps(layers: Sequence[BoardLayer], along: Boards, across: Boards | None = None) -> GapStiffness:
    """Direction 1 is that of the layers marked `along`."""
    across = across or along
    if len({layer.along for layer in layers}) < 2:
        raise ValueError("A panel needs layers in both directions.")
    x, y = net_section(layers, along), net_section(turned(layers), across)
    A66, D66, _ = shear_and_twist(layers, along, across)
    f11, f22 = shear_compliance(x, layers, along, across), shear_compliance(y, turned(layers), across, along)
    sigma = max(layer.E * x.outer_fibre(i) for i, layer in enumerate(x.layers)) / x.EI
    cores = faces_and_cores([layer.along for layer in layers])[1]
    tau = max((x.ES[core[0]] for core in cores), default=0.0) / (x.EI * x.b) * across.b / across.w
    return GapStiffness(x.EA, y.EA, A66, x.EI, y.EI, D66, f11, f22, sigma, tau)


def turned(layers: Sequence[BoardLayer]) -> list[BoardLayer]:
    return [BoardLayer(layer.h, not layer.along, layer.E, layer.G, layer.Gr) for layer in layers]


def net_section(layers: Sequence[BoardLayer], along: Boards) -> Section:
    """The boards in one mm of width, which gives eq 9 to 11."""
    plies = [Layer(each.h, each.E, each.G) if each.along else Layer(each.h, 0.0, each.Gr) for each in layers]
    return analyse_section(plies, along.w / along.b)


def _merged(layers: Sequence[BoardLayer]) -> dict[int, BoardLayer]:
    """Adjacent parallel layers as one, by the index of the first."""
    merged = {}
    for run in runs([layer.along for layer in layers]):
        h = [layers[i].h for i in run]
        moduli = (weighted_mean([getattr(layers[i], name) for i in run], h) for name in ("E", "G", "Gr"))
        merged[run[0]] = BoardLayer(add_up(h), layers[run[0]].along, *moduli)
    return merged


def shear_compliance(
    net: Section, layers: Sequence[BoardLayer], along: Boards, across: Boards, label: Label = unlabelled
) -> Number:
    """f in the direction of `net`: the section of the boards in a strip of any width."""
    w1, b1, w2, s2, b2 = along.w, along.b, across.w, across.s, across.b
    merged = _merged(layers)
    ends = (0, max(merged))
    faces = {i: layer for i, layer in merged.items() if layer.along}
    cores = {i: layer for i, layer in merged.items() if not layer.along and i not in ends}
    # The shear force that one crossing passes on, per unit of Q.
    V = {i: label("V", i, b1 * b2 * net.ES[i] / net.EI) for i in cores}
    Gt = label("Gt", None, add_up(each.G * each.h / 2 if i in ends else each.G * each.h for i, each in faces.items()))
    unshared = w2 * b1 - add_up(layer.h * V[i] for i, layer in cores.items()) if cores else w2 * b1
    energy = add_up([*(layer.h * V[i] ** 2 / layer.Gr for i, layer in cores.items()), unshared**2 / Gt])
    if float(s2) < 1e-9:
        return label("f", None, energy / (w1 * w2 * b1 * b2))
    crossings = label("f_c", None, energy / (w1 * w2 * b1 * b2))
    alphas = [
        label("alpha_3", i, 1.2 * s2 / (each.G * w1 * each.h) + s2**3 / (each.E * w1 * each.h**3))
        for i, each in faces.items()
    ]
    bent = s2**3 * b1 * net.b / (12 * b2 * w1 * net.EI)
    free = label("f_s", None, b1 / (b2 * add_up(1 / alpha for alpha in alphas)) - bent)
    return label("f", None, crossings + free)


def shear_and_twist(
    layers: Sequence[BoardLayer], along: Boards, across: Boards, label: Label = unlabelled
) -> tuple[Number, Number, Number]:
    """A66, D66, and the distance below mid-depth about which D66 is least."""
    merged = _merged(layers)
    kinds = {tuple(map(float, (layer.h, layer.E, layer.G, layer.Gr))) for layer in merged.values()}
    same_boards = (float(along.w), float(along.s)) == (float(across.w), float(across.s))
    if len(kinds) == 1 and len(merged) % 2 and same_boards:
        return *_of_equal_layers(len(merged), merged[0], along, label), 0.0
    return _of_any_layers(merged, along, across, label)


def _torsion_constant(w: Number, h: Number) -> Number:
    long, short = (w, h) if float(w) >= float(h) else (h, w)
    return long * short**3 / 3 * (1 - 0.63 * (short / long) * (1 - (short / long) ** 4 / 12))


def _in_plane_compliance(layer: BoardLayer, own: Boards, other: Boards) -> Number:
    """Eq 20, for a board between the crossings of the other direction."""
    if not float(other.s):
        return other.w / (4 * layer.G * own.w * layer.h)
    sheared = (24 * other.b - 19 * other.w) / (20 * layer.G * own.w * layer.h)
    return sheared + other.s**3 / (layer.E * own.w**3 * layer.h)


def _of_equal_layers(N: int, layer: BoardLayer, boards: Boards, label: Label) -> tuple[Number, Number]:
    w, b, h, G = boards.w, boards.b, layer.h, layer.G
    K = label("K", None, (G + layer.Gr) * w**4 / (6 * h))
    alpha = label("alpha", None, _in_plane_compliance(layer, boards, boards))
    J = label("J", None, _torsion_constant(w, h))
    A66 = (N - 1) / (b**2 / K + 4 * N * alpha / (N + 1))
    D66 = N * G * J / (4 * b) + N * (N - 1) * h**2 / (12 * (b**2 / ((N - 2) * K) + 4 * alpha / (N + 1)))
    return label("A66_N", None, A66), label("D66_N", None, D66)


def _of_any_layers(
    merged: dict[int, BoardLayer], along: Boards, across: Boards, label: Label
) -> tuple[Number, Number, Number]:
    """The least energy of eq 15 over the layers' rotations, which are condensed out from the top down.

    Each layer is a spring c on its rotation, at rest at ±1/2 under unit shear and at ±z/2 under unit twist. The layers
    so far act as one spring C, at rest at g and at u.
    """
    w1, w2 = along.w, across.w
    shear, twist, coupling, own_twist = [], [], [], []
    H = add_up(layer.h for layer in merged.values())
    above: BoardLayer | None = None
    C: Number = None
    g = u = z = C
    for i, layer in merged.items():
        own, other = (along, across) if layer.along else (across, along)
        c = label("c", i, other.b**2 / _in_plane_compliance(layer, own, other))
        own_twist.append(layer.G * label("J", i, _torsion_constant(own.w, layer.h)) / (4 * own.b))
        z = label("z_m", i, z + (above.h + layer.h) / 2 if above else (layer.h - H) / 2)
        g_i, u_i = (0.5, z / 2) if layer.along else (-0.5, -z / 2)
        if above is None:
            C, g, u = c, g_i, u_i
        else:
            G = weighted_mean([above.G, layer.G], [1, 1]) + weighted_mean([above.Gr, layer.Gr], [1, 1])
            K = label("K", i, G * w1 * w2 * (w1**2 + w2**2) / (6 * (above.h + layer.h)))
            series = label("k", i, 1 / (1 / C + 1 / K + 1 / c))
            dg, du = g - g_i, u - u_i
            shear.append(series * dg**2)
            twist.append(series * du**2)
            coupling.append(series * dg * du)
            if i < max(merged):
                C = label("C", i, c**2 / (c - series))
                g, u = label("g", i, g_i + series / c * dg), label("u", i, u_i + series / c * du)
        above = layer
    cell = along.b * across.b
    A66 = label("A66", None, add_up(shear) / cell)
    D66 = add_up(twist) / cell + add_up(own_twist)
    if is_symmetric([tuple(map(float, (each.h, each.along, each.E, each.G, each.Gr))) for each in merged.values()]):
        return A66, label("D66", None, D66), 0.0
    axis = label("z_66", None, add_up(coupling) / (cell * A66))
    return A66, label("D66", None, D66 - A66 * axis**2), axis


def is_symmetric(layers: Sequence[object]) -> bool:
    return list(layers) == list(layers)[::-1]
