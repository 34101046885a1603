"""Who carries whom, and the storeys and stacks that follow from that alone."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from statistics import fmean
from typing import NamedTuple

from clt_design.job.model import Member

_SWEEPS = 6


class Arrow(NamedTuple):
    start: str
    end: str
    """The member that carries it."""
    only_presses: bool = False
    """It stands on that floor, whose own load does not grow by it."""


class Row(NamedTuple):
    """Rows sort from the top. A storey has its floors first, and under them what stands."""

    storey: int
    is_upright: bool
    depth: int
    """How many members of its storey lie on it, one on another."""


def arrows_of(members: Iterable[Member]) -> list[Arrow]:
    arrows = []
    for member in members:
        below = member.floor_below()
        arrows += [Arrow(above, member.id) for above in member.depends_on() if above != below]
        arrows += [Arrow(member.id, below, True)] if below else []
    return list(dict.fromkeys(arrows))


def ids_in(arrows: Iterable[Arrow]) -> list[str]:
    return list(dict.fromkeys(name for arrow in arrows for name in (arrow.start, arrow.end)))


def neighbours_in(arrows: Iterable[Arrow]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for start, end, _ in arrows:
        found[start].append(end)
        found[end].append(start)
    return found


def _reached(first: str, links: Mapping[str, Sequence[str]]) -> list[str]:
    """The nearest first."""
    order, seen = [first], {first}
    for name in order:
        new = [other for other in dict.fromkeys(links.get(name, ())) if other not in seen]
        order += new
        seen.update(new)
    return order


def structures(arrows: Sequence[Arrow]) -> list[list[Arrow]]:
    """The arrows of each group of members that touches no other."""
    neighbours, group_of, groups = neighbours_in(arrows), dict[str, str](), defaultdict(list)
    for arrow in arrows:
        if arrow.start not in group_of:
            group_of |= dict.fromkeys(_reached(arrow.start, neighbours), arrow.start)
        groups[group_of[arrow.start]].append(arrow)
    return list(groups.values())


def rows_of(arrows: Sequence[Arrow], upright: Mapping[str, bool]) -> dict[str, Row]:
    """For one structure. An arrow from what stands goes down a storey, and one from what lies stays in its own."""
    arrows = _downwards(arrows)
    above: dict[str, list[str]] = {name: [] for name in ids_in(arrows)}
    for start, end, _ in arrows:
        above[end].append(start)
    order, storey = list(TopologicalSorter(above).static_order()), dict[str, int]()
    for name in order:
        storey[name] = max((storey[each] + upright[each] for each in above[name]), default=0)
    _draw_together(storey, arrows, upright)
    rows: dict[str, Row] = {}
    for name in order:
        lying_on_it = [rows[each].depth for each in above[name] if storey[each] == storey[name]]
        rows[name] = Row(storey[name], upright[name], 0 if upright[name] else max(lying_on_it, default=-1) + 1)
    return rows


def _downwards(arrows: Sequence[Arrow]) -> list[Arrow]:
    """A job may stand a wall on a floor whose load comes down to that wall. Such an arrow has to point up."""
    kept, below = [], defaultdict[str, list[str]](list)
    for arrow in sorted(arrows, key=lambda each: each.only_presses):
        if not (arrow.only_presses and arrow.start in _reached(arrow.end, below)):
            kept.append(arrow)
            below[arrow.start].append(arrow.end)
    return kept


def _draw_together(storey: dict[str, int], arrows: Sequence[Arrow], upright: Mapping[str, bool]) -> None:
    """Shifts the storeys until no arrow is longer than it need be, if the structure allows that at all.

    This is the tight tree of Gansner and others, 'A technique for drawing directed graphs' (1993).
    """

    def slack(arrow: Arrow) -> int:
        return storey[arrow.end] - storey[arrow.start] - upright[arrow.start]

    while len(tied := set(_reached(arrows[0].start, neighbours_in(a for a in arrows if not slack(a))))) < len(storey):
        nearest = min((each for each in arrows if (each.start in tied) != (each.end in tied)), key=slack)
        shift = slack(nearest) if nearest.start in tied else -slack(nearest)
        for name in tied:
            storey[name] += shift


def stacks_of(arrows: Sequence[Arrow], rows: Mapping[str, Row]) -> list[list[str]]:
    """The members that stand, as stacks from the top down. Stacks that carry the same floor come side by side."""
    under: dict[str, str] = {}
    for start, end, only_presses in sorted(arrows, key=lambda each: rows[each.end].storey - rows[each.start].storey):
        both_stand = rows[start].is_upright and rows[end].is_upright and not only_presses
        if both_stand and start not in under and end not in under.values():
            under[start] = end
    names, lower = ids_in(arrows), set(under.values())
    links = {name: [other] for name, other in under.items()}
    stacks = {name: _reached(name, links) for name in names if rows[name].is_upright and name not in lower}
    top_of = {name: top for top, stack in stacks.items() for name in stack}
    neighbours = neighbours_in(arrows)
    ties = [{top_of[each] for each in (name, *neighbours[name]) if each in top_of} for name in names]
    far_end = _reached(names[0], neighbours)[-1]
    from_one_end = dict.fromkeys(top_of[each] for each in _reached(far_end, neighbours) if each in top_of)
    return [stacks[top] for top in _closest([list(stacks), list(from_one_end)], [tie for tie in ties if len(tie) > 1])]


def _closest(orders: Sequence[list[str]], ties: Sequence[set[str]]) -> list[str]:
    """The order in which the ties reach least far, of those given and those that moving to the mean makes of them."""
    tried = []
    for order in orders:
        for _ in range(_SWEEPS):
            place, pulls = {name: index for index, name in enumerate(order)}, defaultdict(list)
            reach = 0
            for tie in ties:
                places = [place[name] for name in tie]
                reach += max(places) - min(places)
                for name in tie:
                    pulls[name].append(sum(places) / len(places))
            tried.append((reach, order))
            goals = {name: fmean(pulls[name] or [place[name]]) for name in order}
            order = sorted(order, key=goals.__getitem__)
    return min(tried, key=lambda each: each[0])[1]
