import pytest

from clt_design import Job, check, load_job
from clt_design.report.chapters.section import section_document
from clt_design.report.excel.workbook import render_workbook
from clt_design.report.templates import Templates
from tests.jobs import (
    AWKWARD,
    BUSY_PLATE_WITHOUT_QK,
    FAILS_ONLY_WITH_QK,
    PIERCED_IN_FIRE,
    SAMPLES,
    SECTIONS,
    awkward_job,
    axial,
    building,
    job_data,
    plate_data,
    run,
    study,
    wall_data,
    wind,
)
from tests.report.excel.books import (
    about,
    cells,
    editable,
    formula_values,
    input_cell,
    quickly_read,
    saved,
    workbook_of,
)
from tests.report.excel.specification import faults


def plates_and_walls():
    glued = {"layup": "30T-30L-30T", "edge_glued": True, "height_m": 2.8, "eccentricity_mm": 0}
    free = {"layup": "40-20-40-20-40-20-40", "length_m": 1.5, "fire": {"minutes": 30, "side": "both"}}
    dead = [axial(5 + i, f"dead {i}") for i in range(5)]
    return {
        "plate": [
            plate_data(**BUSY_PLATE_WITHOUT_QK, fire={"minutes": 30}),
            plate_data(id="P2", gap_mm=10),
            plate_data(id="P3", **FAILS_ONLY_WITH_QK),
        ],
        "wall": [
            wall_data(layup="40-30-40-30-20", fire={"minutes": 35, "lining": "A", "lining_mm": 9.5}),
            wall_data(**PIERCED_IN_FIRE),
            wall_data(id="W3", loads=[axial(8), wind(1.0)], **glued),
            wall_data(id="W4", loads=[*dead, wind(0.5, shear_kN_m=9)], **free),
        ],
    }


JOBS = {
    "house": lambda: load_job(SAMPLES / "house.toml"),
    "awkward": lambda: Job.model_validate(awkward_job()),
    "methods": lambda: load_job(SAMPLES / "methods.toml"),
    "walls": lambda: load_job(SAMPLES / "walls.toml"),
    "plate": lambda: Job.model_validate(plates_and_walls()),
}
STUDIED = ["gaps and cracks", "cracks in five layers"]


@pytest.fixture(scope="module")
def written():
    books = {name: workbook_of(check(job())) for name, job in JOBS.items()}
    books |= {name: render_workbook(section_document(study(**SECTIONS[name])), Templates()) for name in STUDIED}
    return books | {"unstable": workbook_of(building(wall_data(height_m=9)))}


@pytest.fixture(scope="module")
def recalculated(recalculate, written):
    return recalculate(**written)


@pytest.mark.parametrize("job", JOBS)
def test_libreoffice_arrives_at_the_stored_values(job, written, recalculated):
    expected = formula_values(written[job])
    assert len(expected) > 150
    assert None not in expected.values()
    found = formula_values(written[job], recalculated[job])
    assert found == {place: about(value) for place, value in expected.items()}


@pytest.mark.parametrize("name", STUDIED)
def test_a_sections_workbook_has_charts_and_recalculates(name, written, recalculated):
    assert len(editable(written[name])["Summary"]._charts) == 2
    expected = {place: about(value) for place, value in formula_values(written[name]).items()}
    assert formula_values(written[name], recalculated[name]) == expected


@pytest.mark.parametrize("name", [*JOBS, *STUDIED, "unstable"])
def test_a_report_is_as_excel_specifies(name, written):
    assert faults(written[name]) == []


def test_the_summary_stores_the_engines_utilisations(house):
    rows = [row for row in quickly_read(workbook_of(house), data_only=True)["Summary"].values if "PASS" in row]
    assert [row[9] for row in rows] == [member.utilisation for member in house.members]


def test_changing_every_live_cell_gives_what_a_new_run_gives(recalculate):
    member = {"spans_m": [5, 3], "cantilever_right_m": 1, "support_length_mm": [60, 200, 90]}
    strengths = {"fm_k": 5, "fv_k": 3, "fr_k": 1.1, "fc90_k": 2}
    factors = {"gamma_M": 1.3, "k_sys": 1.1, "k_cr": 0.67, "k_c90": 1.5}
    factors |= {"w_inst_ratio": 500, "w_net_fin_ratio": 350, "w_fin_ratio": 200}
    book = editable(workbook_of(run(**member)))
    changed = run(**member, materials={"C24": strengths}, overrides=factors)
    values = [changed.basis.values[key] for key in factors] + [
        changed.basis.timber("C24").values[key] for key in strengths
    ]
    for value in values:
        input_cell(book, value.parameter.text).value = value.value
    unlocked = {cell for cell in cells(book) if not cell.protection.locked}
    assert unlocked == {input_cell(book, value.parameter.text) for value in values}
    assert all(sheet.protection.sheet for sheet in book)

    expected = formula_values(workbook_of(changed))
    edited = saved(book)
    found = formula_values(edited, recalculate(edited=edited)["edited"])
    on_member = [place for place in expected if place[0] == "Floor F1"]
    assert [found[place] for place in on_member] == [about(expected[place]) for place in on_member]
    assert list(found.values()).count("CHANGED HERE") == len(values)
    assert [value for place, value in found.items() if place[0] == "Summary"][:3] == [
        "Bending",
        pytest.approx(changed.members[0].utilisation),
        "FAIL",
    ]


def test_an_emptied_strength_does_not_pass(recalculate):
    book = editable(workbook_of(run()))
    input_cell(book, "Bending strength").value = None
    emptied = quickly_read(recalculate(emptied=saved(book))["emptied"], data_only=True)
    assert "NOT EVALUATED" in next(emptied["Floor F1"].values)


def test_users_text_stays_text():
    book = quickly_read(workbook_of(check(JOBS["awkward"]())))
    holding = [cell for cell in cells(book) if "1+1" in str(cell.value) and "!" not in str(cell.value)]
    assert book["Summary"]["A1"].value == AWKWARD
    assert {cell.data_type for cell in holding} == {"s"}


def test_ids_that_make_the_same_sheet_name_get_a_sheet_each():
    floors = [job_data(id=name)["floor"][0] for name in ("a/b", "a:b", "A?B", "x" * 40, "x" * 41)]
    book = quickly_read(workbook_of(check(Job.model_validate({"floor": floors}))))
    assert len({name.casefold() for name in book.sheetnames if len(name) <= 31}) == len(book.sheetnames) == 8


def _summary(values):
    return [value for place, value in values.items() if place[0] == "Summary"][:3]


WEAKER = {"fc0_k": 8, "fm_k": 4, "gamma_M": 2.9}
WALL = wall_data(eccentricity_mm=0, loads=[axial(110), axial(95, "use", "imposed", category="A"), wind(1)])


@pytest.fixture(scope="module")
def weakened_summaries(recalculate):
    """By the key whose cell was changed in the wall's workbook."""
    before = building(WALL)
    book, values, edited = editable(workbook_of(before)), before.basis.values | before.basis.timber("C24").values, {}
    for key, weaker in WEAKER.items():
        cell = input_cell(book, values[key].parameter.text)
        as_written, cell.value = cell.value, weaker
        edited[key], cell.value = saved(book), as_written
    return {key: _summary(formula_values(edited[key], content)) for key, content in recalculate(**edited).items()}


@pytest.mark.parametrize("key", WEAKER)
def test_a_walls_result_follows_whichever_combination_comes_to_govern(key, weakened_summaries):
    changes = {key: WEAKER[key]}
    after = building(WALL, **({"overrides": changes} if key == "gamma_M" else {"materials": {"C24": changes}}))
    title, utilisation, verdict = weakened_summaries[key]
    member = after.members[0]
    assert (title, verdict) == (member.governing.title, "FAIL")
    assert min(utilisation, 1e50) == pytest.approx(min(member.utilisation, 1e50))


def test_an_unstable_wall_still_fails_after_recalculation(written, recalculated):
    stored, found = formula_values(written["unstable"]), formula_values(written["unstable"], recalculated["unstable"])
    assert _summary(stored)[2] == _summary(found)[2] == "FAIL"
    assert _summary(stored)[0] == _summary(found)[0]
