"""Walls on a calculator, from the rules in docs/walls.md, with factors that are not 1."""

import math

import numpy as np
import pytest

from clt_design.design.wall.reduction_factors import Duration, curves
from tests.design.by_hand import ACROSS, ALONG, Strip, k_c
from tests.jobs import at, axial, building, checks, job_data, permanent, utilisations, wall, wall_data, wind

THREE = Strip(30, 40, 30)
FACTORS = {"k_sys": 1.1, "k_cr": 0.67, "kmod_rolling_ratio": 0.7, "gamma_M": 1.3, "beta_c": 0.2}


def second_order(strip, N, N_qp, p, e, length=3000, gamma_M=1.3):
    """The moment and the shear force."""
    P_0, P_inf = strip.P_cr(length) / gamma_M, strip.P_cr(length, 0.8) / gamma_M
    f, k = (length / 400 + e) * (1 - N_qp / P_0) / (1 - N_qp / P_inf), 1 / (1 - N / P_0)
    return k * (N * f + p * length**2 / 8), k * (math.pi * N * f / length + p * length / 2)


def racking(v):
    return {"name": "wind", "action": "wind", "shear_kN_m": v}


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


def test_a_wall_deflects_under_wind_and_under_an_eccentric_load():
    member = wall(self_weight=False, loads=[wind(-2, n_kN_m=-40)])
    by_wind = 5 * 2 * 3000**4 / (384 * THREE.EI) + 2 * 3000**2 / (8 * THREE.GA)
    found = member.strip.stability.deflection(member.cases[0].load)
    assert found == pytest.approx(by_wind + 40e3 * 15 * 3000**2 / (8 * THREE.EI))
    centred = wall(self_weight=False, eccentricity_mm=0, loads=[wind(-2, n_kN_m=-40)])
    assert centred.strip.stability.deflection(centred.cases[0].load) == pytest.approx(by_wind)


def perrets_factors(strip, length, kdef, P_u, M_u, Q_u, e):
    """Eq 27 and 32, as printed."""
    bow, squared = length / 400 + e, P_u / (strip.P_cr(length, kdef) / 1.3)
    phi = 1 + bow * P_u / M_u + squared
    normal = (phi - math.sqrt(phi**2 - 4 * squared)) / (2 * squared)
    return math.sqrt(squared), normal, 1 / (math.pi * bow * P_u / (length * Q_u) + squared)


@pytest.mark.parametrize("e", [0, 15])
def test_the_reduction_factors_and_their_curves_are_perrets(e):
    member = wall(FACTORS, self_weight=False, eccentricity_mm=e, loads=[axial(100), axial(1, "gust", "wind")])
    d, found = 0.6 / 1.3, member.criteria
    resistances = (60e3 * 21 * d, THREE.W() * 1.1 * 24 * d, 0.49 * d / THREE.tau())
    assert (*found.resistances, float(found.load)) == pytest.approx((*resistances, 135e3 / resistances[0]))
    for row, kdef in zip(found.rows.values(), (0, 0.8), strict=True):
        expected = perrets_factors(THREE, 3000, kdef, *resistances, e)
        assert [float(row[key]) for key in ("λ", "χ_σ", "χ_τ")] == pytest.approx(expected)

    slenderness, chi_normal, chi_shear = curves(member.strip, found)
    assert slenderness[0] < float(found.rows[Duration.SHORT_TERM]["λ"]) < slenderness[-1]
    compliances = np.square(slenderness) / (1.3 * resistances[0]) - 1 / THREE.GA
    for term, kdef in ((Duration.SHORT_TERM, 0), (Duration.LONG_TERM, 0.8)):
        lengths = math.pi * np.sqrt(THREE.EI * compliances)
        _, normal, shear = zip(*(perrets_factors(THREE, each, kdef, *resistances, e) for each in lengths), strict=True)
        assert [*chi_normal[term], *chi_shear[term]] == pytest.approx([*normal, *shear])


def test_the_reduction_factors_take_the_weakest_timber_for_each_resistance():
    weak = {"weak": {"base": "C24", "fc0_k": 15, "fm_k": 12, "fr_k": 0.5}}
    names, strip, d = ["C24", "C24", "C24", "weak", "weak"], Strip(30, 20, 30, 20, 30), 0.6 / 1.25
    member = wall(materials=weak, layup="30-20-30-20-30", material=names, loads=[axial(50)])
    assert member.criteria.resistances == pytest.approx((90e3 * 15 * d, strip.W() * 12 * d, 0.5 * d / strip.tau(40)))


PIERS = {"length_m": 8, "openings": [{"x_m": 1.5, "size_m": [1, 2]}, {"x_m": 5.5, "y_m": 1.6, "size_m": [2, 1.2]}]}
WIDTHS, MIDDLES, CARRIED = np.array([[1000, 2500, 1500], [500, 3250, 7250], [1500, 4000, 2500]], dtype=float)


def end_loads(widths, middles):
    """Of 30-40-30 with glued edges: each pier's share of the shear, and its loads per moment at both its edges."""
    A11, A66 = 11000 * 60 + 370 * 40, 690 * 100
    stiffness = 1 / (3000**3 / (3 * A11 * widths**3 / 12) + 3000 / (A66 * widths))
    shares, arms = stiffness / stiffness.sum(), np.abs(middles - np.average(middles, weights=widths))
    inertia, alone = (widths**3 / 12 + widths * arms**2).sum(), 6 * shares / widths**2
    return shares, np.array([[alone, -alone], [(arms + widths / 2) / inertia, (arms - widths / 2) / inertia]])


@pytest.mark.parametrize("n", [0, 2, 12])
def test_unequal_piers_share_shear_by_stiffness_and_take_the_worse_bound_on_overturning(n):
    member = wall(**PIERS, edge_glued=True, self_weight=False, loads=[axial(n), racking(-10)])
    shares, edges = end_loads(WIDTHS, MIDDLES)
    tension = 1.5 * 80e3 * 3000 * edges - 0.9 * n * CARRIED / WIDTHS
    places = (np.arange(4000) + 0.5)[:, None, None] / 4000
    resultants = (tension[:, 0] * (1 - places) + tension[:, 1] * places).clip(0).mean(axis=0) * WIDTHS
    assert [float(each.end_load_factor) for each in member.piers] == pytest.approx(
        edges.max(axis=(0, 1)), rel=1e-9, abs=0
    )
    assert [each.per_length for each in member.hold_downs] == pytest.approx(tension.max(axis=(0, 1)))
    assert [each.resultant for each in member.hold_downs] == pytest.approx(resultants.max(axis=0))
    assert np.array([each.edge_loads for each in member.piers]) == pytest.approx(
        edges.transpose(2, 0, 1), rel=1e-9, abs=0
    )
    flow = (80e3 * shares / WIDTHS).max()
    assert member.shear_to_connect[0] == pytest.approx(1.5 * flow)
    assert float(member.shear_deformation) == pytest.approx(flow * 3000 / (690 * 100))
    assert f"{resultants.max() / 1000:.0f} kN at each end, or {tension.max():.0f} kN/m there" in member.warnings[-1]


def test_piers_that_char_at_their_reveals_share_the_shear_anew():
    fire = {"minutes": 10, "d0_mm": 8}
    member = wall(**PIERS, edge_glued=True, self_weight=False, loads=[racking(10)], fire=fire)
    lost = 0.8 * 10 + 8 * 10 / 20
    shares, edges = end_loads(WIDTHS - lost * np.array([1, 2, 1]), MIDDLES + lost * np.array([-0.5, 0, 0.5]))
    flow = 0.2 * 80e3 * (shares / (WIDTHS - lost * np.array([1, 2, 1]))).max()
    assert checks(member)["fire_in_plane_gross_shear"].effect == pytest.approx(flow / (100 - 6.5 - 4))
    left, T = Strip(30, 40, 19.5), 0.2 * 80e3 * 3000 * edges.max() * 1000
    expected = (T / (49.5e3 * 14.5) + T * (15 + 50 - left.axis) / (left.W() * 24)) / 1.15
    assert utilisations(member)["fire_tension"] == pytest.approx(expected)


def test_openings_weigh_as_wall_but_do_not_hold_it_down():
    member = wall(**PIERS, loads=[])
    load = member.cases[0].load
    assert (load.n_max, load.n_min) == pytest.approx((5.5 * 0.3, 4.2 * 0.981 * 0.3 * (1 - (2 + 2.4) / 24)))
    assert [(each.left, each.right, each.bottom, each.top) for each in member.geometry.openings] == [
        (1000, 2000, 0, 2000),
        (4500, 6500, 1000, 2200),
    ]


@pytest.mark.parametrize(("width", "status"), [(0.124, "not_evaluated"), (0.126, "pass")])
def test_a_pier_is_too_narrow_once_its_radius_of_gyration_is_the_lesser(width, status):
    """√(12·78e6/60e3) = 124.9 mm."""
    member = wall(length_m=4, openings=[{"x_m": width + 0.2, "size_m": [0.4, 1]}], loads=[axial(5)])
    assert checks(member)["buckling"].status == status


def test_in_plane_shear_counts_only_the_glue_lines_between_crossing_layers():
    member = wall(layup="30L-30L-20T-20L-20T-30L", board_width_mm=100, gap_mm=25, length_m=6, loads=[racking(10)])
    found = checks(member)
    assert found["in_plane_torsion"].effect == pytest.approx((15 * 125**2 / 4) / (100**3 / 3))
    assert (found["in_plane_net_shear"].effect, found["in_plane_net_shear"].limit) == pytest.approx((15 / 32, 3.96))


def test_in_plane_strengths_are_those_of_the_weakest_timber():
    weak = {"weak": {"base": "C24", "fv_gross_k": 2, "fv_net_k": 3, "ftor_k": 1}}
    found = checks(wall(materials=weak, material=["C24", "weak", "C24"], length_m=6, loads=[racking(10)]))
    limits = [found[f"in_plane_{key}"].limit for key in ("gross_shear", "net_shear", "torsion")]
    assert limits == pytest.approx([0.72 * 2, 0.72 * 3, 0.72 * 1])


def test_boards_in_one_direction_shear_as_a_solid_and_have_no_crossings():
    member = wall(layup="60L-60L", length_m=3, loads=[racking(10)])
    assert float(member.shear_deformation) == pytest.approx(10 * 3000 / (690 * 120))
    assert [(each.id, each.status) for each in member.checks if each.id.startswith("in_plane")] == [
        ("in_plane_gross_shear", "pass"),
        ("in_plane_net_shear", "not_evaluated"),
        ("in_plane_torsion", "not_evaluated"),
    ]


def on_a_floor(boards, **changes):
    below = job_data(**boards, board_width_mm=100)["floor"][0]
    member = wall_data(self_weight=False, stands_on="F1", **changes)
    return building(member, floors=[below], overrides={"k_c90": 1.4}).members[1]


def test_bearing_takes_the_boards_of_both_the_wall_and_the_floor_and_the_worst_kmod():
    loads = [axial(100), axial(20, "gust", "wind"), wind(1, "side")]
    member = on_a_floor({"gap_mm": 25, "gap_cross_mm": 30}, layup="40L-30T-40L-20T", gap_mm=50, loads=loads)
    assert utilisations(member)["bearing"] == pytest.approx(135e3 / (750 * 0.8 * 80) / (1.4 * 2.5 * 0.6 / 1.25))
    assert member.checks[-1].id == "bearing"


def test_a_wall_that_fits_into_a_gap_of_the_floor_has_no_bearing_check():
    assert checks(on_a_floor({"gap_cross_mm": 100}))["bearing"].status == "not_evaluated"


def test_a_floor_that_only_lifts_in_equilibrium_still_lifts_the_walls_below():
    """Per kN/m², the span gives A 1 kN and the cantilever takes 0.9025 kN. Half of it comes by each of two walls."""
    deck = job_data(spans_m=[2], cantilever_right_m=1.9, self_weight=False, width_m=2, loads=[permanent(10)])["floor"]
    halves = [{"source": "F1", "support": "A", "share": 0.5, "side_by_side": True}]
    upper = [wall_data(id=name, self_weight=False, length_m=2, loads=halves) for name in ("W2", "W3")]
    lower = wall_data(self_weight=False, length_m=2.5, loads=[{"source": "W2"}, {"source": "W3"}])
    members = building(lower, *upper, floors=deck).members
    # 2 m of load at one end of 2.5 m leave the other end 0.8·(1 − 6·0.25/2.5) of it.
    assert members[1].hold_downs[0].per_length == pytest.approx(1.1 * 9.025 - 0.9 * 10 * 0.8 * 0.4)
    assert members[2].hold_downs[0].per_length == pytest.approx((1.1 * 9.025 - 0.9 * 10) / 2)


def test_a_share_of_a_wall_takes_that_share_of_its_shear_and_overturning():
    upper = wall_data(id="W3", self_weight=False, length_m=6, loads=[racking(4), wind(1, n_kN_m=-2)])
    twin = {"source": "W3", "side_by_side": True}
    middle = wall_data(id="W2", self_weight=False, length_m=6, height_m=2, loads=[twin | {"share": 0.25}])
    lower = wall_data(self_weight=False, length_m=7.5, loads=[{"source": "W2"}, twin | {"share": 0.75}])
    below, between, _ = (each.cases[0].load for each in building(lower, middle, upper).members)
    assert (between.V, between.M, between.q) == pytest.approx((6e3, 6e3 * 3000, 0))
    assert (below.V, below.M, below.n_max, below.n_min) == pytest.approx(
        (24e3, 24e3 * 3000 + 6e3 * 2000, -2 * 0.8 * 0.4, -2)
    )


def test_a_narrow_end_pier_takes_the_overturning_of_the_whole_section():
    member = wall(self_weight=False, length_m=6, openings=[{"x_m": 0.8, "size_m": [1, 2]}], loads=[racking(10)])
    piers = [(0, 300), (1300, 6000)]
    middle = sum(b**2 - a**2 for a, b in piers) / 2 / 5000
    slope = 1.5 * 60e3 * 3000 / (sum((b - middle) ** 3 - (a - middle) ** 3 for a, b in piers) / 3)
    anchor = member.hold_downs[0]
    assert (anchor.per_length, anchor.resultant) == pytest.approx((slope * middle, slope * (middle - 150) * 300))


@pytest.mark.parametrize(
    ("layup", "t", "k_t"),
    [("80-50-20-20-80", 70, 0.8**0.3), ("20-80-20-10-39", 90, 0.5**0.3), ("20-80-20-10-32", 72, 1)],
)
def test_net_shear_takes_the_weaker_direction_with_the_factor_of_its_thickest_layer(layup, t, k_t):
    """90·0.5^0.3 = 73.1, which is weaker than 79 mm of thin layers, and stronger than 72 mm."""
    found = checks(wall(layup=layup, length_m=6, loads=[racking(10)]))["in_plane_net_shear"]
    assert (found.effect, found.limit) == pytest.approx((15 / t, k_t * 0.72 * 5.5))


def test_torsion_and_rolling_shear_add_up_in_a_crossing():
    member = wall(self_weight=False, length_m=6, loads=[racking(10)])
    _, V = second_order(THREE, 45e3, 0, 0, 15, gamma_M=1.25)
    expected = (3 * 15 / (150 * 2) / 2.5 + V * THREE.tau() / 0.7) / 0.72
    assert utilisations(member)["in_plane_interaction"] == pytest.approx(expected)


def test_a_wind_with_less_shear_and_less_moment_from_above_governs_if_the_two_add_up():
    upper = wall_data(id="W2", self_weight=False, length_m=6, loads=[wind(None, "a", shear_kN_m=-5), racking(4)])
    lower = wall_data(self_weight=False, length_m=6, loads=[{"source": "W2"}, wind(None, "a", shear_kN_m=10)])
    member = building(lower, upper).members[0]
    assert member.hold_downs[0].per_length == pytest.approx(1.5 * 6 * 4 * 6 / 6)


def test_an_alternative_that_is_also_a_wind_excludes_both_kinds_of_rival():
    loads = [
        axial(10, "east", "wind"),
        axial(10, "drift", "snow", alternative="x"),
        axial(10, "gust", "wind", alternative="x"),
    ]
    for order in (loads, loads[::-1], [loads[0], loads[2], loads[1]]):
        assert max(each.forces.N.shown for each in wall(self_weight=False, loads=order).loaded) == pytest.approx(24)


def test_a_sustained_lateral_load_creeps_by_the_difference_of_its_long_and_short_term_sway():
    member = wall(self_weight=False, eccentricity_mm=0, loads=[axial(0, q_kN_m2=2)])
    P_0, P_inf = THREE.P_cr(3000) / 1.25, THREE.P_cr(3000, 0.8) / 1.25
    assert float(member.loaded[0].bow) == pytest.approx(7.5 + 2 * 3000**2 / 8 * (1 / P_inf - 1 / P_0))


@pytest.mark.parametrize("e", [-15, -0.5])
def test_an_eccentricity_to_either_side_adds_to_the_bow(e):
    member = wall(self_weight=False, eccentricity_mm=e, loads=[])
    assert (float(member.loaded[0].bow), member.utilisation) == pytest.approx((7.5 - e, 0))


def test_a_wall_of_no_stated_length_passes_on_that_of_its_longest_source():
    above = [wall_data(id=name, length_m=length) for name, length in (("W2", 2), ("W3", 5))]
    member = building(wall_data(loads=[{"source": "W2"}, {"source": "W3"}]), *above).members[0]
    assert member.support_length_m("") == 5


def test_the_bow_creeps_under_the_greater_of_two_alternatives():
    def bow(*sizes):
        loads = [axial(n, f"{n}", "imposed", category="E", alternative="x", q_kN_m2=q) for n, q in sizes]
        return float(wall(self_weight=False, loads=loads).loaded[0].bow)

    assert bow((80, 0.5), (20, 2)) == pytest.approx(bow((80, 2)))


def test_a_wall_of_five_layers_bears_on_its_whole_thickness():
    member = on_a_floor({}, layup="30-20-30-20-30", loads=[axial(100)])
    assert checks(member)["bearing"].effect == pytest.approx(135 / 130)


@pytest.mark.parametrize(("x", "kappa"), [(1.0, 1 / 0.5), (4.99, 1.01 / 0.51)])
def test_the_worst_pier_above_concentrates_the_load_on_a_solid_wall(x, kappa):
    upper = wall_data(id="W2", self_weight=False, length_m=6, openings=[at(x, 1, 1, 2)], loads=[axial(10)])
    member = building(wall_data(self_weight=False, length_m=6, loads=[{"source": "W2"}]), upper).members[0]
    assert member.loaded[0].forces.N.shown == pytest.approx(13.5 * kappa)


def test_a_narrow_opening_above_concentrates_the_load_a_little():
    upper = wall_data(id="W2", self_weight=False, length_m=6, openings=[at(3, 1, 0.3, 2)], loads=[axial(10)])
    member = building(wall_data(self_weight=False, length_m=6, loads=[{"source": "W2"}]), upper).members[0]
    assert member.loaded[0].forces.N.shown == pytest.approx(13.5 * 6 / 5.7)


def three_storeys(*own):
    def storey(i):
        loads = [axial(0.5, "use", "imposed", category="A"), *([{"source": f"W{i + 1}"}] if i < 2 else own)]
        return wall_data(id=f"W{i}", self_weight=False, length_m=4, storey_reduction=True, loads=loads)

    return building(*map(storey, range(3))).members[0]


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


def test_the_checks_run_from_buckling_over_in_plane_shear_to_bearing():
    found = [each.id for each in on_a_floor({}, length_m=4, loads=[axial(100), racking(1)]).checks]
    assert found == [
        *("buckling", "buckling_normal", "buckling_rolling_shear"),
        *("in_plane_gross_shear", "in_plane_net_shear", "in_plane_torsion", "in_plane_interaction", "bearing"),
    ]


def test_without_lateral_load_or_eccentricity_there_is_no_moment_and_in_compression_no_tension():
    member = wall(self_weight=False, eccentricity_mm=0, loads=[axial(1e-5), wind(None, n_kN_m=-1e-6)])
    reduced = k_c(math.sqrt(60e3 * 21 / (THREE.P_cr(3000) * 7400 / 11000)))
    assert utilisations(member)["buckling"] == pytest.approx(1.35e-2 / (60e3 * reduced * 21 * 0.48), rel=1e-9, abs=0)
    assert (member.hold_downs, "tension" in checks(member)) == ([], False)
