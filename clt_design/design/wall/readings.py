"""Other ways to read a wall's input, where the job leaves a key out and its default could be unsafe.

Each `Reading` is the wall with one thing changed: unglued edges, fire on both faces, an eccentricity, or winds that act
together. design/assumptions/ checks it, and warns or withholds the pass if it fails.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from clt_design.calc import Status
from clt_design.design.assumptions.glued_edges import unglued_strip
from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.design.assumptions.winds import winds_together
from clt_design.design.results import MemberResult
from clt_design.design.wall.eccentricity_bound import can_take_eccentricity
from clt_design.design.wall.geometry import Opening
from clt_design.design.wall.member import WallResult
from clt_design.locale import sentences, tr

FIRE_SIDE = Topic("fire_side", "fire.side", tr("Faces in the fire"), tr("fire on both faces"))
ECCENTRICITY = Topic("eccentricity", "eccentricity_mm", tr("Eccentricity"), tr("its load h/6 off centre"))
_HIGHEST_THRESHOLD_MM = 150.0
_LOWEST_DOOR_MM = 1500.0


def wall_readings(result: WallResult, done: Mapping[str, MemberResult]) -> Iterator[Reading]:
    yield from unglued_strip(result.member, result.panel.along)
    if result.status is not Status.FAIL:
        yield from _both_faces(result)
        yield from _off_centre(result, done)
        yield from _winds(result)


def decisive_readings(result: WallResult) -> Iterator[Reading]:
    yield from unglued_strip(result.member, result.panel.along)
    yield from (reading for reading in _both_faces(result) if reading.if_it_fails is Consequence.NO_PASS)


def _both_faces(result: WallResult) -> Iterator[Reading]:
    wall, fire = result.member, result.member.fire
    if not fire or fire.side or not result.fire:
        return
    has_door = any(
        given.y_m is None or _is_shaped_like_a_door(opening)
        for given, opening in zip(wall.openings, result.geometry.openings, strict=True)
    )
    advice = tr(
        "Set fire.side: both for a wall within one fire compartment, or either for one that bounds a compartment."
    )
    yield Reading(
        FIRE_SIDE,
        lambda: wall.model_copy(update={"fire": fire.model_copy(update={"side": "both"})}),
        Consequence.NO_PASS if has_door else Consequence.WARNING,
        sentences(tr("Fire can pass through its door."), advice) if has_door else advice,
        covers="wall ends in fire" if wall.length_m else "",
    )


def _is_shaped_like_a_door(opening: Opening) -> bool:
    return opening.bottom <= _HIGHEST_THRESHOLD_MM and opening.top - opening.bottom >= _LOWEST_DOOR_MM


def _off_centre(result: WallResult, done: Mapping[str, MemberResult]) -> Iterator[Reading]:
    """A floor that ends on a wall turns there, and presses on one side. A load given as a number may be anywhere."""
    wall, section = result.member, result.panel.section
    may_be_off = (load.n_kN_m or (load.source and done[load.source].ends_on(load.support or "")) for load in wall.loads)
    if "eccentricity_mm" in wall.model_fields_set or not any(may_be_off):
        return
    h = float(section.h)
    e = -h / 6 if float(section.neutral_axis) < h / 2 - 1e-9 else h / 6  # away from the neutral axis
    yield Reading(
        ECCENTRICITY,
        lambda: wall.model_copy(update={"eccentricity_mm": e}),
        Consequence.WARNING,
        tr("Set eccentricity_mm: {eccentricity:.3g} to design for that, or 0 if the load is centred.", eccentricity=e),
        cannot_fail=can_take_eccentricity(result, h / 6),
    )


def _winds(result: WallResult) -> Iterator[Reading]:
    """The wall's own winds, which may be meant to add. The load of each includes what comes down under its name."""
    winds = [each for each in result.cases if each.case.action == "wind"]
    own_winds = [wind.case for wind in winds if not wind.load.routes]
    if len(own_winds) > 1:
        loads_by_name = {case.name: np.zeros(4) for case in own_winds}
        for wind in winds:
            if wind.case.name in loads_by_name:
                loads_by_name[wind.case.name] += (wind.load.n_max, wind.load.q, wind.load.V, wind.load.M)
        yield from winds_together(result.member, {case: loads_by_name[case.name] for case in own_winds})
