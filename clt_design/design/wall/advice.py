"""Warnings: what a wall's checks do not say, and the engineer should know."""

from collections.abc import Iterator, Sequence

from clt_design.calc import Status
from clt_design.calc.digits import as_text, significant
from clt_design.calc.units import KN
from clt_design.design.loading.warnings import NO_LOADS
from clt_design.design.wall.envelope import Envelope
from clt_design.design.wall.hold_downs import HoldDown
from clt_design.design.wall.setting import WallSetting
from clt_design.design.wall.sources import Source
from clt_design.job.job import Job
from clt_design.job.model import Wall
from clt_design.locale import tr
from clt_design.standards.parameters import duration_text

_PULLS = {
    "permanent": tr("The permanent load '{name}' pulls. Axial loads are positive in compression."),
    "imposed": tr("The imposed load '{name}' pulls. Axial loads are positive in compression."),
    "snow": tr("The snow load '{name}' pulls. Axial loads are positive in compression."),
}
"""By action. Wind has no such warning, because uplift from wind is normal."""
_NEARLY_ALL = 0.99
"""Rounded shares, such as three of 0.33, still count as the whole."""
_MORE_THAN_ROUND_OFF = 1.0001


def wall_warnings(setting: WallSetting, cold: Envelope, hold_downs: Sequence[HoldDown]) -> Iterator[str]:
    wall, sources = setting.wall, setting.load_path.sources
    yield from _how_it_fails(cold)
    if hold_downs:
        yield _anchoring(hold_downs)
    yield from _doubtful_loads(wall, sources)
    yield from _shares_shorter_than_the_wall(sources)
    yield from _winds_that_never_meet(wall)
    if wall.storey_reduction and not setting.reductions:
        yield tr(
            "No storey reduction applies: it takes axial load of one category, A to D, from more than two storeys."
        )


def load_path_warnings(job: Job) -> Iterator[str]:
    """A wall whose floor is carried by another member, but whose own load is not."""
    carried = {source for member in job.members() for source in member.source_ids()}
    for wall in job.wall:
        if wall.stands_on in carried and wall.id not in carried:
            yield tr(
                "No wall takes the load of {wall}, which stands on {floor}. Name it as a source.",
                wall=wall.id,
                floor=wall.stands_on,
            )


def _how_it_fails(cold: Envelope) -> Iterator[str]:
    status = {check.id: check.status for check in cold.checks}
    if unstable := cold.first_unstable():
        if number := unstable.forces.pier.number:
            yield tr("Pier {number} is unstable: {reason}.", number=number, reason=unstable.instability)
        else:
            yield tr("The wall is unstable: {reason}.", reason=unstable.instability)
    elif status.get("buckling_rolling_shear") is Status.FAIL and status["buckling"] is Status.PASS:
        yield tr(
            "The wall passes EN 1995-1-1, 6.3.2, which looks at normal stress only, but its cross layers fail in "
            "rolling shear. The bow tilts the axial load, which shears the wall at its top and foot, and creep makes "
            "the bow grow."
        )


def _anchoring(hold_downs: Sequence[HoldDown]) -> str:
    """The greatest force and the greatest force per metre, which may be those of different piers."""
    anchor = max(hold_downs, key=lambda each: each.per_length)
    force = f"{_three_digits(anchor.per_length)} kN/m"
    if anchor.resultant is not None and anchor.pier.end_load_factor:
        resultant = KN.from_base(max(each.resultant or 0.0 for each in hold_downs))
        force = tr(
            "{resultant} kN at each end, or {per_length} kN/m there",
            resultant=_three_digits(resultant),
            per_length=_three_digits(anchor.per_length),
        )
    if len(hold_downs) > 1:
        message = tr("Several piers lift: anchor each for a design force of up to {force} ({combination}, {duration}).")
    elif anchor.pier.number:
        message = tr("Pier {number} lifts: anchor it for a design force of {force} ({combination}, {duration}).")
    else:
        message = tr("The wall lifts: anchor it for a design force of {force} ({combination}, {duration}).")
    duration = duration_text(anchor.governing_forces.wall.duration)
    return message.fill(number=anchor.pier.number, force=force, combination=anchor.cause, duration=duration)


def _three_digits(value: float) -> str:
    return as_text(significant(value, 3))


def _doubtful_loads(wall: Wall, sources: Sequence[Source]) -> Iterator[str]:
    if not wall.loads:
        yield NO_LOADS
    for load in wall.loads:
        if load.action in _PULLS and (load.n_kN_m or 0) < 0:
            yield _PULLS[load.action].fill(name=load.name)
        source = next((source for source in sources if source.load is load), None)
        if source and source.length_ratio > _MORE_THAN_ROUND_OFF and not load.share:
            yield tr(
                "{source} is longer than this wall, which takes all of its load: {ratio:.3g} times as much per "
                "metre. If other walls carry it too, give a share.",
                source=load.source,
                ratio=source.length_ratio,
            )


def _shares_shorter_than_the_wall(sources: Sequence[Source]) -> Iterator[str]:
    for source in sources:
        if source.load.share and not source.load.side_by_side and source.carried_ratio < _NEARLY_ALL:
            yield tr(
                "Its share of {source} covers only a part of this wall, which takes the full load per metre. "
                "If the walls stand beside each other, set side_by_side.",
                source=source.load.source,
            )


def _winds_that_never_meet(wall: Wall) -> Iterator[str]:
    winds = [load for load in wall.loads if load.action == "wind"]
    on_face = {load.name for load in winds if load.q_kN_m2}
    in_plane = {load.name for load in winds if load.shear_kN_m}
    if on_face and in_plane and not on_face & in_plane:
        yield tr("The winds on the face and in the plane never act together. If they are one wind, give them one name.")
