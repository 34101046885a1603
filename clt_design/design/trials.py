"""Checks a member again under each other reading. Its own numbers stay, and nothing of a trial is passed down."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

from clt_design.calc import Check, Status, governing_check
from clt_design.calc.digits import as_text, utilisation_digits
from clt_design.design.assumptions.reading import Assumption, Consequence, Reading
from clt_design.design.fire.zero_strength import STANDARD_MM
from clt_design.design.results import MemberResult
from clt_design.errors import Mistake
from clt_design.job.model import Member
from clt_design.locale import joined, sentences, tr

CHECK_PREFIX = "assumption_"
"""Starts the id of the check that stands for a withheld pass."""
_NO_CLAUSE = tr("not stated in the job")

Recheck = Callable[[Member], MemberResult]


def with_assumptions(result: MemberResult, readings: Iterable[Reading], recheck: Recheck) -> MemberResult:
    as_written = result
    for reading in readings:
        assumption, in_doubt = _tried(as_written, reading, recheck)
        topics = dict.fromkeys(
            each for each in (*result.not_checked, reading.leaves) if each and each != reading.covers
        )
        result = replace(result, assumptions=(*result.assumptions, assumption), not_checked=tuple(topics))
        if assumption.consequence is Consequence.WARNING:
            result = replace(result, warnings=(*result.warnings, assumption.message))
        elif assumption.consequence is Consequence.NO_PASS:
            result = _withheld(result, assumption, in_doubt if reading.concerns else set())
    return result


def _tried(as_written: MemberResult, reading: Reading, recheck: Recheck) -> tuple[Assumption, set[str]]:
    """The outcome of one reading, and the ids of the checks that pass only as the job is written."""
    topic, consequence = reading.topic, reading.if_it_fails
    if reading.cannot_fail:
        return Assumption(topic, Status.PASS, math.nan, bounds=reading.bounds), set()
    if reading.member is None:
        return Assumption(topic, Status.NOT_EVALUATED, math.nan, consequence, reading.advice), set()
    try:
        other = recheck(reading.member())
    except Mistake as mistake:  # a job that runs as written is never refused for a trial
        message = sentences(
            tr("It could not be tried with {reading}.", reading=topic.other_reading),
            mistake.message,
            mistake.cure,
            reading.advice,
        )
        return Assumption(topic, Status.NOT_EVALUATED, math.nan, consequence, message), set()

    in_doubt_already = {each.id for each in as_written.checks if each.status is not Status.PASS}
    concerned = filter(reading.concerns, other.checks)
    lost = [each for each in concerned if each.status is not Status.PASS and each.id not in in_doubt_already]
    if not lost:
        return Assumption(topic, Status.PASS, other.utilisation if other.utilisation <= 1 else math.nan), set()
    worst = governing_check(lost) or lost[0]
    message = sentences(_finding(worst, reading), reading.advice)
    return Assumption(topic, worst.status, other.utilisation, consequence, message), {each.id for each in lost}


def _finding(check: Check, reading: Reading) -> str:
    other_reading = reading.topic.other_reading
    if check.status is Status.NOT_EVALUATED:
        return tr(
            "It cannot be evaluated with {reading} ({title}). {reason}",
            reading=other_reading,
            title=check.title,
            reason=check.note,
        )
    if math.isinf(check.utilisation):
        return tr(
            "It fails with {reading}: it is unstable or has nothing left to resist ({title}).",
            reading=other_reading,
            title=check.title,
        )
    utilisation = as_text(utilisation_digits(check.utilisation))
    where = joined(", ", [check.title, check.place])
    return reading.finding.fill(
        reading=other_reading, utilisation=utilisation, where=where, title=check.title, place=check.place
    )


def _withheld(result: MemberResult, assumption: Assumption, ids: set[str]) -> MemberResult:
    """Either the checks with these `ids` lose their verdict, or one more check says why there is no pass."""
    checks = [
        replace(each, withheld=True, note=assumption.message) if each.id in ids else each for each in result.checks
    ]
    if not any(each.id in ids for each in checks):
        checks.append(Check(CHECK_PREFIX + assumption.id, assumption.topic.title, _NO_CLAUSE, note=assumption.message))
    return replace(result, checks=tuple(checks))


def with_advice_on_d0(result: MemberResult, recheck: Recheck) -> MemberResult:
    """Warns where a member fails in fire with the default zero-strength layer, but would pass with the standard's."""
    fire = result.member.fire
    if not (
        fire and result.fire and fire.d0_mm is None and any(each.status is Status.FAIL for each in _fire_checks(result))
    ):
        return result
    thinner = recheck(result.member.model_copy(update={"fire": fire.model_copy(update={"d0_mm": STANDARD_MM})}))
    if any(each.status is not Status.PASS for each in _fire_checks(thinner)):
        return result
    utilisation = max(check.utilisation for check in _fire_checks(thinner))
    warning = tr(
        "The zero-strength layer of {d_0:.3g} mm decides the failure in fire: with the standard's {standard:g} mm, "
        "the utilisation is {utilisation}. The values for CLT are debated. If the maker's approval allows less, "
        "set fire.d0_mm.",
        d_0=max(float(burn.d_0) for burn in result.fire.burns),
        standard=STANDARD_MM,
        utilisation=as_text(utilisation_digits(utilisation)),
    )
    return replace(result, warnings=(*result.warnings, warning))


def _fire_checks(result: MemberResult) -> list[Check]:
    return [each for each in result.checks if each.id.startswith("fire_")]
