"""Rules on the joints between a plate's panels."""

import math
from itertools import pairwise

from clt_design.job.geometry.plate_folding import folding_joint
from clt_design.job.geometry.plate_plan import SNAP_MM, JointLine, Plan, joints_of, outline_of
from clt_design.job.model import JobBase, Joint, Plate
from clt_design.job.rules.breach import Breaches
from clt_design.job.values.limits import MAX_PANELS

_ROUNDING_MM = 1.0
"""A third of 8 m is typed as 2.667."""


def _key(line: JointLine) -> str:
    return ("x_m", "y_m")[line.axis]


def _named(line: JointLine) -> str:
    return f"joint {line.name} at {line.position}"


def _index(plate: Plate, joint: Joint) -> int:
    return next(index for index, each in enumerate(plate.joints) if each is joint)


def joint_fits(job: JobBase, plate: Plate, joint: Joint) -> Breaches:
    index = _index(plate, joint)
    line = joints_of(plate)[index]
    if (joint.x_m is None) == (joint.y_m is None):
        given = "neither x_m nor y_m" if joint.x_m is None else "both x_m and y_m"
        cure = "Give y_m alone for a joint along x, or x_m alone for a joint along y. A joint crosses the whole plate."
        yield "y_m", f"The joint {line.name} has {given}.", cure
        return
    side = outline_of(plate).sides[line.axis]
    if not SNAP_MM < line.place < side - SNAP_MM:
        where = "outside the plate" if line.place > side + SNAP_MM else "on the plate's edge"
        cure = f"Give a place between 0 and {side / 1000:g} m, measured from the corner, or remove the joint."
        yield _key(line), f"The {_named(line)} lies {where}.", cure


def panels_are_few_enough(job: JobBase, plate: Plate) -> Breaches:
    joints = joints_of(plate)
    panels = math.prod(1 + sum(each.axis == axis for each in joints) for axis in (0, 1))
    if panels > MAX_PANELS:
        message = f"The joints cut the plate into {panels} panels, and the limit is {MAX_PANELS}."
        key = "panel_width_m" if len(joints) > len(plate.joints) else "joints"
        yield key, message, "Use wider panels, or check the floor as several plates."


def joint_holds(plate: Plate, joint: Joint) -> Breaches:
    """For a listed joint of a plate that would stand in one piece."""
    plan = Plan(plate)
    line = plan.joints[_index(plate, joint)]
    if twin := next((each for each in plan.joints[: line.number - 1] if _coincide(each, line)), None):
        yield _key(line), f"The joints {twin.name} and {line.name} both lie at {twin.position}.", "Keep one of them."
    elif not plan.seams(line):
        message = f"The {_named(line)} has a panel on both sides nowhere along its length."
        yield _key(line), message, "Move it off the opening or the edge, or remove it."
    elif width := _too_wide_a_panel(plate, line):
        yield (
            _key(line),
            f"The {_named(line)} leaves a panel {width / 1000:.5g} m wide, "
            f"but panel_width_m is {plate.panel_width_m:g}.",
            "List every joint along x, or none of them, or remove panel_width_m.",
        )
    elif folding_joint(plan) == line:
        yield _key(line), _folds(line), "Support the panels beside it, move it over a wall, or make it rigid."


def panel_width_holds(plate: Plate) -> Breaches:
    """For the joints that the panel width gives to a plate that would stand in one piece."""
    plan = Plan(plate)
    if len(plan.joints) > len(plate.joints) and (line := folding_joint(plan)) and line.number > len(plate.joints):
        cure = "Panels run along x. Support each of them, or list the joints as they are built, under joints."
        yield "panel_width_m", _folds(line), cure


def _coincide(one: JointLine, other: JointLine) -> bool:
    return one.axis == other.axis and abs(one.place - other.place) <= SNAP_MM


def _folds(line: JointLine) -> str:
    return f"The hinged {_named(line)} makes a mechanism: the panels can fold about it with nothing to resist."


def _too_wide_a_panel(plate: Plate, line: JointLine) -> float | None:
    """The width of a panel beside a joint along x, if that exceeds the panel width. Each panel is told of once."""
    if not plate.panel_width_m or not line.axis:
        return None
    along_x = sorted((each for each in joints_of(plate) if each.axis), key=lambda each: each.place)
    widths = [end - start for start, end in pairwise([0, *(each.place for each in along_x), outline_of(plate).y1])]
    index = [each.number for each in along_x].index(line.number)
    widest = max(widths[index:]) if index == len(along_x) - 1 else widths[index]
    return widest if widest > 1000 * plate.panel_width_m + _ROUNDING_MM else None
