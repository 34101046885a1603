"""Every strength check of a wall under every set of forces that can govern, and the worst result of each check.

There is one envelope for the ultimate combinations, and one for each charred section that is tried in fire.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from clt_design.calc import Check, Rival, Status, Step, Term, maximum, step
from clt_design.calc.check import UTILISATION, first_greatest, greatest_with_rivals, merged, ruling_out_a_pass
from clt_design.design.panel.boards import GAPS_TOO_WIDE
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.bearing import PressedFloors, bearing_checks
from clt_design.design.wall.buckling import SecondOrderForces, Strip
from clt_design.design.wall.forces import PierForces, TopForces, WallForces
from clt_design.design.wall.in_plane_shear import InPlaneShear
from clt_design.design.wall.load_sets import pareto_front
from clt_design.design.wall.piers import Pier
from clt_design.design.wall.setting import ExtremeForces, WallSetting
from clt_design.locale import Translatable, joined, tr

_RESTING_ON_SHEAR_STIFFNESS = ("buckling", "gap", "in_plane_interaction")
"""Prefixes of the ids of the checks that need the shear stiffness, which `boards.unsafe` puts in doubt."""
_SHEAR_IN_FACES = tr("Second order, shear")
_SHEAR_IN_FACES_IN_FIRE = tr("Fire: second order, shear")

Bows = Mapping[int | None, Step]
"""The bow after creep, by the number of the pier."""
Trials = dict[PierForces, Check]
"""One check, under each set of forces that could govern it."""


@dataclass(frozen=True)
class DesignForces:
    """The forces in the piers that can govern a check. They do not depend on the section, which a fire changes."""

    compression: Sequence[PierForces]
    tension: Sequence[PierForces]
    at_top: Sequence[TopForces]
    """Only if a floor is pinched between this wall and a wall above."""
    piers: Sequence[Pier]
    floors: PressedFloors
    is_sheared: bool

    @classmethod
    def of(
        cls, setting: WallSetting, on_wall: ExtremeForces, piers: Sequence[Pier], bows: Bows, name: Translatable
    ) -> "DesignForces":
        """`name` has an open place for the {number} that each set of forces gets."""
        compression = _able_to_govern(on_wall.compression, piers, bows)
        tension = [forces for forces in _able_to_govern(on_wall.tension, piers) if float(forces.N) > 0]
        for number, forces in enumerate([*compression, *tension], 1):
            forces.name = name.fill(number=number)
        at_top = []
        if setting.floors.above:
            at_top = [TopForces(forces, pier) for forces in on_wall.compression for pier in piers]
        return cls(compression, tension, at_top, piers, setting.floors, setting.is_sheared)


def _able_to_govern(on_wall: Iterable[WallForces], piers: Sequence[Pier], bows: Bows | None = None) -> list[PierForces]:
    """Each load set in each pier, unless another is at least as bad in N, p, v and the bow, at no greater kmod."""

    def effects(forces: PierForces) -> tuple[float, ...]:
        bow = float(bows[forces.pier.number]) if bows else 0.0
        return float(forces.N), float(forces.p or 0), float(forces.v or 0), bow, -float(forces.kmod)

    candidates = (PierForces(forces, pier) for forces in on_wall for pier in piers)
    return [forces for _, forces in pareto_front((effects(forces), forces) for forces in candidates)]


class Envelope:
    """`checks` holds the worst result of each check, in the order of the report."""

    def __init__(self, strip: Strip, bows: Bows, forces: DesignForces) -> None:
        self.second_order = [
            SecondOrderForces(strip.stability, each, bows[each.pier.number]) for each in forces.compression
        ]
        self._second_order_of = {each.forces: each for each in self.second_order}
        in_plane = InPlaneShear(strip) if forces.is_sheared else None

        self.trials = {_id_of(trials): trials for trials in self._strip_trials(strip, in_plane, forces.tension)}
        """By id, the strip's checks under all forces. An edit in the Excel report can change which forces govern."""
        by_id = {check_id: self._with_all_trials(trials) for check_id, trials in self.trials.items()}
        if "buckling_shear" not in by_id and (rolling := by_id.get("buckling_rolling_shear")):
            text = _SHEAR_IN_FACES_IN_FIRE if strip.stability.basis.in_fire else _SHEAR_IN_FACES
            by_id[rolling.id] = rolling.with_rival(Rival(text, partial(_shear_in_faces, strip, self.second_order)))
        checks = list(by_id.values())
        if in_plane:
            checks += self._in_plane_checks(in_plane)
        if forces.floors.below or forces.floors.above:
            checks.append(_bearing_check(strip, forces))
        self.checks = sorted(_within_range_of_formulas(checks, strip.panel, forces.piers), key=_place_in_report)

    def first_unstable(self) -> SecondOrderForces | None:
        """The forces that govern the first check which fails because the wall is unstable."""
        for check in self.checks:
            if math.isinf(check.utilisation) and check.id in self.trials:
                governing = self._second_order_of.get(_governing_forces(self.trials[check.id]))
                if governing and governing.instability:
                    return governing
        return None

    def _strip_trials(self, strip: Strip, in_plane: InPlaneShear | None, tension: Sequence[PierForces]) -> list[Trials]:
        formulas = strip.compression_checks()
        if in_plane and strip.cores:
            formulas.append(in_plane.torsion_with_rolling_shear)
        all_trials = [{each.forces: formula(each) for each in self.second_order} for formula in formulas]
        if tension:
            all_trials.append({forces: strip.tension(forces) for forces in tension})
        return all_trials

    def _with_all_trials(self, trials: Trials) -> Check:
        """The governing check, with a formula for the greatest of all trials, which the Excel report recalculates."""
        forces = _governing_forces(trials)
        check = trials[forces]
        second_order = self._second_order_of.get(forces)  # none in tension
        instability = second_order.instability if second_order and math.isinf(check.utilisation) else ""
        over_all = None
        if len(trials) > 1 and check.comparisons:
            ratios = (trial.ratio for trial in trials.values() if trial.ratio)
            over_all = step(UTILISATION, maximum(*ratios), text=tr("Greatest of all combinations"))
        check = _naming_its_forces(check, forces, instability, over_all)
        if over_all and len(check.comparisons) > 1:  # each timber has a row, which shows these forces alone
            return check.with_rival(Rival(tr("{check}, in all combinations", check=check.title), lambda: over_all))
        return check

    def _in_plane_checks(self, in_plane: InPlaneShear) -> list[Check]:
        checks = []
        for formula in in_plane.checks():
            trials = {each.forces: formula(each) for each in self.second_order}
            forces = _governing_forces(trials)
            checks.append(_naming_its_forces(trials[forces], forces))
        if any(each.forces.v for each in self.second_order):
            checks += in_plane.checks_that_need_cross_layers()
        return checks


def _shear_in_faces(strip: Strip, second_order: Sequence[SecondOrderForces]) -> Term:
    return greatest_with_rivals(map(strip.shear, second_order))


def _bearing_check(strip: Strip, forces: DesignForces) -> Check:
    by_floor = bearing_checks(forces.floors, forces.compression, forces.at_top, strip.panel, strip.stability.basis)
    return merged([_naming_its_forces(check, governing) for governing, check in by_floor])


def _id_of(trials: Trials) -> str:
    return next(iter(trials.values())).id


def _governing_forces(trials: Trials) -> PierForces:
    return list(trials)[first_greatest(np.array([check.utilisation for check in trials.values()]))]


def _naming_its_forces(
    check: Check, forces: PierForces, instability: str | None = None, over_all: Step | None = None
) -> Check:
    """The check with its combination, its pier and the name of its forces. One with no result keeps its own note."""
    if not check.comparisons:
        return check
    note = joined("; ", [forces.name, tr("unstable: {reason}", reason=instability)]) if instability else forces.name
    return replace(
        check, combination=forces.wall.combination_text, place=forces.pier.name, note=note, over_all=over_all
    )


def _place_in_report(check: Check) -> int:
    """The strip's checks, then in-plane shear, then the interaction of the two, and last bearing."""
    if check.id == "bearing":
        return 3
    if check.id == "in_plane_interaction":
        return 2
    return 1 if check.id.startswith("in_plane") else 0


def _within_range_of_formulas(checks: list[Check], panel: Panel, piers: Sequence[Pier]) -> list[Check]:
    """A check whose formulas do not hold for this wall is not evaluated."""
    if panel.boards.unsafe:
        return [
            each.unevaluated(GAPS_TOO_WIDE) if each.id.startswith(_RESTING_ON_SHEAR_STIFFNESS) else each
            for each in checks
        ]

    # Narrower than this, a pier is more slender in the wall's plane than across it.
    least_width = math.sqrt(12 * float(panel.section.EI) / float(panel.section.EA))
    narrow = next((pier for pier in piers if pier.width and float(pier.width) < least_width), None)
    if not narrow:
        return checks
    if narrow.number:
        note = tr(
            "The pier {number} is narrower than {width:.0f} mm, so it may buckle in its plane.",
            number=narrow.number,
            width=least_width,
        )
    else:
        note = tr("The wall is narrower than {width:.0f} mm, so it may buckle in its plane.", width=least_width)

    def without_a_pass(check: Check) -> Check:
        return check.unevaluated(note) if check.status is Status.PASS else check.with_rival(ruling_out_a_pass(note))

    return [without_a_pass(each) if each.id == "buckling" else each for each in checks]
