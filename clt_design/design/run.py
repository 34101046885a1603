"""Checks every member of a job."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from clt_design.design.job_warnings import job_warnings
from clt_design.design.kinds import KINDS, Context, kind_named
from clt_design.design.members import check_member
from clt_design.design.results import MemberResult, Results
from clt_design.errors import JobError, Mistake, Problem
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.job.model.load_path import from_the_top
from clt_design.standards.basis import Basis
from clt_design.system.parallel import Progress, unheard


def check(job: Job, *, progress: Progress = unheard) -> Results:
    """Analyse and check every member. Raises `JobError` if one is too large to analyse.

    `progress` is told, from any thread, the id of a costly member or the word 'Members', and the share that is done.
    """
    basis, done, order = basis_of(job), dict[str, MemberResult](), checking_order(job)
    refuse_if_too_large(order, job, basis)
    for count, member in enumerate(order):
        if not member.is_costly:
            progress("Members", count / len(order))
        with naming(member):
            done[member.id] = check_member(member, Context(job.project, basis, done, partial(progress, member.id)))
    return Results(job, basis, tuple(done[member.id] for member in members_of(job)), job_warnings(job, basis))


def refuse_if_too_large(members: Iterable[Member], job: Job, basis: Basis) -> None:
    """Before any analysis, so that nobody waits for a job that is then refused."""
    before_analysis = Context(job.project, basis.scratch(), {})
    for member in members:
        with naming(member):
            kind_named(member.kind).refuse_if_too_large(member, before_analysis)


def checking_order(job: Job) -> list[Member]:
    """Down the load path."""
    return from_the_top(members_of(job))


def members_of(job: Job) -> tuple[Member, ...]:
    """In the order of the results."""
    return tuple(member for kind in KINDS for member in getattr(job, kind))


@contextmanager
def naming(member: Member) -> Iterator[None]:
    """For the mistakes that only the analysis can find."""
    try:
        yield
    except Mistake as mistake:
        raise JobError("job", [Problem(f"{member.kind} {member.id}", mistake.message, mistake.cure)]) from None


def basis_of(job: Job) -> Basis:
    overrides = {key: (each.value, each.reason) for key, each in job.overrides.items()}
    annex = job.project.standards
    if job.project.combination not in (None, annex.values["combination"].value):
        overrides["combination"] = (job.project.combination, "")
    return Basis(annex, overrides, {name: each.class_and_changes(name) for name, each in job.materials.items()})
