"""The rules run again on a loaded job, as in sizing, where an office's annex file is no longer at hand."""

import pytest

from clt_design import Job, load_job
from clt_design.job.studies.relayup import with_layup
from tests.cli.running import cli
from tests.jobs import DATA

JOB = DATA / "format-1" / "office" / "floor.toml"
pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


def test_a_member_takes_another_layup():
    job = load_job(JOB)
    assert with_layup(job, job.floor[0], "40-40-40-40-40").layup == "40-40-40-40-40"


def test_a_new_job_takes_a_loaded_project():
    job = load_job(JOB)
    assert Job(project=job.project, floor=job.floor).project.standards is job.project.standards


@pytest.mark.parametrize("options", [["size"], ["span-table", "--layup", "40-20-40", "--format", "json"]])
def test_a_study_runs_from_another_folder(options):
    done = cli(*options, str(JOB))
    assert done.exit_code == 0, done.output
