import numpy as np
import pytest
from hypothesis import given

from clt_design.mechanics import Layer, analyse_section
from tests.jobs import layer_lists


def layers_of(layup):
    return [Layer(t, 11000.0, 690.0) if way == "L" else Layer(t, 0.0, 50.0) for t, way in layup]


def test_a_solid_rectangle_has_five_sixths_of_its_shear_stiffness():
    section = analyse_section([Layer(30, 11000, 690), Layer(70, 11000, 690)])
    assert section.EI == pytest.approx(11000 * 1000 * 100**3 / 12)
    assert section.GA == pytest.approx(5 / 6 * 690 * 1000 * 100)


@given(layer_lists)
def test_against_a_sum_over_thin_slices(layup):
    layers, slices = layers_of(layup), 2000
    dz, E, G = (np.repeat([getattr(layer, key) for layer in layers], slices) for key in ("t", "E", "G"))
    dz = dz / slices
    z = dz.cumsum() - dz / 2
    z -= (E * z * dz).sum() / (E * dz).sum()
    EI = 1000 * (E * z**2 * dz).sum()
    ES = -1000 * ((E * z * dz).cumsum() - E * z * dz / 2)

    section = analyse_section(layers)
    assert section.EI == pytest.approx(EI, rel=1e-6)
    assert 1 / section.GA == pytest.approx((ES**2 / (G * 1000) * dz).sum() / EI**2, rel=1e-5)
    greatest = [section.greatest_ES(i) for i in range(len(layers))]
    assert greatest == pytest.approx(ES.reshape(-1, slices).max(axis=1), abs=2e-3 * ES.max())


@given(layer_lists)
def test_a_flipped_layup_has_the_same_stiffness(layup):
    up, down = analyse_section(layers_of(layup)), analyse_section(layers_of(layup[::-1]))
    assert (up.EA, up.EI, up.GA, up.neutral_axis) == pytest.approx(
        (down.EA, down.EI, down.GA, down.h - down.neutral_axis)
    )


@given(layer_lists)
def test_stresses_add_up_to_the_forces(layup):
    depth, sigma, tau = analyse_section(layers_of(layup)).stresses(M=5e6, V=8e3, points_per_layer=801)
    N, M, V = (1000 * np.trapezoid(values, depth).sum() for values in (sigma, sigma * depth, tau))
    assert (N, M, V) == pytest.approx((0, 5e6, 8e3), rel=1e-5, abs=1e-3)


@pytest.mark.parametrize("layer", [(0, 1, 1), (1, -1, 1), (1, 1, 0), (float("nan"), 1, 1)])
def test_impossible_layers_are_refused(layer):
    with pytest.raises(ValueError, match="must be"):
        Layer(*layer)


def test_the_outer_fibre_is_the_face_farther_from_the_neutral_axis():
    section = analyse_section([Layer(40, 11000, 690), Layer(20, 0, 50), Layer(20, 11000, 690)])
    axis = (40 * 20 + 20 * 70) / (40 + 20)
    assert [section.outer_fibre(i) for i in range(3)] == pytest.approx([axis, 60 - axis, 80 - axis])
