import json
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.cli.running import cli, job_file, reports
from tests.jobs import AWKWARD, SAMPLES


@pytest.mark.parametrize(
    ("change", "status"),
    [({}, 0), ({"spans_m": [9]}, 1), ({"vibration": {"method": "7.3"}}, 1), ({"spans_m": [5000]}, 2)],
)
def test_exit_statuses(change, status):
    assert cli("check", job_file(**change)).exit_code == status
    assert cli("report", "job.json", "--format", "html").exit_code == status
    assert Path("reports/job.html").exists() == (status < 2)


def test_results_go_to_stdout_and_warnings_to_stderr():
    result = cli("check", job_file(spans_m=[2], cantilever_right_m=2.5), "--json")
    assert json.loads(result.stdout)["members"][0]["id"] == "F1"
    assert "Support A lifts" in result.stderr


def test_the_table_keeps_users_text():
    printed = cli("check", job_file(project={"name": AWKWARD}, id="[bold]F1")).stdout
    assert AWKWARD in printed
    assert "[bold]F1" in printed


def test_one_bad_job_does_not_stop_the_rest_and_equal_names_do_not_collide():
    result = cli("report", job_file("a/job.json"), "missing.toml", job_file("b/job.json"), "--format", "json")
    assert (result.exit_code, reports()) == (2, ["job-2.json", "job.json"])
    assert "missing.toml: There is no such file." in result.stderr


def test_an_input_is_never_overwritten():
    shutil.copy(SAMPLES / "house.xlsx", ".")
    shutil.copy(SAMPLES / "house.toml", ".")
    for command in (("report", "house.xlsx", "-o", "."), ("report", "house.toml", "-o", "."), ("new", "house.xlsx")):
        assert cli(*command).exit_code == 2
    assert Path("house.xlsx").read_bytes() == (SAMPLES / "house.xlsx").read_bytes()
    assert not Path("house.pdf").exists()


def test_a_report_open_in_excel_gives_a_clear_message():
    cli("report", job_file(), "--format", "xlsx")
    Path("reports/~$job.xlsx").touch()
    result = cli("report", "job.json", "--format", "xlsx")
    assert result.exit_code == 3
    assert "is open in Excel" in result.stderr


def test_a_failed_write_leaves_the_old_report_and_nothing_else(monkeypatch):
    cli("report", job_file(), "--format", "json")
    before = Path("reports/job.json").read_bytes()

    def disk_full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    result = cli("report", job_file(spans_m=[4]), "--format", "json")
    assert (result.exit_code, reports(), Path("reports/job.json").read_bytes()) == (3, ["job.json"], before)
    assert "No space left" in result.stderr


def test_a_fault_of_the_program_shows_no_traceback(monkeypatch):
    monkeypatch.setattr("clt_design.design.run.check", lambda job: 1 / 0)
    result = cli("check", job_file())
    assert result.exit_code == 3
    assert "fault in clt-design" in result.stderr


@pytest.mark.parametrize(("what", "words"), [("materials", "C24"), ("layups", "KLH 160 5s TL"), ("annexes", "gamma_M")])
def test_list_shows_values_with_their_status(what, words):
    assert "source" in next(line for line in cli("list", what).stdout.splitlines() if line.startswith(words))


def test_check_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "clt_design", "check", job_file()]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert not [name for name in ("weasyprint", "openpyxl", "jinja2", "scipy", "pypdf") if f" {name}\n" in imported]


def test_section_prints_and_writes():
    data = json.loads(cli("section", "40-20-40-20-40", "--set", "Gr_mean=65", "--json").stdout)
    assert data["x"]["EI_kNm2_m"] == data["plate"]["D11_kNm"] == data["plate"]["matrix"][0][0] == pytest.approx(3344)
    result = cli("section", "40/20/40", "--gap-mm", "5", "-o", "reports", "--format", "html,xlsx")
    assert (result.exit_code, reports()) == (0, ["section-40L-20T-40L.html", "section-40L-20T-40L.xlsx"])
    assert "Plate stiffness matrix" in result.stdout


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["40-20-40", "--gap-mm", "-1"], "--gap-mm: -1 mm is negative"),
        (["40-20-40", "--crack-spacing-mm", "0"], "--crack-spacing-mm: 0 mm is too small"),
        (["40-20-40", "--set", "nu_TR=1"], "--set nu_TR: The elastic constants"),
        (["40-20-40", "--set", "Gr=65"], "--set Gr: Unknown key"),
        (["40-20-40", "--set", "65"], "sets no property"),
        (["40-20-40", "--material", "C25"], "--material: There is no strength class"),
        (["40L-40L"], "no cross layer"),
        (["40-0-40"], "LAYUP: Layer 2"),
    ],
)
def test_section_refuses_bad_input(arguments, words):
    result = cli("section", *arguments)
    assert result.exit_code == 2
    assert words in result.stderr


def test_a_column_that_is_passed_over_is_named_by_every_command():
    book = openpyxl.load_workbook(SAMPLES / "house.xlsx")
    floors = book["Floors"]
    floors.cell(2, floors.cell(1, floors.max_column + 1, "Level").column, "upstairs")
    book.save("job.xlsx")
    for arguments in (["check"], ["size", "--catalogue", "KLH"], ["report", "--format", "html"]):
        assert "Level" in cli(*arguments, "job.xlsx").stderr
    assert "Level" in cli("convert", "job.xlsx", "job.toml").stderr
    assert "Level" in Path("reports/job.html").read_text(encoding="utf-8")
