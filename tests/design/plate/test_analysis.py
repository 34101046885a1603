"""A whole plate against Navier's series, CalculiX, the strip and statics."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.calculix import SolidModel
from clt_design import Job, check
from clt_design.mechanics.layerwise import LineSupport
from tests.design.by_hand import Strip
from tests.design.plate.plates import COARSE, ONE_WAY, OPENING_AND_COLUMN
from tests.jobs import (
    all_edges,
    at,
    checks,
    floor,
    imposed,
    permanent,
    plate,
    plate_as_written,
    plate_data,
    utilisations,
)
from tests.mechanics.layerwise.navier import Navier, hooke


@pytest.mark.parametrize(
    ("layup", "a", "b", "x", "y"), [("40-20-40-20-30", 3.2, 2.1, 1.0, 0.8), ("15-50-15", 1.5, 2.2, 0.9, 1.4)]
)
def test_an_off_centre_load_against_naviers_series(layup, a, b, x, y):
    t = [float(each) for each in layup.split("-")]
    C = [hooke(11000, 370, 690, 50, (0.49, 0.39, 0.64), i % 2 == 0) for i in range(len(t))]
    exact = Navier(t, C, 1000 * a, 1000 * b, 1000 * np.array([x - 0.1, x + 0.1, y - 0.1, y + 0.1]), 0.25, terms=100)
    last = len(t) - 1
    wanted = [
        (x, y, last, 1, 0),
        (x, y, last, 1, 1),
        (x, y, last - 1, 0.9, 2),
        (x + 0.3, y, 1, 0, 5),
        (x, y - 0.3, 1, 0, 4),
        (0.3, 0.3, last, 1, 6),
    ]
    probes = [at(px, py) | {"depth_mm": sum(t[:layer]) + t[layer] * (s + 1) / 2} for px, py, layer, s, _ in wanted]
    load = permanent(None, point_kN=10, **at(x, y, 0.2, 0.2))
    member = plate_as_written(
        layup=layup, size_m=[a, b], edge_glued=True, edges=all_edges("diaphragm"), probes=probes, loads=[load]
    )
    found = [member.probes[i, each[4], -1] for i, each in enumerate(wanted)]
    expected = [exact.at(1000 * px, 1000 * py, layer, s)[k] for px, py, layer, s, k in wanted]
    assert found[0] == pytest.approx(expected[0], rel=0.005)
    assert found[1:] == pytest.approx(expected[1:], rel=0.02)


def test_an_opening_and_a_column_against_a_calculix_solid_model(ccx, tmp_path):
    places = [(1.6, 1.0), (1.6, 3.0), (2.92, 2.52), (0.8, 3.0)]
    probes = [at(x, y) | {"depth_mm": 120} for x, y in places]
    member = plate_as_written(
        **OPENING_AND_COLUMN, edge_glued=True, self_weight=False, probes=probes, loads=[permanent(5)]
    )
    setting, mesh = member.setting, member.analysis.solution.mesh
    lines = [LineSupport(each.area, each.kind) for each in setting.plan.supports[:3]]
    solid = SolidModel(mesh, setting.layers.laminate, lines, [setting.plan.supports[3].area], 5e-3)
    solid.solve(tmp_path)
    w = [solid.read(tmp_path, "DISP", 1000 * x, 1000 * y, 6)[2] for x, y in places]
    assert member.probes[:, 0, 0] == pytest.approx(w, abs=0.003 * max(w))
    assert member.probes[1, 1, 0] == pytest.approx(solid.read(tmp_path, "STRESS", 1600, 3000, 6)[0], rel=0.02)


@pytest.mark.parametrize(
    "boards", [{}, {"edge_glued": True}, {"gap_mm": 20}, {"edge_glued": True, "crack_spacing_mm": 200}], ids=str
)
def test_a_one_way_plate_agrees_with_the_strip(boards):
    member, strip = plate(**ONE_WAY, **boards, support_length_mm=100), floor(**boards, support_length_mm=100)
    found, expected = utilisations(member), utilisations(strip)
    for key in ("deflection_inst", "deflection_net_fin", "deflection_fin"):
        assert found[key] == pytest.approx(expected[key], rel=0.012)
    # Timoshenko's beam does not see the layers' own bending.
    layered = utilisations(floor(**boards, method="layered"))
    assert found["bending"] == pytest.approx(layered["bending"], rel=0.012)
    assert found["rolling_shear"] == pytest.approx(layered["rolling_shear"], rel=0.04)
    assert member.reactions[0].totals[-1] == pytest.approx(2 * 2.5 * 600)
    if "gap_mm" in boards:
        assert found["gap_bending"] == pytest.approx(expected["gap_bending"], rel=0.02)
    if not boards:
        assert found["bearing"] == pytest.approx(expected["bearing"], rel=0.01)
        assert checks(member)["deflection_inst"].place == "x = 2.50 m, y = 0.00 m, span from x0 to x1"


def test_two_spans_and_a_cantilever_are_patterned_like_the_strip():
    lines = {"edges": {"x1": "free"}, "walls": [at(4, 0.3, 0, 0.6), at(7.5, 0.3, 0, 0.6)]}
    loads = [permanent(0.3), imposed(5)]
    member = plate_as_written(**ONE_WAY | {"size_m": [9, 0.6]}, **lines, loads=loads)
    strip = floor(spans_m=[4, 3.5], cantilever_right_m=1.5, loads=loads)
    found, expected = checks(member)["deflection_inst"], checks(strip)["deflection_inst"]
    assert (found.effect, found.limit) == pytest.approx((expected.effect, expected.limit), rel=0.02)
    assert "use on bays 1, 3" in found.note
    assert "twice the cantilever from I2" in found.place
    assert [each.design[0] for each in member.reactions] == pytest.approx(strip.greatest_reactions / 1000, rel=0.01)
    assert [each.design[1] for each in member.reactions] == pytest.approx(strip.uplift.least / 1000, abs=0.05)


@settings(max_examples=12)
@given(st.data())
def test_any_plate_is_refused_or_in_equilibrium(data):
    def things(count, *size):
        places = st.tuples(st.sampled_from([0.3, 0.6, 0.601, 1.5, 2.7]), st.sampled_from([0.3, 1.0, 1.7]))
        return [at(x, y, *size) for x, y in data.draw(st.lists(places, max_size=count, unique=True))]

    kinds = st.sampled_from(["simple", "free", "clamped", "diaphragm"])
    fields = {"edges": {name: data.draw(kinds) for name in all_edges("")}, "mesh": {"fineness": 0.25}}
    fields |= {"openings": things(2, 0.6, 0.6), "columns": things(2, 0.2, 0.2), "walls": things(1, 0, 0.6)}
    try:
        job = Job.model_validate({"plate": [plate_data(**fields)]})
    except ValueError as error:
        assert "plate.0." in str(error)  # noqa: PT017
        return
    member = check(job).members[0]
    assert sum(each.totals for each in member.reactions) == pytest.approx(member.total_loads, rel=1e-5)
    assert all(np.isfinite(each.utilisation) for each in member.analysis.checks)


def test_a_probe_beside_an_opening_stays_where_it_is():
    """Under a line load at mid-span, the deflection at x is in proportion to 3·L²·x − 4·x³, and to x by shear."""
    loads, probes = [permanent(None, line_kN_m=0.3, **at(1.5, 0.15, 0, 0.3))], [at(x, 0.15) for x in (0.75, 2.25)]
    fields = {"size_m": [3, 0.3], "openings": [at(2.95, 0.15, 0.02, 0.02)], "probes": probes, "loads": loads}
    strip = Strip(40, 40, 40)
    w = 300 * (750 * (3 * 3000**2 - 4 * 750**2) / (48 * strip.EI) + 750 / (2 * strip.GA))
    assert plate_as_written(**COARSE, **fields, self_weight=False).probes[:, 0, 0] == pytest.approx([w, w], rel=0.02)


def test_a_plate_without_load_has_no_utilisation():
    member = plate_as_written(**COARSE, size_m=[2, 0.4], support_length_mm=100, self_weight=False, loads=[imposed(0)])
    assert set(utilisations(member).values()) == {0}


def test_the_applied_load_that_the_report_sets_against_the_reactions():
    member = plate_as_written(size_m=[2, 1], self_weight=False, loads=[permanent(3)], mesh={"fineness": 0.5})
    assert member.total_loads == pytest.approx([3 * 2 * 1 * 1000])
