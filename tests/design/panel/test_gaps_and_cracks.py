import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clt_design import Floor
from clt_design.calc import Status
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.report.json.section import section_data
from tests.jobs import SECTIONS, axial, checks, floor, layer_lists, layup_text, permanent, reference, run, study, wall

GAPS, CRACKS = reference("gaps.json"), reference("cracks.json")
FRANZONI = {"E0_mean": 12500, "G_mean": 580, "Gr_mean": 110}
NAIRN = {
    "E0_mean": 8000,
    "E90_mean": 620,
    "ER_mean": 960,
    "G_mean": 800,
    "Gr_mean": 80,
    "nu_LT": 0.532,
    "nu_LR": 0.427,
    "nu_TR": 0.35,
}


def plate(layup, timber=None, **fields):
    basis = run(materials={"C24": timber or {}}).basis
    member = Floor(id="P", layup=layup, spans_m=[1], loads=[], **fields)
    x = Panel(member, basis)
    return plate_stiffness(member, x, Panel(member, basis, across=x))


def entries(*arguments, **fields):
    return {name: float(line) for name, line in plate(*arguments, **fields).entries.items()}


@pytest.mark.parametrize(
    "case",
    [case for case in GAPS["closed_form"] if case["inputs"]["s"]],
    ids=lambda case: str(list(case["inputs"].values())),
)
def test_a_floor_and_a_section_take_franzonis_values(case):
    (N, w, h, s, _, _, Gr), expected = case["inputs"].values(), case["outputs"]
    layup, timber, boards = "-".join([str(h)] * N), FRANZONI | {"Gr_mean": Gr}, {"board_width_mm": w, "gap_mm": s}
    found = entries(layup, timber, **boards)
    found |= {"f11": 1 / found["S44"], "f22": 1 / found["S55"]}
    made = checks(floor(layup=layup, materials={"C24": timber}, self_weight=False, loads=[permanent(1)], **boards))
    if (
        N == 3
    ):  # the formula gives one board all of G·h, and no gap may make it stiffer than the 5/6 that it has without
        expected = expected | {"f22": max(expected["f22"], 1.2 / (580 * h))}
    found["sigma_per_M"] = made["bending"].effect / (1.35e-3 * 5000**2 / 8)
    found["tau_per_Q"] = made["rolling_shear"].effect / (1.35e-3 * 2500)
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-8)


def test_gaps_lighten_the_panel_and_shrink_its_bearing():
    member = floor(layup="40-20-40", board_width_mm=100, gap_mm=25, gap_cross_mm=50, support_length_mm=220, loads=[])
    reaction = 5.5 * (80 * 100 / 125 + 20 * 100 / 150) * 2.5
    assert member.analysis.responses[0].reactions[0] == pytest.approx(reaction)
    assert checks(member)["bearing"].effect == pytest.approx(1.35 * reaction / (800 * 120))


def test_boards_bend_and_shear_over_a_gap():
    loads = [permanent(None, line_kN_m=10, at_m=2.5)]
    made = checks(floor(layup="30-30-30", board_width_mm=100, gap_mm=150, self_weight=False, loads=loads))
    V, b = 1.35 * 5000, 400
    assert made["gap_bending"].effect == pytest.approx(made["bending"].effect + V * 75 / (2 * b * 30**2 / 6))
    assert made["gap_shear"].effect == pytest.approx(1.5 * V / (2 * b * 30))


def test_flat_boards_at_wide_gaps_are_not_evaluated():
    member = floor(layup="20-20-20", spans_m=[1.5], board_width_mm=200, gap_mm=300, support_length_mm=100, loads=[])
    unevaluated = {check.id for check in member.checks if check.status is Status.NOT_EVALUATED}
    assert unevaluated == {"rolling_shear", "bearing", "deflection_inst", "deflection_net_fin", "deflection_fin"}
    assert member.status is Status.NOT_EVALUATED
    assert "hold up to a gap of 29 mm" in member.warnings[0]
    assert floor(layup="20-20-20-20-20", spans_m=[3], board_width_mm=200, gap_mm=6).warnings == ()


@given(layer_lists, st.sampled_from([0, 0.01, 3, 40]), st.sampled_from([0.01, 5, 100]))
def test_wider_gaps_never_stiffen(layup, gap, more):
    narrow, wide = (entries(layup_text(layup), gap_mm=each) for each in (gap, gap + more))
    assert all(wide[key] <= narrow[key] * (1 + 1e-12) for key in ("A11", "A22", "A66", "D11", "D22", "S44", "S55"))


@pytest.mark.parametrize("method", ["layered", "gamma"])
def test_all_methods_see_the_same_gaps(method):
    panel = {"layup": "30-30-30-30-30", "board_width_mm": 100, "gap_mm": 150}
    found, plain = (checks(floor(method=each, **panel)) for each in (method, "timoshenko"))
    for key in ("bending", "deflection_inst", "rolling_shear"):
        assert found[key].effect == pytest.approx(plain[key].effect, rel=0.08)


@pytest.mark.parametrize("n", [3, 5, 7])
def test_a_cracked_section_takes_nairns_values(n):
    expected = next(case for case in CRACKS["cases"] if case["name"] == "density 0.25")["outputs"][f"n{n}"]
    changes = [f"{key}={value}" for key, value in NAIRN.items()]
    data = section_data(
        study("-".join(["40"] * n), changes=changes, edge_glued=True, crack_spacing_mm=160, moisture_change_pct=1)
    )
    compliance = np.linalg.inv(np.array(data["plate"]["matrix"])[5:, 5:] / (40 * n))
    assert 1 / compliance.diagonal() == pytest.approx([expected[key] for key in ("E11", "E22", "G12")])
    assert [each["cracked_mm_m"] / 10 for each in data["movement"]] == pytest.approx(
        [expected["beta1"], expected["beta2"]]
    )
    whole = CRACKS["cases"][0]["outputs"][f"n{n}"]
    assert [each["uncracked_mm_m"] / 10 for each in data["movement"]] == pytest.approx([whole["beta1"], whole["beta2"]])
    curves = data["against_cracks"]
    at = curves["crack_density"].index(0.25)
    assert [curves[key][at] for key in ("Ey_MPa", "nu_xy", "beta_y")] == pytest.approx(
        [expected[key] for key in ("E22", "nu12", "beta2")]
    )


def test_a_cracked_floor_takes_the_effective_modulus():
    E_t = next(case for case in CRACKS["cases"] if case["name"] == "density 0.25")["outputs"]["effective_layer"]["Et"]
    member = floor(layup="40-40-40", materials={"C24": NAIRN}, edge_glued=True, crack_spacing_mm=160)
    assert float(member.panel.section.EA) == pytest.approx(1000 * (8000 * 80 + E_t * 40))


def test_an_uncovered_layup_takes_the_safe_limit_and_says_so():
    member = floor(edge_glued=True, crack_spacing_mm=160, temperature_change_K=10)
    assert float(member.panel.section.EI) == float(floor().panel.section.EI)
    assert "safe limit" in member.warnings[0]
    assert [each.cracked.shown for each in member.extras.movements] == pytest.approx([0.04, 0.04])


equal_or_any = st.one_of(st.sampled_from(["30-30-30", "40-40-40-40-40", "35-20-35"]), layer_lists.map(layup_text))


@given(equal_or_any, st.sampled_from([20, 150, 600, 1e5]), st.sampled_from([{}, {"edge_glued": True}, {"gap_mm": 5}]))
def test_cracks_never_stiffen(layup, spacing, boards):
    whole, cracked = entries(layup, **boards), entries(layup, crack_spacing_mm=spacing, **boards)
    assert all(cracked.get(key, 0) <= value * (1 + 1e-12) for key, value in whole.items() if key[0] != "B")


def test_a_glued_panel_by_lamination_theory():
    Q = 11000 / (1 - 0.49**2 * 370 / 11000)
    along, across = (
        np.array([[a, 0.49 * 370, 0], [0.49 * 370, b, 0], [0, 0, 690 * 11000 / Q]]) * Q / 11000
        for a, b in ((11000, 370), (370, 11000))
    )
    faces = [(along, -45, -5), (across, -5, 15), (along, 15, 45)]
    A, B, D = (sum(layer * (bottom**n - top**n) / n for layer, top, bottom in faces) for n in (1, 2, 3))
    matrix = np.array([[float(each or 0) for each in row] for row in plate("40-20-30", edge_glued=True).matrix()])
    assert matrix[np.ix_(*[[0, 1, 2, 5, 6, 7]] * 2)] == pytest.approx(np.block([[D, B], [B, A]]), abs=1e-3)


@pytest.mark.parametrize("name", SECTIONS)
def test_the_matrix_is_positive_definite_and_turns_with_the_panel(name):
    fields = {key: value for key, value in SECTIONS[name].items() if key != "material"}
    layup = study(**fields).x.layup

    def matrix(ways, **changes):
        order = changes.pop("order", 1)
        text = "-".join(
            f"{t:g}{ways[way]}" for t, way in list(zip(layup.thicknesses, layup.directions, strict=True))[::order]
        )
        return np.array(
            [[float(each or 0) for each in row] for row in plate(**fields | changes | {"layup": text}).matrix()]
        )

    same, swapped = {"L": "L", "T": "T"}, {"L": "T", "T": "L"}
    original, signs, turn = matrix(same), np.array([-1] * 3 + [1] * 5), [1, 0, 2, 4, 3, 6, 5, 7]
    assert np.linalg.eigvalsh(original).min() > 0
    assert matrix(same, order=-1) == pytest.approx(original * np.outer(signs, signs), abs=1e-3)
    gaps = {"gap_mm": fields.get("gap_cross_mm", 0), "gap_cross_mm": fields.get("gap_mm", 0)}
    assert matrix(swapped, **gaps) == pytest.approx(original[np.ix_(turn, turn)], abs=1e-3)


def test_gaps_in_the_layers_that_hold_a_panel_let_it_move_more():
    """One half of the cross boards is missing. Without Poisson's effect: 370·80·10.4 / (370·80 + 11000·20) = 1.23."""
    moved = study("40-40-40", edge_glued=True, gap_cross_mm=150, moisture_change_pct=4).movements[1]
    assert 1.23 < moved.uncracked.shown < 1.4


def test_two_cracked_layers_are_half_of_three():
    two, three = (study(layup, edge_glued=True, crack_spacing_mm=160) for layup in ("40L-40T", "40-80-40"))
    assert 2 * float(two.plate.entries["A66"]) == pytest.approx(float(three.plate.entries["A66"]))


def test_a_gap_does_not_stiffen_a_glued_panel():
    whole, gapped = (study("40-20-40", edge_glued=True, gap_cross_mm=gap) for gap in (0, 1))
    assert float(gapped.y.section.GA) <= float(whole.y.section.GA)


def test_a_span_of_too_few_boards_does_not_pass():
    assert floor(layup="30-30-30", board_width_mm=100, gap_mm=300, spans_m=[0.9]).status == "not_evaluated"


def test_a_pier_must_hold_three_boards():
    member = wall(
        layup="30-30-30-30-30",
        board_width_mm=100,
        gap_mm=200,
        length_m=4,
        openings=[{"x_m": 0.65, "size_m": [0.9, 2.1]}],
        loads=[axial(10)],
    )
    assert member.status == "not_evaluated"


def test_over_a_gap_a_thin_outer_timber_has_the_shear_stress_at_its_glue_line():
    """Each face of 70 mm is a rectangle with half of the shear force. 10 mm down, τ is 6·(1/7)·(6/7) of its mean."""
    fields = {"layup": "10L-60L-30T-60L-10L", "material": ["skin", "C24", "C24", "C24", "skin"], "gap_cross_mm": 5}
    member = floor(**fields, materials={"skin": {"base": "C24"}}, self_weight=False, loads=[permanent(2)])
    found = {each.subject: float(each.effect) for each in checks(member)["gap_shear"].comparisons}
    mean = 2.7 * 2500 / 2 / 70e3
    assert found == pytest.approx({"skin": 36 / 49 * mean, "C24": 1.5 * mean})


@pytest.mark.parametrize("edge_glued", [False, True])
@pytest.mark.parametrize("fields", [{}, {"gap_mm": 3, "gap_cross_mm": 6}, {"crack_spacing_mm": 300}])
def test_the_stiffness_across_in_plain_numbers_is_that_of_the_turned_strip(edge_glued, fields):
    timbers, basis = ["C30", "C16", "C24", "C18", "C30"], run().basis
    member = Floor(
        id="P", layup="40-20-30-30-20", material=timbers, spans_m=[4], loads=[], edge_glued=edge_glued, **fields
    )
    along = Panel(member, basis)
    assert along.EI_across() == pytest.approx(float(Panel(member, basis, across=along).section.EI), rel=1e-12)
