"""The order in which load comes down through a job's members, whatever their kinds."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from graphlib import TopologicalSorter
from typing import TypeVar

from clt_design.job.model.member import AnyMember, Member

Node = TypeVar("Node", bound=Hashable)


def from_the_top(
    members: Sequence[AnyMember], needs: Callable[[Member], Iterable[str]] = lambda member: member.depends_on()
) -> list[AnyMember]:
    """Each member after those whose ids it `needs`, and otherwise in the order given.

    Raises `graphlib.CycleError`, whose second argument lists the ids in the cycle.
    """
    by_id = {member.id: member for member in members}
    graph: TopologicalSorter[str] = TopologicalSorter(dict.fromkeys(by_id, ()))
    for member in members:
        graph.add(member.id, *(each for each in needs(member) if each in by_id))
    return [by_id[each] for each in graph.static_order()]


def all_needed(first: Iterable[Node], needs: Callable[[Node], Iterable[Node]]) -> list[Node]:
    """The `first` ones, what they need, and what that needs in turn, each once."""
    found, waiting = dict[Node, None](), list(first)
    while waiting:
        if (node := waiting.pop()) not in found:
            found[node] = None
            waiting += needs(node)
    return list(found)
