"""A jointed plate as simple spans, for the methods that take no gain from continuity in the deflection under 1 kN.

The formula for a simple span, in `footfall_span`, knows no hinges. So a jointed plate is itself solved again, with
hinges over its inner walls and with its clamped edges free to turn.
"""

import numpy as np

from clt_design.calc.units import M
from clt_design.job.geometry.plate_folding import folding_joint
from clt_design.job.geometry.plate_plan import SNAP_MM, JointLine, Plan, Support
from clt_design.job.model import Joint, Plate

_RIGHT_ACROSS = 0.9
"""A wall runs right across the plate if it is at least this share of the plate's side."""


def without_continuity(plate: Plate, plan: Plan) -> Plate | None:
    """None if no support gives continuity. A support that holds out a cantilever stays as it is."""
    original = plate.model_copy(update={"joints": list(map(_as_input, plan.joints)), "panel_width_m": None})
    released = original
    for support in plan.supports:
        candidate = _released_at(support, released, plan)
        if candidate and folding_joint(Plan(candidate)) is None:
            released = candidate
    return None if released is original else released


def _released_at(support: Support, plate: Plate, plan: Plan) -> Plate | None:
    """The plate, free to turn at this support. None if the support is not one to release."""
    axis = support.axis_across
    place = support.area.centre[axis]
    parallel = [other.area.centre[axis] for other in plan.line_supports if other.axis_across == axis]
    sides_with_a_span = {np.sign(other - place) for other in parallel if abs(other - place) > SNAP_MM}
    if support.kind == "clamped" and sides_with_a_span:
        return plate.model_copy(update={"edges": plate.edges.model_copy(update={support.name: "simple"})})
    is_right_across = support.length >= _RIGHT_ACROSS * plan.outline.sides[support.axis_along]
    has_a_hinge = any(abs(hinge - place) <= SNAP_MM for hinge in plan.hinges[axis])
    if support.kind == "wall" and is_right_across and len(sides_with_a_span) == 2 and not has_a_hinge:
        hinge = JointLine(number=0, axis=axis, place=place, rigid=False)
        return plate.model_copy(update={"joints": [*plate.joints, _as_input(hinge)]})
    return None


def _as_input(joint: JointLine) -> Joint:
    """The joint as a job would list it."""
    return Joint.model_validate({"y_m" if joint.axis else "x_m": M.from_base(joint.place), "rigid": joint.rigid})
