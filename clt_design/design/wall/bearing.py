"""A wall presses across the grain of the floor under its foot, and of a floor between its top and a wall above.

The check is that of EN 1995-1-1, 6.1.5. The contact area reaches from the wall's first vertical layer to its last, and
the load does not spread beyond it.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from clt_design.calc import Check, Quantity, step, total
from clt_design.calc.units import CM2, MM
from clt_design.design import checks
from clt_design.design.panel.panel import Panel
from clt_design.design.results import MemberResult
from clt_design.design.wall.forces import PierForces, TopForces
from clt_design.design.wall.sources import Source
from clt_design.locale import tr
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class PressedFloors:
    below: MemberResult | None
    above: Sequence[MemberResult]
    """The floors that are pinched between the wall's top and a wall above."""

    @classmethod
    def of(cls, below: MemberResult | None, sources: Iterable[Source]) -> "PressedFloors":
        pinched = {floor.id: floor for source in sources if (floor := source.floor_between)}
        return cls(below, list(pinched.values()))


class _Contact(NamedTuple):
    floor: MemberResult
    name: str
    forces: Sequence[PierForces]


def bearing_checks(
    floors: PressedFloors, in_wall: Sequence[PierForces], at_top: Sequence[TopForces], panel: Panel, basis: Basis
) -> Iterator[tuple[PierForces, Check]]:
    """For each floor, the governing forces and their check. `panel` is the wall's.

    The floor below takes `in_wall`, the forces of the wall's own checks. So the peaks from a wall above are not taken
    to have spread at the foot. The floors above take `at_top`.
    """
    t = _bearing_thickness(panel)
    contacts = [_Contact(floors.below, tr("{floor} below", floor=floors.below.id), in_wall)] if floors.below else []
    contacts += [_Contact(floor, tr("{floor} above", floor=floor.id), at_top) for floor in floors.above]
    for floor, name, candidates in contacts:
        worst = max(candidates, key=lambda forces: float(forces.N) / float(forces.kmod))
        boards = floor.panel.boards
        area = boards.solid(panel.b_net, boards.along) * boards.bearing_length(t)
        A = step("A_c", area, unit=CM2, text=tr("Contact area, {floor}", floor=name))
        check = checks.bearing(worst.N, worst.kmod, A, floor.panel, basis, name)
        if float(t) <= float(boards.across.s):
            note = tr("The wall could stand within a gap of the floor's cross layers. Fill the gaps there.")
            check = check.unevaluated(note)
        yield worst, check


def _bearing_thickness(panel: Panel) -> Quantity:
    vertical = [i for i, is_vertical in enumerate(panel.along) if is_vertical]
    bearing_plies = panel.plies[vertical[0] : vertical[-1] + 1]
    if len(bearing_plies) == len(panel.plies):
        return panel.section.h
    return step("t_sup", total(ply.t for ply in bearing_plies), unit=MM, text=tr("Thickness that bears"))
