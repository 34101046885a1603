"""Critical loads, eccentricity, the bow after creep, and deflection."""

import pytest

from tests.design.wall.examples import (
    THREE,
)
from tests.jobs import (
    axial,
    building,
    utilisations,
    wall,
    wall_data,
    wind,
)


def test_the_sign_of_the_eccentricity_matters_only_in_an_unsymmetric_layup():
    assert utilisations(wall(eccentricity_mm=-15)) == pytest.approx(utilisations(wall(eccentricity_mm=15)))
    # The neutral axis of 60-20-20 lies (60·30 + 20·90)/80 = 45 mm deep, so 5 mm towards the first layer.
    centred, off = (wall(layup="60-20-20", eccentricity_mm=e).strip.stability for e in (5, -5))
    assert (float(centred.e), float(off.e)) == pytest.approx((0, 10))


@pytest.mark.parametrize(("changes", "E0_05"), [({"E0_mean": 5500}, 3700), ({"E0_mean": 12000}, 7400)])
def test_the_fifth_percentile_modulus_falls_with_the_mean_but_does_not_rise(changes, E0_05):
    given, stated = (wall(materials={"C24": changes | more}) for more in ({}, {"E0_05": E0_05}))
    assert utilisations(given) == pytest.approx(utilisations(stated))


def test_a_fifth_percentile_above_the_mean_gains_nothing():
    high, equal = (building(wall_data(), materials={"C24": {"E0_05": each}}) for each in (13000, 11000))
    assert utilisations(high.members[0]) == pytest.approx(utilisations(equal.members[0]))
    assert ["E0_05 is above" in "".join(each.warnings) for each in (high, equal)] == [True, False]


def test_a_wall_deflects_under_wind_and_under_an_eccentric_load():
    member = wall(self_weight=False, loads=[wind(-2, n_kN_m=-40)])
    by_wind = 5 * 2 * 3000**4 / (384 * THREE.EI) + 2 * 3000**2 / (8 * THREE.GA)
    found = member.strip.stability.deflection(member.cases[0].load)
    assert found == pytest.approx(by_wind + 40e3 * 15 * 3000**2 / (8 * THREE.EI))
    centred = wall(self_weight=False, eccentricity_mm=0, loads=[wind(-2, n_kN_m=-40)])
    assert centred.strip.stability.deflection(centred.cases[0].load) == pytest.approx(by_wind)


def test_a_sustained_lateral_load_creeps_by_the_difference_of_its_long_and_short_term_sway():
    member = wall(self_weight=False, eccentricity_mm=0, loads=[axial(0, q_kN_m2=2)])
    P_0, P_inf = THREE.P_cr(3000) / 1.25, THREE.P_cr(3000, 0.8) / 1.25
    assert float(member.in_compression[0].bow) == pytest.approx(7.5 + 2 * 3000**2 / 8 * (1 / P_inf - 1 / P_0))


@pytest.mark.parametrize("e", [-15, -0.5])
def test_an_eccentricity_to_either_side_adds_to_the_bow(e):
    member = wall(self_weight=False, eccentricity_mm=e, loads=[])
    assert (float(member.in_compression[0].bow), member.utilisation) == pytest.approx((7.5 - e, 0))


def test_the_bow_creeps_under_the_greater_of_two_alternatives():
    def bow(*sizes):
        loads = [axial(n, f"{n}", "imposed", category="E", alternative="x", q_kN_m2=q) for n, q in sizes]
        return float(wall(self_weight=False, loads=loads).in_compression[0].bow)

    assert bow((80, 0.5), (20, 2)) == pytest.approx(bow((80, 2)))
