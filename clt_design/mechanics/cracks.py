"""Panels with open cracks along the grain, by variational mechanics (Nairn 2017).

Direction 1 is the grain of the faces. t1 is half the core's thickness and t2 that of a face; a and b are half the
crack spacing in the core and in the faces, and may be infinite.
The verification manual lists the departures from the paper.
"""

import math
from dataclasses import dataclass, replace

from clt_design.mechanics.laminate import Lamina, Moduli, cross_ply, share_along
from clt_design.mechanics.numbers import Label, Number, exp, expm1, require_positive, sin, sqrt, tanh, unlabelled

_PLY_DISCOUNT = 1e-9


@dataclass(frozen=True)
class Wood:
    """L is along the grain, t across the board's width and r through its thickness."""

    E_L: Number
    E_t: Number
    E_r: Number
    G_Lt: Number
    G_Lr: Number
    G_RS: Number
    nu_Lt: Number
    nu_Lr: Number
    nu_tr: Number

    def __post_init__(self) -> None:
        require_positive(E_L=self.E_L, E_t=self.E_t, E_r=self.E_r, G_Lt=self.G_Lt, G_Lr=self.G_Lr, G_RS=self.G_RS)
        if not is_possible(*map(float, (self.E_L, self.E_t, self.E_r, self.nu_Lt, self.nu_Lr, self.nu_tr))):
            raise ValueError("These elastic constants are impossible: their compliance is not positive definite.")

    @property
    def lamina(self) -> Lamina:
        return Lamina(self.E_L, self.E_t, self.nu_Lt, self.G_Lt)


def is_possible(E_L: float, E_t: float, E_r: float, nu_Lt: float, nu_Lr: float, nu_tr: float) -> bool:
    """Whether every state of stress stores energy."""
    in_plane = 1 - nu_Lt**2 * E_t / E_L
    if not E_t or not E_r:
        return in_plane > 0
    return in_plane > max(0.0, (nu_Lr**2 + 2 * nu_Lt * nu_Lr * nu_tr) * E_r / E_L + nu_tr**2 * E_r / E_t)


def omega(rho: Number, p: Number, q: Number, label: Label = unlabelled, index: int | None = None) -> Number:
    """The mean of the stress perturbation between two cracks (eq 59 and 63), in a form that cannot overflow."""
    if math.isinf(rho):
        return 0.0
    u = label("u", index, sqrt(2 * sqrt(q) - p) * rho / 2)
    d = 2 * sqrt(q) + p
    v = label("v", index, sqrt(abs(d)) * rho / 2)
    if float(d) > 0:
        X, Y = 4 * exp(-2 * u) * sin(v) ** 2, 2 * u / v * exp(-2 * u) * sin(2 * v)
    elif float(d) < 0:
        X, Y = -exp(2 * (v - u)) * expm1(-2 * v) ** 2, -u / v * exp(2 * (v - u)) * expm1(-4 * v)
    else:
        X, Y = 0 * u, 4 * u * exp(-2 * u)
    X, Y = label("X", index, X), label("Y", index, Y)
    return label("Omega", index, 2 * u * (expm1(-2 * u) ** 2 + X) / (rho**2 * sqrt(q) * (Y - expm1(-4 * u))))


def cracked_shear_modulus(
    G_Lt: Number, G_Lr: Number, G_RS: Number, t1: Number, t2: Number, a: Number, b: Number, label: Label = unlabelled
) -> Number:
    """G12 of three layers (eq 26 to 30). It is well below 3D results."""
    lam = label("lambda", None, t2 / t1)
    mu1 = label("mu", 0, sqrt(3 * (1 + 1 / lam) / (G_Lt / G_Lr + lam * G_Lt / G_RS)))
    mu2 = label("mu", 1, sqrt(3 * (1 + lam) / (G_Lt / G_Lr + G_Lt / (lam * G_RS))))
    Ta, Tb = (0.0 if math.isinf(x) else label("T", i, tanh(x) / x) for i, x in enumerate((mu1 * a / t1, mu2 * b / t2)))
    return label("G12", None, G_Lt * (1 - Ta * Tb) / ((1 + Ta / lam) * (1 + lam * Tb)))


def cracked_three_layers(wood: Wood, t1: Number, t2: Number, a: Number, b: Number, label: Label = unlabelled) -> Moduli:
    """E11 and E22 are lower bounds. Poisson's ratios and expansion come out too small."""
    require_positive(t1=t1, t2=t2, a=min(float(a), 1.0), b=min(float(b), 1.0))
    E_L, E_t, nu = wood.E_L, wood.E_t, wood.nu_Lt
    lam = label("lambda", None, t2 / t1)
    whole = cross_ply(wood.lamina, label("V", None, lam / (1 + lam)), label)
    A0 = label("A0", None, 1 / E_t + 1 / (lam * E_L))
    B0 = label("B0", None, -nu * (1 + lam) / (lam * E_L))
    C0 = label("C0", None, 1 / E_L + 1 / (lam * E_t))
    A1 = label("A1", None, (1 / wood.G_RS + lam / wood.G_Lr) / 3)
    B1 = label("B1", None, (1 / wood.G_Lr + lam / wood.G_RS) / 3)
    A2 = label("A2", None, ((3 * lam + 2) * wood.nu_tr / E_t - lam * wood.nu_Lr / E_L) / 3)
    B2 = label("B2", None, ((3 * lam + 2) * wood.nu_Lr / E_L - lam * wood.nu_tr / E_t) / 3)
    C2 = label("C2", None, (lam + 1) * (3 * lam**2 + 12 * lam + 8) / (60 * wood.E_r))
    omegas = [
        omega(label("rho", i, half / t1), label("p", i, p / C2), label("q", i, q / C2), label, i)
        for i, (half, p, q) in enumerate(((a, A2 - A1, A0), (b, B2 - B1, C0)))
    ]

    E, nus, expansion = [], [], []
    # Direction 2 has the same constants, swapped and times λ.
    for i, (A, C, share) in enumerate(((A0, C0, 1 / (1 + lam)), (C0, A0, lam / (1 + lam)))):
        w1, w2, kx, ky = omegas[i], omegas[1 - i], whole.k_x[i], whole.k_y[i]
        E_0, nu_0 = ((whole.E11, whole.nu12), (whole.E22, whole.nu21))[i]
        g1, g2 = label("g_x", i, (1 - w1) * B0 / A), label("g_y", i, (1 - w2) * B0 / C)
        F = label("F", i, (kx * w1 - g1 * ky * w2) / (1 - g1 * g2))
        P = label("P", i, (ky * w2 - g2 * kx * w1) / (1 - g1 * g2))
        energy = (lam * share if i else share) * ((A * kx + B0 * ky) * F + (C * ky + B0 * kx) * P)
        E.append(label("E", i, 1 / (1 / E_0 + label("S", i, energy))))
        nus.append(label("nu", i, E[i] * (nu_0 / E_0 + (P - nu * F) / E_L)))
        expansion.append(label("kappa", i, share * (kx - F - ky + P)))
    G12 = cracked_shear_modulus(wood.G_Lt, wood.G_Lr, wood.G_RS, t1, t2, a, b, label)
    return Moduli(E[0], E[1], nus[0], nus[1], G12, (expansion[0], expansion[1]))


@dataclass(frozen=True)
class EffectiveLayer:
    """The uncracked layer that gives a cracked panel's properties. Fitted numbers: nu_Lt may exceed 1."""

    lamina: Lamina
    three_layers: Moduli
    is_ply_discount: bool

    def expansion(self, label: Label = unlabelled) -> tuple[Number, Number]:
        """Along its grain and across it, as shares like those of `Moduli` (eq 37 and 38)."""
        if self.is_ply_discount:
            return 0.0, 1.0
        ply, (first, second) = cross_ply(self.lamina, label("V", None, 2 / 3), label), self.three_layers.expansion
        d1, d2 = (label("d", i, ply.k_x[i] - ply.k_y[i]) for i in (0, 1))
        if abs(float(2 * d2 - d1)) < _PLY_DISCOUNT:
            raise ValueError("The expansion of an effective layer is undefined where E_t equals E_L.")
        along = label("kappa_L", None, (2 * first * d2 - second * d1) / (2 * d2 - d1))
        return along, label("kappa_t", None, along + 3 * (second - first) / (2 * d2 - d1))

    def panel(self, n: int, bending: bool = False) -> Moduli:
        """The moduli of n equal layers. Those in bending are no bounds, and may exceed the uncracked ones."""
        ply = cross_ply(self.lamina, share_along(n, bending))
        return replace(ply, expansion=ply.expansions(*self.expansion()))


def effective_layer(wood: Wood, thickness: Number, spacing: Number, label: Label = unlabelled) -> EffectiveLayer:
    """For equal layers with one crack spacing (eq 35). With any others E_t could come out negative."""
    half = label("a", None, spacing / 2)
    three = cracked_three_layers(wood, label("t1", None, thickness / 2), thickness, half, half, label)
    r, nu = label("r", None, three.E22 / three.E11), three.nu12
    if float(2 * r - 1) <= _PLY_DISCOUNT:
        return EffectiveLayer(Lamina(wood.E_L, 0.0, 0.0, three.G12), three, True)
    E_L = label("E_L", None, three.E11 * (2 - r - (r * nu) ** 2 / (2 * r - 1)) / (1 - r * nu**2))
    E_t = label("E_t", None, E_L * (2 * r - 1) / (2 - r))
    return EffectiveLayer(Lamina(E_L, E_t, label("nu_Lt", None, nu * r / (2 * r - 1)), three.G12), three, False)
