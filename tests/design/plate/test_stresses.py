"""A plate's stresses, against statics and beam theory."""

import numpy as np
import pytest

from tests.design.by_hand import Strip
from tests.design.plate.plates import COARSE, FREE
from tests.jobs import (
    at,
    checks,
    floor,
    permanent,
    plate_as_written,
    utilisations,
)


def test_a_plate_under_pure_twist_has_the_shear_stress_of_its_corner_forces():
    """Three corners are held and the fourth is loaded: m_xy = P/2 all over, and τ = 6·m/h², but near the edges."""
    columns = [at(x, y, 0.2, 0.2) for x, y in ((0.1, 0.1), (3.9, 0.1), (0.1, 3.9))]
    loads = [permanent(None, point_kN=2, **at(3.9, 3.9, 0.2, 0.2))]
    fields = {"layup": "20-20-20", "size_m": [4, 4], "edges": FREE, "columns": columns, "edge_glued": True}
    member = plate_as_written(**COARSE, **fields, self_weight=False, loads=loads)
    found, (x, y) = member.analysis.stresses["twisting_shear"], member.setting.points
    middle, tau = np.hypot(x - 2000, y - 2000).argmin(), 6 * 1.35 * 1000 / 60**2
    assert abs(found.field[middle]) == pytest.approx(tau, rel=0.05)
    assert found.utilisations[middle] == pytest.approx(tau / (4 * 0.6 / 1.25), rel=0.05)


@pytest.mark.parametrize("way", ["x", "y"])
def test_away_from_its_supports_a_one_way_plate_with_gaps_has_the_stresses_of_beam_theory(way):
    fields = {"layup": "70-30-30", "size_m": [4, 0.5], "gap_mm": 25, "gap_cross_mm": 60}
    if way == "y":
        fields = {"layup": "30T-30L-70T", "size_m": [0.5, 4], "gap_mm": 60, "gap_cross_mm": 25}
        fields["edges"] = FREE | {"y0": "simple", "y1": "simple"}
    common = {"board_width_mm": 100, "self_weight": False, "support_length_mm": 200, "loads": [permanent(4)]}
    member = plate_as_written(**fields, **common, mesh={"fineness": 0.5})
    along, across = member.setting.points[:: 1 if way == "x" else -1]
    strip, inertia, d = Strip(70, 30, 30, b=800), 800 * (70**3 + 30**3) / 12, 0.6 / 1.25
    for point in (np.hypot(along - x, across - 250).argmin() for x in (1000, 3000)):
        M, V = 2.7 * along[point] * (4000 - along[point]), 5.4 * abs(2000 - along[point])
        found = {key: each.utilisations[point] * d for key, each in member.analysis.stresses.items()}
        over_a_gap = max(M / strip.W(layer) + V * 30 * t / (2 * inertia) for layer, t in ((0, 70), (2, 30)))
        assert [24 * found["bending"], 24 * found["gap_bending"], 4 * found["gap_shear"]] == pytest.approx(
            [M / strip.W(), over_a_gap, V * 70**2 / (8 * inertia)], rel=0.02
        )
        assert 24 * (found["gap_bending"] - found["bending"]) == pytest.approx(V * 30 * 30 / (2 * inertia), rel=0.02)
        # The faces' own bending takes a little of the shear force from the core.
        assert 0.7 * found["rolling_shear"] == pytest.approx(V * strip.tau(80) * 1.6, rel=0.03)
    assert checks(member)["bearing"].effect == pytest.approx(5.4 * 2000 / (800 * 100), rel=0.01)
    bending = member.analysis.stresses["bending"]
    peaks = [abs(bending.field[bending.point]), np.abs(bending.profile).max()]
    assert peaks == pytest.approx([bending.check.effect] * 2, rel=1e-4)
    assert bending.check.place.startswith("bottom of layer 3" if way == "x" else "top of layer 1")
    assert (bending.field[bending.point] > 0) == (way == "x")


def test_a_stress_is_the_mean_over_the_solid_part_of_a_square_of_side_h():
    """Over the last h/2 of a cantilever, the shear force averages q·h/4. The stress over a gap is in proportion."""
    fields = {"size_m": [1.2, 0.3], "edges": FREE | {"x0": "clamped"}, "gap_cross_mm": 5}
    member = plate_as_written(**fields, self_weight=False, loads=[permanent(4)])
    x, y = member.setting.points
    tip, middle = (np.hypot(x - each, y - 150).argmin() for each in (1200, 600))
    field = member.analysis.stresses["gap_shear"].field
    assert field[tip] / field[middle] == pytest.approx(30 / 600, rel=0.02)


def test_a_plate_of_two_timbers_shows_the_greater_utilisation_at_each_point():
    fields = {"layup": "40-20-40-20-40", "material": ["C30", "C30", "C16", "C30", "C30"], "size_m": [3, 0.3]}
    found = plate_as_written(**COARSE, **fields).analysis.stresses["bending"]
    assert [each.subject for each in found.check.comparisons] == ["C30", "C16"]
    assert found.utilisations.max() == pytest.approx(found.check.utilisation, rel=1e-4)


@pytest.mark.parametrize(("layup", "fibre"), [("30-30-70", "top of layer 1"), ("70-30-30", "bottom of layer 3")])
def test_bending_is_checked_at_the_face_that_is_farther_from_the_neutral_axis(layup, fibre):
    found = checks(
        plate_as_written(
            layup=layup,
            size_m=[4, 0.3],
            self_weight=False,
            loads=[permanent(0.1)],
            mesh={"size_mm": 300, "graded": False},
        )
    )["bending"]
    assert found.effect == pytest.approx(0.135 * 4000**2 / 8 / Strip(70, 30, 30).W(), rel=0.02)
    assert found.place.startswith(fibre)


def test_shear_is_checked_at_its_crest_within_a_layer():
    """The one layer that spans is a rectangle, with 1.5 times the mean stress at its middle."""
    fields = {"layup": "70T-60L-70T", "size_m": [3, 0.2], "mesh": {"size_mm": 150, "graded": False}}
    member = plate_as_written(**fields, self_weight=False, loads=[permanent(0.1)])
    x, y = member.setting.points
    point = np.hypot(x - 750, y - 100).argmin()
    expected = 1.5 * 0.135 * (1500 - x[point]) / 60e3
    assert member.analysis.stresses["shear"].utilisations[point] * 4 * 0.48 == pytest.approx(expected, rel=0.01)


def test_the_lower_face_of_a_thick_weak_layer_is_stressed_as_in_the_strip():
    """That layer is modelled as two."""
    fields = {"layup": "20-20-80", "material": ["C24", "C24", "C16"], "vibration": {"method": "none"}}
    materials = {"C16": {"fm_k": 8}}
    whole, strip = (
        plate_as_written(materials, size_m=[4, 0.4], **fields),
        floor(materials=materials, spans_m=[4], **fields),
    )
    assert "bottom of layer 3" in checks(whole)["bending"].place
    assert utilisations(whole)["bending"] == pytest.approx(utilisations(strip)["bending"], rel=0.012)
