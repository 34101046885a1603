"""A member's checks in fire, whatever its kind.

The kind of member checks the residual section of one `Exposure`. This module runs that check for every exposure, keeps
the worst result, and adds a failing check where the member has burnt through or has failed before the required time.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from clt_design.calc import Check, Comparison, Quantity, Rival, Role, Status, Term, compare, maximum, step
from clt_design.calc.check import UTILISATION
from clt_design.calc.units import MINUTES, MM
from clt_design.design.fire.exposure import WIDEST_GAP_MM, Cut, Exposure, Moment, exposures
from clt_design.design.fire.face import Burn
from clt_design.design.panel.panel import Panel
from clt_design.job.model import Member
from clt_design.locale import after_translation, joined, tr
from clt_design.mechanics.numbers import amplify
from clt_design.standards.basis import Basis

DURATION = "fire_duration"
"""The id of the check that a member gets if it has failed before the required time."""
_CLAUSE = "EN 1995-1-2, 4.2.2"
_THROUGHOUT = tr("Fire: up to the required time, from each side that may burn")


@dataclass(frozen=True)
class FireResult:
    """The residual section of one exposure at the required time, and its checks."""

    exposure: Exposure
    burns: Sequence[Burn]
    cut: Cut
    checks: list[Check]
    """Empty if nothing is left that carries load."""
    lasts: int | None
    """The time to failure in whole minutes, as `Exposure.lasts` gives it."""
    residual: Panel | None = None
    combinations: Sequence[tuple[str, str]] = ()
    """The name and the description of each combination in fire."""
    loses_a_pier: bool = False
    pier_factors: Sequence[Term] = ()
    """How the charred piers of a wall share its loads."""
    reserve: tuple[float, float] = (0.0, 0.0)
    """The moment and the shear force that a floor could take beside its loads, at every time up to the required one."""
    other_moment: "FireResult | None" = None
    """The result for moments of the other sense, sagging or hogging, if its section governs any check."""
    throughout: Callable[[], Iterable[Term]] = tuple
    """Works out the utilisations at the required time and before, for the checks' `Rival`."""

    @property
    def thickness(self) -> float:
        return max(0.0, float(self.exposure.panel.section.h) - sum(float(burn.d_ef) for burn in self.burns))


@dataclass(frozen=True)
class FireOutcome:
    """What fire adds to a member's result."""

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
) -> FireOutcome:
    """`burn` checks the member under one exposure, and `moments` gives the senses in which a floor or a plate bends.

    `main` is the id and the title of the member's main check, which carries the verdict where no check can be made.
    """
    if not member.fire:
        return FireOutcome(None, [], [])
    if panel.boards.widest_gap > WIDEST_GAP_MM:
        note = tr(
            "Fire enters gaps wider than {gap:g} mm, and no charring rate covers that. Use a tested rating.",
            gap=WIDEST_GAP_MM,
        )
        return FireOutcome(None, [_as_fire_check(Check(*main, _CLAUSE, note=note))], [])
    results = list(map(burn, exposures(member, panel, basis, moments())))
    lasts = min((each.lasts for each in results if each.lasts is not None), default=None)
    M_spare, V_spare = map(min, zip(*(each.reserve for each in results), strict=True))
    result = replace(_worst(results), lasts=lasts, reserve=(M_spare, V_spare))
    rival = Rival(_THROUGHOUT, partial(_greatest_throughout, [each.throughout for each in results]))
    checks = [_as_fire_check(check, rival) for check in result.checks]
    checks = checks or [_as_fire_check(_burnt_through(result, main))]
    passes_at_the_end = all(check.status is Status.PASS for check in checks)
    if passes_at_the_end and lasts is not None and lasts < math.floor(member.fire.minutes):
        checks.append(_failed_earlier(member.fire.minutes, lasts))
    warnings: list[str] = []
    if member.fire.lining == "F" and not member.fire.lining_failure_min:
        warnings.append(
            tr("The type F lining has no failure time, so it is taken to fail when charring starts, which is safe.")
        )
    return FireOutcome(result, checks, warnings)


def _greatest_throughout(exposures: Sequence[Callable[[], Iterable[Term]]]) -> Term:
    return maximum(0, *(ratio for throughout in exposures for ratio in throughout()))


def _worst(results: Sequence[FireResult]) -> FireResult:
    """The result for the worst choice of faces. Each check takes the worse of the sagging and hogging sections."""
    worst = max(results, key=lambda each: sorted(map(_severity, each.checks), reverse=True) or [math.inf, math.inf])
    other = next((each for each in results if each is not worst and each.exposure.sides == worst.exposure.sides), None)
    if not (other and worst.checks):
        return worst
    checks, others = _naming_their_section(worst), _naming_their_section(other)
    worse = {key: check for key, check in others.items() if key not in checks or _is_worse(check, checks[key])}
    return replace(worst, checks=list((checks | worse).values()), other_moment=other) if worse else worst


def _naming_their_section(result: FireResult) -> dict[str, Check]:
    section = tr("sagging section") if result.exposure.moment is Moment.SAGGING else tr("hogging section")
    return {check.id: replace(check, note=joined("; ", [check.note, section])) for check in result.checks}


def _severity(check: Check) -> float:
    return math.inf if math.isnan(check.utilisation) else check.utilisation


def _is_worse(check: Check, other: Check) -> bool:
    return _severity(check) > _severity(other) * (1 + 1e-9)


def _as_fire_check(check: Check, *rivals: Rival) -> Check:
    title = after_translation(partial(_after_a_colon, check.title), check.title)
    return replace(
        check, id=f"fire_{check.id}", title=tr("Fire: {check}", check=title), rivals=(*check.rivals, *rivals)
    )


def _after_a_colon(english: str, title: str) -> str:
    """English goes on in lower case. A translation keeps its capital, as nouns in some languages must."""
    return title[0].lower() + title[1:] if title == english else title


def _burnt_through(result: FireResult, main: tuple[str, str]) -> Check:
    """The failing check of a member that has nothing left to carry its load."""
    d_ef = result.burns[0].d_ef
    limit = Quantity(
        "d_max",
        min(float(d_ef), float(result.exposure.panel.section.h)),
        MM,
        tr("Depth at which it has failed"),
        Role.ANALYSIS,
    )
    ratio = step(UTILISATION, amplify(maximum(d_ef / limit, 1)), text=tr("Utilisation"))
    note = tr("The fire leaves no layer that can carry the load.")
    if result.loses_a_pier:
        note = tr("A pier burns away from its sides. Widen it, or protect them.")
    return Check(*main, _CLAUSE, (Comparison(d_ef, limit, ratio, ""),), note=note)


def _failed_earlier(minutes: float, lasts: int) -> Check:
    required = Quantity("t_req", minutes, MINUTES, tr("Required time"), Role.ANALYSIS)
    reached = Quantity("t_R", max(lasts, 0.5), MINUTES, tr("Time to failure"), Role.ANALYSIS)
    note = tr("What is left at the required time would pass, but the member has failed before.")
    return Check(DURATION, tr("Fire: time to failure"), _CLAUSE, (compare(required, reached),), note=note)
