import meshio
import numpy as np
import pytest

from clt_design import Job, JobError, check, load_job, write_report
from clt_design.job.files.workbook.write import job_workbook
from tests.jobs import AWKWARD, BUSY_PLATE_WITHOUT_QK, FAILS_ONLY_WITH_QK, at, building, plate_data, run
from tests.report.pdf.calculator import printed_lines


@pytest.fixture(scope="module")
def results():
    other = plate_data(id="P2", gap_mm=10, probes=[at(1.5, 0)], mesh={"size_mm": 500, "graded": False})
    return check(Job.model_validate({"plate": [plate_data(**BUSY_PLATE_WITHOUT_QK), other]}))


def test_every_printed_line_can_be_redone_and_text_stays_text(results, tmp_path):
    html = write_report(results, tmp_path / "report.html", full=True).read_text(encoding="utf-8")
    lines = list(printed_lines(html))
    assert len(lines) > 50
    assert [line for line in lines if abs(line.redone - line.printed) > 0.500001 * line.last_digit] == []
    assert AWKWARD not in html
    assert html.count("Mode 4:") == html.count("Final deflection, mm") == 2


def test_a_withheld_pass_is_explained(tmp_path):
    withheld = building(plate=[plate_data(**FAILS_ONLY_WITH_QK)])
    html = write_report(withheld, tmp_path / "report.html").read_text(encoding="utf-8")
    assert (withheld.status, "NOT EVALUATED" in html, "It fails with" in html) == ("not_evaluated", True, True)


def test_the_vtu_file_holds_the_fields_of_every_plate(results, tmp_path):
    solid = meshio.read(write_report(results, tmp_path / "fields.vtu"))
    (point,) = np.flatnonzero(np.isclose(solid.points, [1500, 2400 + 1000, 0]).all(axis=1))
    probe = results.members[1].probes[0, :, -1]
    assert solid.point_data["displacement Q1 use"][point, 2] == pytest.approx(probe[0])
    assert solid.point_data["stress Q1 use"][point] == pytest.approx(probe[[1, 2, 3, 6, 4, 5]])
    corners = solid.points[solid.cells[0].data]
    assert np.ptp(corners, axis=1).prod(axis=1).sum() == pytest.approx((3600 * 2400 - 600**2) * 100 + 3000 * 2000 * 120)


def test_there_is_no_vtu_without_a_plate(tmp_path):
    with pytest.raises(JobError, match="Only a job with a plate"):
        write_report(run(), tmp_path / "fields.vtu")


def test_a_workbook_keeps_a_plate_whole(results, tmp_path):
    (tmp_path / "job.xlsx").write_bytes(job_workbook(results.job))
    assert load_job(tmp_path / "job.xlsx") == results.job
