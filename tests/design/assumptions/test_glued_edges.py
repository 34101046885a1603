"""Glued edges stiffen a panel, but no pass may rest on their strength across the grain."""

import pytest

from tests.jobs import (
    axial,
    checks,
    floor,
    imposed,
    permanent,
    plate,
    wall,
    wind,
)

STILL = {"vibration": {"method": "none"}}


ACROSS = {"edges": {"x0": "free", "x1": "free", "y0": "simple", "y1": "simple"}, "mesh": {"fineness": 0.5}} | STILL


@pytest.mark.parametrize(
    ("make", "check_id", "fields"),
    [
        (wall, "buckling", {"height_m": 2.8, "eccentricity_mm": 0, "loads": [axial(8), wind(1.0)]}),
        (floor, "bending", {"spans_m": [1.0], "loads": [permanent(1), imposed(15, "E")]}),
        (plate, "bending", {"layup": "30-30-30", "size_m": [1, 1], "loads": [permanent(1), imposed(15, "E")]} | ACROSS),
        (plate, "bending", {"layup": "40-20-40", "size_m": [1, 1], "loads": [permanent(7)]} | ACROSS),
    ],
)
def test_bending_across_the_grain_earns_no_pass(make, check_id, fields):
    glued, unglued = (make(**{"layup": "30T-30L-30T"} | fields, edge_glued=each) for each in (True, False))
    assert (checks(glued)[check_id].status, checks(unglued)[check_id].status) == ("not_evaluated", "fail")
    assert "stress across the grain" in glued.not_checked


def test_twisting_by_glued_edges_earns_no_pass():
    edges = {"x0": "simple", "x1": "free", "y0": "simple", "y1": "simple"}
    member = plate(layup="30-30-30-30-30", size_m=[2, 4], edges=edges, edge_glued=True, loads=[permanent(7.4)])
    assert checks(member)["bending"].status == "not_evaluated"


def test_glued_edges_carry_nothing_in_fire():
    """After 90 minutes only the top layer is left, and it spans across its grain."""
    glued, unglued = (plate(size_m=[2, 1.8], edge_glued=each, fire={"minutes": 90}, **ACROSS) for each in (True, False))
    assert (checks(glued)["fire_bending"].status, glued.fire.lasts) == ("fail", unglued.fire.lasts)


@pytest.mark.parametrize("layup", ["20L-20L-80T", "80T-20L-20L"])
@pytest.mark.parametrize(("ratio", "status"), [(0.95, "pass"), (1.05, "not_evaluated")])
def test_an_outer_cross_layer_with_glued_edges_earns_no_pass_in_bending(layup, ratio, status):
    q = ratio * 24 * 0.48 * 1000 * 40**2 / 6 * 8 / 2000**2 / 1.35
    assert (
        checks(floor(**STILL, self_weight=False, layup=layup, edge_glued=True, spans_m=[2], loads=[permanent(q)]))[
            "bending"
        ].status
        == status
    )


@pytest.mark.parametrize("layup", ["40-40-40", "60T-20L", "20T-60L-20T"])
def test_cracks_never_stiffen_a_glued_panel_in_shear(layup):
    whole, cracked = (floor(layup=layup, edge_glued=True, crack_spacing_mm=each).panel for each in (None, 100))
    assert float(cracked.section.GA) <= float(whole.section.GA)
