import datetime
import json
import shutil
import subprocess

import jsonschema
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader, PdfWriter

from clt_design import Job, JobError, Project, check, load_job, write_report
from clt_design.job.files.plain import job_schema, plain_data
from clt_design.job.files.save import save_job
from clt_design.report.json.results import results_data
from tests.jobs import DATA, SAMPLES, awkward_job, floors, job_data, permanent, walls

SUFFIXES = [".xlsx", ".toml", ".json"]
ANNEX = 'extends = "DE"\n[[entry]]\nreference = "Ours"\nvalues = { gamma_M = 1.41 }\n'


def saved(job, path, origin=None):
    save_job(job, path, origin or path.parent)
    return load_job(path)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_nothing_is_lost(tmp_path, suffix):
    long_digits = Job.model_validate(job_data(loads=[permanent(0.1 + 0.2)], spans_m=[10 / 3]))
    for job in (load_job(DATA / "format-1" / "job.toml"), Job.model_validate(awkward_job()), long_digits):
        assert saved(job, tmp_path / f"job{suffix}").model_dump() == job.model_dump()


@settings(max_examples=10)
@given(floors(), walls(), st.sampled_from(SUFFIXES))
def test_random_jobs_come_back(tmp_path_factory, floor, wall, suffix):
    job = Job.model_validate({"floor": [floor | {"id": "F1"}], "wall": [wall]})
    assert saved(job, tmp_path_factory.mktemp("jobs") / f"job{suffix}").model_dump() == job.model_dump()


def test_what_a_workbook_cannot_hold_is_refused(tmp_path):
    job = Job.model_validate(job_data(materials={"a;b": {"fm_k": 20}}, material="a;b"))
    with pytest.raises(JobError, match=r"material.*cannot be held unchanged in \.xlsx"):
        save_job(job, tmp_path / "job.xlsx", tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.fixture
def office_job(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "ours.toml").write_text(ANNEX)
    data = job_data(project={"annex": "ours.toml", "date": "2026-03-31", "name": " Søn _x0041_ 𝛼"})
    (tmp_path / "in" / "job.json").write_text(json.dumps(data))
    return load_job(tmp_path / "in" / "job.json")


def test_the_annex_file_is_found_from_another_folder(office_job, tmp_path):
    moved = saved(office_job, tmp_path / "out" / "job.toml", tmp_path / "in")
    assert (moved.project.annex, moved.project.standards.values["gamma_M"].value) == ("../in/ours.toml", 1.41)


@pytest.mark.parametrize("suffix", [".xlsx", ".pdf"])
def test_a_report_runs_again_to_the_same_bytes(office_job, tmp_path, suffix, request):
    if suffix == ".pdf":
        request.getfixturevalue("pango")
    first = write_report(check(office_job), tmp_path / f"first{suffix}")
    shutil.rmtree(tmp_path / "in")
    carried = load_job(first)
    assert write_report(check(carried), tmp_path / f"second{suffix}").read_bytes() == first.read_bytes()
    taken_out = saved(carried, tmp_path / "out" / "job.xlsx", tmp_path)
    assert results_data(check(taken_out)) == results_data(check(office_job))


def test_a_changed_live_input_is_not_passed_over(office_job, tmp_path):
    path = write_report(check(office_job), tmp_path / "report.xlsx")
    book = openpyxl.load_workbook(path)
    cell = next(cell for row in book["Inputs"] for cell in row if cell.value == 1.41)
    cell.value = 1.2
    book.save(path)
    with pytest.raises(JobError, match=f"sheet Inputs, cell {cell.coordinate} was changed from 1.41"):
        load_job(path)


def test_a_report_that_libreoffice_has_saved_is_still_a_job(office_job, tmp_path, soffice):
    path = write_report(check(office_job), tmp_path / "report.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "again", path]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    assert plain_data(load_job(tmp_path / "again" / "report.xlsx")) == plain_data(office_job)


@pytest.mark.usefixtures("pango")
def test_a_pdf_in_batches_is_archival_too(tmp_path):
    data = job_data(vibration={"method": "none"})
    job = Job.model_validate(data | {"floor": [data["floor"][0] | {"id": name} for name in "AB"]})
    path = write_report(check(job), tmp_path / "report.pdf")
    reader = PdfReader(path)
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()
    assert reader.root_object["/OutputIntents"][0]["/S"] == "/GTS_PDFA1"
    assert reader.trailer["/ID"]
    assert plain_data(load_job(path)) == plain_data(job)
    assert write_report(check(job), tmp_path / "again.pdf").read_bytes() == path.read_bytes()


def test_another_pdf_is_no_job(tmp_path):
    PdfWriter().write(tmp_path / "other.pdf")
    (tmp_path / "broken.pdf").write_bytes(b"%PDF-1.7 and no more")
    for name, words in (("other.pdf", "no job attached"), ("broken.pdf", "damaged")):
        with pytest.raises(JobError, match=words):
            load_job(tmp_path / name)


def test_the_schema_takes_the_samples_and_refuses_mistakes():
    validator = jsonschema.Draft202012Validator(job_schema())
    validator.check_schema(job_schema())
    for path in SAMPLES.glob("*.toml"):
        validator.validate(json.loads(json.dumps(plain_data(load_job(path)), default=str)))
    validator.validate(job_data(overrides={"gamma_M": 1.3}) | {"$schema": "job.schema.json"})
    for mistake in ({"spans": [4]}, {"spans_m": [400]}, {"method": "exact"}, {"gap_mm": -1}):
        assert not validator.is_valid(job_data(**mistake)), mistake


@pytest.mark.parametrize(
    "text", ["31.03.2026", "31. 3. 2026", "31/03/2026", "3/31/2026", "2026/3/31", "31 March 2026", "Mar 31st, 2026"]
)
def test_local_dates(text):
    assert Project(date=text).date == datetime.date(2026, 3, 31)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("03/04/2026", "2026-04-03 or 2026-03-04"),
        ("31.02.2026", "not a date"),
        ("1.2.26", "either end could be the year"),
    ],
)
def test_doubtful_dates(text, words):
    with pytest.raises(ValueError, match=words):
        Project(date=text)


def test_windows_text_is_read_but_damaged_utf_8_is_not(tmp_path):
    text, path = json.dumps(job_data(project={"name": "Søn – Müller"}), ensure_ascii=False), tmp_path / "job.json"
    path.write_bytes(text.encode("cp1252"))
    assert load_job(path).project.name == "Søn – Müller"
    path.write_bytes(text.encode().replace("ü".encode(), b"\xfc"))
    with pytest.raises(JobError, match="Line 1 is not in the UTF-8"):
        load_job(path)
