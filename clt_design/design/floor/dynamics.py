"""What the vibration criteria need to know of a floor: its frequencies, its mass, and its deflection under 1 kN.

The standards give these for a simple span. Here they come from the natural modes of the strip as a Timoshenko beam,
on its real spans and cantilevers and with each mass at its place. `design.vibration` then judges them.
"""

import math
from collections.abc import Callable, Sequence

from clt_design.calc import Quantity, Role, Step, sqrt, step
from clt_design.calc.terms import PI
from clt_design.calc.units import HZ, MM, M
from clt_design.design.floor.geometry import Geometry
from clt_design.design.floor.loads import FloorCase, StripLoad, floor_cases
from clt_design.design.panel.panel import STRIP_MM, Panel
from clt_design.design.vibration.dynamics import (
    GRAVITY,
    Dynamics,
    Screed,
    SimpleSpan,
    bending_stiffnesses,
    mass_quantity,
    own_weight,
    shear_stiffness,
)
from clt_design.design.vibration.mass import AddedMass, added_mass
from clt_design.job.model import Floor, StripVibration
from clt_design.job.model import Load as FloorLoad
from clt_design.locale import tr
from clt_design.mechanics.beam import Beam, DistributedLoad, Load, PointLoad
from clt_design.mechanics.beam_modes import beam_modes
from clt_design.mechanics.rectangle import Rectangle
from clt_design.mechanics.timoshenko import Timoshenko
from clt_design.standards.basis import Basis

_MODES = 3
"""How many frequencies the report lists."""


def floor_dynamics(
    floor: Floor, geometry: Geometry, panel: Panel, basis: Basis, cases: Sequence[FloorCase]
) -> Dynamics:
    options = floor.vibration or StripVibration()
    EI_across = None if all(panel.along) else panel.EI_across()
    D_L, D_B = bending_stiffnesses(panel, EI_across, Screed.of(options, basis))
    S_L = None if options.shear is False else shear_stiffness(panel, D_L)
    theory = Timoshenko(float(D_L) * STRIP_MM, float(S_L) * STRIP_MM if S_L else math.inf)
    added = added_mass(floor, floor.loads, basis)
    masses, mass = _masses(floor, geometry, panel, basis, cases, added)
    modes = beam_modes(Beam(geometry.length, geometry.supports, theory), masses)

    spans = [segment for segment in geometry.segments if not segment.is_cantilever]
    longest = max(spans, key=lambda span: round(span.length, 6))
    L = Quantity("L", longest.length, M, tr("Longest span"))
    B = Quantity("B", M.to_base(floor.width_m) if floor.width_m else longest.length, M, tr("Width of the floor"))
    # Nothing bends across a hinged joint, so the side edges then add no stiffness.
    is_jointed = bool(floor.panel_width_m and floor.width_m and floor.panel_width_m < floor.width_m)
    bends_across = options.four_edges and not is_jointed
    f_1: Quantity = Quantity(
        "f_1,0" if bends_across else "f_1", float(modes.frequencies[0]), HZ, tr("First frequency"), Role.ANALYSIS
    )
    m = mass_quantity(mass, modes.moving_mass / STRIP_MM, added.text)
    if bends_across and D_B:
        gain = basis["four_edge_factor"] * (L / B) ** 4 * D_B / D_L
        # What a neighbouring span adds along the span, it does not add across it.
        f_s = step("f_s", PI / (2 * L**2) * sqrt(D_L / m), unit=HZ, text=tr("The longest span alone"))
        two_way = sqrt(f_1**2 + gain * f_s**2) if float(f_s) < 0.999 * float(f_1) else f_1 * sqrt(1 + gain)
        f_1 = step("f_1", two_way, unit=HZ, text=tr("On four edges"))

    def deflection(width: Callable[[Quantity], Step]) -> tuple[Step, str]:
        """Under 1 kN, with the name of the softest segment. `width` gives the width that shares the load in a span."""
        by_segment = {}
        for segment in geometry.segments:
            softest = modes.flexibility[(segment.start <= modes.x) & (modes.x <= segment.end)].max()
            strip = Quantity("w_strip", 1000 * float(softest), MM, tr("The strip under 1 kN"), Role.ANALYSIS)
            length = 2 * segment.length if segment.is_cantilever else segment.length
            span = L if segment is longest else Quantity("L_i", length, M, tr("Span, or twice the cantilever"))
            formula = strip * panel.b.shown_in(M) / width(span)
            by_segment[segment] = step("w_1kN", formula, unit=MM, text=tr("Deflection under 1 kN"))
        governing = max(by_segment, key=lambda segment: round(float(by_segment[segment]), 9))
        return by_segment[governing], governing.name

    frequencies = [float(f_1), *(() if bends_across else modes.frequencies[1:_MODES].tolist())]
    modal_length = 2 * modes.modal_mass / (float(m) * STRIP_MM)
    L_m = Quantity("L_m", modal_length, M, tr("Single span of the same modal mass"), Role.ANALYSIS)
    return Dynamics(
        frequencies,
        f_1,
        m,
        L,
        B,
        D_L,
        D_B,
        deflection,
        bool(options.four_edges),
        modal_length=L_m if modal_length < 0.99 * longest.length else None,
        simple_spans=[SimpleSpan(L, B, D_L, D_B, S_L, longest.name)] if D_B and len(floor.spans_m) > 1 else (),
        added_mass=added.text,
        frequency_remark=tr("one-way, because of the joints between the panels") if is_jointed else "",
    )


def _masses(
    floor: Floor,
    geometry: Geometry,
    panel: Panel,
    basis: Basis,
    cases: Sequence[FloorCase],
    added: AddedMass[FloorLoad],
) -> tuple[list[Load], float]:
    """The masses on the strip, as loads on a beam, and the floor's mean mass per area."""

    def mean(loads: Sequence[StripLoad]) -> float:
        return sum(float(load.intensity) * ((load.end - load.start) or 1.0) for load in loads) / geometry.length

    finishes = (each for each in cases if each.case.is_permanent and not each.case.self_weight)
    loads = [load for floor_case in finishes for load in floor_case.loads if load.intensity.value > 0]
    weight = cases[0].loads[0].intensity if floor.self_weight else panel.self_weights(basis)[0]
    spread = [(_on_strip(load.start, load.end), float(load.intensity)) for load in loads if load.shape == "area"]
    even, patches = own_weight(floor, float(weight), _on_strip(0.0, geometry.length), spread)
    loads += [StripLoad("area", Quantity("g", size), area.x0, area.x1) for area, size in patches]
    uniform = even + added.even
    if added.placed:
        with_masses = floor.model_copy(update={"loads": added.placed, "self_weight": False})
        loads += [load for each in floor_cases(with_masses, geometry, panel, basis) for load in each.loads]
    masses: list[Load] = [DistributedLoad(uniform * STRIP_MM / GRAVITY, 0.0, geometry.length)]
    for load in loads:
        size = float(load.intensity) * STRIP_MM / GRAVITY
        masses.append(
            DistributedLoad(size, load.start, load.end) if load.shape == "area" else PointLoad(size, load.start)
        )
    return masses, (uniform + mean(loads)) / GRAVITY


def _on_strip(start: float, end: float) -> Rectangle:
    return Rectangle(start, end, 0.0, STRIP_MM)
