"""A wall's weight, its many permanent loads, and the storey reduction."""

import pytest

from tests.design.wall.examples import (
    PIERS,
    racking,
    storeys,
)
from tests.jobs import (
    axial,
    building,
    utilisations,
    wall,
    wall_data,
)


def three_storeys(*own):
    def storey(i):
        loads = [axial(0.5, "use", "imposed", category="A"), *([{"source": f"W{i + 1}"}] if i < 2 else own)]
        return wall_data(id=f"W{i}", self_weight=False, length_m=4, storey_reduction=True, loads=loads)

    return building(*map(storey, range(3))).members[0]


def test_openings_weigh_as_wall_but_do_not_hold_it_down():
    member = wall(**PIERS, loads=[])
    load = member.cases[0].load
    assert (load.n_max, load.n_min) == pytest.approx((5.5 * 0.3, 4.2 * 0.981 * 0.3 * (1 - (2 + 2.4) / 24)))
    assert [(each.left, each.right, each.bottom, each.top) for each in member.geometry.openings] == [
        (1000, 2000, 0, 2000),
        (4500, 6500, 1000, 2200),
    ]


def test_only_a_category_from_three_storeys_that_acts_along_the_wall_alone_is_reduced():
    office, push = (
        axial(5, "desks", "imposed", category="B"),
        axial(None, "crowd", "imposed", category="A", shear_kN_m=1),
    )
    assert {key: float(each) for key, each in three_storeys(office).reductions.items()} == pytest.approx({"A": 0.9})
    assert three_storeys(push).reductions == {}


def test_many_permanent_loads_add_up_like_one():
    parts = [axial(n, f"part {n}") for n in (1, 2, 3, 4, 5, 6)]
    many, one = (wall(self_weight=False, length_m=3, loads=[*each, racking(10)]) for each in (parts, [axial(21)]))
    assert utilisations(many) == pytest.approx(utilisations(one))
    assert many.hold_downs[0].per_length == pytest.approx(1.5 * 60 - 0.9 * 21)


@pytest.mark.parametrize(("count", "alpha"), [(2, 1), (3, 0.9), (4, 0.85)])
def test_the_storey_reduction(count, alpha):
    member = storeys(count, storey_reduction=True)
    assert max(each.forces.N.shown for each in member.in_compression) == pytest.approx(
        count * (1.35 * 3 + 1.5 * alpha * 4)
    )
    assert bool(member.warnings) == (alpha == 1)
