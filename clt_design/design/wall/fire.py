"""A wall in fire. It keeps the bow that creep gave it, and its centroid moves away from the fire."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from clt_design.calc import Check, Quantity, Role, Step, step
from clt_design.calc.units import MM
from clt_design.design.fire.exposure import Cut, Exposure
from clt_design.design.fire.face import Burn
from clt_design.design.fire.result import FireResult
from clt_design.design.panel.panel import Panel
from clt_design.design.wall.buckling import Strip
from clt_design.design.wall.resistance import Demand, Resistance
from clt_design.design.wall.stability import Stability
from clt_design.design.wall.strengths import Strengths

_STRIDE_MIN = 15


def burn_wall(
    cold: Stability,
    bows: Mapping[str, Step],
    demand_with: Callable[[Quantity | None], Demand | None],
    exposure: Exposure,
    has_bare_reveals: bool,
) -> FireResult:
    """`demand_with` takes what the piers lose at each reveal, and gives None if one has burnt away."""

    @cache
    def demand_at(minutes: float) -> Demand | None:
        return demand_with(exposure.reveal_depth(minutes) if minutes else None)

    def resist(demand: Demand, cut: Cut, start: float, burns: Sequence[Burn] = ()) -> tuple[Panel, list[Check]]:
        residual = exposure.residual(cut, burns)
        shift = _shift(cold.panel, residual, start)
        hot = cold.in_fire(residual, shift)
        hot_bows = {name: step("f_fi", bow + shift, unit=MM, text="Bow in fire") for name, bow in bows.items()}
        return residual, Resistance(Strip(hot, Strengths(hot.basis)), hot_bows, demand).checks

    @cache
    def severity_of(cut: Cut, start: float, demand_minutes: float) -> float:
        if not ((demand := demand_at(demand_minutes)) and exposure.carries(cut)):
            return math.inf
        found = [each.utilisation for each in resist(demand, cut, start)[1]]
        return math.inf if any(map(math.isnan, found)) else max(found)

    def severity(cut: Cut, time: float) -> float:
        return severity_of(cut, exposure.start_of(cut, time), time * has_bare_reveals)

    def passes(time: int) -> bool:
        return any(severity(each, time) <= 1 for each in exposure.cuts(time))

    minutes = exposure.fire.minutes
    cut = min(exposure.cuts(minutes), key=lambda each: severity(each, minutes))
    burns, lasts = exposure.burns(minutes), exposure.lasts(passes, _STRIDE_MIN)
    demand = demand_at(minutes * has_bare_reveals)
    if not (demand and exposure.carries(cut)):
        return FireResult(exposure, burns, cut, [], lasts, loses_a_pier=not demand)
    residual, checks = resist(demand, cut, exposure.start_of(cut, minutes), burns)
    tried = (*demand.pressed, *demand.pulled)
    combinations = [(each.name, ", ".join(filter(None, [each.wall.text, each.pier.name]))) for each in tried]
    factors = [factor for each in tried for factor in (each.pier.kappa, each.pier.share, each.pier.c) if factor]
    return FireResult(exposure, burns, cut, checks, lasts, residual, combinations, pier_factors=factors)


def _shift(whole: Panel, residual: Panel, start: float) -> Step:
    lost = Quantity("d_1", start, MM, "Depth at which the section now starts", Role.ANALYSIS)
    moved = residual.section.neutral_axis
    cold = Quantity("a_0,cold", float(whole.section.neutral_axis), MM, "Neutral axis before the fire", Role.ANALYSIS)
    return step("Δe", abs((lost + moved if float(lost) else moved) - cold), unit=MM, text="Shift of the centroid")
