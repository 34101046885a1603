import json
import math
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design import Wall, WallLoad, check, load_job
from clt_design.job.values.fields import plain_fields
from clt_design.mechanics import Column, Layer, analyse_section
from clt_design.report.json.results import results_data, to_json
from tests.design.floor.brute_force import lead_together
from tests.jobs import (
    SAMPLES,
    axial,
    building,
    checks,
    job_data,
    utilisations,
    wall,
    wall_data,
    walls,
    wind,
)

BUCKLING = ("buckling", "buckling_normal", "buckling_rolling_shear")
# 30-40-30 of C24, per metre, by hand.
A, W, EI, ES = 60e3, 1.56e6, 858e9, 11.55e9
GA = analyse_section([Layer(30, 11000, 690), Layer(40, 0, 50), Layer(30, 11000, 690)]).GA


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


_PSI = {"A": (0.7, 0.3), "C": (0.7, 0.6), "E": (1, 0.8), "H": (0, 0), "snow": (0.5, 0), "wind": (0.6, 0)}
_KMOD = {"A": 0.8, "C": 0.8, "E": 0.7, "H": 0.9, "snow": 0.9, "wind": 0.9}


def _by_brute_force(loads, h, e):
    """Every subset, leader and γG of a solid wall 6 m long, from the rules as written."""
    variable = [each for each in loads if each["action"] != "permanent"]
    action = {each["name"]: each.get("category", each["action"]) for each in variable}

    def forces(gamma_G, factors):
        pairs = [(gamma_G if each["action"] == "permanent" else factors.get(each["name"], 0), each) for each in loads]
        n, q, v = (sum(f * each.get(key, 0) for f, each in pairs) for key in ("n_kN_m", "q_kN_m2", "shear_kN_m"))
        return 1000 * (n + 6 * abs(v) * h / 6000), 1000 * (6 * abs(v) * h / 6000 - n), abs(q), abs(v)

    subsets = []
    for on in product((False, True), repeat=len(variable)):
        acting = [each for each, acts in zip(variable, on, strict=True) if acts]
        kinds = [action[each["name"]] for each in acting]
        clash = "H" in kinds and {"snow", "wind"} & set(kinds)
        if kinds.count("wind") < 2 and sum("alternative" in each for each in acting) < 2 and not clash:
            subsets.append([each["name"] for each in acting])
    sustained = [forces(1, {name: _PSI[action[name]][1] for name in names}) for names in subsets]
    N_qp, M_qp = max(0, *(each[0] for each in sustained)), max(each[2] for each in sustained) * h**2 / 8
    P, P_inf = (1 / (h**2 * a / (math.pi**2 * EI) + b / GA) for a, b in ((1, 1), (1.8, 2.6)))
    slenderness = math.sqrt(A * 21 / (P * 7400 / 11000))
    k = 0.5 * (1 + 0.1 * (slenderness - 0.3) + slenderness**2)
    k_c, P_0, P_inf = 1 / (k + math.sqrt(k**2 - slenderness**2)), P / 1.25, P_inf / 1.25
    f = (h / 400 + e + M_qp / P_inf) * (1 - N_qp / P_0) / (1 - N_qp / P_inf) - M_qp / P_0
    found = {}
    for names, gamma_G in product(subsets, (1.35, 1.0)):
        for leader in {action[name] for name in names} or [None]:
            leads = {name: lead_together(action[name], leader) for name in names}
            factors = {name: 1.5 * (1 if leads[name] else _PSI[action[name]][0]) for name in names}
            d = max([0.6, *(_KMOD[action[name]] for name in names if factors[name])]) / 1.25
            N, T, q, v = forces(gamma_G, factors)
            N, second = max(N, 0), 1 / (1 - max(N, 0) / P_0)
            ratios = {
                "buckling": N / (A * k_c * 21 * d) + (q * h**2 / 8 + N * e) / (W * 24 * d),
                "buckling_normal": N / (A * 21 * d) + second * (N * f + q * h**2 / 8) / (W * 24 * d),
                "buckling_rolling_shear": second * (math.pi * N * f / h + q * h / 2) * ES / (EI * 1000 * 0.7 * d),
            }
            if T > 0:
                ratios["tension"] = T / (A * 14.5 * d) + (q * h**2 / 8 + T * e) / (W * 24 * d)
            if v:
                ratios |= {"in_plane_gross_shear": v / 100 / (3.5 * d), "in_plane_net_shear": v / 40 / (5.5 * d)}
                ratios["in_plane_torsion"] = 3 * v / (150 * 2) / (2.5 * d)
            if any(each.get("shear_kN_m") for each in loads):
                ratios["in_plane_interaction"] = ratios.get("in_plane_torsion", 0) + ratios["buckling_rolling_shear"]
            found = found | {key: max(value, found.get(key, 0)) for key, value in ratios.items()}
    return found


@settings(max_examples=150)
@given(walls(openings=False))
def test_the_search_finds_what_trying_everything_finds(data):
    data |= {"layup": "30-40-30", "self_weight": False, "height_m": min(data["height_m"], 3.0)}
    expected = _by_brute_force(data["loads"], 1000 * data["height_m"], abs(data["eccentricity_mm"]))
    found = utilisations(wall(**data))
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-9)
    assert not any(found[key] for key in found.keys() - expected.keys())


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


@given(walls(), st.floats(1, 3))
def test_more_load_never_helps(data, factor):
    scaled = [
        each | {key: factor * each.get(key, 0) for key in ("n_kN_m", "q_kN_m2", "shear_kN_m")} for each in data["loads"]
    ]
    before, after = (wall(**data | {"self_weight": False, "loads": loads}) for loads in (data["loads"], scaled))
    assert after.utilisation >= before.utilisation * (1 - 1e-9)


@given(walls())
def test_flipping_and_mirroring_change_nothing(data):
    flipped = {"layup": "-".join(data["layup"].split("-")[::-1]), "eccentricity_mm": -data["eccentricity_mm"]}
    flipped["openings"] = [each | {"x_m": 6 - each["x_m"]} for each in data["openings"]]
    flipped["loads"] = [each | {key: -each.get(key, 0) for key in ("q_kN_m2", "shear_kN_m")} for each in data["loads"]]
    assert utilisations(wall(**data | flipped)) == pytest.approx(utilisations(wall(**data)), abs=1e-9, nan_ok=True)


def test_the_sign_of_the_eccentricity_matters_only_in_an_unsymmetric_layup():
    assert utilisations(wall(eccentricity_mm=-15)) == pytest.approx(utilisations(wall(eccentricity_mm=15)))
    # The neutral axis of 60-20-20 lies (60·30 + 20·90)/80 = 45 mm deep, so 5 mm towards the first layer.
    centred, off = (wall(layup="60-20-20", eccentricity_mm=e).strip.stability for e in (5, -5))
    assert (float(centred.e), float(off.e)) == pytest.approx((0, 10))


def test_a_pier_is_a_wall_with_its_share_of_the_load():
    holes = [{"x_m": 1.5, "size_m": [1, 2]}, {"x_m": 3.5, "y_m": 1.5, "size_m": [2, 1]}]
    member = wall(self_weight=False, length_m=6, openings=holes)
    kappa = (0.5 + 0.5 + 1) / 0.5
    loads = [axial(100 * kappa), axial(50 * kappa, "use", "imposed", category="A"), wind(0.8 * kappa)]
    assert checks(member)["buckling"].place == "pier 2"
    assert utilisations(member) == pytest.approx(utilisations(wall(self_weight=False, loads=loads)))
    assert sum(pier.tributary_length for pier in member.geometry.piers) == pytest.approx(6000)
    assert "lintels" in member.not_checked


def test_openings_one_above_another_are_one():
    holes = [{"x_m": 2, "y_m": y, "size_m": [width, 0.6]} for y, width in ((1, 1), (2, 2))]
    assert [(each.start, each.end) for each in wall(length_m=5, openings=holes).geometry.piers] == [
        (0, 1000),
        (3000, 5000),
    ]


def test_a_pier_that_is_more_slender_in_its_plane_does_not_pass():
    member = wall(length_m=4, openings=[{"x_m": 0.3, "size_m": [0.4, 1]}], loads=[axial(5)])
    assert (member.status, checks(member)["buckling"].status) == ("not_evaluated", "not_evaluated")


def test_overturning_and_its_hold_down_by_hand():
    loads = [axial(10), {"name": "wind", "action": "wind", "shear_kN_m": 20}]
    member = wall(self_weight=False, length_m=4, layup="30-30-30", loads=loads)
    at_the_end = 1.5 * 6 * 20 * 3 / 4
    assert max(each.forces.N.shown for each in member.loaded) == pytest.approx(13.5 + at_the_end)
    (anchor,) = member.hold_downs
    assert (anchor.per_length, anchor.cause) == (pytest.approx(at_the_end - 9), "EQU")
    assert anchor.resultant == pytest.approx(126 * (4000 * 126 / 270) / 2)
    K, alpha = (690 + 50) * 150**4 / (6 * 30), 1 / (4 * 690 * 30)
    assert float(member.shear_deformation) == pytest.approx(20 * 3000 * (150**2 / K + 3 * alpha) / 2)


def test_two_equal_piers_share_the_shear_and_overturn_on_their_own():
    loads = [{"name": "wind", "action": "wind", "shear_kN_m": 10}]
    member = wall(self_weight=False, length_m=5, openings=[{"x_m": 2.5, "size_m": [1, 2]}], loads=loads)
    assert checks(member)["in_plane_gross_shear"].effect == pytest.approx(1.5 * 50 / 4 / 100)
    assert [each.per_length for each in member.hold_downs] == pytest.approx([1.5 * 6 * 25 * 3 / 2**2] * 2)


def test_in_plane_shear_with_gaps_and_thick_layers_by_hand():
    loads = [axial(50), {"name": "wind", "action": "wind", "shear_kN_m": 10}]
    found = checks(wall(layup="60-80-60", board_width_mm=100, gap_cross_mm=25, length_m=6, loads=loads))
    assert found["in_plane_gross_shear"].effect == pytest.approx(15 / (120 + 64))
    assert found["in_plane_net_shear"].effect == pytest.approx(15 / 64)
    assert found["in_plane_net_shear"].limit == pytest.approx(0.5**0.3 * 0.72 * 5.5)
    assert found["in_plane_torsion"].effect == pytest.approx((15 * 100 * 125 / 2) / (100**3 / 3))
    assert {"gap_bending", "gap_shear"} < found.keys()


def test_a_thicker_middle_layer_does_not_hide_the_net_shear():
    loads = [{"name": "wind", "action": "wind", "shear_kN_m": 100}]
    found = checks(wall(layup="40-81-40", length_m=10, loads=loads))["in_plane_net_shear"]
    assert found.utilisation == pytest.approx(150 / 81 / ((40 / 81) ** 0.3 * 0.72 * 5.5))


def test_bearing_on_the_floor_below_by_hand():
    floor = job_data(material="C16")["floor"][0]
    member = building(
        wall_data(self_weight=False, stands_on="F1", layup="20T-40L-20T-40L-20T"), floors=[floor]
    ).members[1]
    assert utilisations(member)["bearing"] == pytest.approx(210 / 100 / (0.8 * 2.2 / 1.25))


def test_a_horizontal_face_turns_the_layup():
    turned, written = wall(layup="30-90-30", face_grain="horizontal"), wall(layup="30T-90L-30T")
    assert utilisations(turned) == utilisations(written)
    assert utilisations(wall(face_grain="vertical")) == utilisations(wall())
    assert "buckling_shear" in checks(turned)


def test_fixed_ends_do_not_lessen_the_winds_moment():
    loads = [wind(1.0)]
    short, pinned = (wall(self_weight=False, buckling_length_factor=beta, loads=loads) for beta in (0.5, 1))
    rolling = 1.25 * utilisations(pinned)["buckling_rolling_shear"]
    assert utilisations(short) == pytest.approx(utilisations(pinned) | {"buckling_rolling_shear": rolling})


def test_what_the_formulas_do_not_cover_does_not_pass():
    assert wall(layup="40-20-40", gap_cross_mm=400, loads=[axial(1)]).status == "not_evaluated"
    sheared = [axial(1), {"name": "wind", "action": "wind", "shear_kN_m": 1}]
    assert wall(layup="60L-60L", length_m=3, loads=sheared).status == "not_evaluated"


def test_the_sample_passes_the_standard_and_fails_in_rolling_shear():
    member = check(load_job(SAMPLES / "walls.toml")).members[-1]
    assert [each.id for each in member.checks if each.status != "pass"] == ["buckling_rolling_shear"]
    assert any("fail in rolling shear" in text for text in member.warnings)


BUSY = {"length_m": 5, "loads": [axial(60), axial(30, "use", "imposed", category="A"), wind(0.8, shear_kN_m=18)]}
CHANGES = {
    "layup": "40-40-40",
    "material": "C30",
    "service_class": 2,
    "self_weight": False,
    "edge_glued": True,
    "board_width_mm": 100,
    "gap_mm": 4,
    "gap_cross_mm": 4,
    "fire": {"minutes": 30},
    "height_m": 2.5,
    "length_m": 4,
    "face_grain": "horizontal",
    "eccentricity_mm": 5,
    "buckling_length_factor": 0.8,
    "bow_ratio": 200,
}
OVERRIDES = {"beta_c": 0.2, "bow_ratio": 300, "shear_creep_ratio": 1, "kmod_rolling_ratio": 0.67, "fv_gross_k": 4}
OVERRIDES |= {"fv_net_k": 4, "ftor_k": 2, "t_net_ref_mm": 20, "k_sys": 1.1, "gamma_M": 1.3, "psi2_A": 0.6}


@pytest.mark.parametrize(
    "change",
    [
        *({key: value} for key, value in CHANGES.items()),
        *({"overrides": {key: value}} for key, value in OVERRIDES.items()),
        *({"materials": {"C24": {key: value}}} for key, value in (("E0_05", 9000), ("fc0_k", 24), ("ft0_k", 10))),
        {"project": {"consequence_class": 3}},
        {"project": {"combination": "6.10ab"}},
    ],
    ids=str,
)
def test_every_input_changes_a_utilisation(change):
    assert utilisations(wall(**BUSY | change)) != pytest.approx(utilisations(wall(**BUSY)))


def test_no_field_is_missing_from_that_test():
    elsewhere = {"id", "description", "crack_spacing_mm", "moisture_change_pct", "temperature_change_K"}
    assert {spec.path[0] for spec in plain_fields(Wall)} == {*CHANGES, *elsewhere, "stands_on", "storey_reduction"}
    assert len(WallLoad.model_fields) == 12


@pytest.mark.parametrize(("changes", "E0_05"), [({"E0_mean": 5500}, 3700), ({"E0_mean": 12000}, 7400)])
def test_the_fifth_percentile_modulus_falls_with_the_mean_but_does_not_rise(changes, E0_05):
    given, stated = (wall(materials={"C24": changes | more}) for more in ({}, {"E0_05": E0_05}))
    assert utilisations(given) == pytest.approx(utilisations(stated))


def test_a_fifth_percentile_above_the_mean_gains_nothing():
    high, equal = (building(wall_data(), materials={"C24": {"E0_05": each}}) for each in (13000, 11000))
    assert utilisations(high.members[0]) == pytest.approx(utilisations(equal.members[0]))
    assert ["E0_05 is above" in "".join(each.warnings) for each in (high, equal)] == [True, False]
