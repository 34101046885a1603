"""`clt-design` with one more kind of member. All it does is to add a line to each layer's table of kinds."""

from typing import Annotated

from pydantic import Field

from clt_design.job import job
from tests.kinds.sill.model import SILL_RULES, Sill


class Job(job.Job):
    sill: Annotated[list[Sill], SILL_RULES] = Field(default_factory=list, description="Sills.")


job.Job = Job  # before any other module imports it

if __name__ == "__main__":
    from clt_design.cli import main
    from clt_design.design import kinds as design_kinds
    from clt_design.report import kinds as report_kinds

    design_kinds.KINDS["sill"] = "tests.kinds.sill.design"
    report_kinds.KINDS["sill"] = report_kinds.Outputs(chapter="tests.kinds.sill.report", json="tests.kinds.sill.report")
    main()
