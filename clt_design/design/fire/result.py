"""A member's checks in fire, whatever its kind."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from clt_design.calc import Check, Comparison, Quantity, Role, Status, Term, compare, maximum, step
from clt_design.calc.check import UTILISATION
from clt_design.calc.units import MINUTES, MM
from clt_design.design.fire.exposure import WIDEST_GAP_MM, Cut, Exposure, Moment, exposures
from clt_design.design.fire.face import Burn
from clt_design.design.panel.panel import Panel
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
    reserve: tuple[float, float] = (0.0, 0.0)
    """The moment and the shear force that a floor could take besides, at every time up to the required one."""
    other_moment: "FireResult | None" = None
    """The section where the moment has the other sense, if that governs any of the checks."""

    @property
    def thickness(self) -> float:
        return max(0.0, float(self.exposure.panel.section.h) - sum(float(each.d_ef) for each in self.burns))


@dataclass(frozen=True)
class Fired:
    result: FireResult | None
    checks: list[Check]
    warnings: list[str]


def check_in_fire(
    member: Member,
    panel: Panel,
    basis: Basis,
    main: tuple[str, str],
    burn: Callable[[Exposure], FireResult],
    moments: Callable[[], Sequence[Moment]] = lambda: (Moment.SAGGING,),
) -> Fired:
    """`main` is the id and the title of the check that stands for all, where none can be made.

    `moments` gives the senses in which a floor or a plate bends in fire.
    """
    if not member.fire:
        return Fired(None, [], [])
    if panel.boards.widest_gap > WIDEST_GAP_MM:
        note = (
            f"Fire enters gaps wider than {WIDEST_GAP_MM:g} mm, and no charring rate covers that. Use a tested rating."
        )
        return Fired(None, [_renamed(Check(*main, _CLAUSE, note=note))], [])
    results = list(map(burn, exposures(member, panel, basis, moments())))
    lasts = min((each.lasts for each in results if each.lasts is not None), default=None)
    M_spare, V_spare = map(min, zip(*(each.reserve for each in results), strict=True))
    result = replace(_worst(results), lasts=lasts, reserve=(M_spare, V_spare))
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


def _worst(results: Sequence[FireResult]) -> FireResult:
    """The worst choice of faces, with each check from the worse of its sagging and its hogging section."""
    worst = max(results, key=lambda each: sorted(map(_severity, each.checks), reverse=True) or [math.inf, math.inf])
    other = next((each for each in results if each is not worst and each.exposure.sides == worst.exposure.sides), None)
    if not (other and worst.checks):
        return worst
    checks, others = _naming_their_section(worst), _naming_their_section(other)
    worse = {key: each for key, each in others.items() if key not in checks or _is_worse(each, checks[key])}
    return replace(worst, checks=list((checks | worse).values()), other_moment=other) if worse else worst


def _naming_their_section(result: FireResult) -> dict[str, Check]:
    section = "sagging section" if result.exposure.moment is Moment.SAGGING else "hogging section"
    return {each.id: replace(each, note="; ".join(filter(None, [each.note, section]))) for each in result.checks}


def _severity(check: Check) -> float:
    return math.inf if math.isnan(check.utilisation) else check.utilisation


def _is_worse(check: Check, other: Check) -> bool:
    return _severity(check) > _severity(other) * (1 + 1e-9)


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
