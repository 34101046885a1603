"""How a panel's stiffnesses and movement are put together from the engines, which have their own tests."""

import numpy as np
import pytest

from clt_design import Floor, Job
from clt_design.design.panel.panel import Panel
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.design.run import basis_of
from clt_design.mechanics import BoardLayer, Boards, Wood, analyse_gaps, cracked_three_layers, effective_layer
from clt_design.mechanics.cracks import cracked_shear_modulus
from tests.design.by_hand import ACROSS, ALONG, Strip
from tests.jobs import floor, study

C24 = Wood(11000, 370, 370, 690, 690, 50, 0.49, 0.39, 0.64)
GLUED = {"edge_glued": True, "crack_spacing_mm": 160}


def plate(layup, **fields):
    member = Floor(id="P", layup=layup, spans_m=[1], loads=[], **fields)
    basis = basis_of(Job(floor=[member]))
    x = Panel(member, basis)
    return plate_stiffness(member, x, Panel(member, basis, across=x))


def entries(layup, **fields):
    return {name: float(line) for name, line in plate(layup, **fields).entries.items()}


def franzoni(thicknesses, *gaps):
    layers = [BoardLayer(t, i % 2 == 0, 11000, 690, 50) for i, t in enumerate(thicknesses)]
    return analyse_gaps(layers, *(Boards(150, each) for each in gaps))


def test_unglued_layers_in_an_unsymmetric_layup_couple_by_the_offset_of_their_axis():
    found = entries("60-20-30-40")
    x, y = Strip(60, 20, 30, 40, b=1), Strip((60, *ACROSS), (20, *ALONG), (30, *ACROSS), (40, *ALONG), b=1)
    for n, strip, shear in ((11, x, "S44"), (22, y, "S55")):
        offset = strip.axis - 75
        assert [found[key] for key in (f"A{n}", f"B{n}", f"D{n}", shear)] == pytest.approx(
            [strip.EA, strip.EA * offset, strip.EI + strip.EA * offset**2, strip.GA]
        )
    assert found["D66"] - found["B66"] ** 2 / found["A66"] == pytest.approx(franzoni([60, 20, 30, 40], 0).D66)


def test_the_matrix_runs_from_curvatures_over_transverse_shear_to_strains():
    stiffness = plate("60-20-30", edge_glued=True)
    names = {line: name for name, line in stiffness.entries.items()}
    assert [" ".join(names.get(each, "...") for each in row) for row in stiffness.matrix()] == [
        "D11 D12 ... ... ... B11 B12 ...",
        "D12 D22 ... ... ... B12 B22 ...",
        "... ... D66 ... ... ... ... B66",
        "... ... ... S44 ... ... ... ...",
        "... ... ... ... S55 ... ... ...",
        "B11 B12 ... ... ... A11 A12 ...",
        "B12 B22 ... ... ... A12 A22 ...",
        "... ... B66 ... ... ... ... A66",
    ]


def test_glued_faces_over_gapped_cores_have_at_least_their_own_shear_stiffness():
    found = entries("40-20-40", edge_glued=True, gap_cross_mm=30)
    assert (found["A66"], found["D66"]) == pytest.approx((690 * 80, 690 * (100**3 - 20**3) / 12))


def test_three_cracked_layers_have_nairns_moduli_in_their_plane():
    moduli = cracked_three_layers(C24, 10, 35, 80, 80)
    for layup, order in (("35-20-35", 1), ("35T-20L-35T", -1)):
        found = entries(layup, **GLUED)
        compliance = np.linalg.inv([[found["A11"], found["A12"]], [found["A12"], found["A22"]]])[::order, ::order] * 90
        assert [*1 / compliance.diagonal(), -compliance[0, 1] * moduli.E11] == pytest.approx(
            [moduli.E11, moduli.E22, moduli.nu12]
        )
        assert (found["A66"], found["D66"]) == pytest.approx((moduli.G12 * 90, moduli.G12 * 90**3 / 12))
        moved = study(layup, **GLUED, temperature_change_K=10)
        timber = moved.x.plies[0].timber
        free = (10 * float(timber[key]) for key in ("alpha_L", "alpha_T"))
        assert [float(each.cracked) for each in moved.movements][::order] == pytest.approx(moduli.expansions(*free))


@pytest.mark.parametrize(
    ("layup", "core", "face"),
    [("40-20-30-20-40", 20, 40), ("15-40-20-30", 20, 40), ("30-40-20-25", 25, 40), ("25-20-40-30", 25, 40)],
)
def test_other_cracked_layups_shear_as_if_all_layers_were_the_thickest(layup, core, face):
    """With an even number, the thinner outer layer is half a core, if that is worse."""
    h = sum(map(int, layup.split("-")))
    assert entries(layup, **GLUED)["A66"] == pytest.approx(h * cracked_shear_modulus(690, 690, 50, core, face, 80, 80))


def test_cracked_timbers_shear_as_the_softest():
    found = study("40-40-40", "C30,C16,C30", **GLUED).plate.entries["A66"]
    assert float(found) == pytest.approx(120 * cracked_shear_modulus(500, 500, 50, 20, 40, 80, 80))


@pytest.mark.parametrize("spacing", [20, 1e5])
def test_cracks_in_loose_boards_take_the_lesser_theory_and_add_their_loss_to_that_of_gaps(spacing):
    G12 = cracked_shear_modulus(690, 690, 50, 15, 30, spacing / 2, spacing / 2)
    touching, apart = franzoni([30] * 3, 0), franzoni([30] * 3, 5)
    found = entries("30-30-30", crack_spacing_mm=spacing)
    assert (found["A66"], found["D66"]) == pytest.approx(
        (min(touching.A66, G12 * 90), min(touching.D66, G12 * 90**3 / 12))
    )
    found, kept = entries("30-30-30", crack_spacing_mm=spacing, gap_mm=5), min(1, G12 * 90 / touching.A66)
    assert (found["A66"], found["D66"]) == pytest.approx((kept * apart.A66, kept * apart.D66))


def test_cracked_cross_layers_never_exceed_the_timbers_own_modulus():
    for spacing in (160, 1e5):
        E_t = effective_layer(C24, 30, spacing).lamina.E_t
        member = floor(layup="30-30-30", edge_glued=True, crack_spacing_mm=spacing)
        assert float(member.panel.section.EA) == pytest.approx(30e3 * (22000 + min(E_t, 370)))


def test_unglued_joints_move_as_cracks_unless_the_given_cracks_are_closer():
    def moved(**fields):
        return [float(each.cracked) for each in study("30-30-30", moisture_change_pct=2, **fields).movements]

    assert moved() == moved(crack_spacing_mm=400) == pytest.approx(moved(edge_glued=True, crack_spacing_mm=150))
    assert moved(crack_spacing_mm=60) == pytest.approx(moved(edge_glued=True, crack_spacing_mm=60))


def test_densely_cracked_timbers_move_along_their_grain_by_their_stiffness():
    materials = {"other": {"base": "C16", "beta_L": 0.03}, "C24": {"beta_L": 0.01}}
    member = floor(layup="40-20-30", material=["C24", "C24", "other"], materials=materials, moisture_change_pct=2)
    along = (11000 * 40 * 0.01 + 8000 * 30 * 0.03) / (11000 * 40 + 8000 * 30)
    assert [float(each.cracked) for each in member.extras.movements] == pytest.approx([0.02 * along, 0.02 * 0.01])


def test_the_curve_against_the_gap_is_franzonis_up_to_three_board_widths():
    curves = study("30-30-30-30-30", edge_glued=True).against_gap
    assert (curves["gap_mm"][0], curves["gap_mm"][-1]) == (0, 450)
    expected = [franzoni([30] * 5, gap) for gap in curves["gap_mm"]]
    assert curves["D11_kNm"] == pytest.approx([each.D11 / 1e6 for each in expected])
    assert curves["A66_kN_m"] == pytest.approx([each.A66 for each in expected])


def test_the_curve_against_crack_density_is_nairns():
    curves = study("35-20-35", gap_mm=3).against_cracks
    assert (curves["crack_density"][0], curves["crack_density"][-1]) == (0, 1)
    for i in (0, 1, -1):
        half = 20 / curves["crack_density"][i] / 2 if i else np.inf
        moduli = cracked_three_layers(C24, 10, 35, half, half)
        assert [curves[key][i] for key in ("Ex_MPa", "Ey_MPa", "Gxy_MPa", "nu_xy", "nu_yx")] == pytest.approx(
            [moduli.E11, moduli.E22, moduli.G12, moduli.nu12, moduli.nu21]
        )


@pytest.mark.parametrize(("gap", "is_wide"), [(150, False), (151, True)])
def test_a_gap_wider_than_a_board_makes_a66_doubtful(gap, is_wide):
    assert any("A66 is too stiff" in text for text in plate("40-40-40", gap_mm=gap).warnings) == is_wide


def test_five_cracked_layers_move_as_a_panel_of_nairns_effective_layers():
    moved = study("30-30-30-30-30", **GLUED, temperature_change_K=10)
    free = (10 * float(moved.x.plies[0].timber[key]) for key in ("alpha_L", "alpha_T"))
    expected = effective_layer(C24, 30, 160).panel(5).expansions(*free)
    assert [float(each.cracked) for each in moved.movements] == pytest.approx(expected)


def test_heat_moves_densely_cracked_timbers_by_their_coefficient_along_the_grain():
    materials = {"other": {"base": "C24", "alpha_L": 4}, "C24": {"alpha_L": 4}}
    member = floor(layup="40-20-30", material=["C24", "C24", "other"], materials=materials, temperature_change_K=25)
    assert [float(each.cracked) for each in member.extras.movements] == pytest.approx([25 * 4e-6] * 2)


def test_the_crack_density_of_unequal_layers_is_that_of_the_thickest():
    curves = study("40-20-30-20-40").against_cracks
    A66 = entries("40-20-30-20-40", edge_glued=True, crack_spacing_mm=40)["A66"]
    assert (curves["crack_density"][-1], curves["Gxy_MPa"][-1]) == pytest.approx((1, A66 / 150))
