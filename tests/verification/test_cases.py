"""The shipped cases: they agree, they cover every check, and their recorded values can be made again."""

import ast
import math
import re
from dataclasses import replace
from pathlib import Path

import pytest

from clt_design import check, load_job
from clt_design.design import checks as strip_checks
from clt_design.standards import annex
from clt_design.verification import working
from clt_design.verification.load import FOLDER, load_suite
from clt_design.verification.model import Kind
from clt_design.verification.run import verify
from clt_design.verification.wording import comparison_texts
from tests.jobs import BUSY_PLATE, PIERCED_IN_FIRE, SAMPLES, building, plate_data, wall_data
from tests.verification.outside import calculix_values, exact_values

SUITE = load_suite()
CASES = {case.id: case for group in SUITE.groups for case in group.case}

_DECK = {"bending", "shear", "rolling_shear", "bearing"}
_GAPS = {"gap_bending", "gap_shear"}
_SERVICE = {f"deflection_{each}" for each in ("inst", "net_fin", "fin")}
_SERVICE |= {f"vibration_{each}" for each in ("frequency", "stiffness", "velocity", "acceleration")}
_WALL = {"buckling", "buckling_normal", "buckling_rolling_shear", "buckling_shear", "tension", "bearing", *_GAPS}
_WALL |= {f"in_plane_{each}" for each in ("gross_shear", "net_shear", "torsion", "interaction")}
_PLATE = {*_DECK, *_GAPS, "twisting_shear"}


def _in_fire(ids):
    return {f"fire_{each}" for each in (*ids, "duration")}


IDS = {
    "floor": _DECK | _GAPS | _SERVICE | _in_fire(_DECK),
    "wall": _WALL | _in_fire(_WALL),
    "plate": _PLATE | _SERVICE | _in_fire(_PLATE),
}
OTHER_CLASSES = {"SE": {"K_FI_cc1", "K_FI_cc3"}}
"""A job has one consequence class."""


@pytest.mark.parametrize("case_id", CASES)
def test_the_case_agrees(case_id, verification):
    (result,) = (each for each in verification.cases if each.case.id == case_id)
    assert [(each.value.path, *comparison_texts(each), each.fault) for each in result.compared if not each.agrees] == []
    assert result.agrees
    assert all(math.isfinite(line.value) for line in result.working)


def _compared(verification, case_id):
    (result,) = (each for each in verification.cases if each.case.id == case_id)
    return result.compared


@pytest.mark.parametrize("case_id", ["three-layer-plate", "five-layer-plate", "point-load-plate", "oblong-plate"])
def test_the_automatic_mesh_is_closer_to_3d_elasticity_than_the_manual_promises(case_id, verification):
    deflection, sigma, tau, frequency = _compared(verification, case_id)
    for each, tolerance in ((deflection, 0.001), (frequency, 0.001), (sigma, 0.01), (tau, 0.01)):
        assert each.computed == pytest.approx(float(each.expected), rel=tolerance), each.value.path


def test_perrets_panels_agree_to_all_five_recorded_digits(verification):
    recorded = [each for each in _compared(verification, "perret-panels") if each.kind is Kind.OWN]
    assert len(recorded) == 24
    assert [float(f"{each.computed:.5g}") for each in recorded] == [float(each.expected) for each in recorded]


@pytest.mark.parametrize("kind", IDS)
def test_every_check_of_every_kind_of_member_has_a_case(kind, verification):
    covered = {each.value.check for each in verification.compared if each.member_kind == kind and each.expected}
    assert covered - {""} == IDS[kind]


def _cases_of(name):
    jobs = (case for case in CASES.values() if case.runner == "job" and case.input)
    return [case for case in jobs if case.input.get("project", {}).get("annex", "EN") == name]


@pytest.mark.parametrize("name", annex.annex_names())
def test_every_shipped_annex_has_a_case(name):
    assert _cases_of(name), f"Add a case for {name} to {FOLDER / 'cases' / 'annexes.toml'}."


def _with_forerunners(cases):
    """A suite of these cases, and of those whose symbols they use."""
    ids = [case.id for case in cases]
    for each in ids:
        ids += filter(None, [CASES[each].follows])
    group = SUITE.groups[0].model_copy(update={"case": [case for case in CASES.values() if case.id in ids]})
    return SUITE.model_copy(update={"groups": [group]})


@pytest.mark.parametrize("name", annex.annex_names()[1:])
def test_an_annexes_case_feels_each_value_that_is_not_the_recommended_one(name, monkeypatch):
    shipped, recommended = annex._shipped, annex.load_annex("EN").values
    own, suite, unfelt = shipped(name), _with_forerunners(_cases_of(name)), set()
    for key in (key for key, each in recommended.items() if own.values[key].value != each.value):
        spoilt = replace(own, values={**own.values, key: recommended[key]})
        monkeypatch.setattr(annex, "_shipped", lambda asked, spoilt=spoilt: spoilt if asked == name else shipped(asked))
        if verify(suite).agrees:
            unfelt.add(key)
    assert unfelt == OTHER_CLASSES.get(name, set())


def test_no_job_gives_a_check_that_is_not_listed():
    runs = [check(load_job(path)) for path in SAMPLES.glob("*.toml") if "[[plate]]" not in path.read_text("utf-8")]
    busy = BUSY_PLATE | {"gap_mm": 4, "fire": {"minutes": 15}, "mesh": {"fineness": 0.25}}
    runs.append(building(wall_data(**PIERCED_IN_FIRE), plate=[plate_data(**busy)]))
    for member in (each for run in runs for each in run.members):
        assert {each.id for each in member.checks} <= IDS[member.kind]


def test_the_source_names_no_check_that_is_not_listed():
    """A new check fails here until it has a case. An id that is put together shows only in the test above."""
    source = "".join(path.read_text("utf-8") for path in Path(strip_checks.__file__).parent.rglob("*.py"))
    named = set(re.findall(r'(?:Check\(\s*|\bid=|_check\()"(\w+)"', source))
    named |= set(re.findall(r'"((?:in_plane|gap|twisting)_(?:\w*shear|bending|torsion))":', source))
    assert len(named) > 10
    assert named <= set().union(*IDS.values())


def test_the_cases_are_well_formed():
    assert sorted(path.name for path in (FOLDER / "cases").iterdir()) == sorted(
        re.findall(r'"(\w+\.toml)"', (FOLDER / "suite.toml").read_text("utf-8"))
    )
    assert len(CASES) == sum(len(group.case) for group in SUITE.groups)
    for case in CASES.values():
        assert bool(case.input) != bool(case.input_of), case.id
        for value in case.values:
            assert value.check or value.text, case.id
            is_published = (value.kind or case.kind) is Kind.PUBLISHED
            assert not (is_published and isinstance(value.expected, str)), "a published value is a number"


def test_a_working_uses_nothing_of_the_program():
    tree = ast.parse(Path(working.__file__).read_text("utf-8"))
    assert not [
        node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom) and "clt" in ast.unparse(node)
    ]


def _recorded(case_id):
    return {line.symbol: line.value for line in working.work_out(CASES[case_id].working, {})}


def test_the_recorded_results_of_naviers_series():
    for case_id, values in exact_values().items():
        assert {symbol: _recorded(case_id)[symbol] for symbol in values} == pytest.approx(values, rel=5e-5)


def test_the_recorded_results_of_calculix(ccx, tmp_path):
    recorded = [float(each.expected) for each in CASES["calculix"].values]
    assert calculix_values(tmp_path) == pytest.approx(recorded, abs=1e-3)
