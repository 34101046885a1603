"""Walls, loads and figures that several test files use."""

import math

from clt_design.mechanics import Layer, analyse_section
from tests.design.by_hand import Strip
from tests.jobs import (
    at,
    building,
    imposed,
    job_data,
    permanent,
    wall_data,
)

# 30-40-30 of C24, per metre, by hand.
A, W, EI, ES = 60e3, 1.56e6, 858e9, 11.55e9
GA = analyse_section([Layer(30, 11000, 690), Layer(40, 0, 50), Layer(30, 11000, 690)]).GA
THREE = Strip(30, 40, 30)
FACTORS = {"k_sys": 1.1, "k_cr": 0.67, "kmod_rolling_ratio": 0.7, "gamma_M": 1.3, "beta_c": 0.2}


def second_order(strip, N, N_qp, p, e, length=3000, gamma_M=1.3):
    """The moment and the shear force."""
    P_0, P_inf = strip.P_cr(length) / gamma_M, strip.P_cr(length, 0.8) / gamma_M
    f, k = (length / 400 + e) * (1 - N_qp / P_0) / (1 - N_qp / P_inf), 1 / (1 - N / P_0)
    return k * (N * f + p * length**2 / 8), k * (math.pi * N * f / length + p * length / 2)


def racking(v, name="wind", **more):
    return {"name": name, "action": "wind", "shear_kN_m": v, **more}


PIERS = {"length_m": 8, "openings": [{"x_m": 1.5, "size_m": [1, 2]}, {"x_m": 5.5, "y_m": 1.6, "size_m": [2, 1.2]}]}


def on_a_floor(boards, **changes):
    below = job_data(**boards, board_width_mm=100)["floor"][0]
    member = wall_data(self_weight=False, stands_on="F1", **changes)
    return building(member, floors=[below], overrides={"k_c90": 1.4}).members[1]


def deck(name="F1", **changes):
    return {
        "id": name,
        "layup": "40-20-40-20-40",
        "spans_m": [4.0],
        "self_weight": False,
        "loads": [permanent(), imposed()],
    } | changes


def under(name, *sources, **changes):
    loads = [{"source": each} if isinstance(each, str) else each for each in sources]
    return wall_data(id=name, self_weight=False, loads=loads) | changes


def support(name="F1", letter="A", **more):
    return {"source": name, "support": letter, **more}


def storeys(count, **changes):
    decks = [deck(f"F{i}") for i in range(count)]
    stack = [under(f"W{i}", support(f"F{i}"), *[f"W{i + 1}"] * (i + 1 < count), **changes) for i in range(count)]
    return building(*stack, floors=decks).members[count]


def greatest_kN(member):
    return max(each.forces.N.shown for each in member.in_compression)


def anchors(member):
    return {each.pier.name: (each.per_length, each.resultant / 1000) for each in member.hold_downs}


def bare(id, length_m, *loads, **more):
    return wall_data(id=id, length_m=length_m, self_weight=False, loads=list(loads), **more)


def windows(*centres_and_widths):
    return [at(x, 1.5, width, 1.2) for x, width in centres_and_widths]
