"""A plate's loads, mass and checked points, from docs/plates.md. None needs a solution."""

import numpy as np
import pytest

from tests.design.plate.plates import setting
from tests.jobs import at, imposed, permanent


def test_point_and_line_loads_keep_their_force_beside_an_opening_and_area_loads_skip_it():
    loads = [
        permanent(None, "point", point_kN=3, **at(2.5, 2)),
        permanent(None, "line", line_kN_m=2, **at(2.5, 2, 0, 1.5)),
        permanent(2, "patch", **at(2.5, 2, 1, 1)),
        imposed(None, "C3"),
    ]
    made = setting(self_weight=False, openings=[at(3, 2, 1, 1)], loads=loads)
    forces = made.unit_loads.factors.sum(axis=1) @ [made.plan.solid_area(area) for area in made.unit_loads.areas]
    assert forces == pytest.approx([3000, 3000, 1000, 5000 * 23])
    assert [each.loads[0].remark for each in made.cases] == ["default size", "", "", "the annex's qk"]


@pytest.mark.parametrize(
    ("self_weight", "loads", "weight"),
    [
        (True, [permanent(2, **at(1.5, 2, 3, 4)), permanent(-1, "prop"), imposed()], 660 + 2000 * 11.5 / 23),
        (False, [permanent(1.5)], 1500),
        (False, [permanent(0.2)], 660),
    ],
)
def test_the_mass_is_the_mean_over_the_solid_part(self_weight, loads, weight):
    made = setting(self_weight=self_weight, openings=[at(3, 2, 1, 1)], loads=loads)
    assert made.mass * 1e9 == pytest.approx(weight / 9.81)


def test_stresses_are_checked_at_every_edge_and_half_the_thickness_beside_it():
    made = setting(openings=[at(3.01, 2.03, 1, 1)], columns=[at(1.13, 1.17, 0.2, 0.2)])
    for lines, features, size in zip(made.grid, ((2510, 3510, 1130), (1530, 2530, 1170)), (6000, 4000), strict=True):
        assert {size / 2, 60, size - 60, *(each + offset for each in features for offset in (-60, 0, 60))} <= set(lines)
        assert (lines[0], lines[-1]) == (0, size)
        assert np.diff(lines).max() == pytest.approx(size / 64)
    x, y = made.points
    assert (made.solid == ~((np.abs(x - 3010) < 500) & (np.abs(y - 2030) < 500))).all()


def test_a_place_is_given_in_metres():
    made = setting()
    assert (made.place(0), made.place(-1)) == ("x = 0.00 m, y = 0.00 m", "x = 6.00 m, y = 4.00 m")
