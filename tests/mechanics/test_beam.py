import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design.mechanics import Beam, DistributedLoad, PointLoad, Timoshenko
from clt_design.mechanics.stations import Stations

EI, GA, L, q, P = 3.344e12, 1.7628e7, 5000.0, 3.0, 7000.0
THEORY = Timoshenko(EI, GA)


def test_single_span():
    solution = Beam(L, (0, L), THEORY).solve([[DistributedLoad(q, 0, L)], [PointLoad(P, L / 2)]])
    middle = solution.at(L / 2)
    assert middle["M"][:, 0] == pytest.approx([q * L**2 / 8, P * L / 4])
    exact = [5 * q * L**4 / (384 * EI) + q * L**2 / (8 * GA), P * L**3 / (48 * EI) + P * L / (4 * GA)]
    assert middle["w"][:, 0] == pytest.approx(exact)
    assert solution.at([L / 2] * 2, [False, True])["V"][1] == pytest.approx([P / 2, -P / 2])


def test_shear_deformation_relieves_the_inner_support():
    solution = Beam(2 * L, (0, L, 2 * L), THEORY).solve([[DistributedLoad(q, 0, 2 * L)]])
    assert solution.at(L)["M"][0, 0] == pytest.approx(-q * L**2 / 8 / (1 + 3 * EI / (GA * L**2)))


def test_tip_of_a_cantilever():
    c = 1500.0
    tip = Beam(L + c, (0, L), THEORY).solve([[PointLoad(P, L + c)]]).at(L + c)["w"][0, 0]
    assert tip == pytest.approx(P * c**2 * (L + c) / (3 * EI) + P * c * (1 + c / L) / GA)


def test_fifty_spans_keep_their_precision():
    beam = Beam(50 * L, tuple(L * i for i in range(51)), Timoshenko(EI, math.inf))
    moments = beam.solve([[DistributedLoad(q, 0, 50 * L)]]).at([L, 25 * L, 49 * L])["M"][0]
    first_inner = (3 - math.sqrt(3)) / 12
    assert moments == pytest.approx(-q * L**2 * np.array([first_inner, 1 / 12, first_inner]), rel=1e-7)


@given(st.lists(st.floats(500, 9000), min_size=1, max_size=5), st.floats(0, 1), st.floats(0, 1))
def test_equilibrium_and_reciprocity(spans, first, second):
    supports = 800 + np.cumsum([0, *spans])
    length = supports[-1] + 600
    a, b = first * length, second * length
    solution = Beam(length, tuple(supports), THEORY).solve([[PointLoad(P, a)], [PointLoad(P, b)]])
    assert solution.reactions.sum(axis=1) == pytest.approx([P, P])
    assert solution.reactions @ supports == pytest.approx([P * a, P * b], abs=1)
    w = solution.at([a, b, *supports])["w"]
    assert w[0, 1] == pytest.approx(w[1, 0], abs=1e-7)
    assert w[:, 2:] == pytest.approx(0, abs=1e-7)


def test_peaks_between_stations_are_found():
    stations = Stations([0, L], [])
    curve = 9 - (stations.x - 1234.5) ** 2 / 1e6
    assert stations.peaks(curve)[0] == pytest.approx(9)
    assert stations.peak_place(curve, 0)[0] == pytest.approx(1234.5)


def test_impossible_beams_are_refused():
    with pytest.raises(ValueError, match="two or more supports"):
        Beam(L, (0,), THEORY)
    with pytest.raises(ValueError, match="does not lie on the beam"):
        Beam(L, (0, L), THEORY).solve([[PointLoad(P, 2 * L)]])


def test_the_flexibility_of_a_simple_span():
    x = np.array([0, 700, 2500, 2500, 4100])
    a, b = np.minimum.outer(x, x), L - np.maximum.outer(x, x)
    exact = a * b * (L**2 - a**2 - b**2) / (6 * EI * L) + a * b / (GA * L)
    assert Beam(L, (0, L), THEORY).flexibility(x) == pytest.approx(exact)
