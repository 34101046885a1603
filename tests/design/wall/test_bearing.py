"""A wall's bearing on a floor, on a calculator."""

import pytest

from tests.design.wall.examples import (
    on_a_floor,
)
from tests.jobs import (
    axial,
    building,
    checks,
    job_data,
    utilisations,
    wall_data,
    wind,
)


def test_bearing_on_the_floor_below_by_hand():
    floor = job_data(material="C16")["floor"][0]
    member = building(
        wall_data(self_weight=False, stands_on="F1", layup="20T-40L-20T-40L-20T"), floors=[floor]
    ).members[1]
    assert utilisations(member)["bearing"] == pytest.approx(210 / 100 / (0.8 * 2.2 / 1.25))


def test_bearing_takes_the_boards_of_both_the_wall_and_the_floor_and_the_worst_kmod():
    loads = [axial(100), axial(20, "gust", "wind"), wind(1, "side")]
    member = on_a_floor({"gap_mm": 25, "gap_cross_mm": 30}, layup="40L-30T-40L-20T", gap_mm=50, loads=loads)
    assert utilisations(member)["bearing"] == pytest.approx(135e3 / (750 * 0.8 * 80) / (1.4 * 2.5 * 0.6 / 1.25))
    assert member.checks[-1].id == "bearing"


def test_a_wall_that_fits_into_a_gap_of_the_floor_has_no_bearing_check():
    assert checks(on_a_floor({"gap_cross_mm": 100}))["bearing"].status == "not_evaluated"


def test_a_wall_of_five_layers_bears_on_its_whole_thickness():
    member = on_a_floor({}, layup="30-20-30-20-30", loads=[axial(100)])
    assert checks(member)["bearing"].effect == pytest.approx(135 / 130)
