"""Plates in fire, against the strip and by hand."""

import math

import pytest

from tests.design.by_hand import Strip
from tests.jobs import (
    all_edges,
    at,
    checks,
    floor,
    imposed,
    permanent,
    plate_as_written,
    utilisations,
)

STILL = {"vibration": {"method": "none"}}
PLAIN = STILL | {"self_weight": False}


def test_a_one_way_plate_in_fire_agrees_with_the_strip():
    member, strip = (
        plate_as_written(layup="40-20-40-20-40", size_m=[4.4, 0.5], fire={"minutes": 60}),
        floor(spans_m=[4.4], fire={"minutes": 60}),
    )
    assert utilisations(member)["fire_bending"] == pytest.approx(utilisations(strip)["fire_bending"], rel=0.015)
    assert member.fire.lasts == pytest.approx(strip.fire.lasts, abs=1)


def test_a_plate_whose_spanning_layers_are_gone_fails():
    member = plate_as_written(layup="60T-20L", size_m=[1.5, 1], mesh={"fineness": 0.5}, loads=[], fire={"minutes": 30})
    assert (checks(member)["fire_bending"].status, member.fire.lasts < 20) == ("fail", True)


@pytest.mark.parametrize(("minutes", "last"), [(25, 11.75), (37, 0)])
def test_a_plate_drops_a_remnant_only_where_the_strip_is_stronger_without_it(minutes, last):
    """With 3.95 mm left, W is 1.45e6 mm³, and without them 1.65e6. With 11.75 mm it is 1.97e6."""
    fields = {"layup": "40-20-40-20-40", "size_m": [4, 0.4], "mesh": {"size_mm": 400}, "fire": {"minutes": minutes}}
    member = plate_as_written(**PLAIN, **fields)
    assert member.fire.cut == pytest.approx((40, 20, 40, 20, last))
    left = Strip(40, 20, 40, 20, last) if last else Strip(40, 20, 40)
    assert checks(member)["fire_bending"].effect == pytest.approx(2.5 * 4000**2 / 8 / left.W(), rel=0.02)


def test_a_plate_lasts_until_its_resistance_meets_the_load():
    fire = {"minutes": 30, "fall_off": False}
    member = plate_as_written(
        **PLAIN, layup="10T-150L", size_m=[5, 0.4], mesh={"size_mm": 400}, loads=[permanent(9)], fire=fire
    )
    least = math.sqrt(6 * 9 * 5000**2 / 8 / (1000 * 1.15 * 24))
    assert member.fire.lasts == pytest.approx((150 - 12 - least) / 0.65, abs=1.5)


def test_fire_does_not_pass_on_a_mesh_that_is_too_coarse():
    member = plate_as_written(
        layup="40-20-40-20-40",
        size_m=[6, 3],
        walls=[at(3, 1.5, 0.1, 3)],
        mesh={"size_mm": 1500, "graded": False},
        fire={"minutes": 105},
        loads=[permanent(5.5), imposed(3)],
        **STILL,
    )
    assert "not_evaluated" in {each.status for each in member.checks if each.id.startswith("fire_")}
    assert member.fire.lasts == -1


def test_one_layer_that_spans_along_its_grain_still_carries_in_fire():
    fields = {"layup": "80-20-20", "fire": {"minutes": 40}} | STILL
    strip, whole = floor(spans_m=[3], **fields), plate_as_written(size_m=[3, 1], **fields)
    assert checks(whole)["fire_bending"].utilisation == pytest.approx(
        checks(strip)["fire_bending"].utilisation, rel=0.02
    )


@pytest.mark.parametrize(("openings", "status"), [([], "pass"), ([at(0.8, 0.8, 0.4, 0.6)], "fail")])
def test_boards_that_an_opening_cuts_fall_once_the_cross_layer_has_burnt(openings, status):
    loads, fire = [permanent(0.5)], {"minutes": 90}
    member = plate_as_written(layup="40-40-40", size_m=[1.6, 1.6], openings=openings, fire=fire, loads=loads)
    assert member.fire.cut == (37, 0, 0)
    assert checks(member)["fire_bending"].status == status
    if not openings:  # each board spans by itself, whatever holds the other two edges
        M = (0.5 + 5.5 * 0.12) * 1.6**2 / 8 * 1e3
        assert checks(member)["fire_bending"].effect == pytest.approx(M / (37**2 / 6), rel=0.03)


def slab(q, minutes, materials=None, **changes):
    """One layer spans 4 m, and loses 0.65 mm a minute."""
    fields = {"layup": "10T-90L", "size_m": [4, 0.2], "fire": {"minutes": minutes, "fall_off": False, "d0_mm": 0}}
    return plate_as_written(materials, **PLAIN, **fields, loads=[permanent(q)], **changes)


def test_the_coarse_mesh_of_the_search_does_not_shorten_the_time_to_failure():
    """Bending is 0.99 after 60 minutes, and 1.016 a minute later."""
    q = 0.99 * 1.15 * 24 * 1000 * 51**2 / 6 * 8 / 4000**2
    assert slab(q, 30).fire.lasts == 60


@pytest.mark.parametrize(("share", "status"), [(0.95, "pass"), (1.05, "fail"), (-1.05, "fail")])
def test_a_plate_that_deflects_by_half_its_longer_side_has_collapsed_downwards_or_upwards(share, status):
    """The timber is made too strong to break."""
    q = share * 2000 * 384 * Strip(51).EI / (5 * 4000**4)
    member = slab(q, 60, {"C24": {"fm_k": 1000, "fv_k": 100, "fr_k": 50}}, mesh={"fineness": 0.25})
    assert checks(member)["fire_bending"].status == status


def test_one_board_that_a_narrow_opening_cuts_falls_too():
    fields = {"layup": "60-20-40", "size_m": [2.5, 1.5], "board_width_mm": 100, "fire": {"minutes": 70}} | STILL
    member = plate_as_written(**fields, openings=[at(1.25, 0.75, 1.0, 0.1)], loads=[permanent(0.5)])
    assert (member.fire.cut, checks(member)["fire_bending"].status) == (pytest.approx((57, 0, 0)), "fail")


@pytest.mark.parametrize("turned", [False, True])
def test_one_loose_board_carries_a_point_load_alone(turned):
    """7 kN over 50 mm at the middle of 3 m, on a board 120 mm wide and 76.35 mm deep."""
    layup, size, (x, y) = (
        ("80T-40L-40T-40L-40T", [1.5, 3], (0.78, 1.5)) if turned else ("80-40-40-40-40", [3, 1.5], (1.5, 0.78))
    )
    post = {"name": "post", "action": "permanent", "point_kN": 7, "x_m": x, "y_m": y, "size_m": [0.05, 0.05]}
    fields = {"layup": layup, "size_m": size, "board_width_mm": 120, "edges": all_edges("simple")}
    member = plate_as_written(**PLAIN, **fields, fire={"minutes": 175}, loads=[post])
    M = 7000 * (3000 / 4 - 50 / 8)
    assert checks(member)["fire_bending"].effect == pytest.approx(M / (120 * 76.35**2 / 6), rel=0.03)


def test_linear_elements_do_not_lock_in_a_plate_that_has_burnt_thin():
    fields = {"layup": "60-20-40", "size_m": [2.5, 1.2], "mesh": {"element": "Q4"}, "fire": {"minutes": 105}}
    member = plate_as_written(**PLAIN, **fields, loads=[permanent(2)])
    assert checks(member)["fire_bending"].effect == pytest.approx(2e-3 * 2500**2 / 8 / (17.25**2 / 6), rel=0.02)
