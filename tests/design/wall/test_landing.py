"""What the wall above puts on each pier, by statics."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from clt_design.calc import Quantity
from clt_design.design.wall.wall_above import Stretch, WallAbove, piers_under
from tests.design.wall.test_load_paths import PIERCED, bare, greatest_kN, windows
from tests.jobs import axial, building, job_data, steps_of, utilisations, wind

ON_END_PIERS = bare("W2", 6, openings=windows((3, 4)))
"""Two piers 1 m wide, each of which carries 3 m."""
NARROW_MIDDLE = windows((2.4, 0.8), (3.6, 0.8))
"""A pier 0.4 m wide, which carries 1.2 m."""
WIDE_MIDDLE = windows((1.5, 1), (4.5, 1))
"""Piers 1, 2 and 1 m wide, which carry 1.5, 3 and 1.5 m."""


def anchors(member):
    return {each.pier.name: (each.per_length, each.resultant / 1000) for each in member.hold_downs}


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
