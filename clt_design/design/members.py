"""Checks one member of any kind: as the job states it, and then under each other reading of the job."""

from dataclasses import replace

from clt_design.design.kinds import Context, kind_named
from clt_design.design.results import MemberResult
from clt_design.design.trials import with_advice_on_d0, with_assumptions
from clt_design.job.model import Member


def check_member(member: Member, context: Context) -> MemberResult:
    kind = kind_named(member.kind)

    def recheck(other: Member) -> MemberResult:
        return kind.check(other, context.for_a_trial())

    result: MemberResult = kind.check(member, context)
    result = with_assumptions(result, kind.readings(result, context), recheck)
    result = with_advice_on_d0(result, recheck)
    warnings = (*kind.method_warnings(member, context.basis), *kind.input_warnings(member, context.basis))
    return replace(result, warnings=(*result.warnings, *warnings))
