"""Which changes of input can have changed a member's results."""

from collections.abc import Sequence

from clt_design.design.recheck import ONLY_IN_THE_REPORT, ONLY_ON_THE_COVER
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.job.model.load_path import all_needed
from clt_design.job.values.fields import as_list, plain_fields
from clt_design.report.changes.records import InputChange

_LABELS = {
    "project": ONLY_ON_THE_COVER,
    "overrides": {"reason"},
    "annex": {"title", "reference", "status", "sources"},
}
"""By table, the keys that no number rests on."""
_NAMED = 4


class Causes:
    def __init__(self, job: Job, changes: Sequence[InputChange]) -> None:
        self._members = {member.id: member for member in job.members()}
        self._edited = {each.name for each in changes if each.table in job.kinds()}
        self._materials = {each.name for each in changes if each.table == "materials"}
        self._reaching = {each.name for each in changes if each.table in job.kinds() and each.key != "description"}
        self._common = any(
            each.table not in (*job.kinds(), "materials", *ONLY_IN_THE_REPORT)
            and each.key not in _LABELS.get(each.table, ())
            for each in changes
        )

    def input_changed(self, member: Member) -> bool:
        return member.id in self._edited or self._material_changed(member)

    def _material_changed(self, member: Member) -> bool:
        specs = (spec for spec in plain_fields(type(member)) if spec.hint.suggestions == "materials")
        return any(self._materials.intersection(as_list(spec.given(member) or spec.info.default)) for spec in specs)

    def through(self, member: Member) -> tuple[str, ...]:
        """The floor under a wall counts for the walls below too: they bear on it, and it adds to their lever arm."""
        needed = set(all_needed(member.depends_on(), self._needs))
        return tuple(
            name
            for name, other in self._members.items()
            if name in needed and (name in self._reaching or self._material_changed(other))
        )

    def _needs(self, name: str) -> Sequence[str]:
        return self._members[name].depends_on() if name in self._members else ()

    def text(self, member: Member) -> str:
        through = self.through(member)
        names = ", ".join(through[:_NAMED]) + f" and {len(through) - _NAMED} more" * (len(through) > _NAMED)
        own = ["its input"] * (member.id in self._reaching) + ["its material"] * self._material_changed(member)
        own += ["the basis of design"] * self._common
        if not through:
            return ", ".join(own)
        return ", ".join([*own, f"through {names}"]) if own else f"only through {names}"
