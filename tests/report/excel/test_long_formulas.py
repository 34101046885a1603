"""Formulas that would grow with the job stay short, and still follow a live cell."""

import math

import pytest

from clt_design import Job, check
from clt_design.calc import Check, Quantity, Role, compare, maximum, step
from clt_design.calc.terms import total
from clt_design.calc.units import KN, KNM, MM, M
from clt_design.report.blocks import Column, GoverningCheck, Home, Narrator, Table, Utilisation, Verdict
from clt_design.report.excel import formulas
from tests.jobs import PIERCED_IN_FIRE, at, axial, building, job_data, wall_data, wind, without_trials
from tests.report.excel.books import (
    about,
    cells,
    editable,
    formula_values,
    input_cell,
    long_name,
    quickly_read,
    saved,
    workbook_of,
    workbook_with,
)
from tests.report.excel.specification import faults


def many_materials():
    materials = {long_name(f"m{i}"): {"base": "C24", "fm_k": 24 + i / 10, "E0_mean": 11000 + i} for i in range(25)}
    panel = {"layup": "-".join(["20"] * 25), "material": list(materials)}
    wall = wall_data(id=long_name("W"), length_m=5, loads=[axial(40), wind(0.5, shear_kN_m=3)], **panel)
    return job_data(materials=materials, id=long_name("F"), **panel) | {"wall": [wall]}


def many_piers_and_combinations():
    winds = [
        axial(50 - 4 * i, long_name(f"w{i}"), "wind", q_kN_m2=0.1 * i, shear_kN_m=1 + 3 * i % 5, alternative="x")
        for i in range(5)
    ]
    openings = [at(1.5 + 2.01 * i, 1.2, 1 + 0.01 * i, 1.2) for i in range(30)]
    return {"wall": [wall_data(id=long_name("W"), length_m=62, openings=openings, loads=[axial(40), *winds])]}


def many_loads():
    loads = [axial(0.1 + i / 1000, long_name(f"g{i % 98}"), q_kN_m2=0.001, shear_kN_m=0.001) for i in range(499)]
    return {"wall": [wall_data(id=long_name("W"), length_m=6, loads=[*loads, wind(0.5)])]}


GREAT_JOBS = {each.__name__: each for each in (many_materials, many_piers_and_combinations, many_loads)}


@pytest.fixture(scope="module")
def great(recalculate):
    """Each job's workbook as written, and as recalculated."""
    with without_trials():
        written = {name: workbook_of(check(Job.model_validate(job()))) for name, job in GREAT_JOBS.items()}
    return {name: (written[name], content) for name, content in recalculate(**written).items()}


def assert_recalculates(written, recalculated):
    expected = {place: about(value) for place, value in formula_values(written).items()}
    assert formula_values(written, recalculated) == expected


def has_steps_in_the_margin(content):
    return any(cell.column > 12 for cell in cells(quickly_read(content)))


@pytest.mark.parametrize("name", GREAT_JOBS)
def test_a_job_at_its_limits_is_within_excels_and_recalculates(name, great):
    assert faults(great[name][0]) == []
    assert_recalculates(*great[name])


def test_the_greatest_of_a_walls_combinations_is_a_range(great):
    sheet = quickly_read(great["many_piers_and_combinations"][0]).worksheets[2]
    greatest = next(row for row in sheet.values if row and row[0] == "Greatest")
    assert ":" in greatest[2]
    assert len(greatest[2]) < 40


def summary_row(content):
    row = next(row for row in quickly_read(content, data_only=True)["Summary"].values if row and row[0] == "W2")
    return row[7], row[9], row[10]


def test_formulas_split_at_every_step_still_follow_a_live_cell(recalculate, monkeypatch):
    monkeypatch.setattr(formulas, "_LONGEST", 40)
    wall = wall_data(**PIERCED_IN_FIRE)
    written = workbook_of(building(wall))
    assert has_steps_in_the_margin(written)
    book = editable(written)
    input_cell(book, "Rolling shear strength").value = 0.1
    found = recalculate(written=written, edited=saved(book))
    assert_recalculates(written, found["written"])
    after = building(wall, materials={"C24": {"fr_k": 0.1}}).members[0]
    assert summary_row(found["edited"]) == (after.governing.title, pytest.approx(after.utilisation), "FAIL")
    assert summary_row(written)[0] != after.governing.title


def live(text, value):
    return Quantity("x", value, text=text, role=Role.LIVE, bounds=(0, 10))


def test_steps_of_any_length_and_depth(recalculate):
    forces = [Quantity("F", 1000.0 * i, KN) for i in range(1, 601)]
    arm, gap = Quantity("a", 2000.0, M), Quantity("e", 500.0, MM)
    nested = gap
    for _ in range(100):
        nested = abs(nested)
    lines = [
        step("M", total(forces) * (arm + gap), unit=KNM),
        step("F", maximum(*forces), unit=KN),
        step("e", nested, unit=MM),
    ]
    content = workbook_with(Narrator().work_out(*lines))
    assert faults(content) == []
    values = formula_values(content, recalculate(book=content)["book"])
    in_place = [value for (_, cell), value in values.items() if cell[0] == "E" and cell[1].isdigit()]
    assert in_place == pytest.approx([600 * 601 / 2 * 2.5, 600, 500])


def test_a_number_that_excel_lacks_is_not_written_into_a_formula():
    line = step("x", Quantity("a", math.inf) + Quantity("b", math.nan) + Quantity("c", 5e-324))
    content = workbook_with(Table([Column("")], [[Home(line)]]))
    assert quickly_read(content).worksheets[2]["A3"].value == "=(1E+99)+(NA())+(0.0)"


def outcome_workbook(count, is_whole):
    """Checks at 0.5, the same but for a live effect in the second and the last but one, and what they come to."""
    effects = [Quantity("E", 0.5) for _ in range(count)]
    effects[1], effects[-2] = live("early", 0.4), live("late", 0.4)
    limit = live("limit", 1.0)
    checks = [Check("id", f"check {i}", "", (compare(effect, limit),)) for i, effect in enumerate(effects)]
    checks[:0] = [] if is_whole else [Check("id", "not evaluated", "")]
    narrator = Narrator()
    working = narrator.work_out(*(check.ratio for check in checks if check.ratio))
    outcome = Table([Column("")] * 3, [[kind(checks) for kind in (GoverningCheck, Utilisation, Verdict)]])
    return workbook_with(working, in_summary=[outcome])


EDITS = {
    "none": ({}, ("check 0", 0.5, "PASS")),
    "a later one governs": ({"late": 0.9}, ("the late one", 0.9, "PASS")),
    "a tie": ({"early": 0.9, "late": 0.9}, ("check 1", 0.9, "PASS")),
    "a failure": ({"late": 1.01}, ("the late one", 1.01, "FAIL")),
    "both unbounded": ({"early": 1e99, "late": 3e99}, ("check 1", 3e99, "FAIL")),
    "a negative effect": ({"late": -1}, ("check 0", 0.5, "FAIL")),
    "no limit": ({"limit": 0}, ("#DIV/0!", "#DIV/0!", "NOT EVALUATED")),
}


@pytest.mark.parametrize(("count", "is_whole"), [(5, True), (5, False), (60, True), (60, False)])
def test_an_outcome_follows_a_live_cell(count, is_whole, recalculate):
    written = outcome_workbook(count, is_whole)
    assert has_steps_in_the_margin(written) == (count > 5)
    book, edited = editable(written), {}
    by_name = {row[0].value: row[4] for row in book.worksheets[2].iter_rows()}
    for name, (changes, _) in EDITS.items():
        for key, value in ({"early": 0.4, "late": 0.4, "limit": 1} | changes).items():
            by_name[key].value = value
        edited[name] = saved(book)
    for name, content in recalculate(**edited).items():
        title, utilisation, verdict = EDITS[name][1]
        found = [value for (sheet, _), value in formula_values(written, content).items() if sheet == "Summary"][:3]
        assert found == [
            title.replace("the late one", f"check {count - 2}"),
            about(utilisation),
            "NOT EVALUATED" if verdict == "PASS" and not is_whole else verdict,
        ], name


def test_the_outcome_of_a_thousand_checks_is_within_excels_limits():
    assert faults(outcome_workbook(1000, is_whole=True)) == []
