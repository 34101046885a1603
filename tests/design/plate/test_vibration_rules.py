"""A plate takes the added mass and the simple span as a floor does."""

import math

import pytest

from tests.jobs import (
    at,
    building,
    checks,
    floor,
    imposed,
    permanent,
    plate_as_written,
    plate_data,
    utilisations,
)

COARSE = {"mesh": {"fineness": 0.25}}
NARROW = {"size_m": [3, 0.3], **COARSE}
SECOND = {"method": "second_generation", "R": 12, "w_lim_mm": 0.5}


def same_statics(one, other):
    return list(one.total_loads) == pytest.approx(list(other.total_loads)) and checks(one)[
        "bending"
    ].effect == pytest.approx(checks(other)["bending"].effect)


def test_finlands_30_kg_are_mass_and_no_load():
    added, without = (
        building(plate=[plate_data(**NARROW)], project={"annex": "FI"}, overrides=each).members[0]
        for each in ({}, {"vibration_mass_kg_m2": 0})
    )
    mass = (660 + 1500) / 9.81
    assert added.vibration.dynamics.m.shown == pytest.approx(mass + 30)
    assert float(added.vibration.dynamics.f_1 / without.vibration.dynamics.f_1) == pytest.approx(
        math.sqrt(mass / (mass + 30)), rel=1e-3
    )
    assert checks(added)["vibration_frequency"].combination == "permanent mass + 30 kg/m²"
    assert same_statics(added, without)


def test_the_second_generations_mass_stands_where_its_loads_do():
    loads = [permanent(), imposed(3), imposed(0.8, name="walls", **at(1.5, 0.15, 1, 0.3))]
    member = plate_as_written(loads=loads, vibration=SECOND | {"partitions": "walls"}, **NARROW)
    # Rayleigh's quotient for a sine: the middle third holds 1/3 + √3/(2π) of the modal mass.
    weight = 660 + 1500 + 300 + 800 * (1 / 3 + math.sqrt(3) / (2 * math.pi))
    bare = plate_as_written(loads=loads, vibration={"method": "7.3"}, **NARROW)
    assert float(member.vibration.dynamics.f_1 / bare.vibration.dynamics.f_1) == pytest.approx(
        math.sqrt((660 + 1500) / weight), rel=2e-3
    )
    assert member.vibration.dynamics.m.shown == pytest.approx((660 + 1500 + 300 + 800 / 3) / 9.81)
    assert same_statics(member, bare)


SIDES = {"y0": "simple", "y1": "simple"}


@pytest.mark.parametrize(
    "changes",
    [
        {"size_m": [9.2, 6], "edges": SIDES, "walls": [at(4.6, 3, 0.1, 6)]},
        {"size_m": [4.6, 6], "edges": SIDES | {"x0": "clamped", "x1": "clamped"}},
    ],
    ids=["continuous", "clamped"],
)
def test_a_plate_gains_nothing_from_continuity_in_hamms_deflection(changes):
    fields = {"layup": "30-30-30-30-30", "vibration": {"method": "hamm"}, "loads": [permanent(1)]}
    found = checks(plate_as_written(**fields, **changes, **COARSE))["vibration_stiffness"]
    strip = checks(floor(**fields, spans_m=[4.6], width_m=6))["vibration_stiffness"]
    assert (found.effect, found.utilisation) == (pytest.approx(strip.effect), pytest.approx(1.23, abs=0.005))
    assert found.place.endswith("as a simple span")


@pytest.mark.parametrize(
    "continuous",
    [{"size_m": [8, 3.4], "walls": [at(4, 1.7, 0.1, 3.4)]}, {"size_m": [4, 3.4], "edges": {"x0": "clamped"}}],
    ids=["over a wall", "clamped"],
)
def test_a_jointed_plate_gains_nothing_from_continuity_either(continuous):
    common = {"layup": "40-20-40", "panel_width_m": 1.7, "vibration": {"method": "hamm"}, "loads": []}
    simple, found = (utilisations(plate_as_written(**common, **each)) for each in ({"size_m": [4, 3.4]}, continuous))
    assert found["vibration_stiffness"] == pytest.approx(simple["vibration_stiffness"], rel=0.02)
