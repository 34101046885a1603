"""A plate's reactions: statics, uplift, bearing, and what a wall takes from them."""

import numpy as np
import pytest

from tests.design.by_hand import Strip
from tests.design.plate.plates import COARSE, FREE, ONE_WAY
from tests.jobs import (
    all_edges,
    at,
    building,
    checks,
    floor,
    imposed,
    permanent,
    plate,
    plate_as_written,
    plate_data,
    utilisations,
    wall_data,
    wind,
)


def test_columns_have_the_forces_of_statics_and_bear_on_their_area():
    """Three columns. Each metre of the overhang beyond x = 2 m loads C2 and C3 and lifts C1."""
    columns = [at(0.2, 0.5, 0.2, 0.3), at(2, 0.2, 0.2, 0.1), at(2, 0.8, 0.3, 0.2)]
    loads = [
        permanent(None, point_kN=9, **at(2.9, 0.5, 0.1, 0.1)),
        imposed(None, point_kN=3.6, **at(1.1, 0.5, 0.1, 0.1)),
    ]
    member = plate(**COARSE, size_m=[3, 1], edges=FREE, columns=columns, self_weight=False, loads=loads)
    assert np.array([each.design for each in member.reactions]) == pytest.approx(
        np.array([[-4500 + 2700, -1.35 * 4500], *[[1.35 * 6750 + 1350, 0.9 * 6750]] * 2]), rel=1e-6
    )
    found = checks(member)["bearing"]
    assert (found.utilisation, found.place) == (pytest.approx(1.35 * 6750 / 20e3 / (0.6 * 2), rel=1e-6), "support C2")
    assert "design forces: C1 6.0" in member.warnings[0]


def test_a_one_way_plate_passes_down_what_the_strip_does():
    """The span of 2 m gives x0 1 kN per kN/m², and the overhang of 1.5 m takes 0.5625 kN."""
    fields = {"size_m": [3.5, 0.4], "edges": FREE | {"x0": "simple"}, "walls": [at(2, 0.2, 0.08, 0.4)]}
    member = plate(**COARSE, **fields, loads=[permanent(1), imposed(2)])
    g, least = 0.66, 0.12 * 4.2 * 0.981
    weight, finishes, use = member.passed_down("x0")
    found = [[each.n_max, each.n_min, each.n_lifting, each.n_holding] for each in (weight, finishes)]
    expected = [[0.4375 * g, 0.4375 * least, -0.5625 * g, least], [0.4375, 0.4375, -0.5625, 1]]
    assert np.array(found) == pytest.approx(np.array(expected), rel=1e-5)
    assert (use.n_max, use.n_min, use.n_lifting) == pytest.approx((2, -1.125, 0), rel=1e-5)
    lifting = 0.9 * (1 + least) - 0.5625 * (1.1 * (1 + g) + 3)
    assert member.reactions[0].design == pytest.approx((1.35 * 0.4375 * (1 + g) + 3, lifting), rel=2e-3)
    assert (member.support_length_m("x0"), "anchorage" in member.not_checked) == (0.4, True)
    assert f"x0 {-lifting:.2f} kN/m" in member.warnings[0]
    bearing = checks(member)["bearing"]
    assert bearing.effect == pytest.approx((1.35 * (1 + g) + 3) * 3.5**2 / 4 / 80, rel=0.01)
    assert bearing.place.startswith("support I1, y = 0.")


def test_a_plate_that_only_presses_needs_no_anchors():
    member = plate(**COARSE, size_m=[2, 0.4], self_weight=False, loads=[imposed()])
    assert "anchorage" not in member.not_checked
    assert member.reactions[0].design == pytest.approx((3, 0), abs=1e-4)


def test_suction_lifts_a_plate_against_its_least_weight_and_nothing_bears():
    member = plate_as_written(**COARSE, size_m=[5, 0.4], support_length_mm=100, loads=[permanent(-1), wind(-2)])
    strip, q = Strip(40, 40, 40), 3 - 0.12 * 4.2 * 0.981
    expected = 5 * q * 5000**4 / (384 * strip.EI) + q * 5000**2 / (8 * strip.GA)
    assert checks(member)["deflection_inst"].effect == pytest.approx(expected, rel=0.01)
    assert (utilisations(member)["bearing"], checks(member)["deflection_inst"].combination) == (
        0,
        "1.0 Gmin + 1.0 wind",
    )


@pytest.fixture(scope="module")
def notched():
    """A notch parts x0 into 0.6 m and 2 m, and a point load stands near it."""
    loads = [permanent(None, point_kN=10, **at(0.4, 2.0, 0.2, 0.2)), wind(None, point_kN=-30, **at(0.4, 2.0, 0.2, 0.2))]
    fields = {"size_m": [2, 3], "openings": [at(0.15, 0.8, 0.3, 0.4)], "support_length_mm": 90}
    return plate_as_written(**COARSE, **fields, self_weight=False, loads=loads)


def test_a_support_is_searched_in_overlapping_stretches_that_keep_to_its_solid_parts(notched):
    support = notched.analysis.distributions[0]
    middles, lengths, forces = support.windows(1000)
    assert (*middles, *lengths) == pytest.approx((300, 1500, 1750, 2000, 2250, 2500, 600, *[1000] * 5))
    assert forces[:, [0, 1, -1]].sum(axis=1) == pytest.approx(support.total)
    assert (support.length, support.total * 10e3 / 200**2) == (2600, pytest.approx([8000]))


def test_a_wall_takes_the_worst_metre_and_bearing_and_uplift_the_worst_length_of_2h(notched):
    windows = notched.analysis.distributions[0].windows
    metre, short = ((windows(length)[2] * 10e3 / 200**2 / windows(length)[1]).max() for length in (1000, 240))
    point, suction = notched.passed_down("x0")
    assert (point.n_max, suction.n_min) == pytest.approx((metre, -3 * metre))
    assert notched.reactions[0].design == pytest.approx((1.35 * metre, (0.9 - 4.5) * short))
    assert checks(notched)["bearing"].effect == pytest.approx(1.35 * short / 90)
    assert metre < short


def test_the_ultimate_combinations_can_lift_more_than_equilibrium():
    member = plate_as_written(**COARSE, size_m=[2, 0.4], self_weight=False, loads=[permanent(-1), wind(-2)])
    assert member.reactions[0].design[1] == pytest.approx(-1.35 - 3, rel=0.01)
    assert member.greatest_deflections[1] == pytest.approx(2 * member.greatest_deflections[0])
    assert member.greatest_deflections[0] == pytest.approx(checks(member)["deflection_inst"].effect / 3, rel=1e-3)


def test_a_long_column_bears_on_the_least_area_of_its_crossings():
    """Boards of 100 mm: gaps of 50 leave 200 of its 300 mm in x, and gaps of 20 leave 100 of its 120 in y."""
    columns = [at(0.2, 0.5, 0.3, 0.12), at(2, 0.2, 0.3, 0.2), at(2, 0.8, 0.3, 0.2)]
    fields = {"size_m": [2.2, 1], "edges": FREE, "columns": columns, "board_width_mm": 100}
    loads = [permanent(None, point_kN=10, **at(1.1, 0.5, 0.1, 0.1))]
    member = plate_as_written(**COARSE, **fields, gap_mm=20, gap_cross_mm=50, self_weight=False, loads=loads)
    assert checks(member)["bearing"].effect == pytest.approx(1.35 * 5000 / (200 * 100))


def test_one_support_that_fits_into_a_gap_withholds_bearing():
    fields = {"size_m": [2, 0.7], "support_length_mm": 100, "walls": [at(1, 0.35, 0.04, 0.7)], "gap_cross_mm": 50}
    assert "within a gap" in checks(plate_as_written(**COARSE, **fields))["bearing"].note


@pytest.mark.parametrize(("y", "share"), [(0.4, 0.4), (0.6, 0.4), (0.8, 0)])
def test_an_off_centre_load_holds_a_wall_down_only_as_at_its_lighter_end(y, share):
    """At mid-span, each wall takes half of the load and half of its moment: 1 − 6·e/L of the mean."""
    loads = [permanent(None, point_kN=10, **at(1, y, 0.1, 0.1))]
    (load,) = plate_as_written(size_m=[2, 1], self_weight=False, loads=loads).passed_down("x0")
    assert (load.n_max, load.n_min, load.n_holding) == pytest.approx((5, 5 * share, 5 * share), abs=1e-4)


def test_two_edges_share_the_reaction_of_their_corner():
    member = plate_as_written(
        **COARSE, size_m=[2, 1], edges=all_edges("simple"), self_weight=False, loads=[permanent(1)]
    )
    assert sum(each.totals for each in member.reactions) == pytest.approx([2000])


def test_a_plate_that_lifts_along_part_of_an_edge_lifts_the_wall():
    roof = plate_data(size_m=[4, 6], layup="40-20-40", loads=[permanent(0.5), wind(-2.5, **at(2, 0.75, 4, 1.5))])
    below = wall_data(length_m=6, height_m=2.5, loads=[{"source": "P1", "support": "x0"}])
    member = building(below, plate=[roof | {"mesh": {"fineness": 0.5}}]).members[1]
    suction = next(each.load.n_min for each in member.cases if each.case.action == "wind")
    assert suction == pytest.approx(-2.5 * 4 / 2, rel=0.05)
    assert member.hold_downs


def test_a_load_on_half_of_a_plate_does_not_hold_the_other_end_of_the_wall_down():
    """Its reaction lies a quarter of the length from the middle, which is outside the middle third."""
    loads = [permanent(6, **at(1.25, 1.25, 2.5, 2.5))]
    above = plate_data(size_m=[2.5, 5], self_weight=False, loads=loads, mesh={"fineness": 0.5})
    below = wall_data(
        length_m=5, self_weight=False, loads=[{"source": "P1", "support": "x0"}, wind(None, shear_kN_m=1)]
    )
    (hold_down,) = building(below, plate=[above]).members[1].hold_downs
    assert hold_down.per_length >= 0.999 * 1.5 * 6 * 1 * 3 / 5


@pytest.mark.parametrize(("y", "share"), [(1.0, 1), (1.1, 0.4), (0.7, 0)])
def test_the_eccentricity_of_a_reaction_counts_from_the_middle_of_a_wall_that_starts_inside_the_plate(y, share):
    """The wall runs from y = 0.5 to 1.5 m. A column on its centre line takes half of the load and no moment."""
    fields = {"edges": FREE, "walls": [at(0.1, 1, 0, 1)], "columns": [at(1.9, 1, 0.1, 0.1)], "size_m": [2, 2]}
    loads = [permanent(None, point_kN=0.2, **at(1, 1 + (y - 1) / 2, 0.1, 0.1))]
    member = plate_as_written(**COARSE, **fields, self_weight=False, loads=loads)
    (load,) = member.passed_down("I1")
    assert load.n_holding == pytest.approx(0.1 * share, abs=1e-5)


def test_a_load_that_lifts_the_worst_metre_of_a_wall_holds_none_of_it_down():
    """The case presses on one end and lifts the other, and presses on the whole."""
    loads = [permanent(q, **at(0.5, y, 1, 1.5)) for q, y in ((0.4, 0.75), (-0.2, 2.25))]
    (load,) = plate_as_written(**COARSE, size_m=[1, 3], self_weight=False, loads=loads).passed_down("x0")
    assert (load.n_max, load.n_min, load.n_lifting) == pytest.approx((0.2, -0.1, -0.1), rel=0.1)
    assert load.n_holding == 0


def test_a_slight_uplift_in_equilibrium_gets_its_anchor():
    """Each edge takes 1 m of the loads."""
    member = plate(**COARSE, size_m=[2, 0.2], self_weight=False, loads=[permanent(0.2), wind(-0.2)])
    assert member.reactions[0].design[1] == pytest.approx(0.9 * 0.2 - 1.5 * 0.2, rel=1e-3)
    assert "design forces: x0 0.12" in member.warnings[0]


def test_corners_lift():
    assert "Supports lift" in plate(edges=all_edges("simple"), mesh={"fineness": 0.5}).warnings[0]


def test_a_wall_takes_a_plates_reaction_by_name():
    below = wall_data(self_weight=False, length_m=0.6, loads=[{"source": "P1", "support": "X1"}])
    results = building(below, plate=[plate_data(**ONE_WAY, self_weight=False)])
    assert [(each.load.n_max, each.load.n_min) for each in results.members[1].cases] == [
        pytest.approx((3.75, 3.75)),
        pytest.approx((5, 0)),
    ]


def test_load_beyond_a_diagonal_lifts_the_column_opposite():
    columns = [at(x, y, 0.3, 0.3) for x, y in ((0.15, 0.15), (2.35, 0.15), (0.15, 2.35))]
    member = plate_as_written(
        size_m=[2.5, 2.5], edges=FREE, columns=columns, self_weight=False, loads=[imposed(4)], mesh={"fineness": 0.25}
    )
    assert member.reactions[0].design[1] == pytest.approx(-1.5 * 4e-3 * 1250**2 * 1250 / 2200)


def test_bearing_with_gaps_takes_the_least_area_as_in_a_floor():
    fields = {"gap_mm": 50, "support_length_mm": 60, "layup": "40-40-40"}
    found = utilisations(plate_as_written(size_m=[4, 1], mesh={"fineness": 0.5}, **fields))["bearing"]
    assert found == pytest.approx(utilisations(floor(spans_m=[4], **fields))["bearing"], rel=0.01)
