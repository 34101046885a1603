"""A wall's design forces where they are small or absent, and might be mistaken for each other."""

import pytest

from tests.design.by_hand import Strip
from tests.jobs import at, axial, checks, utilisations, wall, wind


def bare(*loads):
    return wall(length_m=4, self_weight=False, eccentricity_mm=0, loads=list(loads))


def test_a_slight_pull_has_its_whole_resultant():
    assert bare(wind(None, n_kN_m=-0.2)).hold_downs[0].resultant == pytest.approx(1.5 * 0.2 * 4000)


def test_a_wall_that_only_hangs_has_no_compression():
    member = bare(axial(-5), wind(1))
    assert checks(member)["buckling"].utilisation == pytest.approx(
        1.5 * 3000**2 / 8 / Strip(30, 40, 30).W() / (24 * 0.72)
    )
    assert {(each.forces.N.symbol, float(each.forces.N)) for each in member.in_compression} == {("N_d", 0)}
    assert {each.N.symbol for each in member.in_tension} == {"N_t,d"}


def test_a_slight_wind_on_the_face_is_not_hidden_by_a_wind_with_more_axial_load():
    member = bare(wind(None, "roof", n_kN_m=0.1), wind(0.3, "side"))
    assert utilisations(member)["buckling"] == pytest.approx(0.45 * 3000**2 / 8 / Strip(30, 40, 30).W() / (24 * 0.72))


def test_a_slight_shear_is_not_hidden_by_a_wind_with_more_axial_load_and_none():
    member = bare(wind(None, "roof", n_kN_m=10), wind(None, "end", shear_kN_m=0.2))
    assert checks(member)["in_plane_gross_shear"].effect == pytest.approx(1.5 * 0.2 / 100)


def test_an_anchor_for_permanent_load_alone_is_of_permanent_duration():
    assert "permanent)" in bare(axial(-5)).warnings[0]


def test_openings_that_overlap_never_make_a_wall_weigh_less_than_nothing():
    member = wall(length_m=4, openings=[at(2, 1.5, 3, 2.8), at(2.1, 1.5, 3, 2.8)], loads=[axial(1)])
    assert member.cases[0].load.n_min == 0


def test_one_vertical_layer_that_is_weak_in_shear_brings_in_the_shear_check():
    fields = {"layup": "40-20-40-20-40", "loads": [axial(50)], "materials": {"C16": {"fv_k": 0.2}}}
    assert "buckling_shear" in checks(wall(material=["C24", "C24", "C16", "C24", "C24"], **fields))
    assert "buckling_shear" not in checks(wall(**fields))
