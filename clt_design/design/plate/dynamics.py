"""What the vibration checks need of a plate: its frequencies, its modal mass and its deflection under 1 kN.

The criteria, in `design.vibration`, have formulas for these in a strip. A plate takes them from its finite elements
instead. It is solved again for that, with any screed as a layer that slides on the panel, on a mesh that is fine where
the 1 kN stands.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from clt_design.calc import Quantity, Role, Step, step
from clt_design.calc.digits import as_text, significant
from clt_design.calc.units import HZ, KG, MM, M
from clt_design.design.plate.analysis import PlateAnalysis, solve
from clt_design.design.plate.footfall_jointed import without_continuity
from clt_design.design.plate.footfall_span import simple_spans
from clt_design.design.plate.loads import bays_of
from clt_design.design.plate.meshing import Mesher
from clt_design.design.plate.setting import PlateSetting
from clt_design.design.vibration.criteria import VibrationResult, judge
from clt_design.design.vibration.dynamics import Dynamics, Screed, mass_quantity, plate_stiffnesses
from clt_design.job.geometry.plate_plan import place_text
from clt_design.job.model import MeshOptions, Vibration
from clt_design.locale import sentences, tr
from clt_design.mechanics.layerwise import Laminate, Orthotropic, SolidLayer
from clt_design.mechanics.layerwise.solution import PlateSolution

_SLIDING = 1e-4
"""In MPa. A film with this shear modulus lets the screed slide, and keeps it from floating away."""
_FINENESS = 0.5
"""Vibration needs a less fine mesh than stresses do, except where the 1 kN stands."""
_NOTABLY_SOFTER = 1.02
"""A smaller ratio of two deflections is only the difference between neighbouring points."""


@dataclass(frozen=True, kw_only=True)
class PlateDynamics(Dynamics):
    edge_note: str
    """Gives the deflection under 1 kN at a free edge, where that is greater than the deflection that is judged."""


class _SoftSpot(NamedTuple):
    x: float
    y: float
    flexibility: float
    """The deflection under 1 N there."""

    @property
    def point(self) -> tuple[float, float]:
        return self.x, self.y

    @property
    def position(self) -> str:
        return place_text(self.x, self.y)

    @property
    def w_1kN(self) -> float:
        return 1000 * self.flexibility


def plate_vibration(setting: PlateSetting, analysis: PlateAnalysis) -> VibrationResult:
    dynamics = plate_dynamics(setting, analysis)
    result = judge(setting.plate, dynamics, setting.basis)
    checks = [
        replace(check, note=sentences(check.note, dynamics.edge_note)) if check.id == "vibration_stiffness" else check
        for check in result.checks
    ]
    return replace(result, checks=checks)


def plate_dynamics(setting: PlateSetting, analysis: PlateAnalysis) -> PlateDynamics:
    layers, without_screed = setting.layers, analysis.solution
    screed = Screed.of(setting.plate.vibration or Vibration(), setting.basis)
    laminate = (
        _with_screed(without_screed.laminate, float(screed.t), float(screed.E)) if screed else without_screed.laminate
    )
    modes = len(without_screed.frequencies)
    # A screed stiffens a hinge, so the softest place may move.
    softest_may_move = bool(screed) and setting.plan.has_hinges
    solution = _solve_for_footfall(setting, laminate, modes, _judged_spot(without_screed).point, softest_may_move)
    # Finite elements err towards higher frequencies, so the lower of two meshes' values is the better.
    frequencies = solution.frequencies if screed else np.minimum(solution.frequencies, without_screed.frequencies)
    spot = _judged_spot(solution)
    w_FE = Quantity("w_FE", spot.w_1kN, MM, tr("The plate under 1 kN"), Role.ANALYSIS)
    w_1kN = step("w_1kN", w_FE, unit=MM, text=tr("Deflection under 1 kN"))

    peak = _peak_of_first_mode(setting, solution)
    spans_along_x = bool(setting.spans.along_x[peak])
    along, across = (layers.x, layers.y) if spans_along_x else (layers.y, layers.x)
    width = setting.plan.outline.sides[1 if spans_along_x else 0]
    bays_as_simple_spans = simple_spans(setting.plan, bays_of(setting.plan), layers.x, layers.y, screed)
    D_L, D_B = plate_stiffnesses(along, across, screed, both_shown=True)
    return PlateDynamics(
        frequencies=frequencies.tolist(),
        f_1=Quantity("f_1", float(frequencies[0]), HZ, tr("First frequency"), Role.ANALYSIS),
        m=mass_quantity(setting.mass, _equivalent_even_mass(setting, solution), setting.added_mass.text),
        L=Quantity("L", float(setting.spans.lengths[peak]), M, tr("Span at the first mode's peak"), Role.ANALYSIS),
        B=Quantity("B", width, M, tr("Width across that span"), Role.ANALYSIS),
        D_L=D_L,
        D_B=D_B,
        deflection=lambda effective_width: (w_1kN, spot.position),
        modal_mass=Quantity("M_FE", float(solution.modal_masses[0]), KG, tr("Modal mass of the plate"), Role.ANALYSIS),
        simple_spans=bays_as_simple_spans,
        as_simple_spans=partial(_deflection_without_continuity, setting, laminate, modes, spot.point),
        added_mass=setting.added_mass.text,
        edge_note=_edge_note(solution),
    )


def _peak_of_first_mode(setting: PlateSetting, solution: PlateSolution) -> int:
    """The point that moves most, of those that have a span."""
    shape = solution.mesh.interpolation(*setting.points) @ solution.mode_shapes[:, 0]
    return int(np.where(np.isfinite(setting.spans.lengths), np.abs(shape), -1).round(6).argmax())


def _deflection_without_continuity(
    setting: PlateSetting, laminate: Laminate, modes: int, load_point: tuple[float, float]
) -> Iterator[tuple[Step, str]]:
    """The deflection under 1 kN and its place, if the plate has both hinges and continuity."""
    if not (setting.plan.has_hinges and (plate := without_continuity(setting.plate, setting.plan))):
        return
    released = PlateSetting(plate, setting.project, setting.basis.scratch())
    spot = _judged_spot(_solve_for_footfall(released, laminate, modes, load_point, softest_may_move=True))
    w_FE = Quantity("w_FE,s", spot.w_1kN, MM, tr("The plate under 1 kN, without continuity"), Role.ANALYSIS)
    w_1kN = step("w_1kN", w_FE, unit=MM, text=tr("Deflection under 1 kN, as simple spans"))
    yield w_1kN, tr("{place}, as simple spans", place=spot.position)


def _solve_for_footfall(
    setting: PlateSetting, laminate: Laminate, modes: int, load_point: tuple[float, float], softest_may_move: bool
) -> PlateSolution:
    """Solves on a mesh that is fine at `load_point`.

    With `softest_may_move`, the plate is meshed and solved once more if the softest place lies more than h from there.
    """
    options = MeshOptions(fineness=_FINENESS, memory_limit_GB=setting.plate.mesh.memory_limit_GB)
    mesher = Mesher(setting.plan, setting.cases, setting.h, options, load_point)
    mesher.refuse_if_too_large(laminate, modes)
    solution = solve(setting, mesher.mesh(), laminate, [], modes)
    if softest_may_move and math.dist(load_point, softest := _judged_spot(solution).point) > setting.h:
        return _solve_for_footfall(setting, laminate, modes, softest, softest_may_move=False)
    return solution


def _judged_spot(solution: PlateSolution) -> _SoftSpot:
    """The softest of the `footfall.judged_places`, or of the whole plate if it has no free edge."""
    softest = solution.softest_place or solution.softest
    assert softest
    return _SoftSpot(*softest)


def _edge_note(solution: PlateSolution) -> str:
    assert solution.softest
    softest = _SoftSpot(*solution.softest)
    if softest.flexibility < _NOTABLY_SOFTER * _judged_spot(solution).flexibility:
        return ""
    return tr(
        "At a free edge, where the limit does not apply, 1 kN deflects the plate by {deflection} mm ({place}).",
        deflection=as_text(significant(softest.w_1kN, 3)),
        place=softest.position,
    )


def _equivalent_even_mass(setting: PlateSetting, solution: PlateSolution) -> float:
    """The even mass per area that would have the first mode's modal mass."""
    outline = setting.plan.outline
    if all(load.area == outline for load in setting.mass_loads):
        return setting.mass
    tributary_areas = solution.mesh.nodal_forces(outline, 1.0)[0]
    return float(solution.modal_masses[0] / (tributary_areas @ solution.mode_shapes[:, 0] ** 2))


def _with_screed(laminate: Laminate, t: float, E: float) -> Laminate:
    """Lays a screed on a sliding film. With no Poisson's ratio, the screed adds E·t³/12 each way, as in a floor.

    The screed has no mass here, because that is among the permanent loads. It is laid after the panels, so it runs on
    over their joints.
    """
    screed = SolidLayer(t, Orthotropic(E, E, E, E / 2, E / 2, E / 2), True, bridges_hinges=True)
    through_thickness = laminate.layers[0].material.E_R
    film = SolidLayer(1.0, Orthotropic(_SLIDING, _SLIDING, through_thickness, _SLIDING, _SLIDING, _SLIDING), True)
    return Laminate([screed, film, *laminate.layers], laminate.order)
