"""A wall pressing on a floor, across the floor's grain: at its foot, and at its top where a wall stands above."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from clt_design.calc import Check, Quantity, step, total
from clt_design.calc.units import CM2, MM
from clt_design.design import checks
from clt_design.design.panel.panel import Panel
from clt_design.design.results import MemberResult
from clt_design.design.wall.forces import PierForces, TopForces
from clt_design.design.wall.loads import floor_under
from clt_design.job.model import Wall
from clt_design.standards.basis import Basis


@dataclass(frozen=True)
class PressedFloors:
    below: MemberResult | None
    above: Sequence[MemberResult]
    """Those that are pinched between the wall's top and a wall above."""

    @classmethod
    def of(cls, wall: Wall, done: Mapping[str, MemberResult]) -> "PressedFloors":
        pinched = filter(None, (floor_under(done[load.source], done) for load in wall.loads if load.source))
        return cls(done[wall.stands_on] if wall.stands_on else None, list({each.id: each for each in pinched}.values()))


def bearing_checks(
    floors: PressedFloors, at_foot: Sequence[PierForces], at_top: Sequence[TopForces], panel: Panel, basis: Basis
) -> Iterator[tuple[PierForces, Check]]:
    """Over the wall's thickness from its first vertical layer to its last, with no spread."""
    vertical = [i for i, along in enumerate(panel.along) if along]
    loaded = panel.plies[vertical[0] : vertical[-1] + 1]
    t: Quantity = panel.section.h
    if len(loaded) < len(panel.plies):
        t = step("t_sup", total(ply.t for ply in loaded), unit=MM, text="Thickness that bears")
    contacts: list[tuple[str, MemberResult, Sequence[PierForces]]] = [("above", each, at_top) for each in floors.above]
    for where, floor, forces in [("below", floors.below, at_foot), *contacts] if floors.below else contacts:
        worst = max(forces, key=lambda each: float(each.N) / float(each.kmod))
        subject, boards = f"{floor.id} {where}", floor.panel.boards
        area = boards.solid(panel.b_net, boards.along) * boards.bearing_length(t)
        A = step("A_c", area, unit=CM2, text=f"Contact area, {subject}")
        check = checks.bearing(worst.N, worst.kmod, A, floor.panel, basis, subject)
        if float(t) <= float(boards.across.s):
            check = check.unevaluated(
                "The wall could stand within a gap of the floor's cross layers. Fill the gaps there."
            )
        yield worst, check
