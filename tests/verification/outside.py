"""The solutions behind the recorded values of the plate checks. Neither calls the program's solver."""

from itertools import pairwise, product

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.linalg import eigh

from benchmarks.calculix import SolidModel
from clt_design.mechanics.layerwise import Axis, Laminate, LineSupport, Mesh, Orthotropic, Rectangle, SolidLayer
from tests.mechanics.layerwise.navier import ORDER, Navier

A, B, H = 5000.0, 6000.0, 150.0
_GAUSS = list(zip(*leggauss(ORDER + 1), strict=True))


def twisting_modulus(N=5, w=150, t=30, G=690, G_r=50):
    """The in-plane shear modulus that gives solid layers Franzoni's D66 for boards that touch."""
    J = w * t**3 / 16 * (16 / 3 - 3.36 * t / w * (1 - (t / w) ** 4 / 12))
    K, alpha = (G + G_r) * w**4 / (6 * t), 1 / (4 * G * t)
    D66 = N * G * J / (4 * w) + N * (N - 1) * t**2 / (12 * (w**2 / (K * (N - 2)) + 4 * alpha / (N + 1)))
    return D66 / ((N * t) ** 3 / 12)


def _unglued(along_x):
    S = np.diag(1 / np.array([11000, 1e-6, 370, 50, 690, twisting_modulus()]))
    S[0, 2] = S[2, 0] = -0.39 / 11000
    turn = [0, 1, 2, 3, 4, 5] if along_x else [1, 0, 2, 4, 3, 5]
    return np.linalg.inv(S)[np.ix_(turn, turn)]


def _means(waves, side, half):
    """Of each sine and cosine, over stretches centred on a fine grid and cut off at the edges."""
    centres = np.linspace(0, side / 2, 251)[:, None]
    low, high = waves * np.maximum(centres - half, 0), waves * (centres + half)
    return (np.cos(low) - np.cos(high)) / (high - low), (np.sin(high) - np.sin(low)) / (high - low)


class ExactPlate(Navier):
    """Unglued C24 on four diaphragms, under 1 kN/m² unless a patch and its pressure are given."""

    def __init__(self, thicknesses, patch=(0, A, 0, B), q=1e-3, terms=200):
        super().__init__(thicknesses, [_unglued(i % 2 == 0) for i in range(len(thicknesses))], A, B, patch, q, terms)
        self.q = q

    def _amplitudes(self, layer, s, stress):
        parts = self.u @ (self.C[layer] @ self._strains(layer, s))[:, stress].T
        return (self._waves() * parts).sum(axis=-1)

    def _through(self):
        return [(i, s, t * weight / 2) for i, t in enumerate(self.t) for s, weight in _GAUSS]

    def greatest_stresses(self):
        """Each as its mean over a square of side H."""
        (sx, cx), (sy, cy) = _means(self.alpha, A, H / 2), _means(self.beta, B, H / 2)
        waves, found = {0: (sx, sy), 1: (sx, sy), 3: (sx, cy), 4: (cx, sy), 5: (cx, cy)}, {}
        for layer, s in product(range(len(self.t)), np.linspace(-1, 1, 13)):
            own = (0, 4, 3, 5) if layer % 2 == 0 else (1, 3, 4, 5)
            for name, k in zip(("σ_1", "τ_v1", "τ_r1", "τ_xy1"), own, strict=True):
                field = waves[k][0] @ self._amplitudes(layer, s, k) @ waves[k][1].T
                found[name] = max(found.get(name, 0), np.abs(field).max())
        return found

    def reaction(self):
        """At the middle of the edge x = 0, over 2·H: half the span's load, less what shear carries off along y."""
        Q_y = sum(dz * self._amplitudes(i, s, 3) for i, s, dz in self._through())
        return self.q * A / 2 - (1 / self.alpha) @ Q_y @ (self.beta * _means(self.beta, B, H)[0][-1])

    def deflection(self, over=1e-3):
        """The mean through the thickness, and over a central square of that side."""
        mean = sum(dz * self._shapes(i, s)[0] for i, s, dz in self._through()) / sum(self.t)
        in_x, in_y = _means(self.alpha, A, over / 2)[0][-1], _means(self.beta, B, over / 2)[0][-1]
        return in_x @ (self.u[..., 2 * self.size :] @ mean) @ in_y

    def frequency(self, density, mass_on_top):
        K, M = 0, 0
        for i, s, dz in self._through():
            strain, N = np.tensordot(self._waves()[0, 0], self._strains(i, s), 1), self._shapes(i, s)[0]
            K, M = K + dz * strain.T @ self.C[i] @ strain, M + dz * density * np.kron(np.eye(3), np.outer(N, N))
        M[2 * self.size, 2 * self.size] += mass_on_top
        return np.sqrt(eigh(K, M, eigvals_only=True)[0]) / (2 * np.pi)


def exact_values(terms=200):
    """By case and by symbol of its working."""
    cold, burnt = ExactPlate([30] * 5, terms=terms), ExactPlate([30, 30, 30, 20], terms=terms)
    step = ExactPlate([30] * 5, np.array([A - H, A + H, B - H, B + H]) / 2, 1000 / H**2, terms)
    return {
        "two-way-plate": cold.greatest_stresses() | {"r_1": cold.reaction(), "w_1": cold.deflection()},
        "plate-vibration": {"f_1": cold.frequency(5.5e-6 / 9810, 2.5e-3 / 9810), "w_F": step.deflection(H)},
        "plate-in-fire": burnt.greatest_stresses() | {"r_1": burnt.reaction()},
    }


def calculix_values(folder, size=100):
    """The product's mesh class only numbers the nodes of the input file."""

    def axis(*lines):
        parts = [np.linspace(a, b, int(np.ceil((b - a) / size)) + 1) for a, b in pairwise(lines)]
        return Axis(np.unique(np.concatenate(parts)))

    mesh = Mesh(
        axis(0, 800, 1600, 2680, 2920, 4000), axis(0, 1000, 1800, 2280, 2520, 3000), [Rectangle(800, 1600, 1000, 1800)]
    )
    spruce = Orthotropic(11000, 370, 370, 690, 690, 50, 0.49, 0.39, 0.64)
    layers = Laminate([SolidLayer(40, spruce, along_x) for along_x in (True, False, True)])
    edges = [
        LineSupport(Rectangle(*each), "diaphragm") for each in ((0, 0, 0, 3000), (4000, 4000, 0, 3000), (0, 4000, 0, 0))
    ]
    solid = SolidModel(mesh, layers, edges, [Rectangle(2680, 2920, 2280, 2520)], 5e-3)
    solid.solve(folder)
    w = [solid.read(folder, "DISP", x, y, 6)[2] for x, y in ((1600, 1000), (1600, 3000), (800, 3000))]
    return [*w, solid.read(folder, "STRESS", 1600, 3000, 6)[0]]


def calculix_joint_values(folder, size=100):
    """A hinge at y = 1.2 m, and a load on the wider panel. The narrow one's reactions are what crosses the hinge."""
    x, y = (np.linspace(0, side, side // size + 1) for side in (3000, 3200))
    spruce = Orthotropic(11000, 370, 370, 690, 690, 50, 0.49, 0.39, 0.64)
    layers = Laminate([SolidLayer(40, spruce, along_x) for along_x in (True, False, True)])
    sides = ((0, 0, 0, 3200), (3000, 3000, 0, 3200), (0, 3000, 0, 0), (0, 3000, 3200, 3200))
    edges = [LineSupport(Rectangle(*each), "diaphragm") for each in sides]
    solid = SolidModel(Mesh(Axis(x), Axis(y, hinges=[1200])), layers, edges, [], 5e-3, Rectangle(0, 3000, 1200, 3200))
    solid.solve(folder)
    w = [solid.read(folder, "DISP", 1500, y, 6)[2] for y in (600, 1200, 2200)]
    stresses = [solid.read(folder, "STRESS", 1500, y, 6)[0] for y in (600, 2200)]
    return [*w, *stresses, solid.reaction(folder, (0, 0)) / 1000]
