"""Fire on a calculator, from the rules in docs/fire.md, with factors that are not 1."""

import math
from itertools import accumulate, count

import pytest

from clt_design.calc import walk
from tests.design.by_hand import Strip, k_c
from tests.jobs import axial, checks, floor, imposed, permanent, snow, utilisations, wall, wind

FACTORS = {"k_sys": 1.1, "k_cr": 0.67, "k_c90": 1.5, "gamma_M_fi": 1.2, "kmod_fi": 0.9}
HOT = 0.9 * 1.15 / 1.2
PLAIN = {"self_weight": False, "vibration": {"method": "none"}}


def in_fire(member):
    return {key.removeprefix("fire_"): value for key, value in utilisations(member).items() if key.startswith("fire_")}


def marched(thicknesses, t_ch=0, t_f=0, k_2=1, fall_off=True):
    """The char at each whole minute, in steps of 0.01 minutes (EN 1995-1-2, 3.4.3)."""
    lines, depth, depths = list(accumulate(thicknesses)), 0.0, []
    for tick in range(36001):
        time = tick / 100
        depths += [depth] * (tick % 100 == 0)
        has_fallen = fall_off and any(line <= depth < line + 25 for line in lines)
        is_catching_up = depth < 25 and (t_f > t_ch or time < 2 * t_f)
        factor = 0 if time < t_ch else k_2 if time < t_f else 2 if has_fallen or is_catching_up else 1
        depth = min(lines[-1], depth + 0.0065 * factor)
    return depths


@pytest.mark.parametrize(
    ("fire", "lining"),
    [
        ({}, ()),
        ({"fall_off": False}, ()),
        ({"side": "first"}, ()),
        ({"lining": "A", "lining_mm": 9.5}, (12.6, 12.6)),
        ({"lining": "A", "lining_mm": 15, "fall_off": False}, (28, 28)),
        ({"lining": "A", "lining_mm": 9, "open_joints": True}, (2.2, 2.2)),
        ({"lining": "F", "lining_mm": 15, "lining_failure_min": 20}, (20, 20)),
        ({"lining": "F", "lining_mm": 9.5, "lining_failure_min": 14}, (12.6, 14, 1 - 0.018 * 9.5)),
        ({"lining": "F", "lining_mm": [15, 10], "lining_failure_min": 120}, (50.4, 120, 0.82)),
    ],
    ids=str,
)
def test_the_char_front_follows_its_rates_minute_by_minute(fire, lining):
    exposure = floor(**PLAIN, layup="80-20-60-10-35", fire={"minutes": 30} | fire).fire.exposure
    side, falls = fire.get("side", "last"), fire.get("fall_off", True)
    layers = [80, 20, 60, 10, 35][:: 1 if side == "first" else -1]
    expected = list(map(min, marched(layers, *lining, fall_off=falls), marched(layers, fall_off=falls)))
    assert [float(exposure.burns(time)[0].d_char) for time in range(361)] == pytest.approx(expected, abs=0.04)
    # Five layers of 205 mm in all. Behind a lining, 205/35 + 6 is under the least for a recalled value.
    formed, d_0 = max([20, *lining[:1]]), 12 if lining else 205 / 20 + 11 if side == "first" else 205 / 100 + 10
    for time in (0, 10, 25, 45, 60):
        d_ef = pytest.approx(expected[time] + d_0 * min(time / formed, 1), abs=0.04)
        assert (float(exposure.burns(time)[0].d_ef), exposure.effective_depth(side, time)) == (d_ef, d_ef)


@pytest.mark.parametrize(("gap", "rate"), [(1.9, 0.65), (2, 0.8), (6, 0.8), (6.1, None)])
def test_the_rate_follows_the_widest_gap(gap, rate):
    fire = floor(**PLAIN, gap_cross_mm=gap, fire={"minutes": 30}).fire
    assert (fire and float(fire.burns[0].d_char) / 30) == pytest.approx(rate)


def test_a_floor_with_every_factor():
    member = floor(**PLAIN, overrides=FACTORS, support_length_mm=80, fire={"minutes": 15})
    left, q = Strip(40, 20, 40, 20, 40 - 0.65 * 15 - 9), 1.5 + 0.5 * 2
    assert in_fire(member) == pytest.approx(
        {
            "bending": q * 5000**2 / 8 / left.W() / (1.1 * 24 * HOT),
            "shear": q * 2500 * left.tau() / (0.67 * 4 * HOT),
            "rolling_shear": q * 2500 * left.tau(50) / (0.7 * HOT),
            "bearing": q * 2500 / 80e3 / (1.5 * 2.5 * HOT),
        }
    )
    assert member.fire.thickness == pytest.approx(160 - 18.75)
    assert checks(member)["fire_bending"].title == "Fire: bending"


@pytest.mark.parametrize(
    ("loads", "overrides", "q"),
    [
        ([imposed(2), snow(1)], {}, 0.5 * 2),
        ([imposed(2), snow(3)], {}, 0.3 * 2 + 0.2 * 3),
        ([imposed(2), snow(3)], {"psi_fire": "psi2"}, 0.3 * 2),
        ([imposed(2), wind(1)], {"psi_fire": "psi2"}, 0.3 * 2 + 0.2),
    ],
)
def test_the_leading_action_takes_the_annexs_factor(loads, overrides, q):
    found = checks(floor(**PLAIN, overrides=overrides, loads=loads, fire={"minutes": 60}))["fire_bending"]
    assert found.effect == pytest.approx(q * 5000**2 / 8 / Strip(40, 20, 40).W())


def test_over_two_spans_the_forces_are_the_worse_of_those_with_and_without_shear():
    """Without shear deformation, the inner support has q·L²/8, 5/8 of each span's load on each side."""
    member = floor(**PLAIN, spans_m=[2, 2], support_length_mm=100, loads=[permanent(4)], fire={"minutes": 60})
    found, left = checks(member), Strip(40, 20, 40)
    assert len(found) == len(member.checks)
    assert [found[f"fire_{key}"].effect for key in ("bending", "rolling_shear", "bearing")] == pytest.approx(
        [4 * 2000**2 / 8 / left.W(), 5000 * left.tau(), 10e3 / 100e3]
    )


def slab(minutes):
    """What a fire from below leaves of one layer of 150 mm."""
    return 150 - 0.65 * minutes - 12 * min(minutes / 20, 1)


@pytest.mark.parametrize(
    ("span", "q", "passes"),
    [
        (5, 4, lambda t: 4 * 5000**2 / 8 / (1000 * slab(t) ** 2 / 6) <= 1.1 * 24 * HOT),
        (0.5, 500, lambda t: 1.5 * 500 * 250 / (1000 * slab(t)) <= 0.67 * 4 * HOT),
    ],
    ids=["bending", "shear"],
)
def test_a_floor_lasts_until_its_resistance_meets_the_load(span, q, passes):
    fire = {"minutes": 30, "fall_off": False}
    member = floor(**PLAIN, overrides=FACTORS, layup="75L-75L", spans_m=[span], loads=[permanent(q)], fire=fire)
    assert member.fire.lasts == next(time for time in count() if not passes(time + 1))


def test_a_floor_with_gaps_lasts_until_its_crossings_fail_in_rolling_shear():
    def passes(time):
        left = Strip(80, 20, 80 - 0.8 * time - 12 * min(time / 20, 1), b=1000 * 100 / 105)
        return 56e3 * left.tau(90) * 1.05 <= 0.7 * HOT

    boards = {"layup": "80-20-80", "board_width_mm": 100, "gap_mm": 5, "spans_m": [0.8]}
    member = floor(**PLAIN, **boards, overrides=FACTORS, loads=[permanent(140)], fire={"minutes": 30})
    assert member.fire.lasts == next(time for time in count() if not passes(time + 1))


@pytest.mark.parametrize(("length", "fails"), [(30, True), (33, False)])
def test_a_floor_that_fails_in_bearing_does_not_last_at_all(length, fails):
    """It needs 36·2500/(1.15·2.5·1000) = 31.3 mm."""
    member = floor(**PLAIN, layup="200L-200L", support_length_mm=length, loads=[permanent(36)], fire={"minutes": 30})
    assert (member.fire.lasts == -1) == fails


def test_a_member_that_outlasts_six_hours_has_no_time_to_failure():
    member = floor(**PLAIN, layup="200L-200L", loads=[permanent(1)], fire={"minutes": 30, "fall_off": False})
    assert (member.fire.lasts, member.status) == (None, "pass")


@pytest.mark.parametrize(("d0", "last"), [(17.4, 3.1), (17.6, 0)])
def test_a_remnant_under_3_mm_never_counts(d0, last):
    exposure = floor(**PLAIN, fire={"minutes": 30, "d0_mm": d0}).fire.exposure
    assert exposure.cuts(30)[0] == pytest.approx((40, 20, 40, 20, last))


@pytest.mark.parametrize(
    ("layup", "side", "left", "start"),
    [
        ("60-20-40-20-50", "first", (60 - 26.5, 20, 40, 20, 50), 26.5),
        ("60-20-40-20-50", "last", (60, 20, 40, 20, 50 - 26.5), 0),
        ("60-20-40-20-50", "both", (60 - 26.5, 20, 40, 20, 50 - 26.5), 26.5),
        ("10L-15T-60L-20T-60L", "first", (58.5, 20, 60), 26.5),
        ("10T-100L-10T", "both", (120 - 53,), 26.5),
    ],
)
def test_a_wall_gains_the_eccentricity_of_what_is_left(layup, side, left, start):
    fire = {"minutes": 30, "d0_mm": 7, "side": side, "fall_off": False}
    member = wall(FACTORS, layup=layup, self_weight=False, eccentricity_mm=0, loads=[axial(60), wind(2)], fire=fire)
    cold, hot, N = member.panel.section, Strip(*left), 60e3
    e = abs(float(cold.neutral_axis) - float(cold.h) / 2) + abs(start + hot.axis - float(cold.neutral_axis))
    A, P_05, moment = hot.EA / 11000, hot.P_cr(3000) * 7400 / 11000, 0.4 * 3000**2 / 8
    bow = float(member.in_compression[0].bow) + abs(start + hot.axis - float(cold.neutral_axis))
    second = (N * bow + moment) / (1 - N / (1.15 * P_05 / 1.2))
    found = in_fire(member)
    assert [float(ply.t) for ply in member.fire.residual.plies] == pytest.approx(left)
    assert (found["buckling"], found["buckling_normal"]) == pytest.approx(
        (
            (N / (A * k_c(math.sqrt(A * 21 / P_05)) * 21) + (N * e + moment) / (hot.W() * 1.1 * 24)) / HOT,
            (N / (A * 21) + second / (hot.W() * 1.1 * 24)) / HOT,
        )
    )
    assert member.fire.thickness == pytest.approx(sum(left))


def test_a_remnants_thickness_is_worked_out_from_the_depth_of_the_fire():
    def rests_on(layup, side, layer):
        fire = floor(**PLAIN, layup=layup, fire={"minutes": 30, "d0_mm": 7, "side": side, "fall_off": False}).fire
        return [each.symbol for each in walk(fire.residual.plies[layer].t, set()) if each.symbol.startswith("d_ef")]

    assert rests_on("10L-10T-60L-20T-60L", "first", 0) == rests_on("60L-20T-60L-10T-10L", "last", -1) == ["d_ef"]
    assert rests_on("10T-100L-10T", "both", 0) == ["d_ef,first", "d_ef,last"]


def test_a_wall_lasts_as_long_as_its_worse_face_whichever_governs_at_the_required_time():
    def lasts(**side):
        return wall(layup="40-20-20-20-20", loads=[axial(40)], fire={"minutes": 30, **side}).fire.lasts

    assert lasts() == min(lasts(side="first"), lasts(side="last")) < max(lasts(side="first"), lasts(side="last"))


def test_in_fire_a_wall_must_pass_every_check_to_last():
    def burnt(minutes):
        return wall(
            layup="60-40-60", height_m=1.5, self_weight=False, loads=[axial(10, q_kN_m2=100)], fire={"minutes": minutes}
        )

    lasts = burnt(30).fire.lasts
    assert max(in_fire(burnt(lasts)).values()) <= 1 < max(in_fire(burnt(lasts + 1)).values())
    assert min(in_fire(burnt(lasts + 1)).values()) < 1


def burning(side, layup="50-20-40-30-60"):
    """At 0.65 mm/min, with nothing below the char."""
    return floor(**PLAIN, layup=layup, fire={"minutes": 30, "d0_mm": 0, "fall_off": False, "side": side}).fire.exposure


@pytest.mark.parametrize(("side", "depths"), [("first", (50, 70, 110, 140, 200)), ("last", (60, 90, 130, 150, 200))])
def test_a_failure_in_the_last_minute_of_a_layer_is_not_missed(side, depths):
    exposure = burning(side)
    for depth in (*depths[:-1], *(each - 3 for each in depths)):
        last = math.ceil(depth / 0.65) - 1
        failing = {last, last + 1} if depth % 13 == 0 else {last}  # 130 mm take a whole number of minutes
        assert exposure.lasts(lambda time, failing=failing: time not in failing, 360) == last - 1


@pytest.mark.parametrize(
    ("side", "cuts"),
    [
        ("first", [(37, 20, 40, 30, 60), (0, 20, 40, 30, 60)]),
        ("last", [(50, 20, 40, 30, 47), (50, 20, 40, 30, 0)]),
        ("both", [(37, 20, 40, 30, 47), (37, 20, 40, 30, 0), (0, 20, 40, 30, 47), (0, 20, 40, 30, 0)]),
    ],
)
def test_the_outermost_layer_on_each_burnt_face_may_be_dropped(side, cuts):
    assert burning(side).cuts(20) == cuts


def test_a_whole_layer_counts_however_thin_it_is():
    member = floor(**PLAIN, overrides={"least_remnant_mm": 15}, layup="40-10-40-10-60", fire={"minutes": 20})
    assert member.fire.cut == pytest.approx((40, 10, 40, 10, 35))


def test_a_member_that_fails_at_the_required_time_gets_no_second_failure_for_its_duration():
    found = in_fire(floor(**PLAIN, loads=[permanent(20)], fire={"minutes": 60}))
    assert found["shear"] < 1 < found["bending"]
    assert "duration" not in found


def test_a_member_that_failed_earlier_is_utilised_by_the_ratio_of_the_times():
    """Its core fails in rolling shear as the far face thins, and has burnt away by the required time."""
    member = floor(**PLAIN, layup="80-20-60", spans_m=[0.5], loads=[permanent(336)], fire={"minutes": 80})
    assert 0 < member.fire.lasts < 80
    assert in_fire(member)["duration"] == pytest.approx(80 / member.fire.lasts)


def test_a_narrow_end_pier_takes_the_overturning_of_the_whole_charred_section():
    holes = [{"x_m": x, "size_m": [1, 2]} for x in (0.9, 5.0)]
    loads, fire = [wind(None, shear_kN_m=10)], {"minutes": 10, "d0_mm": 8}
    member = wall(length_m=6, openings=holes, self_weight=False, eccentricity_mm=0, loads=loads, fire=fire)
    piers = [(0, 400 - 12), (1400 + 12, 4500 - 12), (5500 + 12, 6000)]
    middle = sum(b**2 - a**2 for a, b in piers) / 2 / sum(b - a for a, b in piers)
    inertia = sum((b - middle) ** 3 - (a - middle) ** 3 for a, b in piers) / 3
    found = {each.symbol: float(each) for each in walk(checks(member)["fire_tension"].ratio, set())}
    assert (found["x_0"], found["J_p"]) == pytest.approx((middle, inertia), rel=1e-9)


def test_a_lining_too_thin_to_delay_charring_does_not_hasten_it():
    fire = {"minutes": 30, "lining": "A", "lining_mm": 9.5}
    exposure = floor(**PLAIN, overrides={"gypsum_loss_min": 30}, fire=fire).fire.exposure
    assert (float(exposure.lining.t_ch), exposure.faces["last"].charring.depth_at(30)) == pytest.approx((0, 19.5))


def test_a_single_remnant_between_two_fires_lies_where_they_leave_it():
    """40 mm go from each face of 30T-120L, so the centroid moves from 90 mm to 75 mm."""
    member = wall(layup="30T-120L", fire={"minutes": 30, "side": "both"}, loads=[axial(50)])
    lines = {each.symbol: float(each) for each in walk(checks(member)["fire_buckling"].ratio, set())}
    assert (lines["d_1"], lines["Δe"]) == pytest.approx((40, 15))


def test_a_racked_wall_with_gaps_does_not_outlast_its_cross_layer():
    """From 20 minutes, d_ef = 0.8·t + 10, and the cross layer is under 3 mm at 57 mm."""
    fire, loads = {"minutes": 30, "fall_off": False}, [axial(5), wind(None, shear_kN_m=0.1)]
    member = wall(layup="40-20-40", height_m=2, gap_mm=2, length_m=4, fire=fire, loads=loads)
    assert member.fire.lasts == math.floor((57 - 10) / 0.8)


def test_a_floor_may_drop_any_number_of_layers_from_the_burnt_face():
    assert burning("last").cuts(20, 5) == [(50, 20, 40, 30, 47), (50, 20, 40, 30, 0), (50, 20, 0, 0, 0)]


def test_a_panel_that_has_burnt_through_sets_the_depth_of_the_fire_against_its_thickness():
    found = checks(floor(**PLAIN, layup="20-20-20", fire={"minutes": 180}))["fire_bending"]
    assert (found.effect, found.limit, found.utilisation) == pytest.approx((60 + 12, 60, math.inf))
