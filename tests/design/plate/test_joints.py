"""Joints between a plate's panels, against half plates, statics, a separate Mindlin model and CalculiX."""

import meshio
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design import Job, check, write_report
from clt_design.design.plate.analysis import PlateAnalysis, solve
from clt_design.design.studies.sizing import size
from clt_design.job.geometry.plate_folding import folding_joint
from clt_design.job.geometry.plate_plan import Plan
from clt_design.job.studies.catalogue import Offer
from clt_design.report.json.results import member_data
from clt_design.verification.load import load_suite
from tests.design.plate.plates import COARSE, FREE, setting
from tests.jobs import (
    all_edges,
    at,
    checks,
    imposed,
    permanent,
    plate,
    plate_as_written,
    plate_data,
    snow,
    utilisations,
)
from tests.verification.outside import calculix_joint_values

STILL = {"vibration": {"method": "none"}}
BARE = STILL | {"self_weight": False}
FOUR_EDGES = {"edges": all_edges("simple"), "support_length_mm": 100}


def analysed(**changes):
    """On one mesh only, which is quicker than the whole check."""
    found = setting(**STILL | changes)
    return PlateAnalysis(found, found.mesher.mesh(), 0, lambda share: None)


def effects(member):
    return {each.id: each.effect for each in member.checks}


def test_a_hinge_on_a_line_of_symmetry_equals_the_half_plate_also_in_fire():
    shared = FOUR_EDGES | {"layup": "30-30-30-30-30", "fire": {"minutes": 30}, "mesh": {"size_mm": 300}} | STILL
    whole = plate_as_written(**shared, size_m=[3, 3.6], panel_width_m=1.8)
    half = plate_as_written(**shared | {"edges": all_edges("simple") | {"y1": "free"}}, size_m=[3, 1.8])
    assert "fire_rolling_shear" in utilisations(whole)
    assert utilisations(whole) == pytest.approx(utilisations(half), rel=0.02)
    assert whole.analysis.solution.frequencies[0] == pytest.approx(half.analysis.solution.frequencies[0], rel=0.002)
    assert whole.fire.lasts == pytest.approx(half.fire.lasts, abs=1)
    assert whole.joints[0].totals == pytest.approx(0, abs=0.01)


def test_a_square_floor_of_two_panels_fails_as_a_separate_mindlin_model_says():
    loads = [permanent(1.0), imposed(None)]
    found = plate(layup="30-40-30-40-30", size_m=[5.4, 5.4], panel_width_m=2.7, loads=loads, **FOUR_EDGES)
    assert float(found.vibration.dynamics.f_1) == pytest.approx(7.34, rel=0.01)
    assert utilisations(found)["deflection_net_fin"] == pytest.approx(1.18, rel=0.01)
    assert found.status == "fail"


@pytest.mark.parametrize(
    "stated",
    [{"joints": [{"y_m": 0.7, "rigid": True}, {"x_m": 1.1, "rigid": True}]}, {"panel_width_m": 2}, {"joints": []}],
)
def test_rigid_joints_and_one_piece_equal_no_joint(stated):
    assert utilisations(plate_as_written(**FOUR_EDGES | stated)) == pytest.approx(
        utilisations(plate_as_written(**FOUR_EDGES)), rel=1e-5
    )


@pytest.mark.parametrize("mesh", [{}, {"fineness": 0.5}, {"element": "Q4", "fineness": 2}])
def test_a_rigid_joint_has_the_forces_of_statics(mesh):
    """A span of 4 m with the joint at 1 m. The shear is greatest with imposed load beyond the joint only."""
    loads = [permanent(1.0), imposed(2.0)]
    (found,) = analysed(size_m=[4, 1], joints=[{"x_m": 1, "rigid": True}], loads=loads, mesh=mesh, **BARE).joints
    shear = 1.35 * 1 * (2 - 1) + 1.5 * 2 * 3**2 / (2 * 4)
    assert found.totals == pytest.approx([1000, 2000], rel=0.005)
    assert {each.effect: each.shown for each in found.forces} == pytest.approx(
        {"shear": shear, "total_shear": shear, "sagging_moment": (1.35 + 3) * 1 * 3 / 2}, rel=0.005
    )
    assert {each.kmod for each in found.forces} == {0.8}


def test_a_rigid_joint_in_a_cantilever_hogs():
    fields = {"size_m": [2, 1], "edges": FREE | {"x0": "clamped"}, "joints": [{"x_m": 0.5, "rigid": True}]}
    (found,) = analysed(**fields | BARE, loads=[permanent(2.0)]).joints
    assert found.greatest("hogging_moment") == pytest.approx(1.35 * 2 * 1500**2 / 2 / 1000, rel=0.005)
    assert found.greatest("sagging_moment") == 0


def test_a_hinge_gives_its_greatest_shear_and_the_one_that_governs_by_kmod():
    """A span of 2 m hangs from a cantilever, and puts 1 m of its load on the hinge."""
    fields = {"size_m": [6, 2], "walls": [at(3, 1, 0.1, 2)], "joints": [{"x_m": 4}], "mesh": {"fineness": 0.5}}
    (found,) = analysed(**fields | BARE, loads=[permanent(3.0), snow(0.5)]).joints
    totals = [(each.shown, each.kmod) for each in found.forces if each.effect == "total_shear"]
    assert np.ravel(totals) == pytest.approx([2 * (1.35 * 3 + 1.5 * 0.5), 0.9, 2 * 1.35 * 3, 0.6], rel=1e-5)
    assert found.greatest("shear") == pytest.approx(1.35 * 3 + 1.5 * 0.5, rel=0.01)


def test_a_hinge_has_the_shear_of_statics_in_fire_too():
    """The same hung span, with ψ1 = 0.5 on the imposed load."""
    fields = {"size_m": [6, 1], "walls": [at(3, 0.5, 0.1, 1)], "joints": [{"x_m": 4}], "fire": {"minutes": 15}}
    found = plate(**fields | BARE | COARSE, loads=[permanent(1.0), imposed(2.0)])
    assert member_data(found)["joints"][0]["fire"]["design_shear_kN_m"] == pytest.approx(1 + 0.5 * 2, rel=1e-4)


def test_panels_that_meet_on_a_wall_are_simple_spans_with_half_of_its_thickness_each():
    fields = {"walls": [at(4, 0.5, 0.1, 1)], "loads": [permanent(2.0)], **BARE}
    jointed = plate_as_written(size_m=[6, 1], joints=[{"x_m": 4.003}], **fields)
    alone = plate_as_written(size_m=[4, 1], support_length_mm=50, **fields | {"walls": []})
    assert [each.totals[0] for each in jointed.reactions] == pytest.approx([4000, 2000, 6000], rel=0.002)
    for key in ("bending", "rolling_shear", "bearing", "deflection_fin"):
        assert utilisations(jointed)[key] == pytest.approx(utilisations(alone)[key], rel=0.02)
    assert jointed.joints[0].greatest("shear") == 0


def test_a_wall_that_ends_at_a_hinge_loses_no_load_and_one_that_ends_just_past_it_is_warned_of():
    fields = COARSE | {"size_m": [4, 3], "joints": [{"y_m": 1.5}]}
    flush, past = (plate(**fields, walls=[at(2, length / 2, 0.1, length)]) for length in (1.5, 1.52))
    for each in (flush, past):
        assert sum(support.totals for support in each.reactions) == pytest.approx(each.total_loads, rel=1e-6)
    assert [any("20 mm past the joint J1" in text for text in each.warnings) for each in (flush, past)] == [False, True]


def test_stresses_and_shear_settle_where_a_hinge_meets_a_column_and_an_opening():
    fields = {"size_m": [3, 2], "joints": [{"y_m": 1}], "columns": [at(2, 0.95, 0.2, 0.2)], "loads": [permanent()]}
    usual, fine = (analysed(**fields, openings=[at(0.8, 1, 0.4, 0.6)], mesh={"fineness": each}) for each in (1, 1.6))
    assert effects(usual) == pytest.approx(effects(fine), rel=0.05)
    assert usual.joints[0].greatest("shear") == pytest.approx(fine.joints[0].greatest("shear"), rel=0.02)
    assert usual.joints[0].length == 2600


def _busy(mirrored=False, turned=False):
    def pair(x, y):
        return [y, x] if turned else [x, y]

    def placed(x, y, a, b):
        return at(*pair(4 - x if mirrored else x, y), *pair(a, b))

    x, y = pair("x", "y")
    return analysed(
        layup="40T-30L-30T" if turned else "40L-30T-30L",
        size_m=pair(4, 3),
        edges=FREE | {f"{x}{int(mirrored)}": "clamped", f"{x}{int(not mirrored)}": "simple", f"{y}0": "simple"},
        support_length_mm=100,
        joints=[{f"{x}_m": 3 if mirrored else 1}, {f"{y}_m": 1.8}, {f"{x}_m": 1.1 if mirrored else 2.9, "rigid": True}],
        openings=[placed(2, 1.7, 0.6, 0.6)],
        loads=[permanent(), imposed(3, **placed(1.5, 2, 2, 1.4))],
        mesh={"fineness": 0.5},
    )


@pytest.mark.parametrize("change", ["mirrored", "turned"])
def test_mirroring_or_turning_a_jointed_plate_changes_nothing(change):
    first, second = _busy(), _busy(**{change: True})
    assert utilisations(second) == pytest.approx(utilisations(first), rel=1e-3)
    sizes = [[force.size for joint in each.joints for force in joint.forces] for each in (first, second)]
    assert sizes[1] == pytest.approx(sizes[0], rel=1e-3)


_PLACES = st.sampled_from([0.5, 1.0, 1.5, 2.0, 2.5])


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    edges=st.lists(st.sampled_from(["free", "simple", "simple", "diaphragm", "clamped"]), min_size=3, max_size=3),
    joints=st.lists(st.tuples(st.sampled_from(["x_m", "y_m"]), _PLACES), min_size=1, max_size=3, unique=True),
    opening=st.none() | st.tuples(_PLACES, _PLACES),
    column=st.none() | _PLACES,
    layup=st.sampled_from(["40-40-40", "40-30"]),
)
def test_hinges_either_fold_or_soften_a_plate_and_lose_no_load(edges, joints, opening, column, layup):
    fields = {
        "size_m": [3, 3],
        "layup": layup,
        "edges": dict(zip(("x1", "y0", "y1"), edges, strict=True)) | {"x0": "clamped"},
        "openings": [at(*opening, 0.4, 0.4)] if opening else [],
        "columns": [at(2.8, column, 0.2, 0.2)] if column else [],
        "mesh": {"size_mm": 500, "graded": False},
        **STILL,
    }
    whole = setting(**fields, joints=[])
    # Past the job's rules, so that the solver judges the mechanisms too.
    stated = type(whole.plate).model_validate(plate_data(**fields, joints=[dict([each]) for each in joints]))
    hinged = type(whole)(stated, Job.model_construct().project, whole.basis)
    mesh, laminate = hinged.mesher.mesh(), whole.layers.laminate
    if folding_joint(Plan(stated)):
        with pytest.raises(ValueError, match="rigid body"):
            solve(hinged, mesh, laminate, [mesh.outline])
        return
    unhinged = type(mesh)(*(type(each)(each.lines) for each in (mesh.x, mesh.y)), whole.plan.openings)
    work = []
    for each in (mesh, unhinged):
        solution = solve(hinged, each, laminate, [mesh.outline])
        carried = solution.reactions.sum() + solution.column_forces.sum()
        assert carried == pytest.approx(whole.plan.solid_area(mesh.outline), rel=1e-5)
        work.append(each.nodal_forces(mesh.outline, 1.0)[0] @ (laminate.w_at(0.0) @ solution.u)[:, 0])
    assert work[0] > work[1]


def test_a_panel_that_hangs_between_two_hinges_falls_when_its_cross_layer_has_burnt():
    """The middle panel touches no support, so only the cross layer carries it."""
    fields = {"size_m": [2, 1.5], "panel_width_m": 0.5, "edges": FREE, "loads": [permanent(0.2)], **COARSE}
    walls = [at(x, y, 0.1, 0.5) for x in (0.1, 1.9) for y in (0.25, 1.25)]
    found = plate_as_written(**fields, walls=walls, layup="60-20-20", fire={"minutes": 50})
    assert found.fire.cut[1] == 0
    assert checks(found)["bending"].utilisation < 0.2
    assert (checks(found)["fire_bending"].status, found.joints_in_fire) == ("fail", [])


def test_a_hinge_is_graded_and_counts_in_the_memory():
    whole, hinged = setting(), setting(panel_width_m=2)
    y = hinged.mesher.mesh().y
    assert y.sizes[y.elements_at(2000)].max() < hinged.h
    needs = [each.mesher.gigabytes(each.layers.laminate, each.load_vector_count) for each in (whole, hinged)]
    assert needs[1] > needs[0]


def test_size_finds_a_thicker_layup_for_a_jointed_plate():
    offers = [Offer((text,), text) for text in ("20-20-20", "20-40-20", "40-40-40")]

    def lightest(**stated):
        fields = plate_data(size_m=[3, 2.4], loads=[permanent(0.5), imposed()], **FOUR_EDGES | STILL | stated)
        return size(Job.model_validate({"plate": [fields]}), offers, lambda *_: None)[0].plate[0].layup

    assert (lightest(), lightest(panel_width_m=1.2)) == ("20-40-20", "40-40-40")


def test_the_recorded_results_of_calculix(ccx, tmp_path):
    (case,) = (case for group in load_suite().groups for case in group.case if case.id == "calculix-joint")
    assert calculix_joint_values(tmp_path) == pytest.approx([float(each.expected) for each in case.values], abs=1e-3)


@pytest.fixture(scope="module")
def loaded_on_one_panel():
    joints, load = [{"y_m": 0.8}, {"x_m": 1, "rigid": True}], permanent(5, **at(1.5, 1.4, 3, 1.2))
    probes = [at(1.5, y) for y in (0.79999, 0.8)]
    fields = plate_data(joints=joints, loads=[load], probes=probes, edge_glued=True, **FOUR_EDGES | BARE)
    return check(Job.model_validate({"plate": [fields]}))


def test_the_outputs_hold_each_joint(loaded_on_one_panel, tmp_path):
    hinge, rigid = member_data(loaded_on_one_panel.members[0])["joints"]
    assert [hinge[key] for key in ("name", "x_m", "y_m", "rigid", "length_m")] == ["J1", None, 0.8, False, 3]
    assert hinge["design_total_shear_kN"] == pytest.approx(1.35 * hinge["load_case_shears_kN"][0])
    assert (hinge["design_moment_kNm_m"], hinge["fire"], rigid["x_m"]) == (None, None, 1)
    html = write_report(loaded_on_one_panel, tmp_path / "report.html").read_text(encoding="utf-8")
    for text in ("J1, hinged, y = 0.8 m", f"{hinge['design_shear_kN_m']:.2f}", f"{rigid['design_moment_kNm_m']:.2f}"):
        assert text in html


def test_the_vtu_file_gives_each_panel_its_own_values_at_a_hinge(loaded_on_one_panel, tmp_path):
    solid = meshio.read(write_report(loaded_on_one_panel, tmp_path / "fields.vtu"))
    on_top = np.flatnonzero(np.isclose(solid.points[:, 1:], [800, 0]).all(axis=1))
    twins = on_top[np.argsort(np.abs(solid.points[on_top, 0] - 1500), kind="stable")[:2]]
    assert solid.points[twins[0]] == pytest.approx(solid.points[twins[1]])
    (_, v_first, w_first), (_, v_second, w_second) = solid.point_data["displacement G1 finishes"][twins]
    assert w_first == pytest.approx(w_second, rel=0.01)
    assert abs(v_first - v_second) > 0.02 * w_first
    # The load presses on the top face of the second panel only.
    assert solid.point_data["stress G1 finishes"][twins, 2] == pytest.approx([0, -0.005], abs=1e-5)
    assert loaded_on_one_panel.members[0].probes[:, 3, 0] == pytest.approx([0, -0.005], abs=1e-5)
