"""The solid layers that stand for a plate's boards."""

import numpy as np
import pytest

from clt_design.design.panel.plate_stiffness import plate_stiffness
from tests.design.by_hand import Strip
from tests.design.plate.plates import setting
from tests.jobs import (
    study,
)
from tests.mechanics.layerwise.navier import hooke


def stiffness_of_the_layers(laminate):
    Q = np.array([C - np.outer(C[2], C[2]) / C[2, 2] for C in laminate.C])[:, [0, 1, 5], [0, 1, 5]]
    A, B, D = (np.diff(laminate.faces**n) / n @ Q for n in (1, 2, 3))
    return D - B**2 / A


@pytest.mark.parametrize("layup", ["60-20-30-30-20", "80L-20L-20T-10L-10T"])
@pytest.mark.parametrize("fields", [{}, {"gap_mm": 10, "gap_cross_mm": 30}], ids=str)
def test_an_unsymmetric_mixed_layup_has_the_analytic_stiffnesses_about_its_own_axes(layup, fields):
    names = ["C30", "C16", "C24", "C16", "C16"]
    made = setting(layup=layup, material=names, **fields)
    laminate, analytic = made.layers.laminate, plate_stiffness(made.plate, made.layers.x, made.layers.y)
    entries = {name: float(each) for name, each in analytic.entries.items()}
    least = [entries[f"D{n}"] - entries[f"B{n}"] ** 2 / entries[f"A{n}"] for n in (11, 22, 66)]
    assert stiffness_of_the_layers(laminate) == pytest.approx(least, rel=1e-4)
    for normal, shear, name in ((0, 4, "S44"), (1, 3, "S55")):
        moduli = [
            (t, C[normal, normal] - C[normal, 2] ** 2 / C[2, 2], C[shear, shear])
            for t, C in zip(laminate.t, laminate.C, strict=True)
        ]
        assert Strip(*moduli, b=1).GA == pytest.approx(entries[name], rel=1e-4)


@pytest.mark.parametrize(
    ("layup", "order", "layers"),
    [("30-40-30", 2, [30, 40, 30]), ("29-42-29", 2, [29, 21, 21, 29]), ("29-42-29", 1, [29, 42, 29])],
)
def test_a_quadratic_layer_above_0_4_h_is_modelled_as_two(layup, order, layers):
    assert list(setting(layup=layup, mesh={"thickness_order": order}).layers.laminate.t) == layers


def test_glued_layers_are_the_timber_itself():
    expected = [hooke(11000, 370, 690, 50, (0.49, 0.39, 0.64), along_x) for along_x in (True, False, True)]
    assert setting(edge_glued=True).layers.laminate.C == pytest.approx(np.array(expected), rel=1e-6)


@pytest.mark.parametrize("fields", [{}, {"gap_mm": 30}, {"edge_glued": True, "crack_spacing_mm": 150}], ids=str)
def test_the_layers_have_the_stiffness_of_the_analytic_engines(fields):
    laminate = setting(layup="30-30-30-30-30", size_m=[1, 1], **fields).layers.laminate
    inertia = np.diff((laminate.faces - 75) ** 3) / 3
    Q = np.array([C - np.outer(C[2], C[2]) / C[2, 2] for C in laminate.C])
    entries = study("30-30-30-30-30", **fields).plate.entries
    assert inertia @ Q[:, [0, 1, 5], [0, 1, 5]] == pytest.approx(
        [float(entries[key]) for key in ("D11", "D22", "D66")], rel=0.005
    )
