"""Makes results ready for the Excel report, whose verdicts must hold when a live input is changed.

A run leaves out a trial where the member fails anyway, or where a bound shows that it passes. With other strengths
neither need be so. So here every reading that can withhold a pass is tried or bounded, and gives `Rival`s.
"""

from collections.abc import Iterator
from dataclasses import replace

from clt_design.calc import Check, Rival, Status, maximum
from clt_design.calc.check import interaction
from clt_design.design.assumptions.reading import Reading
from clt_design.design.fire.result import DURATION
from clt_design.design.kinds import Context, kind_named
from clt_design.design.results import MemberResult, Results
from clt_design.errors import Mistake
from clt_design.locale import tr


def with_rivals(results: Results) -> Results:
    """The same results, with all rivals worked out. The list of the values that were used stays as it is."""
    basis = results.basis
    used = {name: set(keys) for name, keys in basis.usage.items()}
    context = Context(results.job.project, basis, {each.id: each for each in results.members})
    try:
        members = tuple(_with_trials(each, context) for each in results.members)
        for rival in (rival for each in members for check in each.checks for rival in check.rivals):
            _ = rival.ratio
    finally:
        for name, keys in basis.usage.items():
            keys.intersection_update(used[name])
    return replace(results, members=members)


def _with_trials(result: MemberResult, context: Context) -> MemberResult:
    if any(check.status is Status.NOT_EVALUATED for check in result.checks):
        return result  # no change in the workbook can make it pass
    checks = {check.id: check for check in result.checks}
    for reading in kind_named(result.kind).decisive_readings(result, context):
        for tried in _bounded(result, reading) or _tried(result, reading, context):
            text = tr("{check}, with {reading}", check=tried.title, reading=reading.topic.other_reading)
            own = checks.get(tried.id) or checks[result.checks[0].id]
            checks[own.id] = own.with_rival(Rival(text, tried.with_all_rivals))
    return replace(result, checks=tuple(checks.values()))


def _bounded(result: MemberResult, reading: Reading) -> list[Check]:
    """The run's bounds, which grow as the member's own checks do. A plate's trial is far slower than its run."""
    bounds = next((each.bounds for each in result.assumptions if each.topic == reading.topic), {})
    own = {check.id: check for check in result.checks if check.comparisons}
    if not all(key in own and all(float(each.ratio) > 0 for each in own[key].comparisons) for key in bounds):
        return []

    def grown(check: Check, bound: float) -> Check:
        growth = maximum(*(each.ratio / float(each.ratio) for each in check.comparisons))
        return Check(check.id, tr("{check}, at most", check=check.title), "", (interaction(bound * growth),))

    return [grown(own[key], bound) for key, bound in bounds.items()]


def _tried(result: MemberResult, reading: Reading, context: Context) -> Iterator[Check]:
    """The checks that a live input can change. Those in fire hold the time to failure, as their rival."""
    assert reading.member
    try:
        other = kind_named(result.kind).check(reading.member(), context)
    except Mistake:
        yield Check(reading.topic.id, reading.topic.title, "")
        return
    for check in filter(reading.concerns, other.checks):
        if check.id != DURATION and not (check.id.startswith("vibration_") and check.status is Status.PASS):
            yield check
