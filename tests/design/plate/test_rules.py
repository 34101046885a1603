"""The rules around a plate's analysis, from docs/plates.md. Most need no solution, and the rest a coarse one."""

import numpy as np
import pytest

from clt_design import Job, check
from clt_design.design.panel.plate_stiffness import plate_stiffness
from clt_design.design.plate import member as plate_member
from clt_design.design.plate.accuracy import MeshError
from tests.design.by_hand import Strip
from tests.design.plate.plates import COARSE, CORNERS, FREE, setting
from tests.jobs import (
    at,
    checks,
    floor,
    imposed,
    permanent,
    plate,
    plate_data,
    utilisations,
    wind,
)
from tests.mechanics.layerwise.navier import hooke


def test_point_and_line_loads_keep_their_force_beside_an_opening_and_area_loads_skip_it():
    loads = [
        permanent(None, "point", point_kN=3, **at(2.5, 2)),
        permanent(None, "line", line_kN_m=2, **at(2.5, 2, 0, 1.5)),
        permanent(2, "patch", **at(2.5, 2, 1, 1)),
        imposed(None, "C3"),
    ]
    made = setting(self_weight=False, openings=[at(3, 2, 1, 1)], loads=loads)
    forces = made.units.factors.sum(axis=1) @ [made.plan.solid_area(area) for area in made.units.areas]
    assert forces == pytest.approx([3000, 3000, 1000, 5000 * 23])
    assert [each.loads[0].remark for each in made.cases] == ["default size", "", "", "the annex's qk"]


@pytest.mark.parametrize(
    ("self_weight", "loads", "weight"),
    [
        (True, [permanent(2, **at(1.5, 2, 3, 4)), permanent(-1, "prop"), imposed()], 660 + 2000 * 11.5 / 23),
        (False, [permanent(1.5)], 1500),
        (False, [permanent(0.2)], 660),
    ],
)
def test_the_mass_is_the_mean_over_the_solid_part(self_weight, loads, weight):
    made = setting(self_weight=self_weight, openings=[at(3, 2, 1, 1)], loads=loads)
    assert made.mass * 1e9 == pytest.approx(weight / 9.81)


def test_stresses_are_checked_at_every_edge_and_half_the_thickness_beside_it():
    made = setting(openings=[at(3.01, 2.03, 1, 1)], columns=[at(1.13, 1.17, 0.2, 0.2)])
    for lines, features, size in zip(made.grid, ((2510, 3510, 1130), (1530, 2530, 1170)), (6000, 4000), strict=True):
        assert {size / 2, 60, size - 60, *(each + offset for each in features for offset in (-60, 0, 60))} <= set(lines)
        assert (lines[0], lines[-1]) == (0, size)
        assert np.diff(lines).max() == pytest.approx(size / 64)
    x, y = made.points
    assert (made.solid == ~((np.abs(x - 3010) < 500) & (np.abs(y - 2030) < 500))).all()


def stiffness_of_the_layers(laminate):
    Q = np.array([C - np.outer(C[2], C[2]) / C[2, 2] for C in laminate.C])[:, [0, 1, 5], [0, 1, 5]]
    A, B, D = (np.diff(laminate.faces**n) / n @ Q for n in (1, 2, 3))
    return D - B**2 / A


@pytest.mark.parametrize("layup", ["60-20-30-30-20", "80L-20L-20T-10L-10T"])
@pytest.mark.parametrize("fields", [{}, {"gap_mm": 10, "gap_cross_mm": 30}], ids=str)
def test_an_unsymmetric_mixed_layup_has_the_analytic_stiffnesses_about_its_own_axes(layup, fields):
    names = ["C30", "C16", "C24", "C16", "C16"]
    made = setting(layup=layup, material=names, **fields)
    laminate, analytic = made.layers.laminate, plate_stiffness(made.plate, made.layers.x, made.layers.y)
    entries = {name: float(each) for name, each in analytic.entries.items()}
    least = [entries[f"D{n}"] - entries[f"B{n}"] ** 2 / entries[f"A{n}"] for n in (11, 22, 66)]
    assert stiffness_of_the_layers(laminate) == pytest.approx(least, rel=1e-4)
    for normal, shear, name in ((0, 4, "S44"), (1, 3, "S55")):
        moduli = [
            (t, C[normal, normal] - C[normal, 2] ** 2 / C[2, 2], C[shear, shear])
            for t, C in zip(laminate.t, laminate.C, strict=True)
        ]
        assert Strip(*moduli, b=1).GA == pytest.approx(entries[name], rel=1e-4)


@pytest.mark.parametrize(
    ("layup", "order", "layers"),
    [("30-40-30", 2, [30, 40, 30]), ("29-42-29", 2, [29, 21, 21, 29]), ("29-42-29", 1, [29, 42, 29])],
)
def test_a_quadratic_layer_above_0_4_h_is_modelled_as_two(layup, order, layers):
    assert list(setting(layup=layup, mesh={"thickness_order": order}).layers.laminate.t) == layers


@pytest.mark.parametrize(
    ("words", "within", "beyond"),
    [
        ("clamp the plate", *({"walls": [at(x, 2, 0, 4)]} for x in (0.245, 0.235))),
        ("clamp the plate", {"walls": [at(1.1, 2, 2, 0)]}, {"columns": [at(0.3, 2, 0.2, 0.2)]}),
        ("clamp the plate", {"columns": [at(x, 2, 0.2, 0.2) for x in (2, 2.3)]}, {"walls": [at(5.8, 2, 0, 1)]}),
        (
            "stands on a support",
            *({"loads": [permanent(None, point_kN=1, **at(x, 2, 0.05, 0.05))]} for x in (0.04, 0.03)),
        ),
        (
            "stands on a support",
            *(
                {"loads": [permanent(**size, **at(0.025, 2, 0.05, 1))]}
                for size in ({"q": 1}, {"q": None, "line_kN_m": 1})
            ),
        ),
        ("acts upwards", {"loads": [wind(-1), permanent(0.5)]}, {"loads": [permanent(-0.5)]}),
        (
            "never act together",
            *({"loads": [wind(1, "a", **at(1, 2, 2, 4)), wind(1, "b", **at(x, 2, 2, 4))]} for x in (2.9, 3)),
        ),
        (
            "never act together",
            {"loads": [wind(1, **at(1, 2, 2, 4)), imposed(**at(4, 2, 2, 4))]},
            {"loads": [wind(1, "a"), wind(1, "b", **at(1, 2, 2, 4)), wind(1, "c", **at(4, 2, 2, 4))]},
        ),
        ("Linear layers", {}, {"mesh": {"thickness_order": 1}}),
    ],
)
def test_a_warning_starts_where_its_range_ends(words, within, beyond):
    texts = (plate_member._warnings(setting(**each), [], MeshError((1, 1), {}, False), []) for each in (within, beyond))
    assert [words in " ".join(each) for each in texts] == [False, True]


def test_what_is_not_checked_follows_the_supports_and_the_loads():
    def topics(**changes):
        return set(plate_member._not_checked(setting(**changes), False))

    assert topics() - topics(support_length_mm=100) == {"bearing at the edges"}
    assert topics() - topics(edges=FREE, columns=CORNERS) == {"bearing at the edges"}
    assert topics(loads=[imposed(), permanent(None, point_kN=1, **at(1, 1))]) - topics() == {
        "crushing under point loads"
    }


def test_a_plate_under_pure_twist_has_the_shear_stress_of_its_corner_forces():
    """Three corners are held and the fourth is loaded: m_xy = P/2 all over, and τ = 6·m/h², but near the edges."""
    columns = [at(x, y, 0.2, 0.2) for x, y in ((0.1, 0.1), (3.9, 0.1), (0.1, 3.9))]
    loads = [permanent(None, point_kN=2, **at(3.9, 3.9, 0.2, 0.2))]
    fields = {"layup": "20-20-20", "size_m": [4, 4], "edges": FREE, "columns": columns, "edge_glued": True}
    member = plate(**COARSE, **fields, self_weight=False, loads=loads)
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
    member = plate(**fields, **common, mesh={"fineness": 0.5})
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
    member = plate(**fields, self_weight=False, loads=[permanent(4)])
    x, y = member.setting.points
    tip, middle = (np.hypot(x - each, y - 150).argmin() for each in (1200, 600))
    field = member.analysis.stresses["gap_shear"].field
    assert field[tip] / field[middle] == pytest.approx(30 / 600, rel=0.02)


def test_a_plate_of_two_timbers_shows_the_greater_utilisation_at_each_point():
    fields = {"layup": "40-20-40-20-40", "material": ["C30", "C30", "C16", "C30", "C30"], "size_m": [3, 0.3]}
    found = plate(**COARSE, **fields).analysis.stresses["bending"]
    assert [each.subject for each in found.check.comparisons] == ["C30", "C16"]
    assert found.utilisations.max() == pytest.approx(found.check.utilisation, rel=1e-4)


@pytest.mark.parametrize("fire", [None, {"minutes": 15}], ids=str)
def test_progress_only_rises_and_ends_at_1(fire):
    shares = []
    job = Job.model_validate({"plate": [plate_data(**COARSE, size_m=[2, 0.4], fire=fire)]})
    check(job, progress=lambda name, share: shares.append(share))
    assert (shares, shares[0] >= 0, shares[-1]) == (sorted(shares), True, 1)


def test_a_place_is_given_in_metres():
    made = setting()
    assert (made.place(0), made.place(-1)) == ("x = 0.00 m, y = 0.00 m", "x = 6.00 m, y = 4.00 m")


def test_one_upward_part_of_a_case_is_warned_of_and_winds_that_overlap_in_one_part_are_not():
    def text(*loads):
        return " ".join(plate_member._warnings(setting(loads=list(loads)), [], MeshError((1, 1), {}, False), []))

    left, right = at(1, 2, 2, 4), at(4, 2, 2, 4)
    assert "acts upwards" in text(permanent(1, **left), permanent(-1, **right))
    assert not text(wind(1, "a", **left), wind(1, "a", **right), wind(1, "b", **left))


def test_a_probe_beside_an_opening_stays_where_it_is():
    """Under a line load at mid-span, the deflection at x is in proportion to 3·L²·x − 4·x³, and to x by shear."""
    loads, probes = [permanent(None, line_kN_m=0.3, **at(1.5, 0.15, 0, 0.3))], [at(x, 0.15) for x in (0.75, 2.25)]
    fields = {"size_m": [3, 0.3], "openings": [at(2.95, 0.15, 0.02, 0.02)], "probes": probes, "loads": loads}
    strip = Strip(40, 40, 40)
    w = 300 * (750 * (3 * 3000**2 - 4 * 750**2) / (48 * strip.EI) + 750 / (2 * strip.GA))
    assert plate(**COARSE, **fields, self_weight=False).probes[:, 0, 0] == pytest.approx([w, w], rel=0.02)


def test_a_plate_without_load_has_no_utilisation():
    member = plate(**COARSE, size_m=[2, 0.4], support_length_mm=100, self_weight=False, loads=[imposed(0)])
    assert set(utilisations(member).values()) == {0}


@pytest.mark.parametrize(("layup", "fibre"), [("30-30-70", "top of layer 1"), ("70-30-30", "bottom of layer 3")])
def test_bending_is_checked_at_the_face_that_is_farther_from_the_neutral_axis(layup, fibre):
    found = checks(
        plate(
            layup=layup,
            size_m=[4, 0.3],
            self_weight=False,
            loads=[permanent(0.1)],
            mesh={"size_mm": 300, "graded": False},
        )
    )["bending"]
    assert found.effect == pytest.approx(0.135 * 4000**2 / 8 / Strip(70, 30, 30).W(), rel=0.02)
    assert found.place.startswith(fibre)


def test_glued_layers_are_the_timber_itself():
    expected = [hooke(11000, 370, 690, 50, (0.49, 0.39, 0.64), along_x) for along_x in (True, False, True)]
    assert setting(edge_glued=True).layers.laminate.C == pytest.approx(np.array(expected), rel=1e-6)


def test_the_loaded_one_of_two_bays_is_named():
    member = plate(**COARSE, size_m=[3, 0.3], walls=[at(2, 0.15, 0, 0.3)], self_weight=False, loads=[imposed(0.1)])
    assert checks(member)["deflection_inst"].note.endswith("use on bay 1")


def test_shear_is_checked_at_its_crest_within_a_layer():
    """The one layer that spans is a rectangle, with 1.5 times the mean stress at its middle."""
    fields = {"layup": "70T-60L-70T", "size_m": [3, 0.2], "mesh": {"size_mm": 150, "graded": False}}
    member = plate(**fields, self_weight=False, loads=[permanent(0.1)])
    x, y = member.setting.points
    point = np.hypot(x - 750, y - 100).argmin()
    expected = 1.5 * 0.135 * (1500 - x[point]) / 60e3
    assert member.analysis.stresses["shear"].utilisations[point] * 4 * 0.48 == pytest.approx(expected, rel=0.01)


def test_the_lower_face_of_a_thick_weak_layer_is_stressed_as_in_the_strip():
    """That layer is modelled as two."""
    fields = {"layup": "20-20-80", "material": ["C24", "C24", "C16"], "vibration": {"method": "none"}}
    materials = {"C16": {"fm_k": 8}}
    whole, strip = plate(materials, size_m=[4, 0.4], **fields), floor(materials=materials, spans_m=[4], **fields)
    assert "bottom of layer 3" in checks(whole)["bending"].place
    assert utilisations(whole)["bending"] == pytest.approx(utilisations(strip)["bending"], rel=0.012)


def test_the_applied_load_that_the_report_sets_against_the_reactions():
    member = plate(size_m=[2, 1], self_weight=False, loads=[permanent(3)], mesh={"fineness": 0.5})
    assert member.applied == pytest.approx([3 * 2 * 1 * 1000])
