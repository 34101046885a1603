"""A floor that spans two ways gains from being one piece, and no maker presses a piece wider than about 3.5 m."""

from collections.abc import Iterator, Sequence

from clt_design.design.assumptions.reading import Consequence, Reading, Topic
from clt_design.locale import tr
from clt_design.standards.data import WIDEST_PANEL_M

JOINTS = Topic("joints", "panel_width_m", tr("Joints between panels"), tr("joints between its panels"))


def unstated_joints(sides_m: Sequence[float]) -> Iterator[Reading]:
    """For a member that spans two ways, with no joints given along x. `sides_m` are those of its largest panel."""
    if min(sides_m) > WIDEST_PANEL_M:
        advice = tr(
            "It is taken to have a panel of {length:g} × {width:g} m, but panels are at most about {widest:g} m wide, "
            "and a joint passes no moment. Give panel_width_m, the width of its panels. "
            "If it does act as one piece, give {width:g}.",
            length=sides_m[0],
            width=sides_m[1],
            widest=WIDEST_PANEL_M,
        )
        yield Reading(JOINTS, None, Consequence.NO_PASS, advice)
