"""What the vibration criteria take from a plate, against the beam that a narrow one is."""

import math

import pytest

from tests.design.by_hand import Strip
from tests.design.plate.plates import FREE
from tests.jobs import at, permanent, plate_as_written

THREE = Strip(40, 40, 40)


def narrow(way, **changes):
    """3 m long and 0.3 m wide. Without load to speak of, no check calls for a second, finer mesh."""
    fields = {"size_m": [3, 0.3]}
    if way == "y":
        fields = {"layup": "40T-40L-40T", "size_m": [0.3, 3], "edges": FREE | {"y0": "simple", "y1": "simple"}}
    return plate_as_written(
        **fields | {"loads": [], "vibration": {"method": "hamm"}, "mesh": {"fineness": 0.25}} | changes
    )


@pytest.mark.parametrize("way", ["x", "y"])
def test_a_narrow_plate_has_a_beams_frequency_however_stiff_the_jobs_own_mesh(way):
    mesh = {"size_mm": 750, "graded": False, "element": "Q4", "integration": "full"}
    found = narrow(way, mesh=mesh).vibration.dynamics
    EI = 1 / (1 / THREE.EI + math.pi**2 / (3000**2 * THREE.GA)) / 1e6
    assert float(found.f_1) == pytest.approx(math.pi / 18 * math.sqrt(EI / (660 / 9.81)), rel=0.01)
    assert [each.shown for each in (found.L, found.B, found.D_L, found.D_B)] == pytest.approx(
        [3, 0.3, THREE.EI / 1e9, 11000 * 40**3 / 12 / 1e6]
    )


@pytest.mark.parametrize("wall", [1, 2])
def test_the_span_is_that_at_the_peak_of_the_first_mode(wall):
    """The first mode peaks in the span of 2 m, and the second in that of 1 m."""
    found = narrow("x", walls=[at(wall, 0.15, 0, 0.3)]).vibration.dynamics
    assert found.L.shown == pytest.approx(2)


def test_a_line_mass_counts_by_the_square_of_the_mode_beside_an_even_one():
    loads = [permanent(0.2), permanent(None, "wall", line_kN_m=0.1, **at(0.5, 0.15, 0, 0.3))]
    weight = 660 + 200 + 2 * 100 * math.sin(math.pi / 6) ** 2 / 3
    assert narrow("x", loads=loads).vibration.dynamics.m.shown == pytest.approx(weight / 9.81, rel=0.002)
