"""A member with another layup."""

from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.job.model.member import AnyMember
from clt_design.job.rules import broken_rules


def with_layup(job: Job, member: AnyMember, text: str) -> AnyMember | None:
    """None if the member's other fields do not suit it, as when a probe would lie below the panel."""
    material = _material(member, text)
    if material is None:
        return None
    changed = member.model_copy(
        update=member.keys_for_layup(text) | ({} if material == member.material else {"material": material})
    )
    return None if _breaches(job, changed) - _breaches(job, member) else changed


def _material(member: Member, text: str) -> str | list[str] | None:
    """One timber for the L layers and one for the T layers suits any layup; a finer list, only its own order."""
    if isinstance(member.material, str):
        return member.material
    old, new = member.as_laid(member.layup).directions, member.as_laid(text).directions
    pairs = set(zip(old, member.material, strict=True))
    if old == new:
        return member.material
    by_way = dict(pairs)
    return [by_way[way] for way in new] if len(by_way) == len(pairs) and set(new) <= by_way.keys() else None


def _breaches(job: Job, member: Member) -> set[tuple[str | int, ...]]:
    """Alone in the job, which is quick but breaks the rules on sources, whatever the layup."""
    return {finding.path for finding in broken_rules(job.with_members([member]))}
