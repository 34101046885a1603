import json

import pytest
from hypothesis import given, settings

from clt_design import Job, check, load_job
from clt_design.job.files.starter import write_starter
from clt_design.job.files.workbook.write import job_workbook
from tests.jobs import DATA, SAMPLES, awkward_job, floors, job_data, utilisations

SUFFIXES = ("xlsx", "toml", "json")


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_frozen_files_of_format_1_open_whole(suffix):
    expected = json.loads((DATA / "format-1" / "job.json").read_text(encoding="utf-8"))
    job = load_job(DATA / "format-1" / f"job.{suffix}")
    assert job.model_dump(mode="json", exclude_unset=True) == expected


def test_the_two_sample_houses_are_one_job():
    assert load_job(SAMPLES / "house.xlsx") == load_job(SAMPLES / "house.toml")


def test_the_starters_are_one_job_that_passes(tmp_path):
    for suffix in SUFFIXES:
        write_starter(tmp_path / f"job.{suffix}")
    first, *others = (load_job(tmp_path / f"job.{suffix}") for suffix in SUFFIXES)
    assert others == [first, first]
    assert check(first).status == "pass"


def _through_a_workbook(data, folder):
    (folder / "job.xlsx").write_bytes(job_workbook(Job.model_validate(data)))
    return load_job(folder / "job.xlsx")


@settings(max_examples=8)
@given(floors())
def test_a_workbook_loses_nothing(tmp_path_factory, member):
    data = job_data(**member)
    assert _through_a_workbook(data, tmp_path_factory.getbasetemp()) == Job.model_validate(data)


def test_a_workbook_keeps_text_as_text(tmp_path):
    assert _through_a_workbook(awkward_job(), tmp_path) == Job.model_validate(awkward_job())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_text_files_as_windows_saves_them(tmp_path, encoding):
    text = (SAMPLES / "house.toml").read_text(encoding="utf-8")
    (tmp_path / "job.toml").write_text(text, encoding=encoding, newline="\r\n")
    assert load_job(tmp_path / "job.toml") == load_job(SAMPLES / "house.toml")


@pytest.mark.parametrize("layup", ["40L-20T-40L-20T-40L", "40 / 20 / 40 / 20 / 40", "klh 160 5s TL"])
def test_spellings_of_one_layup(layup):
    plain, spelled = (check(Job.model_validate(data)).members[0] for data in (job_data(), job_data(layup=layup)))
    assert utilisations(spelled) == utilisations(plain)
