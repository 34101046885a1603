"""A jointed plate without its continuity, for the methods that take no gain from it in the deflection under 1 kN.

The formula for a simple span knows no hinges. So the plate itself is solved again, cut over its inner walls and with
its clamped edges free to turn.
"""

from clt_design.calc.units import M
from clt_design.job.geometry.plate_folding import folding_joint
from clt_design.job.geometry.plate_plan import SNAP_MM, JointLine, Plan, Support
from clt_design.job.model import Joint, Plate

_RIGHT_ACROSS = 0.9
"""A wall that is at least this share of the plate's side."""


def as_simple_spans(plate: Plate, plan: Plan) -> Plate | None:
    """None if nothing is continuous. A support that holds out a cantilever stays as it is."""
    released = plate.model_copy(update={"joints": list(map(_as_given, plan.joints)), "panel_width_m": None})
    unchanged = released
    for support in plan.supports:
        candidate = _released_at(support, released, plan)
        if candidate and folding_joint(Plan(candidate)) is None:
            released = candidate
    return None if released is unchanged else released


def _released_at(support: Support, plate: Plate, plan: Plan) -> Plate | None:
    axis = int(support.area.along_x)
    place = support.area.centre[axis]
    parallel = (each for each in plan.supports if each.kind != "column" and each.area.along_x == support.area.along_x)
    sides = {each.area.centre[axis] > place for each in parallel if abs(each.area.centre[axis] - place) > SNAP_MM}
    if support.kind == "clamped" and sides:
        return plate.model_copy(update={"edges": plate.edges.model_copy(update={support.name: "simple"})})
    is_right_across = support.length >= _RIGHT_ACROSS * plan.outline.sides[1 - axis]
    is_cut = any(abs(each - place) <= SNAP_MM for each in plan.hinges[axis])
    if support.kind == "wall" and is_right_across and len(sides) == 2 and not is_cut:
        return plate.model_copy(update={"joints": [*plate.joints, _as_given(JointLine(0, axis, place, False))]})
    return None


def _as_given(joint: JointLine) -> Joint:
    return Joint.model_validate({"y_m" if joint.axis else "x_m": M.from_base(joint.place), "rigid": joint.rigid})
