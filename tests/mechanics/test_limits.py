"""Where the engines' input stops being possible, and their special cases."""

import math

import numpy as np
import pytest

from clt_design.mechanics import (
    Beam,
    BoardLayer,
    Boards,
    Column,
    Layer,
    Layered,
    PointLoad,
    Timoshenko,
    Wood,
    analyse_gaps,
    analyse_layered,
    analyse_section,
    effective_layer,
)
from clt_design.mechanics.cracks import is_possible
from clt_design.mechanics.laminate import Lamina
from clt_design.mechanics.numbers import amplify, weighted_mean
from tests.design.by_hand import Strip


def test_elastic_constants_are_possible_where_their_compliance_is_positive_definite():
    random = np.random.default_rng(0)
    for (E_L, E_t, E_r), (Lt, Lr, tr) in zip(
        random.uniform(1, 3, (400, 3)), random.uniform(0, 0.9, (400, 3)), strict=True
    ):
        compliance = [[1 / E_L, 0, 0], [-Lt / E_L, 1 / E_t, 0], [-Lr / E_L, -tr / E_t, 1 / E_r]]
        assert is_possible(E_L, E_t, E_r, Lt, Lr, tr) == (np.linalg.eigvalsh(compliance).min() > 0)
    assert [is_possible(9, 4, 0, nu, 5, 5) for nu in (1.49, 1.51)] == [True, False]
    assert is_possible(9, 0, 4, 5, 5, 5)


def test_a_lamina_is_possible_up_to_the_root_of_its_moduli():
    Lamina(9, 4, 1.49, 1)
    with pytest.raises(ValueError, match="impossible"):
        Lamina(9, 4, 1.51, 1)


@pytest.mark.parametrize("supports", [(-0.5, 5), (0, 4, 10.5), (0, 5, 4), (5,), (0, 0, 5)], ids=str)
def test_a_beam_needs_two_supports_in_order_within_its_length(supports):
    with pytest.raises(ValueError, match="supports"):
        Beam(10, supports, Timoshenko(1, 1))


def test_a_shear_stiffness_or_resistance_may_be_infinite_but_not_zero():
    assert Column(1, 1, 1, 0, 1, 1, math.inf).chi_shear == pytest.approx(1 / (1 / math.pi**2 + 1))
    for make in (lambda: Column(1, 1, 1, 0, 1, 1, 0), lambda: Timoshenko(1, 0)):
        with pytest.raises(ValueError, match="positive"):
            make()


def test_amplification_is_infinite_from_the_critical_load_on():
    assert [amplify(ratio) for ratio in (0, 0.75, 1, 1.05)] == [1, 4, math.inf, math.inf]


@pytest.mark.parametrize("top", [10, 25, 33, 40, 60, 66, 80, 200])
def test_the_greatest_first_moment_of_each_layer_wherever_the_axis_lies(top):
    layers = [(top, 11000, 690), (20, 370, 50), (60, 8000, 500)]
    section, strip = analyse_section([Layer(*each) for each in layers]), Strip(*layers)
    expected = [strip.ES(min(max(strip.axis, upper), lower)) for upper, lower, _, _ in strip.layers]
    assert [section.greatest_ES(i) for i in range(3)] == pytest.approx(expected, rel=1e-12)


def test_the_shear_forces_of_the_layered_theory_are_the_slopes_of_its_moments_near_the_ends():
    solution = Beam(400, (0, 400), Layered(1e11, 2e12, 1e7)).solve([[PointLoad(1000, 150)]])
    x = np.array([20.0, 100, 200, 380])
    for part in ("0", "s"):
        slope = (solution.at(x + 0.01)[f"M_{part}"] - solution.at(x - 0.01)[f"M_{part}"]) / 0.02
        assert solution.at(x)[f"V_{part}"] == pytest.approx(slope)


def test_boards_of_two_timbers_have_the_same_stiffness_from_either_face():
    layers = [
        BoardLayer(30, True, 12000, 750, 80),
        BoardLayer(20, False, 8000, 500, 40),
        BoardLayer(40, True, 9000, 560, 50),
    ]
    down, up = (analyse_gaps(each, Boards(100, 20)) for each in (layers, layers[::-1]))
    assert (down.A66, down.D66) == pytest.approx((up.A66, up.D66))


def test_the_densest_cracks_leave_a_layer_that_expands_freely_and_has_no_poissons_ratio():
    layer = effective_layer(Wood(11000, 370, 370, 690, 690, 50, 0.49, 0.39, 0.64), 40, 1e-3)
    assert (layer.lamina.E_t, layer.lamina.nu_Lt, layer.expansion()) == (0, 0, (0, 1))


def test_a_core_of_two_layers_slips_as_springs_in_series_and_gaps_soften_it():
    layers = [Layer(40, 11000, 690), Layer(10, 0, 50), Layer(30, 0, 100), Layer(40, 11000, 690)]
    found = analyse_layered(analyse_section(layers), [True, False, False, True], core_factor=0.6)
    assert found.k == pytest.approx(0.6 * 80**2 * 1000 / (10 / 50 + 30 / 100))


def test_touching_boards_are_the_default():
    assert Boards(100).b == 100


def test_nothing_lies_above_the_top_of_a_layered_section():
    layers = [Layer(40, 11000, 690), Layer(20, 0, 50), Layer(40, 11000, 690)]
    assert analyse_layered(analyse_section(layers), [True, False, True]).first_moments(0, -0.5) == (0, 0)


def test_a_mean_of_different_values_is_weighted():
    assert weighted_mean([10, 40], [2, 1]) == 20


def test_no_time_before_the_load_is_applied_has_a_creep_deflection():
    with pytest.raises(ValueError, match="times"):
        Column(1, 1, 1, 0, 1, 1, 1).creep_deflection(0.1, [-1, 1], 1, 1, 1, 1)
