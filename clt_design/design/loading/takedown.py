"""The take-down: how any member passes its reactions to any other.

`LineLoad` is the one interface between them. The upper member gives one `LineLoad` for each of its load cases, from
`MemberResult.passed_down`. The lower member scales those to its own length, and combines them with its own loads.
The values are characteristic. The cases stay apart, so that each keeps its factors and its duration all the way down.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from clt_design.design.loading.actions import LoadCase

_ADDED_OVER_ROUTES = ("n_max", "n_min", "n_lifting", "n_holding", "V", "M", "M_on_floor")


@dataclass(frozen=True)
class LineLoad:
    """One load case, as it acts along the top of the member that carries it. Characteristic values, in N and mm.

    The four `n` are vertical loads per length, positive downwards. They are bounds on one load, and do not add up.
    A vertical reaction needs only `case`, `origin`, `n_max`, `n_min` and `routes`. If it is permanent and any part of
    it lifts, it needs `n_lifting` and `n_holding` too.
    """

    case: LoadCase
    """The load case, with its name, action and duration."""
    origin: str
    """The id of the member on which the job puts the load. With the case's label, it identifies the load in the job."""
    n_max: float = 0.0
    """The greatest vertical load: with the worst pattern and the greater self-weight. It counts in compression."""
    n_min: float = 0.0
    """The least vertical load, which is negative if it lifts. It counts in tension and for anchors."""
    n_lifting: float = 0.0
    """The part of a permanent load that lifts, as a negative number. EQU factors it by γ_G,dst."""
    n_holding: float = 0.0
    """The part of a permanent load that holds down. EQU factors it by γ_G,stb. Read only if `n_lifting` is not 0."""
    q: float = 0.0
    """The pressure on the face of the carrying member. Only a member's own loads have it: it is never passed down."""
    V: float = 0.0
    """The horizontal force along the line, as a total and not per length: a wall's in-plane shear force."""
    M: float = 0.0
    """The overturning moment in the same plane, as a total, at the top of the carrying member."""
    M_on_floor: float = 0.0
    """The overturning moment at the foot of the member above, where that member presses on the floor between the two.

    `M` is greater by `V` times the thickness of that floor.
    """
    routes: tuple[str, ...] = ()
    """For the report: each way by which the load arrives, such as 'F1, support A'. Empty for a member's own load."""
    spread: float = 0.0
    """If the load holds point loads, the greatest length over which one was spread to give a load per length.

    A carrying member that is shorter than this still takes the whole point load.
    """
    storey: int = 0
    """The number of walls that the load has come down through. The storey reduction αn counts the different numbers."""
    is_uneven: bool = False
    """Whether piers have made the load uneven: it has come down a wall, and that wall or a lower one has openings."""

    def scaled(self, peak: float, mean: float, shear: float, overturning: float) -> "LineLoad":
        """The load on a member of another length, or on one of several members that share it.

        The vertical load is multiplied by `peak` where it harms, and by `mean` where it helps. `V` is multiplied by
        `shear`, and both moments by `overturning`.
        """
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
    """Adds up the parts of a load case that arrive by several routes, so that the case is factored as one."""
    by_case: dict[tuple[str, str], LineLoad] = {}
    for load in loads:
        key = (load.origin, load.case.label)
        by_case[key] = _added(by_case[key], load) if key in by_case else load
    return list(by_case.values())


def _added(first: LineLoad, second: LineLoad) -> LineLoad:
    return replace(
        first,
        **{name: getattr(first, name) + getattr(second, name) for name in _ADDED_OVER_ROUTES},
        routes=tuple(dict.fromkeys(first.routes + second.routes)),
        storey=min(first.storey, second.storey),
        is_uneven=first.is_uneven or second.is_uneven,
    )
