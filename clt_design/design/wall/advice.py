"""What a wall's checks do not say, and the engineer should know."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from clt_design.calc import Check, Status
from clt_design.calc.digits import as_text, significant
from clt_design.calc.units import KN
from clt_design.design.results import MemberResult
from clt_design.design.wall.anchors import HoldDown
from clt_design.design.wall.loads import length_ratio
from clt_design.job.job import Job
from clt_design.job.model import Wall
from clt_design.standards.parameters import duration_text


def wall_warnings(
    wall: Wall,
    done: Mapping[str, MemberResult],
    hold_downs: Sequence[HoldDown],
    checks: Sequence[Check],
    reductions: Mapping[str, object],
) -> Iterator[str]:
    by_id = {check.id: check for check in checks}
    rolling = by_id.get("buckling_rolling_shear")
    if unstable := next((check for check in checks if "unstable" in check.note), None):
        yield f"{unstable.place.capitalize() or 'The wall'} is {unstable.note.partition('; ')[2]}."
    elif rolling and rolling.status is Status.FAIL and by_id["buckling"].status is Status.PASS:
        yield (
            "The wall passes EN 1995-1-1, 6.3.2, which looks at normal stress only, but its cross layers fail in "
            "rolling shear. The bow tilts the axial load, which shears the wall at its top and foot, and creep makes "
            "the bow grow."
        )
    if hold_downs:
        yield _anchoring(hold_downs)
    if not wall.loads:
        yield "The job gives this member no loads."
    for load in wall.loads:
        if load.action != "wind" and (load.n_kN_m or 0) < 0:
            yield f"The {load.action} load '{load.name}' pulls. Axial loads are positive in compression."
        if load.source and (ratio := length_ratio(wall, load, done)) > 1.0001 and not load.share:
            yield (
                f"{load.source} is longer than this wall, which takes all of its load: {ratio:.3g} times as much per "
                "metre. If other walls carry it too, give a share."
            )
    for load in (load for load in wall.loads if load.source and load.share and not load.side_by_side):
        if (load.share or 1.0) * length_ratio(wall, load, done) < 0.99:
            yield (
                f"Its share of {load.source} covers only a part of this wall, which takes the full load per metre. "
                "If the walls stand beside each other, set side_by_side."
            )
    winds = [load for load in wall.loads if load.action == "wind"]
    on_face, in_plane = ({load.name for load in winds if getattr(load, key)} for key in ("q_kN_m2", "shear_kN_m"))
    if on_face and in_plane and not on_face & in_plane:
        yield "The winds on the face and in the plane never act together. If they are one wind, give them one name."
    if wall.storey_reduction and not reductions:
        yield "No storey reduction applies: it takes axial load of one category, A to D, from more than two storeys."


def load_path_warnings(job: Job) -> Iterator[str]:
    shares: dict[tuple[str, str], float] = defaultdict(float)
    for load in (load for wall in job.wall for load in wall.loads):
        if load.source:
            shares[load.source, (load.support or "").casefold()] += load.share or 1.0
    carried = {source for source, _ in shares}
    for (source, support), share in shares.items():
        if share < 0.99:
            yield f"The walls under {f'{source} {support}'.strip()} take only {share:.0%} of its load."
    for wall in job.wall:
        if wall.stands_on in carried and wall.id not in carried:
            yield f"No wall takes the load of {wall.id}, which stands on {wall.stands_on}. Name it as a source."


def _anchoring(hold_downs: Sequence[HoldDown]) -> str:
    """The greatest of each figure: a wide pier can have the greater force, and a narrow one more per metre."""

    def digits(value: float) -> str:
        return as_text(significant(value, 3))

    worst = max(hold_downs, key=lambda each: each.per_length)
    force = f"{digits(worst.per_length)} kN/m"
    if worst.resultant is not None and worst.pier.c:
        resultant = max(each.resultant or 0.0 for each in hold_downs)
        force = f"{digits(KN.from_base(resultant))} kN at each end, or {force} there"
    lead = f"{worst.pier.name.capitalize() or 'The wall'} lifts: anchor it for a design force of"
    if len(hold_downs) > 1:
        lead = "Several piers lift: anchor each for a design force of up to"
    return f"{lead} {force} ({worst.cause}, {duration_text(worst.worst.wall.duration)})."
