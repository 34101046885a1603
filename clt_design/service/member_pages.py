"""A member's drawings and working, as both pages show them."""

from collections.abc import Sequence

from clt_design.design.results import Results
from clt_design.design.run import checking_order
from clt_design.job.job import Job
from clt_design.job.model.load_path import all_needed
from clt_design.report.templates import Templates
from clt_design.report.write import render_member
from clt_design.service.refusal import Refusal

FONTS_AT = "static/fonts/"


def member_page(results: Results, member_id: str, templates: Templates) -> str:
    _refuse_if_absent(results.job, member_id)
    return render_member(results, member_id, templates=templates, fonts_at=FONTS_AT)


def slow_to_check(job: Job) -> Sequence[str]:
    """The ids of the costly members, and of all that cannot be checked without one."""
    found: dict[str, None] = {}
    for member in checking_order(job):
        if member.is_costly or any(name in found for name in member.depends_on()):
            found[member.id] = None
    return list(found)


def job_for(job: Job, member_id: str) -> Job:
    """With only that member and those that its check needs."""
    _refuse_if_absent(job, member_id)
    needs = {member.id: member.depends_on() for member in job.members()}
    needed = set(all_needed([member_id], needs.__getitem__))
    return job.with_members(member for member in job.members() if member.id in needed)


def _refuse_if_absent(job: Job, member_id: str) -> None:
    if all(member.id != member_id for member in job.members()):
        raise Refusal.of(404, f"The job has no member '{member_id}'.", "Choose one from the list.")
