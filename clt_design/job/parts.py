"""Splits a job into smaller ones that can be checked apart, and packs a job for another process."""

from itertools import pairwise
from pathlib import Path

from clt_design.job.files.load import job_from_bytes
from clt_design.job.files.plain import plain_json
from clt_design.job.job import Job


class Parcel:
    """Pickles as the job's file and those that it names: an annex's units and parameters are known by identity."""

    def __init__(self, job: Job) -> None:
        self.job = job

    def __getstate__(self) -> tuple[bytes, dict[str, bytes]]:
        return plain_json(self.job), self.job.named_files

    def __setstate__(self, state: tuple[bytes, dict[str, bytes]]) -> None:
        self.job = job_from_bytes(state[0], Path("job.json"), None, state[1])


def independent_parts(job: Job, members_each: int) -> list[Job]:
    """A member stays with those that it depends on, so a part may be larger. Costly members share the first part."""
    members = job.members()
    costly = [member.id for member in members if member.is_costly]
    groups = {member.id: {member.id} for member in members}
    ties = [(member.id, other) for member in members for other in member.depends_on()]
    for one, other in (*ties, *pairwise(costly)):
        if groups[one] is not groups[other]:
            smaller, larger = sorted((groups[one], groups[other]), key=len)
            larger |= smaller
            groups |= dict.fromkeys(smaller, larger)
    parts = [set(groups[costly[0]])] if costly else []
    seen = set[str]().union(*parts)
    closed = len(parts)
    for name, group in groups.items():
        if name not in seen:
            if len(parts) == closed or len(parts[-1]) >= members_each:
                parts.append(set())
            parts[-1] |= group
            seen |= group
    return [job.with_members(member for member in members if member.id in ids) for ids in parts]
