"""A member's checks in fire, whatever its kind."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from clt_design.calc import Check, Comparison, Quantity, Role, Status, Term, compare, maximum, step
from clt_design.calc.check import UTILISATION
from clt_design.calc.units import MINUTES, MM
from clt_design.design.fire.exposure import WIDEST_GAP_MM, Burn, Cut, Exposure, exposures
from clt_design.design.panel import Panel
from clt_design.job.model import Member
from clt_design.mechanics.numbers import amplify
from clt_design.standards.basis import Basis

_CLAUSE = "EN 1995-1-2, 4.2.2"


@dataclass(frozen=True)
class FireResult:
    exposure: Exposure
    burns: Sequence[Burn]
    cut: Cut
    checks: list[Check]
    """Empty if nothing is left that carries load."""
    lasts: int | None
    """In whole minutes, as `Exposure.lasts`."""
    residual: Panel | None = None
    combinations: Sequence[tuple[str, str]] = ()
    loses_a_pier: bool = False
    pier_factors: Sequence[Term] = ()
    """How the charred piers of a wall share its loads."""

    @property
    def thickness(self) -> float:
        return max(0.0, float(self.exposure.panel.section.h) - sum(float(each.d_ef) for each in self.burns))


@dataclass(frozen=True)
class Fired:
    result: FireResult | None
    checks: list[Check]
    warnings: list[str]


def check_in_fire(
    member: Member, panel: Panel, basis: Basis, main: tuple[str, str], burn: Callable[[Exposure], FireResult]
) -> Fired:
    """`main` is the id and the title of the check that stands for all, where none can be made."""
    if not member.fire:
        return Fired(None, [], [])
    if panel.boards.widest_gap > WIDEST_GAP_MM:
        note = (
            f"Fire enters gaps wider than {WIDEST_GAP_MM:g} mm, and no charring rate covers that. Use a tested rating."
        )
        return Fired(None, [_renamed(Check(*main, _CLAUSE, note=note))], [])
    results = list(map(burn, exposures(member, panel, basis)))
    lasts = min((each.lasts for each in results if each.lasts is not None), default=None)
    result = replace(max(results, key=_severity), lasts=lasts)
    checks = list(map(_renamed, result.checks or [_burnt_through(result, main)]))
    if (
        lasts is not None
        and lasts < math.floor(member.fire.minutes)
        and all(each.status is Status.PASS for each in checks)
    ):
        checks.append(_failed_earlier(member.fire.minutes, lasts))
    warnings = []
    if member.fire.lining == "F" and not member.fire.lining_failure_min:
        warnings.append(
            "The type F lining has no failure time, so it is taken to fail when charring starts, which is safe."
        )
    return Fired(result, checks, warnings)


def _severity(result: FireResult) -> float:
    return max(
        (math.inf if math.isnan(each.utilisation) else each.utilisation for each in result.checks), default=math.inf
    )


def _renamed(check: Check) -> Check:
    return replace(
        check, id=f"fire_{check.id}", title=f"Fire: {check.title[0].lower()}{check.title[1:]}", over_all=None
    )


def _burnt_through(result: FireResult, main: tuple[str, str]) -> Check:
    d_ef = result.burns[0].d_ef
    limit = Quantity(
        "d_max",
        min(float(d_ef), float(result.exposure.panel.section.h)),
        MM,
        "Depth at which it has failed",
        Role.ANALYSIS,
    )
    ratio = step(UTILISATION, amplify(maximum(d_ef / limit, 1)), text="Utilisation")
    note = "The fire leaves no layer that can carry the load."
    if result.loses_a_pier:
        note = "A pier burns away from its sides. Widen it, or protect them."
    return Check(*main, _CLAUSE, (Comparison(d_ef, limit, ratio, ""),), note=note)


def _failed_earlier(minutes: float, lasts: int) -> Check:
    required = Quantity("t_req", minutes, MINUTES, "Required time", Role.ANALYSIS)
    reached = Quantity("t_R", max(lasts, 0.5), MINUTES, "Time to failure", Role.ANALYSIS)
    note = "What is left at the required time would pass, but the member has failed before."
    return Check("fire_duration", "Fire: time to failure", _CLAUSE, (compare(required, reached),), note=note)
