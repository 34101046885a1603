"""Shear in the wall's plane, on a calculator."""

import pytest

from tests.design.wall.examples import (
    THREE,
    racking,
    second_order,
)
from tests.jobs import (
    axial,
    checks,
    utilisations,
    wall,
)


def test_in_plane_shear_with_gaps_and_thick_layers_by_hand():
    loads = [axial(50), {"name": "wind", "action": "wind", "shear_kN_m": 10}]
    found = checks(wall(layup="60-80-60", board_width_mm=100, gap_cross_mm=25, length_m=6, loads=loads))
    assert found["in_plane_gross_shear"].effect == pytest.approx(15 / (120 + 64))
    assert found["in_plane_net_shear"].effect == pytest.approx(15 / 64)
    assert found["in_plane_net_shear"].limit == pytest.approx(0.5**0.3 * 0.72 * 5.5)
    assert found["in_plane_torsion"].effect == pytest.approx((15 * 100 * 125 / 2) / (100**3 / 3))
    assert {"gap_bending", "gap_shear"} < found.keys()


def test_a_thicker_middle_layer_does_not_hide_the_net_shear():
    loads = [{"name": "wind", "action": "wind", "shear_kN_m": 100}]
    found = checks(wall(layup="40-81-40", length_m=10, loads=loads))["in_plane_net_shear"]
    assert found.utilisation == pytest.approx(150 / 81 / ((40 / 81) ** 0.3 * 0.72 * 5.5))


def test_in_plane_shear_counts_only_the_glue_lines_between_crossing_layers():
    member = wall(layup="30L-30L-20T-20L-20T-30L", board_width_mm=100, gap_mm=25, length_m=6, loads=[racking(10)])
    found = checks(member)
    assert found["in_plane_torsion"].effect == pytest.approx((15 * 125**2 / 4) / (100**3 / 3))
    assert (found["in_plane_net_shear"].effect, found["in_plane_net_shear"].limit) == pytest.approx((15 / 32, 3.96))


def test_in_plane_strengths_are_those_of_the_weakest_timber():
    weak = {"weak": {"base": "C24", "fv_gross_k": 2, "fv_net_k": 3, "ftor_k": 1}}
    found = checks(wall(materials=weak, material=["C24", "weak", "C24"], length_m=6, loads=[racking(10)]))
    limits = [found[f"in_plane_{key}"].limit for key in ("gross_shear", "net_shear", "torsion")]
    assert limits == pytest.approx([0.72 * 2, 0.72 * 3, 0.72 * 1])


def test_boards_in_one_direction_shear_as_a_solid_and_have_no_crossings():
    member = wall(layup="60L-60L", length_m=3, loads=[racking(10)])
    assert float(member.shear_deformation) == pytest.approx(10 * 3000 / (690 * 120))
    assert [(each.id, each.status) for each in member.checks if each.id.startswith("in_plane")] == [
        ("in_plane_gross_shear", "pass"),
        ("in_plane_net_shear", "not_evaluated"),
        ("in_plane_torsion", "not_evaluated"),
    ]


@pytest.mark.parametrize(
    ("layup", "t", "k_t"),
    [("80-50-20-20-80", 70, 0.8**0.3), ("20-80-20-10-39", 90, 0.5**0.3), ("20-80-20-10-32", 72, 1)],
)
def test_net_shear_takes_the_weaker_direction_with_the_factor_of_its_thickest_layer(layup, t, k_t):
    """90·0.5^0.3 = 73.1, which is weaker than 79 mm of thin layers, and stronger than 72 mm."""
    found = checks(wall(layup=layup, length_m=6, loads=[racking(10)]))["in_plane_net_shear"]
    assert (found.effect, found.limit) == pytest.approx((15 / t, k_t * 0.72 * 5.5))


def test_torsion_and_rolling_shear_add_up_in_a_crossing():
    member = wall(self_weight=False, length_m=6, loads=[racking(10)])
    _, V = second_order(THREE, 45e3, 0, 0, 15, gamma_M=1.25)
    expected = (3 * 15 / (150 * 2) / 2.5 + V * THREE.tau() / 0.7) / 0.72
    assert utilisations(member)["in_plane_interaction"] == pytest.approx(expected)
