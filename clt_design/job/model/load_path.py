"""The order in which load comes down through a job's members, whatever their kinds."""

from collections.abc import Sequence
from graphlib import TopologicalSorter

from clt_design.job.model.member import AnyMember


def from_the_top(members: Sequence[AnyMember]) -> list[AnyMember]:
    """Each member after those that it depends on, and otherwise in the order given.

    Raises `graphlib.CycleError`, whose second argument lists the ids in the cycle.
    """
    by_id = {member.id: member for member in members}
    graph: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(by_id, ()))
    for member in members:
        graph.add(member.id, *(each for each in member.depends_on() if each in by_id))
    return [by_id[each] for each in graph.static_order()]
