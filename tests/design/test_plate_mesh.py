"""A plate's mesh, and how far its checks may rely on it, from docs/plates.md."""

import math

import numpy as np
import pytest

from clt_design.calc import Check, Quantity, compare
from clt_design.design.plate import member as plate_member
from clt_design.design.plate.accuracy import MeshError, mesh_error
from tests.design.plates import COARSE, setting
from tests.jobs import at, checks, imposed, permanent, plate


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
    assert MeshError((1, 1), {"bending": other}, is_finer).of(utilised(0.52)) == pytest.approx(0.02)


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
    estimate = MeshError((1, 1), {"bending": ratio + 3 * error}, False)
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
    error = MeshError((1, 1), {"bending": automatic}, is_finer=True, is_automatic=True)
    assert error.if_reliable(utilised(0.99)).status == status


@pytest.mark.parametrize("mesh", [{"fineness": 0.25}, {"size_mm": 500, "graded": False}])
def test_two_coarse_meshes_that_agree_earn_no_pass(mesh):
    """On the automatic mesh, rolling shear at the opening's corners is 16 % over."""
    fields = {"size_m": [5, 4], "openings": [at(2.5, 2, 1.2, 1.6)], "loads": [permanent(1.5), imposed(6)]}
    member = plate(layup="40-20-40-20-40", mesh=mesh, **fields, vibration={"method": "none"})
    assert checks(member)["rolling_shear"].status == "not_evaluated"
