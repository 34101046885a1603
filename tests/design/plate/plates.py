"""What the tests of plates share."""

from clt_design import Job
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.run import basis_of
from tests.jobs import all_edges, at, plate_data

FREE = all_edges("free")
COARSE = {"mesh": {"fineness": 0.25}, "vibration": {"method": "none"}}
CORNERS = [at(x, y, 0.2, 0.2) for x in (0.5, 4.5) for y in (0.5, 3.5)]


def setting(**changes):
    job = Job.model_validate({"plate": [plate_data(**{"size_m": [6, 4]} | changes)]})
    return PlateSetting(job.plate[0], job.project, basis_of(job))
