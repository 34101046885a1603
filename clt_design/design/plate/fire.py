"""A plate's resistance in fire, and how long it lasts.

Charring weakens the two directions at different times. So the plate is solved again with the layers that are left
(EN 1995-1-2, 4.2.2), and load moves to where it is still carried. The checks at the required time are made on the job's
mesh. The time to failure takes many solutions, so it is searched for on a coarse mesh, whose utilisations are scaled to
agree with the job's mesh at the required time.
"""

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from clt_design.calc import Check, Status, Term, maximum
from clt_design.calc.check import NO_PASS, greatest_with_rivals, ruling_out_a_pass
from clt_design.design.fire.charring import LONGEST
from clt_design.design.fire.exposure import Cut, Exposure
from clt_design.design.fire.result import FireResult
from clt_design.design.loading.combinations import describe
from clt_design.design.plate.accuracy import MESH_IN_DOUBT, mesh_error
from clt_design.design.plate.analysis import Progress, solve, solve_with_joints
from clt_design.design.plate.bearing import bearing_check
from clt_design.design.plate.fire_layers import gains_of_other_cuts, residual_layers, strongest_cut, unglued_layers
from clt_design.design.plate.joints import JointResult
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.reactions import reaction_distributions
from clt_design.design.plate.setting import PlateSetting, Situation
from clt_design.design.plate.stresses import stress_checks
from clt_design.mechanics.layerwise import Mesh, PlateSolution

_SEARCH_FINENESS = 0.35
_PROGRESS_DECAY = 0.8
"""For the progress line. The number of solutions is unknown, so each one multiplies the remaining work by this."""
_COLLAPSE = 0.5
"""A deflection, as a share of the plate's longer side. A mechanism can deflect so far without any stress."""
_NO_TIME_PROVEN = -1
"""The time that `Exposure.lasts` gives for failure from the start. Here: the mesh is too coarse to claim any time."""


@dataclass(frozen=True, kw_only=True)
class PlateFireResult(FireResult):
    joints: Sequence[JointResult]


def burn_plate(setting: PlateSetting, progress: Progress, exposure: Exposure) -> FireResult:
    setting = _with_quadratic_elements(setting)
    plate = _CharredPlate(setting, exposure, progress)
    minutes = exposure.fire.minutes
    cut = strongest_cut(exposure, minutes)
    checks, joints = plate.analyse(cut, setting.mesher.mesh(), with_joints=True)
    lasts = plate.time_to_failure(cut, _greatest_utilisation(checks))
    throughout = partial(_throughout, setting, exposure, checks)
    if any(check.status is Status.PASS for check in checks):
        error = mesh_error(setting, checks, partial(plate.checks, cut))
        reliable = [error.if_reliable(check) for check in checks]
        if reliable != checks:
            lasts = _NO_TIME_PROVEN
        checks = reliable
    else:
        untried = ruling_out_a_pass(MESH_IN_DOUBT)
        checks = [check.with_rival(untried) for check in checks]
    envelope = setting.situations.fire
    combinations = [(each.name, describe(envelope.cases, each)) for each in envelope.combinations]
    return PlateFireResult(
        exposure,
        exposure.burns(minutes),
        cut,
        checks,
        lasts,
        combinations=combinations,
        joints=joints,
        throughout=throughout,
    )


def _throughout(setting: PlateSetting, exposure: Exposure, at_the_end: Sequence[Check]) -> Iterator[Term]:
    """As the search for the time to failure has them: from the coarse mesh, scaled to the job's."""
    plate, mesh = _CharredPlate(setting, exposure, lambda share: None), setting.mesher.mesh(_SEARCH_FINENESS)
    times = exposure.times_to_last(int(LONGEST))
    yield greatest_with_rivals(at_the_end)
    *earlier, last = (plate.checks(strongest_cut(exposure, time), mesh) for time in times)
    ratios = [[check.ratio for check in checks if check.ratio] for checks in (at_the_end, last)]
    if not all(ratios):
        yield NO_PASS
        return
    fine, coarse = (maximum(*each) for each in ratios)
    for checks in earlier:
        yield greatest_with_rivals(checks) * (fine / coarse if float(coarse) else 1.0)
    for time in times:
        yield from gains_of_other_cuts(exposure, time)


class _Outcome(NamedTuple):
    """Both lists are empty if the plate has collapsed."""

    checks: list[Check]
    joints: list[JointResult]


class _CharredPlate:
    """A plate under one exposure, which can be analysed at any depth of charring."""

    def __init__(self, setting: PlateSetting, exposure: Exposure, progress: Progress) -> None:
        self._setting, self._exposure, self._progress = setting, exposure, progress
        self._envelope, self._basis = setting.situations.fire, setting.basis.for_fire()
        self._whole_layers = unglued_layers(setting)
        self._solutions_begun = 0

    def analyse(self, cut: Cut, mesh: Mesh, with_joints: bool = False) -> _Outcome:
        if not any(cut):
            return _Outcome([], [])
        setting, progress = self._setting, self._progress_of_next_solution()
        layers = residual_layers(self._whole_layers, cut)
        situation = Situation(layers, self._envelope, self._basis, self._exposure.moment)
        try:
            if with_joints:
                solution, joints = solve_with_joints(setting, mesh, situation, 0, progress)
            else:
                solution, joints = solve(setting, mesh, layers.laminate, setting.unit_loads.areas, 0, progress), []
        except ValueError:  # the layers that are left do not reach from one support to another
            return _Outcome([], [])
        if not self._stands(solution, mesh):
            return _Outcome([], [])
        checks = [stress.check for stress in stress_checks(setting, solution, situation).values()]
        checks += bearing_check(setting, reaction_distributions(setting, solution), situation)
        return _Outcome(checks, joints)

    def checks(self, cut: Cut, mesh: Mesh) -> list[Check]:
        return self.analyse(cut, mesh).checks

    def time_to_failure(self, required_cut: Cut, utilisation: float) -> int | None:
        """In minutes, as `Exposure.lasts`. `utilisation` is the greatest on the job's mesh at the required time."""
        exposure, coarse_mesh = self._exposure, self._setting.mesher.mesh(_SEARCH_FINENESS)

        @cache
        def coarse_utilisation(cut: Cut) -> float:
            return _greatest_utilisation(self.checks(cut, coarse_mesh))

        coarse = coarse_utilisation(required_cut)
        scale = utilisation / coarse if 0 < coarse < math.inf and utilisation < math.inf else 1.0

        def passes(minutes: int) -> bool:
            return scale * coarse_utilisation(strongest_cut(exposure, minutes)) <= 1

        return exposure.lasts(passes, int(LONGEST), (int(exposure.fire.minutes),))

    def _stands(self, solution: PlateSolution, mesh: Mesh) -> bool:
        """Whether the plate is no mechanism: no load case, unfactored, deflects it as far as `_COLLAPSE`.

        Hinged panels are loaded bay by bay too, as a panel that rocks on a wall may balance under its whole load.
        """
        units = self._setting.unit_loads
        loads = np.vstack([units.unpatterned, *(units.factors if mesh.has_hinges else ())])
        greatest_deflection = np.abs(solution.deflections @ loads.T).max(initial=0)
        return bool(greatest_deflection < _COLLAPSE * max(self._setting.plan.outline.sides))

    def _progress_of_next_solution(self) -> Progress:
        left = _PROGRESS_DECAY**self._solutions_begun
        self._solutions_begun += 1
        return lambda share: self._progress(1 - left * (1 - (1 - _PROGRESS_DECAY) * share))


def _greatest_utilisation(checks: Sequence[Check]) -> float:
    """Infinite if the plate has collapsed."""
    return max((check.utilisation for check in checks), default=math.inf)


def _with_quadratic_elements(setting: PlateSetting) -> PlateSetting:
    """Linear elements lock as the plate burns thin. Quadratic ones of twice the size need no more memory."""
    options = setting.plate.mesh
    if options.element == "Q8":
        return setting
    quadratic = options.model_copy(update={"element": "Q8", "fineness": options.fineness / 2})
    remeshed = copy.copy(setting)
    remeshed.mesher = Mesher(setting.plan, setting.cases, setting.h, quadratic)
    return remeshed
