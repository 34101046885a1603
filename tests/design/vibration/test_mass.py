"""The mass beside the permanent loads, and the rules of Finland and of the second generation that rest on it."""

import math

import pytest
from hypothesis import given

from clt_design import Job
from tests.jobs import (
    at,
    checks,
    floor,
    floors,
    imposed,
    job_data,
    permanent,
    plate_as_written,
    run,
    snow,
    utilisations,
)

FINLAND = {"annex": "FI"}
SECOND = {"method": "second_generation", "R": 12, "w_lim_mm": 0.5}


def test_finland_adds_30_kg_to_the_mass_and_nothing_to_the_load():
    loads = [permanent(0.5), imposed()]
    added, without = (floor(project=FINLAND, loads=loads, overrides=each) for each in ({}, {"vibration_mass_kg_m2": 0}))
    frequency = checks(added)["vibration_frequency"]
    assert (frequency.effect, checks(without)["vibration_frequency"].effect) == pytest.approx((8.48, 9.34), abs=0.005)
    assert (added.status, without.status) == ("not_evaluated", "pass")
    assert frequency.combination == "permanent mass + 30 kg/m²"
    assert utilisations(added)["bending"] == utilisations(without)["bending"]


def test_an_override_that_switches_the_mass_off_counts_as_used():
    assert run(project=FINLAND, overrides={"vibration_mass_kg_m2": 0}).warnings == ()


def test_the_added_mass_does_not_stand_in_for_the_panel():
    member = floor(project=FINLAND, self_weight=False, loads=[permanent(0.5), imposed()])
    assert member.vibration.dynamics.m.shown == pytest.approx(880 / 9.81 + 30)


@pytest.mark.parametrize(
    "load",
    [
        {"line_kN_m": 9, "at_m": 3},
        {"point_kN": 9, "at_m": 3},
        {"line_kN_m": 9, "at_m": 3.001},
        {"line_kN_m": 9, "at_m": 0},
    ],
    ids=str,
)
def test_a_load_on_a_support_does_not_stand_in_for_the_panel(load):
    """Two equal spans vibrate as one simple span: f = π/(2L²)·√(EI/m), with 150 mm at 5.5 kN/m³."""
    loads = [permanent(None, **load), imposed()]
    member = floor(layup="30-30-30-30-30", spans_m=[3, 3], self_weight=False, loads=loads, vibration={"shear": False})
    EI, m = 11e9 * (3 * 0.03**3 / 12 + 2 * 0.03 * 0.06**2), 825 / 9.81
    assert member.vibration.dynamics.frequencies[0] == pytest.approx(math.pi / 18 * math.sqrt(EI / m), rel=1e-3)


def test_an_area_load_stands_in_for_the_panel_only_where_it_lies():
    """The panel weighs 0.88 kN/m²."""
    without = floor(self_weight=False, loads=[permanent(9, to_m=0.5), imposed()]).vibration.dynamics
    with_it = floor(loads=[permanent(9 - 0.88, to_m=0.5), imposed()]).vibration.dynamics
    assert [*without.frequencies, without.m.shown] == pytest.approx([*with_it.frequencies, with_it.m.shown])


@pytest.mark.parametrize(
    ("stated", "beside_the_panel"),
    [
        [permanent(None, line_kN_m=9, **at(0, 1, 0, 2))] * 2,
        [permanent(None, point_kN=9, **at(0.1, 1, 0.2, 0.2))] * 2,
        [permanent(q, **at(0.25, 1, 0.5, 2)) for q in (9, 9 - 0.66)],
    ],
    ids=["line", "point", "area"],
)
def test_a_plate_keeps_its_mass_away_from_a_load_at_its_edge(stated, beside_the_panel):
    """They differ by the rotary inertia, which the layers have and a mass on top of them has not."""
    without, with_it = (
        plate_as_written(self_weight=self_weight, loads=[load, imposed()], mesh={"fineness": 0.5}).vibration.dynamics
        for self_weight, load in ((False, stated), (True, beside_the_panel))
    )
    assert (without.frequencies[0], without.m.shown) == pytest.approx((with_it.frequencies[0], with_it.m.shown), 1e-3)


def with_stiffnesses(EI_L, EI_B):
    """Three layers of 40 mm, whose moduli give these stiffnesses in Nm²/m."""
    moduli = {"outer": EI_L * 1000 / (2 * 40**3 / 12 + 2 * 40**3), "inner": EI_B * 1000 / (40**3 / 12)}
    materials = {name: {"base": "C24", "E0_mean": E} for name, E in moduli.items()}
    return {"layup": "40-40-40", "material": ["outer", "inner", "outer"], "materials": materials}


@pytest.mark.parametrize(("width_m", "k"), [(6, 0.45), (1.8, 1.8 / 4.5)])
def test_the_lvl_handbooks_deflection_under_1_kn(width_m, k):
    """Page 185 has 0.6 mm with k = 0.45. Page 140 limits k to B/L."""
    panel = with_stiffnesses(1.79e6, 1.79e6 * 0.45**4)
    member = floor(project=FINLAND, spans_m=[4.5], width_m=width_m, vibration={"shear": False}, **panel)
    assert checks(member)["vibration_stiffness"].effect == pytest.approx(0.599 * 0.45 / k, rel=1e-3)


@pytest.mark.parametrize(("share", "f_1"), [({}, 7.00), ({"draft_imposed_share": 0}, 7.36)], ids=str)
def test_dlubals_floor_with_and_without_a_tenth_of_the_imposed_load(share, f_1):
    member = floor(
        overrides=share,
        materials={"C24": {"E0_mean": 11550}},
        layup="30-30-30-30-30",
        spans_m=[4.6],
        width_m=5,
        vibration=SECOND | {"screed_mm": 50, "shear": False},
        loads=[permanent(2), imposed(3)],
    )
    assert checks(member)["vibration_frequency"].effect == pytest.approx(f_1, abs=0.005)


def worked_floor(overrides=None, category="A", **options):
    """l = 5 m, b = 6 m, EI_L = 3.6e6 and EI_T = 0.6e6 Nm²/m, m = 280 kg/m², and 4 % damping."""
    return checks(
        floor(
            overrides=overrides,
            width_m=6,
            self_weight=False,
            loads=[permanent(0.280 * 9.81 - 0.2), imposed(2, category)],
            vibration=SECOND | {"damping_pct": 4, "shear": False} | options,
            **with_stiffnesses(3.6e6, 0.6e6),
        )
    )


@pytest.mark.parametrize(
    ("options", "v_rms", "a_rms", "status"),
    [({}, 0.808, 0.0842, "fail"), ({"modal_mass": "half"}, 0.411, 0.0421, "pass")],
    ids=str,
)
def test_the_modal_mass_is_a_quarter_unless_the_job_says_half(options, v_rms, a_rms, status):
    found = worked_floor(**options)
    effects = [found[f"vibration_{kind}"].effect for kind in ("frequency", "stiffness", "velocity", "acceleration")]
    assert effects == pytest.approx([7.124, 0.238, v_rms, a_rms], rel=2e-3)
    assert found["vibration_acceleration"].status == status


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"R": 16}, 4.5),
        ({"R": 17}, 8),
        ({"R": 24, "long_walk": True}, 10),
        ({"R": 24, "overrides": {"draft_f_Hz": 6}}, 6),
        ({"R": 24, "overrides": {"draft_f_Hz": 6}, "category": "B"}, 8),
    ],
    ids=str,
)
def test_above_R_16_the_floor_must_not_resonate(changes, limit):
    found = worked_floor(**changes)
    assert found["vibration_frequency"].limit == pytest.approx(limit)
    assert ("vibration_acceleration" in found) == (limit == 4.5)
    assert ("draft_f_Hz" in found["vibration_frequency"].note) == (changes == {"R": 17})


def test_a_long_walk_is_faster_and_builds_up_twice_the_resonance():
    found = worked_floor(long_walk=True)
    assert (found["vibration_velocity"].effect, found["vibration_acceleration"].effect) == pytest.approx(
        (0.808 * (2.5 / 1.5) ** 1.43, 2 * 0.0842), rel=2e-3
    )


@pytest.mark.parametrize(("long_walk", "resonates"), [(False, False), (True, True)])
def test_a_long_walk_can_excite_a_floor_of_up_to_10_hz(long_walk, resonates):
    found = checks(floor(spans_m=[4.3], vibration=SECOND | {"long_walk": long_walk}))
    assert 8 < found["vibration_frequency"].effect < 10
    assert ("vibration_acceleration" in found) == resonates


@pytest.mark.parametrize(
    ("loads", "options", "added"),
    [
        ([imposed(3)], {}, 300),
        ([imposed(None, "B")], {}, 300),
        ([imposed(3, concentrated=True)], {}, 300),
        ([imposed(3, from_m=1, to_m=4)], {}, 180),
        ([imposed(None, line_kN_m=5, at_m=2.5)], {}, 100),
        ([imposed(3), imposed(-1, name="lift"), imposed(1, "H", "access"), snow()], {}, 300),
        ([imposed(2, alternative="use"), imposed(3, "B", "office", alternative="use")], {}, 300),
        ([imposed(2), imposed(0.8, name="walls")], {}, 280),
        ([imposed(2), imposed(0.8, name="walls")], {"partitions": "walls"}, 1000),
    ],
)
@pytest.mark.parametrize("annex", ["EN", "FI"])
def test_the_second_generations_mass(annex, loads, options, added):
    """Finland's 30 kg/m² stand for the same things, and are left out."""
    member = floor(project={"annex": annex}, loads=[permanent(), *loads], vibration=SECOND | options)
    assert member.vibration.dynamics.m.shown == pytest.approx((880 + 1500 + added) / 9.81)


@given(floors())
def test_the_imposed_mass_is_that_of_a_permanent_load_a_tenth_its_size(data):
    def frequency(*loads):
        permanent_loads = [load for load in data["loads"] if load["action"] == "permanent"]
        return float(floor(**data | {"vibration": SECOND, "loads": [*permanent_loads, *loads]}).vibration.dynamics.f_1)

    assert math.isclose(frequency(imposed(4, to_m=1.2)), frequency(permanent(0.4, "tenth", to_m=1.2)), rel_tol=1e-9)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"vibration": {"modal_mass": "half"}}, "for the method second_generation"),
        ({"vibration": {"method": "hamm", "long_walk": True}}, "for the method second_generation"),
        ({"vibration": SECOND | {"partitions": "finishes"}}, "is named 'finishes'. Name one of: use"),
        ({"vibration": SECOND | {"modal_mass": "half", "four_edges": True}, "width_m": 5}, "only a quarter"),
        ({"panel_width_m": 2.5}, "panel_width_m: Only a floor on four edges"),
        ({"panel_width_m": 2.5, "loads": [snow()]}, "panel_width_m: Only a floor on four edges"),
        ({"panel_width_m": 2.5, "vibration": {"four_edges": False}}, "panel_width_m: Only a floor on four edges"),
    ],
)
def test_keys_that_would_change_nothing_are_refused(changes, words):
    with pytest.raises(ValueError, match=words):
        Job.model_validate(job_data(**changes))
