"""The design forces of hold-downs, on a calculator."""

import pytest

from tests.jobs import (
    axial,
    checks,
    wall,
    wind,
)


def test_overturning_and_its_hold_down_by_hand():
    loads = [axial(10), {"name": "wind", "action": "wind", "shear_kN_m": 20}]
    member = wall(self_weight=False, length_m=4, layup="30-30-30", loads=loads)
    at_the_end = 1.5 * 6 * 20 * 3 / 4
    assert max(each.forces.N.shown for each in member.in_compression) == pytest.approx(13.5 + at_the_end)
    (anchor,) = member.hold_downs
    assert (anchor.per_length, anchor.cause) == (pytest.approx(at_the_end - 9), "EQU")
    assert anchor.resultant == pytest.approx(126 * (4000 * 126 / 270) / 2)
    K, alpha = (690 + 50) * 150**4 / (6 * 30), 1 / (4 * 690 * 30)
    assert float(member.shear_deformation) == pytest.approx(20 * 3000 * (150**2 / K + 3 * alpha) / 2)


def test_a_wall_that_lifts_evenly_has_the_whole_tension_as_its_resultant():
    member = wall(self_weight=False, length_m=4, loads=[axial(10), wind(None, n_kN_m=-40)])
    assert member.hold_downs[0].resultant == pytest.approx(51 * 4000)


def test_a_pull_of_less_than_1_kn_still_gets_its_hold_down():
    member = wall(self_weight=False, loads=[wind(None, n_kN_m=-0.0005)])
    assert (member.hold_downs[0].per_length, "tension" in checks(member)) == (pytest.approx(0.00075), True)


def test_equilibrium_splits_permanent_load_into_what_holds_and_what_lifts_or_tilts():
    loads = [axial(50), axial(-45), axial(None, "soil", shear_kN_m=2)]
    (anchor,) = wall(self_weight=False, length_m=4, loads=loads).hold_downs
    assert (anchor.per_length, anchor.cause) == (pytest.approx(1.1 * (45 + 6 * 2 * 3 / 4) - 0.9 * 50), "EQU")
