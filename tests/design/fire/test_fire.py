import json
import math
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design import Job
from clt_design.design.fire.exposure import exposures
from clt_design.mechanics import Layer, analyse_section
from clt_design.report.json.results import results_data, to_json
from tests.jobs import (
    axial,
    building,
    checks,
    floor,
    floors,
    imposed,
    job_data,
    layer_lists,
    layup_text,
    permanent,
    plate_data,
    run,
    utilisations,
    wall,
    wall_data,
    without_trials,
)

linings = st.sampled_from(
    [
        {"lining": "A", "lining_mm": 9.5},
        {"lining": "A", "lining_mm": [12.5, 12.5], "open_joints": True},
        {"lining": "F", "lining_mm": 15},
        {"lining": "F", "lining_mm": 9.5, "lining_failure_min": 14},
        {"lining": "F", "lining_mm": [15, 15], "lining_failure_min": 90},
    ]
)


def exposure(layup="40-20-40-20-40", **fire):
    member = floor(layup=layup, fire={"minutes": 30} | fire)
    return next(exposures(member.member, member.panel, member.method.basis))


def test_the_swedish_handbooks_wall():
    results = building(wall_data(layup="19-19-19-19-19", fire={"minutes": 30, "fall_off": False}, loads=[axial(10)]))
    fire = results_data(results)["members"][0]["fire"]
    assert (fire["char_depth_mm"], fire["residual_thickness_mm"]) == pytest.approx((19.5, 95 - 19.5 - 95 / 15 - 10.5))


def test_dlubals_floor_keeps_a_remnant_of_8_5_mm():
    member = floor(layup="35-20-35", spans_m=[3], self_weight=False, fire={"minutes": 30, "d0_mm": 7})
    assert (float(member.fire.burns[0].d_ef), *member.fire.cut) == pytest.approx((26.5, 35, 20, 8.5))
    centroid = (35 * 17.5 + 8.5 * 59.25) / 43.5
    inertia = 35**3 / 12 + 35 * (centroid - 17.5) ** 2 + 8.5**3 / 12 + 8.5 * (59.25 - centroid) ** 2
    found, q = checks(member), 1.5 + 0.5 * 2
    assert found["fire_bending"].utilisation == pytest.approx(q * 9e3 / 8 * (63.5 - centroid) / inertia / (1.15 * 24))
    assert found["fire_rolling_shear"].utilisation == pytest.approx(
        q * 1.5 * 35 * (centroid - 17.5) / inertia / (1.15 * 0.7)
    )


@pytest.mark.parametrize(
    ("fire", "minutes", "char"),
    [
        ({"fall_off": False}, 90, 58.5),
        ({}, 70, 40 + 1.3 * (70 - 40 / 0.65)),
        ({}, 110, 85 + 0.65 * (110 - 40 / 0.65 - 45 / 1.3)),
        ({"lining": "A", "lining_mm": 12.5}, 21, 0),
        ({"lining": "A", "lining_mm": 12.5}, 50, 25 + 0.65 * (50 - 21 - 25 / 1.3)),
        ({"lining": "A", "lining_mm": 9.5}, 30, 19.5),
        ({"lining": "A", "lining_mm": [12.5, 12.5], "open_joints": True}, 30, 1.3 * (30 - 29.5)),
        ({"lining": "F", "lining_mm": 15, "lining_failure_min": 40}, 45, 0.73 * 0.65 * 12 + 1.3 * 5),
        ({"lining": "F", "lining_mm": [15, 12.5], "lining_failure_min": 80}, 60, (1 - 0.018 * 12.5) * 0.65 * 4),
    ],
)
def test_char_depths_by_hand(fire, minutes, char):
    assert exposure(**fire).faces["last"].charring.depth_at(minutes) == pytest.approx(char, abs=1e-9)


def test_gaps_char_faster_and_wide_ones_are_not_evaluated():
    assert float(floor(gap_mm=2, fire={"minutes": 30}).fire.burns[0].d_char) == pytest.approx(24)
    assert checks(floor(gap_cross_mm=7, fire={"minutes": 30}))["fire_bending"].status == "not_evaluated"


@given(layer_lists, linings, st.booleans())
def test_a_lining_never_makes_things_worse(layers, lining, fall_off):
    bare, lined = (exposure(layup_text(layers), fall_off=fall_off, **each) for each in ({}, lining))
    depths = [lined.effective_depth("last", time) for time in range(241)]
    assert depths == sorted(depths)
    assert all(depth <= bare.effective_depth("last", time) + 1e-9 for time, depth in enumerate(depths))


def test_type_F_without_a_failure_time_takes_the_safe_value_and_says_so():
    typed = {kind: floor(fire={"minutes": 60, "lining": kind, "lining_mm": 15}) for kind in "AF"}
    assert utilisations(typed["F"]) == utilisations(typed["A"])
    assert any("no failure time" in text for text in typed["F"].warnings)


@settings(max_examples=5)
@given(floors(max_spans=2), st.sampled_from(["last", "first", "both"]))
def test_minute_by_minute_bending_never_falls_and_a_failure_stays(data, side):
    data |= {"vibration": {"method": "none"}, "loads": [permanent(0.5), imposed(1)]}
    with without_trials():
        members = [floor(**data, fire={"minutes": time, "side": side}) for time in range(1, 100)]
    bending = [utilisations(each)["fire_bending"] for each in members]
    assert all(later >= earlier * (1 - 1e-9) for earlier, later in pairwise(bending))
    passes = [all(check.status == "pass" for check in each.checks if check.id.startswith("fire")) for each in members]
    assert passes == [time <= members[0].fire.lasts for time in range(1, 100)]


def test_a_member_that_failed_in_rolling_shear_does_not_pass_once_its_core_is_gone():
    member = {"layup": "80-20-20", "spans_m": [0.5], "self_weight": False, "loads": [permanent(170)]}
    weak = {"C24": {"fr_k": 0.3}}
    late = floor(materials=weak, **member, fire={"minutes": 50})
    assert checks(floor(materials=weak, **member, fire={"minutes": 1}))["fire_rolling_shear"].status == "fail"
    assert [each.id for each in late.checks if each.id.startswith("fire") and each.status != "pass"] == [
        "fire_duration"
    ]


def test_the_rival_of_a_floors_checks_in_fire_reaches_1_where_it_would_fail_earlier():
    def burnt(fr_k):
        member = {"layup": "80-20-20", "spans_m": [0.5], "self_weight": False, "loads": [permanent(170)]}
        return checks(floor(materials={"C24": {"fr_k": fr_k}}, **member, fire={"minutes": 50}))

    (rival,) = burnt(0.3)["fire_bending"].rivals
    needed = 0.3 * float(rival.ratio)
    assert ["fire_duration" in burnt(share * needed) for share in (0.99, 1.01)] == [True, False]


def test_a_thin_remnant_is_dropped_where_that_is_stronger():
    assert floor(fire={"minutes": 37}).fire.cut == (40, 20, 40, 20, 0)


@pytest.mark.parametrize("kind", ["floor", "wall", "plate"])
def test_a_panel_that_burns_through_fails_cleanly(kind):
    common = {"layup": "20-20-20", "fire": {"minutes": 180}}
    jobs = {
        "floor": lambda: run(**common),
        "wall": lambda: building(wall_data(**common)),
        "plate": lambda: building(plate=[plate_data(**common)]),
    }
    member = json.loads(to_json(results_data(jobs[kind]())))["members"][0]
    assert [(each["status"], each["utilisation"]) for each in member["checks"] if "fire" in each["id"]] == [
        ("fail", None)
    ]
    assert (member["fire"]["residual_thickness_mm"], member["fire"]["char_depth_mm"]) == (0, pytest.approx(60))


def test_a_wall_in_fire_by_hand():
    member = wall(
        layup="30-20-30-20-30",
        self_weight=False,
        loads=[axial(60), axial(40, "use", "imposed", category="A")],
        fire={"minutes": 30},
    )
    assert member.fire.cut == pytest.approx((30, 20, 30, 50 - 19.5 - 130 / 15 - 10.5, 0))
    left = analyse_section([Layer(30, 11000, 690), Layer(20, 0, 50), Layer(30, 11000, 690)])
    N, A, W, shift = 80e3, 60e3, 1.05e6, 65 - 40
    P_05 = 7400 / 11000 / (3000**2 / (math.pi**2 * left.EI) + 1 / left.GA)
    slenderness = math.sqrt(A * 21 / P_05)
    k = 0.5 * (1 + 0.1 * (slenderness - 0.3) + slenderness**2)
    k_c, moment = (
        1 / (k + math.sqrt(k**2 - slenderness**2)),
        N * (float(member.in_compression[0].bow) + shift) / (1 - N / (1.15 * P_05)),
    )
    found = utilisations(member)
    assert found["fire_buckling"] == pytest.approx((N / (A * k_c * 21) + N * (15 + shift) / (W * 24)) / 1.15)
    assert found["fire_buckling_normal"] == pytest.approx((N / (A * 21) + moment / (W * 24)) / 1.15)
    assert found["fire_buckling_rolling_shear"] == pytest.approx(
        math.pi / 3000 * moment * 750e3 / (42e6 * 1000) / (1.15 * 0.7)
    )


def test_a_wall_takes_its_worse_face_and_its_time_to_failure_is_exact():
    def burnt(minutes, **side):
        return wall(layup="40-20-20-20-20", loads=[axial(40)], fire={"minutes": minutes, **side})

    either, first, last = (burnt(30, **side) for side in ({}, {"side": "first"}, {"side": "last"}))
    assert either.utilisation == max(first.utilisation, last.utilisation) != min(first.utilisation, last.utilisation)
    assert (burnt(either.fire.lasts).status, burnt(either.fire.lasts + 1).status) == ("pass", "fail")
    assert burnt(30, side="both").fire.lasts < either.fire.lasts


@pytest.mark.parametrize(
    ("fire", "words"),
    [
        ({"lining": "F"}, "lining_mm: This is missing"),
        ({"lining_mm": 15}, "no lining"),
        ({"lining": "A", "lining_mm": 15, "lining_failure_min": 40}, "Type A fails"),
    ],
)
def test_half_a_lining_is_refused(fire, words):
    with pytest.raises(ValueError, match=words):
        Job.model_validate(job_data(fire={"minutes": 30} | fire))


def pierced(pier, **fire):
    doors = [{"x_m": 1.5 + at, "size_m": [1.0, 2.1]} for at in (0, 1 + pier)]
    member = {"layup": "40-20-40-20-40", "length_m": 4 + pier, "openings": doors, "self_weight": False}
    return wall(**member, loads=[axial(40)], fire={"minutes": 60, "d0_mm": 7, **fire})


def test_a_pier_chars_at_its_reveals():
    """0.8 × 60 + 7 = 55 mm go at each side, so 400 mm carry their load on 290."""
    bare, protected = pierced(0.4), pierced(0.4, protected_reveals=True)
    ratio = utilisations(bare)["fire_buckling"] / utilisations(protected)["fire_buckling"]
    assert ratio == pytest.approx(400 / 290)
    assert bare.fire.lasts < protected.fire.lasts
    assert ("reveals" in bare.not_checked, "reveals" in protected.not_checked) == (False, True)


def test_a_pier_that_burns_away_fails():
    check = checks(pierced(0.2, minutes=120, lining="F", lining_mm=[15, 15], lining_failure_min=120))["fire_buckling"]
    assert check.status == "fail"
    assert "pier burns away" in check.note


def test_a_free_standing_wall_chars_at_its_ends():
    def in_fire(load, **fire):
        fields = {"layup": "40-20-40-20-40-20-40", "length_m": 1.2, "self_weight": False, "loads": [axial(load)]}
        return checks(wall(fire={"minutes": 60, "side": "both", **fire}, **fields))["fire_buckling"].utilisation

    left = 1200 - 2 * (0.8 * 60 + 220 / 15 + 10.5)
    assert in_fire(100) == pytest.approx(in_fire(100 * 1200 / left, protected_reveals=True), rel=1e-9)


@pytest.mark.parametrize("layup", ["40-20-20-20-20", "20-20-20-20-40"])
def test_the_worse_face_of_a_wall_is_that_with_the_greatest_utilisation_of_any_check(layup):
    """One face leaves the most rolling shear, and the other buckles first."""

    def burnt(**side):
        return utilisations(wall(layup=layup, loads=[axial(15)], fire={"minutes": 45, **side}))["fire_buckling"]

    assert burnt() == max(burnt(side="first"), burnt(side="last"))
