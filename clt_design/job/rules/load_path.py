"""Rules on how members name each other: as the source of a load, or as the floor that one stands on."""

from collections.abc import Mapping
from contextlib import suppress
from graphlib import CycleError

from clt_design.errors import suggest
from clt_design.job.model import JobBase, Member
from clt_design.job.model.load_path import from_the_top
from clt_design.job.model.member import SourceLoad
from clt_design.job.rules.breach import Breaches, KeyPath, PlacedBreaches
from clt_design.job.rules.draft import Unusable

_Members = Mapping[str, Member]


def load_path_breaches(job: JobBase) -> PlacedBreaches:
    placed = [((kind, index), member) for kind in job.kinds() for index, member in enumerate(getattr(job, kind))]
    if not any(member.carries_members for _, member in placed):
        return
    # An id given twice is a mistake of its own. It then means the floor, which is what others most often name.
    placed.sort(key=lambda each: each[1].is_a_floor)
    members = {member.id: member for _, member in placed}
    for path, member in placed:
        with suppress(Unusable):
            for key, message, cure in _stands_on_a_floor(member, members):
                yield (*path, key), message, cure
        taken: set[tuple[str, str]] = set()
        for index, load in enumerate(member.loads if member.carries_members else ()):
            with suppress(Unusable):
                for key, message, cure in _names_a_support(member, load, members, taken):
                    yield (*path, "loads", index, key), message, cure
    yield from _has_no_cycle(members, {member.id: path for path, member in placed})


def _stands_on_a_floor(member: Member, members: _Members) -> Breaches:
    if (below := member.floor_below()) is None:
        return
    if below not in members or not members[below].is_a_floor:
        floors = [name for name, each in members.items() if each.is_a_floor]
        cure = suggest(below, floors, "Give the id of a floor of this job, or leave it out.")
        yield "stands_on", f"There is no floor '{below}'.", cure
    elif below in member.source_ids():
        yield "stands_on", f"The {member.kind} carries {below}.", "Name the floor under it."


def _names_a_support(member: Member, load: SourceLoad, members: _Members, taken: set[tuple[str, str]]) -> Breaches:
    """`taken` holds the supports that the member's earlier loads name, and gains this one."""
    if load.source is None:
        return
    source, support = members.get(load.source), (load.support or "").casefold()
    if source is None:
        cure = suggest(load.source, members, "Give the id of a member of this job.")
        yield "source", f"There is no member '{load.source}'.", cure
    elif names := source.support_names():
        if support not in map(str.casefold, names):
            message = f"{load.source} has no support '{load.support}'." if support else "This is missing."
            yield "support", message, f"Say which support of {load.source} this {member.kind} is: {', '.join(names)}."
    elif support:
        yield "support", f"{load.source} is a {source.kind}, which has one support only.", "Remove support."
    if (load.source, support) in taken:
        yield "source", f"The {member.kind} takes this load of {load.source} twice.", "Keep one of them."
    taken.add((load.source, support))
    if load.share and source:
        yield from _share_has_both_lengths(member, source)


def _share_has_both_lengths(member: Member, source: Member) -> Breaches:
    own_key, source_key = member.support_length_key, source.support_length_key
    if any(key and not getattr(each, key) for each, key in ((member, own_key), (source, source_key))):
        of_source = f", and the {source_key} of {source.id}" if source_key else ""
        cure = f"Give this {member.kind}'s {own_key}{of_source}." if own_key else f"Give {source.id} its {source_key}."
        yield "share", "A share is of the whole load, so it needs both lengths.", cure


def _has_no_cycle(members: _Members, paths: Mapping[str, KeyPath]) -> PlacedBreaches:
    def sound_links(member: Member) -> list[str]:
        """A `stands_on` that is wrong has its own message, and must not make a cycle of correct sources."""
        with suppress(Unusable):
            if not any(_stands_on_a_floor(member, members)):
                return member.depends_on()
        return member.source_ids()

    try:
        from_the_top(list(members.values()), sound_links)
    except CycleError as error:
        ring = error.args[1]
        above, member = ring[0], members[ring[1]]
        naming_it = (i for i, load in enumerate(member.loads) if member.carries_members and load.source == above)
        key: KeyPath = next((("loads", index, "source") for index in naming_it), ("stands_on",))
        kinds = {members[each].kind for each in ring}
        message = (
            f"The {member.kind if len(kinds) == 1 else 'member'}s rest on each other in a cycle: {' on '.join(ring)}."
        )
        yield (*paths[member.id], *key), message, "A source is the member above. Remove the one that is below."
