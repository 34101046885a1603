"""A floor's utilisations by enumerating every subset, leader and pattern on finite elements.

It shares no code and no data with the program. C24, annex EN.
"""

from itertools import combinations, pairwise, product

import numpy as np

PSI_0 = {"A": 0.7, "C": 0.7, "E": 1.0, "H": 0.0, "snow": 0.5, "wind": 0.6}
PSI_2 = {"A": 0.3, "C": 0.6, "E": 0.8, "H": 0.0, "snow": 0.0, "wind": 0.0}
KMOD = {"A": 0.8, "C": 0.8, "E": 0.7, "H": 0.9, "snow": 0.9, "wind": 0.9}
ELEMENT = 50.0
"""All lengths in the drawn jobs are multiples of 100 mm."""


class Strip:
    def __init__(self, floor):
        self._section(floor["layup"])
        lengths = [floor["cantilever_left_m"], *floor["spans_m"], floor["cantilever_right_m"]]
        edges = np.rint(np.cumsum([0, *lengths]) * 1000 / ELEMENT).astype(int)
        self.n, self.supports = edges[-1], edges[1:-1]
        self.segments = [(a, b) for a, b in pairwise(edges) if a < b]
        self.limit_span = np.concatenate(
            [
                [(b - a) * ELEMENT * (2 if i in (0, len(lengths) - 1) else 1)] * (b - a)
                for i, (a, b) in enumerate(pairwise(edges))
            ]
        )
        self.rising_span = self.limit_span.copy()
        for (a, b), beside in (((0, edges[1]), floor["spans_m"][0]), ((edges[-2], self.n), floor["spans_m"][-1])):
            self.rising_span[a:b] = np.maximum(self.rising_span[a:b], 1000 * beside)
        h, phi = ELEMENT, 12 * self.EI / (self.GA * ELEMENT**2)
        rows = [[12, 6 * h, -12, 6 * h], [6 * h, (4 + phi) * h * h, -6 * h, (2 - phi) * h * h]]
        rows += [[-12, -6 * h, 12, -6 * h], [6 * h, (2 - phi) * h * h, -6 * h, (4 + phi) * h * h]]
        self.k = self.EI / (h**3 * (1 + phi)) * np.array(rows)
        self.dofs = 2 * np.arange(self.n)[:, None] + np.arange(4)
        self.K = np.zeros((2 * self.n + 2,) * 2)
        np.add.at(self.K, (self.dofs[:, :, None], self.dofs[:, None, :]), self.k)
        self.free = np.setdiff1d(np.arange(len(self.K)), 2 * self.supports)
        self.flexibility = np.linalg.inv(self.K[np.ix_(self.free, self.free)])

    def _section(self, layup):
        dz = 0.05
        along = np.concatenate([[part[-1] == "L"] * round(float(part[:-1]) / dz) for part in layup.split("-")])
        z = (np.arange(len(along)) + 0.5) * dz
        z -= z[along].mean()
        inertia, S = 1000 * dz * (z[along] ** 2).sum(), -1000 * dz * (along * z).cumsum()
        self.h, self.EI = len(along) * dz, 11000 * inertia
        self.GA = 1000 * inertia**2 / (dz * S**2 / np.where(along, 690, 50)).sum()
        self.W = inertia / (np.abs(z[along]).max() + dz / 2)
        self.tau, self.tau_r = (S[which].max() / (1000 * inertia) for which in (along, ~along))

    def respond(self, load, segment):
        """M, V and w at both ends of each element, then the reactions, for the part of a load on one segment."""
        (a, b), q, F = segment, np.zeros(self.n), np.zeros(len(self.K))
        if "at_m" not in load:
            q[max(a, round(load.get("from_m", 0) * 1000 / ELEMENT)) : b] = load["q_kN_m2"]
        elif a < (node := round(load["at_m"] * 1000 / ELEMENT)) <= b or node == a == 0:
            F[2 * node] = 1000 * load["line_kN_m"]
        fixed_end = q[:, None] * [ELEMENT / 2, ELEMENT**2 / 12, ELEMENT / 2, -(ELEMENT**2) / 12]
        np.add.at(F, self.dofs, fixed_end)
        u = np.zeros_like(F)
        u[self.free] = self.flexibility @ F[self.free]
        ends = u[self.dofs] @ self.k - fixed_end
        w = u[self.dofs]
        return np.concatenate([*ends.T[[1, 3, 0, 2]], *w.T[[0, 2]], (F - self.K @ u)[2 * self.supports]])


def lead_together(action, leader):
    """Imposed load is one action, but for that on roofs."""
    return action == leader or {action, leader} <= {"A", "C", "E"}


def _subsets(items):
    return (subset for size in range(len(items) + 1) for subset in combinations(items, size))


def _arrangements(strip, loads):
    """Each way that the variable loads can stand: a dict from action to an array of its possible effects."""
    parts = {}
    for load in loads:
        by_segment = [strip.respond(load, segment) for segment in strip.segments]
        pieces = by_segment if load["action"] == "imposed" else [sum(by_segment)]
        parts.setdefault(load.get("category", load["action"]), []).extend(piece for piece in pieces if piece.any())
    for actions in _subsets([action for action in parts if parts[action]]):
        if "H" not in actions or not {"snow", "wind"} & set(actions):
            options = {
                action: np.array(
                    [sum(on) for on in _subsets(parts[action]) if len(on) == 1 or (on and action != "wind")]
                )
                for action in actions
            }
            # At any one point, only the greatest and the least of an action's arrangements can govern.
            for pick in (np.max, np.min):
                yield {action: pick(effects, axis=0) for action, effects in options.items()}


def utilisations(floor, rule="6.10", K_FI=1.0):
    strip, kdef = Strip(floor), {1: 0.8, 2: 1.0}[floor["service_class"]]
    n, span, rising_span = strip.n, np.tile(strip.limit_span, 2), np.tile(strip.rising_span, 2)

    def whole(load):
        return sum(strip.respond(load, segment) for segment in strip.segments)

    dead = sum(whole(load) for load in floor["loads"] if load["action"] == "permanent")
    G, G_min = (dead + whole({"q_kN_m2": weight * strip.h / 1000}) for weight in (5.5, 4.20 * 0.981))
    lifted = any(load.get("q_kN_m2", load.get("line_kN_m")) < 0 for load in floor["loads"])
    worst = {}

    def record(**ratios):
        for key, values in ratios.items():
            worst[key] = max(worst.get(key, 0.0), values.max())

    for Q in _arrangements(strip, [load for load in floor["loads"] if load["action"] != "permanent"]):
        k = max([0.6, *(KMOD[action] for action in Q)]) / 1.25
        for leader in Q or [None]:
            led = sum((1 if lead_together(action, leader) else PSI_0[action]) * effect for action, effect in Q.items())
            accompanying = sum(PSI_0[action] * effect for action, effect in Q.items())
            creep = kdef * sum(PSI_2[action] * effect for action, effect in Q.items())
            forms = [(1.35, led)] if rule == "6.10" else [(1.35, accompanying), (0.85 * 1.35, led)]
            for (gamma_G, variable), favourable in product(forms, (False, True)):
                E_d = (G_min if favourable else K_FI * gamma_G * G) + K_FI * 1.5 * variable
                V = np.abs(E_d[2 * n : 4 * n])
                record(bending=np.abs(E_d[: 2 * n]) / strip.W / (24 * k), bearing=E_d[6 * n :] / 1e5 / (2.5 * k))
                record(shear=V * strip.tau / (4 * k), rolling_shear=V * strip.tau_r / (0.7 * k))
            for g in (G, G_min) if lifted else (G,):
                both = (each[4 * n : 6 * n] for each in (g + led, (1 + kdef) * g + led + creep))
                w_inst, w_fin = (np.maximum(w / span, -w / rising_span) for w in both)
                record(deflection_inst=300 * w_inst, deflection_net_fin=250 * w_fin, deflection_fin=150 * w_fin)
    return worst
