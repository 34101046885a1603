import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clt_design import Job, JobError, check, load_job
from clt_design.report.json.results import results_data, to_json
from tests.jobs import imposed, job_data, permanent, snow


@pytest.fixture
def error_of(tmp_path):
    def error_of(content, name="job.json"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        with pytest.raises(JobError) as caught:
            load_job(path)
        return caught.value

    return error_of


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"spans_m": [5000]}, "spans_m", "Give it in metres: 5."),
        ({"spans_m": [5, -4]}, "spans_m, entry 2", "is negative"),
        ({"spans_m": []}, "spans_m", "at least one value in m"),
        ({"spans_m": [float("nan")]}, "spans_m", "not a finite number"),
        ({"spans_m": [True]}, "spans_m", "not a number"),
        ({"layup": "40-0-40"}, "layup", "Layer 2 of '40-0-40' is 0 mm thick"),
        ({"layup": "40T-20T"}, "layup", "runs along the span"),
        ({"layup": "40L-20-40L"}, "layup", "Only some layers"),
        ({"layup": "KLH 160 5s T"}, "layup", "Did you mean 'KLH 160 5s T"),
        ({"material": "C244"}, "material", "Did you mean 'C24'?"),
        ({"material": ["C24", "C16"]}, "material", "2 materials for 5 layers"),
        ({"span_m": [5]}, "span_m", "Did you mean 'spans_m'?"),
        ({"service_class": 3}, "service_class", "not allowed in service class 3"),
        ({"support_length_mm": 0.1}, "support_length_mm", "Give it in mm: 100."),
        ({"support_length_mm": [100] * 3}, "support_length_mm", "3 lengths for 2 supports"),
        ({"gap_mm": -1}, "gap_mm", "is negative"),
        ({"crack_spacing_mm": 0}, "crack_spacing_mm", "at least 1 mm"),
        ({"gap_mm": 5, "edge_glued": True}, "edge_glued", "cannot be glued"),
        ({"gap_mm": 5, "layup": "40L-40L"}, "gap_mm", "no cross layer"),
        ({"method": "layerd"}, "method", "Did you mean 'layered'?"),
        ({"loads": [permanent(None, line_kN_m=2, at_m=5.1)]}, "load 'finishes', at_m", "beyond the member"),
        ({"loads": [permanent(from_m=3, to_m=2)]}, "load 'finishes', to_m", "greater than from_m"),
        ({"loads": [permanent(None)]}, "load 'finishes', q_kN_m2", "has no value"),
        ({"loads": [permanent(None, point_kN=2)]}, "load 'finishes', at_m", "needs a position"),
        ({"loads": [permanent(at_m=2)]}, "load 'finishes', at_m", "no single position"),
        ({"loads": [permanent(line_kN_m=1, at_m=2)]}, "load 'finishes', line_kN_m", "two loads"),
        ({"loads": [permanent(category="A")]}, "load 'finishes', category", "takes no 'category'"),
        ({"loads": [imposed(category=None)]}, "load 'use', category", "needs a category"),
        ({"loads": [imposed(None, "C")]}, "load 'use', q_kN_m2", "a subclass: C1"),
        ({"loads": [permanent(name="x"), snow(name="x")]}, "load 'x', action", "one load case"),
    ],
)
def test_a_mistake_names_member_field_and_cure(error_of, change, field, words):
    (problem,) = error_of(job_data(**change)).problems
    assert problem.where == f"floor F1, {field}"
    assert words in str(problem)
    assert problem.cure


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (job_data(overrides={"gama_M": 1.3}), "Did you mean 'gamma_M'?"),
        (job_data(overrides={"gamma_M": 0.5}), "from 1 to 3"),
        (job_data(overrides={"kmod_permanent": 0.9}), "must not fall"),
        (job_data(project={"annex": "XX"}), "no annex 'XX'"),
        (job_data() | {"format": 2}, "upgrade"),
        (job_data() | {"plate": [{}]}, "plate no. 1, size_m: This is missing"),
        ({"floor": job_data()["floor"] * 2}, "'F1' is a duplicate"),
        (job_data(materials={"c16 wet": {}}), "suggests C16"),
        (job_data(project={"number": 24.10}), "quotation marks"),
        (job_data(overrides={"kmod_long": 10**400}), "too large"),
        (job_data() | {"format": "\ud800"}, "half of a"),
        (job_data(materials={"C24": {"nu_TR": 1}}), "elastic constants of 'C24' are impossible"),
        (job_data(materials={"C24": {"E90_mean": 2e4}}, edge_glued=True), "impossible"),
        ({}, "no members"),
        ([1], "does not hold a job"),
    ],
)
def test_mistakes_outside_a_member(error_of, data, words):
    assert words in str(error_of(data))


def test_all_mistakes_are_reported_at_once(error_of):
    data = job_data(layup="40-0-40", material="X1", loads=[permanent(to_m=9), imposed("much")])
    data["floor"] += job_data(spans_m=[4000])["floor"]
    fields = {problem.where.rsplit(", ", 1)[1] for problem in error_of(data).problems}
    assert fields == {"layup", "material", "to_m", "q_kN_m2", "id", "spans_m"}


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("job.xlsx", b"not a workbook", "not an Excel workbook"),
        ("job.xls", b"", "Save As"),
        ("job.toml", b"spans_m = 4,5", "line 1"),
        ("job.json", b'{"floor": [], "floor": []}', "stands twice"),
        ("job.json", b"[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_unreadable_files(error_of, name, content, words):
    assert words in str(error_of(content, name))


def test_the_models_obey_the_same_rules():
    with pytest.raises(ValueError, match="beyond the member"):
        Job.model_validate(job_data(loads=[permanent(to_m=9)]))


def _places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from _places(value)


@settings(max_examples=300)
@given(st.data(), st.sampled_from([None, True, 0, -1, 1e-9, 3, 1e308, 10**400, "", "x", "1,5", [], [[]], {}, {"a": 1}]))
def test_any_wrong_value_gives_a_message_or_a_result(tmp_path_factory, data, value):
    job = job_data({"name": "P", "date": "2026-01-31"}, {"m": {"fm_k": 20}}, {"gamma_M": {"value": 1.3}}, material="m")
    job["floor"][0] |= {"support_length_mm": [90, 90], "fire": {"minutes": 30}, "cantilever_left_m": 1}
    job["floor"][0] |= {"edge_glued": True, "gap_cross_mm": 0, "crack_spacing_mm": 90, "moisture_change_pct": 2}
    job["materials"]["m"] |= {"nu_LT": 0.3, "E90_mean": 400}
    node, key = list(_places(job))[data.draw(st.integers(0, len(list(_places(job))) - 1))]
    node[key] = value
    path = tmp_path_factory.getbasetemp() / "fuzzed.json"
    path.write_text(json.dumps(job))
    try:
        outcome = to_json(results_data(check(load_job(path))))
    except JobError as error:
        outcome = all(problem.message and problem.cure for problem in error.problems)
    assert outcome
