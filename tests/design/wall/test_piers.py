"""Openings, and how the piers between them share the loads."""

import numpy as np
import pytest

from tests.design.by_hand import Strip
from tests.design.wall.examples import (
    PIERS,
    racking,
)
from tests.jobs import (
    axial,
    checks,
    utilisations,
    wall,
    wind,
)

WIDTHS, MIDDLES, CARRIED = np.array([[1000, 2500, 1500], [500, 3250, 7250], [1500, 4000, 2500]], dtype=float)


def end_loads(widths, middles):
    """Of 30-40-30 with glued edges: each pier's share of the shear, and its loads per moment at both its edges."""
    A11, A66 = 11000 * 60 + 370 * 40, 690 * 100
    stiffness = 1 / (3000**3 / (3 * A11 * widths**3 / 12) + 3000 / (A66 * widths))
    shares, arms = stiffness / stiffness.sum(), np.abs(middles - np.average(middles, weights=widths))
    inertia, alone = (widths**3 / 12 + widths * arms**2).sum(), 6 * shares / widths**2
    return shares, np.array([[alone, -alone], [(arms + widths / 2) / inertia, (arms - widths / 2) / inertia]])


def test_a_pier_is_a_wall_with_its_share_of_the_load():
    holes = [{"x_m": 1.5, "size_m": [1, 2]}, {"x_m": 3.5, "y_m": 1.5, "size_m": [2, 1]}]
    member = wall(self_weight=False, length_m=6, openings=holes)
    kappa = (0.5 + 0.5 + 1) / 0.5
    loads = [axial(100 * kappa), axial(50 * kappa, "use", "imposed", category="A"), wind(0.8 * kappa)]
    assert checks(member)["buckling"].place == "pier 2"
    assert utilisations(member) == pytest.approx(utilisations(wall(self_weight=False, loads=loads)))
    assert sum(pier.tributary_length for pier in member.geometry.piers) == pytest.approx(6000)
    assert "lintels" in member.not_checked


def test_openings_one_above_another_are_one():
    holes = [{"x_m": 2, "y_m": y, "size_m": [width, 0.6]} for y, width in ((1, 1), (2, 2))]
    assert [(each.start, each.end) for each in wall(length_m=5, openings=holes).geometry.piers] == [
        (0, 1000),
        (3000, 5000),
    ]


def test_a_pier_that_is_more_slender_in_its_plane_does_not_pass():
    member = wall(length_m=4, openings=[{"x_m": 0.3, "size_m": [0.4, 1]}], loads=[axial(5)])
    assert (member.status, checks(member)["buckling"].status) == ("not_evaluated", "not_evaluated")


def test_two_equal_piers_share_the_shear_and_overturn_on_their_own():
    loads = [{"name": "wind", "action": "wind", "shear_kN_m": 10}]
    member = wall(self_weight=False, length_m=5, openings=[{"x_m": 2.5, "size_m": [1, 2]}], loads=loads)
    assert checks(member)["in_plane_gross_shear"].effect == pytest.approx(1.5 * 50 / 4 / 100)
    assert [each.per_length for each in member.hold_downs] == pytest.approx([1.5 * 6 * 25 * 3 / 2**2] * 2)


@pytest.mark.parametrize("n", [0, 2, 12])
def test_unequal_piers_share_shear_by_stiffness_and_take_the_worse_bound_on_overturning(n):
    member = wall(**PIERS, edge_glued=True, self_weight=False, loads=[axial(n), racking(-10)])
    shares, edges = end_loads(WIDTHS, MIDDLES)
    tension = 1.5 * 80e3 * 3000 * edges - 0.9 * n * CARRIED / WIDTHS
    places = (np.arange(4000) + 0.5)[:, None, None] / 4000
    resultants = (tension[:, 0] * (1 - places) + tension[:, 1] * places).clip(0).mean(axis=0) * WIDTHS
    assert [float(each.end_load_factor) for each in member.piers] == pytest.approx(
        edges.max(axis=(0, 1)), rel=1e-9, abs=0
    )
    assert [each.per_length for each in member.hold_downs] == pytest.approx(tension.max(axis=(0, 1)))
    assert [each.resultant for each in member.hold_downs] == pytest.approx(resultants.max(axis=0))
    assert np.array([each.edge_loads for each in member.piers]) == pytest.approx(
        edges.transpose(2, 0, 1), rel=1e-9, abs=0
    )
    flow = (80e3 * shares / WIDTHS).max()
    assert member.shear_to_connect[0] == pytest.approx(1.5 * flow)
    assert float(member.shear_deformation) == pytest.approx(flow * 3000 / (690 * 100))
    assert f"{resultants.max() / 1000:.0f} kN at each end, or {tension.max():.0f} kN/m there" in member.warnings[-1]


def test_piers_that_char_at_their_reveals_share_the_shear_anew():
    fire = {"minutes": 10, "d0_mm": 8}
    member = wall(**PIERS, edge_glued=True, self_weight=False, loads=[racking(10)], fire=fire)
    lost = 0.8 * 10 + 8 * 10 / 20
    shares, edges = end_loads(WIDTHS - lost * np.array([1, 2, 1]), MIDDLES + lost * np.array([-0.5, 0, 0.5]))
    flow = 0.2 * 80e3 * (shares / (WIDTHS - lost * np.array([1, 2, 1]))).max()
    assert checks(member)["fire_in_plane_gross_shear"].effect == pytest.approx(flow / (100 - 6.5 - 4))
    left, T = Strip(30, 40, 19.5), 0.2 * 80e3 * 3000 * edges.max() * 1000
    expected = (T / (49.5e3 * 14.5) + T * (15 + 50 - left.axis) / (left.W() * 24)) / 1.15
    assert utilisations(member)["fire_tension"] == pytest.approx(expected)


@pytest.mark.parametrize(("width", "status"), [(0.124, "not_evaluated"), (0.126, "pass")])
def test_a_pier_is_too_narrow_once_its_radius_of_gyration_is_the_lesser(width, status):
    """√(12·78e6/60e3) = 124.9 mm."""
    member = wall(length_m=4, openings=[{"x_m": width + 0.2, "size_m": [0.4, 1]}], loads=[axial(5)])
    assert checks(member)["buckling"].status == status


def test_a_narrow_end_pier_takes_the_overturning_of_the_whole_section():
    member = wall(self_weight=False, length_m=6, openings=[{"x_m": 0.8, "size_m": [1, 2]}], loads=[racking(10)])
    piers = [(0, 300), (1300, 6000)]
    middle = sum(b**2 - a**2 for a, b in piers) / 2 / 5000
    slope = 1.5 * 60e3 * 3000 / (sum((b - middle) ** 3 - (a - middle) ** 3 for a, b in piers) / 3)
    anchor = member.hold_downs[0]
    assert (anchor.per_length, anchor.resultant) == pytest.approx((slope * middle, slope * (middle - 150) * 300))
