"""What the wall above puts on each pier, by statics."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from clt_design.calc import Quantity
from clt_design.design.wall.wall_above import Stretch, WallAbove, piers_under
from tests.design.wall.examples import (
    anchors,
    bare,
    deck,
    greatest_kN,
    racking,
    support,
    under,
    windows,
)
from tests.jobs import (
    at,
    axial,
    building,
    checks,
    job_data,
    permanent,
    steps_of,
    utilisations,
    wall_data,
    wind,
)

ON_END_PIERS = bare("W2", 6, openings=windows((3, 4)))
"""Two piers 1 m wide, each of which carries 3 m."""
NARROW_MIDDLE = windows((2.4, 0.8), (3.6, 0.8))
"""A pier 0.4 m wide, which carries 1.2 m."""
WIDE_MIDDLE = windows((1.5, 1), (4.5, 1))
"""Piers 1, 2 and 1 m wide, which carry 1.5, 3 and 1.5 m."""
PIERCED = bare("W2", 6, axial(10), openings=windows((1.5, 2), (4.5, 2)))
"""Its middle pier is 1 m wide and carries 3 m; the end ones are 0.5 m and carry 1.5 m."""


@pytest.mark.parametrize(("x", "kappa"), [(1.0, 1 / 0.5), (4.99, 1.01 / 0.51)])
def test_the_worst_pier_above_concentrates_the_load_on_a_solid_wall(x, kappa):
    upper = wall_data(id="W2", self_weight=False, length_m=6, openings=[at(x, 1, 1, 2)], loads=[axial(10)])
    member = building(wall_data(self_weight=False, length_m=6, loads=[{"source": "W2"}]), upper).members[0]
    assert member.in_compression[0].forces.N.shown == pytest.approx(13.5 * kappa)


def test_a_narrow_opening_above_concentrates_the_load_a_little():
    upper = wall_data(id="W2", self_weight=False, length_m=6, openings=[at(3, 1, 0.3, 2)], loads=[axial(10)])
    member = building(wall_data(self_weight=False, length_m=6, loads=[{"source": "W2"}]), upper).members[0]
    assert member.in_compression[0].forces.N.shown == pytest.approx(13.5 * 6 / 5.7)


def test_the_piers_above_concentrate_the_load_and_pinch_the_floor():
    upper = wall_data(
        id="W2",
        self_weight=False,
        length_m=4,
        stands_on="F1",
        openings=[{"x_m": 2, "size_m": [2, 2]}],
        loads=[axial(10)],
    )
    member = building(under("W1", "W2", support(), length_m=4), upper, floors=[deck(loads=[permanent()])]).members[1]
    assert checks(member)["bearing"].effect == pytest.approx(1.35 * 2 * 13 / 100)


@pytest.mark.parametrize(("length", "own_shear"), [(2, -60), (10, 0)])
def test_the_overturning_of_the_wall_above_presses_on_the_top(length, own_shear):
    stack = [under("W1", "W2", racking(own_shear), length_m=length), under("W2", racking(30), length_m=2)]
    assert greatest_kN(building(*stack).members[0]) == pytest.approx(1.5 * 6 * 30 * 3 / 2)


@pytest.mark.parametrize(("length", "beside", "share"), [(3, False, 1), (6, True, 0.5)])
def test_a_share_of_a_wall_keeps_the_end_load_of_its_piers(length, beside, share):
    """Each pier takes half of 1.5 × 36 kN × 3 m, so 6 × 81 kNm over (1 m)²."""
    upper = ON_END_PIERS | {"loads": [wind(None, shear_kN_m=6)]}
    lower = bare("W1", length, {"source": "W2", "share": 0.5, "side_by_side": beside})
    assert greatest_kN(building(lower, upper).members[0]) == pytest.approx(486 * share)


def test_a_column_under_a_pier_loses_its_ends_to_the_fire_as_well():
    upper = ON_END_PIERS | {"loads": [axial(240)], "layup": "40-40-40-40-40"}
    fields = {"layup": "40-20-40-20-40", "fire": {"minutes": 60}}
    member = building(bare("W1", 0.4, {"source": "W2", "share": 0.4 / 6}, **fields), upper).members[0]
    twin = building(bare("W1", 0.4, axial(3 * 240), **fields)).members[0]
    assert utilisations(member) == pytest.approx(utilisations(twin))


def test_a_long_wall_with_charred_ends_takes_the_pier_loads_on_what_is_left():
    """Each pier above carries 3 times the load per metre, and an end load of 6 × M/2 over (1 m)²."""
    upper = building(ON_END_PIERS | {"loads": [axial(10), wind(None, shear_kN_m=1)]}).members[0]
    solid = building(bare("W1", 6, wind(None, shear_kN_m=1))).members[0]
    charred = replace(solid.piers[0], concentration=Quantity("κ", 1.25))
    (found,) = piers_under([WallAbove(upper.geometry, upper.piers, 6000)], [charred], solid.geometry, 6000)
    assert (float(found.concentration_at_top), float(found.end_load_factor_at_top) * 1e6) == pytest.approx(
        (3 * 1.25, 3 * 1.25)
    )


def test_of_two_walls_above_the_worse_one_counts():
    upper = ON_END_PIERS | {"loads": [wind(None, n_kN_m=-10)]}
    sources = ({"source": each, "share": 1 / 6} for each in ("W2", "W3"))
    member = building(bare("W1", 1, *sources), upper, bare("W3", 6, axial(0.001))).members[0]
    assert anchors(member)[""][1] == pytest.approx(1.5 * 10 * 3, rel=1e-3)


def test_a_holding_load_helps_no_more_than_that_of_the_worse_wall_above():
    lower = bare("W1", 6, {"source": "W2"}, {"source": "W3"}, wind(None, n_kN_m=-4), openings=WIDE_MIDDLE)
    member = building(lower, ON_END_PIERS | {"loads": [axial(30)]}, bare("W3", 6, axial(0.001))).members[0]
    assert anchors(member)["pier 2"][1] == pytest.approx(1.5 * 4 * 3, rel=1e-3)


def test_a_hold_down_takes_all_that_the_pier_above_pulls():
    upper = PIERCED | {"loads": [wind(None, n_kN_m=-10)]}
    member = building(bare("W1", 6, {"source": "W2"}, openings=NARROW_MIDDLE), upper).members[0]
    assert anchors(member)["pier 2"] == pytest.approx((45 / 0.4, 1.5 * 10 * 3))


def test_a_pier_passes_on_what_landed_on_it():
    upper = PIERCED | {"id": "W3"}
    middle = bare("W2", 6, {"source": "W3"}, openings=NARROW_MIDDLE)
    member = building(bare("W1", 6, {"source": "W2"}), middle, upper).members[0]
    assert greatest_kN(member) == pytest.approx(1.35 * 10 * 3 / 0.4)


@pytest.mark.parametrize("own", [0, 2])
def test_a_pier_under_an_opening_is_held_down_only_by_the_walls_own_load(own):
    loads = [{"source": "W2"}, wind(None, n_kN_m=-4), *[axial(own)] * bool(own)]
    member = building(bare("W1", 6, *loads, openings=WIDE_MIDDLE), ON_END_PIERS | {"loads": [axial(30)]}).members[0]
    pull = 3 * (1.5 * 4 - 0.9 * own)
    assert anchors(member) == {"pier 2": pytest.approx((pull / 2, pull))}


def test_uplift_that_enters_below_the_piers_is_not_concentrated_where_it_helps():
    lower = bare("W1", 6, {"source": "W2"}, axial(-4, "tie"))
    member = building(lower, ON_END_PIERS | {"loads": [axial(30)]}).members[0]
    assert greatest_kN(member) == pytest.approx(1.35 * (3 * 30 - 4))


def test_of_two_winds_the_lighter_one_governs_if_it_comes_through_the_piers():
    upper = ON_END_PIERS | {"loads": [wind(None, "east", n_kN_m=5), wind(None, "west", n_kN_m=1)]}
    lower = bare("W1", 6, {"source": "W2"}, wind(None, "east", n_kN_m=-3), wind(None, "west", n_kN_m=2))
    assert greatest_kN(building(lower, upper).members[0]) == pytest.approx(1.5 * (3 * 5 - 3))


def test_the_end_of_a_short_wall_may_stand_on_a_narrow_pier():
    """The wall above pulls with 1.5·M/L = 101.25 kN over 1 m, and the pier carries 2.3 m."""
    lower = bare("W1", 10, {"source": "W2"}, openings=windows((3.85, 2), (6.15, 2)))
    member = building(lower, bare("W2", 2, wind(None, shear_kN_m=15))).members[0]
    per_length, force = anchors(member)["pier 2"]
    assert (force, per_length > 101.25 / 0.3) == (pytest.approx(101.25, rel=1e-3), True)
    assert greatest_kN(member) == pytest.approx(per_length)


def test_a_pier_under_a_pier_takes_its_moment_and_its_own_share_of_the_storeys():
    """The left pier above takes half of 135 kNm. It stands on the end of a pier 2 m wide."""
    upper = ON_END_PIERS | {"loads": [wind(None, shear_kN_m=5)]}
    member = building(bare("W1", 6, {"source": "W2"}, openings=windows((3, 2))), upper).members[0]
    # As one section, the piers above give 135 × 2.5/J = 26.6 kN, 0.5 m from the middle of the pier below.
    J = 2 * (1 / 12 + 2.5**2)
    coupled = 2.5 / J / 2 + 6 * (2.5 / J * 0.5 + 1 / 12 / J) / 2**2
    alone = 6 * 0.5 / 2**2
    edges = np.array(sorted(member.piers[0].moment_loads_from_above)) * 1e6
    assert edges == pytest.approx(np.array([[coupled, 2.5 / J - coupled], [alone, -alone]]))
    assert anchors(member)["pier 1"][0] == pytest.approx(alone * 270)


@settings(max_examples=15)
@given(steps_of(0.1, 0.5, 1.9), steps_of(0.1, 0.2, 1.2), steps_of(0.1, 0.2, 1.2))
def test_two_storeys_with_the_same_openings_are_anchored_as_one_wall_with_twice_the_shear(pier, first, second):
    """The piers share the moment as before, and the foot takes 2·H·h."""
    openings = windows((pier + first / 2, first), (4.5, second))
    upper = bare("W2", 6, axial(1), wind(None, shear_kN_m=5), openings=openings)
    below = building(bare("W1", 6, {"source": "W2"}, openings=openings), upper).members[0]
    alone = building(upper | {"loads": [axial(1), wind(None, shear_kN_m=10)]}).members[0]
    assert anchors(below) == {name: pytest.approx(each) for name, each in anchors(alone).items()}


@pytest.mark.parametrize(
    ("length", "stretch", "least"), [(6, (1500, 4500), 0), (5, (0, 4500), 1500), (7, (0, 1500), 1500)]
)
def test_the_least_that_lands_on_a_stretch(length, stretch, least):
    """Of 6000 mm. On a wall 1 m shorter, one pier may be off and half of the other on; on a longer one, half of one."""
    upper = building(ON_END_PIERS | {"loads": [axial(1)]}).members[0]
    found = WallAbove(upper.geometry, upper.piers, 6000).least_landing_on(Stretch(*stretch), 1000 * length)
    assert found == pytest.approx(least)


def test_a_wall_of_no_stated_length_passes_down_what_it_would_with_that_of_its_longest_source():
    deck = job_data(width_m=6)["floor"][0]

    def lowest(length):
        middle = bare("W2", length, {"source": "W3"}, {"source": "F1", "support": "A"})
        lower = bare("W1", 6, {"source": "W2"}, wind(None, shear_kN_m=10))
        return building(lower, middle, bare("W3", 1, axial(50)), floors=[deck]).members[1]

    assert anchors(lowest(None)) == anchors(lowest(6)) != {}


def test_a_short_solid_wall_keeps_the_load_of_the_pier_on_it_down_to_the_next_wall():
    upper = ON_END_PIERS | {"id": "W3", "loads": [wind(None, n_kN_m=-10), axial(100, "use", "imposed", category="A")]}
    walls = bare("W1", 1, {"source": "W2"}), bare("W2", 1, {"source": "W3", "share": 1 / 6}), upper
    for member in building(*walls).members[:2]:
        assert (anchors(member)[""][1], greatest_kN(member)) == pytest.approx((1.5 * 10 * 3, 1.5 * 100 * 3))


def test_a_short_wall_that_takes_all_of_a_source_is_anchored_for_no_more_than_that():
    upper = ON_END_PIERS | {"loads": [wind(None, n_kN_m=-10)]}
    assert anchors(building(bare("W1", 1, {"source": "W2"}), upper).members[0])[""][1] == pytest.approx(1.5 * 10 * 6)


def test_what_lifts_and_what_holds_land_apart():
    lower = bare("W1", 6, {"source": "W2"}, {"source": "W3"}, openings=NARROW_MIDDLE)
    member = building(lower, PIERCED | {"loads": [wind(None, n_kN_m=-10)]}, bare("W3", 6, axial(17))).members[0]
    assert anchors(member)["pier 2"][1] == pytest.approx(1.5 * 10 * 3 - 0.9 * 17 * 1.2)


@pytest.mark.parametrize(
    ("length", "openings", "factor"),
    [
        (6, PIERCED["openings"], 3),
        (6, windows((2.6, 0.4), (3.4, 0.4)), 3 * 0.8 / 0.4),
        (6, windows((1.1, 0.4), (1.9, 0.4)), 3),
        (7, windows((1.1, 0.4), (1.9, 0.4)), 3 * 0.8 / 0.4),
    ],
    ids=["aligned", "pier under a pier", "pier under a window", "of unknown place"],
)
def test_openings_of_two_storeys(length, openings, factor):
    member = building(bare("W1", length, {"source": "W2"}, openings=openings), PIERCED).members[0]
    assert greatest_kN(member) == pytest.approx(1.35 * 10 * factor)


def test_the_overturning_from_above_is_concentrated_as_much():
    upper = PIERCED | {"loads": [wind(None, shear_kN_m=5)]}
    lower = bare("W1", 6, {"source": "W2"}, openings=windows((2.6, 0.4), (3.4, 0.4)))
    below, above = building(lower, upper).members
    assert float(below.piers[1].end_load_factor_at_top) == pytest.approx(
        2 * max(float(each.end_load_factor) for each in above.piers)
    )


def test_piers_that_lift_pull_on_the_wall_below_where_they_stand():
    upper = PIERCED | {"loads": [wind(None, n_kN_m=-20)]}
    member = building(bare("W1", 6, {"source": "W2"}), upper).members[0]
    assert max(each.N.shown for each in member.in_tension) == pytest.approx(1.5 * 20 * 3)
    assert member.hold_downs[0].per_length == pytest.approx(1.5 * 20)


@settings(max_examples=15)
@given(steps_of(0.1, 0.5, 1.9), steps_of(0.1, 0.2, 1.2), steps_of(0.1, 0.2, 1.2))
def test_a_wall_under_its_twin_takes_the_same_force(pier, first, second):
    openings = windows((pier + first / 2, first), (4.5, second))
    upper = bare("W2", 6, axial(10), openings=openings)
    below, above = building(bare("W1", 6, {"source": "W2"}, openings=openings), upper).members
    assert greatest_kN(below) == pytest.approx(greatest_kN(above))


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("width", [700, 1500, 2600])
def test_a_stretch_of_unknown_place_takes_the_most_that_any_place_would_give_it(width, mirrored):
    openings = windows(*((6 - x if mirrored else x, size) for x, size in ((1.5, 1), (3.4, 2.4))))
    upper = building(bare("W2", 6, axial(10), openings=openings)).members[0]
    # Piers from 0 to 1, 2 to 2.2 and 4.6 to 6 m carry 1.5, 1.9 and 2.6 m.
    per_mm = np.repeat([1.5, 0, 1.9 / 0.2, 0, 2.6 / 1.4], [1000, 1000, 200, 2400, 1400])
    found = WallAbove(upper.geometry, upper.piers, 6000).most_landing_on(Stretch(0, width), 7000)
    assert found == pytest.approx(np.convolve(per_mm, np.ones(width)).max())


def test_a_pier_under_a_window_keeps_its_own_share_of_the_load():
    """It is 0.2 m wide and carries 0.8 m, though nothing of the wall above lands there."""
    lower = bare("W1", 6, {"source": "W2"}, openings=windows((1.1, 0.6), (1.9, 0.6)))
    assert greatest_kN(building(lower, PIERCED).members[0]) == pytest.approx(1.35 * 10 * 4)


def test_of_two_walls_above_the_one_that_concentrates_its_load_most_counts():
    lower = bare("W1", 6, {"source": "W2"}, {"source": "W3"}, openings=windows((2.6, 0.4), (3.4, 0.4)))
    member = building(lower, PIERCED, bare("W3", 6, axial(1))).members[0]
    assert greatest_kN(member) == pytest.approx(1.35 * 11 * 3 * 0.8 / 0.4)


def test_a_light_load_on_piers_holds_the_top_of_the_wall_below_down_only_by_its_mean():
    upper = PIERCED | {"loads": [axial(0.5), wind(None, shear_kN_m=5)]}
    below, above = building(bare("W1", 6, {"source": "W2"}), upper).members
    overturning = max(float(each.end_load_factor) for each in above.piers) * 1.5 * 30e3 * 3000
    assert max(each.N.shown for each in below.in_tension) == pytest.approx(overturning - 0.5)


def test_the_lengths_in_the_manuals_drawing():
    """docs/take-down.svg: at the foot where load harms and where it helps, and the 15 kN/m at the top."""
    lower = bare("W1", 6, {"source": "W2"}, openings=[{"x_m": 2.5, "size_m": [1, 2]}])
    member = building(lower, bare("W2", 6, axial(10), openings=WIDE_MIDDLE)).members[0]
    harming = [float(pier.concentration_at_foot * pier.width) for pier in member.piers]
    helping = [float(pier.least_concentration * pier.width) for pier in member.piers]
    assert (harming, helping) == (pytest.approx([2500, 3750]), pytest.approx([2250, 3500]))
    assert greatest_kN(member) == pytest.approx(1.35 * 15)
