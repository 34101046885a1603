"""Checks one job after another, and each time only the members whose input or sources have changed."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

from clt_design.design.job_warnings import job_warnings
from clt_design.design.kinds import Context
from clt_design.design.members import check_member
from clt_design.design.results import MemberResult, Results
from clt_design.design.run import basis_of, checking_order, members_of, naming, refuse_if_too_large
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.job.model.load_path import all_needed
from clt_design.standards.basis import Basis, Usage

ONLY_ON_THE_COVER = {"name", "number", "client", "engineer", "checker", "revision", "date"}
ONLY_IN_THE_REPORT = {"office", "revisions"}
"""Whatever is not listed here counts as input of every member, so that a new key is safe."""

Heartbeat = Callable[[Member], None]
"""Is told of each member before its check, and of a costly one again and again. It may raise, to stop the check."""


@dataclass(frozen=True)
class Rechecked:
    results: Results
    """For JSON and HTML. Not for the workbook, whose formulas need all members to share one set of values."""
    checked_again: tuple[str, ...]
    """The ids of the members whose results are new since the last check that came to its end."""


@dataclass(frozen=True, eq=False)
class _Kept:
    """A member's result, and all that it rests on."""

    result: MemberResult
    input: str
    shared_input: object
    materials: Mapping[str, object]
    sources: tuple["_Kept", ...]
    basis: Basis
    usage: tuple[Usage, ...]


@dataclass(frozen=True)
class _HeardInTrials(Context):
    """Trials take most of a plate's time, so they too must be open to being stopped."""

    def for_a_trial(self) -> Context:
        return replace(super().for_a_trial(), progress=self.progress)


class Rechecker:
    """Gives the results of `run.check`. What it has finished is kept even if a check is stopped or refused."""

    def __init__(self) -> None:
        self._kept: dict[str, _Kept] = {}
        self._last_complete: dict[str, _Kept] = {}

    def check(self, job: Job, heartbeat: Heartbeat = lambda member: None) -> Rechecked:
        order, basis, shared_input = checking_order(job), basis_of(job), _shared_input(job)
        current = self._still_right(job, order, shared_input)
        to_check = [member for member in order if member.id not in current]
        refuse_if_too_large(to_check, job, basis)

        done = {name: kept.result for name, kept in current.items()}
        for member in to_check:
            heartbeat(member)
            sources, own_basis = tuple(current[name] for name in member.depends_on()), basis.scratch()
            with naming(member):
                done[member.id], usage = _checked(member, _context(member, job, own_basis, done, heartbeat), sources)
            materials = _materials(job, own_basis.timbers)
            kept = _Kept(done[member.id], _input(member), shared_input, materials, sources, own_basis, usage)
            self._kept[member.id] = current[member.id] = kept

        for member in order:  # in this order, the report lists the materials
            for each in current[member.id].usage:
                basis.add_usage(each)
        results = Results(job, basis, tuple(done[member.id] for member in members_of(job)), job_warnings(job, basis))
        new = tuple(each.id for each in results.members if current[each.id] is not self._last_complete.get(each.id))
        self._kept, self._last_complete = dict(current), current
        return Rechecked(results, new)

    def _still_right(self, job: Job, order: Iterable[Member], shared_input: object) -> dict[str, _Kept]:
        right: dict[str, _Kept] = {}
        for member in order:
            # The last complete check serves if an edit is undone while it is being checked.
            for kept in filter(None, (self._last_complete.get(member.id), self._kept.get(member.id))):
                if (
                    (kept.input, kept.shared_input) == (_input(member), shared_input)
                    and kept.materials == _materials(job, kept.materials)
                    and kept.sources == tuple(map(right.get, member.depends_on()))
                ):
                    right[member.id] = kept
                    break
        return right


def is_unchanged(member: Member, old: Job, new: Job) -> bool:
    """Whether the check of a member of `old` is worth finishing, now that `new` has come. Only time rests on this."""
    return _shared_input(old) == _shared_input(new) and member in new.members()


def _context(member: Member, job: Job, basis: Basis, done: Mapping[str, MemberResult], heard: Heartbeat) -> Context:
    return _HeardInTrials(job.project, basis, done, lambda share: heard(member))


def _checked(member: Member, context: Context, sources: Iterable[_Kept]) -> tuple[MemberResult, tuple[Usage, ...]]:
    """A member also uses values through others, as a wall does the strength of its floor. That is its own usage."""
    of_others = [each.basis for each in all_needed(sources, lambda kept: kept.sources)]
    for basis in of_others:
        basis.take_usage()
    result = check_member(member, context)
    return result, tuple(basis.take_usage() for basis in (context.basis, *of_others))


def _input(member: Member) -> str:
    """A default that is stated is not one that is left out: only the latter is tried in other readings."""
    return member.kind + member.model_dump_json(exclude_unset=True)


def _shared_input(job: Job) -> object:
    apart = {"project", "materials", *ONLY_IN_THE_REPORT, *job.kinds()}
    project = job.project.model_dump_json(exclude=ONLY_ON_THE_COVER)
    return project, job.project.standards.content, job.model_dump_json(exclude=apart)


def _materials(job: Job, names: Iterable[str]) -> dict[str, object]:
    """None for a plain strength class, which a later job may change under its own name."""
    return {name: job.materials.get(name) for name in names}
