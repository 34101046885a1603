from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from clt_design.calc import Status
from clt_design.design.floor.methods.layered import LayeredMethod
from clt_design.mechanics import Beam, DistributedLoad, Layer, PointLoad, analyse_layered, analyse_section
from tests.design.by_hand import Strip
from tests.jobs import (
    checks,
    floor,
    floors,
    imposed,
    layer_lists,
    layup_text,
    permanent,
    ratios,
    steps_of,
    utilisations,
    variations,
)


@settings(max_examples=15)
@given(layer_lists, st.lists(steps_of(0.1, 1, 9), min_size=1, max_size=3), st.sampled_from([0, 1.2]), st.booleans())
def test_the_layered_search_against_every_pattern_fibre_and_place(layup, spans, overhang, glued):
    supports = 1000 * np.cumsum([0, *spans])
    edges = np.unique([*supports, supports[-1] + 1000 * overhang])
    along = np.array([way == "L" for _, way in layup])
    layers = [Layer(t, 11000, 690) if way == "L" else Layer(t, 370 * glued, 50) for t, way in layup]
    section = analyse_layered(analyse_section(layers), along.tolist())
    dead = [DistributedLoad(1, 0, edges[-1]), PointLoad(4000, 700)]
    parts = [dead, *([DistributedLoad(5, a, b)] for a, b in pairwise(edges))]
    x = np.union1d(np.arange(0, edges[-1], 10), [*edges, 700]).repeat(2)
    fields = (
        Beam(edges[-1], tuple(supports), section.theory)
        .solve(parts)
        .at(x, (np.arange(len(x)) % 2 == 0) & (x < edges[-1]) | (x == 0))
    )
    normal, shear = section.coefficients(np.linspace(-0.5, 0.5, 41))
    worst = np.zeros(3)
    for gamma_G, *on in product([1, 1.35], *[[0, 1.5]] * (len(parts) - 1)):
        M, V = (np.array([[gamma_G, *on] @ fields[f"{name}_{part}"] for part in "0s"]) for name in "MV")
        stresses = [normal[along][:, [0, -1]] @ M / 24, shear[along] @ V / 4, shear[~along] @ V / 0.7]
        worst = np.maximum(worst, [np.abs(each).max() * 1.25 / (0.8 if any(on) else 0.6) for each in stresses])

    loads = [permanent(1), permanent(None, "wall", line_kN_m=4, at_m=0.7), imposed(5)]
    geometry = {"spans_m": spans, "cantilever_right_m": overhang, "self_weight": False}
    found = ratios(floor(layup=layup_text(layup), method="layered", edge_glued=glued, loads=loads, **geometry))
    assert [found["bending"], found["shear"], found["rolling_shear"]] == pytest.approx(
        worst.tolist(), rel=3e-3, abs=1e-9
    )


@pytest.mark.parametrize(
    ("layup", "span", "timoshenko", "layered"),
    [  # deflection and rolling shear of a simple span under uniform load, each over 3D elasticity
        ("40-20-40-20-40", 5, (1.000, 1.036), (0.992, 0.996)),
        ("40-20-40-20-40", 2, (1.005, 1.094), (0.962, 0.989)),
        ("40-40-40", 3.5, (1.001, 1.068), (0.993, 0.997)),
    ],
)
def test_the_two_theories_stand_in_their_known_ratio(layup, span, timoshenko, layered):
    a, b = (utilisations(floor(layup=layup, spans_m=[span], method=method)) for method in ("layered", "timoshenko"))
    ratios = [a[key] / b[key] for key in ("deflection_inst", "rolling_shear")]
    assert ratios == pytest.approx(np.divide(layered, timoshenko), abs=1e-3)


def test_layered_rolling_shear_peaks_away_from_an_inner_support():
    member = floor(spans_m=[5, 5], method="layered")
    x = float(checks(member)["rolling_shear"].place.split("x = ")[1][:-2])
    assert 0.2 < abs(x - 5) < 0.5


def test_the_concentrated_load_finds_its_worst_place_for_rolling_shear():
    common = {"spans_m": [7], "method": "layered", "self_weight": False}
    moving = utilisations(floor(loads=[imposed(0, "C4", concentrated=True)], **common))["rolling_shear"]
    placed = (floor(loads=[imposed(None, "C4", point_kN=7, at_m=at)], **common) for at in np.arange(0.2, 0.6, 0.02))
    assert moving == pytest.approx(max(utilisations(each)["rolling_shear"] for each in placed), rel=1e-3)


@settings(max_examples=15)
@given(floors())
def test_with_rigid_cores_gamma_is_timoshenko(member):
    stiff = {"materials": {"C24": {"Gr_mean": 1e9, "G_mean": 1e9}}}
    assert utilisations(floor(**member, **stiff, method="gamma")) == pytest.approx(
        utilisations(floor(**member, **stiff)), rel=1e-4
    )


def test_reference_lengths():
    def I_ef(length):
        return 3 * 1000 * 40**3 / 12 + 2 * 40e3 * 60**2 / (1 + np.pi**2 * 11000 * 40 * 20 / (50 * length**2))

    stiffnesses = floor(spans_m=[5, 4, 5], cantilever_left_m=1.2, method="gamma").method.stiffnesses()
    expected = {"left cantilever": I_ef(2400), "spans 1, 3": I_ef(4000), "span 2": I_ef(3200)}
    assert {where: float(EI) / 11000 for where, (EI,) in stiffnesses.items()} == pytest.approx(expected)


@pytest.mark.parametrize("method", ["timoshenko", "gamma"])
def test_a_warning_where_only_the_layered_theory_fails_in_bending(method):
    heavy = {"spans_m": [3], "loads": [permanent(None, line_kN_m=35, at_m=1.5)]}
    member = floor(method=method, **heavy)
    assert checks(member)["bending"].status is Status.PASS
    assert checks(floor(method="layered", **heavy))["bending"].status is Status.FAIL
    assert "not by the layered theory" in member.warnings[0]
    assert floor(method=method).warnings == ()


def test_the_comparison_gives_what_each_method_gives_alone():
    compared = floor(spans_m=[4, 3]).by_each_method().values()
    for method, found in zip(("timoshenko", "layered", "gamma"), compared, strict=True):
        assert {check.id: check.utilisation for check in found} == utilisations(
            floor(spans_m=[4, 3], method=method, vibration={"method": "none"})
        )


def test_each_material_is_checked_where_it_is_worst():
    member = {"spans_m": [5, 5], "method": "layered", "material": ["C24", "C24", "core", "C24", "C24"]}
    member |= {"loads": [permanent(2), permanent(None, "wall", line_kN_m=3, at_m=2)]}

    def bending(fm_k):
        return checks(floor(materials={"core": {"base": "C24", "fm_k": fm_k}}, **member))["bending"]

    strong, weak = bending(24), bending(2)
    assert (strong.governing.subject, weak.governing.subject) == ("C24", "core")
    assert weak.utilisation == pytest.approx(12 * float(strong.comparisons[1].ratio))


def test_gamma_does_not_lose_the_rolling_shear_of_a_short_cantilever():
    member = {"layup": "40-40-40-40-40", "spans_m": [4], "cantilever_right_m": 0.2}
    member["loads"] = [permanent(None, line_kN_m=56, at_m=4.2)]
    gamma, layered = (utilisations(floor(**member, method=each))["rolling_shear"] for each in ("gamma", "layered"))
    assert gamma >= layered > 1


@pytest.mark.parametrize(
    ("method", "layup", "spans", "q"),
    [("gamma", "40-40-40-40-40", [6, 6], 8), ("layered", "40L-20T-40L-40T-40T-40T-40L-20T-40L", [7], 8)],
)
def test_a_deflection_that_passes_only_by_a_stiff_method_gets_a_warning(method, layup, spans, q):
    member = floor(layup=layup, spans_m=spans, method=method, loads=[permanent(q)])
    assert any("Net final deflection passes by the chosen method" in text for text in member.warnings)


@settings(max_examples=60)
@given(floors(), variations)
def test_the_bound_that_spares_the_layered_analysis_is_never_below_it(member, variation):
    plane = floor(**member | variation | {"method": "timoshenko"})
    assume(checks(plane)["bending"].status is not Status.NOT_EVALUATED)
    layered = LayeredMethod(plane.effects.setting)
    assert layered.bending_bound(checks(plane)["bending"], plane.effects) >= layered.bending().check.utilisation


def test_a_prop_has_the_rolling_shear_of_the_support_whose_force_it_carries():
    """By the layered theory the peak lies a little way from it, between the stations of a long span."""
    fields = {"layup": "20-20-20", "method": "layered", "self_weight": False, "vibration": {"method": "none"}}
    continuous = floor(**fields, spans_m=[7, 7], loads=[permanent(1)])
    prop = permanent(None, line_kN_m=-continuous.analysis.responses[0].reactions[1] / 1000, at_m=7)
    propped = floor(**fields, spans_m=[14], loads=[permanent(1), prop])
    assert ratios(propped)["rolling_shear"] == pytest.approx(ratios(continuous)["rolling_shear"], rel=1e-4)


def under_a_line_load(span, size, **changes):
    loads = [permanent(None, line_kN_m=size, at_m=span / 2)]
    return floor(layup="60-40-60", spans_m=[span], self_weight=False, loads=loads, **changes)


@pytest.mark.parametrize("span", [0.6, 6])
@pytest.mark.parametrize("k_sys", [0.5, 1])
def test_the_bound_on_layered_bending_holds_where_local_bending_governs_and_is_close_enough_to_use(span, k_sys):
    plane, layered = (
        under_a_line_load(span, 10, method=each, overrides={"k_sys": k_sys}) for each in ("timoshenko", "layered")
    )
    bound = LayeredMethod(plane.method.setting).bending_bound(checks(plane)["bending"], plane.effects)
    assert 1 < bound / ratios(layered)["bending"] < 4


def test_a_long_floor_that_the_layered_theory_only_just_fails_gets_the_warning():
    size = 0.99 * 24 * 0.48 * Strip(60, 40, 60).W() * 4 / 12000 / 1350
    assert any("not by the layered theory" in text for text in under_a_line_load(12, size).warnings)


def test_a_profile_of_shear_stress_is_positive_under_a_negative_shear_force():
    member = floor(self_weight=False, loads=[permanent(None, line_kN_m=10, at_m=4)])
    assert member.stress_profile("rolling_shear")[1][1] == pytest.approx(
        1.35 * 8000 * Strip(40, 20, 40, 20, 40).tau(50)
    )


@pytest.mark.parametrize("length", [50, 200])
def test_by_the_gamma_method_a_cantilever_takes_the_worse_shear_of_its_own_section_and_its_back_spans(length):
    """In bending it keeps its own. Each profile is that of the section that was checked."""

    def per_force(reference):
        arm = 30 / (1 + np.pi**2 * 11000 * 40 * 20 / (2 * 50 * reference**2))
        inertia = 2000 * (40**3 / 12 + 40 * arm * 30)
        return ((arm + 20) ** 2 / 2 if arm < 20 else 40 * arm) / inertia, length * (arm + 20) / inertia

    fields = {"layup": "40-20-40", "spans_m": [4], "cantilever_right_m": length / 1000, "self_weight": False}
    member = floor(**fields, method="gamma", loads=[permanent(None, line_kN_m=10, at_m=4 + length / 1000)])
    found, (shear, bending) = checks(member), per_force(2 * length)
    assert (found["shear"].effect, found["bending"].effect) == pytest.approx(
        (13.5e3 * max(shear, per_force(4000)[0]), 13.5e3 * bending)
    )
    for key, layer in (("bending", 0), ("shear", 0), ("rolling_shear", 1)):
        assert member.stress_profile(key)[1][layer].max() == pytest.approx(found[key].effect, rel=0.01)


def test_one_place_without_a_number_keeps_a_check_from_passing():
    member = floor(spans_m=[3, 3])
    member.effects.moment.peaks[0, 0, 1] = np.nan
    assert member.method.bending().check.status is Status.NOT_EVALUATED


@pytest.mark.parametrize("loads", [[], [imposed(0.01)]], ids=["one combination", "two"])
def test_the_bound_on_layered_bending_takes_the_weakest_timber_and_the_worst_span(loads):
    fields = {"layup": "60-40-60", "material": ["C24", "C24", "C16"], "materials": {"C16": {"fm_k": 4}}}
    fields |= {"spans_m": [0.6, 3], "self_weight": False, "loads": [permanent(None, line_kN_m=10, at_m=0.3), *loads]}
    plane, layered = (floor(**fields, method=each) for each in ("timoshenko", "layered"))
    bound = LayeredMethod(plane.method.setting).bending_bound(checks(plane)["bending"], plane.effects)
    assert bound > ratios(layered)["bending"] > 1.5 * ratios(plane)["bending"]
