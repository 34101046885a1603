"""Compares two revisions that have been checked."""

from typing import Any

from clt_design.calc import Status
from clt_design.job.model import Member
from clt_design.report.changes.causes import Causes
from clt_design.report.changes.input import input_changes
from clt_design.report.changes.outcomes import Data, check_changes, member_outcome, remarks, verdict_changed
from clt_design.report.changes.records import Change, Changes, MemberChange, Remark, Revision

_WORST_FIRST = (Status.FAIL, Status.NOT_EVALUATED, Status.PASS, None)


def changes_between(old: Revision, new: Revision) -> Changes:
    """A member is known by its kind and id."""
    edits = tuple(input_changes(old.job, new.job))
    causes = Causes(new.job, edits)
    models = {(each.kind, each.id): each for each in (*old.job.members(), *new.job.members())}
    was, now = _by_member(old), _by_member(new)
    members, unchanged, not_checked = [], [], list[Remark]()
    warnings = list(remarks("", "Job", old.results_data["warnings"], new.results_data["warnings"]))
    for key in now | was:
        member, before, after = models[key], was.get(key, {}), now.get(key, {})
        named = member.id, str(member.title)
        warnings += remarks(*named, before.get("warnings", ()), after.get("warnings", ()))
        if before and after:
            not_checked += remarks(*named, before["not_checked"], after["not_checked"])
        if change := _member_change(member, before, after, causes):
            members.append(change)
        else:
            unchanged.append(member.id)
    return Changes(
        Status(old.results_data["status"]),
        Status(new.results_data["status"]),
        edits,
        tuple(sorted(members, key=_urgency)),
        tuple(unchanged),
        tuple(warnings),
        tuple(not_checked),
    )


def _by_member(revision: Revision) -> dict[tuple[str, str], Data]:
    return {(each["kind"], each["id"]): each for each in revision.results_data["members"]}


def _member_change(member: Member, old: Data, new: Data, causes: Causes) -> MemberChange | None:
    checks = check_changes(old.get("checks", ()), new.get("checks", ()))
    input_changed = causes.input_changed(member)
    if not (checks or input_changed):
        return None
    before, after = (member_outcome(each) if each else None for each in (old, new))
    change = Change.of(before, after) if checks or not (old and new) else Change.UNCHANGED
    has_cause = change is Change.CHANGED
    return MemberChange(
        member.id,
        member.kind,
        str(member.title),
        change,
        verdict_changed(before, after),
        before,
        after,
        input_changed,
        causes.through(member) if has_cause else (),
        causes.text(member) if has_cause else "",
        checks,
    )


def _urgency(member: MemberChange) -> tuple[Any, ...]:
    """Changed verdicts of members, the worst first; then those of single checks; then the rest, in the job's order."""
    if member.verdict_changed:
        return 0, _WORST_FIRST.index(member.new.status if member.new else None)
    return 1, not any(check.verdict_changed for check in member.checks), member.change is Change.UNCHANGED
