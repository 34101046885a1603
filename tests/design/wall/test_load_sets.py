"""Which load cases act together, against trying every set."""

import math
from itertools import product

import pytest
from hypothesis import given, settings

from clt_design import JobError
from tests.design.floor.brute_force import lead_together
from tests.design.wall.examples import (
    EI,
    ES,
    GA,
    A,
    W,
    deck,
    racking,
    support,
    under,
)
from tests.jobs import (
    axial,
    building,
    imposed,
    utilisations,
    wall,
    wall_data,
    walls,
    wind,
)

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
        assert max(
            each.forces.N.shown for each in wall(self_weight=False, loads=order).in_compression
        ) == pytest.approx(24)


def test_winds_exclude_each_other_only_if_one_member_has_both():
    def greatest(*own):
        roof = deck(loads=[wind(1, "east"), wind(0.5, "west")])
        member = building(under("W1", support(), *own), floors=[roof]).members[1]
        return max(each.forces.N.shown for each in member.in_compression) / 1.5

    assert greatest() == pytest.approx(2)
    assert greatest(axial(10, "west", "wind")) == pytest.approx(11)
    assert greatest(axial(10, "gust", "wind")) == pytest.approx(12)


def test_Qk_stays_an_alternative_to_its_area_load():
    member = building(under("W1", support()), floors=[deck(loads=[imposed(0.5, concentrated=True)])]).members[1]
    assert max(each.forces.N.shown for each in member.in_compression) == pytest.approx(1.5 * 2)


def test_winds_with_other_names_on_each_storey_are_refused_before_they_take_for_ever():
    def storey(i):
        sizes = [(1, 5), (-2, 6), (3, -2), (4, 1)]
        winds = [racking(v + i / 7, f"{i}.{v}", n_kN_m=n - i * v / 9) for n, v in sizes]
        return under(f"W{i}", *winds, *[f"W{i + 1}"] * (i < 12), length_m=6)

    with pytest.raises(JobError, match=r"wall W\d+: .* one name"):
        building(*map(storey, range(13)))
