"""The simple span that stands for a plate's continuous or clamped bays in the deflection under 1 kN.

Hamm's limits and the second generation's are for a simple span, with no gain from continuity. A plate's own model has
that gain at its inner walls and clamped edges, so such a bay is held to the strip's formula too, in the direction
that carries more. A bay that rests on columns, or mainly on one side, is no such span: it has the model's value alone.
"""

from collections.abc import Sequence

from clt_design.calc import Quantity, Role
from clt_design.calc.units import M
from clt_design.design.panel.panel import Panel
from clt_design.design.vibration.dynamics import Screed, SimpleSpan, plate_stiffnesses, shear_stiffness
from clt_design.job.geometry.plate_plan import LEAST_BAY_MM, Plan, Support
from clt_design.mechanics.rectangle import Rectangle


def simple_spans(plan: Plan, bays: Sequence[Rectangle], x: Panel, y: Panel, screed: Screed | None) -> list[SimpleSpan]:
    """`x` and `y` are the panel as a strip in each direction."""
    spans = []
    for bay in bays:
        sides = [[_under(plan, bay, axis, place) for place in bay.extent(axis)] for axis in (0, 1)]
        if not any(each and each.kind in ("wall", "clamped") for pair in sides for each in pair):
            continue
        for axis, (along, across) in enumerate(((x, y), (y, x))):
            first, second = sides[axis]
            if not (first and second and first is not second):
                continue
            D_L, D_B = plate_stiffnesses(along, across, screed, both_shown=True, mark="s")
            assert D_B
            length = second.area.centre[axis] - first.area.centre[axis]
            spans_the_other_way = bay.sides[1 - axis] / length * (float(D_L) / float(D_B)) ** 0.25 < 1 - 1e-9
            if spans_the_other_way and any(sides[1 - axis]):
                continue
            span = SimpleSpan(
                Quantity("L_s", length, M, "Span of the bay", Role.ANALYSIS),
                Quantity("B_s", plan.outline.sides[1 - axis], M, "Width of the plate across it", Role.ANALYSIS),
                D_L,
                D_B,
                shear_stiffness(along, D_L),
                f"span from {first.name} to {second.name}",
            )
            spans.append(span)
    return spans


def _under(plan: Plan, bay: Rectangle, axis: int, place: float) -> Support | None:
    """The nearest line support, if those there hold at least half of the bay's side at `place`."""
    start, end = bay.extent(1 - axis)
    held, found = 0.0, []
    for support in plan.supports:
        is_across = support.kind != "column" and support.area.along_x == bool(axis)
        if is_across and abs(support.area.centre[axis] - place) <= LEAST_BAY_MM:
            extents = (part.extent(1 - axis) for part in plan.stretches(support))
            if length := sum(max(0.0, min(b, end) - max(a, start)) for a, b in extents):
                held += length
                found.append(support)
    if held < (end - start) / 2:
        return None
    return min(found, key=lambda support: abs(support.area.centre[axis] - bay.centre[axis]))
