import math

import pytest
from hypothesis import given
from scipy.optimize import brentq

from clt_design import Job
from tests.jobs import all_edges, checks, floor, floors, imposed, job_data, permanent, plate, snow, utilisations

EI, MASS = 3344e3, (880 + 1500) / 9.81
"""Of 40-20-40-20-40 with the usual finishes, in N, m and kg."""


def f_1(**changes):
    return float(floor(**changes).vibration.dynamics.f_1)


def euler(length, root=math.pi):
    return root**2 / (2 * math.pi * length**2) * math.sqrt(EI / MASS)


@pytest.mark.parametrize("spans", [[5], [5, 5], [5] * 4, [2]], ids=str)
def test_equal_spans_have_the_frequency_of_one_with_shear(spans):
    GA = float(floor().panel.section.GA)
    assert f_1(spans_m=spans, vibration={"shear": False}) == pytest.approx(euler(spans[0]), rel=1e-4)
    assert f_1(spans_m=spans) == pytest.approx(
        euler(spans[0]) / math.sqrt(1 + math.pi**2 * EI / (GA * spans[0] ** 2)), rel=1e-3
    )


def test_a_cantilever_on_a_back_span():
    def determinant(k, L=3.0, c=2.0):
        """The end stiffnesses of the span and of the cantilever cancel."""
        a, b = k * L, k * c
        span = 2 / (1 / math.tanh(a) - 1 / math.tan(a))
        return span * (1 + math.cos(b) * math.cosh(b)) - (math.cosh(b) * math.sin(b) - math.sinh(b) * math.cos(b))

    found = f_1(spans_m=[3], cantilever_right_m=2, vibration={"shear": False})
    assert found == pytest.approx(euler(1, brentq(determinant, 0.3, 0.9)), rel=1e-4)
    clamped = f_1(spans_m=[0.1], cantilever_right_m=20, vibration={"shear": False})
    assert clamped == pytest.approx(euler(20, 1.8751), rel=0.005)


def test_a_line_load_is_a_mass_where_it_stands():
    heavy = [permanent(None, line_kN_m=2000, at_m=2.5), imposed()]
    panel = 17 / 35 * 880 * 5  # Rayleigh's share of the span's own weight
    expected = math.sqrt(48 * EI / 5**3 / ((2e6 + panel) / 9.81)) / (2 * math.pi)
    assert f_1(loads=heavy, self_weight=False, vibration={"shear": False}) == pytest.approx(expected, rel=1e-6)


def proholz(**options):
    """Volume II (2018), example 4.1."""
    member = {"layup": "30-30-30-30-30", "spans_m": [4.6], "width_m": 5, "loads": [permanent(2.0), imposed()]}
    return floor(materials={"C24": {"E0_mean": 11550}}, vibration={"screed_mm": 50, "shear": False} | options, **member)


def test_the_proholz_example():
    member = proholz(method="hamm")
    dynamics, found = member.vibration.dynamics, checks(member)
    assert (dynamics.D_L.shown, dynamics.D_B.shown, float(dynamics.f_1)) == pytest.approx(
        (2833, 936.1, 7.363), rel=2e-4
    )
    assert found["vibration_stiffness"].effect == pytest.approx(0.226, abs=5e-4)
    modal_mass = 2825 / 9.81 * 2.3 * 3.170
    assert found["vibration_frequency"].limit == 4.5
    assert found["vibration_acceleration"].effect == pytest.approx(
        0.4 * math.exp(-0.4 * 7.363) * 700 / (0.08 * modal_mass), rel=1e-3
    )
    assert "vibration_acceleration" not in checks(proholz(method="hamm", floor_class=2))


def test_the_second_generation_by_hand():
    found = checks(proholz(method="second generation", R=12, w_lim_mm=0.5))
    modal_mass, f = 3025 / 9.81 * 4.6 * 5 / 4, 7.363 * math.sqrt(2825 / 3025)
    v_1 = 0.7 * 42 * 1.5**1.43 / f**1.3 / (modal_mass + 70)
    expected = {
        "vibration_frequency": 4.5 / f,
        "vibration_stiffness": 4.6**3 / (48 * 2833 * 0.95 * 4.6 * (936.1 / 2833) ** 0.25) / 0.5e-3,
        "vibration_velocity": v_1 * (0.65 - 0.01 * f) * (1.22 - 0.44) * 0.95 / 12e-4,
        "vibration_acceleration": 0.4 * 50 / (math.sqrt(2) * 0.08 * modal_mass) / 0.06,
    }
    assert {key: found[key].utilisation for key in expected} == pytest.approx(expected, rel=1e-3)
    assert "draft" in found["vibration_velocity"].clause


@pytest.mark.parametrize(
    ("annex", "a", "b", "zeta"), [("EN", 1.5, 100, 0.01), ("UK", 16500 / 4400**1.1, 160 - 40 * 16500 / 4400**1.1, 0.02)]
)
def test_7_3_by_hand(annex, a, b, zeta):
    found = checks(floor(project={"annex": annex}, spans_m=[4.4], width_m=6, vibration={"shear": False}))
    f, across = euler(4.4), 11000 * 2 * (20**3 / 12 + 20 * 30**2) / 1000
    n_40 = (((40 / f) ** 2 - 1) * (6 / 4.4) ** 4 * 3344e3 / across) ** 0.25
    velocity, stiffness = found["vibration_velocity"], found["vibration_stiffness"]
    assert (velocity.effect, velocity.limit) == pytest.approx(
        (4 * (0.4 + 0.6 * n_40) / (MASS * 6 * 4.4 + 200), b ** (f * zeta - 1)), rel=1e-4
    )
    assert (stiffness.effect, stiffness.limit) == pytest.approx(
        (4.4**3 / (48 * 3.344 * 4 * (across / 3344e3) ** 0.25), a)
    )


def test_four_edges_raise_the_frequency():
    assert f_1(width_m=4, vibration={"four_edges": True}) == pytest.approx(
        f_1() * math.sqrt(1 + (5 / 4) ** 4 * 410.667 / 3344)
    )


def test_a_floor_below_8_hz_is_left_to_the_method_that_can_judge_it():
    member = floor(spans_m=[5.2])
    found = checks(member)["vibration_frequency"]
    assert (member.status, found.status, found.effect < 8) == ("not_evaluated", "not_evaluated", True)
    assert "'hamm'" in found.note
    assert floor(spans_m=[5.2], vibration={"method": "hamm", "floor_class": "II"}).status == "pass"


def test_vibration_applies_under_categories_A_to_D_or_on_request():
    assert "vibration" not in floor().not_checked
    for member in (floor(loads=[imposed(2, "E"), snow()]), floor(vibration={"method": "none"})):
        assert (member.vibration, "vibration" in member.not_checked) == (None, True)
    assert floor(loads=[snow()], vibration={"method": 7.3}).vibration
    assert floor(layup="80L-80L", spans_m=[3]).status == "not_evaluated"


@given(floors())
def test_mass_lowers_the_frequency_and_a_screeds_stiffness_raises_it(data):
    asked = {"vibration": {"method": "hamm"}}
    heavier = data | {"loads": [*data["loads"], permanent(1, "more")]}
    assert (
        f_1(**heavier | asked) < f_1(**data | asked) < f_1(**data | {"vibration": {"method": "hamm", "screed_mm": 60}})
    )


@pytest.mark.parametrize("options", [{}, {"screed_mm": 60}], ids=str)
def test_a_one_way_plate_has_the_strips_frequency(options):
    member = plate(layup="40-20-40-20-40", size_m=[4.4, 0.8], vibration=options)
    strip = floor(spans_m=[4.4], width_m=0.8, vibration=options)
    assert float(member.vibration.dynamics.f_1) == pytest.approx(float(strip.vibration.dynamics.f_1), rel=0.006)
    assert float(member.vibration.dynamics.modal_mass) == pytest.approx(MASS * 4.4 * 0.8 / 2 / 1000, rel=0.01)
    found, expected = utilisations(member), utilisations(strip)
    assert found["vibration_velocity"] == pytest.approx(expected["vibration_velocity"], rel=0.01)
    # So narrow a plate is judged on its centre line, where it bends as the strip does.
    assert found["vibration_stiffness"] == pytest.approx(expected["vibration_stiffness"], rel=0.03)


def test_a_plates_deflection_under_1_kn_is_that_of_a_load_case():
    member = plate(edges=all_edges("simple"), loads=[imposed(None, point_kN=1, x_m=1.5, y_m=1, size_m=[0.12, 0.12])])
    assert checks(member)["vibration_stiffness"].effect == pytest.approx(member.greatest_deflections[-1], rel=0.03)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "second_generation", "R": 8}, "w_lim_mm: This is missing"),
        ({"floor_class": "II"}, "for the method hamm"),
        ({"screed_E_MPa": 14000}, "no screed"),
        ({"four_edges": True}, "needs its width"),
    ],
)
def test_options_that_would_be_ignored_are_refused(options, words):
    with pytest.raises(ValueError, match=words):
        Job.model_validate(job_data(vibration=options))


@pytest.mark.parametrize("options", [{}, {"method": "second_generation", "R": 4, "w_lim_mm": 0.25}], ids=str)
def test_a_load_on_a_support_does_not_help(options):
    def velocity(*more):
        loads = [permanent(0.5), imposed(), *more]
        return utilisations(floor(spans_m=[4.5], vibration=options, loads=loads))["vibration_velocity"]

    assert velocity(permanent(None, "wall", line_kN_m=10, at_m=0)) == pytest.approx(velocity(), rel=1e-6)


def test_mass_near_a_support_counts_by_the_square_of_the_mode():
    member = floor(loads=[permanent(), imposed(), permanent(None, "wall", line_kN_m=0.5, at_m=0.5)])
    added = 2 * 500 / 9.81 * math.sin(0.1 * math.pi) ** 2 / 5
    assert member.vibration.dynamics.m.shown - MASS == pytest.approx(added, rel=0.03)


def test_a_load_on_a_plates_edge_does_not_help():
    wall = permanent(None, "wall", q_kN_m2=100, x_m=0.05, y_m=1, size_m=[0.1, 2])
    member = plate(loads=[permanent(), imposed(), wall], mesh={"fineness": 0.5})
    assert member.vibration.dynamics.m.shown == pytest.approx((660 + 1500) / 9.81, rel=0.02)


def test_a_screed_whose_weight_is_not_entered_passes_nothing():
    def frequency(q):
        member = floor(spans_m=[4], vibration={"screed_mm": 80}, loads=[permanent(q), imposed()])
        return checks(member)["vibration_frequency"]

    assert (frequency(0.5).status, frequency(1.8).status) == ("not_evaluated", "pass")
    assert "1.44 kN/m²" in frequency(0.5).note
