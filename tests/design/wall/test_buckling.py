"""The strip under axial and lateral load: on a calculator, by the rules in docs/walls.md, and against the paper."""

import json
import math

import pytest

from clt_design import check, load_job
from clt_design.mechanics import Column
from clt_design.report.json.results import results_data, to_json
from tests.design.by_hand import ACROSS, ALONG, Strip, k_c
from tests.design.wall.examples import (
    EI,
    ES,
    FACTORS,
    GA,
    THREE,
    A,
    W,
    second_order,
)
from tests.jobs import (
    SAMPLES,
    axial,
    building,
    checks,
    utilisations,
    wall,
    wall_data,
    wind,
)

BUCKLING = ("buckling", "buckling_normal", "buckling_rolling_shear")


@pytest.mark.parametrize("sustained", [False, True])
@pytest.mark.parametrize("criterion", ["normal", "rolling_shear"])
def test_the_second_order_forms_are_the_papers_eq_25_32_44_and_46(criterion, sustained):
    """With no factors and one strength, each criterion is just met at its χ."""
    column = Column(EI, GA, 3000, 15, 24 * A, 24 * W, 0.7 * EI * 1000 / ES)
    column = column.long_term(0.8, 1.6) if sustained else column
    n = (column.chi_normal if criterion == "normal" else column.chi_shear) * column.P_u / 1000
    ones = ("gamma_M", "gamma_G_sup", "gamma_Q", "kmod_permanent", "kmod_long", "kmod_medium", "kmod_short")
    member = wall(
        overrides=dict.fromkeys(ones, 1),
        materials={"C24": {"fc0_k": 24}},
        self_weight=False,
        eccentricity_mm=0,
        bow_ratio=200,
        loads=[axial(n, action="permanent" if sustained else "snow")],
    )
    assert utilisations(member)[f"buckling_{criterion}"] == pytest.approx(1)


@pytest.mark.parametrize("action", ["permanent", "snow"])
@pytest.mark.parametrize("varied", ["load", "height"])
def test_utilisation_rises_through_and_past_the_critical_load(varied, action):
    steps = [1.15**i for i in range(22)]
    sizes = [(60 * each, 3) if varied == "load" else (200, each) for each in steps]
    # With an eccentricity, the shear N·e/l of a short wall falls at first as the wall grows.
    runs = [
        building(
            wall_data(height_m=h, eccentricity_mm=15 * (varied == "load"), loads=[axial(n, action=action), wind(0.5)])
        )
        for n, h in sizes
    ]
    for key in BUCKLING:
        series = [utilisations(each.members[0])[key] for each in runs]
        assert series == sorted(series)
        assert series[0] < 1 < series[-1]
    assert utilisations(runs[-1].members[0])["buckling_normal"] == math.inf
    member = json.loads(to_json(results_data(runs[-1])))["members"][0]
    assert (member["status"], member["utilisation"]) == ("fail", None)
    assert [(each["status"], each["utilisation"]) for each in member["checks"][1:3]] == [("fail", None)] * 2
    assert "unstable" in member["warnings"][0]


def test_a_wall_that_only_creep_makes_unstable_fails():
    member = wall(height_m=5, self_weight=False, eccentricity_mm=0, loads=[axial(145)])
    assert 1.35 * 145 < member.strip.stability.P_0.shown
    assert checks(member)["buckling_normal"].status == "fail"
    assert "long-term critical load" in member.warnings[0]


def test_fixed_ends_do_not_lessen_the_winds_moment():
    loads = [wind(1.0)]
    short, pinned = (wall(self_weight=False, buckling_length_factor=beta, loads=loads) for beta in (0.5, 1))
    rolling = 1.25 * utilisations(pinned)["buckling_rolling_shear"]
    assert utilisations(short) == pytest.approx(utilisations(pinned) | {"buckling_rolling_shear": rolling})


def test_the_sample_passes_the_standard_and_fails_in_rolling_shear():
    member = check(load_job(SAMPLES / "walls.toml")).members[-1]
    assert [each.id for each in member.checks if each.status != "pass"] == ["buckling_rolling_shear"]
    assert any("fail in rolling shear" in text for text in member.warnings)


@pytest.mark.parametrize(("height", "beta"), [(3, 1), (2, 1.5), (0.3, 1)])
def test_a_wall_with_every_factor(height, beta):
    loads = [axial(20), wind(-2, n_kN_m=60)]
    member = wall(FACTORS, self_weight=False, height_m=height, buckling_length_factor=beta, loads=loads)
    length, N, p, d = 1000 * height * beta, 117e3, 3, 0.9 / 1.3
    M, V = second_order(THREE, N, 20e3, p, 15, length)
    reduced = k_c(math.sqrt(60e3 * 21 / (THREE.P_cr(length) * 7400 / 11000)), 0.2)
    assert utilisations(member) == pytest.approx(
        {
            "buckling": N / (60e3 * reduced * 21 * d) + (p * length**2 / 8 + 15 * N) / (THREE.W() * 1.1 * 24 * d),
            "buckling_normal": N / (60e3 * 21 * d) + M / (THREE.W() * 1.1 * 24 * d),
            "buckling_rolling_shear": V * THREE.tau() / (0.7 * 0.7 * d),
        }
    )
    assert member.shear_to_connect == pytest.approx((0, V / 1000))


@pytest.mark.parametrize("beta_c", [0.1, 0.5])
def test_a_stocky_wall_is_not_reduced_and_gains_nothing(beta_c):
    member = wall(
        {"beta_c": beta_c}, layup="60L-60L", height_m=0.3, self_weight=False, eccentricity_mm=0, loads=[axial(100)]
    )
    assert utilisations(member)["buckling"] == pytest.approx(135 / 120 / (21 * 0.6 / 1.25))


def test_each_timber_takes_its_share_by_stiffness_and_meets_its_own_strength():
    strip = Strip((40, 12000, 750), (20, *ACROSS), (30, 8000, 500), (20, *ACROSS), (40, 12000, 750))
    names = ["C30", "C30", "C16", "C30", "C30"]
    member = wall(FACTORS, layup="40-20-30-20-40", material=names, self_weight=False, loads=[axial(100)])
    P_05, N, d, expected = strip.P_cr(3000) * 8000 / 12000, 135e3, 0.6 / 1.3, []
    for layer, E, f_c, f_m in ((0, 12000, 24, 30), (2, 8000, 17, 16)):
        A = strip.EA / E
        reduced = k_c(math.sqrt(A * f_c / P_05), 0.2)
        expected.append(N / (A * reduced * f_c * d) + 15 * N / (strip.W(layer) * 1.1 * f_m * d))
    assert [float(each.ratio) for each in checks(member)["buckling"].comparisons] == pytest.approx(expected)


def test_a_vertical_core_is_checked_in_shear():
    member = wall(FACTORS, layup="30T-90L-30T", self_weight=False, loads=[axial(100)])
    _, V = second_order(Strip((30, *ACROSS), (90, *ALONG), (30, *ACROSS)), 135e3, 100e3, 0, 15)
    assert utilisations(member)["buckling_shear"] == pytest.approx(1.5 * V / 90e3 / 0.67 / (4 * 0.6 / 1.3))
    assert utilisations(member)["buckling_rolling_shear"] == 0


@pytest.mark.parametrize(("fv_k", "is_checked"), [(1.1, False), (1.0, True)])
def test_shear_is_checked_once_it_is_more_used_than_rolling_shear(fv_k, is_checked):
    """Both have the same stress, and 0.7/0.67 = 1.04."""
    assert ("buckling_shear" in checks(wall({"k_cr": 0.67}, {"C24": {"fv_k": fv_k}}))) == is_checked


def test_over_a_gap_the_boards_bend_and_shear_on_their_own():
    boards = {"layup": "50-30-30", "board_width_mm": 100, "gap_mm": 25, "gap_cross_mm": 60, "eccentricity_mm": 0}
    member = wall(FACTORS, **boards, self_weight=False, loads=[axial(50)])
    strip, inertia, d = Strip(50, 30, 30, b=800), 800 * (50**3 + 30**3) / 12, 0.6 / 1.3
    strip.GA = float(member.panel.section.GA)  # Franzoni's, which has its own tests
    M, V = second_order(strip, 67.5e3, 50e3, 0, 55 - strip.axis)
    bending, found = M / strip.W() + V * 30 * 25 / inertia, utilisations(member)
    assert found["gap_bending"] == pytest.approx(67.5e3 / (64e3 * 21 * d) + bending / (1.1 * 24 * d))
    assert found["gap_shear"] == pytest.approx(V * 50**2 / (8 * inertia) / 0.67 / (4 * d))
    assert found["buckling_rolling_shear"] == pytest.approx(V * strip.tau(60) * 1.6 / (0.49 * d))


def test_over_a_gap_a_wall_takes_the_stiffest_of_its_faces():
    boards = {"board_width_mm": 100, "gap_cross_mm": 60}
    assert utilisations(wall(layup="20L-40L-30T-40L-20L", **boards)) == pytest.approx(
        utilisations(wall(layup="60-30-60", **boards))
    )


def test_tension_with_bending():
    member = wall(FACTORS, self_weight=False, loads=[axial(10), wind(1, n_kN_m=-40)])
    T, d = 50e3, 0.9 / 1.3
    expected = T / (60e3 * 14.5 * d) + (1.5 * 3000**2 / 8 + 15 * T) / (THREE.W() * 1.1 * 24 * d)
    assert utilisations(member)["tension"] == pytest.approx(expected)
    assert (member.hold_downs[0].per_length, member.hold_downs[0].resultant) == (pytest.approx(60 - 9), None)
    assert "The wall lifts: anchor it for a design force of 51 kN/m (EQU, short-term)." in member.warnings


def test_without_lateral_load_or_eccentricity_there_is_no_moment_and_in_compression_no_tension():
    member = wall(self_weight=False, eccentricity_mm=0, loads=[axial(1e-5), wind(None, n_kN_m=-1e-6)])
    reduced = k_c(math.sqrt(60e3 * 21 / (THREE.P_cr(3000) * 7400 / 11000)))
    assert utilisations(member)["buckling"] == pytest.approx(1.35e-2 / (60e3 * reduced * 21 * 0.48), rel=1e-9, abs=0)
    assert (member.hold_downs, "tension" in checks(member)) == ([], False)
