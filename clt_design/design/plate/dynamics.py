"""A plate's own frequencies, modal mass and deflection under a step."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from clt_design.calc import Quantity, Role, Step, step
from clt_design.calc.digits import as_text, significant
from clt_design.calc.units import HZ, KG, MM, M
from clt_design.design.plate.analysis import PlateAnalysis, solve
from clt_design.design.plate.continuity import as_simple_spans
from clt_design.design.plate.footfall_span import simple_spans
from clt_design.design.plate.loads import bays_of
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.vibration.criteria import VibrationResult, judge
from clt_design.design.vibration.dynamics import Dynamics, Screed, mass_quantity, plate_stiffnesses
from clt_design.job.geometry.plate_plan import place_text
from clt_design.job.model import MeshOptions, Vibration
from clt_design.mechanics.layerwise import Laminate, Orthotropic, SolidLayer
from clt_design.mechanics.layerwise.solution import PlateSolution

_SLIDING = 1e-4
"""In MPa. A film with this shear modulus lets the screed slide, and keeps it from floating away."""
_FINENESS = 0.5
"""Vibration has a mesh of its own. It needs less than stresses do, but must be fine where the test load stands."""
_NOTABLY_SOFTER = 1.02
"""Less is the difference between two neighbouring points."""


@dataclass(frozen=True, kw_only=True)
class PlateDynamics(Dynamics):
    edge_note: str
    """The deflection under 1 kN at a free edge, where that is greater than the one that is judged."""


def plate_vibration(setting: PlateSetting, analysis: PlateAnalysis) -> VibrationResult:
    dynamics = plate_dynamics(setting, analysis)
    result = judge(setting.plate, dynamics, setting.basis)
    checks = [
        replace(each, note=f"{each.note} {dynamics.edge_note}".strip()) if each.id == "vibration_stiffness" else each
        for each in result.checks
    ]
    return replace(result, checks=checks)


def plate_dynamics(setting: PlateSetting, analysis: PlateAnalysis) -> PlateDynamics:
    screed, first = Screed.of(setting.plate.vibration or Vibration(), setting.basis), analysis.solution
    laminate = _with_screed(first.laminate, float(screed.t), float(screed.E)) if screed else first.laminate
    spot, modes = _judged(first)[:2], len(first.frequencies)
    # A screed stiffens a hinge, so the softest place may move.
    solution = _under_a_step(setting, laminate, modes, spot, may_move=bool(screed) and any(setting.plan.hinges))
    # Finite elements err towards higher frequencies.
    frequencies = solution.frequencies if screed else np.minimum(solution.frequencies, first.frequencies)
    x, y, flexibility = _judged(solution)
    w = step(
        "w_1kN",
        Quantity("w_FE", 1000 * flexibility, MM, "The plate under 1 kN", Role.ANALYSIS),
        unit=MM,
        text="Deflection under 1 kN",
    )

    shape = solution.mesh.interpolation(*setting.points) @ solution.mode_shapes[:, 0]
    peak = int(np.where(np.isfinite(setting.spans.lengths), np.abs(shape), -1).round(6).argmax())
    along_x = bool(setting.spans.along_x[peak])
    spans = simple_spans(setting.plan, bays_of(setting.plan), setting.layers.x, setting.layers.y, screed)
    along, across = (setting.layers.x, setting.layers.y)[:: 1 if along_x else -1]
    return PlateDynamics(
        frequencies.tolist(),
        Quantity("f_1", float(frequencies[0]), HZ, "First frequency", Role.ANALYSIS),
        mass_quantity(setting.mass, _moving_mass(setting, solution), setting.added_mass.text),
        Quantity("L", float(setting.spans.lengths[peak]), M, "Span at the first mode's peak", Role.ANALYSIS),
        Quantity("B", setting.plan.outline.sides[along_x], M, "Width across that span", Role.ANALYSIS),
        *plate_stiffnesses(along, across, screed, both_shown=True),
        lambda width: (w, place_text(x, y)),
        modal_mass=Quantity("M_FE", float(solution.modal_masses[0]), KG, "Modal mass of the plate", Role.ANALYSIS),
        simple_spans=spans,
        as_simple_spans=partial(_as_simple_spans, setting, laminate, modes, (x, y)),
        added_mass=setting.added_mass.text,
        edge_note=_edge_note(solution),
    )


def _as_simple_spans(
    setting: PlateSetting, laminate: Laminate, modes: int, spot: tuple[float, float]
) -> Iterator[tuple[Step, str]]:
    if not (any(setting.plan.hinges) and (plate := as_simple_spans(setting.plate, setting.plan))):
        return
    released = PlateSetting(plate, setting.project, setting.basis.scratch())
    x, y, flexibility = _judged(_under_a_step(released, laminate, modes, spot, may_move=True))
    w = Quantity("w_FE,s", 1000 * flexibility, MM, "The plate under 1 kN, without continuity", Role.ANALYSIS)
    yield (
        step("w_1kN", w, unit=MM, text="Deflection under 1 kN, as simple spans"),
        f"{place_text(x, y)}, as simple spans",
    )


def _under_a_step(
    setting: PlateSetting, laminate: Laminate, modes: int, spot: tuple[float, float], may_move: bool
) -> PlateSolution:
    """On a mesh that is fine at the `spot`, or once more at the softest place if that has moved away from it."""
    options = MeshOptions(fineness=_FINENESS, memory_limit_GB=setting.plate.mesh.memory_limit_GB)
    mesher = Mesher(setting.plan, setting.cases, setting.h, options, spot)
    mesher.refuse_if_too_large(laminate, modes)
    solution = solve(setting, mesher.mesh(), laminate, [], modes)
    if may_move and math.dist(spot, softest := _judged(solution)[:2]) > setting.h:
        return _under_a_step(setting, laminate, modes, softest, may_move=False)
    return solution


def _judged(solution: PlateSolution) -> tuple[float, float, float]:
    found = solution.softest_place or solution.softest
    assert found
    return found


def _edge_note(solution: PlateSolution) -> str:
    assert solution.softest
    x, y, flexibility = solution.softest
    if flexibility < _NOTABLY_SOFTER * _judged(solution)[2]:
        return ""
    deflection, place = as_text(significant(1000 * flexibility, 3)), place_text(x, y)
    return f"At a free edge, where the limit does not apply, 1 kN deflects the plate by {deflection} mm ({place})."


def _moving_mass(setting: PlateSetting, solution: PlateSolution) -> float:
    """The even mass per area that would have the first mode's modal mass."""
    outline = setting.plan.outline
    if all(load.area == outline for load in setting.masses):
        return setting.mass
    areas = solution.mesh.nodal_forces(outline, 1.0)[0]
    return float(solution.modal_masses[0] / (areas @ solution.mode_shapes[:, 0] ** 2))


def _with_screed(laminate: Laminate, t: float, E: float) -> Laminate:
    """Its mass is among the permanent loads. With no Poisson's ratio it adds E·t³/12 each way, as in a floor.

    It is laid after the panels, so it runs on over their joints.
    """
    screed = SolidLayer(t, Orthotropic(E, E, E, E / 2, E / 2, E / 2), True, bridges_hinges=True)
    film = SolidLayer(
        1.0, Orthotropic(_SLIDING, _SLIDING, laminate.layers[0].material.E_R, _SLIDING, _SLIDING, _SLIDING), True
    )
    return Laminate([screed, film, *laminate.layers], laminate.order)
