"""What any member passes down to any other: its characteristic reactions, load case by load case."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from clt_design.design.loading.actions import LoadCase


@dataclass(frozen=True)
class LineLoad:
    """One load case of one member, as it arrives on the member below. In N and mm."""

    case: LoadCase
    origin: str
    """The id of the member that the job puts the load on."""
    n_max: float = 0.0
    """Per length, in compression: with the worst pattern, and with the pattern or self-weight that gives least."""
    n_min: float = 0.0
    n_lifting: float = 0.0
    """The parts of a permanent load that EQU counts as lifting and, if there is any such, as holding."""
    n_holding: float = 0.0
    q: float = 0.0
    V: float = 0.0
    """The shear force and the overturning moment in the plane of the whole wall."""
    M: float = 0.0
    M_on_floor: float = 0.0
    """That moment at the foot of the wall above, where it presses on the floor between the two walls."""
    routes: tuple[str, ...] = ()
    """How it reaches this wall, if it is not the wall's own."""
    spread: float = 0.0
    """The widest stretch over which a point load in it was spread."""
    storey: int = 0
    """How many walls it has come through."""
    is_uneven: bool = False
    """Whether it has come through a wall, and that or a later one has openings."""

    def scaled(self, peak: float, mean: float, shear: float, overturning: float) -> "LineLoad":
        """A load on part of a wall counts at its `peak` where it harms, and at its `mean` where it helps."""
        return replace(
            self,
            n_max=max(peak * self.n_max, mean * self.n_max),
            n_min=min(peak * self.n_min, mean * self.n_min),
            n_lifting=peak * self.n_lifting,
            n_holding=mean * self.n_holding,
            V=shear * self.V,
            M=overturning * self.M,
            M_on_floor=overturning * self.M_on_floor,
        )


def gathered(loads: Iterable[LineLoad]) -> list[LineLoad]:
    """A case that arrives by several routes becomes one load."""
    found: dict[tuple[str, str], LineLoad] = {}
    for load in loads:
        key = (load.origin, load.case.label)
        if before := found.get(key):
            sums = {
                name: getattr(before, name) + getattr(load, name)
                for name in ("n_max", "n_min", "n_lifting", "n_holding", "V", "M", "M_on_floor")
            }
            routes = tuple(dict.fromkeys(before.routes + load.routes))
            storey, is_uneven = min(before.storey, load.storey), before.is_uneven or load.is_uneven
            load = replace(before, **sums, routes=routes, storey=storey, is_uneven=is_uneven)
        found[key] = load
    return list(found.values())
