"""What the commands print of a job's results, as plain data that can pass between processes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from clt_design.calc import Check, Status, worst_status
from clt_design.design import run
from clt_design.design.assumptions.reading import Assumption
from clt_design.design.job_warnings import job_warnings
from clt_design.design.not_checked import NOT_CHECKED
from clt_design.design.results import MemberResult, Results
from clt_design.job.job import Job
from clt_design.job.parts import Parcel, independent_parts
from clt_design.report.json.results import job_data, member_data
from clt_design.standards.basis import Basis, Usage
from clt_design.system.parallel import Crew, Progress, map_with_own_share, unheard

MEMBERS_PER_WORKER = 60
"""Fewer are checked before a worker has started."""
_MEMBERS_PER_PART = 20
_NAMED = 3


@dataclass(frozen=True)
class CheckDigest:
    id: str
    effect: float
    limit: float
    unit: str
    utilisation: float
    status: Status
    note: str

    @classmethod
    def of(cls, check: Check) -> "CheckDigest":
        return cls(check.id, check.effect, check.limit, check.unit, check.utilisation, check.status, str(check.note))


@dataclass(frozen=True)
class MemberDigest:
    id: str
    status: Status
    checks: Sequence[CheckDigest]
    governing: CheckDigest | None
    warnings: Sequence[str]
    not_checked: Sequence[str]
    assumptions: Sequence[Assumption]
    data: dict[str, Any]

    @classmethod
    def of(cls, result: MemberResult, with_data: bool) -> "MemberDigest":
        checks, governing = list(map(CheckDigest.of, result.checks)), result.governing
        rest = result.named_warnings, result.not_checked, result.assumptions, member_data(result) if with_data else {}
        return cls(result.id, result.status, checks, CheckDigest.of(governing) if governing else None, *rest)


@dataclass(frozen=True)
class Digest:
    name: str
    members: Sequence[MemberDigest]
    warnings: Sequence[str]
    """The job's, then its members'."""
    data: dict[str, Any]
    """The JSON results, if they were asked for."""

    @property
    def status(self) -> Status:
        return worst_status(member.status for member in self.members)

    @property
    def not_checked(self) -> list[str]:
        concerned = {topic: [each.id for each in self.members if topic in each.not_checked] for topic in NOT_CHECKED}
        return self._with_members(concerned)

    @property
    def readings_that_hold(self) -> list[str]:
        concerned: dict[str, list[str]] = {}
        for member in self.members:
            for each in member.assumptions:
                if each.status is Status.PASS:
                    concerned.setdefault(each.topic.other_reading, []).append(member.id)
        return self._with_members(concerned)

    def _with_members(self, concerned: Mapping[str, Sequence[str]]) -> list[str]:
        """A topic names its members if it concerns only a few of them."""
        few = range(1, min(len(self.members), _NAMED + 1))
        return [topic + f" ({', '.join(ids)})" * (len(ids) in few) for topic, ids in concerned.items() if ids]


def digest_of(results: Results, with_data: bool = False) -> Digest:
    return _whole(results.job, results.basis, [MemberDigest.of(each, with_data) for each in results.members], with_data)


def check_in_parts(job: Job, with_data: bool, crew: Crew) -> Digest:
    """The digest of `check(job)`, without ever holding all the working of a large job."""
    parts, basis, found = independent_parts(job, _MEMBERS_PER_PART), run.basis_of(job), dict[str, MemberDigest]()
    # The first part holds the members that use all cores by themselves.
    done = [_check_part(with_data, crew.progress, Parcel(parts.pop(0)))] if job.has_costly_members() else []
    crew = crew.at_most(min(len(parts), sum(len(run.members_of(part)) for part in parts) // MEMBERS_PER_WORKER))
    done += map_with_own_share(partial(_check_part, with_data, unheard), list(map(Parcel, parts)), "Members", crew)
    for members, usage in done:
        found |= {each.id: each for each in members}
        basis.add_usage(usage)
    return _whole(job, basis, [found[each.id] for each in run.members_of(job)], with_data)


def _check_part(with_data: bool, progress: Progress, part: Parcel) -> tuple[list[MemberDigest], Usage]:
    results = run.check(part.job, progress=progress)
    return [MemberDigest.of(each, with_data) for each in results.members], results.basis.usage


def _whole(job: Job, basis: Basis, members: Sequence[MemberDigest], with_data: bool) -> Digest:
    warnings = job_warnings(job, basis)
    data = job_data(job, basis, [each.data for each in members], warnings) if with_data else {}
    return Digest(job.project.name, members, [*warnings, *(text for each in members for text in each.warnings)], data)
