"""A plate's mesh, and how far its checks may rely on it, from docs/plates.md."""

import math

import numpy as np
import pytest

from clt_design import Job, JobError, check
from clt_design.calc import Check, Quantity, compare
from clt_design.design.plate import member as plate_member
from clt_design.design.plate.accuracy import MeshAccuracy, mesh_error
from clt_design.design.plate.meshing import Mesher
from clt_design.job.model.plate import MeshOptions
from tests.design.plate.plates import COARSE, CORNERS, OPENING_AND_COLUMN, setting
from tests.jobs import (
    at,
    checks,
    imposed,
    permanent,
    plate,
    plate_as_written,
    plate_data,
    utilisations,
)


def test_the_automatic_mesh_is_fine_at_features_and_grows_to_a_fourteenth_of_the_side():
    loads = [permanent(None, point_kN=5, **at(10, 2, 0.3, 0.3))]
    made = setting(size_m=[14, 4], walls=[at(3, 2, 0, 2)], openings=[at(6.5, 2, 1, 1)], loads=loads)
    lines = made.mesher.mesh().x.lines
    sizes = np.diff(lines)
    assert 0.85 * 1000 < sizes.max() <= 1.02 * 1000
    for place, finest in ((0, 0.5), (3000, 0.15), (6000, 0.3), (9850, 0.35)):
        # Sizes grow by 0.7 times the distance, which makes the first element (e^0.7 − 1)/0.7 = 1.45 times the finest.
        assert finest * 120 < sizes[np.abs(lines - place).argmin()] < 1.5 * finest * 120
    assert made.mesher.elements(2) == tuple(2 * each for each in made.mesher.elements())


@pytest.mark.parametrize(("side", "finest"), [(0.05, 21), (0.15, 30), (0.3, 42)])
def test_a_small_load_has_five_elements_across_down_to_half_of_the_usual_size(side, finest):
    """The usual size is 0.35·h = 42 mm. Growing by 0.7 times the distance, a load of width a takes this many."""
    made = setting(loads=[permanent(None, point_kN=5, **at(3, 2, side, side))], mesh={"fineness": 4})
    lines, a = made.mesher.mesh().x.lines, 1000 * side
    count = 2 / 0.7 * math.log(1 + 0.7 * a / 2 / finest)
    assert (np.abs(lines - 3000) < a / 2 + 1e-6).sum() - 1 == 4 * math.ceil(count - 0.1)


def utilised(ratio):
    return Check("bending", "Bending", "", (compare(Quantity("E", ratio), Quantity("R", 1.0)),))


@pytest.mark.parametrize(
    ("is_finer", "other"), [(False, 0.5 + 4 * 0.02), (True, 0.5 + 0.02 / 4), (False, 0.5 - 2 * 0.02)]
)
def test_the_mesh_error_is_exact_where_it_goes_with_the_size_squared(is_finer, other):
    assert MeshAccuracy((1, 1), {"bending": other}, is_finer).of(utilised(0.52)) == pytest.approx(0.02)


@pytest.fixture(scope="module")
def small():
    return setting(size_m=[2, 0.5], **COARSE)


@pytest.mark.parametrize(
    ("ratio", "error", "status", "is_close", "is_coarse"),
    [
        (0.8, 0.079, "pass", False, False),
        (0.8, 0.081, "not_evaluated", False, False),
        (0.7, 0.099, "pass", False, True),
        (0.7, 0.101, "not_evaluated", False, False),
        (0.95, 0.049, "pass", False, False),
        (0.95, 0.051, "pass", True, False),
        (1.1, 0.5, "fail", False, True),
        (0.01, 0.0099, "pass", False, False),
        (0.01, 0.0101, "pass", False, True),
    ],
)
def test_an_error_above_10_percent_that_could_decide_a_check_withholds_it(
    ratio, error, status, is_close, is_coarse, small
):
    estimate = MeshAccuracy((1, 1), {"bending": ratio + 3 * error}, False)
    made = estimate.if_reliable(utilised(ratio))
    text = " ".join(plate_member._warnings(small, [made], estimate, []))
    assert (made.status, "passes by less" in text, "error exceeds" in text) == (status, is_close, is_coarse)


@pytest.mark.parametrize(("size", "elements", "is_finer"), [(250, (4, 2), False), (500, (8, 4), True)])
def test_the_second_mesh_has_elements_twice_the_size_or_if_there_is_none_half(size, elements, is_finer):
    """Of 4 × 2 elements, the edges of an opening keep 3 × 2."""
    openings = [at(1.25, 0.25, 0.5, 0.5)] * is_finer
    made = setting(size_m=[2, 1], openings=openings, mesh={"size_mm": size, "graded": False})
    error = mesh_error(made, [], lambda mesh: [])
    assert (error.elements, error.is_finer) == (elements, is_finer)


@pytest.mark.parametrize(("automatic", "status"), [(0.995, "pass"), (1.005, "not_evaluated")])
def test_a_pass_on_a_coarse_mesh_must_stand_on_the_automatic_one(automatic, status):
    error = MeshAccuracy((1, 1), {"bending": automatic}, is_finer=True, is_automatic=True)
    assert error.if_reliable(utilised(0.99)).status == status


@pytest.mark.parametrize("mesh", [{"fineness": 0.25}, {"size_mm": 500, "graded": False}])
def test_two_coarse_meshes_that_agree_earn_no_pass(mesh):
    """On the automatic mesh, rolling shear at the opening's corners is 16 % over."""
    fields = {"size_m": [5, 4], "openings": [at(2.5, 2, 1.2, 1.6)], "loads": [permanent(1.5), imposed(6)]}
    member = plate_as_written(layup="40-20-40-20-40", mesh=mesh, **fields, vibration={"method": "none"})
    assert checks(member)["rolling_shear"].status == "not_evaluated"


@pytest.mark.parametrize(
    ("mesh", "is_coarse"),
    [
        ({}, False),
        ({"fineness": 2}, False),
        ({"fineness": 0.98}, True),
        ({"size_mm": 280}, False),
        ({"size_mm": 290}, True),
        ({"size_mm": 560, "fineness": 2}, False),
        ({"size_mm": 580, "fineness": 2}, True),
        ({"size_mm": 60, "graded": False}, False),
        ({"size_mm": 75, "graded": False}, True),
    ],
    ids=str,
)
def test_a_mesh_is_coarse_if_any_element_is_larger_than_the_automatic_one(mesh, is_coarse):
    """Those grow from h/2 = 60 mm at the edges to 4000/14 = 286 mm across the plate."""
    assert setting(mesh=mesh).mesher.is_coarse == is_coarse


def judged(made, ratio, other):
    """A check, given its utilisation on any second mesh. Also that mesh's elements."""
    meshes = []

    def checks_on(mesh):
        meshes.append((len(mesh.x.sizes), len(mesh.y.sizes)))
        return [utilised(other)]

    error = mesh_error(made, [utilised(ratio)], checks_on)
    assert meshes == [error.elements]
    return error.if_reliable(utilised(ratio)).status, error


@pytest.mark.parametrize(("ratio", "is_automatic"), [(0.24, False), (0.26, True), (1.01, False)])
def test_on_a_coarse_mesh_only_a_pass_above_a_quarter_calls_for_the_automatic_one(ratio, is_automatic):
    error = judged(setting(mesh={"fineness": 0.5}), ratio, ratio + 0.03)[1]
    assert (error.elements == setting().mesher.elements()) == is_automatic
    assert error.of(utilised(ratio)) == pytest.approx(0.03 if is_automatic else 0.01)


@pytest.mark.parametrize(("room", "status"), [(1.01, "pass"), (0.99, "not_evaluated")])
def test_a_pass_on_a_coarse_mesh_falls_if_the_automatic_one_does_not_fit_the_memory(room, status):
    automatic = setting(size_m=[12, 8], columns=CORNERS)
    limit = room * automatic.mesher.gigabytes(automatic.layers.laminate, automatic.load_vector_count)
    made = setting(size_m=[12, 8], columns=CORNERS, mesh={"fineness": 0.5, "memory_limit_GB": limit})
    assert judged(made, 0.5, 0.5)[0] == status


def test_only_a_coarse_mesh_is_refuted_by_a_failure_on_the_second_one():
    assert judged(setting(), 0.99, 1.005)[0] == "pass"
    assert judged(setting(mesh={"fineness": 0.5}), 0.99, 1.005)[0] == "not_evaluated"


def test_no_mesh_is_a_single_row_of_elements():
    assert setting(mesh={"size_mm": 6000, "graded": False}).mesher.elements() == (2, 2)


def size_beside(lines, place):
    return np.diff(lines)[np.abs(lines - place).argmin()]


def test_the_mesh_for_vibration_is_finest_at_the_test_load_in_both_directions():
    made = setting(size_m=[2, 1.5])
    mesh = Mesher(made.plan, made.cases, 120, MeshOptions(), (1200, 500)).mesh()
    assert all(12 < size_beside(*each) < 1.5 * 12 for each in ((mesh.x.lines, 1200), (mesh.y.lines, 500)))
    assert min(size_beside(mesh.x.lines, 500), size_beside(mesh.y.lines, 1200)) > 60


@pytest.mark.parametrize("size", [(0.3, 0), (0, 0.3)], ids=str)
def test_a_line_load_is_refined_across_its_line_and_not_along_it(size):
    """Across, it is 50 mm wide, and gets half of 0.35·h. Its ends count as those of a patch, with 1.5·h."""
    mesh = setting(loads=[permanent(None, line_kN_m=5, **at(2, 2, *size))]).mesher.mesh()
    along, across = (mesh.x.lines, mesh.y.lines)[:: 1 if size[0] else -1]
    assert 21 < size_beside(across, 2025) < 1.5 * 21
    assert 180 < size_beside(along, 2150) < 1.5 * 180


@pytest.mark.parametrize(("apart", "xs"), [(17, [2008.5, 3008.5]), (19, [19, 2000, 2019, 3000, 3019, 5981])])
def test_edges_of_loads_within_0_15_h_of_another_line_get_none_of_their_own(apart, xs):
    patches = ((2.5, 1), (2.5 + apart / 1000, 1), (3, 6 - 2 * apart / 1000))
    made = setting(loads=[permanent(1, **at(x, 2, width, 1)) for x, width in patches])
    assert made.mesher.breaks[0] == pytest.approx([0, *xs, 6000])


@pytest.mark.parametrize(
    ("layup", "count", "measured"),
    [("26-40-26-40-26", 32, 0.45), ("26-40-26-40-30", 32, 1.46), ("26-40-26-40-26", 102, 5.3)],
)
def test_the_estimate_of_memory_is_a_little_above_the_peak_that_the_benchmark_measures(layup, count, measured):
    mesh = {"size_mm": 1580 / count, "graded": False, "memory_limit_GB": 16}
    made = setting(layup=layup, size_m=[1.58, 1.58], edge_glued=True, mesh=mesh)
    assert measured < made.mesher.gigabytes(made.layers.laminate, 1) < 1.3 * measured + 0.15


@pytest.mark.parametrize(
    "layout",
    [
        OPENING_AND_COLUMN,
        {
            "edges": {"x0": "clamped"},
            "walls": [at(1.5, 0.5, 0.1, 1)],
            "loads": [permanent(None, point_kN=9, **at(2.2, 1.6))],
        },
    ],
    ids=["opening and column", "wall's end, clamped edge and point load"],
)
def test_halving_the_mesh_changes_no_utilisation_by_3_percent(layout):
    usual, halved = (plate_as_written(**layout, support_length_mm=100, mesh={"fineness": each}) for each in (1, 2))
    assert utilisations(usual) == pytest.approx(utilisations(halved), rel=0.03)


def test_edges_a_millimetre_apart_do_not_ruin_the_mesh():
    def with_openings(offset):
        openings = [at(1, 0.5, 0.6, 0.4), at(1 + offset, 1.4, 0.6, 0.4), at(2.2, 1.8 - offset, 0.4, 0.4)]
        return plate_as_written(
            openings=openings, columns=[at(1.4 + 2 * offset, 1.0, 0.2, 0.2)], mesh={"fineness": 0.5}
        )

    aligned, apart = with_openings(0), with_openings(0.001)
    assert apart.setting.mesher.elements() == aligned.setting.mesher.elements()
    assert utilisations(apart) == pytest.approx(utilisations(aligned), rel=0.01)


def test_a_given_size_gives_that_mesh():
    member = plate(
        size_m=[1.58, 1.58], mesh={"size_mm": 1580 / 4, "graded": False, "element": "q4", "thickness_order": 1}
    )
    assert member.setting.mesher.elements() == (4, 4)
    assert any("Linear layers" in text for text in member.warnings)


def test_a_mesh_too_coarse_to_tell_does_not_pass():
    member = plate(
        **OPENING_AND_COLUMN,
        mesh={"size_mm": 3000, "graded": False, "element": "Q4", "integration": "full"},
        loads=[permanent(5)],
    )
    assert plate(**OPENING_AND_COLUMN, mesh={"fineness": 0.5}, loads=[permanent(5)]).status == "fail"
    assert member.status != "pass"


def test_a_model_too_large_is_refused_before_anything_is_solved():
    job, solved = Job.model_validate({"plate": [plate_data(id="small"), plate_data(mesh={"size_mm": 1})]}), []
    with pytest.raises(
        JobError, match=r"plate P1: Its 3000 × 2000 elements need about [\d,.]+ GB .* limit is 4 GB.* size_mm"
    ):
        check(job, progress=lambda *report: solved.append(report))
    assert not solved
