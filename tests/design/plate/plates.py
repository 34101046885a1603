"""What the tests of plates share."""

from clt_design import Job
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.run import basis_of
from tests.jobs import all_edges, at, plate_data

FREE = all_edges("free")
COARSE = {"mesh": {"fineness": 0.25}, "vibration": {"method": "none"}}
CORNERS = [at(x, y, 0.2, 0.2) for x in (0.5, 4.5) for y in (0.5, 3.5)]
OPENING_AND_COLUMN = {
    "size_m": [4.0, 3.0],
    "edges": all_edges("diaphragm") | {"y1": "free"},
    "openings": [at(1.2, 1.4, 0.8, 0.8)],
    "columns": [at(2.8, 2.4, 0.24, 0.24)],
}
ONE_WAY = {"layup": "40-20-40-20-40", "size_m": [5.0, 0.6]}


def setting_of(job):
    return PlateSetting(job.plate[0], job.project, basis_of(job))


def setting(**changes):
    return setting_of(Job.model_validate({"plate": [plate_data(**{"size_m": [6, 4]} | changes)]}))
