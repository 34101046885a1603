"""Floors on a calculator. Factors that are 1 by default are not 1 here, or a wrong operator would not show."""

import numpy as np
import pytest

from clt_design.calc import walk
from tests.design.by_hand import ACROSS, Strip
from tests.jobs import checks, floor, imposed, permanent, snow, utilisations, wind

FIVE = Strip(40, 20, 40, 20, 40)
FACTORS = {"k_sys": 1.1, "k_cr": 0.67, "k_c90": 1.5, "gamma_M": 1.3}
PLAIN = {"self_weight": False, "vibration": {"method": "none"}}


def sag(q, L=5000, strip=FIVE):
    return 5 * q * L**4 / (384 * strip.EI) + q * L**2 / (8 * strip.GA)


def test_a_simple_span_with_every_factor():
    member = floor(**PLAIN, overrides=FACTORS, support_length_mm=80, project={"consequence_class": 3})
    q, d = 1.1 * (1.35 * 1.5 + 1.5 * 2), 0.8 / 1.3
    final = sag(1.8 * 1.5 + (1 + 0.3 * 0.8) * 2)
    assert utilisations(member) == pytest.approx(
        {
            "bending": q * 5000**2 / 8 / FIVE.W() / (1.1 * 24 * d),
            "shear": q * 2500 * FIVE.tau() / 0.67 / (4 * d),
            "rolling_shear": q * 2500 * FIVE.tau(50) / (0.7 * d),
            "bearing": q * 2500 / 80e3 / (1.5 * 2.5 * d),
            "deflection_inst": sag(3.5) / (5000 / 300),
            "deflection_net_fin": final / (5000 / 250),
            "deflection_fin": final / (5000 / 150),
        }
    )
    assert {checks(member)[key].unit for key in ("bending", "shear")} == {"MPa"}


def test_bearing_takes_the_weakest_timber():
    member = floor(material=["C30", "C16", "C30", "C16", "C30"], support_length_mm=80)
    assert checks(member)["bearing"].limit == pytest.approx(0.8 * 2.2 / 1.25)


def test_a_limit_in_mm_caps_all_but_the_final_deflection():
    found = checks(floor(**PLAIN, overrides={"w_max_mm": 18}))
    limits = [found[f"deflection_{kind}"].limit for kind in ("inst", "net_fin", "fin")]
    assert limits == pytest.approx([5000 / 300, 18, 5000 / 150])


def test_an_annex_may_limit_the_quasi_permanent_deflection():
    found = checks(floor(**PLAIN, overrides={"w_net_fin_combination": "quasi-permanent"}))
    assert found["deflection_net_fin"].effect == pytest.approx(sag(1.8 * (1.5 + 0.3 * 2)))
    assert found["deflection_fin"].effect == pytest.approx(sag(1.8 * 1.5 + 1.24 * 2))


@pytest.mark.parametrize(
    ("eq_6_10a", "g", "q", "kmod"),
    [
        ("all", 4, 0.85 * 1.35 * 4 + 1.5 * 2, 0.8),
        ("all", 4.6, 1.35 * 4.6 + 1.05 * 2, 0.8),
        ("all", 5, 1.35 * 5, 0.6),
        ("permanent", 4, 0.85 * 1.35 * 4 + 1.5 * 2, 0.8),
        ("permanent", 4.6, 1.35 * 4.6, 0.6),
    ],
)
def test_the_worse_of_6_10a_and_6_10b(eq_6_10a, g, q, kmod):
    changes = {"project": {"combination": "6.10ab"}, "overrides": {"eq_6_10a": eq_6_10a}}
    found = checks(floor(**PLAIN, **changes, loads=[permanent(g), imposed(2)]))["bending"]
    assert (found.effect, found.limit) == pytest.approx((q * 5000**2 / 8 / FIVE.W(), kmod * 24 / 1.25))


def test_6_10a_with_permanent_load_alone_leaves_variable_load_to_6_10b():
    changes = {"project": {"combination": "6.10ab"}, "overrides": {"eq_6_10a": "permanent"}}
    found = checks(floor(**PLAIN, **changes, loads=[permanent(8), imposed(2, "E")]))["bending"]
    assert found.effect == pytest.approx(1.35 * 8 * 5000**2 / 8 / FIVE.W())


def test_suction_lifts_against_the_least_self_weight():
    member = floor(loads=[wind(-3)])
    g = 420 * 9.81 * 0.16 / 1000
    found = checks(member)
    assert found["bending"].effect == pytest.approx((4.5 - g) * 5000**2 / 8 / FIVE.W())
    assert found["bending"].combination == "1.0 Gmin + 1.5 wind"
    assert found["deflection_inst"].effect == pytest.approx(sag(3 - g))
    assert member.uplift.least == pytest.approx([(0.9 * g - 4.5) * 2500] * 2)
    assert [each.force.shown for each in member.uplift.anchors] == pytest.approx([(0.9 * g - 4.5) * 2.5] * 2)


def test_equilibrium_takes_the_greater_weight_where_it_lifts_and_the_lesser_where_it_holds():
    member = floor(spans_m=[2], cantilever_right_m=2, loads=[], project={"consequence_class": 3})
    assert member.uplift.least[0] == pytest.approx(1000 * (0.9 * 4.2 * 0.981 * 0.16 - 1.1 * 1.1 * 5.5 * 0.16))


def test_a_support_that_only_lifts_bears_nothing():
    found = checks(floor(**PLAIN, support_length_mm=100, loads=[permanent(-1)]))["bearing"]
    assert (found.effect, found.status) == (0, "pass")


@pytest.mark.parametrize(
    ("changes", "greatest", "least"),
    [
        ({}, 5.5 * 0.16, 420 * 9.81e-3 * 0.16),
        ({"material": ["C30", "C16", "C30", "C16", "C30"]}, 5.5 * 0.16, 9.81e-3 * (460 * 0.12 + 370 * 0.04)),
        ({"material": "D40"}, 660 * 9.81e-3 * 0.16, 5.5 * 0.16),
        ({"material": "D40", "overrides": {"unit_weight_kN_m3": 6}}, 6 * 0.16, 6 * 0.16),
        ({"gap_mm": 50}, 5.5 * 0.12, 420 * 9.81e-3 * 0.12),
    ],
    ids=str,
)
def test_the_greatest_and_the_least_self_weight(changes, greatest, least):
    responses = floor(loads=[], **changes).analysis.responses
    assert [each.reactions.sum() / 5000 for each in responses] == pytest.approx([greatest, least])


def test_an_unsymmetric_layup_of_two_timbers():
    strip = Strip((20, 8000, 500), (30, *ACROSS), (30, 12000, 750), (20, *ACROSS), (60, 12000, 750))
    member = floor(**PLAIN, layup="20-30-30-20-60", material=["C16", "C16", "C30", "C30", "C30"], loads=[permanent(2)])
    found, M, V, d = checks(member), 2.7 * 5000**2 / 8, 2.7 * 2500, 0.6 / 1.25

    def ratios(key):
        return [float(each.ratio) for each in found[key].comparisons]

    assert ratios("bending") == pytest.approx([M / strip.W(0) / (16 * d), M / strip.W(4) / (30 * d)])
    assert ratios("shear") == pytest.approx([V * strip.tau(20) / (3.2 * d), V * strip.tau() / (4 * d)])
    assert ratios("rolling_shear") == pytest.approx([V * strip.tau(depth) / (0.7 * d) for depth in (30, 90)])
    assert float(member.panel.net_area) == pytest.approx(strip.EA / 12000)
    assert float(member.panel.lines[-1]) == pytest.approx(strip.EI / 12000)


@pytest.mark.parametrize("method", ["timoshenko", "gamma", "layered"])
@pytest.mark.parametrize("boards", [{}, {"gap_mm": 10, "gap_cross_mm": 30}], ids=str)
def test_the_stress_profiles_peak_at_the_stresses_that_are_checked(method, boards):
    member = floor(**PLAIN, **boards, method=method, layup="40-20-30-20-20", spans_m=[4, 3], cantilever_left_m=0.5)
    for key, layers in (("bending", slice(0, 5, 2)), ("shear", slice(0, 5, 2)), ("rolling_shear", slice(1, 5, 2))):
        depth, stress = member.stress_profile(key)
        assert np.abs(stress[layers]).max() == pytest.approx(checks(member)[key].effect, rel=1e-3)
        assert depth[:, [0, -1]].ravel() == pytest.approx([0, 40, 40, 60, 60, 90, 90, 110, 110, 130])


def test_the_layered_theorys_parts_add_up_to_the_forces_of_statics():
    found = checks(floor(**PLAIN, method="layered", spans_m=[2], loads=[permanent(2)]))
    assert [abs(found[key].asides[0].shown) for key in ("bending", "rolling_shear")] == pytest.approx([1.35, 2.7])


def test_each_case_has_its_reactions_and_its_deflection():
    member = floor(**PLAIN, loads=[wind(-1), imposed(3, concentrated=True)])
    lifted, area, point = member.analysis.responses
    assert [each.deflection for each in (lifted, area, point)] == pytest.approx(
        [sag(1), sag(3), 2000 * (5000**3 / (48 * FIVE.EI) + 5000 / (4 * FIVE.GA))]
    )
    assert np.array([each.reaction_range for each in (lifted, area, point)])[:, :, 0] == pytest.approx(
        np.array([[-2500, -2500], [7500, 0], [2000, 0]])
    )
    assert point.reactions == pytest.approx([2000, 2000])


def test_the_concentrated_load_keeps_to_its_stretch_and_to_a_narrow_floor():
    loads = [imposed(0.01, concentrated=True, from_m=0.5, to_m=1.1)]
    found = checks(floor(**PLAIN, width_m=0.8, loads=loads))
    assert found["bending"].effect == pytest.approx(1.5 * 2000 / 0.8 * 1100 * 3900 / 5000 / FIVE.W())
    assert found["bending"].note.endswith("use Qk at x = 1.10 m")
    assert found["shear"].effect == pytest.approx(1.5 * 2000 / 0.8 * 0.9 * FIVE.tau())


def test_the_concentrated_load_stands_on_either_side_of_a_support():
    loads = [imposed(0.01, concentrated=True, from_m=1, to_m=5)]
    mirrored = [imposed(0.01, concentrated=True, to_m=4)]
    for each in (loads, mirrored):
        assert checks(floor(**PLAIN, loads=each))["shear"].effect == pytest.approx(3000 * FIVE.tau(), rel=1e-5)


def test_a_check_names_its_place_and_its_pattern():
    found = checks(floor(**PLAIN, spans_m=[4, 4, 4], cantilever_left_m=1, loads=[imposed(5)]))
    assert found["bending"].place == "span 2 at support C, x = 9.00 m"
    assert found["bending"].note.endswith("use on spans 2, 3 and left cantilever")
    assert checks(floor())["bending"].place == "span 1, x = 2.50 m"


def test_the_cases_are_numbered_by_kind():
    member = floor(self_weight=False, loads=[permanent(), snow(), permanent(1, "more"), imposed(), wind(1)])
    assert [case.label for case in member.analysis.cases] == ["G1", "S1", "G2", "Q1", "W1"]


@pytest.mark.parametrize(("length", "net"), [(60, 10), (150, 100), (190, 100), (220, 120), (380, 230)])
def test_the_least_length_of_cross_boards_over_a_support(length, net):
    member = floor(**PLAIN, board_width_mm=100, gap_cross_mm=50, support_length_mm=length, loads=[permanent(2)])
    assert checks(member)["bearing"].effect == pytest.approx(2.7 * 2500 / (1000 * net))


def test_one_support_that_fits_into_a_gap_is_enough_to_withhold_bearing():
    member = floor(**PLAIN, board_width_mm=100, gap_cross_mm=50, support_length_mm=[200, 40])
    assert checks(member)["bearing"].status == "not_evaluated"


@pytest.mark.parametrize("at", [1.0, 4.0])
def test_over_a_gap_the_thickest_face_takes_its_share_by_stiffness(at):
    """The faces bend alike, so a face of thickness t has M·t/(2·ΣI) and V·t²/(8·ΣI)."""
    loads = [permanent(None, line_kN_m=10, at_m=at)]
    member = floor(**PLAIN, overrides=FACTORS, layup="50-30-30", board_width_mm=100, gap_cross_mm=80, loads=loads)
    strip, inertia, V, found = Strip(50, 30, 30), 1000 * (50**3 + 30**3) / 12, 13.5e3 * 0.8, checks(member)
    stresses = [V * 1000 / strip.W(layer) + V * 40 * t / (2 * inertia) for layer, t in ((0, 50), (2, 30))]
    assert found["gap_bending"].effect == pytest.approx(max(stresses))
    assert found["gap_shear"].effect == pytest.approx(V * 50**2 / (8 * inertia) / 0.67)
    assert found["rolling_shear"].effect == pytest.approx(V * strip.tau(60) * 1.8)


def test_over_a_gap_a_doubled_face_acts_as_one():
    def over_a_gap(layup):
        found = utilisations(floor(**PLAIN, layup=layup, board_width_mm=100, gap_cross_mm=80))
        return found["gap_bending"], found["gap_shear"]

    assert over_a_gap("20L-40L-30T-40L-20L") == pytest.approx(over_a_gap("60-30-60"))


def test_only_a_floor_that_passes_in_bending_is_warned_of_the_layered_theory():
    """On 1 m under a line load, the layers' own bending adds over half to the stress."""

    def under(p):
        loads = [permanent(None, line_kN_m=p, at_m=0.5)]
        member = floor(**PLAIN, spans_m=[1], loads=loads, materials={"C24": {"fv_k": 1}})
        return checks(member)["bending"].utilisation, any("layered theory" in text for text in member.warnings)

    unit = under(1)[0]
    assert [under(ratio / unit)[1] for ratio in (0.1, 0.999, 1.001)] == [False, True, False]


@pytest.mark.parametrize("method", ["timoshenko", "gamma", "layered"])
@pytest.mark.parametrize(
    ("split", "whole"),
    [
        ("10L-20L-10T-20T-15L-45L", "30L-30T-60L"),
        ("45L-15L-10T-20T-20L-10L", "60L-30T-30L"),
        ("20T-60L-30T-30L-10T-15T", "60L-30T-30L"),
    ],
)
def test_splitting_a_layer_or_adding_cross_layers_outside_changes_nothing(method, split, whole):
    loads = [permanent(None, line_kN_m=10, at_m=0.4), permanent(1, "area")]
    boards = {"gap_cross_mm": 40} if split[2] == "L" else {}
    found, expected = (
        utilisations(floor(**PLAIN, **boards, method=method, layup=each, spans_m=[2], loads=loads))
        for each in (split, whole)
    )
    assert found == pytest.approx(expected, rel=0.003)  # the layered theory's places miss a crest by 0.25 %


@pytest.mark.parametrize("method", ["timoshenko", "gamma", "layered"])
def test_a_single_face_has_the_stresses_of_a_solid_rectangle(method):
    loads = [permanent(None, line_kN_m=10, at_m=1), permanent(2, "area")]
    found = checks(floor(**PLAIN, method=method, layup="50L-50L", spans_m=[2], loads=loads))
    M, V = 1.35 * (10e3 * 2000 / 4 + 2 * 2000**2 / 8), 1.35 * 7000
    assert (found["bending"].effect, found["shear"].effect) == pytest.approx((6 * M / 1e7, 1.5 * V / 1e5), rel=1e-9)


@pytest.mark.parametrize("side", ["left", "right"])
def test_the_gamma_method_gives_a_short_cantilever_the_rolling_shear_of_its_own_back_span(side):
    def stress(length):
        gamma = 1 / (1 + np.pi**2 * 11000 * 40 * 20 / (2 * 50 * length**2))
        return gamma * 40 * 30 / (1000 * 2 * (40**3 / 12 + gamma * 40 * 30**2))

    order, tip = (1, 0) if side == "left" else (-1, 7.2)
    fields = {"layup": "40-20-40", "spans_m": [2, 5][::order], f"cantilever_{side}_m": 0.2}
    found = checks(floor(**PLAIN, **fields, method="gamma", loads=[permanent(None, line_kN_m=10, at_m=tip)]))
    assert found["rolling_shear"].effect == pytest.approx(13.5e3 * stress(0.8 * 2000))


def test_a_load_given_on_a_support_or_at_the_end_stays_there_whatever_the_round_off():
    """In binary, 1.1 + 2.2 + 4.4 is not 7.7."""
    for at in (1.1, 3.3, 3.3 + 1e-9, 7.7):
        loads = [permanent(None, line_kN_m=10, at_m=at)]
        found = checks(floor(**PLAIN, cantilever_left_m=1.1, spans_m=[2.2, 4.4], loads=loads))
        assert found["shear"].effect == 0


def test_an_anchor_takes_the_worst_of_the_ultimate_combinations_where_that_is_worse_than_equilibrium():
    """At A, the permanent load at the tip takes 6 kN, the snow 2/3 kN, and the wind 1 kN."""
    loads = [permanent(None, line_kN_m=9, at_m=5), snow(1, from_m=3), wind(1.5, from_m=3)]
    member = floor(**PLAIN, spans_m=[3], cantilever_right_m=2, loads=loads)
    (anchor,), least = member.uplift.anchors, -(1.35 * 6 + 1.5 * 1 + 0.75 * 2 / 3)
    assert (member.uplift.least[0] / 1000, anchor.force.shown) == pytest.approx((least, least))
    assert (anchor.combination[:3], anchor.duration) == ("ULS", "short")


def test_an_anchor_takes_the_worst_leading_action_in_equilibrium():
    loads = [permanent(1), snow(1, from_m=2), wind(3, from_m=2)]
    member = floor(**PLAIN, spans_m=[2], cantilever_right_m=2, loads=loads)
    (anchor,), least = member.uplift.anchors, 0.9 - 1.1 - 4.5 - 0.75
    assert (member.uplift.least[0] / 1000, anchor.force.shown) == pytest.approx((least, least))


def test_a_floors_own_weight_comes_down_at_its_greatest_where_it_lifts_and_its_least_where_it_holds():
    (load,) = floor(spans_m=[2], cantilever_right_m=1, loads=[]).passed_down("A")
    g, least = 0.88, 0.16 * 4.2 * 0.981
    assert (load.n_max, load.n_min, load.n_lifting, load.n_holding) == pytest.approx(
        (0.75 * g, 0.75 * least, -0.25 * g, least)
    )
    assert (load.q, load.V, load.M, load.spread) == (0, 0, 0, 0)


def test_a_floor_without_load_has_no_utilisation():
    assert set(utilisations(floor(**PLAIN, support_length_mm=100, loads=[])).values()) == {0}


def test_one_point_load_among_others_brings_its_local_effects_under_not_checked():
    loads = [permanent(), permanent(None, "safe", point_kN=1, at_m=1)]
    assert set(floor(loads=loads).not_checked) - set(floor(loads=loads[:1]).not_checked) == {
        "local effects of point loads"
    }


def test_a_narrow_gap_never_makes_a_strip_stiffer_in_shear_than_none():
    assert float(floor(layup="40T-40L-40T", gap_mm=0.1).panel.section.GA) == pytest.approx(1000 * 40 * 690 / 1.2)


@pytest.mark.parametrize("method", ["timoshenko", "layered"])
def test_the_smallest_loads_count_in_proportion(method):
    def under(size):
        loads = [imposed(2 * size), wind(size), wind(-4 * size, "suction"), snow(size, alternative="x")]
        return floor(**PLAIN, method=method, spans_m=[3, 2], cantilever_left_m=1, support_length_mm=90, loads=loads)

    usual, small = under(1), under(1e-8)
    assert {key: 1e8 * value for key, value in utilisations(small).items()} == pytest.approx(utilisations(usual))
    assert [1e8 * float(each.force) for each in small.uplift.anchors] == pytest.approx(usual.uplift.least)


def test_the_layered_theory_finds_the_combination_that_governs_through_its_kmod():
    found = checks(floor(**PLAIN, method="layered", loads=[permanent(6), imposed(1)]))
    assert {found[key].combination for key in ("bending", "shear", "rolling_shear")} == {"1.35 G"}


def test_6_10a_with_permanent_load_alone_leaves_out_even_a_variable_load_of_permanent_duration():
    changes = {"project": {"combination": "6.10ab"}, "overrides": {"eq_6_10a": "permanent"}}
    found = checks(floor(**PLAIN, **changes, loads=[permanent(8), imposed(1, duration="permanent")]))["bending"]
    assert found.effect == pytest.approx(1.35 * 8 * 5000**2 / 8 / FIVE.W())


@pytest.mark.parametrize(("q", "stretch"), [(4, {"to_m": 0.6}), (-4, {"from_m": 0.4})])
def test_bending_over_a_gap_is_greatest_where_moment_and_shear_force_add_up_to_most(q, stretch):
    boards = {"layup": "30-30-30", "board_width_mm": 100, "gap_cross_mm": 20}
    found = checks(floor(**PLAIN, **boards, spans_m=[1], loads=[permanent(q, **stretch)]))["gap_bending"]
    x = np.linspace(0, 600, 6001)
    M, V = 5.4 * x * (420 - x / 2), 5.4 * (420 - x)
    assert found.effect == pytest.approx((M / Strip(30, 30, 30).W() + abs(V) * 10 / (2000 * 30**2 / 6)).max())


def test_the_gamma_method_gives_each_span_its_own_stiffness():
    """By the equation of three moments."""

    def stiffness(span):
        gamma = 1 / (1 + np.pi**2 * 11000 * 40 * 20 / (2 * 50 * (0.8 * span) ** 2))
        return 40**3 / 12 + gamma * 40 * 30**2

    member = floor(**PLAIN, method="gamma", layup="40-20-40", spans_m=[1, 4], loads=[permanent(2)])
    a, b = 1000 / stiffness(1000), 4000 / stiffness(4000)
    moment = 2 * (a * 1000**2 + b * 4000**2) / (8 * (a + b))
    assert member.analysis.responses[0].reactions[0] == pytest.approx(1000 - moment / 1000)


def test_the_greatest_reactions_and_deflection_are_those_of_the_worst_combination_and_span():
    member = floor(**PLAIN, spans_m=[4], cantilever_right_m=0.4, loads=[permanent(1, to_m=4), imposed(2, to_m=4)])
    assert member.greatest_reactions == pytest.approx([4.35 * 2000] * 2)
    assert member.analysis.responses[0].deflection == pytest.approx(sag(1, 4000))


def test_a_combination_lists_cases_that_exclude_each_other_with_or():
    loads = [permanent(), wind(1, "east"), wind(2, "west"), imposed(1, "E", "store"), imposed(1, "E", "shelves")]
    (_, first), *_ = floor(loads=loads, fire={"minutes": 30}).fire.combinations
    assert first == "1.0 G + 0.2 (east or west) + 0.8 store + 0.8 shelves"


def test_each_check_names_the_clause_of_its_combination_and_the_side_of_its_fibre():
    member = floor(**PLAIN, layup="20-20-60", method="layered", fire={"minutes": 10})
    cold, hot = (list(walk(checks(member)[key].ratio, set())) for key in ("bending", "fire_bending"))
    assert "EN 1990, 6.4.3.2" in {getattr(each, "clause", "") for each in cold}
    assert "EN 1990, 6.4.3.3" in {getattr(each, "clause", "") for each in hot}
    (zeta,) = (each for each in cold if each.symbol == "ζ")
    assert zeta.text.startswith("Top" if float(zeta) < 0 else "Bottom")


def test_a_wind_that_is_an_alternative_displaces_its_rival_in_the_reactions_too():
    loads = [snow(1, alternative="x"), wind(1.5, alternative="x"), imposed(1, "H")]
    assert floor(**PLAIN, loads=loads).greatest_reactions == pytest.approx([1.5 * 1.5 * 2500] * 2)


def test_line_loads_of_one_imposed_case_are_patterned_with_their_spans():
    loads = [imposed(None, line_kN_m=size, at_m=at) for size, at in ((1, 0), (4, 3), (1, 6))]
    found = checks(floor(**PLAIN, spans_m=[4], cantilever_left_m=1, cantilever_right_m=1, loads=loads))["bending"]
    assert found.effect == pytest.approx(1.5 * 4000 * 4000 / 4 / FIVE.W())
    assert found.note.endswith("use on span 1")


def test_the_size_of_a_batch_of_stations_changes_nothing(monkeypatch):
    fields = {"method": "layered", "spans_m": [2, 1], "loads": [imposed(1, concentrated=True)]}
    whole = utilisations(floor(**PLAIN, **fields))
    monkeypatch.setattr("clt_design.design.floor.analysis._VALUES_AT_ONCE", 20_000)
    assert utilisations(floor(**PLAIN, **fields)) == pytest.approx(whole)


@pytest.mark.parametrize("method", ["timoshenko", "layered", "gamma"])
@pytest.mark.parametrize("values_together", [3000, 10**7])
def test_load_cases_solved_together_give_what_each_gives_alone(monkeypatch, method, values_together):
    loads = [permanent(None, line_kN_m=3, at_m=1), imposed(2, concentrated=True), snow(1), wind(-2, from_m=2)]

    def solved(values):
        monkeypatch.setattr("clt_design.design.floor.analysis._VALUES_TOGETHER", values)
        member = floor(method=method, spans_m=[3, 2], cantilever_right_m=0.8, loads=loads)
        by_case = [[each.deflection, *np.ravel(each.reaction_range)] for each in member.analysis.responses]
        return utilisations(member), np.array(by_case), [(each.combination, each.place) for each in member.checks]

    together, alone = solved(values_together), solved(0)
    assert together[0] == pytest.approx(alone[0], rel=1e-10)
    assert together[1] == pytest.approx(alone[1], rel=1e-10)
    assert together[2] == alone[2]


@pytest.mark.parametrize("more", [{}, {"alternative": "layout"}])
def test_qk_replaces_only_the_load_that_asks_for_it(more):
    """On 1.2 m, Qk = 2 kN gives more than 2 kN/m², and the line load acts with it."""
    loads = [imposed(2, concentrated=True, **more), imposed(None, line_kN_m=10, at_m=0.6, **more)]
    member = floor(spans_m=[1.2], self_weight=False, loads=loads)
    W = 1000 * (160**3 - 80**3 + 40**3) / 12 / 80
    assert checks(member)["bending"].effect == pytest.approx(1.5 * (2 + 10) * 1.2 / 4 * 1e6 / W)
    assert "concentrated Qk" not in member.not_checked


def test_a_floor_says_when_qk_was_not_tried():
    assert "concentrated Qk" in floor(loads=[imposed(2, concentrated=False)]).not_checked
    assert "concentrated Qk" not in floor().not_checked
    assert "concentrated Qk" not in floor(loads=[snow()]).not_checked
