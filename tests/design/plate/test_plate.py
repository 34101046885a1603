import json
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.calculix import SolidModel
from clt_design import Job, JobError, check, load_job
from clt_design.mechanics.layerwise import LineSupport
from clt_design.report.json.results import results_data
from tests.jobs import (
    BUSY_PLATE,
    all_edges,
    at,
    building,
    checks,
    floor,
    imposed,
    permanent,
    plate,
    plate_data,
    reference,
    study,
    utilisations,
    wall_data,
)
from tests.mechanics.layerwise.navier import Navier, hooke

ONE_WAY = {"layup": "40-20-40-20-40", "size_m": [5.0, 0.6]}


@pytest.mark.parametrize("case", reference("plates.json")["plates"], ids=lambda case: case["name"])
def test_exact_3d_elasticity_with_the_automatic_mesh(case):
    member, expected = results_data(check(Job.model_validate(case["job"])))["members"][0], case["expected"]
    first, second = member["load_cases"][-1]["probes"]
    assert [first["w_mm"], member["frequencies_Hz"][0]] == pytest.approx(
        [expected["probe_0_w_mm"], expected["f1_Hz"]], rel=0.001
    )
    assert [first["sx_MPa"], abs(second["txz_MPa"])] == pytest.approx(
        [expected["probe_0_sx_MPa"], expected["probe_1_abs_txz_MPa"]], rel=0.01
    )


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
    member = plate(
        layup=layup, size_m=[a, b], edge_glued=True, edges=all_edges("diaphragm"), probes=probes, loads=[load]
    )
    found = [member.probes[i, each[4], -1] for i, each in enumerate(wanted)]
    expected = [exact.at(1000 * px, 1000 * py, layer, s)[k] for px, py, layer, s, k in wanted]
    assert found[0] == pytest.approx(expected[0], rel=0.005)
    assert found[1:] == pytest.approx(expected[1:], rel=0.02)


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
    member = plate(**ONE_WAY | {"size_m": [9, 0.6]}, **lines, loads=loads)
    strip = floor(spans_m=[4, 3.5], cantilever_right_m=1.5, loads=loads)
    found, expected = checks(member)["deflection_inst"], checks(strip)["deflection_inst"]
    assert (found.effect, found.limit) == pytest.approx((expected.effect, expected.limit), rel=0.02)
    assert "use on bays 1, 3" in found.note
    assert "twice the cantilever from I2" in found.place
    assert [each.design[0] for each in member.reactions] == pytest.approx(strip.greatest_reactions / 1000, rel=0.01)
    assert [each.design[1] for each in member.reactions] == pytest.approx(strip.uplift.least / 1000, abs=0.05)


@pytest.mark.parametrize("fields", [{}, {"gap_mm": 30}, {"edge_glued": True, "crack_spacing_mm": 150}], ids=str)
def test_the_layers_have_the_stiffness_of_the_analytic_engines(fields):
    laminate = plate(layup="30-30-30-30-30", size_m=[1, 1], mesh={"fineness": 0.25}, **fields).setting.layers.laminate
    inertia = np.diff((laminate.faces - 75) ** 3) / 3
    Q = np.array([C - np.outer(C[2], C[2]) / C[2, 2] for C in laminate.C])
    entries = study("30-30-30-30-30", **fields).plate.entries
    assert inertia @ Q[:, [0, 1, 5], [0, 1, 5]] == pytest.approx(
        [float(entries[key]) for key in ("D11", "D22", "D66")], rel=0.005
    )


def _moved(data, move, swaps):
    """With every place and size taken through a movement of the plate onto itself."""

    def moved(thing):
        if "x_m" not in thing:
            return thing
        return thing | at(
            *(round(each, 9) for each in move(thing["x_m"], thing["y_m"])),
            *thing.get("size_m", [])[:: -1 if swaps else 1],
        )

    return data | {key: list(map(moved, data[key])) for key in ("openings", "columns", "walls", "probes", "loads")}


@pytest.fixture(scope="module")
def busy():
    return plate(**BUSY_PLATE)


def test_a_mirrored_plate_gives_the_same(busy):
    data = _moved(BUSY_PLATE, lambda x, y: (3.6 - x, y), False) | {
        "edges": BUSY_PLATE["edges"] | {"x0": "free", "x1": "clamped"}
    }
    mirrored = plate(**data)
    assert utilisations(mirrored) == pytest.approx(utilisations(busy), rel=1e-4)
    assert mirrored.probes == pytest.approx(
        busy.probes * np.array([1, 1, 1, 1, 1, -1, -1])[:, None], rel=1e-4, abs=1e-8
    )


def test_a_plate_turned_by_90_degrees_gives_the_same(busy):
    data = _moved(BUSY_PLATE, lambda x, y: (2.4 - y, x), True) | {"layup": "40T-30L-30T", "size_m": [2.4, 3.6]}
    turned = plate(**data | {"edges": {"x0": "free", "x1": "simple", "y0": "clamped", "y1": "free"}})
    assert utilisations(turned) == pytest.approx(utilisations(busy), rel=1e-4)
    assert turned.analysis.solution.frequencies == pytest.approx(busy.analysis.solution.frequencies, rel=1e-4)


def test_the_reactions_balance_the_loads(busy):
    solid = 3600 * 2400 - 600 * 600
    assert busy.applied[2:] == pytest.approx(
        [1.5e-3 * solid, 2e-3 * solid, 1200, 3000, -1e-3 * (3600 * 1200 - 600 * 300)]
    )
    assert sum(each.totals for each in busy.reactions) == pytest.approx(busy.applied)


def test_the_search_finds_the_worst_of_all_patterns(busy):
    """The instantaneous deflection with the imposed loads or the wind leading, over every set of bays."""
    setting, unit = busy.setting, busy.analysis.unit_deflections
    weight, least, finishes, use, wall, point, wind = setting.units.factors @ unit
    worst = 0.0
    for bays in product((0, 1), repeat=len(use)):
        for own, (a, b, c), on in product((weight, least), ((1, 1, 0.6), (0.7, 0.7, 1)), product((0, 1), repeat=5)):
            loaded = [i for i, part in enumerate(point) if part.any()]
            w = (
                (own + finishes + wall + on[4] * c * wind).sum(axis=0)
                + a * np.array(bays) @ use
                + b * np.array(on[: len(loaded)]) @ point[loaded]
            )
            worst = max(worst, 300 * np.maximum(w / setting.spans.lengths, -w / setting.spans.if_rising).max())
    assert utilisations(busy)["deflection_inst"] == pytest.approx(worst)


OPENING_AND_COLUMN = {
    "size_m": [4.0, 3.0],
    "edges": all_edges("diaphragm") | {"y1": "free"},
    "openings": [at(1.2, 1.4, 0.8, 0.8)],
    "columns": [at(2.8, 2.4, 0.24, 0.24)],
}


def test_an_opening_and_a_column_against_a_calculix_solid_model(ccx, tmp_path):
    places = [(1.6, 1.0), (1.6, 3.0), (2.92, 2.52), (0.8, 3.0)]
    probes = [at(x, y) | {"depth_mm": 120} for x, y in places]
    member = plate(**OPENING_AND_COLUMN, edge_glued=True, self_weight=False, probes=probes, loads=[permanent(5)])
    setting, mesh = member.setting, member.analysis.solution.mesh
    lines = [LineSupport(each.area, each.kind) for each in setting.plan.supports[:3]]
    solid = SolidModel(mesh, setting.layers.laminate, lines, [setting.plan.supports[3].area], 5e-3)
    solid.solve(tmp_path)
    w = [solid.read(tmp_path, "DISP", 1000 * x, 1000 * y, 6)[2] for x, y in places]
    assert member.probes[:, 0, 0] == pytest.approx(w, abs=0.003 * max(w))
    assert member.probes[1, 1, 0] == pytest.approx(solid.read(tmp_path, "STRESS", 1600, 3000, 6)[0], rel=0.02)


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
    usual, halved = (plate(**layout, support_length_mm=100, mesh={"fineness": each}) for each in (1, 2))
    assert utilisations(usual) == pytest.approx(utilisations(halved), rel=0.03)


def test_edges_a_millimetre_apart_do_not_ruin_the_mesh():
    def with_openings(offset):
        openings = [at(1, 0.5, 0.6, 0.4), at(1 + offset, 1.4, 0.6, 0.4), at(2.2, 1.8 - offset, 0.4, 0.4)]
        return plate(openings=openings, columns=[at(1.4 + 2 * offset, 1.0, 0.2, 0.2)], mesh={"fineness": 0.5})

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


def test_corners_lift():
    assert "Supports lift" in plate(edges=all_edges("simple"), mesh={"fineness": 0.5}).warnings[0]


def test_a_wall_takes_a_plates_reaction_by_name():
    below = wall_data(self_weight=False, length_m=0.6, loads=[{"source": "P1", "support": "X1"}])
    results = building(below, plate=[plate_data(**ONE_WAY, self_weight=False)])
    assert [(each.load.n_max, each.load.n_min) for each in results.members[1].cases] == [
        pytest.approx((3.75, 3.75)),
        pytest.approx((5, 0)),
    ]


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
    assert sum(each.totals for each in member.reactions) == pytest.approx(member.applied, rel=1e-5)
    assert all(np.isfinite(each.utilisation) for each in member.analysis.checks)


FREE = all_edges("free")


@pytest.mark.parametrize(
    ("change", "where", "words"),
    [
        ({"edges": FREE}, "edges", "has no support"),
        ({"edges": {"x1": "free"}}, "edges", "rigid body"),
        (
            {"edges": FREE, "columns": [at(x, 1 + x / 1000, 0.2, 0.2) for x in (0.5, 2.5)] + [at(1.5, 1, 0.2, 0.2)]},
            "edges",
            "one line",
        ),
        ({"edges": {"x1": "pinned"}}, "edges, x1", "Use one of: simple"),
        ({"columns": [at(3, 1, 0.2, 0.2)]}, "column no. 1, x_m", "outside the plate"),
        ({"columns": [at(1, 1, 0.2, 0.2)], "openings": [at(1, 1, 1, 1)]}, "column no. 1, x_m", "in opening no. 1"),
        ({"columns": [at(1, 1, 0.2, 0.2)] * 2}, "column no. 2, x_m", "overlaps column no. 1"),
        ({"walls": [at(1, 1, 0.1, 2)], "openings": [at(1, 1, 1, 1)]}, "wall no. 1, x_m", "in opening no. 1"),
        ({"walls": [at(1, 1, 0.2, 0.2)]}, "wall no. 1, size_m", "make it a column"),
        ({"walls": [at(0.05, 1, 0.1, 2)]}, "walls", "make the edge 'free'"),
        ({"columns": [at(2.9, 1, 0.2, 0.2)]}, "columns", "x1 and C1 lie on each other"),
        ({"walls": [at(0, 1, 0, 1)]}, "walls", "x0 and I1 lie on each other"),
        ({"openings": [at(1, 1, 1, 1), at(1.5, 1, 1, 1)]}, "opening no. 2, x_m", "overlaps opening no. 1"),
        ({"openings": [at(1, 1, 1, 2)]}, "openings", "cut the plate in two"),
        ({"openings": [at(1, 0.5, 1, 1), at(2, 1.5, 1, 0.998)]}, "openings", "cut the plate in two"),
        ({"openings": [at(0.25, 1, 0.5, 2)]}, "edges", "nothing of the plate on support x0"),
        ({"openings": [at(1, 1.8, 1, 1)]}, "opening no. 1, y_m", "outside the plate"),
        ({"probes": [at(1, 1) | {"depth_mm": 121}]}, "probe no. 1, depth_mm", "120 mm thick"),
        ({"probes": [at(1, 2.001)]}, "probe no. 1, y_m", "outside"),
        ({"loads": [permanent(None, point_kN=1, **at(4, 1))]}, "load 'finishes', x_m", "outside the plate"),
        (
            {"loads": [permanent(None, point_kN=1, **at(1, 1))], "openings": [at(1, 1, 1, 1)]},
            "load 'finishes', x_m",
            "in opening",
        ),
        ({"loads": [permanent(None, point_kN=1)]}, "load 'finishes', x_m", "missing"),
        ({"loads": [permanent(None, line_kN_m=1, **at(1, 1, 1, 1))]}, "load 'finishes', size_m", "longer side"),
        ({"loads": [permanent(**at(1, 1))]}, "load 'finishes', size_m", "missing"),
        ({"loads": [permanent(from_m=1)]}, "load 'finishes', from_m", "is for a floor"),
        ({"size_m": [3000, 2]}, "size_m, entry 1", "in metres: 3"),
        ({"layup": "40L-40L"}, "layup", "both directions"),
    ],
)
def test_a_mistake_names_plate_field_and_cure(change, where, words, tmp_path):
    (tmp_path / "job.json").write_text(json.dumps({"plate": [plate_data(**change)]}))
    with pytest.raises(JobError) as caught:
        load_job(tmp_path / "job.json")
    (problem,) = caught.value.problems
    assert problem.where == f"plate P1, {where}"
    assert words in str(problem)


def test_a_model_too_large_is_refused_before_anything_is_solved():
    job, solved = Job.model_validate({"plate": [plate_data(id="small"), plate_data(mesh={"size_mm": 1})]}), []
    with pytest.raises(
        JobError, match=r"plate P1: Its 3000 × 2000 elements need about [\d,.]+ GB .* limit is 4 GB.* size_mm"
    ):
        check(job, progress=lambda *report: solved.append(report))
    assert not solved


def test_a_balcony_stays_a_cantilever_between_supported_sides():
    member = plate(size_m=[2, 9], edges=all_edges("simple") | {"x0": "clamped", "x1": "free"}, mesh={"fineness": 0.5})
    assert checks(member)["deflection_inst"].limit == pytest.approx(4000 / 300)


def test_each_part_of_a_notched_balcony_has_its_own_cantilever():
    load = permanent(None, point_kN=9, **at(1.05, 0.15, 0.3, 0.3))
    fields = {"edges": {"x0": "clamped", "x1": "free"}, "openings": [at(1.7, 2, 1, 4)], "mesh": {"fineness": 0.5}}
    assert checks(plate(size_m=[2.2, 5], loads=[load], **fields))["deflection_inst"].limit == pytest.approx(2400 / 300)


def test_load_beyond_a_diagonal_lifts_the_column_opposite():
    columns = [at(x, y, 0.3, 0.3) for x, y in ((0.15, 0.15), (2.35, 0.15), (0.15, 2.35))]
    member = plate(
        size_m=[2.5, 2.5], edges=FREE, columns=columns, self_weight=False, loads=[imposed(4)], mesh={"fineness": 0.25}
    )
    assert member.reactions[0].design[1] == pytest.approx(-1.5 * 4e-3 * 1250**2 * 1250 / 2200)


def test_bearing_with_gaps_takes_the_least_area_as_in_a_floor():
    fields = {"gap_mm": 50, "support_length_mm": 60, "layup": "40-40-40"}
    found = utilisations(plate(size_m=[4, 1], mesh={"fineness": 0.5}, **fields))["bearing"]
    assert found == pytest.approx(utilisations(floor(spans_m=[4], **fields))["bearing"], rel=0.01)
