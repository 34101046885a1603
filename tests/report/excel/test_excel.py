import io
import subprocess

import openpyxl
import pytest

from clt_design import Job, check, load_job, write_report
from clt_design.report.chapters.section import section_document
from clt_design.report.excel.workbook import render_workbook
from clt_design.report.templates import Templates
from tests.jobs import (
    AWKWARD,
    BUSY_PLATE,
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


@pytest.fixture(scope="module")
def recalculate(soffice, tmp_path_factory):
    """openpyxl drops the stored values on saving, so LibreOffice has to work each one out."""
    folder = tmp_path_factory.mktemp("office")

    def recalculate(book):
        book.save(folder / "book.xlsx")
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [
            soffice,
            profile,
            "--headless",
            "--convert-to",
            "xlsx",
            "--outdir",
            folder / "out",
            folder / "book.xlsx",
        ]
        subprocess.run(command, check=True, capture_output=True, timeout=300)
        return openpyxl.load_workbook(folder / "out" / "book.xlsx", data_only=True)

    return recalculate


def cells(book):
    return (cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None)


def formula_values(formulas, values):
    places = [(cell.parent.title, cell.coordinate) for cell in cells(formulas) if cell.data_type == "f"]
    return {place: values[place[0]][place[1]].value for place in places}


def about(value):
    return value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=1e-9)


def written(results, path):
    write_report(results, path)
    return openpyxl.load_workbook(path), openpyxl.load_workbook(path, data_only=True)


def input_cell(book, name):
    return next(row[5] for row in book["Inputs"].iter_rows() if row[0].value == name)


@pytest.mark.parametrize("job", ["house", "awkward", "methods", "walls", "plate"])
def test_libreoffice_arrives_at_the_stored_values(job, recalculate, tmp_path):
    built = {
        "awkward": awkward_job(),
        "plate": {"plate": [plate_data(**BUSY_PLATE, fire={"minutes": 30}), plate_data(id="P2", gap_mm=10)]},
    }
    built["plate"]["wall"] = [wall_data(layup="40-30-40-30-20", fire={"minutes": 35, "lining": "A", "lining_mm": 9.5})]
    built["plate"]["wall"].append(wall_data(**PIERCED_IN_FIRE))
    glued = {"layup": "30T-30L-30T", "edge_glued": True, "height_m": 2.8, "eccentricity_mm": 0}
    built["plate"]["wall"].append(wall_data(id="W3", loads=[axial(8), wind(1.0)], **glued))
    free = {"layup": "40-20-40-20-40-20-40", "length_m": 1.5, "fire": {"minutes": 30, "side": "both"}}
    dead = [axial(5 + i, f"dead {i}") for i in range(5)]
    built["plate"]["wall"].append(wall_data(id="W4", loads=[*dead, wind(0.5, shear_kN_m=9)], **free))
    results = check(Job.model_validate(built[job]) if job in built else load_job(SAMPLES / f"{job}.toml"))
    book, stored = written(results, tmp_path / "report.xlsx")
    expected = formula_values(book, stored)
    assert len(expected) > 150
    assert None not in expected.values()
    assert formula_values(book, recalculate(book)) == {place: about(value) for place, value in expected.items()}


@pytest.mark.parametrize("name", ["gaps and cracks", "cracks in five layers"])
def test_a_sections_workbook_has_charts_and_recalculates(name, recalculate):
    content = io.BytesIO(render_workbook(section_document(study(**SECTIONS[name])), Templates()))
    book, stored = openpyxl.load_workbook(content), openpyxl.load_workbook(content, data_only=True)
    assert len(book["Summary"]._charts) == 2
    expected = {place: about(value) for place, value in formula_values(book, stored).items()}
    assert formula_values(book, recalculate(book)) == expected


def test_the_summary_stores_the_engines_utilisations(house, tmp_path):
    _, stored = written(house, tmp_path / "report.xlsx")
    rows = [row for row in stored["Summary"].iter_rows(values_only=True) if "PASS" in row]
    assert [row[9] for row in rows] == [member.utilisation for member in house.members]


def test_changing_every_live_cell_gives_what_a_new_run_gives(recalculate, tmp_path):
    member = {"spans_m": [5, 3], "cantilever_right_m": 1, "support_length_mm": [60, 200, 90]}
    strengths = {"fm_k": 5, "fv_k": 3, "fr_k": 1.1, "fc90_k": 2}
    factors = {"gamma_M": 1.3, "k_sys": 1.1, "k_cr": 0.67, "k_c90": 1.5}
    factors |= {"w_inst_ratio": 500, "w_net_fin_ratio": 350, "w_fin_ratio": 200}
    book, _ = written(run(**member), tmp_path / "before.xlsx")
    changed = run(**member, materials={"C24": strengths}, overrides=factors)
    values = [changed.basis.values[key] for key in factors] + [
        changed.basis.timber("C24").values[key] for key in strengths
    ]
    for value in values:
        input_cell(book, value.parameter.text).value = value.value
    unlocked = {cell for cell in cells(book) if not cell.protection.locked}
    assert unlocked == {input_cell(book, value.parameter.text) for value in values}
    assert all(sheet.protection.sheet for sheet in book)

    expected = formula_values(*written(changed, tmp_path / "after.xlsx"))
    found = formula_values(book, recalculate(book))
    on_member = [place for place in expected if place[0] == "Floor F1"]
    assert [found[place] for place in on_member] == [about(expected[place]) for place in on_member]
    assert list(found.values()).count("CHANGED HERE") == len(values)
    assert [value for place, value in found.items() if place[0] == "Summary"][:3] == [
        "Bending",
        pytest.approx(changed.members[0].utilisation),
        "FAIL",
    ]


def test_an_emptied_strength_does_not_pass(recalculate, tmp_path):
    book, _ = written(run(), tmp_path / "report.xlsx")
    input_cell(book, "Bending strength").value = None
    assert "NOT EVALUATED" in [cell.value for cell in recalculate(book)["Floor F1"][1]]


def test_users_text_stays_text(tmp_path):
    book, _ = written(check(Job.model_validate(awkward_job())), tmp_path / "report.xlsx")
    holding = [cell for cell in cells(book) if "1+1" in str(cell.value) and "!" not in str(cell.value)]
    assert book["Summary"]["A1"].value == AWKWARD
    assert {cell.data_type for cell in holding} == {"s"}


def test_ids_that_make_the_same_sheet_name_get_a_sheet_each(tmp_path):
    floors = [job_data(id=name)["floor"][0] for name in ("a/b", "a:b", "A?B", "x" * 40, "x" * 41)]
    book, _ = written(check(Job.model_validate({"floor": floors})), tmp_path / "report.xlsx")
    assert len({name.casefold() for name in book.sheetnames if len(name) <= 31}) == len(book.sheetnames) == 8


def _summary(values):
    return [value for place, value in values.items() if place[0] == "Summary"][:3]


@pytest.mark.parametrize("changes", [{"fc0_k": 8}, {"fm_k": 4}, {"gamma_M": 2.9}])
def test_a_walls_result_follows_whichever_combination_comes_to_govern(changes, recalculate, tmp_path):
    loads = [axial(110), axial(95, "use", "imposed", category="A"), {"name": "wind", "action": "wind", "q_kN_m2": 1}]
    data = wall_data(eccentricity_mm=0, loads=loads)
    before = building(data)
    book, _ = written(before, tmp_path / "before.xlsx")
    ((key, value),) = changes.items()
    after = building(data, **({"overrides": changes} if key == "gamma_M" else {"materials": {"C24": changes}}))
    input_cell(book, (before.basis.values | before.basis.timber("C24").values)[key].parameter.text).value = value
    title, utilisation, verdict = _summary(formula_values(book, recalculate(book)))
    member = after.members[0]
    assert (title, verdict) == (member.governing.title, "FAIL")
    assert min(utilisation, 1e50) == pytest.approx(min(member.utilisation, 1e50))


def test_an_unstable_wall_still_fails_after_recalculation(recalculate, tmp_path):
    book, stored = written(building(wall_data(height_m=9)), tmp_path / "report.xlsx")
    assert _summary(formula_values(book, stored))[2] == _summary(formula_values(book, recalculate(book)))[2] == "FAIL"
