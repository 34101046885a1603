"""Every strength check of a wall's strip, under one family of combinations: cold, or in fire."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from clt_design.calc import Check, Status, Step, maximum, step
from clt_design.calc.check import UTILISATION, first_greatest, merged
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.bearing import PressedFloors, bearing_checks
from clt_design.design.wall.buckling import Loaded, Strip
from clt_design.design.wall.forces import PierForces, TopForces, WallForces, able_to_govern
from clt_design.design.wall.in_plane import InPlane
from clt_design.design.wall.piers import Pier

_ON_SHEAR_STIFFNESS = ("buckling", "gap", "in_plane_interaction")

Trials = dict[PierForces, Check]
"""One check, under each set of forces that could govern it."""


@dataclass(frozen=True)
class Demand:
    """The forces that can govern, and what the wall has besides its strip."""

    pressed: Sequence[PierForces]
    pulled: Sequence[PierForces]
    at_top: Sequence[TopForces]
    """Where a floor is pinched there."""
    piers: Sequence[Pier]
    floors: PressedFloors
    is_sheared: bool

    @classmethod
    def of(
        cls,
        greatest: Sequence[WallForces],
        least: Sequence[WallForces],
        bows: Mapping[str, Step],
        prefix: str,
        piers: Sequence[Pier],
        floors: PressedFloors,
        is_sheared: bool,
    ) -> "Demand":
        pressed = able_to_govern(greatest, piers, [(float(bows[pier.name]),) for pier in piers])
        pulled = [each for each in able_to_govern(least, piers, [()] * len(piers)) if float(each.N) > 0]
        for number, each in enumerate([*pressed, *pulled], 1):
            each.name = f"{prefix} {number}"
        at_top = [TopForces(each, pier) for each in greatest for pier in piers] if floors.above else []
        return cls(pressed, pulled, at_top, piers, floors, is_sheared)


class Resistance:
    def __init__(self, strip: Strip, bows: Mapping[str, Step], demand: Demand) -> None:
        """`bows` are by pier."""
        self.loaded = loaded = [Loaded(strip.stability, each, bows[each.pier.name]) for each in demand.pressed]
        formulas, in_plane = strip.compression_checks(), InPlane(strip) if demand.is_sheared else None
        if in_plane and strip.cores:
            formulas.append(in_plane.crossings)
        all_trials = [{at.forces: formula(at) for at in loaded} for formula in formulas]
        all_trials += [{each: strip.tension(each) for each in demand.pulled}] * bool(demand.pulled)
        self.trials = {next(iter(each.values())).id: each for each in all_trials}
        """Of the checks in which a live input can change the governing combination."""
        unstable = {at.forces: at.instability for at in loaded}
        made = [_governing(each, unstable, keep_all=True) for each in all_trials]
        if in_plane:
            made += [_governing({at.forces: formula(at) for at in loaded}, {}) for formula in in_plane.checks()]
            made += in_plane.without_cross_layers() if any(at.forces.v for at in loaded) else []
        if demand.floors.below or demand.floors.above:
            bearings = bearing_checks(demand.floors, demand.pressed, demand.at_top, strip.panel, strip.stability.basis)
            made.append(merged([_governing({at: check}, {}) for at, check in bearings]))
        self.checks = sorted(_within_range(made, strip.panel, demand.piers), key=_order)


def _governing(trials: Trials, unstable: Mapping[PierForces, str], keep_all: bool = False) -> Check:
    utilisations = np.array([check.utilisation for check in trials.values()])
    forces, check = list(trials.items())[first_greatest(utilisations)]
    if not check.comparisons:
        return check
    note = "; ".join(filter(None, [forces.name, unstable.get(forces) if math.isinf(check.utilisation) else ""]))
    over_all = None
    if keep_all and len(trials) > 1:
        ratios = (each.ratio for each in trials.values() if each.ratio)
        over_all = step(UTILISATION, maximum(*ratios), text="Greatest of all combinations")
    return replace(check, combination=forces.wall.text, place=forces.pier.name, note=note, over_all=over_all)


def _order(check: Check) -> int:
    return (
        3
        if check.id == "bearing"
        else 2
        if check.id == "in_plane_interaction"
        else int(check.id.startswith("in_plane"))
    )


def _within_range(made: list[Check], panel: Panel, piers: Sequence[Pier]) -> list[Check]:
    if panel.boards.unsafe:
        note = "The gaps are too wide for the formulas; see the warning."
        return [check.unevaluated(note) if check.id.startswith(_ON_SHEAR_STIFFNESS) else check for check in made]
    # Narrower than this, a pier is more slender in the wall's plane than across it.
    least = math.sqrt(12 * float(panel.section.EI) / float(panel.section.EA))
    if narrow := next((pier for pier in piers if pier.width and float(pier.width) < least), None):
        note = f"The {narrow.name or 'wall'} is narrower than {least:.0f} mm, so it may buckle in its plane."
        return [
            each.unevaluated(note) if each.id == "buckling" and each.status is Status.PASS else each for each in made
        ]
    return made
