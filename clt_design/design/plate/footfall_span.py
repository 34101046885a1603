"""The simple span that stands for a plate's continuous or clamped bay in the deflection under 1 kN.

Hamm's limits, and those of the second generation of Eurocode 5, are for a simple span, with no gain from continuity. A
plate's finite elements have that gain at inner walls and clamped edges. So such a bay must also meet the limit by the
formula for a simply supported strip, in the direction that carries more of the load. That direction needs an edge or a
wall at both ends. Other bays, such as those on columns, are judged by the finite elements alone.
"""

from collections.abc import Iterator, Sequence

from clt_design.calc import Quantity, Role
from clt_design.calc.units import M
from clt_design.design.panel.panel import Panel
from clt_design.design.vibration.dynamics import Screed, SimpleSpan, plate_stiffnesses, shear_stiffness
from clt_design.job.geometry.plate_plan import LEAST_BAY_MM, Plan, Support
from clt_design.locale import tr
from clt_design.mechanics.rectangle import Rectangle


def simple_spans(plan: Plan, bays: Sequence[Rectangle], x: Panel, y: Panel, screed: Screed | None) -> list[SimpleSpan]:
    """`x` and `y` are the panel as a strip in each direction."""
    return [span for bay in bays for span in _spans_of_bay(plan, bay, x, y, screed)]


def _spans_of_bay(plan: Plan, bay: Rectangle, x: Panel, y: Panel, screed: Screed | None) -> Iterator[SimpleSpan]:
    end_supports = [[_support_under_side(plan, bay, axis, place) for place in bay.extent(axis)] for axis in (0, 1)]
    is_continuous = any(support and support.kind in ("wall", "clamped") for ends in end_supports for support in ends)
    if not is_continuous:
        return
    for axis, (along, across) in enumerate(((x, y), (y, x))):
        first, second = end_supports[axis]
        if not (first and second and first is not second):
            continue
        D_L, D_B = plate_stiffnesses(along, across, screed, both_shown=True, mark="s")
        assert D_B
        length = second.area.centre[axis] - first.area.centre[axis]
        # The width over the span, of the isotropic plate that bends as this bay does.
        aspect_ratio = bay.sides[1 - axis] / length * (float(D_L) / float(D_B)) ** 0.25
        spans_the_other_way = aspect_ratio < 1 - 1e-9 and any(end_supports[1 - axis])
        if not spans_the_other_way:
            yield SimpleSpan(
                Quantity("L_s", length, M, tr("Span of the bay"), Role.ANALYSIS),
                Quantity("B_s", plan.outline.sides[1 - axis], M, tr("Width of the plate across it"), Role.ANALYSIS),
                D_L,
                D_B,
                shear_stiffness(along, D_L),
                tr("span from {first} to {second}", first=first.name, second=second.name),
            )


def _support_under_side(plan: Plan, bay: Rectangle, axis: int, place: float) -> Support | None:
    """The edge or wall under the bay's side at `place`, or the nearest of several.

    None if they hold less than half of that side between them.
    """
    start, end = bay.extent(1 - axis)
    held_length, supports = 0.0, []
    for support in plan.line_supports:
        if support.axis_across == axis and abs(support.area.centre[axis] - place) <= LEAST_BAY_MM:
            extents = (stretch.extent(1 - axis) for stretch in plan.stretches(support))
            if length := sum(max(0.0, min(high, end) - max(low, start)) for low, high in extents):
                held_length += length
                supports.append(support)
    if held_length < (end - start) / 2:
        return None
    return min(supports, key=lambda support: abs(support.area.centre[axis] - bay.centre[axis]))
