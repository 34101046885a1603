"""Where a plate's deflection under 1 kN is judged."""

import re

import numpy as np
import pytest

from clt_design.design.plate.footfall import judged_places
from tests.design.by_hand import Strip
from tests.design.plate.plates import FREE, setting
from tests.jobs import all_edges, at, checks, floor, imposed, permanent, plate_as_written, utilisations

ROUGH = {"mesh": {"fineness": 0.25}, "loads": [], "vibration": {"method": "hamm"}}


def step(**changes):
    return checks(plate_as_written(**ROUGH | changes))["vibration_stiffness"]


def place(text):
    return [float(each) for each in re.findall(r"[xy] = ([\d.]+) m", text)]


def at_the_edge(check):
    return float(re.search(r"by ([\d.]+) mm", check.note)[1])


def test_a_one_way_plate_agrees_with_the_same_floor_and_gives_its_edge_beside_it():
    fields = {"layup": "40-20-40-20-40", "vibration": {"method": "hamm", "screed_mm": 50}}
    strip = checks(floor(**fields, spans_m=[4.5], width_m=5))["vibration_stiffness"]
    found = step(**fields, size_m=[4.5, 5], panel_width_m=5, loads=[permanent(), imposed()], mesh={})
    assert 1 < found.utilisation / strip.utilisation < 4 / 3
    assert found.status == "pass"
    assert place(found.place) == pytest.approx([2.25, 4.5 / 4], abs=0.01)
    assert at_the_edge(found) > 2 * found.effect


def test_a_plate_with_no_free_edge_is_judged_at_its_softest_place():
    found = step(edges=all_edges("simple"))
    assert (place(found.place), found.note) == ([1.5, 1], "")


def test_a_narrow_plate_is_judged_at_its_middle_as_a_beam():
    found, strip = step(size_m=[3, 0.3]), Strip(40, 40, 40)
    assert place(found.place) == [1.5, 0.15]
    assert found.effect == pytest.approx(1000 * (3000**3 / 48 / strip.EI + 3000 / 4 / strip.GA) / 0.3, rel=0.02)


def test_a_narrow_plate_on_three_edges_is_not_judged_on_its_support():
    places = judged_places(setting(size_m=[4.5, 1.2], edges={"y0": "simple"}))
    assert places[places[:, 0] == 2250, 1].max() == pytest.approx(600, abs=1)


def test_a_cantilevers_tip_counts_but_not_its_corners():
    found = step(size_m=[1.2, 4], edges=FREE | {"x0": "clamped"})
    x, y = place(found.place)
    assert (x, min(y, 4 - y)) == pytest.approx((1.2, 0.6))
    assert at_the_edge(found) > found.effect


def test_an_opening_keeps_a_quarter_of_the_span_clear():
    x, y = judged_places(setting(size_m=[4, 7], openings=[at(2, 2, 1, 1)])).T
    spanning = (x > 0) & (x < 4000)
    clearance = np.hypot((np.abs(x - 2000) - 500).clip(0), (np.abs(y - 2000) - 500).clip(0))[spanning]
    assert clearance.min() == pytest.approx(1000, abs=0.01)
    assert (y[spanning].min(), y[spanning].max()) == pytest.approx((1000, 6000), abs=0.01)


def test_an_opening_that_leaves_only_strips_at_midspan_does_not_help():
    solid, pierced = (step(size_m=[4, 2.6], openings=each) for each in ([], [at(2, 1.3, 1, 1)]))
    assert pierced.effect > solid.effect


def test_a_hinge_is_judged_and_is_half_as_soft_as_a_free_edge():
    """Each of the two panels takes half of a load on a line of symmetry."""
    hinged, half = step(size_m=[3, 4], panel_width_m=2), step(size_m=[3, 2])
    assert place(hinged.place) == [1.5, 2]
    assert hinged.effect == pytest.approx(at_the_edge(half) / 2, rel=0.03)


def test_a_screed_runs_on_over_a_hinge():
    fields = {"size_m": [3, 4], "vibration": {"method": "hamm", "screed_mm": 50}, "loads": [permanent()]}
    hinged, whole = step(**fields, panel_width_m=2), step(**fields)
    cut_too = at_the_edge(step(**fields | {"size_m": [3, 2]})) / 2
    assert whole.effect < hinged.effect < 0.9 * cut_too


def test_a_hole_for_a_pipe_leaves_the_middle_of_the_floor_to_be_judged():
    fields = {"layup": "30-30-30-30-30", "size_m": [4.4, 2.4]}
    whole, holed = (plate_as_written(**fields, openings=each) for each in ([], [at(2.2, 1.2, 0.1, 0.1)]))
    expected = pytest.approx(utilisations(whole)["vibration_stiffness"], rel=0.03)
    assert utilisations(holed)["vibration_stiffness"] == expected
