"""Slips are warned of, and ordinary designs are not."""

import re
import tomllib
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design import Job, check, load_job
from clt_design.design.kinds import KINDS, kind_named
from clt_design.design.plausibility import ranges
from clt_design.design.plausibility.standards import unlikely_in_job, usual_standards_value
from clt_design.design.run import basis_of, members_of
from clt_design.design.studies.span_table import SPANS_M, stretched
from clt_design.job.files.starter import write_starter
from clt_design.job.values.fields import nested_model
from clt_design.standards.annex import annex_names, load_annex
from clt_design.standards.data import catalogue, strength_classes
from clt_design.standards.parameters import PARAMETERS
from tests.cli.running import cli, written
from tests.jobs import (
    SAMPLES,
    all_edges,
    at,
    axial,
    imposed,
    job_data,
    permanent,
    plate_data,
    run,
    snow,
    steps_of,
    wall_data,
    wind,
)
from tests.locale.pseudo import pseudo_language, unmarked


def unlikely(job):
    job = job if isinstance(job, Job) else Job.model_validate(job)
    basis = basis_of(job)
    for name in job.materials:
        basis.timber(name)
    found = [text for member in members_of(job) for text in kind_named(member.kind).input_warnings(member, basis)]
    found += unlikely_in_job(job, basis)
    assert not any(basis.usage.values())
    return found


def holds_numbers(annotation):
    return annotation in (int, float) or type(annotation) is int or any(map(holds_numbers, get_args(annotation)))


def without_a_range(model, table, path=""):
    for key, info in model.model_fields.items():
        if inner := nested_model(info)[0]:
            yield from without_a_range(inner, table.get(key, {}), f"{path}{key}.")
        elif holds_numbers(info.annotation) and key not in table:
            yield path + key


def test_every_number_has_a_usual_range_or_a_reason_for_none():
    assert list(without_a_range(Job, {**ranges.JOB, **{kind: kind_named(kind).usual_ranges for kind in KINDS}})) == []
    assert {"format", "floor.spans_m", "plate.mesh.size_mm", "materials.fm_k"} <= set(without_a_range(Job, {}))


def loaded(*loads, **fields):
    return job_data(loads=[permanent(), imposed(), *loads], **fields)


def a_wall(**fields):
    return {"wall": [wall_data(**fields)]}


def a_plate(**fields):
    return {"plate": [plate_data(**fields)]}


SLIPS = [
    (job_data(fire={"minutes": 2}), "fire.minutes = 2 .* in hours, give 120"),
    (job_data(fire={"minutes": 60, "d0_mm": 0.007}), "fire.d0_mm = 0.007 .* give 7"),
    (job_data(fire={"minutes": 60, "d0_mm": 0}), "fire.d0_mm = 0 "),
    (job_data(fire={"minutes": 90, "lining": "F", "lining_mm": 12.5, "lining_failure_min": 120}), "12.5 mm of gypsum"),
    (job_data(layup="4-2-4-2-4"), "in cm, give 40-20-40-20-40"),
    (job_data(layup="40-2-40"), "2 mm for layer 2"),
    (job_data(layup="400-20-40"), "400 mm for layer 1"),
    (job_data(layup="160-5"), "Each number is one layer"),
    (job_data(layup="40-20-40-20"), "read as 40L-20T-40L-20T"),
    (job_data(layup="10-10-10"), "is 30 mm thick"),
    (job_data(spans_m=[0.45]), "spans_m = 0.45 .* give 4.5"),
    (job_data(spans_m=[45]), "spans_m = 45 .* give 4.5"),
    (job_data(spans_m=[4.5, 0.42]), "0.42 beside 4.5"),
    (job_data(spans_m=[1.2], cantilever_left_m=4), "cantilever_left_m = 4 is over twice"),
    (job_data(cantilever_right_m=12), "cantilever_right_m = 12 .* give 1.2"),
    (job_data(w_inst_ratio=30), "w_inst_ratio = 30 .* give 300"),
    (job_data(support_length_mm=[100, 10]), "support_length_mm = 10 .* in cm, give 100"),
    (job_data(width_m=6, panel_width_m=24, vibration={"four_edges": True}), "panel_width_m = 24 .* give 2.4"),
    (job_data(gap_mm=0.002), "gap_mm = 0.002 .* give 2"),
    (job_data(moisture_change_pct=-0.04), "fraction .* give -4"),
    (job_data(vibration={"damping_pct": 10}), "vibration.damping_pct = 10 "),
    (job_data(vibration={"screed_mm": 60}, loads=[permanent(0.3), imposed()]), "screed's weight"),
    (job_data(loads=[permanent(150), imposed()]), "'finishes': q_kN_m2 = 150 .* kg .* give 1.47"),
    (job_data(loads=[permanent(), imposed(2000)]), "'use': q_kN_m2 = 2000 .* in N .* give 2"),
    (job_data(loads=[permanent(), imposed(0.2)]), "category A, q_kN_m2 = 0.2 .* give 2"),
    (job_data(loads=[permanent(), imposed(20)]), "category A, q_kN_m2 = 20 .* give 2"),
    (job_data(loads=[permanent(), imposed(2, "C5")]), "category C5"),
    (job_data(loads=[permanent(), imposed(0.4, "C")]), "category C,"),
    (job_data(loads=[permanent(), imposed(7.5, "E1", duration="short")]), "raises the strength"),
    (job_data(loads=[permanent()]), "no variable load"),
    (job_data(loads=[permanent(), imposed(0)]), "no variable load"),
    (job_data(loads=[imposed()], self_weight=False), "weighs nothing"),
    (loaded(permanent(2, "Snow")), "'Snow' has action = permanent"),
    (loaded(snow(0.08)), "'snow': q_kN_m2 = 0.08 .* give 0.8"),
    (loaded(wind(-800)), "'wind': q_kN_m2 = -800 .* give -0.8"),
    (loaded(permanent(None, "post", point_kN=45, at_m=2, spread_m=20)), "'post': spread_m = 20 is wider"),
    (loaded(permanent(None, "post", point_kN=4500, at_m=2)), "'post': point_kN = 4500 "),
    (loaded(permanent(3, "tiles", from_m=0.01, to_m=0.03)), "0.02 m apart"),
    (a_wall(height_m=0.28), "height_m = 0.28 .* give 2.8"),
    (a_wall(eccentricity_mm=-150), "eccentricity_mm = -150 lies outside .* 50 mm"),
    (a_wall(buckling_length_factor=0.5), "buckling_length_factor = 0.5 "),
    (a_wall(bow_ratio=4000), "bow_ratio = 4000 .* give 400"),
    (a_wall(loads=[axial(4000)]), "'dead': n_kN_m = 4000 "),
    (a_wall(loads=[axial(40), wind(80)]), "'wind': q_kN_m2 = 80 .* kg"),
    (a_wall(length_m=5, openings=[{"x_m": 2, "size_m": [2.1, 0.9]}]), "Opening 1 has no y_m"),
    (a_plate(loads=[permanent()]), "no variable load"),
    (a_plate(size_m=[0.6, 0.4]), "size_m = 0.6 .* give 6"),
    (a_plate(size_m=[6, 6], columns=[at(3, 3, 2, 2)]), "Column 1: size_m = 2 .* give 0.2"),
    (a_plate(size_m=[6, 6], walls=[at(3, 3, 1.2, 4)]), "Inner wall 1: .* give 0.12"),
    (a_plate(probes=[at(1, 1) | {"depth_mm": 0.12}]), "Probe 1: depth_mm = 0.12 .* give 120"),
    (a_plate(mesh={"size_mm": 5}), "mesh.size_mm = 5 "),
    (a_plate(size_m=[6, 6], loads=[imposed(None, point_kN=9, **at(3, 3, 3, 3))]), "point load, size_m = 3 "),
    (job_data(materials={"C24": {"beta_T": 0.0026}}), "'C24': beta_T = 0.0026 .* give 0.26"),
    (job_data(materials={"C24": {"E0_mean": 31000}}), "'C24': E0_mean = 31000 "),
    (job_data(overrides={"kdef_sc1": 0.08}), "override kdef_sc1 = 0.08 .* give 0.8"),
    (job_data(overrides={"qk_B_kN_m2": 0.3}), "override qk_B_kN_m2 = 0.3 .* give 3"),
    (job_data(overrides={"psi2_A": 0.03}), "override psi2_A = 0.03 .* give 0.3"),
    (job_data(project={"date": "1026-03-01"}), "1026-03-01, is unlikely"),
]


@pytest.mark.parametrize(("job", "pattern"), SLIPS, ids=[pattern for _, pattern in SLIPS])
def test_a_slip_gets_one_warning_that_names_it(job, pattern):
    (warning,) = unlikely(job)
    assert re.search(pattern, warning), warning


def test_a_translated_warning_keeps_only_the_jobs_own_words(tmp_path):
    language = pseudo_language(tmp_path)
    for job, _ in SLIPS:
        for warning, words in unmarked(map(language, unlikely(job))).items():
            assert set(words) <= set(re.findall("[A-Za-z]+", str(job))), warning


@pytest.mark.parametrize("changes", [{"materials": {"C24": {"fr_k": 11}}}, {"overrides": {"fr_k": 11}}])
def test_a_wrong_unit_of_a_timber_is_warned_of_once(changes):
    assert sum("fr_k" in each for each in run(**changes).all_warnings) == 1


def test_a_warning_reaches_the_results_and_leaves_the_verdict():
    result = run(spans_m=[4.0], fire={"minutes": 2})
    assert (result.status.value, sum("in hours" in each for each in result.all_warnings)) == ("pass", 1)


def test_the_other_commands_and_an_own_annex_are_warned_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.csv").write_text("layers\n40-20-40-20-40\n")
    entry = '[[entry]]\nreference = "Ours"\nstatus = "confirmed"\nvalues = { kdef_sc1 = 0.08 }\n'
    (tmp_path / "annex.toml").write_text(f'title = "Ours"\nextends = "EN"\n{entry}')
    job = written(job_data(project={"annex": "annex.toml"}))
    assert "kdef_sc1 = 0.08" in cli("size", job, "--catalogue", "own.csv").stderr
    assert "kdef_sc1 = 0.08" in cli("span-table", job, "--catalogue", "own.csv", "--format", "json").stderr
    assert "in cm" in cli("section", "4-2-4").stderr


@pytest.mark.parametrize("path", [*SAMPLES.glob("*.toml"), *SAMPLES.glob("*.xlsx")], ids=lambda path: path.name)
def test_the_samples_are_quiet(path):
    assert unlikely(load_job(path)) == []


def test_the_starter_job_and_the_manuals_members_are_quiet(tmp_path):
    write_starter(tmp_path / "job.toml")
    assert unlikely(load_job(tmp_path / "job.toml")) == []
    pages = "".join(page.read_text(encoding="utf-8") for page in (SAMPLES.parent / "docs").glob("*.md"))
    pieces = map(tomllib.loads, re.findall(r"^```toml\n(.*?)^```", pages, re.MULTILINE | re.DOTALL))
    job = Job.model_validate(job_data())
    members = [
        nested_model(Job.model_fields[kind])[0].model_validate(each)
        for piece in pieces
        for kind in ("floor", "wall", "plate")
        for each in piece.get(kind, ())
    ]
    assert members
    assert [text for each in members for text in kind_named(each.kind).input_warnings(each, basis_of(job))] == []


@pytest.mark.parametrize("annex", annex_names())
def test_every_shipped_value_is_usual_as_an_override_of_any_annex(annex):
    for other in annex_names():
        for key, each in load_annex(annex).values.items():
            usual = None if PARAMETERS[key].choices else usual_standards_value(key, load_annex(other).values.get(key))
            assert usual is None or usual.holds(each.value), (key, other)


def test_every_strength_class_and_every_products_layers_are_usual():
    for each in strength_classes().values():
        assert [
            k for k, value in each.numbers.items() if k in ranges.TIMBER and not ranges.TIMBER[k].holds(value)
        ] == []
    for layers in {row.layers for row in catalogue()}:
        assert unlikely(job_data(layup=layers)) == []


USES = {
    "house": [permanent(0.3), imposed(1.5), imposed(0.5, name="partitions")],
    "flat": [permanent(3.2), imposed(None), imposed(0.8, name="partitions"), permanent(25, "wall", from_m=1, to_m=1.1)],
    "corridor": [permanent(), imposed(4)],
    "office": [permanent(), imposed(2.5, "B"), imposed(1.2, "B", "partitions"), imposed(9, "B", "files", to_m=1)],
    "school": [permanent(2.5), imposed(3, "C1")],
    "hall": [permanent(), imposed(7.5, "C5")],
    "shop": [permanent(), imposed(4, "D")],
    "archive": [permanent(0), imposed(15, "E1")],
    "plant room": [imposed(2.5, "E"), permanent(None, "tank", point_kN=40, at_m=1, spread_m=1.5)],
    "balcony": [permanent(0.4), imposed(4, "A_balcony"), snow(), permanent(None, "rail", line_kN_m=0.3, at_m=0)],
    "stairs": [permanent(0.1), imposed(3, "A_stairs", duration="short")],
    "alpine roof": [
        permanent(0.9),
        snow(11, duration="medium"),
        imposed(None, "H"),
        wind(-2.8, duration="instantaneous"),
    ],
    "coastal roof": [permanent(0.05), snow(0.24), imposed(1, "H"), wind(-4.5, to_m=1), wind(0.1, "pressure")],
    "roof garden": [permanent(9), imposed(5, "C3"), snow()],
}


@pytest.mark.parametrize("annex", annex_names())
@pytest.mark.parametrize("use", USES)
def test_ordinary_floors_are_quiet_at_every_span_of_a_table(use, annex):
    job = Job.model_validate(job_data({"annex": annex}, spans_m=[5, 1.5], loads=USES[use], fire={"minutes": 90}))
    floors = [stretched(job.floor[0], span) for span in SPANS_M[::13]]
    assert unlikely(job.model_copy(update={"floor": floors})) == []


@settings(max_examples=40)
@given(st.integers(1, 12), steps_of(0.1, 2.2, 9), st.sampled_from(["20-20-20", "40-40-40", "80L-40T-80L-40T-80L"]))
def test_ordinary_walls_are_quiet(storeys, height, layup):
    loads = [axial(45 * storeys), axial(18 * storeys, "use", "imposed", category="B"), wind(2, shear_kN_m=6 * storeys)]
    openings = [{"x_m": 1, "size_m": [0.9, 2.1]}, at(4, 1.4, 2.4, 1.2), at(6, 2, 0.1, 0.1)]
    fire = {"minutes": 120, "lining": "F", "lining_mm": [15, 15], "lining_failure_min": 110, "d0_mm": 7}
    fields = {"layup": layup, "height_m": height, "length_m": 8, "eccentricity_mm": 30, "fire": fire}
    assert unlikely(a_wall(loads=loads, openings=openings, **fields)) == []


def test_an_ordinary_plate_and_a_makers_values_are_quiet():
    fields = {"size_m": [7, 3], "edges": all_edges("simple"), "vibration": {"screed_mm": 60, "damping_pct": 4}}
    fields |= {"columns": [at(2, 1, 0.14, 0.14)], "walls": [at(5, 1.5, 0, 3)], "openings": [at(3.5, 2, 1, 0.8)]}
    timber = {"E0_mean": 12000, "E90_mean": 0, "ER_mean": 370, "Gr_mean": 65, "fv_k": 2.7, "fr_k": 1.25}
    overrides = {"gamma_M": 1.3, "k_sys": 1.1, "k_c90": 1.9, "kdef_sc1": 0.6, "d0_floor_mm": 7, "d0_wall_ratio": 1000}
    assert unlikely(a_plate(**fields) | {"materials": {"C24": timber}, "overrides": overrides}) == []


def test_a_member_with_no_loads_has_only_the_warning_that_says_so():
    assert check(Job.model_validate(job_data(loads=[]))).members[0].warnings == ("The job gives this member no loads.",)
