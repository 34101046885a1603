"""The greatest span of each layup under each set of loads.

Strength and deflection only get worse with the span, so their limit is found by halving. Vibration can fail and then
pass again, as a longer floor is heavier, so it is judged at every span up to that limit.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import groupby

from clt_design.calc import Status, governing_check
from clt_design.design.floor.member import check_vibration
from clt_design.design.kinds import Context
from clt_design.design.members import check_member
from clt_design.design.results import MemberResult
from clt_design.design.run import basis_of
from clt_design.job.job import Job
from clt_design.job.model import Floor, StripVibration
from clt_design.job.parts import Parcel
from clt_design.job.studies.catalogue import Offer
from clt_design.job.studies.relayup import with_layup
from clt_design.standards.basis import Basis, Usage
from clt_design.system.parallel import ALONE, Crew, map_in_order

SPANS_M = tuple(tenths / 10 for tenths in range(20, 151))
_CELLS_PER_WORKER = 4


@dataclass(frozen=True)
class Stop:
    """A check that does not pass."""

    id: str
    title: str
    status: Status
    note: str


@dataclass(frozen=True)
class Span:
    span_m: float | None
    """The greatest that passes."""
    governing: Stop | None
    """What stops the next one. None at the end of `SPANS_M`, or where the floor does not suit the layup."""
    failing_m: Sequence[tuple[float, float]] = ()
    """The ranges of shorter spans that do not pass."""
    warnings: Sequence[str] = ()
    not_checked: Sequence[str] = ()


@dataclass(frozen=True)
class SpanTable:
    job: Job
    basis: Basis
    rows: Sequence[tuple[Offer, Sequence[Span]]]
    """A span for each floor of the job."""


def span_table(job: Job, offers: Sequence[Offer], crew: Crew = ALONE) -> SpanTable:
    offers = sorted(offers, key=lambda each: (sum(each.layup.thicknesses), len(each.layup.thicknesses)))
    crew = crew.at_most(len(offers) * len(job.floor) // _CELLS_PER_WORKER)
    basis = basis_of(job)
    rows = map_in_order(partial(_row, Parcel(job)), offers, "Spans", crew)  # not in a report
    for _, usage in rows:
        basis.add_usage(usage)
    return SpanTable(job, basis, [(offer, spans) for offer, (spans, _) in zip(offers, rows, strict=True)])


def _row(parcel: Parcel, offer: Offer) -> tuple[list[Span], Usage]:
    job, basis = parcel.job, basis_of(parcel.job)
    floors = (with_layup(job, floor, offer.text) for floor in job.floor)
    return [_greatest(floor, job, basis) if floor else Span(None, None) for floor in floors], basis.usage


def stretched(floor: Floor, longest_m: float) -> Floor:
    return floor.model_copy(update={"spans_m": [longest_m * (each / max(floor.spans_m)) for each in floor.spans_m]})


def _greatest(floor: Floor, job: Job, basis: Basis) -> Span:
    still = floor.model_copy(update={"vibration": StripVibration(method="none")})

    @cache
    def whole(index: int) -> MemberResult:
        return check_member(stretched(floor, SPANS_M[index]), Context(job.project, basis, {}))

    def is_too_long(span: float) -> bool:
        return check_member(stretched(still, span), Context(job.project, basis.scratch(), {})).status is not Status.PASS

    limit = bisect_left(SPANS_M, True, key=is_too_long)
    passes = [
        all(each.status is Status.PASS for each in check_vibration(stretched(floor, span), basis))
        for span in SPANS_M[:limit]
    ]
    # The span that is printed has been through every check.
    best = next((i for i in reversed(range(limit)) if passes[i] and whole(i).status is Status.PASS), -1)
    stops = (
        [each for each in whole(best + 1).checks if each.status is not Status.PASS] if best + 1 < len(SPANS_M) else []
    )
    worst = governing_check([each for each in stops if each.status is Status.FAIL]) or next(iter(stops), None)
    governing = Stop(worst.id, worst.title, worst.status, worst.note) if worst else None
    if best < 0:
        return Span(None, governing)
    runs = (list(run) for is_good, run in groupby(range(best), passes.__getitem__) if not is_good)
    failing = [(SPANS_M[run[0]], SPANS_M[run[-1]]) for run in runs]
    return Span(SPANS_M[best], governing, failing, whole(best).warnings, whole(best).not_checked)
