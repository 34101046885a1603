"""Chooses the checks that the usual report works out. The others get one line each."""

from collections.abc import Sequence

from clt_design.calc import Check, Status, governing_check

HIGH_UTILISATION = 0.7
_STARTS_OF_IDS = {"fire_": "fire", "deflection_": "serviceability", "vibration_": "serviceability"}


def checks_that_matter(checks: Sequence[Check]) -> list[Check]:
    """The one that governs each of strength, serviceability and fire, any that does not pass, and any high one."""
    groups: dict[str, list[Check]] = {}
    for check in checks:
        groups.setdefault(_group(check), []).append(check)
    governing = [governing_check(group) for group in groups.values()]
    return [
        check
        for check in checks
        if check.status is not Status.PASS
        or check.utilisation > HIGH_UTILISATION
        or any(check is each for each in governing)
    ]


def _group(check: Check) -> str:
    return next((group for start, group in _STARTS_OF_IDS.items() if check.id.startswith(start)), "strength")
