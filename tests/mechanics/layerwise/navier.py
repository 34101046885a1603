"""3D elasticity for a plate on four diaphragms: Navier's series, with polynomials of high order through each layer."""

import numpy as np
from numpy.polynomial import Legendre
from numpy.polynomial.legendre import leggauss

ORDER = 5


def hooke(E_L, E_T, G, G_r, nu, along_x):
    (LT, LR, TR), S = nu, np.diag([1 / E_L, 1 / E_T, 1 / E_T, 1 / G_r, 1 / G, 1 / G])
    S[0, 1], S[0, 2], S[1, 2] = S[1, 0], S[2, 0], S[2, 1] = -LT / E_L, -LR / E_L, -TR / E_T
    turn = [0, 1, 2, 3, 4, 5] if along_x else [1, 0, 2, 4, 3, 5]
    return np.linalg.inv(S)[np.ix_(turn, turn)]


class Navier:
    def __init__(self, thicknesses, C, a, b, patch, q, terms=120):
        self.t, self.C, self.size = thicknesses, C, ORDER * len(C) + 1
        self.alpha, self.beta = (np.arange(1, terms + 1) * np.pi / side for side in (a, b))
        x0, x1, y0, y1 = patch
        in_x = 2 / a * (np.cos(self.alpha * x0) - np.cos(self.alpha * x1)) / self.alpha
        in_y = 2 / b * (np.cos(self.beta * y0) - np.cos(self.beta * y1)) / self.beta
        K = sum(
            t
            * weight
            / 2
            * np.einsum("aik,ij,bjl->abkl", self._strains(i, s), C[i], self._strains(i, s), optimize=True)
            for i, t in enumerate(thicknesses)
            for s, weight in zip(*leggauss(ORDER + 1), strict=True)
        )
        force = np.eye(3 * self.size)[2 * self.size]
        self.u = np.zeros((terms, terms, 3 * self.size))
        rows, columns = (np.flatnonzero(np.abs(each) > 1e-12) for each in (in_x, in_y))
        for m in rows:
            waves = self._waves()[m, columns]
            matrices = np.tensordot(waves[:, :, None] * waves[:, None], K, 2)
            self.u[m, columns] = np.linalg.solve(matrices, force) * (q * in_x[m] * in_y[columns, None])
        # A filter of high order speeds the series up away from the load's edges, and leaves its first terms alone.
        fade = np.exp(-16 * (np.arange(terms) / terms) ** 8)
        self.u *= np.outer(fade, fade)[..., None]

    def _waves(self):
        return np.stack(np.broadcast_arrays(1.0, self.alpha[:, None], self.beta), axis=-1)

    def _shapes(self, layer, s):
        bubbles = [Legendre.basis(k) - Legendre.basis(k - 2) for k in range(2, ORDER + 1)]
        own = [Legendre([0.5, -0.5]), *bubbles, Legendre([0.5, 0.5])]
        N = np.zeros((2, self.size))
        N[:, ORDER * layer : ORDER * (layer + 1) + 1] = np.array(
            [(p(s), p.deriv()(s) * 2 / self.t[layer]) for p in own]
        ).T
        return N

    def _strains(self, layer, s):
        """For u = U·cos·sin, v = V·sin·cos and w = W·sin·sin: the parts that go with 1, α and β."""
        (N, dN), B = self._shapes(layer, s), np.zeros((3, 6, 3, self.size))
        B[1, 0, 0] = B[2, 1, 1] = -N
        B[0, 2, 2] = B[0, 3, 1] = B[0, 4, 0] = dN
        B[2, 3, 2] = B[1, 4, 2] = B[2, 5, 0] = B[1, 5, 1] = N
        return B.reshape(3, 6, -1)

    def at(self, x, y, layer, s):
        """w and the stresses x, y, z, yz, xz, xy, at a place in a layer from −1 to 1."""
        stress = np.einsum(
            "mna,mnai->mni", self._waves(), np.tensordot(self.u, self.C[layer] @ self._strains(layer, s), (2, 2))
        )
        w = self.u[..., 2 * self.size :] @ self._shapes(layer, s)[0]
        sx, cx, sy, cy = np.sin(self.alpha * x), np.cos(self.alpha * x), np.sin(self.beta * y), np.cos(self.beta * y)
        waves = [(sx, sy)] * 4 + [(sx, cy), (cx, sy), (cx, cy)]
        return np.array([a @ each @ b for each, (a, b) in zip([w, *stress.transpose(2, 0, 1)], waves, strict=True)])
