"""A kind of member that the shared code has never heard of goes all the way from the job to each output."""

import json
import os
import subprocess
import sys

import openpyxl
import pytest

from tests.jobs import SAMPLES

# The members stand in the wrong order on purpose: floor F1 rests on S1, S1 on wall W1, and W1 on S2.
JOB = """
[[sill]]
id = "S2"
layup = "20-20-20"
width_mm = 2
loads = [{ source = "W1" }]

[[wall]]
id = "W1"
layup = "30-40-30"
height_m = 2.8
self_weight = false
loads = [{ source = "S1" }]

[[sill]]
id = "S1"
layup = "20-20-20"
width_mm = 100
loads = [{ source = "F1", support = "A" }]

[[floor]]
id = "F1"
layup = "40-20-40-20-40"
spans_m = 4
self_weight = false
loads = [{ name = "dead", action = "permanent", q_kN_m2 = 2 }, { name = "drift", action = "snow", q_kN_m2 = 1 }]
"""
REACTION_KN_M = (2 + 1) * 4 / 2
FC90_K_OF_C24 = 2.5


def with_sills(folder, *arguments):
    environment = os.environ | {"PYTHONPATH": str(SAMPLES.parent), "PYTHONUTF8": "1"}
    command = [sys.executable, "-m", "tests.kinds.sill", *arguments]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sills")
    (folder / "job.toml").write_text(JOB, encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def reports(folder, pango):
    done = with_sills(folder, "report", "job.toml", "--format", "pdf,xlsx,json")
    assert done.returncode == 1, done.stderr
    return folder / "reports"


def test_the_terminal_shows_its_check(folder):
    lines = with_sills(folder, "check", "job.toml").stdout.splitlines()
    assert any("S2" in line and "crushing" in line and "1.20" in line and "FAIL" in line for line in lines)


def test_it_takes_load_from_any_kind_and_passes_it_to_any_kind(reports):
    members = {each["id"]: each for each in json.loads((reports / "job.json").read_text("utf-8"))["members"]}
    assert sum(case["reactions_kN_m"][0] for case in members["W1"]["load_cases"]) == pytest.approx(REACTION_KN_M)
    for name, width_mm in (("S1", 100), ("S2", 2)):
        assert members[name]["kind"] == "sill"
        assert members[name]["load_kN_m"] == pytest.approx(REACTION_KN_M)
        assert members[name]["utilisation"] == pytest.approx(REACTION_KN_M / width_mm / FC90_K_OF_C24)


def test_the_pdf_has_its_chapter_method_and_symbols(reports, pdftotext):
    printed = subprocess.run([pdftotext, reports / "job.pdf", "-"], capture_output=True, encoding="utf-8").stdout
    for words in (
        "Sill S1",
        "Crushing of the sill",
        "Pressure on the sill",
        "A sill is only crushed.",
        "width of a sill",
    ):
        assert words in " ".join(printed.split())


def test_the_workbook_works_its_check_out(reports):
    def row_of_pressure(**options):
        sheet = openpyxl.load_workbook(reports / "job.xlsx", **options)["Sill S2"]
        return next(row for row in sheet.iter_rows(values_only=True) if row[0] == "Pressure on the sill")

    assert row_of_pressure()[4].startswith("=")
    assert row_of_pressure(data_only=True)[4] == pytest.approx(REACTION_KN_M / 2)


def test_the_job_workbook_gains_its_sheet(folder):
    assert with_sills(folder, "convert", "job.toml", "input.xlsx").returncode == 0
    assert [row[0].value for row in openpyxl.load_workbook(folder / "input.xlsx")["Sills"]][1:3] == ["S2", "S1"]


def test_its_own_rule_and_those_of_the_load_path_hold(folder):
    in_a_cycle = JOB.replace('source = "F1", support = "A"', 'source = "S2"')
    (folder / "wrong.toml").write_text(in_a_cycle + '[[sill]]\nid = "S3"\nlayup = "20-20-20"\nloads = []', "utf-8")
    done = with_sills(folder, "check", "wrong.toml")
    assert done.returncode == 2
    assert "The members rest on each other in a cycle" in done.stderr
    assert "sill S3, width_mm: This is missing." in done.stderr
    assert "sill S3, loads: The sill carries nothing." in done.stderr


@pytest.mark.parametrize(
    ("share", "warnings"), [(0.5, []), (0.25, ["The members under F1 a take only 75% of its load."])]
)
def test_the_shares_of_different_kinds_add_up(folder, share, warnings):
    shared = JOB.replace('support = "A"', f'support = "A", share = {share}').replace(
        "spans_m = 4", "spans_m = 4\nwidth_m = 6"
    )
    wall = 'id = "W2"\nlayup = "30-40-30"\nheight_m = 2.8\nlength_m = 3'
    loads = 'loads = [{ source = "F1", support = "A", share = 0.5 }]'
    (folder / "shared.toml").write_text(f"{shared}[[wall]]\n{wall}\n{loads}", "utf-8")
    assert json.loads(with_sills(folder, "check", "shared.toml", "--json").stdout)["warnings"] == warnings
