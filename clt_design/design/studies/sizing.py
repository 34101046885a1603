"""The lightest layup that passes, for each member from the top down."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from clt_design.calc import Status
from clt_design.design.assumptions.joints import JOINTS
from clt_design.design.assumptions.reading import Consequence
from clt_design.design.kinds import Context, kind_named
from clt_design.design.members import check_member
from clt_design.design.panel.panel import Panel
from clt_design.design.results import MemberResult
from clt_design.design.run import basis_of, checking_order, members_of, naming
from clt_design.errors import Mistake
from clt_design.job.job import Job
from clt_design.job.model import Member
from clt_design.job.studies.catalogue import Offer
from clt_design.job.studies.relayup import with_layup
from clt_design.locale import tr
from clt_design.system.parallel import Progress

RUNNERS_UP = 2


@dataclass(frozen=True)
class Trial:
    offer: Offer
    weight_kN_m2: float
    result: MemberResult


@dataclass(frozen=True)
class Sized:
    member: Member
    """As the job gave it."""
    passing: Sequence[Trial]
    """The lightest, then its runners-up."""
    nearest: Trial | None
    """Where none passes, the one with the least utilisation."""
    unsuited: int
    """How many layups could not be tried with the member's other fields."""

    @property
    def warnings(self) -> list[str]:
        if self.passing:
            return list(self.passing[0].result.warnings)
        assumptions = self.nearest.result.assumptions if self.nearest else ()
        withheld = (each.message for each in assumptions if each.consequence is Consequence.NO_PASS)
        return [tr("No layup passes, so it keeps its own."), *withheld]


def size(job: Job, offers: Sequence[Offer], progress: Progress) -> tuple[Job, list[Sized]]:
    """A member that no layup suits keeps its own, and the members below carry that."""
    basis, done, found = basis_of(job), dict[str, MemberResult](), {}
    context = Context(job.project, basis, done)
    for member in checking_order(job):
        with naming(member):
            sized = found[member.id] = _size(member, job, context, offers, progress)
            done[member.id] = sized.passing[0].result if sized.passing else check_member(member, context)
    ids = [member.id for member in members_of(job)]
    return job.with_members(done[each].member for each in ids), [found[each] for each in ids]


def _size(member: Member, job: Job, context: Context, catalogue: Sequence[Offer], progress: Progress) -> Sized:
    kind, basis = kind_named(member.kind), context.basis
    offers = kind.offers_for(member, catalogue)
    suited = [(offer, each) for offer in offers if (each := with_layup(job, member, offer.text))]
    weighed = sorted(
        ((round(Panel(each, basis).self_weights(basis)[0].shown, 9), offer, each) for offer, each in suited),
        key=lambda row: (row[0], len(row[1].layup.thicknesses)),
    )
    passing: list[Trial] = []
    screened: list[tuple[float, Offer, Member]] = []
    nearest, unsuited = None, len(offers) - len(suited)
    for index, (weight, offer, candidate) in enumerate(weighed):
        # Of equal weights the least utilised wins, so all of them are tried.
        if len(passing) > RUNNERS_UP and weight > passing[0].weight_kN_m2:
            break
        progress(member.id, index / len(weighed))
        try:
            if kind.is_far_over(candidate, context):
                screened.append((weight, offer, candidate))
                continue
            trial = Trial(offer, weight, check_member(candidate, context))
        except Mistake:  # too large to analyse with so many layers
            unsuited += 1
            continue
        if trial.result.status is Status.PASS:
            passing.append(trial)
        elif nearest is None or _shortfall(trial) < _shortfall(nearest):
            nearest = trial
        if any(each.topic is JOINTS for each in trial.result.assumptions):  # no other layup can pass either
            break
    if screened and not passing and not nearest:
        weight, offer, heaviest = screened[-1]
        nearest = Trial(offer, weight, check_member(heaviest, context))
    passing.sort(key=lambda each: (each.weight_kN_m2, each.result.utilisation))
    return Sized(member, passing[: 1 + RUNNERS_UP], None if passing else nearest, unsuited)


def _shortfall(trial: Trial) -> float:
    return math.inf if math.isnan(trial.result.utilisation) else trial.result.utilisation
