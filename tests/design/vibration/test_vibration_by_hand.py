"""Each branch of the vibration criteria on a calculator, in N, m, kg and s."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh

from clt_design.calc import walk
from tests.design.by_hand import ACROSS, ALONG, Strip
from tests.jobs import all_edges, at, checks, floor, imposed, permanent, plate, utilisations

FIVE = Strip(40, 20, 40, 20, 40)
D_L, D_B = FIVE.EI / 1e6, Strip(*((t, *(ACROSS, ALONG)[i % 2]) for i, t in enumerate((40, 20, 40, 20, 40)))).EI / 1e6
MASS = (880 + 1500) / 9.81
WITH_IMPOSED = MASS + 0.1 * 2000 / 9.81
DRAFT = {"method": "second_generation", "R": 8, "w_lim_mm": 0.5, "shear": False}


def frequency(L, mass=MASS, D=D_L):
    return math.pi / (2 * L**2) * math.sqrt(D / mass)


def of_vibration(member):
    return {key.split("_")[1]: value for key, value in utilisations(member).items() if key.startswith("vibration")}


@pytest.mark.parametrize(
    ("L", "B", "category", "options"),
    [
        (4, 6, "A", {}),
        (4, 8.2, "B", {"damping_pct": 3}),
        (4, 8.6, "C", {}),
        (5.5, 20, "D", {}),
        (5.5, 2, "A", {}),
        (5.5, 6, "A", {"modal_mass": "half"}),
        (5.5, 6, "A", {"four_edges": True}),
        (1.8, 2, "A", {}),
    ],
    ids=str,
)
def test_the_second_generation(L, B, category, options):
    member = floor(spans_m=[L], width_m=B, vibration=DRAFT | options, loads=[permanent(), imposed(2, category)])
    is_two_way, zeta = "four_edges" in options, options.get("damping_pct", 2.5) / 100
    f = frequency(L, WITH_IMPOSED) * math.sqrt(1 + is_two_way * (L / B) ** 4 * D_B / D_L)
    mass, shape = WITH_IMPOSED * L * B / (2 if "modal_mass" in options else 4), B / L * (D_L / D_B) ** 0.25
    v_1 = 0.7 * 42 * (1.5 if category == "A" else 2) ** 1.43 / f**1.3 / (mass + 70)
    k_imp = max(1, 0.48 * shape)
    eta = 1.35 - 0.4 * k_imp if k_imp <= 1.7 else 0.67
    expected = {
        "frequency": 4.5 / f,
        "stiffness": 1000 * L**3 / (48 * D_L * min(B, 0.95 * L * (D_B / D_L) ** 0.25)) / 0.5e-3,
        "velocity": k_imp * v_1 * (0.65 - 0.01 * min(f, 50)) * (1.22 - 11 * zeta) * eta / 8e-4,
    }
    if f < 8:
        expected["acceleration"] = max(1, 0.19 * shape) * 0.4 * 50 / (math.sqrt(2) * 2 * zeta * mass) / 0.04
    assert of_vibration(member) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("L", "name", "f_lim", "w_lim", "a_lim"),
    [(4, "I", 8, 0.25, None), (5.5, "I", 4.5, 0.25, 0.05), (5.5, "II", 6, 0.5, None), (6, "II", 4.5, 0.5, 0.1)],
)
def test_hamms_floor_classes(L, name, f_lim, w_lim, a_lim):
    member = floor(spans_m=[L], vibration={"method": "hamm", "floor_class": name, "shear": False})
    f, b_F = frequency(L), L / 1.1 * (D_B / D_L) ** 0.25
    expected = {"frequency": f_lim / f, "stiffness": 1e6 * L**3 / (48 * D_L * b_F) / w_lim}
    if a_lim:
        expected["acceleration"] = 0.4 * math.exp(-0.4 * f) * 700 / (2 * 0.025 * MASS * L / 2 * b_F) / a_lim
    assert of_vibration(member) == pytest.approx(expected, rel=1e-4)


def test_above_40_hz_no_further_mode_counts():
    found = checks(floor(spans_m=[2], width_m=3, vibration={"shear": False}))["vibration_velocity"]
    assert (found.effect, found.limit) == pytest.approx(
        (1.6 / (MASS * 6 + 200), 100 ** (frequency(2) / 100 - 1)), rel=1e-4
    )


@pytest.mark.parametrize(("a", "b"), [(0.8, 180 - 60 * 0.8), (1.8, 160 - 40 * 1.8)])
def test_the_uks_base_of_the_velocity_limit_follows_its_deflection_limit(a, b):
    changes = {"project": {"annex": "UK"}, "overrides": {"vibration_a_mm": a}}
    found = checks(floor(**changes, spans_m=[3], vibration={"shear": False}))
    assert found["vibration_stiffness"].limit == pytest.approx(a)
    assert found["vibration_velocity"].limit == pytest.approx(b ** (frequency(3) * 0.02 - 1), rel=1e-4)


@pytest.mark.parametrize(("b", "is_judged"), [(1, False), (1.5, True)])
def test_a_base_of_1_or_less_gives_no_velocity_limit(b, is_judged):
    overrides = {"vibration_b": 50 + b, "vibration_b_slope": 50, "vibration_a_mm": 1}
    assert (
        checks(floor(spans_m=[4], overrides=overrides))["vibration_velocity"].status != "not_evaluated"
    ) == is_judged


@pytest.mark.parametrize(("L", "is_hopeless"), [(6, False), (7, True)])
def test_below_4_5_hz_no_method_is_offered(L, is_hopeless):
    assert ("must be made stiffer" in checks(floor(spans_m=[L]))["vibration_frequency"].note) == is_hopeless


def test_the_higher_frequencies_are_four_and_nine_times_the_first():
    found = floor(vibration={"shear": False}).vibration.dynamics.frequencies
    assert found == pytest.approx([n**2 * frequency(5) for n in (1, 2, 3)], rel=1e-3)


def test_an_annex_may_weigh_the_gain_from_four_edges():
    member = floor(width_m=4, overrides={"four_edge_factor": 0.5}, vibration={"four_edges": True, "shear": False})
    expected = frequency(5) * math.sqrt(1 + 0.5 * (5 / 4) ** 4 * D_B / D_L)
    assert member.vibration.dynamics.frequencies == pytest.approx([expected], rel=1e-4)


def test_a_screed_bends_beside_the_panel_which_keeps_its_shear_deformation():
    """Under a sine load the two stiffnesses add. With shear, the modes are good to 0.1 %."""
    member = floor(spans_m=[4], vibration={"screed_mm": 60, "screed_E_MPa": 14000})
    panel = 1 / (1 / D_L + math.pi**2 / (4**2 * FIVE.GA))
    expected = frequency(4, D=panel + 14000 * 60**3 / 12 / 1000)
    assert float(member.vibration.dynamics.f_1) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_step_on_the_tip_of_a_cantilever_spreads_as_on_twice_its_length(side):
    member = floor(spans_m=[3], width_m=9, vibration={"shear": False}, **{f"cantilever_{side}_m": 1.2})
    found, b_F = checks(member)["vibration_stiffness"], 2.4 / 1.1 * (D_B / D_L) ** 0.25
    assert (found.effect, found.place) == (pytest.approx(1e6 * 1.2**2 * 4.2 / (3 * D_L * b_F)), f"{side} cantilever")


def test_the_longest_span_counts_and_is_the_width_by_default():
    dynamics = floor(spans_m=[3, 4, 2], cantilever_left_m=4.5).vibration.dynamics
    assert (dynamics.L.shown, dynamics.B.shown) == (4, 4)


@pytest.mark.parametrize(
    ("self_weight", "loads", "weight"),
    [
        (False, [permanent(1.5)], 1500),
        (False, [permanent(0.5)], 880),
        (True, [permanent(0.5), permanent(-0.3, "prop")], 1380),
        (True, [permanent(1, from_m=1, to_m=4)], 880 + 600),
        (True, [permanent(None, line_kN_m=3, at_m=2.5)], 880 + 600),
    ],
)
def test_the_mass_is_the_mean_of_the_downward_permanent_loads_and_at_least_the_panels(self_weight, loads, weight):
    member = floor(self_weight=self_weight, loads=[*loads, imposed()])
    assert member.vibration.dynamics.m.shown == pytest.approx(weight / 9.81)


@pytest.mark.parametrize(("options", "least"), [({}, 18 * 0.05), ({"screed_E_MPa": 4000}, 8 * 0.05)])
def test_a_screed_needs_its_least_weight_among_the_permanent_area_loads(options, least):
    def status(q):
        loads = [permanent(q), permanent(-1, "prop"), permanent(None, "wall", line_kN_m=1, at_m=1), imposed()]
        return checks(floor(spans_m=[3], vibration={"screed_mm": 50} | options, loads=loads))[
            "vibration_frequency"
        ].status

    assert (status(least), status(least - 0.01)) == ("pass", "not_evaluated")


@pytest.mark.parametrize("way", ["x", "y"])
def test_a_one_way_plate_takes_span_width_stiffnesses_and_mass_from_its_first_mode(way):
    fields, line = {"layup": "40-20-40-20-40", "size_m": [5, 0.8]}, at(0.5, 0.4, 0, 0.8)
    if way == "y":
        edges = all_edges("free") | {"y0": "simple", "y1": "simple"}
        fields, line = {"layup": "40T-20L-40T-20L-40T", "size_m": [0.8, 5], "edges": edges}, at(0.4, 0.5, 0.8, 0)
    loads = [permanent(), imposed(), permanent(None, "wall", line_kN_m=0.5, **line)]
    member = plate(**fields, loads=loads, mesh={"fineness": 0.5}, vibration={"method": "hamm"})
    found = member.vibration.dynamics
    assert [each.shown for each in (found.L, found.B, found.D_L, found.D_B)] == pytest.approx(
        [5, 0.8, D_L / 1e3, D_B / 1e3]
    )
    assert found.m.shown - MASS == pytest.approx(2 * 500 / 9.81 * math.sin(0.1 * math.pi) ** 2 / 5, rel=0.05)
    assert float(found.f_1) == pytest.approx(
        frequency(5, found.m.shown, 1 / (1 / D_L + math.pi**2 / (25 * FIVE.GA))), rel=0.005
    )


def test_a_plates_modal_mass_is_never_more_than_its_own():
    """On four edges that is a quarter of its mass, where the formula for a strip gives half."""
    options = {key: DRAFT[key] for key in ("method", "R", "w_lim_mm")} | {"modal_mass": "half"}
    member = plate(size_m=[4, 4], edges=all_edges("diaphragm"), vibration=options, loads=[permanent()])
    found = checks(member)["vibration_velocity"]
    (mass,) = (each for each in walk(found.ratio, set()) if each.symbol == "M*")
    assert mass.shown == pytest.approx((660 + 1500) / 9.81 * 4, rel=0.02)


def test_one_office_load_in_a_dwelling_gives_the_faster_walk():
    def velocity(*categories):
        loads = [imposed(2 / len(categories), each, each) for each in categories]
        return of_vibration(floor(vibration=DRAFT, loads=loads))["velocity"]

    assert [velocity("A", "B"), velocity("B")] == pytest.approx([velocity("A") * (2 / 1.5) ** 1.43] * 2)


def test_the_modal_mass_of_a_cantilevers_mode_is_that_of_a_beam_of_finite_differences():
    x, free = np.arange(261) * 0.025, np.setdiff1d(np.arange(261), [0, 160])
    curvature, weights = np.diff(np.eye(261), 2, axis=0)[:, free], np.where(x == x[-1], 0.5, 1)[free] * 0.025
    shape = eigh(curvature.T @ curvature, np.diag(weights))[1][:, 0]
    member = floor(spans_m=[4], cantilever_right_m=2.5, width_m=3, vibration=DRAFT | {"modal_mass": "half"})
    (mass,) = (each for each in walk(checks(member)["vibration_velocity"].ratio, set()) if each.symbol == "M*")
    assert mass.shown == pytest.approx(WITH_IMPOSED * 3 * (weights @ shape**2) / shape[-1] ** 2, rel=1e-3)


def test_a_cantilevers_mode_has_its_own_modal_mass():
    vibration = {"method": "second_generation", "R": 12, "w_lim_mm": 0.5}
    fields = {"spans_m": [6], "cantilever_right_m": 3, "width_m": 5, "loads": [permanent(2), imposed()]}
    member = floor(layup="40-40-40-40-40-40-40", vibration=vibration, **fields)
    # Timoshenko elements of 100 mm with lumped masses.
    EI, GA, h, n = float(member.panel.section.EI), float(member.panel.section.GA), 100.0, 90
    phi = 12 * EI / GA / h**2
    near, far = (4 + phi) * h**2, (2 - phi) * h**2
    element = [
        [12, 6 * h, -12, 6 * h],
        [6 * h, near, -6 * h, far],
        [-12, -6 * h, 12, -6 * h],
        [6 * h, far, -6 * h, near],
    ]
    K = np.zeros((2 * n + 2, 2 * n + 2))
    for i in range(n):
        K[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += EI / h**3 / (1 + phi) * np.array(element)
    K[[0, 120], [0, 120]] *= 1e9
    lengths = np.array([0.05, *[0.1] * (n - 1), 0.05])
    shape = np.linalg.eigh(np.linalg.inv(K)[::2, ::2] * np.sqrt(np.outer(lengths, lengths)))[1][:, -1] / np.sqrt(
        lengths
    )
    assert member.vibration.dynamics.modal_length.shown == pytest.approx(
        2 * lengths @ shape**2 / max(shape**2), rel=0.005
    )
    assert checks(member)["vibration_acceleration"].status == "fail"


def on_four_edges(spans_m, width_m):
    vibration = {"method": "hamm", "four_edges": True, "shear": False}
    member = floor(spans_m=spans_m, width_m=width_m, vibration=vibration, loads=[permanent(4), imposed()])
    return member, {each.symbol: each.shown for check in member.checks for each in walk(check.ratio, set())}


def test_four_edges_leave_a_quarter_of_the_mass_moving():
    _, lines = on_four_edges([5], 5)
    assert lines["M*"] == pytest.approx(4880 / 9.81 * 5 * 5 / 4)


def test_a_short_neighbour_does_not_raise_what_the_side_edges_give():
    _, lines = on_four_edges([5, 1.5], 4)
    D_B = 11000e6 * (0.08**3 - 0.04**3) / 12
    across = math.pi / (2 * 4**2) * math.sqrt(D_B / (4880 / 9.81))
    assert lines["f_1"] == pytest.approx(math.hypot(lines["f_1,0"], across))


@pytest.mark.parametrize(
    ("panel_width_m", "gains"), [(2.95, False), (5.39, False), (5.4, True), (6, True), (None, True)]
)
def test_hinged_joints_leave_no_gain_from_four_edges(panel_width_m, gains):
    vibration = {"method": "hamm", "four_edges": True, "shear": False}
    member = floor(spans_m=[5.4], width_m=5.4, panel_width_m=panel_width_m, vibration=vibration)
    lines = {each.symbol: each.shown for check in member.checks for each in walk(check.ratio, set())}
    assert lines["f_1"] == pytest.approx(frequency(5.4) * math.sqrt(1 + gains * D_B / D_L), rel=1e-4)
    assert lines["M*"] == pytest.approx(MASS * 5.4**2 / 4)
    assert ("joints" in checks(member)["vibration_frequency"].place) != gains
