"""A floor's frequencies and its stiffness under a step, from its real spans and cantilevers."""

import math
from collections.abc import Callable, Sequence

from clt_design.calc import Quantity, Role, Step, sqrt, step
from clt_design.calc.terms import PI
from clt_design.calc.units import HZ, MM, M
from clt_design.design.floor.geometry import Geometry
from clt_design.design.floor.loads import FloorCase
from clt_design.design.panel import STRIP_MM, Panel
from clt_design.design.vibration.dynamics import GRAVITY, Dynamics, Screed, mass_quantity, own_weight, plate_stiffnesses
from clt_design.job.model import Floor, StripVibration
from clt_design.mechanics.beam import Beam, DistributedLoad, Load, PointLoad
from clt_design.mechanics.beam_modes import beam_modes
from clt_design.mechanics.timoshenko import Timoshenko
from clt_design.standards.basis import Basis

_MODES = 3


def floor_dynamics(
    floor: Floor, geometry: Geometry, panel: Panel, basis: Basis, cases: Sequence[FloorCase]
) -> Dynamics:
    options = floor.vibration or StripVibration()
    across = None if all(panel.along) else Panel(floor, basis, across=panel)
    D_L, D_B = plate_stiffnesses(panel, across, Screed.of(options, basis))
    EI = float(D_L) * STRIP_MM
    # A screed has no shear deformation, and relieves the panel of its share: to first order, this is the same.
    GA = float(panel.section.GA) * (EI / float(panel.section.EI)) ** 2
    theory = Timoshenko(EI, math.inf if options.shear is False else GA)
    masses, mass = _masses(floor, geometry.length, panel, basis, cases)
    modes = beam_modes(Beam(geometry.length, geometry.supports, theory), masses)

    longest = max(
        (each for each in geometry.segments if not each.is_cantilever), key=lambda each: round(each.length, 6)
    )
    L = Quantity("L", longest.length, M, "Longest span")
    B = Quantity("B", M.to_base(floor.width_m) if floor.width_m else longest.length, M, "Width of the floor")
    f_1: Quantity = Quantity(
        "f_1,0" if options.four_edges else "f_1", float(modes.frequencies[0]), HZ, "First frequency", Role.ANALYSIS
    )
    m = mass_quantity(mass, modes.moving_mass / STRIP_MM)
    if options.four_edges and D_B:
        gain = basis["four_edge_factor"] * (L / B) ** 4 * D_B / D_L
        # What a neighbouring span adds along the span, it does not add across it.
        f_s = step("f_s", PI / (2 * L**2) * sqrt(D_L / m), unit=HZ, text="The longest span alone")
        two_way = sqrt(f_1**2 + gain * f_s**2) if float(f_s) < 0.999 * float(f_1) else f_1 * sqrt(1 + gain)
        f_1 = step("f_1", two_way, unit=HZ, text="On four edges")

    def deflection(width: Callable[[Quantity], Step]) -> tuple[Step, str]:
        found = []
        for each in geometry.segments:
            softest = modes.flexibility[(each.start <= modes.x) & (modes.x <= each.end)].max()
            strip = Quantity("w_strip", 1000 * float(softest), MM, "The strip under 1 kN", Role.ANALYSIS)
            span = (
                L
                if each is longest
                else Quantity("L_i", each.length * (1 + each.is_cantilever), M, "Span, or twice the cantilever")
            )
            formula = strip * panel.b.shown_in(M) / width(span)
            found.append((step("w_1kN", formula, unit=MM, text="Deflection under 1 kN"), each.name))
        return max(found, key=lambda each: round(float(each[0]), 9))

    frequencies = [float(f_1), *(() if options.four_edges else modes.frequencies[1:_MODES].tolist())]
    length = 2 * modes.modal_mass / (float(m) * STRIP_MM)
    L_m = Quantity("L_m", length, M, "Single span of the same modal mass", Role.ANALYSIS)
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
        modal_length=L_m if length < 0.99 * longest.length else None,
    )


def _masses(
    floor: Floor, length: float, panel: Panel, basis: Basis, cases: Sequence[FloorCase]
) -> tuple[list[Load], float]:
    """On the strip, and their mean per area."""
    permanent = (each for each in cases if each.case.is_permanent and not each.case.self_weight)
    loads = [load for each in permanent for load in each.loads if load.intensity.value > 0]
    added = sum(float(load.intensity) * ((load.end - load.start) or 1.0) for load in loads) / length
    weight = cases[0].loads[0].intensity if floor.self_weight else panel.self_weights(basis)[0]
    own = own_weight(floor, float(weight), added)
    masses: list[Load] = [DistributedLoad(own * STRIP_MM / GRAVITY, 0.0, length)]
    for load in loads:
        size = float(load.intensity) * STRIP_MM / GRAVITY
        masses.append(
            DistributedLoad(size, load.start, load.end) if load.shape == "area" else PointLoad(size, load.start)
        )
    return masses, (own + added) / GRAVITY
