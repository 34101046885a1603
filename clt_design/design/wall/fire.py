"""A wall in fire, by the reduced cross-section method of EN 1995-1-2, 4.2.2.

design/fire/ finds what is left of the section. That residual section gets the same checks as the cold wall. It keeps
the bow that creep gave the wall, and its centroid has moved away from the fire, which adds to the bow and to the
eccentricity. Piers also char from their sides, unless the job says that the reveals are protected.

A `Cut` is a residual section, as the thickness left of each layer. The wall may be checked with or without the remnant
of a layer, so there can be several cuts at one time, and the best counts.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from clt_design.calc import Check, Quantity, Role, Step, Term, minimum, step
from clt_design.calc.check import NO_PASS, greatest_with_rivals
from clt_design.calc.units import MM
from clt_design.design.fire.exposure import Cut, Exposure
from clt_design.design.fire.face import Burn
from clt_design.design.fire.result import FireOutcome, FireResult, check_in_fire
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.buckling import Strip
from clt_design.design.wall.envelope import Bows, DesignForces, Envelope
from clt_design.design.wall.piers import charred_rows
from clt_design.design.wall.setting import WallSetting
from clt_design.design.wall.stability import Stability
from clt_design.design.wall.strengths import Strengths
from clt_design.locale import joined, tr

_SEARCH_STRIDE_MIN = 15


class _Residual(NamedTuple):
    panel: Panel
    checks: list[Check]


def check_wall_in_fire(setting: WallSetting, cold: Stability, bows: Bows) -> FireOutcome:
    burn = partial(_burn, setting, cold, bows)
    return check_in_fire(setting.wall, setting.panel, setting.basis, ("buckling", tr("Buckling")), burn)


def _burn(setting: WallSetting, cold: Stability, bows: Bows, exposure: Exposure) -> FireResult:
    """The checks at the required time, and how long the wall lasts, with the fire on the faces of this exposure."""
    on_wall = setting.extreme_forces(setting.combiner.fire(lifted=False))
    reveals_burn = (bool(setting.wall.openings) or setting.ends_burn) and not exposure.fire.protected_reveals

    @cache
    def forces_after(reveal_minutes: float) -> DesignForces | None:
        """After the reveals have burnt for that long. None once a pier has burnt away."""
        piers = setting.piers
        if reveal_minutes and (depth := exposure.reveal_depth(reveal_minutes)):
            rows = charred_rows(setting.piers, depth, setting.ends_burn)
            if not rows:
                return None
            piers = setting.piers_with_factors(rows)
        return DesignForces.of(setting, on_wall, piers, bows, tr("FIRE {number}"))

    def check_residual(forces: DesignForces, cut: Cut, start: float, burns: Sequence[Burn] = ()) -> _Residual:
        """`start` is the depth in the cold section at which the residual section starts."""
        panel = exposure.residual(cut, burns)
        shift = _shift_of_centroid(cold.panel, panel, start)
        hot = cold.in_fire(panel, shift)
        hot_bows = {pier: step("f_fi", bow + shift, unit=MM, text=tr("Bow in fire")) for pier, bow in bows.items()}
        return _Residual(panel, Envelope(Strip(hot, Strengths(hot.basis)), hot_bows, forces).checks)

    @cache
    def utilisation_of(cut: Cut, start: float, reveal_minutes: float) -> float:
        forces = forces_after(reveal_minutes)
        if not (forces and exposure.carries(cut)):
            return math.inf
        utilisations = [check.utilisation for check in check_residual(forces, cut, start).checks]
        return math.inf if any(map(math.isnan, utilisations)) else max(utilisations)

    def utilisation_at(cut: Cut, minutes: float) -> float:
        return utilisation_of(cut, exposure.start_of(cut, minutes), minutes if reveals_burn else 0)

    def passes_at(minutes: int) -> bool:
        return any(utilisation_at(cut, minutes) <= 1 for cut in exposure.cuts(minutes))

    def throughout() -> Iterator[Term]:
        for minutes in exposure.times_to_last(_SEARCH_STRIDE_MIN):
            forces = forces_after(minutes if reveals_burn else 0)
            cuts = filter(exposure.carries, exposure.cuts(minutes))
            sections = [check_residual(forces, cut, exposure.start_of(cut, minutes)) for cut in cuts if forces]
            yield minimum(*(greatest_with_rivals(each.checks) for each in sections)) if sections else NO_PASS

    required = exposure.fire.minutes
    best_cut = min(exposure.cuts(required), key=lambda cut: utilisation_at(cut, required))
    burns, lasts = exposure.burns(required), exposure.lasts(passes_at, _SEARCH_STRIDE_MIN)
    forces = forces_after(required if reveals_burn else 0)
    if not (forces and exposure.carries(best_cut)):
        return FireResult(exposure, burns, best_cut, [], lasts, loses_a_pier=not forces)

    residual = check_residual(forces, best_cut, exposure.start_of(best_cut, required), burns)
    tried = (*forces.compression, *forces.tension)
    combinations = [(each.name, joined(", ", [each.wall.combination_text, each.pier.name])) for each in tried]
    piers = [each.pier for each in tried]
    factors = [each for pier in piers for each in (pier.concentration, pier.shear_share, pier.end_load_factor) if each]
    return FireResult(
        exposure,
        burns,
        best_cut,
        residual.checks,
        lasts,
        residual.panel,
        combinations,
        pier_factors=factors,
        throughout=throughout,
    )


def _shift_of_centroid(whole: Panel, residual: Panel, start: float) -> Step:
    d_1 = Quantity("d_1", start, MM, tr("Depth at which the section now starts"), Role.ANALYSIS)
    cold_axis = float(whole.section.neutral_axis)
    before = Quantity("a_0,cold", cold_axis, MM, tr("Neutral axis before the fire"), Role.ANALYSIS)
    after = d_1 + residual.section.neutral_axis if float(d_1) else residual.section.neutral_axis
    return step("Δe", abs(after - before), unit=MM, text=tr("Shift of the centroid"))
