"""The take-down: how much of a source's reaction comes to a wall, and what the wall passes on at its foot.

A source is a floor, a plate or a wall that rests on this wall. The job gives the lengths of both and this wall's share,
but not where along the wall the source stands. So its vertical load gets two factors, for the worst place:

- Where the load harms, a source that is longer than the wall puts all of the wall's share on it, and a shorter source
  keeps its load per length.
- Where the load helps, a shorter source stands at the wall's far end.

Walls that share a source stand in line, each under a part of its length. With `side_by_side` they stand next to each
other under its whole length, and divide the load of each metre. docs/walls.md has a drawing.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from clt_design.calc.units import M
from clt_design.design.loading.takedown import LineLoad
from clt_design.design.results import MemberResult
from clt_design.job.model import Wall, WallLoad
from clt_design.locale import tr


@dataclass(frozen=True)
class Source:
    """A member that rests on the wall."""

    load: WallLoad
    """The wall's load that names the member."""
    result: MemberResult
    length_ratio: float
    """The source's length over the wall's. 1 if either is unknown."""
    floor_between: MemberResult | None
    """If the source is a wall that stands on a floor, that floor. It lies between the two walls."""

    @property
    def support(self) -> str:
        return self.load.support or ""

    @property
    def share(self) -> float:
        return self.load.share or 1.0

    @property
    def carried_ratio(self) -> float:
        """The length of the source that this wall carries, over this wall's length."""
        return self.length_ratio if self.load.side_by_side else self.share * self.length_ratio

    @property
    def share_of_each_metre(self) -> float:
        """The share for a wall side by side. 1 for a wall in line, which takes the whole of each metre it carries."""
        return self.share if self.load.side_by_side else 1.0

    @property
    def in_line_share_of_moment(self) -> float:
        """The part of the source's overturning that a wall in line takes. 1 for a wall side by side.

        It is the share, but at least the wall's length over the source's, up to 1. So the wall's end load 6·M/L² is
        no less than that of a longer solid wall above.
        """
        return 1.0 if self.load.side_by_side else max(self.share, min(1.0, 1 / self.length_ratio))


def length_of(wall: Wall, done: Mapping[str, MemberResult]) -> float | None:
    """In m. A wall of no stated length is taken to have that of its longest source."""
    lengths = (done[load.source].support_length_m(load.support or "") for load in wall.loads if load.source)
    return wall.length_m or max(filter(None, lengths), default=None)


def source_of(load: WallLoad, wall_length_m: float | None, done: Mapping[str, MemberResult]) -> Source:
    result = done[load.source or ""]
    source_length_m = result.support_length_m(load.support or "")
    length_ratio = source_length_m / wall_length_m if source_length_m and wall_length_m else 1.0
    floor_id = result.member.floor_below()
    return Source(load, result, length_ratio, done[floor_id] if floor_id else None)


def loads_from(source: Source, wall: Wall) -> Iterator[LineLoad]:
    """The source's reactions, as they act on the wall's top."""
    above = source.result.member
    comes_through_piers = isinstance(above, Wall) and bool(above.openings or wall.openings)
    for reaction in source.result.passed_down(source.support):
        if source.floor_between:
            floor_thickness = float(source.floor_between.panel.section.h)
            reaction = replace(reaction, M=reaction.M + reaction.V * floor_thickness)
        # A wall that is shorter than a point load's spread takes the whole point load.
        spread_ratio = reaction.spread / M.to_base(wall.length_m) if wall.length_m else 0.0
        on_wall = reaction.scaled(
            peak=source.share_of_each_metre * max(source.carried_ratio, spread_ratio, 1.0),
            mean=source.share_of_each_metre * _factor_where_it_helps(source.carried_ratio),
            shear=source.share,
            overturning=source.share_of_each_metre * source.in_line_share_of_moment,
        )
        yield replace(on_wall, is_uneven=reaction.is_uneven or comes_through_piers)


def _factor_where_it_helps(carried_ratio: float) -> float:
    """A shorter source may stand at one end of the wall. It then holds the other end down by its mean times 1 − 6·e/L.

    With r the ratio of the lengths, e/L = (1 − r)/2. So the factor is r·(3·r − 2), and below r = 2/3 there is no help.
    """
    return carried_ratio if carried_ratio >= 1 else carried_ratio * max(0.0, 3 * carried_ratio - 2)


def reactions_at_foot(wall: Wall, loads: Iterable[LineLoad]) -> Iterator[LineLoad]:
    """What the wall passes on. The load on its face goes into the floors, and its shear adds to the overturning."""
    for load in loads:
        if not (load.n_max or load.n_min or load.n_lifting or load.V or load.M):
            continue
        if load.origin == wall.id:
            route = tr("wall {id}", id=wall.id)
        else:
            route = tr("{origin}, through {wall}", origin=load.origin, wall=wall.id)
        M_foot = load.M + load.V * M.to_base(wall.height_m)
        yield replace(
            load,
            q=0.0,
            M=M_foot,
            M_on_floor=M_foot,
            spread=min(load.spread, M.to_base(wall.length_m or math.inf)),
            routes=(route,),
            storey=load.storey + 1,
        )
