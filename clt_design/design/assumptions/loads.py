"""What the readings of loads share: the member with some of its loads changed, and the names of those loads."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from clt_design.job.model.member import AnyMember
from clt_design.locale import listed

Changes = Mapping[int, Mapping[str, Any]]
"""New values for the keys of loads, by the index of each load."""


def with_loads_changed(member: AnyMember, changes: Changes) -> Callable[[], AnyMember]:
    def changed() -> AnyMember:
        loads = [load.model_copy(update=changes[i]) if i in changes else load for i, load in enumerate(member.loads)]
        return member.model_copy(update={"loads": loads})

    return changed


def quoted(names: Iterable[str | None]) -> str:
    """Such as 'north', 'east' and 'south'."""
    return listed(f"'{name}'" for name in dict.fromkeys(names))
