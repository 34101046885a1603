import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.design.floor import brute_force
from tests.jobs import checks, floor, floors, imposed, permanent, snow, utilisations, wind

W = 3.8e6
"""mm³, of 40-20-40-20-40."""


def design_load(*loads, **changes):
    """The uniform load in kN/m² that governs bending on a span of 5 m, and its kmod."""
    bending = checks(floor(self_weight=False, loads=list(loads), **changes))["bending"]
    return pytest.approx((8 * bending.effect * W / 5000**2, bending.limit * 1.25 / 24))


@settings(max_examples=60)
@given(floors(), st.sampled_from(["6.10", "6.10ab"]), st.sampled_from([(1, 0.9), (2, 1.0), (3, 1.1)]))
def test_against_every_subset_and_pattern(member, rule, reliability):
    found = utilisations(floor(project={"combination": rule, "consequence_class": reliability[0]}, **member))
    assert found == pytest.approx(brute_force.utilisations(member, rule, reliability[1]), rel=2e-3, abs=1e-5)


def test_permanent_load_alone_governs_through_its_kmod():
    assert design_load(permanent(6), imposed(1)) == (1.35 * 6, 0.6)


def test_a_small_short_load_does_not_raise_kmod():
    assert design_load(permanent(1), imposed(3), wind(0.1)) == (1.35 + 4.5, 0.8)


def test_roof_load_does_not_act_with_snow_or_wind():
    assert design_load(imposed(2, "H"), snow(1), wind(1)) == (1.5 * 2, 0.9)
    assert design_load(imposed(1, "H"), snow(1), wind(1), overrides={"psi0_H": 0.7}) == (1.5 + 0.9, 0.9)


def test_imposed_categories_lead_together_unless_an_override_parts_them():
    assert design_load(imposed(2), imposed(1, "A_stairs", "more")) == (4.5, 0.8)
    assert design_load(imposed(2), imposed(1, "B", "more")) == (4.5, 0.8)
    parted = {"imposed_categories": "separate"}
    assert design_load(imposed(2), imposed(1, "B", "more"), overrides=parted) == (3 + 1.05, 0.8)


def test_imposed_categories_accompany_each_with_its_own_psi():
    assert design_load(imposed(1), imposed(0.2, "E", "store"), snow(5)) == (1.5 * (5 + 0.7 * 1 + 1.0 * 0.2), 0.9)


def test_wind_cases_and_alternatives_exclude_each_other():
    assert design_load(wind(1), wind(2, "gust")) == (3, 0.9)
    assert design_load(snow(1, alternative="x"), snow(2, "drift", alternative="x")) == (3, 0.9)
    assert design_load(snow(2, alternative="x"), wind(1.5, alternative="x"), wind(1, "gust")) == (3 + 0.9, 0.9)


def test_uplift_meets_favourable_permanent_load():
    assert design_load(permanent(0.5), wind(-3)) == (4.5 - 0.5, 0.9)


def test_a_load_can_have_its_own_duration():
    assert design_load(snow(2, duration="medium")) == (3, 0.8)


def test_the_combination_is_named_with_the_loads_that_act():
    bending = checks(floor(loads=[permanent(), imposed(name="dwelling"), wind(-1)]))["bending"]
    assert bending.combination == "1.35 G + 1.5 dwelling"


def test_an_instantaneous_load_deflects_a_floor_like_any_other():
    brief, usual = (floor(loads=[wind(2, **each)]) for each in ({"duration": "instantaneous"}, {}))
    assert checks(brief)["deflection_inst"].effect == pytest.approx(checks(usual)["deflection_inst"].effect)
