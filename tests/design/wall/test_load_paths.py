"""Where along a wall the load from above arrives."""

import json

import numpy as np
import pytest
from hypothesis import given, settings

from clt_design import Job, JobError, check, load_job
from clt_design.design.wall.wall_above import Stretch, WallAbove
from tests.jobs import all_edges, at, axial, building, imposed, job_data, steps_of, wall_data, wind


def bare(id, length_m, *loads, **more):
    return wall_data(id=id, length_m=length_m, self_weight=False, loads=list(loads), **more)


def greatest_kN(member):
    return max(each.forces.N.shown for each in member.loaded)


def windows(*centres_and_widths):
    return [at(x, 1.5, width, 1.2) for x, width in centres_and_widths]


@pytest.mark.parametrize(
    ("length", "beside", "harms", "helps", "warns"),
    [
        (1, False, 20, 20, False),
        (2, False, 10, 10, False),
        (2.5, False, 10, 8 * (1 - 6 * 0.25 / 2.5), True),
        (4, False, 10, 0, True),
        (4, True, 5, 5, False),
    ],
)
def test_half_of_a_wall_4_m_long_with_10_kN_per_m(length, beside, harms, helps, warns):
    lower = bare("W1", length, {"source": "W2", "share": 0.5, "side_by_side": beside})
    member = building(lower, bare("W2", 4, axial(10))).members[0]
    assert (member.cases[0].load.n_max, member.cases[0].load.n_min) == pytest.approx((harms, helps))
    assert any("side_by_side" in each for each in member.warnings) == warns


@pytest.mark.parametrize("length", [2, 3, 4])
def test_a_wall_in_line_takes_at_least_the_end_load_of_the_overturning_above(length):
    """20 kN on 3 m give 60 kNm, and 6·M/L² = 22.5 kN/m at the end of the upper wall."""
    upper = bare("W2", 4, wind(None, shear_kN_m=5))
    member = building(bare("W1", length, {"source": "W2", "share": 0.5}), upper).members[0]
    load = member.cases[0].load
    assert load.V == pytest.approx(10e3)
    assert 6 * load.M / (1000 * length) ** 2 == pytest.approx(22.5 * 4 / length)


def test_side_by_side_needs_a_share(tmp_path):
    data = {"wall": [bare("W1", 4, {"source": "W2", "side_by_side": True}), bare("W2", 4, axial(10))]}
    (tmp_path / "job.json").write_text(json.dumps(data))
    with pytest.raises(JobError, match=r"(?s)W1.*side_by_side.*Give share"):
        load_job(tmp_path / "job.json")


PIERCED = bare("W2", 6, axial(10), openings=windows((1.5, 2), (4.5, 2)))
"""Its middle pier is 1 m wide and carries 3 m; the end ones are 0.5 m and carry 1.5 m."""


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
    assert max(each.N.shown for each in member.pulled) == pytest.approx(1.5 * 20 * 3)
    assert member.hold_downs[0].per_length == pytest.approx(1.5 * 20)


@settings(max_examples=15)
@given(steps_of(0.1, 0.5, 1.9), steps_of(0.1, 0.2, 1.2), steps_of(0.1, 0.2, 1.2))
def test_a_wall_under_its_twin_takes_the_same_force(pier, first, second):
    openings = windows((pier + first / 2, first), (4.5, second))
    upper = bare("W2", 6, axial(10), openings=openings)
    below, above = building(bare("W1", 6, {"source": "W2"}, openings=openings), upper).members
    assert greatest_kN(below) == pytest.approx(greatest_kN(above))


@pytest.mark.parametrize(("edges", "status"), [({"x0": "clamped"}, "not_evaluated"), ({"x0": "simple"}, "pass")])
def test_a_wall_under_a_clamped_edge_does_not_pass_without_its_moment(edges, status):
    deck = {"id": "P1", "layup": "40-40-40", "size_m": [1.2, 1], "loads": [imposed()], "vibration": {"method": "none"}}
    deck |= {"edges": all_edges("free") | {"x1": "clamped"} | edges, "mesh": {"fineness": 0.5}}
    lower = bare("W1", 1, {"source": "P1", "support": "x0"}, layup="40-40-40-40-40", fire={"minutes": 15})
    member = check(Job.model_validate({"plate": [deck], "wall": [lower]})).members[1]
    assert {each.status for each in member.checks} == {status}
    assert member.fire.lasts > 0 if status == "pass" else member.fire.lasts == -1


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
    assert max(each.N.shown for each in below.pulled) == pytest.approx(overturning - 0.5)


def test_a_short_wall_takes_all_of_the_most_widely_spread_point_load():
    """Half of 12 kN spread over 2 m, beside a load of no size, comes to a wall 0.5 m long."""
    post = {"name": "post", "action": "permanent", "at_m": 2}
    loads = [post | {"point_kN": 12, "spread_m": 2}, post | {"point_kN": 1e-6, "spread_m": 0.25}]
    deck = job_data(spans_m=[4], self_weight=False, loads=loads)["floor"][0]
    member = building(bare("W1", 0.5, {"source": "F1", "support": "A"}), floors=[deck]).members[1]
    assert greatest_kN(member) == pytest.approx(1.35 * 6 / 0.5, rel=1e-5)
