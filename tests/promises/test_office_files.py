"""An office's archive from the first release goes on working: its reports, annexes, settings and catalogue."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

from clt_design import load_job, load_settings, with_settings
from tests.promises.describe import run
from tests.promises.frozen import FROZEN, OFFICE, frozen


def values_used(job_file):
    results = json.loads(run("check", job_file, "--json"))
    assert results["status"] == "pass"
    return {each["key"]: each for each in results["standards_values"]}


@pytest.mark.parametrize("name", ["floor.pdf", "floor.xlsx"])
def test_a_report_opens_as_the_job_that_made_it_and_runs(name):
    report = shutil.copy(FROZEN / "reports" / name, name)
    job = load_job(report)
    assert job.model_dump(mode="json", exclude_unset=True) == frozen("reports/job")
    assert job.office.logo_content == (OFFICE / "logo.png").read_bytes()
    assert values_used(report) == values_used(OFFICE / "floor.toml")

    run("convert", report, "taken/job.toml")
    for carried in ("annex.toml", "logo.png"):
        assert Path("taken", carried).read_bytes() == (OFFICE / carried).read_bytes()


def test_settings_give_the_job_that_they_gave():
    job = with_settings(load_job(OFFICE / "floor.toml"), load_settings(OFFICE / "settings.toml"))
    assert job.model_dump(mode="json", exclude_unset=True) == frozen("reports/job")


def test_an_annex_changes_its_values():
    limit = values_used(OFFICE / "floor.toml")["w_inst_ratio"]
    assert (limit["value"], "Office rule for brittle finishes" in limit["reference"]) == (400, True)


def test_an_annex_may_state_each_released_key():
    annex = Path(shutil.copy(OFFICE / "every-key-annex.toml", "annex.toml"))
    stated = tomllib.loads(annex.read_text(encoding="utf-8"))["entry"][-1]["values"]
    used = values_used(shutil.copy(OFFICE / "floor.toml", "floor.toml"))
    assert {"gamma_M", "w_inst_ratio"} <= used.keys() & stated.keys()
    assert all(used[key]["value"] == stated[key] for key in used.keys() & stated.keys())


def test_a_catalogue_offers_its_layups():
    sized = json.loads(run("size", OFFICE / "to-size.toml", "--catalogue", OFFICE / "catalogue.csv", "--json"))
    assert sized["members"][0]["names"] == ["CLT 120 L3"]
